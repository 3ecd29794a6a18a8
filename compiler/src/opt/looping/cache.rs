//! Outer variables in registers: across a loop in which no call can write it, a variable is loaded
//! once. If no call can read it either, it is stored only on the ways out.

use std::collections::BTreeMap;

use cranelift_entity::EntityRef;

use crate::ir::cfg::EdgeId;
use crate::ir::{Block, Function, Op, Type, Value, Variable, VariableId, VariableKind};
use crate::opt::Context;
use crate::opt::analysis::loops::Loops;
use crate::opt::scalar::promote::{Fate, MOST_BLOCKS, MOST_HELD, promote};

/// Bounds on the work for one loop: its variables times its calls, and times its exits.
const MOST_PAIRS: usize = 4096;
const MOST_EXIT_STORES: usize = 64;

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let loops = Loops::with_preheaders(function);
    let first_temporary = context.module.variables.len();
    // Splitting an edge adds a block that the loops do not know, so that waits until the end.
    let mut exit_stores = Vec::new();
    for index in (0..loops.all.len()).filter(|&index| loops.all[index].blocks.len() <= MOST_BLOCKS)
    {
        let calls: Vec<_> = loops
            .instructions(function, index)
            .map(|value| function[value].op)
            .filter(|op| op.is_call())
            .collect();
        let mut variables = BTreeMap::<VariableId, bool>::new();
        for value in loops.instructions(function, index) {
            if let op @ (Op::Load(variable) | Op::Store(variable)) = function[value].op
                && variable.index() < first_temporary
                && !context.is_invariable(op)
            {
                *variables.entry(variable).or_default() |= matches!(op, Op::Store(_));
            }
        }
        if variables.len() > MOST_HELD || variables.len() * calls.len() > MOST_PAIRS {
            continue;
        }
        // No real register survives a call.
        variables.retain(|&variable, _| {
            let suits = calls.is_empty() || context.module.variables[variable].ty != Type::Real;
            suits
                && !calls
                    .iter()
                    .any(|&call| context.effects.may_write(context.module, call, variable))
        });
        let exits = loops.exits(function, index);
        let stores_wait =
            !calls.iter().any(|&call| context.effects.call_reads(context.module, call))
                && exits.len() * variables.values().filter(|&&is_stored| is_stored).count()
                    <= MOST_EXIT_STORES;
        let temporaries =
            load_before(function, context, loops.entry(index).from, variables.keys().copied());
        loops.all[index]
            .blocks
            .iter()
            .for_each(|&block| redirect(function, block, &temporaries, stores_wait));
        if stores_wait {
            let stored = temporaries.iter().filter(|(variable, _)| variables[variable]);
            exit_stores.extend(stored.flat_map(|(&variable, &held)| {
                exits.iter().map(move |&exit| (exit, variable, held))
            }));
        }
    }
    store_after(function, context, exit_stores);
    promote(function, context.module, |variable| {
        if variable.index() < first_temporary { Fate::Stays } else { Fate::Goes }
    })
}

fn copy(
    function: &mut Function,
    context: &Context,
    block: Block,
    from: VariableId,
    to: VariableId,
) {
    let site = function[block].site.unwrap_or(function.site);
    let value =
        function.append(block, Op::Load(from), &[], context.module.variables[from].ty, site);
    function.append(block, Op::Store(to), &[value], Type::Void, site);
}

fn load_before(
    function: &mut Function,
    context: &mut Context,
    preheader: Block,
    variables: impl Iterator<Item = VariableId>,
) -> BTreeMap<VariableId, VariableId> {
    let hold = |variable| {
        let all = &mut context.module.variables;
        let temporary = all.push(Variable {
            owner: Some(context.id),
            kind: VariableKind::Mutable,
            ..all[variable]
        });
        copy(function, context, preheader, variable, temporary);
        (variable, temporary)
    };
    variables.map(hold).collect()
}

fn redirect(
    function: &mut Function,
    block: Block,
    temporaries: &BTreeMap<VariableId, VariableId>,
    stores_wait: bool,
) {
    let mut instructions = Vec::<Value>::new();
    for value in std::mem::take(&mut function[block].instructions) {
        match function[value].op {
            Op::Load(variable) if temporaries.contains_key(&variable) => {
                function[value].op = Op::Load(temporaries[&variable])
            }
            Op::Store(variable) if temporaries.contains_key(&variable) => {
                if !stores_wait {
                    instructions.push(function.values.push(function[value].clone()));
                }
                function[value].op = Op::Store(temporaries[&variable]);
            }
            _ => {}
        }
        instructions.push(value);
    }
    function[block].instructions = instructions;
}

/// An edge may leave several loops at once. The outer loops' stores, found first, come last.
fn store_after(
    function: &mut Function,
    context: &Context,
    stores: Vec<(EdgeId, VariableId, VariableId)>,
) {
    let mut blocks = BTreeMap::new();
    for (exit, variable, temporary) in stores.into_iter().rev() {
        let block = *blocks
            .entry((exit.from, exit.position))
            .or_insert_with(|| function.split_edge(exit.from, exit.position));
        copy(function, context, block, temporary, variable);
    }
}
