//! The front end alone, so that fuzzing need not build and instrument the code generator.

#[path = "../../compiler/src/diagnostics/mod.rs"]
pub mod diagnostics;
#[path = "../../compiler/src/source/mod.rs"]
pub mod source;
#[path = "../../compiler/src/syntax/mod.rs"]
pub mod syntax;

#[path = "../../tests/syntax/properties.rs"]
pub mod properties;
