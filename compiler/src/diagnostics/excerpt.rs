//! The lines that a diagnostic quotes, made safe and short enough for a terminal.

use std::ops::Range;

use super::render::visible;
use crate::source::{Sources, Span};

/// The most characters quoted of one line.
const WIDTH: usize = 160;

/// How many characters of a long line are quoted before the place of interest.
const LEAD: usize = 60;

/// The first lines of one file. Those that hold no place of interest are left empty.
pub(super) struct Excerpt {
    pub text: String,
    /// For each span asked for, the characters of `text` that show its first line.
    pub ranges: Vec<Range<usize>>,
}

impl Excerpt {
    /// Quotes `spans`, which are in one file and in the order of their starts.
    pub(super) fn new(sources: &Sources, spans: &[Span]) -> Excerpt {
        let line = |span: &Span| sources.location(*span).line;
        let mut excerpt = Excerpt { text: String::new(), ranges: Vec::new() };
        let mut next_line = 1;
        for on_one_line in spans.chunk_by(|a, b| line(a) == line(b)) {
            let number = line(&on_one_line[0]);
            excerpt.text.extend((next_line..number).map(|_| '\n'));
            excerpt.quote_line(&sources.file(on_one_line[0].file).text, on_one_line);
            next_line = number + 1;
        }
        excerpt
    }

    fn quote_line(&mut self, text: &str, spans: &[Span]) {
        let first = spans[0].start as usize;
        let start = text[..first].rfind('\n').map_or(0, |at| at + 1);
        let end = text[first..].find('\n').map_or(text.len(), |at| first + at);
        let pieces = shown_pieces(text, start..end, spans);
        let mut count = self.text.chars().count();
        // The offset in the file of each character quoted, and its number in the excerpt.
        let mut numbers = Vec::new();
        let mut shown = start;
        for piece in pieces {
            if piece.start > shown {
                self.text.push('…');
                count += 1;
            }
            for (offset, character) in text[piece.clone()].char_indices() {
                numbers.push((piece.start + offset, count));
                self.text.push(if character == '\t' { character } else { visible(character) });
                count += 1;
            }
            shown = piece.end;
        }
        // The blank gives a place at the end of the line something to point at.
        self.text.push_str(if shown < end { "…\n" } else { " \n" });
        let number = |offset: u32| {
            let index = numbers.partition_point(|(at, _)| *at < offset as usize);
            numbers.get(index).map_or(count, |(_, number)| *number)
        };
        self.ranges.extend(spans.iter().map(|span| {
            let start = number(span.start);
            start..number(span.end).max(start + 1)
        }));
    }
}

/// The whole line if it is short, and otherwise the surroundings of each span's start.
fn shown_pieces(text: &str, line: Range<usize>, spans: &[Span]) -> Vec<Range<usize>> {
    let forward = |from: usize, count| {
        let mut starts = text[from..line.end].char_indices().filter(|(_, c)| *c != '\u{332}');
        starts
            .nth(count)
            .map_or(line.end, |(offset, _)| from + offset)
            .min(text.floor_char_boundary(from + 4 * count))
    };
    if forward(line.start, WIDTH) == line.end {
        return vec![line];
    }
    let mut pieces: Vec<Range<usize>> = Vec::new();
    for span in spans {
        let at = span.start as usize;
        let lead = text[line.start..at].char_indices().rev().nth(LEAD);
        let piece = lead.map_or(line.start, |(offset, _)| line.start + offset)..forward(at, LEAD);
        match pieces.last_mut() {
            Some(last) if last.end >= piece.start => last.end = piece.end,
            _ => pieces.push(piece),
        }
    }
    pieces
}
