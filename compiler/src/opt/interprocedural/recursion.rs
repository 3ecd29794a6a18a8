//! Cheaper recursion: a call of a function to itself becomes a jump if nothing follows it, and
//! otherwise a small function, or else its base case, is inlined into itself.

use super::inline::{calls, inline};
use cranelift_entity::SecondaryMap;

use crate::ir::{Block, Edge, Function, Op, SiteData, Terminator, Type, Value};
use crate::opt::Context;
use crate::opt::analysis::loops::Loops;
use crate::opt::analysis::nesting::{Nest, size};
use crate::opt::rewrite::tidy::tidy;

/// A function is inlined into itself while it stays within this size, at most so many times.
const LARGEST_UNFOLDED: usize = 200;
const MOST_UNFOLDINGS: usize = 2;

/// The most code that is copied to each recursive call, to spare the call in the base case.
const LONGEST_QUICK_BLOCK: usize = 8;
const LARGEST_QUICK: usize = 20;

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
    if tails.is_empty()
        || context.module.sites[function.site].hidden
        || lends_its_frame(function, context)
    {
        return false;
    }
    let (entry, start) = (function.entry(), function.add_block());
    function[start] = std::mem::take(&mut function[entry]);
    let parameters = function.add_parameters_like(entry, &function[start].parameters.clone());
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
        lends |= matches!(op, Op::Record(_)) || context.module.owner_of(op) == Some(context.id)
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
    if own_calls(function, context).is_empty() || has_own_loop(function) {
        return false;
    }
    // Each copy brings its own inner functions, and adds to the frame that they need.
    let nest = Nest::new(context.module, context.id, function);
    let unfoldings = match nest.size {
        _ if nest.inner.is_empty() => MOST_UNFOLDINGS,
        size => usize::from(size <= LARGEST_UNFOLDED / 2),
    };
    let body = function.clone();
    let unfolded = (0..unfoldings)
        .filter(|_| inline_everywhere(function, context, &body, LARGEST_UNFOLDED, ""));
    unfolded.count() > 0
}

/// A loop other than the one that tail calls make. Nested copies of it would run out of registers.
fn has_own_loop(function: &Function) -> bool {
    let entry = function.entry();
    let is_restart =
        |header| function[entry].instructions.is_empty() && function.successors(entry).eq([header]);
    Loops::new(function).all.iter().any(|each| !is_restart(each.header))
}

pub(crate) fn base_cases(function: &mut Function, context: &mut Context) -> bool {
    let quick = (!own_calls(function, context).is_empty())
        .then(|| quick_ways_out(function, context))
        .flatten();
    quick.is_some_and(|quick| {
        inline_everywhere(function, context, &quick, 2 * LARGEST_UNFOLDED, "the base case of ")
    })
}

fn inline_everywhere(
    function: &mut Function,
    context: &mut Context,
    body: &Function,
    largest: usize,
    part: &str,
) -> bool {
    let calls = own_calls(function, context);
    if size(function) + calls.len() * size(body) > largest {
        return false;
    }
    for (block, position) in calls {
        let site = function[function[block].instructions[position]].site;
        context.remark(site, |module| {
            format!("inlined {part}{} into itself", module.texts[body.name])
        });
        inline(context, function, block, position, context.id, body);
    }
    true
}

/// A function that returns at once where `body` does, and otherwise calls it. The paths that it
/// keeps change nothing, so the call can start again from the beginning.
fn quick_ways_out(body: &Function, context: &mut Context) -> Option<Function> {
    let mut quick = body.clone();
    let (restart, parameters) = (quick.add_block(), body.parameters());
    let hidden =
        context.module.sites.push(SiteData { hidden: true, ..context.module.sites[body.site] });
    let result = quick.append(restart, Op::Call(context.id), parameters, body.result, hidden);
    quick[restart].terminator = Terminator::Return((body.result != Type::Void).then_some(result));

    let changes_nothing = |&value: &Value| {
        let op = body[value].op;
        op.is_pure() || op.is_check() || matches!(op, Op::Load(_) | Op::LoadElement)
    };
    let is_kept = |block: Block| {
        body[block].instructions.len() <= LONGEST_QUICK_BLOCK
            && body[block].instructions.iter().all(changes_nothing)
            && body.successors(block).all(|next| next > block)
    };
    // Blocks are numbered in reverse postorder, so each comes after those that it leads to.
    let mut returns = SecondaryMap::<Block, bool>::new();
    for block in body.blocks.keys().rev().filter(|&block| is_kept(block)) {
        returns[block] = matches!(body[block].terminator, Terminator::Return(_))
            || body.successors(block).any(|next| returns[next]);
        for edge in
            quick[block].terminator.edges_mut().iter_mut().filter(|edge| !returns[edge.target])
        {
            *edge = restart.into();
        }
    }
    if !returns[body.entry()] || context.summary(Op::Call(context.id)).unwinds {
        return None;
    }
    tidy(&mut quick, context.module);
    Some(quick).filter(|quick| size(quick) <= LARGEST_QUICK)
}
