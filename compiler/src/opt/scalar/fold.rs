//! The algebra of single instructions. No rule changes a real result, or drops a fault.

use super::simplify::Simplifier;
use crate::abi;
use crate::ir::{Comparison, Logic, Op, RealOp, TableId, Type, Unary, Value};

/// An array of up to so many bytes, if its size is constant, lies in the frame.
const LARGEST_IN_FRAME: i64 = 1024;

pub(super) enum Folded {
    Unchanged,
    /// The instruction was changed, and may fold further.
    Rewritten,
    /// It is not needed.
    Value(Value),
}

impl From<Option<Value>> for Folded {
    fn from(value: Option<Value>) -> Self {
        value.map_or(Folded::Unchanged, Folded::Value)
    }
}

fn real(bits: i64) -> f64 {
    f64::from_bits(bits.cast_unsigned())
}

/// The relation between two constants of type `ty`, if it is known.
pub(super) fn compare_constants(comparison: Comparison, a: Op, b: Op, ty: Type) -> Option<bool> {
    match (a, b) {
        (Op::Number(a), Op::Number(b)) if ty == Type::Real => {
            Some(comparison.holds(real(a), real(b)))
        }
        (Op::Number(a), Op::Number(b)) => Some(comparison.holds(a, b)),
        (Op::Label(_), Op::Label(_) | Op::Number(0)) | (Op::Number(0), Op::Label(_)) => {
            match comparison {
                Comparison::Equal => Some(a == b),
                Comparison::NotEqual => Some(a != b),
                _ => None,
            }
        }
        _ => None,
    }
}

impl Simplifier<'_, '_> {
    pub fn fold(&mut self, value: Value) -> Folded {
        let instruction = &self.function[value];
        if instruction.ty.is_vector() {
            return Folded::Unchanged;
        }
        match (instruction.op, &instruction.arguments[..]) {
            (Op::Integer(op, overflow), &[a, b]) => self.fold_integer(value, op, overflow, a, b),
            (Op::Real(op), &[a, b]) => self.fold_real(value, op, a, b),
            (Op::Logic(op), &[a, b]) => self.fold_logic(value, op, a, b),
            (Op::Unary(op), &[a]) => self.fold_unary(op, a, instruction.ty).into(),
            (Op::Compare(comparison), &[a, b]) => self.fold_compare(value, comparison, a, b),
            (Op::Select, &[_, a, b]) if a == b => Folded::Value(a),
            (Op::Select, &[condition, a, b]) => {
                self.function.number(condition).map(|n| if n != 0 { a } else { b }).into()
            }
            (Op::Within, &[x, lower, length]) => {
                let within = self.numbers([x, lower, length]).map(|[x, lower, length]| {
                    x.wrapping_sub(lower).cast_unsigned() < length.cast_unsigned()
                });
                within.map(|truth| self.function.boolean(truth)).into()
            }
            (Op::Continues, &[x, limit, step]) => self.fold_continues(value, x, limit, step),
            (Op::Length(_), &[lower, upper]) => {
                let length = self
                    .numbers([lower, upper])
                    .map(|[lower, upper]| i128::from(upper) - i128::from(lower) + 1);
                let length = length.filter(|&length| length <= abi::MAX_ELEMENTS.into());
                length.map(|length| self.function.word(length.max(0) as i64)).into()
            }
            (Op::Check(_), &[condition, ..]) => self.fold_check(value, condition),
            (Op::Allocate, &[bytes]) => match self.function.number(bytes) {
                Some(bytes @ 1..=LARGEST_IN_FRAME) => {
                    self.rewrite(value, Op::Reserve(bytes as u32), &[])
                }
                _ => Folded::Unchanged,
            },
            (Op::Field(field), &[record]) if self.table_of(record).is_some() => {
                let field = self.function[record].arguments.get(field as usize).copied();
                Folded::Value(field.unwrap_or_else(|| self.function.word(0)))
            }
            (Op::Shape(shape), &[record]) => {
                let word =
                    self.table_of(record).map(|table| self.context.module.tables[table].get(shape));
                word.map(|word| self.function.word(word)).into()
            }
            (Op::CallEntry(entry), &[record, ..]) => match self.table_of(record) {
                Some(table) => self.call_directly(value, table, entry),
                None => Folded::Unchanged,
            },
            _ => Folded::Unchanged,
        }
    }

    pub fn numbers<const N: usize>(&self, values: [Value; N]) -> Option<[i64; N]> {
        let numbers = values.map(|value| self.function.number(value));
        numbers.iter().all(Option::is_some).then(|| numbers.map(Option::unwrap_or_default))
    }

