//! The optimiser.

use std::time::Duration;

use crate::ir::Module;
use crate::options::Level;
use crate::source::Span;

/// How to optimise.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Which passes run.
    pub level: Level,
    /// Whether to check the IR after each pass.
    pub verify: bool,
    /// Whether to collect remarks.
    pub remarks: bool,
}

/// Something that the optimiser did or could not do.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Remark {
    /// The text that it is about.
    pub span: Span,
    /// The name of the pass.
    pub pass: &'static str,
    /// What happened.
    pub text: String,
}

/// What the optimiser has to say.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// In the order of the source.
    pub remarks: Vec<Remark>,
    /// The time that each pass took in all.
    pub timings: Vec<(&'static str, Duration)>,
}

/// Rewrites `module` to run faster, and to mean the same.
pub fn optimise(module: &mut Module, options: &Options) -> Report {
    if options.verify {
        module.verify("lowering");
    }
    Report::default()
}
