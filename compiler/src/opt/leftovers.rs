//! Changes nothing, but tells what the other passes have left: thunks, and checks in loops.

use super::Context;
use super::analysis::loops::Loops;
use crate::abi::{class, entry};
use crate::ir::{Function, Op};

pub(super) fn run(function: &mut Function, context: &mut Context) -> bool {
    if context.remarks.is_none() {
        return false;
    }
    function.for_each_op(|op| {
        if let Op::Closure(table) = op
            && context.module.tables[table].class == class::EXPRESSION
            && let Some(thunk) = context.module.tables[table].entries[entry::EVALUATE]
        {
            context.missed("thunk", context.module.functions[thunk].site, |_| {
                "the actual is still a thunk".into()
            });
        }
    });
    let loops = Loops::new(function);
    let cold = loops.cfg.cold_blocks(function);
    for &block in loops.cfg.order.iter().filter(|&&block| loops.depth(block) > 0 && !cold[block]) {
        for instruction in function[block].instructions.iter().map(|&value| &function[value]) {
            let check = match instruction.op {
                Op::Check(_) if function[instruction.arguments[0]].op == Op::Within => {
                    "a subscript check"
                }
                Op::Check(_) => "a check of an operand",
                op @ Op::Integer(..) if op.is_check() => "an overflow check",
                _ => continue,
            };
            context.missed("check", instruction.site, |_| format!("{check} remains in the loop"));
        }
    }
    false
}
