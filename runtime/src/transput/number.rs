//! The text of a number in the input, and its value.

use crate::text::Text;
use core::fmt;
use core::num::IntErrorKind;

/// Twice the digits that can matter to a real.
const LONGEST: usize = 1600;
const TENS: [char; 5] = ['e', 'E', '#', '@', '⏨'];
/// How old data tapes also spell the ten.
const TAPE_TENS: [char; 4] = ['\'', '&', 'º', '₁'];

/// Whether a character is skipped before a number.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{FEFF}'
}

/// Whether a character may end a number.
pub fn is_terminator(character: char) -> bool {
    matches!(character, ',' | ';') || character.is_whitespace()
}

/// Why some text has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    NotANumber,
    NotAnInteger,
    TooLarge(&'static str),
    TooLong,
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotANumber => out.write_str("is not a number"),
            Self::NotAnInteger => out.write_str("is not an integer"),
            Self::TooLarge(ty) => write!(out, "is too large for {ty}"),
            Self::TooLong => out.write_str("is too long for a number"),
        }
    }
}

/// Characters that ought to be a number.
pub struct Number {
    text: Text<LONGEST>,
    too_long: bool,
}

impl Number {
    /// No characters yet.
    pub fn new() -> Self {
        Self { text: Text::new(), too_long: false }
    }

    /// Appends a character, and says whether there was room.
    #[inline]
    pub fn push(&mut self, character: char) -> bool {
        self.too_long |= !match u8::try_from(character) {
            Ok(byte) if byte.is_ascii() => self.text.push(&[byte]),
            _ => self.text.push(character.encode_utf8(&mut [0; 4]).as_bytes()),
        };
        !self.too_long
    }

    /// Takes a character if it can continue the number, by the looser rules of old tapes: blanks
    /// may follow a sign or a ten, and the ten has more spellings.
    pub fn push_from_tape(&mut self, character: char) -> bool {
        let text = self.text.bytes();
        let has = |byte| text.contains(&byte);
        match (character, text.last()) {
            ('0'..='9', _) | ('+' | '-', None | Some(b'#')) => self.push(character),
            ('.', _) if !has(b'.') && !has(b'#') => self.push(character),
            (' ', Some(b'+' | b'-' | b'#')) | ('₀', Some(b'#')) => true,
            _ if !has(b'#') && (TENS.contains(&character) || TAPE_TENS.contains(&character)) => {
                self.push('#')
            }
            _ => false,
        }
    }

    /// The characters.
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    /// The value of digits with an optional sign.
    pub fn integer(&self) -> Result<i64, Problem> {
        match self.text().parse::<i64>() {
            _ if self.too_long => Err(Problem::TooLong),
            Ok(integer) => Ok(integer),
            Err(_) if self.real() == Err(Problem::NotANumber) => Err(Problem::NotANumber),
            Err(error) if *error.kind() == IntErrorKind::InvalidDigit => Err(Problem::NotAnInteger),
            Err(_) => Err(Problem::TooLarge("an integer")),
        }
    }

    /// The nearest real. As in a program, a number may be an exponent part alone.
    pub fn real(&self) -> Result<f64, Problem> {
        if self.too_long {
            return Err(Problem::TooLong);
        }
        let mut plain = Text::<{ LONGEST + 2 }>::new();
        for character in self.text().chars() {
            match character {
                '0'..='9' | '.' | '+' | '-' => plain.push(&[character as u8]),
                _ if !TENS.contains(&character) => return Err(Problem::NotANumber),
                _ if matches!(plain.bytes(), b"" | b"+" | b"-") => plain.push(b"1e"),
                _ => plain.push(b"e"),
            };
        }
        match plain.as_str().parse::<f64>() {
            Ok(real) if real.is_finite() => Ok(real),
            Ok(_) => Err(Problem::TooLarge("a real")),
            Err(_) => Err(Problem::NotANumber),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Number {
        let mut number = Number::new();
        text.chars().all(|character| number.push(character));
        number
    }

    #[test]
    fn reals_have_every_spelling_of_the_ten() {
        for text in ["1500", "+1.5e3", "15E+2", ".15#4", "15000@-1", "1.5⏨3", "1500."] {
            assert_eq!(number(text).real(), Ok(1500.0), "{text}");
        }
        assert_eq!(number("-#2").real(), Ok(-100.0));
    }

    #[test]
    fn other_text_is_no_real() {
        for text in ["", "-", ".", "e", "inf", "nan", "1e", "1.2.3", "0x10", "1-2", "1_000", "12a"]
        {
            assert_eq!(number(text).real(), Err(Problem::NotANumber), "{text}");
        }
        assert_eq!(number("1e309").real(), Err(Problem::TooLarge("a real")));
        assert_eq!(number(&"0".repeat(2000)).real(), Err(Problem::TooLong));
    }

    #[test]
    fn integers_fill_their_range_and_no_more() {
        assert_eq!(number("-9223372036854775808").integer(), Ok(i64::MIN));
        assert_eq!(number("+007").integer(), Ok(7));
        assert_eq!(number("9223372036854775808").integer(), Err(Problem::TooLarge("an integer")));
        assert_eq!(number("2.5").integer(), Err(Problem::NotAnInteger));
        assert_eq!(number("two").integer(), Err(Problem::NotANumber));
    }

    #[test]
    fn a_number_on_tape_ends_where_it_cannot_go_on() {
        for (text, value) in
            [("- 1.5'+ 2-3", -150.0), ("2₁₀3;", 2000.0), ("1.5.5", 1.5), ("1 2", 1.0)]
        {
            let mut number = Number::new();
            text.chars().all(|character| number.push_from_tape(character));
            assert_eq!(number.real(), Ok(value), "{text}");
        }
    }
}
