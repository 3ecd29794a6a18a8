//! One text, however it is saved.

use a60c::source::{DecodeError, Location, MAX_BYTES, Span, decode};

const TEXT: &str = "begin real größe;\n größe := 2 × 3 ÷ 4\nend\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = TEXT.replace('\n', line_end);
        let marked = format!("\u{feff}{text}");
        let forms = [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            text.chars().map(|character| character as u8).collect(),
        ];
        for bytes in forms {
            assert_eq!(decode(&bytes).as_deref(), Ok(TEXT), "{bytes:?}");
        }
    }
}

#[test]
fn one_damaged_byte_leaves_the_rest_in_utf8() {
    let bytes = ["a ≤ b ∧ c ".as_bytes(), b"\xe9"].concat();
    assert_eq!(decode(&bytes).unwrap(), "a ≤ b ∧ c \u{fffd}");
}

#[test]
fn latin1_that_is_partly_valid_utf8_stays_latin1() {
    assert_eq!(decode(b"a\xa0\xd7\xa0b").unwrap(), "a\u{a0}×\u{a0}b");
}

#[test]
fn the_blank_ends_of_a_tape_are_dropped() {
    assert_eq!(decode(b"\0\0\0\0\0\0\0\0\0\0begin end\0\0\0\0\0\0\0\0\0").unwrap(), "begin end");
}

#[test]
fn what_is_not_a_source_file_is_refused() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = (0..1000).map(|_| random.u8(..)).collect();
    assert_eq!(decode(&noise), Err(DecodeError::Binary));
    assert_eq!(decode(&[0; 100]), Err(DecodeError::Binary));
    assert_eq!(decode(&vec![b' '; MAX_BYTES + 1]), Err(DecodeError::TooLarge));
}

#[test]
fn columns_count_characters_on_a_line_of_any_length() {
    let (sources, file) = crate::file(&format!("≤\n{}x", "≤a".repeat(1000)));
    let start = 4 + 4 * 1000;
    let location = sources.location(Span { file, start, end: start + 1 });
    assert_eq!(location, Location { line: 2, column: 2001 });
}
