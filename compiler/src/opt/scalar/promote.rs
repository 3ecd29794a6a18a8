//! Variables into registers: a variable that no inner function uses is followed from each store
//! to its loads, and needs no memory. One that they only read is followed too, if it has one store.
//!
//! ```text
//! b0: store i, 1          b0: jump b1(1)
//! b1: v = load i     =>   b1(v):
//!     store i, v + 1          jump b1(v + 1)
//! ```

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::cfg::Cfg;
use crate::ir::{Block, Function, Module, Op, Value, VariableId, VariableKind};
use crate::opt::Context;
use crate::opt::analysis::nesting::Nest;
use crate::opt::rewrite::Substitution;
use crate::opt::rewrite::ssa::Ssa;

/// How many variables may be held as values across a loop or a long stretch, and in how many blocks.
pub(crate) const MOST_HELD: usize = 128;
pub(crate) const MOST_BLOCKS: usize = 4000;
const LONG_STRETCH: usize = 400;

/// What becomes of a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    Stays,
    /// Its loads go, and its stores stay.
    Shadowed,
    Goes,
}

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let nest = Nest::new(context.module, context.id, function);
    for &variable in nest.read.difference(&nest.written) {
        let kind = &mut context.module.variables[variable].kind;
        if *kind == VariableKind::Mutable {
            *kind = VariableKind::Immutable;
        }
    }
    let module = &*context.module;
    let is_private = |variable| {
        module.variables[variable].owner == Some(context.id) && !nest.written.contains(&variable)
    };
    let crowd = crowd(function, is_private);
    let mut stores = FxHashMap::<VariableId, u32>::default();
    for value in function.instructions() {
        if let Op::Store(variable) = function[value].op {
            *stores.entry(variable).or_default() += 1;
        }
    }
    promote(function, module, |variable| {
        if !is_private(variable) || crowd.contains(&variable) {
            Fate::Stays
        } else if !nest.read.contains(&variable) {
            Fate::Goes
        } else if stores.get(&variable) == Some(&1) {
            Fate::Shadowed
        } else {
            // Its readers may yet be inlined, and would get block parameters that only equal these.
            Fate::Stays
        }
    })
}

/// The variables that are in use over a long stretch, if they or the blocks are very many. Register
/// allocation would take quadratic time, so they stay in memory but for what `cache` takes.
fn crowd(function: &Function, is_private: impl Fn(VariableId) -> bool) -> FxHashSet<VariableId> {
    let mut first_uses = FxHashMap::default();
    let mut crowd = FxHashSet::default();
    for (position, value) in function.instructions().enumerate() {
        if let Op::Load(variable) | Op::Store(variable) = function[value].op
            && position - *first_uses.entry(variable).or_insert(position) > LONG_STRETCH
            && is_private(variable)
        {
            crowd.insert(variable);
        }
    }
    if crowd.len() > MOST_HELD || function.blocks.len() > MOST_BLOCKS {
        crowd
    } else {
        FxHashSet::default()
    }
}

#[derive(Default)]
struct Uses {
    /// The last value stored in each block.
    stores: Vec<(Block, Value)>,
    /// The loads that no store precedes in their block.
    loads: Vec<(Block, Value)>,
}

pub(crate) fn promote(
    function: &mut Function,
    module: &Module,
    fate: impl Fn(VariableId) -> Fate,
) -> bool {
    let mut variables = BTreeMap::<VariableId, Uses>::new();
    let (mut loaded, mut changed) = (Substitution::default(), false);
    let cfg = Cfg::new(function);
    for &block in &cfg.order {
        let mut instructions = std::mem::take(&mut function[block].instructions);
        instructions.retain(|&value| {
            let (Op::Load(variable) | Op::Store(variable)) = function[value].op else {
                return true;
            };
            let fate = fate(variable);
            if fate == Fate::Stays {
                return true;
            }
            let uses = variables.entry(variable).or_default();
            let last_store = uses.stores.last_mut().filter(|(home, _)| *home == block);
            match (function[value].arguments.first(), last_store) {
                (Some(&stored), Some(last)) => last.1 = stored,
                (Some(&stored), None) => uses.stores.push((block, stored)),
                (None, Some(last)) => loaded.replace(value, last.1),
                (None, None) => uses.loads.push((block, value)),
            }
            let stays = fate == Fate::Shadowed && matches!(function[value].op, Op::Store(_));
            changed |= !stays;
            stays
        });
        function[block].instructions = instructions;
    }
    if !changed {
        return false;
    }
    let mut ssa = Ssa::new(&cfg);
    for (variable, uses) in variables.into_iter().filter(|(_, uses)| !uses.loads.is_empty()) {
        ssa.define(module.variables[variable].ty, &uses.stores);
        for (block, load) in uses.loads {
            loaded.replace(load, ssa.at_start(function, block));
        }
    }
    loaded.apply(function);
    true
}
