//! The optimiser. `schedule` holds the table of passes.
//!
//! No pass drops a fault, moves one past output or past another fault, or reorders real
//! arithmetic.

mod analysis;
mod interprocedural;
mod leftovers;
mod looping;
mod ranges;
mod rewrite;
mod scalar;
mod schedule;

use std::time::Duration;

use crate::ir::{FunctionId, Module, Op, Site};
use crate::options::Level;
use crate::source::Span;
use analysis::alias::Aliases;
use analysis::effects::{Effects, Summary};
use interprocedural::inline::Census;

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
    let mut report = schedule::run(module, options);
    report.remarks.sort();
    report.remarks.dedup();
    report
}

/// What a pass may use beside the function that it works on, which is out of the module meanwhile.
struct Context<'a> {
    module: &'a mut Module,
    id: FunctionId,
    effects: &'a Effects,
    census: &'a mut Census,
    /// The other functions that the pass has changed.
    touched: &'a mut Vec<FunctionId>,
    pass: &'static str,
    remarks: Option<&'a mut Vec<Remark>>,
}

impl Context<'_> {
    /// Tells of something that the pass did.
    fn remark(&mut self, site: Site, text: impl FnOnce(&Module) -> String) {
        self.missed(self.pass, site, text);
    }

    /// Tells of something that was not done, under a name of its own.
    fn missed(&mut self, pass: &'static str, site: Site, text: impl FnOnce(&Module) -> String) {
        if let Some(remarks) = &mut self.remarks
            && let Some(span) = self.module.visible_span(site)
        {
            remarks.push(Remark { span, pass, text: text(self.module) });
        }
    }

    fn summary(&self, call: Op) -> &Summary {
        self.effects.of(self.module, call)
    }

    fn aliases(&self) -> Aliases<'_> {
        Aliases { module: self.module, id: self.id }
    }

    /// Whether `op` gives one result for the same arguments throughout an activation.
    fn is_invariable(&self, op: Op) -> bool {
        match op {
            Op::Load(variable) => {
                let variable = &self.module.variables[variable];
                variable.kind.is_immutable() && variable.owner != Some(self.id)
            }
            _ => op.is_pure(),
        }
    }
}
