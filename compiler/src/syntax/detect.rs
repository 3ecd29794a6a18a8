//! Finding out how a file is spelled, by reading it.
//!
//! The spelling in which ALGOL starts earliest is tried first, and stands if it gives no error.
//! Otherwise all are tried, and the one that finds the most blocks and procedures outside its own
//! comments and strings wins.

use std::cmp::Reverse;

use clap::ValueEnum;

use super::lexer::surroundings::{Start, find_start};
use super::lexer::{Lexed, lex};
use super::spelling::{Notation, Spelling};
use super::token::Token;
use super::tree::Unit;
use super::{limits, parser};
use crate::diagnostics::{Diagnostic, Severity};
use crate::source::{FileId, Span};

/// How many bytes of a program are enough to compare spellings by.
const SAMPLE: usize = 1 << 16;

/// A file, read in one spelling.
pub(super) struct Reading {
    pub notation: Notation,
    pub lexed: Lexed,
    pub unit: Unit,
    pub diagnostics: Vec<Diagnostic>,
}

impl Reading {
    pub(super) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// Reads a file in the spelling given, or else in the one that suits it best.
pub(super) fn read(text: &str, file: FileId, given: Option<Spelling>) -> Reading {
    let spellings = given.as_ref().map_or(Spelling::value_variants(), std::slice::from_ref);
    let Some(earliest) = earliest(text, spellings) else { return no_program(text, file, given) };
    let first = earliest.lex(text, file).parse(text);
    let end = first.lexed.lexemes.last().map_or(0, |last| last.span.end as usize);
    let goes_on = |spelling: &Spelling| {
        find_start(&text[end..], &Notation::alone(&text[end..], *spelling), usize::MAX).is_some()
    };
    // With no semicolon, it could be words in the title or first comment of another program.
    let is_slight = !first.lexed.lexemes.iter().any(|lexeme| lexeme.token == Token::Semicolon);
    if given.is_some() || !(first.has_errors() || (is_slight && spellings.iter().any(goes_on))) {
        return first;
    }
    let mut rivals: Vec<_> = (spellings.iter())
        .filter_map(|spelling| Candidate::find(text, *spelling, text.len()))
        .map(|candidate| {
            let sample = &text[..text.floor_char_boundary(candidate.start.at + SAMPLE)];
            (candidate.spelling, candidate.lex(sample, file).merit())
        })
        .collect();
    rivals.sort_by_key(|(_, merit)| Reverse(*merit));
    let best = rivals.first().filter(|(best, _)| *best != first.notation.spelling);
    let better = best.and_then(|(best, _)| Candidate::find(text, *best, text.len()));
    let mut reading = better.map_or(first, |better| better.lex(text, file).parse(text));
    let is_rival = |(spelling, merit): &(Spelling, Merit)| {
        spelling.is_reserved() != reading.notation.spelling.is_reserved()
            && 4 * merit.keywords >= rivals[0].1.keywords
    };
    // Keywords in a spelling that was overlooked would leave many marks unread.
    let strays = reading.lexed.lexemes.iter().filter(|it| it.token == Token::Invalid).count();
    let has_strange_text = 8 * strays > reading.lexed.keywords;
    if has_strange_text || reading.lexed.keywords < 3 || rivals.iter().any(is_rival) {
        say_what_was_assumed(&mut reading);
    }
    reading
}

fn earliest(text: &str, spellings: &[Spelling]) -> Option<Candidate> {
    spellings.iter().fold(None, |best: Option<Candidate>, spelling| {
        let before = best.as_ref().map_or(text.len(), |best| best.start.at);
        Candidate::find(text, *spelling, before).or(best)
    })
}

/// A spelling in which some ALGOL starts.
struct Candidate {
    spelling: Spelling,
    start: Start,
}

impl Candidate {
    fn find(text: &str, spelling: Spelling, before: usize) -> Option<Candidate> {
        let start = find_start(text, &Notation::alone(text, spelling), before)?;
        Some(Candidate { spelling, start })
    }

    fn lex(self, text: &str, file: FileId) -> Attempt {
        let notation =
            Notation { capitals: self.start.capitals, ..Notation::of(text, self.spelling) };
        let lexed = lex(text, file, &notation, &self.start);
        Attempt { notation, lexed }
    }
}

/// A file, lexed in one spelling.
struct Attempt {
    notation: Notation,
    lexed: Lexed,
}

/// How well a spelling suits a file, the weightiest reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    openers: usize,
    /// Ignoring case turns names such as `END` into keywords, which is no merit.
    respects_case: bool,
    keywords: usize,
}

impl Attempt {
    fn merit(&self) -> Merit {
        let respects_case = self.notation.spelling != Spelling::AnyCase;
        Merit { openers: self.lexed.openers, respects_case, keywords: self.lexed.keywords }
    }

    fn parse(self, text: &str) -> Reading {
        let Attempt { notation, mut lexed } = self;
        let unit = match limits::check(&lexed.lexemes) {
            Ok(()) => parser::parse(text, &mut lexed, &notation),
            Err(refusal) => {
                lexed.diagnostics = vec![refusal];
                Unit::Error
            }
        };
        let mut diagnostics = std::mem::take(&mut lexed.diagnostics);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        Reading { notation, lexed, unit, diagnostics }
    }
}

fn say_what_was_assumed(reading: &mut Reading) {
    let notation = &reading.notation;
    let first = reading.diagnostics.iter_mut().find(|it| it.severity == Severity::Error);
    if let Some(error) = first {
        error.help.push(format!(
            "keywords were taken to be spelled like {} (`--spelling={}`); \
             if they are not, name the spelling with `--spelling`",
            notation.describe(Token::Begin),
            notation.spelling.name(),
        ));
    }
}

fn no_program(text: &str, file: FileId, given: Option<Spelling>) -> Reading {
    let notation = Notation::alone(text, given.unwrap_or_default());
    let (begin, procedure) = (notation.describe(Token::Begin), notation.describe(Token::Procedure));
    let start = text.len() - text.trim_start().len();
    let start = if start == text.len() { 0 } else { start as u32 };
    let help = match given {
        Some(given) => {
            format!("`--spelling={}` was given; without it the spelling is detected", given.name())
        }
        None => "every spelling that `--spelling` can name was tried".to_owned(),
    };
    let error = Diagnostic::error(
        Span { file, start, end: start },
        format!("this file holds no program: there is no {begin} or {procedure} in it"),
    );
    Reading {
        notation,
        lexed: Lexed::default(),
        unit: Unit::Error,
        diagnostics: vec![error.help(help)],
    }
}
