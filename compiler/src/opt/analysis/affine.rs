//! Sums of values with constant coefficients.

use crate::ir::{Function, IntegerOp, Op, Value};

/// `value` as another value plus a constant, modulo 2⁶⁴.
pub(crate) fn displaced(function: &Function, value: Value) -> (Option<Value>, i64) {
    let (mut base, mut offset) = (value, 0i64);
    loop {
        let constant = || function.number(function[base].arguments[1]);
        let step = match function[base].op {
            Op::Number(number) => return (None, offset.wrapping_add(number)),
            Op::Integer(IntegerOp::Add, _) => constant(),
            Op::Integer(IntegerOp::Subtract, _) => constant().map(i64::wrapping_neg),
            _ => None,
        };
        let Some(step) = step else { return (Some(base), offset) };
        (base, offset) = (function[base].arguments[0], offset.wrapping_add(step));
    }
}
