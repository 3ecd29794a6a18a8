//! Drawing diagnostics.
//!
//! Whatever a source file holds, the result is of modest size and has no control characters but
//! line ends and, if asked for, colours.

use std::fmt::{self, Write};

use ariadne::{Color, Config, Fmt, Label, Report, ReportKind, Source};
use clap::ValueEnum;

use super::excerpt::Excerpt;
use super::{Diagnostic, Severity};
use crate::source::{Sources, Span};

/// The most errors shown, and the most warnings.
const MOST_SHOWN: usize = 50;

/// The most characters shown of a message, which may quote a name of any length.
const LONGEST_MESSAGE: usize = 400;

/// Drawing a line takes ariadne time in proportion to its number, so later ones are not quoted.
const LAST_QUOTED_LINE: u32 = 200_000;

/// How diagnostics are laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// With the source lines, labels and advice
    #[default]
    Human,
    /// One line each: FILE:LINE:COLUMN: error: MESSAGE
    Short,
}

/// Draws `diagnostics` in the order of their places, and says how many were too many to show.
pub fn render(
    diagnostics: &[Diagnostic],
    sources: &Sources,
    format: Format,
    colour: bool,
) -> String {
    let mut sorted: Vec<&Diagnostic> = diagnostics.iter().collect();
    sorted.sort_by_key(|diagnostic| (diagnostic.span.file, diagnostic.span.start));
    sorted.dedup();
    let mut out = String::new();
    let (mut errors, mut warnings) = (0, 0);
    for diagnostic in sorted {
        let is_error = diagnostic.severity == Severity::Error;
        let count = if is_error { &mut errors } else { &mut warnings };
        *count += 1;
        match format {
            _ if *count > MOST_SHOWN => {}
            Format::Human => out += &human(diagnostic, sources, colour),
            Format::Short => out += &short(diagnostic, sources),
        }
    }
    for (count, kind) in [(errors, "error"), (warnings, "warning")] {
        if let Some(more @ 1..) = count.checked_sub(MOST_SHOWN) {
            let plural = if more == 1 { "" } else { "s" };
            _ = writeln!(out, "note: {more} more {kind}{plural} not shown");
        }
    }
    out
}

/// `text` with each control character replaced by a picture of it.
pub fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// One character for one, so that columns stay as they are.
pub(super) fn visible(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + character as u32).unwrap_or('?'),
        '\x7f' => '␡',
        // The C1 controls, Unicode's line ends, and the marks that reverse the direction of text.
        '\u{80}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => character,
    }
}

fn abridged(message: &str) -> String {
    let count = message.chars().count();
    if count <= LONGEST_MESSAGE {
        return printable(message);
    }
    let kept = LONGEST_MESSAGE / 4;
    let (head, tail) = (message.chars().take(kept), message.chars().skip(count - kept));
    head.chain(['…']).chain(tail).map(visible).collect()
}

fn place(span: Span, sources: &Sources) -> String {
    let location = sources.location(span);
    format!("{}:{}:{}", printable(&sources.file(span.file).name), location.line, location.column)
}

fn kind(severity: Severity) -> (&'static str, Color) {
    match severity {
        Severity::Error => ("error", Color::Red),
        Severity::Warning => ("warning", Color::Yellow),
    }
}

fn short(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let (place, (kind, _)) = (place(diagnostic.span, sources), kind(diagnostic.severity));
    format!("{place}: {kind}: {}\n", abridged(&diagnostic.message))
}

fn human(diagnostic: &Diagnostic, sources: &Sources, colour: bool) -> String {
    let (kind, main_colour) = kind(diagnostic.severity);
    let mut labels = diagnostic.labels.clone();
    if !labels.iter().any(|(span, _)| *span == diagnostic.span) {
        labels.push((diagnostic.span, "here".to_owned()));
    }
    labels.sort_by_key(|(span, _)| (span.file != diagnostic.span.file, span.file, span.start));
    if labels.iter().any(|(span, _)| sources.location(*span).line > LAST_QUOTED_LINE) {
        return short(diagnostic, sources);
    }
    let groups = labels.chunk_by(|(a, _), (b, _)| a.file == b.file);

    let mut quoted = Quoted::default();
    let mut drawn = Vec::new();
    let mut main = (0, 0..0);
    for (id, group) in groups.enumerate() {
        let spans: Vec<Span> = group.iter().map(|(span, _)| *span).collect();
        let excerpt = Excerpt::new(sources, &spans);
        for ((span, text), range) in group.iter().zip(excerpt.ranges) {
            let is_main = *span == diagnostic.span;
            if is_main {
                main = (id, range.clone());
            }
            let label = Label::new((id, range)).with_message(abridged(text));
            let label = label.with_order(drawn.len() as i32);
            drawn.push(label.with_color(if is_main { main_colour } else { Color::Blue }));
        }
        let shown = if spans.contains(&diagnostic.span) { diagnostic.span } else { spans[0] };
        quoted.0.push((place(shown, sources), Source::from(excerpt.text)));
    }
    let mut report = Report::build(ReportKind::Custom(kind, main_colour), main)
        .with_config(Config::new().with_color(colour))
        .with_labels(drawn);
    report.with_helps(diagnostic.help.iter().map(|help| abridged(help)));
    let mut drawing = Vec::new();
    // Writing to memory cannot fail.
    _ = report.finish().write(&mut quoted, &mut drawing);

    // ariadne colours its heading even when told not to, so the heading is written here.
    let heading = format!("{kind}:").fg(colour.then_some(main_colour));
    let mut out = format!("{heading} {}\n", abridged(&diagnostic.message));
    for line in String::from_utf8_lossy(&drawing).lines().skip(1) {
        _ = writeln!(out, "{}", without_excerpt_place(line).trim_end());
    }
    out
}

/// Ends the name of an excerpt. No quoted text holds it, since it is a control character.
const END_OF_PLACE: char = '\0';

/// ariadne adds a line and column to the name of each excerpt, but a column in an abridged line is
/// not the file's. The name already holds the true place.
fn without_excerpt_place(line: &str) -> String {
    let Some((name, rest)) = line.split_once(END_OF_PLACE) else { return line.to_owned() };
    format!("{name}{}", rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':'))
}

/// The excerpts of one diagnostic, each with its place.
#[derive(Default)]
struct Quoted(Vec<(String, Source)>);

impl ariadne::Cache<usize> for Quoted {
    type Storage = String;

    fn fetch(&mut self, id: &usize) -> Result<&Source, impl fmt::Debug> {
        self.0.get(*id).map(|(_, source)| source).ok_or("no such excerpt")
    }

    fn display<'a>(&self, id: &'a usize) -> Option<impl fmt::Display + 'a> {
        self.0.get(*id).map(|(place, _)| format!("{place}{END_OF_PLACE}"))
    }
}
