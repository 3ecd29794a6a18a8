//! Multiplication and division by a constant, as shifts and high products.

use cranelift_codegen::ir::{self as clif, InstBuilder};

use super::translate::Translator;
use crate::ir::IntegerOp;

/// `m` and `s` such that `x ÷ divisor` is `(x × m) >> (64 + s)` for `0 ≤ x < 2⁶³`, and one more
/// than that for `-2⁶³ ≤ x < 0` (Granlund and Montgomery). `divisor` is no power of two.
fn reciprocal(divisor: i64) -> (u64, u32) {
    let divisor = u128::from(divisor.unsigned_abs());
    let candidate = |shift: u32| {
        let power = 1u128 << (64 + shift);
        let multiplier = power / divisor + 1;
        (multiplier * divisor - power <= 2 << shift).then_some((multiplier as u64, shift))
    };
    (0..63).find_map(candidate).expect("the shift log₂ divisor always serves")
}

impl Translator<'_, '_> {
    /// `x op constant`, if there is a better way than the instruction for `op`.
    pub fn by_constant(
        &mut self,
        op: IntegerOp,
        x: clif::Value,
        constant: i64,
    ) -> Option<clif::Value> {
        let log2 =
            (constant > 1 && constant.count_ones() == 1).then(|| i64::from(constant.ilog2()));
        let builder = &mut self.builder;
        Some(match (op, log2) {
            (IntegerOp::Multiply, Some(log2)) => builder.ins().ishl_imm_u(x, log2),
            (IntegerOp::Multiply, None) if matches!(constant, 3 | 5 | 9) => {
                let shifted = builder.ins().ishl_imm_u(x, i64::from(constant.ilog2()));
                builder.ins().iadd(x, shifted)
            }
            (IntegerOp::DivideNatural, Some(log2)) => builder.ins().ushr_imm_u(x, log2),
            (IntegerOp::Divide, Some(log2)) => {
                let sign = if log2 == 1 { x } else { builder.ins().sshr_imm_u(x, 63) };
                let bias = builder.ins().ushr_imm_u(sign, 64 - log2);
                let biased = builder.ins().iadd(x, bias);
                builder.ins().sshr_imm_u(biased, log2)
            }
            (IntegerOp::Divide | IntegerOp::DivideNatural, None) if constant > 1 => {
                self.divide_by(x, constant, op == IntegerOp::Divide)
            }
            _ => return None,
        })
    }

    fn divide_by(&mut self, x: clif::Value, divisor: i64, may_be_negative: bool) -> clif::Value {
        let (multiplier, shift) = reciprocal(divisor);
        let (factor, builder) = (self.word(multiplier.cast_signed()), &mut self.builder);
        if !may_be_negative {
            let high = builder.ins().umulhi(factor, x);
            return builder.ins().ushr_imm_u(high, i64::from(shift));
        }
        let mut high = builder.ins().smulhi(factor, x);
        if multiplier.cast_signed() < 0 {
            high = builder.ins().iadd(high, x);
        }
        let (floor, sign) =
            (builder.ins().sshr_imm_u(high, i64::from(shift)), builder.ins().sshr_imm_u(x, 63));
        builder.ins().isub(floor, sign)
    }
}

#[cfg(test)]
mod tests {
    use super::reciprocal;

    #[test]
    fn reciprocals_divide_exactly_at_the_edges() {
        for divisor in
            [3, 5, 6, 7, 10, 641, 44488, 1_000_003, (1 << 62) + 1, i64::MAX - 1, i64::MAX]
        {
            let (multiplier, shift) = reciprocal(divisor);
            let top = i64::MAX / divisor * divisor;
            for x in [0, 1, divisor - 1, divisor, top - 1, top, i64::MAX]
                .into_iter()
                .flat_map(|x| [x, -x, -x - 1])
            {
                let floor = (i128::from(x) * i128::from(multiplier)) >> (64 + shift);
                assert_eq!(floor + i128::from(x < 0), i128::from(x / divisor), "{x} ÷ {divisor}");
            }
        }
    }
}
