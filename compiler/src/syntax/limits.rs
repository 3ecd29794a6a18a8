//! The limits that bound the depth of a syntax tree, so that every later phase may recurse.

use super::token::{Lexeme, Token};
use crate::diagnostics::Diagnostic;

/// How many blocks, brackets, conditions and `for` clauses may enclose a symbol.
const NESTING: usize = 5_000;

/// How many operators an expression may have, with those of the expressions around it.
const OPERATORS: usize = 50_000;

/// After this many errors a file is not worth reading on.
pub(super) const ERRORS: usize = 1_000;

/// An upper bound on the depth of the tree at some symbol.
#[derive(Clone, Copy, Default)]
struct Depth {
    nesting: usize,
    operators: usize,
}

/// Refuses a program whose tree could be too deep, before the parser recurses into it.
pub(super) fn check(lexemes: &[Lexeme]) -> Result<(), Diagnostic> {
    // Each open bracket, with the depth just inside it.
    let mut open: Vec<(Token, Depth)> = Vec::new();
    let mut depth = Depth::default();
    for (index, lexeme) in lexemes.iter().enumerate() {
        let inside = |open: &[(Token, Depth)]| open.last().map(|last| last.1).unwrap_or_default();
        let mut outside = depth;
        match lexeme.token {
            Token::Begin | Token::Open | Token::OpenSquare => {
                depth.nesting += 1;
                open.push((lexeme.token, depth));
            }
            Token::If | Token::For | Token::Not => depth.nesting += 1,
            Token::Binary(_) if index > 0 && lexemes[index - 1].token.ends_operand() => {
                depth.operators += 1;
            }
            Token::Binary(_)
                if index > 0 && matches!(lexemes[index - 1].token, Token::Binary(_)) =>
            {
                depth.nesting += usize::from(!lexemes[index - 1].token.is_relation());
            }
            Token::Comma => depth.operators = inside(&open).operators,
            Token::Close | Token::CloseSquare | Token::End | Token::Semicolon => {
                let closes_statement = matches!(lexeme.token, Token::End | Token::Semicolon);
                while closes_statement && open.pop_if(|last| last.0 != Token::Begin).is_some() {}
                let closes = |last: &mut (Token, Depth)| match lexeme.token {
                    Token::Close => last.0 == Token::Open,
                    Token::CloseSquare => last.0 == Token::OpenSquare,
                    token => token == Token::End,
                };
                if let Some((_, inner)) = open.pop_if(closes) {
                    outside = Depth { nesting: inner.nesting - 1, ..inner };
                } else if lexeme.token == Token::Semicolon
                    // The parser reads on through the slip `; else`.
                    && lexemes.get(index + 1).is_none_or(|next| next.token != Token::Else)
                {
                    outside = inside(&open);
                }
                depth = outside;
            }
            _ => {}
        }
        refuse_beyond_limits(depth, lexeme)?;
    }
    Ok(())
}

fn refuse_beyond_limits(depth: Depth, lexeme: &Lexeme) -> Result<(), Diagnostic> {
    let message = if depth.nesting > NESTING {
        format!("the program is nested too deeply: the limit is {NESTING} levels")
    } else if depth.operators > OPERATORS {
        format!("this expression is too long: the limit is {OPERATORS} operators")
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(lexeme.span, message))
}
