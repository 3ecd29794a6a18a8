//! The tests that choose between the two versions of a loop.

use std::collections::BTreeSet;

use super::conditions::{Alternatives, Condition, Conjunction, SMALL, implies, is_weaker};
use super::linear::Linear;
use crate::ir::{Block, Comparison, Function, IntegerOp, Logic, Op, Type, Unary, Value};
use crate::opt::analysis::affine::Affine;
use crate::opt::rewrite::cursor::Cursor;

/// Everything that is tested before one loop.
#[derive(Default)]
pub(super) struct Guard {
    small: BTreeSet<Value>,
    required: Vec<Condition>,
    choices: BTreeSet<Alternatives>,
}

impl Guard {
    pub fn require(&mut self, mut alternatives: Alternatives) {
        // Nothing else can be computed safely without these.
        for all in &mut alternatives {
            all.retain(|condition| {
                let Condition::Small(atom) = *condition else { return true };
                self.small.insert(atom);
                false
            });
        }
        if alternatives.len() > 1 {
            if alternatives.iter().all(|all| !all.is_empty()) {
                self.choices.insert(alternatives);
            }
            return;
        }
        for condition in alternatives.into_iter().flatten() {
            if !self.required.iter().any(|earlier| implies(earlier, &condition)) {
                self.required.retain(|earlier| !implies(&condition, earlier));
                self.required.push(condition);
            }
        }
    }

    /// Writes the tests from the end of `block` on, and gives the block that follows if all pass.
    pub fn write(self, function: &mut Function, block: Block, failed: Block) -> Block {
        let mut writer = Writer(Cursor::new(function, block));
        let shifted: Vec<_> = self
            .small
            .iter()
            .map(|&atom| writer.sum(&Linear::atom(atom).offset(-SMALL.low)))
            .collect();
        if let Some(bits) = writer.join(Logic::Or, shifted) {
            let [zero, size] = [0, (SMALL.high - SMALL.low + 1) as i64]
                .map(|number| writer.0.function.word(number));
            let are_small = writer.0.append(Op::Within, &[bits, zero, size], Type::Boolean);
            writer.0.proceed_if(are_small, failed.into());
        }
        let required: Conjunction = self.required.into_iter().collect();
        let choices =
            self.choices.into_iter().filter(|any| !any.iter().any(|all| is_weaker(all, &required)));
        for any in required
            .iter()
            .map(|condition| vec![Conjunction::from([condition.clone()])])
            .chain(choices)
        {
            let alternatives = any.iter().filter_map(|all| {
                let tests = all.iter().map(|condition| writer.condition(condition)).collect();
                writer.join(Logic::And, tests)
            });
            let alternatives = alternatives.collect();
            let passes = writer.join(Logic::Or, alternatives).expect("there is something to test");
            writer.0.proceed_if(passes, failed.into());
        }
        writer.0.block
    }
}

struct Writer<'a>(Cursor<'a>);

impl Writer<'_> {
    fn join(&mut self, op: Logic, values: Vec<Value>) -> Option<Value> {
        values
            .into_iter()
            .reduce(|a, b| self.0.append(Op::Logic(op), &[a, b], self.0.function[a].ty))
    }

    fn sum(&mut self, sum: &Linear) -> Value {
        let terms =
            sum.terms.iter().map(|&(atom, coefficient)| (atom, coefficient.into())).collect();
        self.0.sum(&Affine { terms, constant: sum.constant as i64 })
    }

    fn condition(&mut self, condition: &Condition) -> Value {
        let (comparison, left, right) = match condition {
            Condition::Is(value, true) => return *value,
            Condition::Is(value, false) => {
                return self.0.append(Op::Unary(Unary::Not), &[*value], Type::Boolean);
            }
            Condition::Small(_) => unreachable!("those are tested together"),
            Condition::Product([a, b, c]) => {
                let [a, b, c] = [a.clone(), b.clone(), -c.clone()].map(|sum| self.sum(&sum));
                (Comparison::NotLess, self.0.wrapping(IntegerOp::Multiply, a, b), c)
            }
            Condition::NotNegative(sum) => {
                let side = |sign: i32| {
                    let terms = sum.terms.iter().filter(|term| term.1.signum() == sign);
                    Linear {
                        terms: terms
                            .map(|&(atom, coefficient)| (atom, coefficient.abs()))
                            .collect(),
                        constant: 0,
                    }
                };
                let (comparison, left, right) = match sum.constant {
                    -1 => (Comparison::Greater, side(1), side(-1)),
                    constant if side(1).terms.is_empty() => {
                        (Comparison::NotLess, Linear::constant(constant), side(-1))
                    }
                    constant => (Comparison::NotLess, side(1), side(-1).offset(-constant)),
                };
                (comparison, self.sum(&left), self.sum(&right))
            }
        };
        self.0.compare(comparison, left, right)
    }
}
