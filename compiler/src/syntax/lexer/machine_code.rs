//! Bodies in the code of some historical machine, which are refused and skipped.

use super::Lexer;
use super::characters::{blanks, name_length, starts_name};
use super::keywords::{self, Keyword};
use crate::diagnostics::Diagnostic;
use crate::syntax::spelling::UNDERLINE;
use crate::syntax::token::Token;
use crate::syntax::vocabulary;

impl Lexer<'_> {
    /// On the GIER, `code` is followed by names and then by instructions.
    pub(super) fn starts_machine_code(&self, code: &Keyword) -> bool {
        let after = &self.rest()[code.length..];
        let next = &after[blanks(after)..];
        code.marked && next.starts_with(starts_name) && keywords::any(next, self.notation).is_none()
    }

    pub(super) fn machine_code(&mut self, length: usize) {
        let keyword = self.span(self.at..self.at + length);
        self.out.diagnostics.push(
            Diagnostic::error(keyword, "this is machine code for another computer")
                .label(keyword, "the machine code starts here")
                .help("rewrite it in ALGOL, or in C behind a heading whose body is `code`"),
        );
        let ends = |text: &str| {
            let word = |marking| keywords::marked_word(text, marking);
            let bare = || {
                let length = name_length(text, |_| false);
                self.notation.spelling.is_reserved().then(|| (text[..length].to_owned(), length))
            };
            let (letters, length) =
                self.notation.marks.iter().copied().find_map(word).or_else(bare)?;
            let is_end = |end: &&str| letters.eq_ignore_ascii_case(end);
            vocabulary::MACHINE_CODE_ENDS.iter().any(is_end).then_some(length)
        };
        let rest = self.rest();
        let end_at = |at: usize| {
            let in_word = rest[..at].ends_with(UNDERLINE);
            Some(at + ends(keywords::window(&rest[at..])).filter(|_| !in_word)?)
        };
        match keywords::places(rest).skip_while(|at| *at < length).find_map(end_at) {
            Some(length) => self.take(Token::MachineCode, length),
            None => self.abandon(),
        }
    }
}
