//! From the bytes of a file to its text.

use std::borrow::Cow;
use std::fmt;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The size of the largest source file.
pub const MAX_BYTES: usize = 16 << 20;

/// Why some bytes are no source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    /// They are not text.
    Binary,
    /// There are more than [`MAX_BYTES`].
    TooLarge,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DecodeError::Binary => write!(out, "this is a binary file, not ALGOL 60 text"),
            DecodeError::TooLarge => {
                write!(out, "the file is too large: the limit is {} MiB", MAX_BYTES >> 20)
            }
        }
    }
}

impl std::error::Error for DecodeError {}

/// Decodes UTF-8, UTF-16 or Latin-1, drops a byte-order mark, and makes every line end a `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    if bytes.len() > MAX_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let (encoding, mark) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // Images of paper tape start and end with a run of blank frames.
    let tape = text.trim_matches('\0');
    if is_binary(tape) || (tape.is_empty() && !text.is_empty()) {
        return Err(DecodeError::Binary);
    }
    let mut text = Cow::Borrowed(tape);
    for line_end in ["\r\n", "\r", "\u{2028}"] {
        if text.contains(line_end) {
            text = Cow::Owned(text.replace(line_end, "\n"));
        }
    }
    Ok(text.into_owned())
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Most characters of a program are ASCII, so in UTF-16 every other byte tends to be zero.
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.abs_diff(odd) > bytes.len() / 8 && bytes.len().is_multiple_of(2) {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    // One damaged byte must not turn every `≤` of a UTF-8 file into three Latin-1 letters.
    let (mut sequences, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sequences += chunk.valid().bytes().filter(|byte| *byte >= 0xc0).count();
        strays += chunk.invalid().len();
    }
    if sequences >= 2 * strays { UTF_8 } else { WINDOWS_1252 }
}

/// Text may have a stray control character, but not many.
fn is_binary(text: &str) -> bool {
    let is_strange = |byte: &u8| matches!(byte, 0..=6 | 0x0e..=0x19 | 0x1c..=0x1f);
    text.bytes().filter(is_strange).count() > 8.max(text.len() / 32) || text.starts_with("\x7fELF")
}
