//! The values of expressions, and the conversions between their types.

use super::Lowering;
use crate::abi::{self, tag};
use crate::ir::{self, Comparison, Logic, Op, RealOp, Unary, Value, VariableId, VariableKind};
use crate::typing::tree::{Scalar, Type};

/// The value of an expression.
#[derive(Clone, Copy)]
pub(super) enum Typed {
    /// Its type is known: integer, real, Boolean or label.
    Static(Type, Value),
    /// Its type is one of `abi::tag`, found when it is evaluated.
    Dynamic { tag: Value, word: Value },
}

impl Typed {
    pub fn integer(value: Value) -> Self {
        Typed::Static(Type::Integer, value)
    }

    pub fn real(value: Value) -> Self {
        Typed::Static(Type::Real, value)
    }

    pub fn boolean(value: Value) -> Self {
        Typed::Static(Type::Boolean, value)
    }

    pub fn ty(self) -> Type {
        match self {
            Typed::Static(ty, _) => ty,
            Typed::Dynamic { .. } => Type::Unknown,
        }
    }
}

pub(super) fn tag_of(ty: impl Into<Type>) -> i64 {
    match ty.into() {
        Type::Integer => tag::INTEGER,
        Type::Real => tag::REAL,
        Type::Boolean => tag::BOOLEAN,
        Type::Label => tag::LABEL,
        Type::Number | Type::Unknown => tag::DYNAMIC,
    }
}

pub(super) fn is_dynamic(ty: Type) -> bool {
    tag_of(ty) == tag::DYNAMIC
}

pub(super) fn machine_type(ty: impl Into<Type>) -> ir::Type {
    match ty.into() {
        Type::Real => ir::Type::Real,
        Type::Boolean => ir::Type::Boolean,
        _ => ir::Type::Word,
    }
}

/// The arithmetic type that is not `ty`, if `ty` is one.
pub(super) fn other_arithmetic(ty: impl Into<Type>) -> Option<Scalar> {
    match ty.into() {
        Type::Integer => Some(Scalar::Real),
        Type::Real => Some(Scalar::Integer),
        _ => None,
    }
}

/// `ty` as messages name it.
pub(super) fn described(ty: impl Into<Type>) -> &'static str {
    match ty.into() {
        Type::Integer => "an integer",
        Type::Real => "a real",
        Type::Boolean => "a Boolean",
        Type::Label => "a label",
        Type::Number | Type::Unknown => "a",
    }
}

