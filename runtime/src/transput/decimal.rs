//! Numbers in decimal, correctly rounded, with ties to even as in C's `printf`.

use crate::text::Text;
use core::fmt;

/// The size of the buffer that [`integer_and_blank`] needs.
pub const INTEGER_ROOM: usize = 21;

/// A real has at most 767 significant digits, and 1074 decimals.
const MOST_DIGITS: usize = 1100;
/// Room for those, and for 309 digits before the point.
const ROOM: usize = MOST_DIGITS + 320;

static PAIRS: [[u8; 2]; 100] = {
    let mut pairs = [[0; 2]; 100];
    let mut value = 0;
    while value < 100 {
        pairs[value as usize] = [b'0' + value / 10, b'0' + value % 10];
        value += 1;
    }
    pairs
};

/// Every power of five whose product with a real's 53 bits fits in 128.
static POWERS_OF_FIVE: [u128; 33] = {
    let mut powers = [1; 33];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = 5 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// Writes digits that end where the buffer does, and returns where they start.
#[inline]
fn write_digits(mut value: u64, buffer: &mut [u8]) -> usize {
    let mut start = buffer.len();
    loop {
        start -= 2;
        buffer[start..start + 2].copy_from_slice(&PAIRS[(value % 100) as usize]);
        if value < 100 {
            return start + usize::from(value < 10);
        }
        value /= 100;
    }
}

/// C's `"%ld "`.
#[inline]
pub fn integer_and_blank(integer: i64, buffer: &mut [u8; INTEGER_ROOM]) -> &[u8] {
    buffer[INTEGER_ROOM - 1] = b' ';
    let start = write_digits(integer.unsigned_abs(), &mut buffer[..INTEGER_ROOM - 1]);
    buffer[start - 1] = b'-';
    &buffer[start - usize::from(integer < 0)..]
}

/// Where a number is cut off.
#[derive(Clone, Copy)]
pub enum Rounding {
    /// After this many digits, and at least one.
    Significant(usize),
    /// This many places after the point.
    Decimals(usize),
    /// After the fewest digits that would be read as the same real.
    Shortest,
}

/// A rounded magnitude: 0.`digits` times ten to the power `point`.
pub struct Digits {
    text: Text<ROOM>,
    /// 0 for zero.
    pub point: i32,
}

impl Digits {
    /// Zero.
    pub const fn new() -> Self {
        Self { text: Text::new(), point: 0 }
    }

    /// The digits in ASCII, with no zero at either end.
    pub fn digits(&self) -> &[u8] {
        self.text.bytes()
    }

    /// Rounds the magnitude of a finite real.
    #[inline]
    pub fn set(&mut self, real: f64, rounding: Rounding) {
        match scale_exactly(real.abs(), rounding) {
            Some((scaled, decimals)) => {
                let mut buffer = [0; 20];
                let start = write_digits(scaled, &mut buffer);
                self.set_scaled(&buffer[start..], decimals);
            }
            None => self.set_slowly(real.abs(), rounding),
        }
    }

    /// Takes the digits of an integer, of which the last `decimals` are after the point.
    #[inline]
    fn set_scaled(&mut self, digits: &[u8], decimals: i32) {
        self.text.clear();
        self.point = 0;
        let significant = |&digit: &u8| digit != b'0';
        if let (Some(first), Some(last)) =
            (digits.iter().position(significant), digits.iter().rposition(significant))
        {
            self.text.push(&digits[first..=last]);
            self.point = (digits.len() - first) as i32 - decimals;
        }
    }

    /// Leaves the very large, the very small and the very precise to the core library.
    #[inline(never)]
    fn set_slowly(&mut self, magnitude: f64, rounding: Rounding) {
        let text = match rounding {
            Rounding::Shortest => Text::format(format_args!("{magnitude:e}")),
            Rounding::Significant(count) => Text::<ROOM>::format(format_args!(
                "{magnitude:.*e}",
                count.clamp(1, MOST_DIGITS) - 1
            )),
            Rounding::Decimals(count) => {
                Text::format(format_args!("{magnitude:.*}", count.min(MOST_DIGITS)))
            }
        };
        let (mantissa, exponent) = text.as_str().split_once('e').unwrap_or((text.as_str(), "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = Text::<ROOM>::format(format_args!("{whole}{fraction}"));
        self.set_scaled(digits.bytes(), fraction.len() as i32 - exponent.parse().unwrap_or(0));
    }
}

/// The magnitude as a rounded integer with some number of decimals, where 128 bits suffice.
#[inline]
fn scale_exactly(magnitude: f64, rounding: Rounding) -> Option<(u64, i32)> {
    if magnitude == 0.0 {
        return Some((0, 0));
    }
    // A subnormal number is misread here, but is then far too small to be scaled.
    let mantissa = u128::from(magnitude.to_bits() & ((1 << 52) - 1) | 1 << 52);
    let exponent = (magnitude.to_bits() >> 52) as i32 - 1023;
    // Gives the whole part, and whether to round it up.
    let scale = |decimals: i32| {
        let product = mantissa * POWERS_OF_FIVE.get(usize::try_from(decimals).ok()?)?;
        let shift = Some(52 - exponent - decimals).filter(|shift| (1..128).contains(shift))?;
        let whole = u64::try_from(product >> shift).ok().filter(|&whole| whole < u64::MAX)?;
        let fraction = product << (128 - shift);
        Some((whole, fraction | u128::from(whole % 2) > 1 << 127))
    };
    let decimals = match rounding {
        Rounding::Decimals(count) => i32::try_from(count).ok()?,
        Rounding::Significant(count @ 1..=18) => {
            // The factor is log10(2) in fixed point. The estimate gives `count` digits, or one more.
            let decimals = count as i32 - 1 - ((exponent * 78_913) >> 18);
            decimals - i32::from(scale(decimals)?.0 >= (POWERS_OF_FIVE[count] as u64) << count)
        }
        Rounding::Significant(_) | Rounding::Shortest => return None,
    };
    scale(decimals).map(|(whole, up)| (whole + u64::from(up), decimals))
}

/// C's `"%.*g"`, for a precision from 1 to 17.
#[inline]
pub fn general(real: f64, precision: usize) -> Text<32> {
    const ZEROS: &[u8] = b"0000000000000000";
    let mut text = Text::new();
    if real.is_sign_negative() && !real.is_nan() {
        text.push(b"-");
    }
    if !real.is_finite() {
        text.push(if real.is_nan() { b"nan" } else { b"inf" });
        return text;
    }
    let mut rounded = Digits::new();
    rounded.set(real, Rounding::Significant(precision));
    let (digits, point) = (rounded.digits(), rounded.point);
    let scientific = point < -3 || point > precision as i32;
    let before = if scientific { 1 } else { point.max(0) as usize };
    let (whole, fraction) = digits.split_at(before.min(digits.len()));
    text.push(whole);
    text.push(&ZEROS[..before.max(1) - whole.len()]);
    if !fraction.is_empty() {
        text.push(b".");
        text.push(&ZEROS[..if scientific { 0 } else { point.min(0).unsigned_abs() as usize }]);
        text.push(fraction);
    }
    if scientific {
        let mut exponent = [0; 4];
        let start = write_digits((point - 1).unsigned_abs().into(), &mut exponent);
        text.push(if point > 0 { b"e+" } else { b"e-" });
        text.push(&exponent[start.min(2)..]);
    }
    text
}

/// Shows a real in a message, as `outreal` would.
pub struct Real(pub f64);

impl fmt::Display for Real {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(general(self.0, 12).as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use core::ffi::{CStr, c_char};

    fn printf(format: &CStr, precision: usize, real: f64) -> String {
        unsafe extern "C" {
            fn snprintf(buffer: *mut u8, size: usize, format: *const c_char, ...) -> i32;
        }
        let mut buffer = [0; ROOM];
        // SAFETY: the size is the buffer's, and each format takes a precision and a real.
        let length =
            unsafe { snprintf(buffer.as_mut_ptr(), ROOM, format.as_ptr(), precision as i32, real) };
        String::from_utf8_lossy(&buffer[..length as usize]).into_owned()
    }

    /// Any bits, everyday magnitudes, exact ties, and the neighbours of every power of ten.
    fn samples() -> impl Iterator<Item = f64> {
        let random = core::iter::successors(Some(60_u64), |seed| {
            Some(
                seed.wrapping_mul(6_364_136_223_846_793_005)
                    .wrapping_add(1_442_695_040_888_963_407),
            )
        });
        let mixed = random.take(30_000).flat_map(|bits| {
            let everyday = (bits >> 11) as f64 * 10_f64.powi((bits >> 20) as i32 % 45 - 40);
            [
                f64::from_bits(bits),
                everyday,
                (bits >> 24) as f64 + 0.5,
                (bits >> 44) as f64 / 4096.0,
            ]
        });
        let edges = (-323..=308).flat_map(|exponent| {
            let bits = format!("1e{exponent}").parse::<f64>().unwrap().to_bits();
            [bits - 1, bits, bits + 1].map(f64::from_bits)
        });
        let special = [0.0, -0.0, 0.5, 2.5, f64::MAX, 999_999_999_999.5, 0.000_099_999_999_999_95];
        mixed.chain(edges).chain(special).filter(|real| real.is_finite())
    }

    #[test]
    fn the_general_format_is_printfs() {
        for (index, real) in
            samples().chain([f64::INFINITY, f64::NEG_INFINITY, f64::NAN]).enumerate()
        {
            for precision in [12, index % 17 + 1] {
                assert_eq!(general(real, precision).as_str(), printf(c"%.*g", precision, real));
            }
        }
    }

    #[test]
    fn rounding_to_decimals_is_printfs() {
        let (mut rounded, mut expected) = (Digits::new(), Digits::new());
        for (index, real) in samples().enumerate() {
            let decimals = index % 37;
            rounded.set(real, Rounding::Decimals(decimals));
            let text = printf(c"%.*f", decimals, real.abs());
            expected.set_scaled(text.replace('.', "").as_bytes(), decimals as i32);
            assert_eq!(
                (rounded.digits(), rounded.point),
                (expected.digits(), expected.point),
                "{text}"
            );
        }
    }

    #[test]
    fn integers_of_every_length_are_written() {
        let powers = (0..19).map(|exponent| 10_i64.pow(exponent));
        for integer in
            powers.flat_map(|power| [power, power - 1, -power]).chain([i64::MIN, i64::MAX])
        {
            assert_eq!(
                integer_and_blank(integer, &mut [0; INTEGER_ROOM]),
                format!("{integer} ").as_bytes()
            );
        }
    }
}
