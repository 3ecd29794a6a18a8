//! Moves a loop's test from its head to its foot, with a copy before the loop. A round then takes
//! one branch, and the body is known to run at least once.

use crate::ir::{Block, Function, Terminator};
use crate::opt::Context;
use crate::opt::analysis::loops::Loops;
use crate::opt::rewrite::duplicate::Duplicator;

const LONGEST_TEST: usize = 16;

pub(crate) fn run(function: &mut Function, _: &mut Context) -> bool {
    let loops = Loops::with_preheaders(function);
    let cold = loops.cfg.cold_blocks(function);
    let mut duplicator = Duplicator::default();
    for (index, each) in loops.all.iter().enumerate() {
        let leaves = |block: Block| {
            matches!(function[block].terminator, Terminator::Branch(..))
                && function.successors(block).any(|next| !loops.contains(index, next))
        };
        let is_rotated = loops.back_edges(each.header).all(|edge| leaves(edge.from));
        let is_short = function[each.header].instructions.len() <= LONGEST_TEST;
        if leaves(each.header) && is_short && !is_rotated && !cold[each.header] {
            loops.entry(index).get_mut(function).target = duplicator.block(function, each.header);
        }
    }
    duplicator.finish(function)
}
