//! Puts the likelier edge of each branch first, which is the one that code generation lays out
//! next: the edge that stays in the loop, or else the one that is not cold.

use crate::ir::{Function, Op, Terminator, Type, Unary};
use crate::opt::Context;
use crate::opt::analysis::loops::Loops;

pub(crate) fn run(function: &mut Function, _: &mut Context) -> bool {
    let loops = Loops::new(function);
    let cold = loops.cfg.cold_blocks(function);
    for &block in &loops.cfg.order {
        let Terminator::Branch(condition, [first, second]) = function[block].terminator.clone()
        else {
            continue;
        };
        let merit = |target| {
            (
                loops.around(block).filter(|&index| loops.contains(index, target)).count(),
                !cold[target],
            )
        };
        if merit(second.target) > merit(first.target) {
            let opposite = function.append(
                block,
                Op::Unary(Unary::Not),
                &[condition],
                Type::Boolean,
                function[condition].site,
            );
            function[block].terminator = Terminator::Branch(opposite, [second, first]);
        }
    }
    // Nothing is left to tidy.
    false
}
