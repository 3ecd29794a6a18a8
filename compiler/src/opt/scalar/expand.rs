//! Undoes what only range analysis wanted: remainders become the operations that are cheapest for
//! them, and exact sums become plain ones, which fold more freely.

use rustc_hash::FxHashSet;

use crate::ir::{Function, IntegerOp, Logic, Op, Overflow, Value};
use crate::opt::Context;
use crate::opt::rewrite::cursor::Cursor;

pub(crate) fn run(function: &mut Function, _: &mut Context) -> bool {
    let divides = |&value: &Value| {
        matches!(function[value].op, Op::Integer(IntegerOp::Divide | IntegerOp::DivideNatural, _))
    };
    let quotients: FxHashSet<[Value; 2]> =
        function.instructions().filter(divides).map(|value| function.arguments(value)).collect();
    let mut changed = false;
    for block in function.blocks.keys() {
        for value in std::mem::take(&mut function[block].instructions) {
            changed |= expand(&mut Cursor::new(function, block), value, &quotients);
            function[block].instructions.push(value);
        }
    }
    changed
}

fn expand(cursor: &mut Cursor, value: Value, quotients: &FxHashSet<[Value; 2]>) -> bool {
    let division = match cursor.function[value].op {
        Op::Integer(IntegerOp::Remainder, _) => IntegerOp::Divide,
        Op::Integer(IntegerOp::RemainderNatural, _) => IntegerOp::DivideNatural,
        Op::Integer(op, Overflow::Impossible) => {
            cursor.function[value].op = Op::Integer(op, Overflow::Wraps);
            return true;
        }
        _ => return false,
    };
    let [a, b] = cursor.function.arguments(value);
    cursor.site = cursor.function[value].site;
    let (op, second) = match cursor.function.number(b) {
        Some(divisor)
            if division == IntegerOp::DivideNatural && divisor.count_ones() == 1 && divisor > 0 =>
        {
            (Op::Logic(Logic::And), cursor.function.word(divisor - 1))
        }
        // The quotient is cheap, or is needed anyway. A difference would fold into a remainder again.
        divisor if divisor.is_some_and(|divisor| divisor > 0) || quotients.contains(&[a, b]) => {
            let (zero, quotient) = (cursor.function.word(0), cursor.wrapping(division, a, b));
            let negated = cursor.wrapping(IntegerOp::Subtract, zero, b);
            (
                Op::Integer(IntegerOp::Add, Overflow::Wraps),
                cursor.wrapping(IntegerOp::Multiply, quotient, negated),
            )
        }
        _ => return false,
    };
    (cursor.function[value].op, cursor.function[value].arguments[1]) = (op, second);
    true
}
