//! Questions for the prover: whether a condition holds, and whether an operation can overflow.

use super::linear::{Interval, Linear};
use super::prover::Prover;
use crate::ir::{Comparison, IntegerOp, Logic, Op, Type, Unary, Value};

const DEEPEST_CONDITION: u32 = 4;

impl Prover<'_> {
    /// The value of `condition` here, if it can be told.
    pub(super) fn decide(&self, condition: Value) -> Option<bool> {
        [true, false].into_iter().find(|&truth| self.shows(condition, truth, DEEPEST_CONDITION))
    }

    pub(super) fn holds(&self, condition: Value) -> bool {
        self.shows(condition, true, DEEPEST_CONDITION)
    }

    fn shows(&self, condition: Value, truth: bool, depth: u32) -> bool {
        let instruction = &self.function[condition];
        let proves = |sum: &Option<Linear>| sum.as_ref().is_some_and(|sum| self.facts.proves(sum));
        match (instruction.op, &instruction.arguments[..]) {
            _ if depth == 0 => false,
            (Op::Unary(Unary::Not), &[inner]) => self.shows(inner, !truth, depth - 1),
            (Op::Logic(op @ (Logic::And | Logic::Or)), parts) => {
                let shown = |&part: &Value| self.shows(part, truth, depth - 1);
                if (op == Logic::And) == truth {
                    parts.iter().all(shown)
                } else {
                    parts.iter().any(shown)
                }
            }
            (Op::Within, &[x, lower, length]) if truth => {
                let (lower, length) = (self.interval(lower), self.interval(length));
                Interval::new(lower.high, lower.low + length.low - 1).contains(self.interval(x))
                    || self.within(condition).iter().all(proves)
            }
            (Op::Compare(comparison), &[a, b]) if self.function[a].ty == Type::Word => {
                let comparison = if truth { comparison } else { comparison.negated() };
                self.relation(comparison, a, b).iter().any(|sums| sums.iter().all(proves))
            }
            _ => false,
        }
    }

    /// The ways in which a relation can hold: in each, the sums that must not be negative.
    pub(super) fn relation(
        &self,
        comparison: Comparison,
        a: Value,
        b: Value,
    ) -> Vec<Vec<Option<Linear>>> {
        let exceeds = |a, b, by: i128| self.sum(a).offset(-by).minus(&self.sum(b));
        match comparison {
            Comparison::Greater => vec![vec![exceeds(a, b, 1)]],
            Comparison::NotLess => vec![vec![exceeds(a, b, 0)]],
            Comparison::Less | Comparison::NotGreater => self.relation(comparison.swapped(), b, a),
            Comparison::Equal => vec![vec![exceeds(a, b, 0), exceeds(b, a, 0)]],
            Comparison::NotEqual => vec![vec![exceeds(a, b, 1)], vec![exceeds(b, a, 1)]],
        }
    }

    pub(super) fn cannot_overflow(&self, op: IntegerOp, a: Value, b: Value) -> bool {
        let rough = Self::exact_interval(op, a, b, |operand| self.interval(operand));
        if Interval::WORD.contains(rough) {
            return true;
        }
        match self.exact_sum(op, a, b) {
            Some(sum) => {
                Self::room(&sum, rough, Interval::WORD).all(|room| self.facts.proves(&room))
            }
            None => Interval::WORD
                .contains(Self::exact_interval(op, a, b, |operand| self.bounds(operand))),
        }
    }

    /// The sums that must not be negative for `sum`, which lies in `known`, to lie in `wanted`.
    pub(super) fn room(
        sum: &Linear,
        known: Interval,
        wanted: Interval,
    ) -> impl Iterator<Item = Linear> + use<> {
        let below = (known.low < wanted.low).then(|| sum.clone().offset(-wanted.low));
        let above = (known.high > wanted.high).then(|| (-sum.clone()).offset(wanted.high));
        below.into_iter().chain(above)
    }
}
