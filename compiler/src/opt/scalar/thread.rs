//! Jump threading: an edge that settles the test at the end of a short block gets a copy of that
//! block, in which the test folds. This turns an inlined `goto` into a jump, and a value whose type
//! was found at run time into one of known type.
//!
//! ```text
//! b1: jump b2(&exit)                  b1: jump b3
//! b2(l): branch l = &exit, b3, b4  =>
//! ```

use super::fold::compare_constants;
use crate::ir::cfg::{Cfg, EdgeId};
use crate::ir::{Function, Op, Terminator, Value};
use crate::opt::Context;
use crate::opt::rewrite::duplicate::Duplicator;

const LONGEST_BLOCK: usize = 6;

/// A block with more edges into it is left alone, so that the function cannot grow much.
const MOST_EDGES: usize = 64;

pub(crate) fn run(function: &mut Function, _: &mut Context) -> bool {
    let cfg = Cfg::new(function);
    let mut duplicator = Duplicator::default();
    for &block in &cfg.order {
        let (data, incoming) = (&function[block], cfg.incoming(block));
        let (Terminator::Branch(tested, _) | Terminator::Switch(tested, _)) = data.terminator
        else {
            continue;
        };
        // Threading through the head of a loop would give the loop a second way in.
        let is_header = || incoming.iter().any(|edge| cfg.rank(edge.from) >= cfg.rank(block));
        if data.parameters.is_empty()
            || data.instructions.len() > LONGEST_BLOCK
            || incoming.len() > MOST_EDGES
            || is_header()
        {
            continue;
        }
        let settling: Vec<_> =
            incoming.iter().filter(|&&edge| settles(function, edge, tested)).collect();
        for edge in settling {
            edge.get_mut(function).target = duplicator.block(function, block);
        }
    }
    duplicator.finish(function)
}

fn settles(function: &Function, edge: EdgeId, tested: Value) -> bool {
    let edge = edge.get(function);
    let target = &function[edge.target];
    let given = |value: Value| {
        let position = target.parameters.iter().position(|&parameter| parameter == value);
        function[position.map_or(value, |position| edge.arguments[position])].op
    };
    match (function[tested].op, &function[tested].arguments[..]) {
        (Op::Compare(comparison), &[a, b]) if target.instructions.contains(&tested) => {
            compare_constants(comparison, given(a), given(b), function[a].ty).is_some()
        }
        _ => matches!(given(tested), Op::Number(_)),
    }
}

/// Gives each way into a block that only fetches a result and returns it a copy of its own, in
/// which that result is known.
pub(crate) fn returns(function: &mut Function, _: &mut Context) -> bool {
    let cfg = Cfg::new(function);
    let mut duplicator = Duplicator::default();
    for &block in &cfg.order {
        let (data, incoming) = (&function[block], cfg.incoming(block));
        let fetches =
            matches!(data.instructions[..], [only] if matches!(function[only].op, Op::Load(_)));
        if fetches
            && matches!(data.terminator, Terminator::Return(_))
            && incoming.len() <= LONGEST_BLOCK
        {
            for edge in incoming.iter().skip(1) {
                edge.get_mut(function).target = duplicator.block(function, block);
            }
        }
    }
    duplicator.finish(function)
}
