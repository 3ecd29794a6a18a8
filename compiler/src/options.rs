//! The choices that more than one phase of the compiler depends on.

use clap::ValueEnum;

/// Which definition of the language a program is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, ValueEnum)]
pub enum Standard {
    /// What real programs need of both reports
    #[default]
    Common,
    /// The Modified Report of 1976
    Modified,
    /// The Revised Report of 1963
    Revised,
}

/// Which errors of a running program are faults.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum)]
pub enum Checks {
    /// Only transput errors and exhausted memory
    None,
    /// Also subscripts, integer overflow, division, domains and parameters
    #[default]
    Default,
    /// Also variables with no value, and real overflow
    All,
}

/// How hard the compiler works for speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum)]
pub enum Level {
    /// No optimisation
    #[value(name = "0")]
    O0,
    /// Optimisations that do not copy loops
    #[value(name = "1")]
    O1,
    /// Every optimisation
    #[default]
    #[value(name = "2")]
    O2,
}