    pub fn rewrite(&mut self, value: Value, op: Op, arguments: &[Value]) -> Folded {
        let instruction = &mut self.function[value];
        (instruction.op, instruction.arguments) = (op, arguments.into());
        Folded::Rewritten
    }

    fn table_of(&self, record: Value) -> Option<TableId> {
        match self.function[record].op {
            Op::Record(table) | Op::Closure(table) => Some(table),
            _ => None,
        }
    }

    /// A check has kept any call that does not fit from being reached.
    fn call_directly(&mut self, call: Value, table: TableId, entry: u8) -> Folded {
        let (module, arguments) = (&self.context.module, self.function[call].arguments.clone());
        let callee = module.tables[table].entries[usize::from(entry)];
        let arity = |callee| match callee == self.context.id {
            true => self.function.parameters().len(),
            false => module.functions[callee].parameters().len(),
        };
        if let Some(callee) = callee.filter(|&callee| arity(callee) == arguments.len() - 1) {
            return self.rewrite(call, Op::Call(callee), &arguments[1..]);
        }
        self.has_ended = true;
        Folded::Value(self.stand_in(call))
    }

    fn fold_check(&mut self, check: Value, condition: Value) -> Folded {
        match self.function[condition].op {
            Op::Number(1) => {}
            Op::Logic(Logic::And) => {
                let mut instruction = self.function[check].clone();
                for part in self.function.arguments::<2>(condition) {
                    instruction.arguments[0] = part;
                    self.build(instruction.op, &instruction.arguments, Type::Void);
                }
            }
            _ => return Folded::Unchanged,
        }
        Folded::Value(self.stand_in(check))
    }

    fn fold_real(&mut self, value: Value, op: RealOp, a: Value, b: Value) -> Folded {
        let result =
            match (op, self.function.number(a).map(real), self.function.number(b).map(real)) {
                (RealOp::Add, Some(a), Some(b)) => a + b,
                (RealOp::Subtract, Some(a), Some(b)) => a - b,
                (RealOp::Multiply, Some(a), Some(b)) => a * b,
                (RealOp::Divide, Some(a), Some(b)) => a / b,
                (RealOp::Add | RealOp::Multiply, Some(_), None) => {
                    return self.rewrite(value, Op::Real(op), &[b, a]);
                }
                (RealOp::Multiply, _, Some(1.0)) => return Folded::Value(a),
                (RealOp::Multiply, _, Some(2.0)) => {
                    return self.rewrite(value, Op::Real(RealOp::Add), &[a, a]);
                }
                // The reciprocal of a power of two is exact.
                (RealOp::Divide, _, Some(b))
                    if b.to_bits() << 12 == 0 && b.is_normal() && b.recip().is_normal() =>
                {
                    let reciprocal = self.function.real(b.recip());
                    return self.rewrite(value, Op::Real(RealOp::Multiply), &[a, reciprocal]);
                }
                _ => return Folded::Unchanged,
            };
        // The bits of a NaN are the machine's to choose.
        (!result.is_nan()).then(|| self.function.real(result)).into()
    }

    fn fold_logic(&mut self, value: Value, op: Logic, a: Value, b: Value) -> Folded {
        let ty = self.function[value].ty;
        let ones = if ty == Type::Boolean { 1 } else { -1 };
        let number = match (op, self.function.number(a), self.function.number(b)) {
            (Logic::And, Some(a), Some(b)) => a & b,
            (Logic::Or, Some(a), Some(b)) => a | b,
            (Logic::Xor, Some(a), Some(b)) => a ^ b,
            (_, Some(_), None) => return self.rewrite(value, Op::Logic(op), &[b, a]),
            (Logic::And, _, Some(0)) => 0,
            (Logic::Or | Logic::Xor, _, Some(0)) => return Folded::Value(a),
            (Logic::And, _, Some(b)) if b == ones => return Folded::Value(a),
            (Logic::Or, _, Some(b)) if b == ones => ones,
            (Logic::And | Logic::Or, ..) if a == b => return Folded::Value(a),
            _ => return Folded::Unchanged,
        };
        Folded::Value(self.function.constant(Op::Number(number), ty))
    }

