//! Declarations (Report, section 5).

use chumsky::prelude::*;

use super::mistake::{Mistake, Slip};
use super::statement::becomes;
use super::{Extra, Grammar, Rule, boundary, list, skip_to, slip, token_that};
use crate::syntax::token::Token;
use crate::syntax::tree::{
    ArraySegment, Body, Declaration, Expression, Name, Procedure, Scalar, Specification, Specifier,
    Statement,
};

/// What stands between two semicolons of a procedure heading.
#[derive(Clone)]
enum Part {
    Values(Vec<Name>, SimpleSpan),
    Specification(Specification),
    Error,
}

impl<'a> Grammar<'a> {
    /// `<declaration> ::= <type declaration> | <array declaration> | <switch declaration>
    /// | <procedure declaration>`. It fails only where no declaration starts.
    pub(super) fn declaration(
        self,
        expression: &Rule<'a, Expression>,
        statement: &Rule<'a, Statement>,
    ) -> Rule<'a, Declaration> {
        let own = just(Token::Own).to_span().map(move |range| self.span(range)).or_not();
        let variables = (own.then(scalar()).then(self.names()))
            .map(|((own, ty), names)| Declaration::Variables { own, ty, names });
        let arrays = (own.then(scalar().or_not()).then_ignore(token_that(|it| it == Token::Array)))
            .then(list(self.array_segment(expression)))
            .map(|((own, ty), segments)| Declaration::Arrays {
                own,
                ty: ty.unwrap_or(Scalar::Real),
                segments,
            });
        let switch = (just(Token::Switch).ignore_then(self.name()).then_ignore(becomes()))
            .then(list(expression.clone()))
            .map(|(name, elements)| Declaration::Switch { name, elements });
        let skipped =
            skip_to(Token::Semicolon).map(move |range| Declaration::Error(self.names_among(range)));
        let simple = choice((variables, arrays, switch))
            .then_ignore(boundary())
            .recover_with(via_parser(skipped));
        let starts = token_that(Token::starts_declaration).rewind();
        starts.ignore_then(self.procedure(statement).or(simple)).boxed()
    }

    /// `<array segment> ::= <array identifier> , … [ <bound pair list> ]` (5.2.1)
    fn array_segment(self, expression: &Rule<'a, Expression>) -> Rule<'a, ArraySegment> {
        let pair = expression.clone().then_ignore(just(Token::Colon)).then(expression.clone());
        let bounds = list(pair).delimited_by(just(Token::OpenSquare), just(Token::CloseSquare));
        self.names().then(bounds).map(|(names, bounds)| ArraySegment { names, bounds }).boxed()
    }

    /// The names that a faulty declaration may have been meant to declare.
    fn names_among(self, range: SimpleSpan) -> Vec<Name> {
        let mut brackets = 0;
        let mut is_declared = |index: &usize| {
            match self.lexemes[*index].token {
                Token::Open | Token::OpenSquare => brackets += 1,
                Token::Close | Token::CloseSquare => brackets -= 1,
                _ => {}
            }
            brackets <= 0 && self.lexemes[*index].token == Token::Name
        };
        let before_value = |index: &usize| {
            self.lexemes[range.start].token != Token::Switch
                || self.lexemes[*index].token != Token::Becomes
        };
        let indices = range.into_range().take_while(before_value).filter(|it| is_declared(it));
        indices.map(|index| self.name_at(index)).collect()
    }

    /// `<procedure declaration> ::= [<type>] procedure <procedure heading> <procedure body>`
    /// (5.4.1). It never fails once it has seen `procedure`.
    pub(super) fn procedure(self, statement: &Rule<'a, Statement>) -> Rule<'a, Declaration> {
        let formals = self.names().delimited_by(just(Token::Open), just(Token::Close));
        let skipped = skip_to(Token::Semicolon)
            .then_ignore(just(Token::Semicolon).or_not())
            .map(move |range| Err(self.names_among(range).into_iter().take(1).collect()));
        let signature = (self.name().then(formals.or_not()).then_ignore(semicolon()))
            .map(Ok)
            .recover_with(via_parser(skipped));
        let heading = (scalar().or_not().then_ignore(token_that(|it| it == Token::Procedure)))
            .then(signature)
            .then(self.parts())
            .map_with(move |heading, extra| (heading, self.span(extra.span())));
        let code = (token_that(|token| token == Token::Code))
            .ignore_then(self.code_number().or_not())
            .map_with(move |number, extra| Body::Code { number, span: self.span(extra.span()) });
        (heading.then(code.or(statement.clone().map(Body::Statement))))
            .map(|((((ty, signature), parts), heading), body)| {
                let (name, formals) = match signature {
                    Ok((name, formals)) => (name, formals.unwrap_or_default()),
                    Err(names) => return Declaration::Error(names),
                };
                let (mut values, mut specifications) = (Vec::new(), Vec::new());
                for part in parts {
                    match part {
                        Part::Values(names, _) => values.extend(names),
                        Part::Specification(specification) => specifications.push(specification),
                        Part::Error => return Declaration::Error(vec![name]),
                    }
                }
                let number = None;
                let procedure =
                    Procedure { ty, name, formals, values, specifications, body, number, heading };
                Declaration::Procedure(Box::new(procedure))
            })
            .boxed()
    }

    /// `<value part> <specification part>` (5.4.1)
    fn parts(self) -> Rule<'a, Vec<Part>> {
        let specifier = choice((
            scalar().or_not().then_ignore(just(Token::Array)).map(Specifier::Array),
            scalar().or_not().then_ignore(just(Token::Procedure)).map(Specifier::Procedure),
            scalar().map(Specifier::Simple),
            just(Token::Label).to(Specifier::Label),
            just(Token::Switch).to(Specifier::Switch),
            just(Token::StringSpecifier).to(Specifier::String),
        ));
        let specification = (specifier.map_with(move |it, extra| (it, self.span(extra.span()))))
            .then(self.names())
            .map(|((specifier, span), names)| Specification { specifier, names, span });
        let values = (just(Token::Value).to_span().then(self.names()))
            .map(|(place, names)| Part::Values(names, place));
        let skipped = skip_to(Token::Semicolon).then(just(Token::Semicolon).or_not());
        let part = (values.or(specification.map(Part::Specification)))
            .then_ignore(semicolon())
            .recover_with(via_parser(skipped.to(Part::Error)));
        (token_that(starts_part).rewind().ignore_then(part).repeated().collect::<Vec<_>>())
            .validate(|parts, _, emitter| {
                for part in parts.iter().skip(1) {
                    if let Part::Values(_, place) = part {
                        emitter.emit(Mistake::Slip(Slip::LateValuePart, *place));
                    }
                }
                parts
            })
            .boxed()
    }
}

fn starts_part(token: Token) -> bool {
    token.starts_declaration()
        || matches!(token, Token::Value | Token::Label | Token::StringSpecifier)
}

/// `<type> ::= real | integer | Boolean` (5.1.1)
fn scalar<'a>() -> impl Parser<'a, &'a [Token], Scalar, Extra> + Copy {
    select! { Token::Type(scalar) => scalar }
}

/// The `;` after a part of a heading.
fn semicolon<'a>() -> impl Parser<'a, &'a [Token], Token, Extra> + Clone {
    let goes_on = |token: Token| starts_part(token) || token.starts_statement();
    just(Token::Semicolon).or(slip(Slip::MissingSemicolon, token_that(goes_on).rewind()))
}
