//! Fewer stores to a function's frame. One that is followed only by leaving goes. Those on entry
//! move past a first test, if one of its arms, such as the base case of a recursion, never lets an
//! inner function see the frame.

use crate::graph::reachable;
use crate::ir::cfg::Cfg;
use crate::ir::{Block, Function, Op, Terminator, Value, VariableId};
use crate::opt::Context;

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let is_own =
        |variable: VariableId| context.module.variables[variable].owner == Some(context.id);
    let mut changed = false;
    for block in function.blocks.keys() {
        if matches!(function[block].terminator, Terminator::Return(_) | Terminator::Unwind(_)) {
            let reads =
                |op| matches!(op, Op::Load(_)) || context.effects.call_reads(context.module, op);
            let mut instructions = std::mem::take(&mut function[block].instructions);
            let unread = instructions
                .iter()
                .rposition(|&value| reads(function[value].op))
                .map_or(0, |last| last + 1);
            let is_dead = |value: &mut Value| matches!(function[*value].op, Op::Store(variable) if is_own(variable));
            changed |= instructions.extract_if(unread.., is_dead).count() > 0;
            function[block].instructions = instructions;
        }
    }
    sink(function, context) || changed
}

fn sink(function: &mut Function, context: &Context) -> bool {
    let (module, entry, own) = (&*context.module, function.entry(), Some(context.id));
    let Terminator::Branch(_, edges) = &function[entry].terminator else { return false };
    let shows_frame = |block: Block| {
        let ops = function[block]
            .instructions
            .iter()
            .copied()
            .chain(function.uses(block))
            .map(|value| function[value].op);
        ops.into_iter().any(|op| match op {
            Op::Load(variable) => module.variables[variable].owner == own,
            Op::Call(callee) => module.functions[callee].parent == own,
            _ => module.owner_of(op) == own,
        })
    };
    let flow = || {
        function.blocks.keys().flat_map(|from| function.successors(from).map(move |to| (from, to)))
    };
    let [first, second] = edges
        .each_ref()
        .map(|edge| reachable(vec![edge.target], flow()).into_iter().any(shows_frame));
    let needy = edges[usize::from(second)].target;
    if first == second || shows_frame(entry) || Cfg::new(function).incoming(needy).len() > 1 {
        return false;
    }
    let mut instructions = std::mem::take(&mut function[entry].instructions);
    let is_stored =
        |op| matches!(op, Op::Store(variable) if module.variables[variable].owner == own);
    let stores: Vec<_> =
        instructions.extract_if(.., |value| is_stored(function[*value].op)).collect();
    function[entry].instructions = instructions;
    function[needy].instructions.splice(0..0, stores.iter().copied());
    !stores.is_empty()
}
