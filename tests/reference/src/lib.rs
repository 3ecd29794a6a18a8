//! Holds a60c to the formal definition of ALGOL 60. `docs/conformance.md` tells how to use it.
//!
//! [`definition`] says what a program means. [`generate`] writes programs, [`Workshop`] compiles
//! and runs them with the `a60c` command, [`Soak`] compares the two, and [`shrink`] makes a program
//! on which they disagree small.

mod case;
mod compiled;
pub mod definition;
mod edits;
mod generator;
mod shrink;
mod soak;

pub use case::{Behaviour, Case, End};
pub use compiled::{Build, Workshop};
pub use generator::generate;
pub use shrink::shrink;
pub use soak::{Disagreement, Soak, Summary};
