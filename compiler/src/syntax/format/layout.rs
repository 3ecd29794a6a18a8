//! Which pieces start a line, and how far in.

use super::lines::{WIDTH, margin};
use super::pieces::{Kind, Piece, width};
use crate::source::Span;
use crate::syntax::token::Token;
use crate::syntax::tree::{Block, Body, Declaration, Procedure, Statement, StatementKind, Unit};

/// Gives a level to each piece that must start a line.
pub(super) fn start_lines(unit: &Unit, pieces: &mut [Piece]) {
    let mut total = 0;
    let totals = pieces.iter().map(|piece| {
        let before = total;
        total += match piece.kind {
            Kind::Token(Token::Begin | Token::Colon) | Kind::Comment | Kind::Verbatim => WIDTH + 1,
            Kind::Token(_) => width(&piece.text) + usize::from(piece.spaced),
        };
        before
    });
    let mut widths: Vec<usize> = totals.collect();
    widths.push(total);
    let mut layout = Layout { pieces, widths };
    match unit {
        Unit::Program(program) => layout.statement(program, 0),
        Unit::Procedures(procedures) => procedures.iter().for_each(|it| layout.procedure(it, 0)),
        Unit::Error => {}
    }
    place_remarks(layout.pieces);
}

struct Layout<'a> {
    pieces: &'a mut [Piece],
    /// The width of all pieces before each, where one that needs its own line counts as too wide.
    widths: Vec<usize>,
}

impl Layout<'_> {
    fn statement(&mut self, statement: &Statement, level: usize) {
        for label in &statement.labels {
            self.start_line(self.index(label.span.start), level.saturating_sub(1));
        }
        if !matches!(statement.kind, StatementKind::Dummy) {
            self.start_line(self.index(statement.span.start), level);
            self.inside(statement, level);
        }
    }

    fn inside(&mut self, statement: &Statement, level: usize) {
        match &statement.kind {
            StatementKind::Block(block) => self.block(block, level),
            _ if self.fits(statement.span, level) => {}
            StatementKind::Conditional(..) => self.conditional(statement, level),
            StatementKind::For(repetition) => self.dependent(&repetition.body, level),
            _ => {}
        }
    }

    /// A chain of `else if`s stays at one level.
    fn conditional(&mut self, mut statement: &Statement, level: usize) {
        while let StatementKind::Conditional(_, yes, no) = &statement.kind {
            self.dependent(yes, level);
            let Some(no) = no else { return };
            self.start_line(self.next_token(yes.span.end), level);
            if !no.labels.is_empty() || !matches!(no.kind, StatementKind::Conditional(..)) {
                return self.dependent(no, level);
            }
            statement = no;
        }
    }

    /// The statement after `then`, `else`, `do` or a heading.
    fn dependent(&mut self, statement: &Statement, level: usize) {
        let is_block = matches!(statement.kind, StatementKind::Block(_));
        self.statement(statement, level + usize::from(!is_block));
    }

    fn block(&mut self, block: &Block, level: usize) {
        let (first, last) = (self.index(block.span.start), self.last_token(block.span.end));
        // Procedures before a program have no `begin` and `end` around them.
        let is_written = self.pieces[first].kind == Kind::Token(Token::Begin);
        let inner = level + usize::from(is_written);
        for declaration in &block.declarations {
            let name = match declaration {
                Declaration::Procedure(procedure) => {
                    self.procedure(procedure, inner);
                    continue;
                }
                Declaration::Variables { names, .. } | Declaration::Error(names) => &names[0],
                Declaration::Arrays { segments, .. } => &segments[0].names[0],
                Declaration::Switch { name, .. } => name,
            };
            self.start_line(self.declarators_before(name.span.start), inner);
        }
        block.statements.iter().for_each(|statement| self.statement(statement, inner));
        if is_written {
            self.start_line(last, level);
        }
    }

    fn procedure(&mut self, procedure: &Procedure, level: usize) {
        let first = self.index(procedure.heading.start);
        if procedure.number.is_some()
            && let Some(code) = self.previous(first, |kind| kind == Kind::Token(Token::Code))
        {
            self.start_line(code, level);
        }
        self.start_line(first, level);
        if let Some(value) = procedure.values.first() {
            let is_value = |kind| kind == Kind::Token(Token::Value);
            let keyword = self.previous(self.index(value.span.start), is_value);
            self.start_line(keyword.unwrap_or(first), level + 1);
        }
        for specification in &procedure.specifications {
            self.start_line(self.index(specification.span.start), level + 1);
        }
        match &procedure.body {
            Body::Statement(body) => self.dependent(body, level),
            Body::Code { span, .. } => self.start_line(self.index(span.start), level + 1),
        }
    }

    fn fits(&self, span: Span, level: usize) -> bool {
        let (first, after) = (self.index(span.start), self.index(span.end));
        let space = usize::from(self.pieces[first].spaced);
        margin(level) + self.widths[after] - self.widths[first] - space < WIDTH
    }

    fn start_line(&mut self, index: usize, level: usize) {
        self.pieces[index].level = Some(level);
    }

    /// The first piece at or after an offset of the original.
    fn index(&self, offset: u32) -> usize {
        self.pieces.partition_point(|piece| piece.start < offset as usize)
    }

    fn next_token(&self, offset: u32) -> usize {
        let first = self.index(offset);
        let is_token = |piece: &Piece| matches!(piece.kind, Kind::Token(_));
        first + self.pieces[first..].iter().position(is_token).unwrap_or(0)
    }

    fn last_token(&self, offset: u32) -> usize {
        self.previous(self.index(offset), |kind| matches!(kind, Kind::Token(_))).unwrap_or(0)
    }

    fn previous(&self, before: usize, wanted: impl Fn(Kind) -> bool) -> Option<usize> {
        self.pieces[..before].iter().rposition(|piece| wanted(piece.kind))
    }

    /// The first keyword of the declaration whose first name is at `offset`.
    fn declarators_before(&self, offset: u32) -> usize {
        let precedes = |kind| matches!(kind, Kind::Token(Token::Semicolon | Token::Begin));
        let before = self.previous(self.index(offset), precedes).unwrap_or(0);
        self.next_token(self.pieces[before].start as u32 + 1)
    }
}

/// A comment stays at the end of a line if it was there, and otherwise goes with what follows it.
fn place_remarks(pieces: &mut [Piece]) {
    let (mut level, mut after_comment) = (0, false);
    for piece in pieces.iter_mut() {
        match piece.kind {
            Kind::Token(Token::Eop) => piece.level = Some(0),
            Kind::Token(Token::Semicolon) => {}
            Kind::Token(_) if after_comment => piece.level = piece.level.or(Some(level + 1)),
            _ => {}
        }
        level = piece.level.unwrap_or(level);
        after_comment = piece.kind == Kind::Comment;
    }
    let mut next_level = 0;
    for piece in pieces.iter_mut().rev() {
        match (piece.kind, piece.level) {
            (Kind::Token(Token::End), Some(level)) => next_level = level + 1,
            (Kind::Token(_), Some(level)) => next_level = level,
            (Kind::Comment, _) if piece.line_ends > 0 || piece.text.contains('\n') => {
                piece.level = Some(next_level);
            }
            (Kind::Verbatim, _) if piece.line_ends > 0 && piece.spaced => piece.level = Some(0),
            _ => {}
        }
    }
}
