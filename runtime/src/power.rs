//! Powers with an integer exponent.

use crate::fault::fault;

/// Repeated squaring, in the order that [`REAL_POWER`](crate::abi::symbol::REAL_POWER) fixes.
/// The base is not squared after its last use, so only a result that overflows does.
fn power<T: Copy>(one: T, mut base: T, mut exponent: u64, times: impl Fn(T, T) -> T) -> T {
    let mut result = one;
    loop {
        if exponent % 2 == 1 {
            result = times(result, base);
        }
        exponent /= 2;
        if exponent == 0 {
            return result;
        }
        base = times(base, base);
    }
}

#[unsafe(no_mangle)]
extern "C" fn a60_integer_power(base: i64, exponent: i64) -> i64 {
    power(1, base, exponent.unsigned_abs(), |left, right| match left.checked_mul(right) {
        Some(product) => product,
        None if base < 0 => fault!("integer overflow in ({base}) ^ {exponent}"),
        None => fault!("integer overflow in {base} ^ {exponent}"),
    })
}

#[unsafe(no_mangle)]
extern "C" fn a60_wrapping_power(base: i64, exponent: i64) -> i64 {
    power(1, base, exponent.unsigned_abs(), i64::wrapping_mul)
}

#[unsafe(no_mangle)]
extern "C" fn a60_real_power(base: f64, exponent: i64) -> f64 {
    let result = power(1.0, base, exponent.unsigned_abs(), |left, right| left * right);
    if exponent < 0 { 1.0 / result } else { result }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integer_powers_reach_the_ends_of_the_range() {
        assert_eq!(a60_integer_power(-2, 63), i64::MIN);
        assert_eq!(a60_integer_power(3, 39), 4_052_555_153_018_976_267);
        assert_eq!(a60_integer_power(-1, i64::MAX), -1);
        assert_eq!(a60_wrapping_power(2, 64), 0);
    }

    #[test]
    fn the_reciprocal_is_taken_last() {
        assert_eq!(a60_real_power(10.0, -3), 1.0 / 1000.0);
        assert_eq!(a60_real_power(2.0, i64::MIN), 0.0);
    }
}
