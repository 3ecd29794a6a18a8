//! Storage for activations and arrays.

mod arrays;
mod elements;
pub mod region;

use core::fmt;

/// A number of bytes, as people write it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size(pub usize);

impl Size {
    const UNITS: [u8; 4] = *b"KMGT";

    /// Reads a number of bytes, or of the unit `K`, `M`, `G` or `T` that follows it.
    fn parse(text: &[u8]) -> Option<Self> {
        let (last, before) = text.split_last()?;
        let (digits, unit) =
            match Self::UNITS.iter().position(|unit| unit.eq_ignore_ascii_case(last)) {
                Some(index) => (before, 1024 << (10 * index)),
                None => (text, 1),
            };
        core::str::from_utf8(digits).ok()?.parse::<usize>().ok()?.checked_mul(unit).map(Self)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut units = Self::UNITS.iter().enumerate().rev();
        match units.find(|(index, _)| self.0 >> (10 * index) >= 10 * 1024) {
            Some((index, &unit)) => {
                write!(out, "{} {}iB", self.0 >> (10 * index + 10), char::from(unit))
            }
            None => write!(out, "{} bytes", self.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_with_units() {
        assert_eq!(Size::parse(b"64m"), Some(Size(64 << 20)));
        assert_eq!(Size::parse(b"4096"), Some(Size(4096)));
        for wrong in ["G", "-1", "1.5G", "99999999999T", "lots"] {
            assert_eq!(Size::parse(wrong.as_bytes()), None, "{wrong}");
        }
    }

    #[test]
    fn sizes_are_shown_with_two_digits_or_more() {
        let shown = [800, 4 << 30, 80 << 40].map(|bytes| Size(bytes).to_string());
        assert_eq!(shown, ["800 bytes", "4096 MiB", "80 TiB"]);
    }
}
