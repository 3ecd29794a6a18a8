//! Removes the checks and branches whose outcome follows from what is known about integers.
//!
//! ```text
//! array a[1:n]; for i := 1 step 1 until n do a[i] := …
//! ```
//!
//! Here `i` starts at 1 and only rises, and the loop's test says `i ≤ n`, so the subscript is in
//! bounds. The array exists, so `n` is far below `maxint`, and `i + 1` cannot overflow.

use super::prover::{Point, Prover};
use crate::ir::{Block, Comparison, Function, IntegerOp, Op, Overflow, Terminator, Type, Value};
use crate::opt::Context;
use crate::opt::analysis::loops::Loops;

/// A change that is right wherever the instruction or the branch is reached.
#[derive(Clone, Copy)]
pub(super) enum Finding {
    /// The check passes.
    Passes(Value),
    /// The instruction may do this instead. It loses any arguments beyond the first two.
    Becomes(Value, Op),
    /// The branch that ends the block goes this way.
    Takes(Block, bool),
}

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let loops = Loops::with_preheaders(function);
    let mut findings = Vec::new();
    Prover::new(function, context.module, &loops)
        .walk(|prover, block, point| findings.extend(examine(prover, block, point)));
    for &finding in &findings {
        if let Finding::Passes(check) = finding
            && function[function[check].arguments[0]].op == Op::Within
        {
            context.remark(function[check].site, |_| {
                "the subscript is always within its bounds".into()
            });
        }
        finding.apply(function);
    }
    !findings.is_empty()
}

pub(super) fn examine(prover: &Prover, block: Block, point: Point) -> Option<Finding> {
    let value = match point {
        Point::Before(value) => value,
        Point::Branch(condition) => {
            return prover.decide(condition).map(|truth| Finding::Takes(block, truth));
        }
    };
    let instruction = &prover.function[value];
    let is_natural =
        |operand| prover.interval(operand).low >= 0 || prover.facts.proves(&prover.sum(operand));
    let op = match (instruction.op, &instruction.arguments[..]) {
        (Op::Check(_), &[condition, ..]) => {
            return prover.holds(condition).then_some(Finding::Passes(value));
        }
        (Op::Integer(op, Overflow::Faults), &[a, b]) if prover.cannot_overflow(op, a, b) => {
            Op::Integer(op, Overflow::Impossible)
        }
        (Op::Integer(IntegerOp::Divide, overflow), &[a, b]) if is_natural(a) && is_natural(b) => {
            Op::Integer(IntegerOp::DivideNatural, overflow)
        }
        (Op::Integer(IntegerOp::Remainder, overflow), &[a, b])
            if is_natural(a) && is_natural(b) =>
        {
            Op::Integer(IntegerOp::RemainderNatural, overflow)
        }
        (Op::Continues, &[_, _, step]) if prover.function[step].ty == Type::Word => {
            match prover.bounds(step) {
                step if step.low > 0 => Op::Compare(Comparison::NotGreater),
                step if step.high < 0 => Op::Compare(Comparison::NotLess),
                _ => return None,
            }
        }
        _ => return None,
    };
    Some(Finding::Becomes(value, op))
}

impl Finding {
    pub(super) fn apply(self, function: &mut Function) {
        match self {
            Finding::Passes(check) => function[check].arguments[0] = function.boolean(true),
            Finding::Becomes(value, op) => {
                function[value].op = op;
                function[value].arguments.truncate(2);
            }
            Finding::Takes(block, truth) => {
                let truth = function.boolean(truth);
                if let Terminator::Branch(condition, _) = &mut function[block].terminator {
                    *condition = truth;
                }
            }
        }
    }
}
