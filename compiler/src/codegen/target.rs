//! Cranelift's settings for a target.

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use target_lexicon::Architecture;

use super::{Error, Options};

pub(super) fn isa(options: &Options) -> Result<OwnedTargetIsa, Error> {
    let failed = |error: &dyn std::fmt::Display| Error(format!("{}: {error}", options.triple));
    let mut flags = settings::builder();
    for (name, value) in [
        // `opt` has done what Cranelift's optimiser would, and has put each instruction in its place.
        ("opt_level", "none"),
        ("enable_verifier", if options.verify { "true" } else { "false" }),
        ("is_pic", "true"),
        // A fault finds the chain of calls through them.
        ("preserve_frame_pointers", "true"),
        // A large frame must not step over the guard below the stack.
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("log2_min_function_alignment", "5"),
    ] {
        flags.set(name, value).map_err(|error| failed(&error))?;
    }
    let mut builder = isa::lookup(options.triple.clone()).map_err(|error| failed(&error))?;
    if options.native_cpu {
        cranelift_native::infer_native_flags(&mut builder).map_err(|error| failed(&error))?;
    } else if options.triple.architecture == Architecture::X86_64 {
        builder.enable("x86-64-v2").map_err(|error| failed(&error))?;
    }
    builder.finish(settings::Flags::new(flags)).map_err(|error| failed(&error))
}
