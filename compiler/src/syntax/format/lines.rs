//! Writing the pieces, and breaking lines that are too long.

use super::pieces::{Kind, Piece, width};
use crate::syntax::token::{Token, level};

/// The columns that a line may fill.
pub(super) const WIDTH: usize = 100;

/// The columns of one level of indentation.
pub(super) const INDENT: usize = 2;

/// The columns before a line. Very deep ones go no further in, so that they keep some room.
pub(super) fn margin(level: usize) -> usize {
    (level * INDENT).min(WIDTH * 3 / 5)
}

pub(super) fn write(pieces: &[Piece]) -> String {
    let mut out = String::new();
    for line in pieces.chunk_by(|_, next| next.level.is_none()) {
        if line[0].line_ends > 1 && !out.is_empty() {
            out.push('\n');
        }
        let first_margin = margin(line[0].level.unwrap_or(0));
        let (mut rest, mut margin) = (line, first_margin);
        while !rest.is_empty() {
            let (head, tail) = rest.split_at(fitting(rest, margin));
            write_line(head, margin, &mut out);
            (rest, margin) = (tail, first_margin + 2 * INDENT);
        }
    }
    out
}

fn write_line(pieces: &[Piece], margin: usize, out: &mut String) {
    let margin = " ".repeat(margin);
    out.push_str(&margin);
    for (index, piece) in pieces.iter().enumerate() {
        if piece.spaced && index > 0 {
            out.push(' ');
        }
        for (number, line) in piece.text.split('\n').enumerate() {
            if number > 0 {
                out.push('\n');
                if piece.kind == Kind::Comment && !line.is_empty() {
                    out.push_str(&margin);
                }
            }
            out.push_str(line);
        }
    }
    out.push('\n');
}

/// How many of `pieces` go on one line: all, or those before the loosest joint that leaves the
/// line reasonably full. Remarks never cause a break.
fn fitting(pieces: &[Piece], margin: usize) -> usize {
    let (mut column, mut depth) = (margin, 0);
    let mut best = None;
    for (index, piece) in pieces.iter().enumerate() {
        let Kind::Token(token) = piece.kind else { continue };
        if index > 0 && piece.spaced && token != Token::Semicolon {
            let is_short = column < margin + (WIDTH - margin) / 3;
            let cost = (is_short, depth, tightness(pieces[index - 1].kind, token));
            best = best.filter(|(least, _)| *least < cost).or(Some((cost, index)));
            column += 1;
        }
        column += width(&piece.text);
        if let Some((_, index)) = best.filter(|_| column > WIDTH) {
            return index;
        }
        match token {
            Token::Open | Token::OpenSquare => depth += 1,
            Token::Close | Token::CloseSquare => depth -= 1,
            _ => {}
        }
    }
    pieces.len()
}

/// How unwilling the symbols are to be parted.
fn tightness(before: Kind, after: Token) -> u8 {
    match after {
        Token::Else => 0,
        _ if before == Kind::Token(Token::Comma) => 0,
        Token::Step | Token::Until | Token::While => 1,
        _ if before == Kind::Token(Token::Then) => 1,
        Token::Binary(operator) => 1 + level(operator) as u8,
        _ => u8::MAX,
    }
}
