//! What must hold of any bytes at all. The fuzzers check these, and so does the test of their finds.

use clap::ValueEnum;

use crate::diagnostics::{Format, Severity, render};
use crate::source::{FileId, Sources, decode};
use crate::syntax::tree::Unit;
use crate::syntax::{Spelling, Target, format, parse};

/// Decoded text has only plain line ends, and survives a trip through UTF-16.
pub fn decodes(bytes: &[u8]) {
    let Ok(text) = decode(bytes) else { return };
    assert!(!text.contains('\r'));
    let wide: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    if let Ok(again) = decode(&wide) {
        assert_eq!(again, text);
    }
}

/// A file that gives no tree gives an error, and no control character reaches the terminal.
pub fn parses(bytes: &[u8]) {
    let Some((sources, file)) = file_of(bytes) else { return };
    let spellings = Spelling::value_variants();
    for spelling in [None, Some(spellings[bytes.len() % spellings.len()])] {
        let (tree, mut diagnostics) = parse(&sources, file, spelling);
        let has_error = diagnostics.iter().any(|it| it.severity == Severity::Error);
        assert!(has_error || !matches!(tree.unit, Unit::Error));
        diagnostics.truncate(4);
        for format in [Format::Human, Format::Short] {
            let drawn = render(&diagnostics, &sources, format, false);
            assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'), "{drawn:?}");
        }
    }
}

/// A second formatting changes nothing.
pub fn formats(bytes: &[u8]) {
    let Some((sources, file)) = file_of(bytes) else { return };
    for target in Target::value_variants() {
        let Ok(once) = format(&sources, file, None, Some(*target)) else { return };
        let mut sources = Sources::default();
        let file = sources.add("once.alg", once.clone());
        assert_eq!(format(&sources, file, None, None), Ok(once));
    }
}

fn file_of(bytes: &[u8]) -> Option<(Sources, FileId)> {
    let mut sources = Sources::default();
    let file = sources.add("any.alg", decode(bytes).ok()?);
    Some((sources, file))
}
