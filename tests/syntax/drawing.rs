//! How diagnostics are drawn.

use a60c::diagnostics::{Diagnostic, Format, render};
use a60c::source::Span;

use crate::{drawn, file};

#[test]
fn a_diagnostic_shows_its_lines_labels_and_advice() {
    let (mut sources, first) = file("begin\n  real x;\n\n\n  real ×, x\nend");
    let second = sources.add("u.alg", "x".to_owned());
    let at = |file, start| Span { file, start, end: start + 1 };
    let error = Diagnostic::error(at(first, 29), "twice")
        .label(at(first, 13), "first")
        .label(at(second, 0), "elsewhere")
        .help("rename it");
    let expected = "\
error: twice
   ╭─[ t.alg:5:11 ]
   │
 2 │   real x;
   │        ┬
   │        ╰── first
   │
 5 │   real ×, x
   │           ┬
   │           ╰── here
   │
   ├─[ u.alg:1:1 ]
   │
 1 │ x
   │ ┬
   │ ╰── elsewhere
   │
   │ Help: rename it
───╯
";
    let error = [error];
    assert_eq!(render(&error, &sources, Format::Human, false), expected);
    assert_eq!(render(&error, &sources, Format::Short, false), "t.alg:5:11: error: twice\n");
    assert!(render(&error, &sources, Format::Human, true).contains("\x1b[31m"));
}

#[test]
fn only_so_many_errors_are_shown() {
    let drawing = drawn(&format!("begin {} end", "i = 1;\n".repeat(80)), Format::Short);
    assert_eq!(drawing.lines().count(), 51);
    assert!(drawing.ends_with("note: 30 more errors not shown\n"));
}

#[test]
fn a_long_line_is_abridged_and_keeps_its_column() {
    let padding = "p; ".repeat(10_000);
    let drawing = drawn(&format!("begin {padding}i = 1; {padding}end"), Format::Human);
    assert!(drawing.contains("[ t.alg:1:30009 ]") && drawing.contains("p; i = 1; p"));
    assert!(drawing.lines().all(|line| line.chars().count() < 140), "{drawing}");
}

#[test]
fn a_long_name_is_abridged() {
    let drawing = drawn(&format!("begin i := 1 {} end", "x".repeat(10_000)), Format::Short);
    assert!(drawing.contains("xx…xx") && drawing.len() < 300);
}

#[test]
fn control_characters_are_shown_as_pictures() {
    let drawing = drawn("begin comment \x1b[2J\x07\u{9b}\u{202e}; \x1b end", Format::Human);
    assert!(drawing.contains("comment ␛[2J␇\u{fffd}\u{fffd}; ␛ end"), "{drawing}");
    assert!(drawing.contains("the character `␛` (U+001B)"));
}
