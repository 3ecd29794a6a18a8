//! Cheaper recursion: a call of a function to itself becomes a jump if nothing follows it, and
//! otherwise a small function is inlined into itself.

use super::inline::{calls, inline};
use super::specialise::owner_of;
use crate::ir::{Block, Edge, Function, Op, Terminator, Value};
use crate::opt::Context;
use crate::opt::analysis::nesting::{Nest, size};

/// A function is inlined into itself while it stays within this size, at most so many times.
const LARGEST_UNFOLDED: usize = 200;
const MOST_UNFOLDINGS: usize = 2;

/// How many empty blocks may lie between a tail call and its return.
const LONGEST_WAY_OUT: usize = 8;

fn own_calls(function: &Function, context: &Context) -> Vec<(Block, usize)> {
    let own = calls(function).into_iter().filter(|&(.., callee)| callee == context.id);
    own.map(|(block, position, _)| (block, position)).collect()
}

pub(crate) fn tail_calls(function: &mut Function, context: &mut Context) -> bool {
    let mut tails = own_calls(function, context);
    tails.retain(|&(block, position)| {
        position + 1 == function[block].instructions.len() && returns_its_result(function, block)
    });
    // The place of a fault in hidden code is its caller, which a jump would lose.
    if tails.is_empty() || context.module.sites[function.site].hidden || lends_its_frame(function, context) {
        return false;
    }
    let (entry, start) = (function.entry(), function.add_block());
    function[start] = std::mem::take(&mut function[entry]);
    let types: Vec<_> =
        function[start].parameters.iter().map(|&parameter| function[parameter].ty).collect();
    let parameters: Vec<_> =
        types.into_iter().map(|ty| function.add_parameter(entry, ty)).collect();
    function[entry].terminator = Terminator::Jump(Edge::new(start, &parameters));
    for (block, _) in tails {
        let block = if block == entry { start } else { block };
        let call = function[block].instructions.pop().expect("the call");
        function[block].terminator = Terminator::Jump(Edge::new(start, &function[call].arguments));
        context.remark(function[call].site, |_| "the tail call is a jump".into());
    }
    true
}

/// Whether an actual may point into the frame, which the next round would overwrite.
fn lends_its_frame(function: &Function, context: &Context) -> bool {
    let mut lends = false;
    function.for_each_op(|op| {
        lends |= matches!(op, Op::Record(_)) || owner_of(context.module, op) == Some(context.id)
    });
    lends
}

/// Whether the call that ends `block` is followed only by handing back what it gave.
fn returns_its_result(function: &Function, block: Block) -> bool {
    let call = *function[block].instructions.last().expect("the call");
    let returns = |terminator: &Terminator, carrier| match *terminator {
        Terminator::Return(result) => result.is_none_or(|result| result == carrier),
        _ => false,
    };
    let unwinds = |terminator: &Terminator, carrier| matches!(*terminator, Terminator::Unwind(label) if label == carrier);
    match &function[block].terminator {
        Terminator::Jump(edge) => leads_to(function, edge, call, returns),
        Terminator::Catch([returned, landing]) => {
            let caught =
                landing.arguments.iter().find(|&&argument| function[argument].op == Op::Caught);
            leads_to(function, returned, call, returns)
                && caught.is_some_and(|&caught| leads_to(function, landing, caught, unwinds))
        }
        terminator => returns(terminator, call),
    }
}

/// Follows `edge` through empty blocks, and asks `ends` about the terminator at the end and the
/// value that then stands for `carried`.
fn leads_to<'a>(
    function: &'a Function,
    mut edge: &'a Edge,
    mut carried: Value,
    ends: impl Fn(&Terminator, Value) -> bool,
) -> bool {
    for _ in 0..LONGEST_WAY_OUT {
        let data = &function[edge.target];
        if let Some(position) = edge.arguments.iter().position(|&argument| argument == carried) {
            carried = data.parameters[position];
        }
        match &data.terminator {
            _ if !data.instructions.is_empty() => break,
            Terminator::Jump(onward) => edge = onward,
            terminator => return ends(terminator, carried),
        }
    }
    false
}

pub(crate) fn unfold(function: &mut Function, context: &mut Context) -> bool {
    if own_calls(function, context).is_empty()
        || !Nest::new(context.module, context.id, function).inner.is_empty()
    {
        return false;
    }
    let (body, body_size) = (function.clone(), size(function));
    let mut changed = false;
    for _ in 0..MOST_UNFOLDINGS {
        let calls = own_calls(function, context);
        if size(function) + calls.len() * body_size > LARGEST_UNFOLDED {
            break;
        }
        for (block, position) in calls {
            let site = function[function[block].instructions[position]].site;
            context
                .remark(site, |module| format!("inlined {} into itself", module.texts[body.name]));
            inline(context, function, block, position, context.id, &body);
            changed = true;
        }
    }
    changed
}
