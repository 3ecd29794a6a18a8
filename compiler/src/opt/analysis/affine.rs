//! Sums of values with constant coefficients.

use smallvec::SmallVec;

use crate::ir::{Function, IntegerOp, Op, Value};

/// How deep a sum is taken apart.
const DEEPEST: u32 = 7;

/// A constant plus multiples of values, modulo 2⁶⁴.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Affine {
    /// In order of value, and none is zero.
    pub terms: SmallVec<[(Value, i64); 4]>,
    pub constant: i64,
}

impl Affine {
    /// Takes `value` apart, as far as `is_opaque` lets it.
    pub fn of(function: &Function, value: Value, is_opaque: &dyn Fn(Value) -> bool) -> Self {
        let mut sum = Affine::default();
        sum.gather(function, value, 1, is_opaque, DEEPEST);
        sum
    }

    fn gather(
        &mut self,
        function: &Function,
        value: Value,
        factor: i64,
        is_opaque: &dyn Fn(Value) -> bool,
        depth: u32,
    ) {
        let parts = match (function[value].op, &function[value].arguments[..]) {
            (Op::Number(number), _) => {
                return self.constant = self.constant.wrapping_add(number.wrapping_mul(factor));
            }
            _ if depth == 0 || is_opaque(value) => return self.add(value, factor),
            (Op::Integer(IntegerOp::Add, _), &[a, b]) => [(a, factor), (b, factor)],
            (Op::Integer(IntegerOp::Subtract, _), &[a, b]) => {
                [(a, factor), (b, factor.wrapping_neg())]
            }
            (Op::Integer(IntegerOp::Multiply, _), &[a, b]) => match function.number(b) {
                Some(number) => [(a, factor.wrapping_mul(number)), (b, 0)],
                None => return self.add(value, factor),
            },
            _ => return self.add(value, factor),
        };
        parts
            .into_iter()
            .for_each(|(part, factor)| self.gather(function, part, factor, is_opaque, depth - 1));
    }

    pub fn add(&mut self, value: Value, factor: i64) {
        match self.terms.binary_search_by_key(&value, |term| term.0) {
            Ok(position) => self.terms[position].1 = self.terms[position].1.wrapping_add(factor),
            Err(position) => self.terms.insert(position, (value, factor)),
        }
        self.terms.retain(|term| term.1 != 0);
    }

    /// `self - other`, if that is a constant.
    pub fn distance_from(&self, other: &Affine) -> Option<i64> {
        (self.terms == other.terms).then(|| self.constant.wrapping_sub(other.constant))
    }
}
