//! Strings as compiled code passes them, and text built without a heap.

use crate::abi::NUL_IN_STRING;
use core::ffi::CStr;
use core::fmt::{self, Write};
use core::ptr::NonNull;

/// A string that ends with a zero byte, and outlives its use here.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Str(NonNull<u8>);

impl Str {
    /// Wraps a pointer, unless it is null.
    ///
    /// # Safety
    /// A zero byte must follow `start`, and the bytes up to it must stay as they are.
    pub unsafe fn new(start: *const u8) -> Option<Self> {
        NonNull::new(start.cast_mut()).map(Self)
    }

    /// The string as C sees it.
    pub fn as_c_str<'a>(self) -> &'a CStr {
        // SAFETY: the invariant of the type.
        unsafe { CStr::from_ptr(self.0.as_ptr().cast()) }
    }

    /// The bytes before the zero.
    pub fn bytes<'a>(self) -> &'a [u8] {
        self.as_c_str().to_bytes()
    }

    /// The characters. A string from C may not be UTF-8: a stray byte is read as Latin-1.
    pub fn chars(self) -> impl Iterator<Item = char> {
        let mut rest = self.bytes();
        core::iter::from_fn(move || {
            let (character, size) = match *rest.first()? {
                byte if byte.is_ascii() => (char::from(byte), 1),
                _ if rest.starts_with(&NUL_IN_STRING) => ('\0', NUL_IN_STRING.len()),
                _ => first_char(rest),
            };
            rest = rest.get(size..)?;
            Some(character)
        })
    }

    /// The first position of a character, counted from 1.
    pub fn position(self, wanted: char) -> Option<i64> {
        self.chars().position(|character| character == wanted).map(|index| index as i64 + 1)
    }

    /// The character at a position counted from 1.
    #[inline]
    pub fn char_at(self, position: i64) -> Option<char> {
        let index = usize::try_from(position).ok()?.checked_sub(1)?;
        match self.bytes().get(..=index)? {
            head if head.is_ascii() => Some(char::from(head[index])),
            _ => self.chars().nth(index),
        }
    }
}

impl fmt::Display for Str {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.chars().try_for_each(|character| out.write_char(character))
    }
}

/// The first character of some bytes and its size: UTF-8 if it can be, and otherwise Latin-1.
pub fn first_char(bytes: &[u8]) -> (char, usize) {
    let lead = bytes[0];
    let encoded = bytes.get(..utf8_size(lead)).and_then(|head| core::str::from_utf8(head).ok());
    match encoded.and_then(|text| text.chars().next()) {
        Some(character) => (character, character.len_utf8()),
        None => (char::from(lead), 1),
    }
}

/// How many bytes a UTF-8 sequence has that begins with `lead`.
pub fn utf8_size(lead: u8) -> usize {
    match lead {
        0xC2..=0xDF => 2,
        0xE0..=0xEF => 3,
        0xF0..=0xF4 => 4,
        _ => 1,
    }
}

/// Up to `N` bytes of text. A piece that does not fit is dropped.
pub struct Text<const N: usize> {
    length: usize,
    bytes: [core::mem::MaybeUninit<u8>; N],
}

impl<const N: usize> Text<N> {
    /// No text.
    pub const fn new() -> Self {
        Self { length: 0, bytes: [core::mem::MaybeUninit::uninit(); N] }
    }

    /// As much of a formatted text as fits.
    pub fn format(arguments: fmt::Arguments) -> Self {
        let mut text = Self::new();
        // An error only says that the text was cut short.
        let _ = text.write_fmt(arguments);
        text
    }

    /// Appends some bytes, and says whether they fitted.
    #[inline]
    pub fn push(&mut self, piece: &[u8]) -> bool {
        let Some(room) = self.bytes.get_mut(self.length..self.length + piece.len()) else {
            return false;
        };
        for (place, &byte) in room.iter_mut().zip(piece) {
            place.write(byte);
        }
        self.length += piece.len();
        true
    }

    /// Starts again.
    pub fn clear(&mut self) {
        self.length = 0;
    }

    /// The text so far.
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: `push` has written the first `length` bytes.
        unsafe { core::slice::from_raw_parts(self.bytes.as_ptr().cast(), self.length) }
    }

    /// The text so far, or nothing if it is not UTF-8.
    pub fn as_str(&self) -> &str {
        core::str::from_utf8(self.bytes()).unwrap_or_default()
    }
}

impl<const N: usize> Write for Text<N> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if self.push(piece.as_bytes()) { Ok(()) } else { Err(fmt::Error) }
    }
}

/// Shows text from outside the program: in quotes, cut short, and with no control characters.
pub struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const LONGEST: usize = 60;
        let mut characters = self.0.chars();
        out.write_char('"')?;
        for character in characters.by_ref().take(LONGEST) {
            if character.is_control() {
                write!(out, "\\x{:02x}", u32::from(character))?;
            } else {
                out.write_char(character)?;
            }
        }
        out.write_str(if characters.next().is_some() { "...\"" } else { "\"" })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_hold_utf8_nul_and_stray_bytes() {
        // SAFETY: the literal ends with a zero byte.
        let string = unsafe { Str::new(c"a\xC3\xA9\xC0\x80\xE9z".as_ptr().cast()) }.unwrap();
        assert_eq!(string.to_string(), "aé\0éz");
        assert_eq!([0, 2, 6].map(|at| string.char_at(at)), [None, Some('é'), None]);
    }

    #[test]
    fn quoting_hides_control_characters_and_long_tails() {
        assert_eq!(Quoted("a\x1b[2J").to_string(), r#""a\x1b[2J""#);
        assert_eq!(Quoted(&"x".repeat(99)).to_string(), format!("\"{}...\"", "x".repeat(60)));
    }
}
