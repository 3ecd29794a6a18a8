//! Moves an inner function out of the function around it, if it names nothing of that function.
//! Its closure then needs a shorter static chain or none, and is not copied when the outer function
//! is inlined.

use crate::graph::reachable;
use crate::ir::{Function, FunctionId, Module, Op};
use crate::opt::Context;
use crate::opt::analysis::nesting::Nest;

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    // The program's frame is static, and so costs nothing to reach.
    let Some(outer) = function.parent else { return false };
    let (module, id) = (&*context.module, context.id);
    let inner = Nest::new(module, id, function).inner;
    let child_around =
        |inner| module.ancestry(inner).find(|&around| module.functions[around].parent == Some(id));

    // A child stays if its text names a variable or label of this function, or a child that stays.
    let (mut staying, mut ties) = (Vec::new(), Vec::new());
    function.for_each_op(|op| tie_entries(module, op, &mut ties));
    for (each, child) in inner.iter().filter_map(|&each| Some((each, child_around(each)?))) {
        module.functions[each].for_each_op(|op| {
            let owner = match op {
                Op::Load(variable) | Op::Store(variable) => module.variables[variable].owner,
                Op::Label(_) => module.owner_of(op),
                _ => None,
            };
            staying.extend((owner == Some(id)).then_some(child));
            ties.extend(module.functions_named(op).map(|named| (child, named)));
            tie_entries(module, op, &mut ties);
        });
    }
    let staying = reachable(staying, ties.into_iter().map(|(child, named)| (named, child)));
    for child in inner {
        if context.module.functions[child].parent == Some(id) && !staying.contains(&child) {
            context.module.functions[child].parent = Some(outer);
            context.touched.push(child);
        }
    }
    false
}

/// The entries of a table stay or go together.
fn tie_entries(module: &Module, op: Op, ties: &mut Vec<(FunctionId, FunctionId)>) {
    ties.extend(
        module
            .functions_named(op)
            .flat_map(|a| module.functions_named(op).map(move |b| (a, b)))
            .filter(|(a, b)| a != b),
    );
}
