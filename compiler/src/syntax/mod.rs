//! From text to syntax trees: spellings, the lexer and the parser.

pub mod tree;

use clap::ValueEnum;

use crate::diagnostics::Diagnostic;
use crate::source::{FileId, Sources, Span};

/// A way of writing keywords.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, ValueEnum)]
pub enum Spelling {
    /// begin
    #[default]
    Plain,
    /// 'BEGIN' or 'begin'
    Quoted,
    /// Each letter underlined by U+0332
    Underlined,
}

/// How one file is spelled.
#[derive(Clone, Debug, Default)]
pub struct Notation {}

impl Notation {
    /// Keywords in the plain spelling, such as `real array`, as the file would spell them.
    pub fn spell(&self, phrase: &str) -> String {
        phrase.to_owned()
    }
}

/// Parses a file, in the spelling given or else in the one that it shows.
pub fn parse(
    _sources: &Sources,
    file: FileId,
    _spelling: Option<Spelling>,
) -> (tree::File, Vec<Diagnostic>) {
    let tree = tree::File {
        unit: tree::Unit::Error,
        notation: Notation::default(),
        libraries: Vec::new(),
    };
    (tree, vec![Diagnostic::error(Span { file, start: 0, end: 0 }, "nothing can be parsed yet")])
}
