//! The algebra of integer arithmetic. An operation that may overflow keeps its operands, which its
//! fault shows.

use super::fold::Folded;
use super::simplify::Simplifier;
use crate::ir::{IntegerOp, Logic, Op, Overflow, Type, Value};

impl Simplifier<'_, '_> {
    pub fn fold_integer(
        &mut self,
        value: Value,
        op: IntegerOp,
        overflow: Overflow,
        a: Value,
        b: Value,
    ) -> Folded {
        use IntegerOp::*;
        let with = |op| Op::Integer(op, overflow);
        match (op, self.function.number(a), self.function.number(b)) {
            (_, Some(a), Some(b)) => {
                evaluate(op, overflow, a, b).map(|result| self.function.word(result)).into()
            }
            (Add | Multiply, Some(_), None) => self.rewrite(value, with(op), &[b, a]),
            (Add | Subtract, _, Some(0)) | (Multiply | Divide | DivideNatural, _, Some(1)) => {
                Folded::Value(a)
            }
            (Multiply, _, Some(0)) => Folded::Value(b),
            (Subtract, ..) if a == b => Folded::Value(self.function.word(0)),
            (Subtract, _, Some(constant))
                if overflow != Overflow::Faults && constant != i64::MIN =>
            {
                let negated = self.function.word(-constant);
                self.rewrite(value, with(Add), &[a, negated])
            }
            (Add | Subtract, _, Some(_)) => self.gather_constants(value, overflow, a),
            (Multiply, ..)
                if overflow != Overflow::Impossible && self.rounded_down(value).is_some() =>
            {
                self.rewrite(value, Op::Integer(Multiply, Overflow::Impossible), &[a, b])
            }
            (Subtract, ..) => match self.rounded_down(b) {
                Some([dividend, divisor]) if dividend == a => {
                    self.rewrite(value, Op::Integer(Remainder, Overflow::Wraps), &[a, divisor])
                }
                _ => Folded::Unchanged,
            },
            _ => Folded::Unchanged,
        }
    }

    /// `x` and `m`, if `product` is `x ÷ m × m`.
    fn rounded_down(&self, product: Value) -> Option<[Value; 2]> {
        let Op::Integer(IntegerOp::Multiply, _) = self.function[product].op else { return None };
        let [a, b] = self.function.arguments(product);
        [(a, b), (b, a)].into_iter().find_map(|(quotient, factor)| {
            let divides = matches!(
                self.function[quotient].op,
                Op::Integer(IntegerOp::Divide | IntegerOp::DivideNatural, _)
            );
            divides
                .then(|| self.function.arguments(quotient))
                .filter(|&[_, divisor]| divisor == factor)
        })
    }

    /// `(x + 1) + 2` is `x + 3`, and `(x + 1) - 1` cannot overflow if `x + 1` did not.
    fn gather_constants(&mut self, value: Value, overflow: Overflow, inner: Value) -> Folded {
        let function = &*self.function;
        let (Some(base), total) = function.displaced(value) else { return Folded::Unchanged };
        if base == inner {
            return Folded::Unchanged;
        }
        let is_small = |sum: Value| {
            function.number(function[sum].arguments[1]).is_some_and(|n| i32::try_from(n).is_ok())
        };
        let is_exact = function[inner].op.exact().is_some()
            && function[inner].arguments[0] == base
            && is_small(inner)
            && is_small(value);
        let overflow = match overflow {
            Overflow::Faults if is_exact && total == 0 => return Folded::Value(base),
            Overflow::Faults => return Folded::Unchanged,
            Overflow::Impossible if is_exact => Overflow::Impossible,
            Overflow::Impossible => return Folded::Unchanged,
            Overflow::Wraps => Overflow::Wraps,
        };
        let total = self.function.word(total);
        self.rewrite(value, Op::Integer(IntegerOp::Add, overflow), &[base, total])
    }

    /// A simpler word that is zero just if `a = b`, where that asks whether one number divides another.
    pub fn divisibility(&mut self, a: Value, b: Value) -> Option<Value> {
        if let Some(operands) = self.rounded_down(a).filter(|&[dividend, _]| dividend == b) {
            return Some(self.build(
                Op::Integer(IntegerOp::Remainder, Overflow::Wraps),
                &operands,
                Type::Word,
            ));
        }
        let Op::Integer(IntegerOp::Remainder, _) = self.function[a].op else { return None };
        let [dividend, divisor] = self.function.arguments(a);
        let [power, 0] = self.numbers([divisor, b])? else { return None };
        let mask = (power > 0 && power.count_ones() == 1).then(|| self.function.word(power - 1))?;
        Some(self.build(Op::Logic(Logic::And), &[dividend, mask], Type::Word))
    }
}

/// The result, unless the operation faults.
fn evaluate(op: IntegerOp, overflow: Overflow, a: i64, b: i64) -> Option<i64> {
    let (result, overflows) = match op {
        IntegerOp::Add => a.overflowing_add(b),
        IntegerOp::Subtract => a.overflowing_sub(b),
        IntegerOp::Multiply => a.overflowing_mul(b),
        IntegerOp::Divide | IntegerOp::DivideNatural => return a.checked_div(b),
        IntegerOp::Remainder | IntegerOp::RemainderNatural => return a.checked_rem(b),
    };
    (!overflows || overflow != Overflow::Faults).then_some(result)
}