    fn fold_unary(&mut self, op: Unary, a: Value, ty: Type) -> Option<Value> {
        let operand = &self.function[a];
        let number = match (op, operand.op) {
            (Unary::Not, Op::Number(truth)) => truth ^ 1,
            (Unary::Bits | Unary::Widen, Op::Number(bits)) => bits,
            (Unary::Negate, Op::Number(bits)) => bits ^ i64::MIN,
            (Unary::Abs, Op::Number(bits)) => bits & i64::MAX,
            (Unary::ToWord, Op::Number(bits)) => real(bits) as i64,
            (Unary::ToReal, Op::Number(number)) => return Some(self.function.real(number as f64)),
            (Unary::Floor, Op::Number(bits)) => {
                return Some(self.function.real(real(bits).floor()));
            }
            (Unary::Sqrt, Op::Number(bits)) if real(bits) >= 0.0 => {
                return Some(self.function.real(real(bits).sqrt()));
            }
            (Unary::Not | Unary::Bits | Unary::Negate, Op::Unary(inner)) if inner == op => {
                return Some(operand.arguments[0]);
            }
            (Unary::Floor, Op::Unary(Unary::ToReal)) => return Some(a),
            (Unary::Not, Op::Compare(comparison))
                if !self.function[operand.arguments[0]].ty.is_real() =>
            {
                let operands = self.function.arguments::<2>(a);
                return Some(self.build(Op::Compare(comparison.negated()), &operands, ty));
            }
            _ => return None,
        };
        Some(self.function.constant(Op::Number(number), ty))
    }

    fn fold_compare(&mut self, value: Value, comparison: Comparison, a: Value, b: Value) -> Folded {
        let (left, right, ty) = (self.function[a].op, self.function[b].op, self.function[a].ty);
        let same = (a == b && ty != Type::Real).then(|| comparison.holds(0, 0));
        if let Some(truth) = compare_constants(comparison, left, right, ty).or(same) {
            return Folded::Value(self.function.boolean(truth));
        }
        if matches!(comparison, Comparison::Equal | Comparison::NotEqual)
            && let Some(rest) = self.divisibility(a, b).or_else(|| self.divisibility(b, a))
        {
            let zero = self.function.word(0);
            return self.rewrite(value, Op::Compare(comparison), &[rest, zero]);
        }
        let inner = self.function[a].arguments.first().copied();
        match (left, right, inner) {
            (Op::Number(_), ..) if !right.is_constant() => {
                self.rewrite(value, Op::Compare(comparison.swapped()), &[b, a])
            }
            (Op::Unary(Unary::Widen), Op::Number(0), Some(truth))
                if comparison == Comparison::NotEqual =>
            {
                Folded::Value(truth)
            }
            // Conversion keeps the order, and is exact for small numbers.
            (Op::Unary(Unary::ToReal), Op::Number(bits), Some(integer))
                if f64::from(real(bits) as i32) == real(bits) =>
            {
                let whole = self.function.word(real(bits) as i64);
                self.rewrite(value, Op::Compare(comparison), &[integer, whole])
            }
            (_, Op::Number(0), _)
                if comparison == Comparison::Less
                    && ty == Type::Real
                    && self.is_never_negative(a, 4) =>
            {
                Folded::Value(self.function.boolean(false))
            }
            _ => Folded::Unchanged,
        }
    }

    /// Whether the real `x` is zero, positive or a NaN.
    fn is_never_negative(&self, x: Value, depth: u32) -> bool {
        match (self.function[x].op, &self.function[x].arguments[..]) {
            (Op::Number(bits), _) => bits >= 0,
            (Op::Unary(Unary::Abs | Unary::Sqrt), _) => true,
            (Op::Real(RealOp::Multiply), [a, b]) if a == b => true,
            (Op::Real(RealOp::Add | RealOp::Multiply), &[a, b]) if depth > 0 => {
                self.is_never_negative(a, depth - 1) && self.is_never_negative(b, depth - 1)
            }
            _ => false,
        }
    }

    fn fold_continues(&mut self, value: Value, x: Value, limit: Value, step: Value) -> Folded {
        let Op::Number(_) = self.function[step].op else { return Folded::Unchanged };
        let (number, ty) = (self.function[step].op, self.function[step].ty);
        let step_is =
            |comparison| compare_constants(comparison, number, Op::Number(0), ty) == Some(true);
        if step_is(Comparison::Greater) {
            self.rewrite(value, Op::Compare(Comparison::NotGreater), &[x, limit])
        } else if step_is(Comparison::Less) {
            self.rewrite(value, Op::Compare(Comparison::NotLess), &[x, limit])
        } else {
            Folded::Value(self.function.boolean(true))
        }
    }
}