impl Lowering<'_> {
    /// `value` as `target`, which is not dynamic. The context conditions allow the conversion.
    pub(super) fn convert(&mut self, value: Typed, target: impl Into<Type>) -> Value {
        let target = target.into();
        match value {
            Typed::Static(Type::Integer, n) if target == Type::Real => {
                self.unary(Unary::ToReal, n, ir::Type::Real)
            }
            Typed::Static(Type::Real, x) if target == Type::Integer => self.round(x),
            Typed::Static(ty, value) if ty == target => value,
            Typed::Static(..) => {
                let dynamic = self.make_dynamic(value);
                self.convert(dynamic, target)
            }
            Typed::Dynamic { tag, word } => self.convert_dynamic(tag, word, target),
        }
    }

    fn convert_dynamic(&mut self, tag: Value, word: Value, target: Type) -> Value {
        let as_checked = |this: &mut Self, ty: Type| {
            let suits = this.equals(tag, tag_of(ty));
            let wanted =
                if other_arithmetic(ty).is_some() { "an arithmetic" } else { described(ty) };
            this.require(
                suits,
                &format!("parameter mismatch: {{t0}} where {wanted} value is needed"),
                &[tag],
            );
            this.decode(word, ty)
        };
        let Some(other) = other_arithmetic(target) else {
            let value = as_checked(self, target);
            return self.convert(value, target);
        };
        let same = self.equals(tag, tag_of(target));
        let [value] = self.choose(same, |this, same| {
            let value =
                if same { this.decode(word, target) } else { as_checked(this, other.into()) };
            [this.convert(value, target)]
        });
        value
    }

    /// `entier(x + 0.5)`, without the rounding error of that sum.
    fn round(&mut self, x: Value) -> Value {
        self.check_fits_integer(x);
        let floor = self.unary(Unary::Floor, x, ir::Type::Real);
        let fraction = self.emit(Op::Real(RealOp::Subtract), &[x, floor], ir::Type::Real);
        let half = self.function().real(0.5);
        let rounds_up = self.compare(Comparison::NotLess, fraction, half);
        let carry = self.unary(Unary::Widen, rounds_up, ir::Type::Word);
        let whole = self.unary(Unary::ToWord, floor, ir::Type::Word);
        self.wrapping(ir::IntegerOp::Add, whole, carry)
    }

    pub(super) fn entier(&mut self, x: Value) -> Value {
        self.check_fits_integer(x);
        let floor = self.unary(Unary::Floor, x, ir::Type::Real);
        self.unary(Unary::ToWord, floor, ir::Type::Word)
    }

    fn check_fits_integer(&mut self, x: Value) {
        let least = i64::MIN as f64;
        let [low, high] = [least, -least].map(|bound| self.function().real(bound));
        let above = self.compare(Comparison::NotLess, x, low);
        let below = self.compare(Comparison::Less, x, high);
        let fits = self.logic(Logic::And, above, below);
        self.check(fits, "{r0} is too large for an integer", &[x]);
    }

    /// The word that stands for `value` in a closure's entries.
    pub(super) fn encode(&mut self, value: Typed) -> Value {
        match value {
            Typed::Static(Type::Real, x) => self.unary(Unary::Bits, x, ir::Type::Word),
            Typed::Static(Type::Boolean, truth) => self.unary(Unary::Widen, truth, ir::Type::Word),
            Typed::Static(_, word) | Typed::Dynamic { word, .. } => word,
        }
    }

    /// The value of type `ty` that `word` stands for.
    pub(super) fn decode(&mut self, word: Value, ty: impl Into<Type>) -> Typed {
        let ty = ty.into();
        let value = match ty {
            Type::Real => self.unary(Unary::Bits, word, ir::Type::Real),
            Type::Boolean => self.sign_is(Comparison::NotEqual, word),
            _ => word,
        };
        Typed::Static(ty, value)
    }

    /// The tag and the word of `value`.
    pub(super) fn parts(&mut self, value: Typed) -> [Value; 2] {
        match value {
            Typed::Static(ty, _) => [self.word(tag_of(ty)), self.encode(value)],
            Typed::Dynamic { tag, word } => [tag, word],
        }
    }

    pub(super) fn make_dynamic(&mut self, value: Typed) -> Typed {
        let [tag, word] = self.parts(value);
        Typed::Dynamic { tag, word }
    }

    /// Like [`Self::choose`], for arms whose values are converted to `ty`.
    pub(super) fn choose_typed(
        &mut self,
        condition: Value,
        ty: Type,
        mut arm: impl FnMut(&mut Self, bool) -> Typed,
    ) -> Typed {
        if is_dynamic(ty) {
            let [tag, word] = self.choose(condition, |this, truth| {
                let value = arm(this, truth);
                this.parts(value)
            });
            return Typed::Dynamic { tag, word };
        }
        let [value] = self.choose(condition, |this, truth| {
            let value = arm(this, truth);
            [this.convert(value, ty)]
        });
        Typed::Static(ty, value)
    }

    /// Writes `arm` once for each of `types`, to run when `tag` is that type's. The last serves
    /// for any other tag.
    pub(super) fn for_tag<const N: usize>(
        &mut self,
        tag: Value,
        types: &[Scalar],
        arm: &mut dyn FnMut(&mut Self, Scalar) -> [Value; N],
    ) -> [Value; N] {
        let (&first, rest) = types.split_first().expect("at least one type");
        if rest.is_empty() {
            return arm(self, first);
        }
        let is_first = self.equals(tag, tag_of(first));
        self.choose(is_first, |this, is_first| {
            if is_first {
                return arm(this, first);
            }
            this.unlikely();
            this.for_tag(tag, rest, arm)
        })
    }

    /// The variable that carries the tag of a dynamic value to and from a closure's entry.
    pub(super) fn tag_variable(&mut self) -> VariableId {
        self.shared(abi::symbol::TAG, ir::Type::Word, VariableKind::Runtime)
    }
}
