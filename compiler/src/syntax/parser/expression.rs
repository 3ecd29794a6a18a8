//! Expressions (Report, section 3).
//!
//! One operator-precedence grammar covers every type of expression. It accepts a little more than
//! the Report does, so that `a × -b` and its like get advice and not a bare refusal.

use chumsky::input::MapExtra;
use chumsky::pratt::{infix, left, prefix};
use chumsky::prelude::*;

use super::mistake::{Expected, Mistake, Slip};
use super::{Extra, Grammar, Rule, index_of, list, slip, token_that};
use crate::syntax::token::{Level, Token, level};
use crate::syntax::tree::{Expression, ExpressionKind, Operator};

type Context<'a, 'b> = MapExtra<'a, 'b, &'a [Token], Extra>;

impl<'a> Grammar<'a> {
    /// `<expression> ::= <arithmetic expression> | <Boolean expression> | <designational expression>`
    pub(super) fn expression(self) -> Rule<'a, Expression> {
        recursive(|expression| {
            let binary = |of: Level| {
                let operator =
                    chumsky::primitive::select(move |token, extra: &mut Context| match token {
                        Token::Binary(operator) if level(operator) == of => {
                            Some((operator, extra.span()))
                        }
                        _ => None,
                    });
                infix(left(of as u16), operator, move |left, operator, right, extra| {
                    self.binary(left, operator, right, extra)
                })
            };
            let unary = |of: Level, tokens: &'static [Token]| {
                let operator = token_that(move |token| tokens.contains(&token));
                // The operand of a sign is a term, so `-a + b` does not negate the sum.
                prefix(of as u16 + 1, operator, move |operator, operand, extra| {
                    self.unary(operator, operand, extra)
                })
            };
            self.primary(&expression.boxed()).pratt((
                binary(Level::Sum),
                binary(Level::Product),
                binary(Level::Relation),
                binary(Level::Power),
                binary(Level::And),
                binary(Level::Or),
                binary(Level::Implication),
                binary(Level::Equivalence),
                unary(
                    Level::Sum,
                    &[Token::Binary(Operator::Add), Token::Binary(Operator::Subtract)],
                ),
                unary(Level::Not, &[Token::Not]),
            ))
        })
        .boxed()
    }

    /// `<primary> ::= <unsigned number> | <variable> | <function designator> | ( <expression> )`
    /// (3.3.1), and the other things that an operand can start with.
    fn primary(self, expression: &Rule<'a, Expression>) -> Rule<'a, Expression> {
        enum Suffix {
            Subscripts(Vec<Expression>),
            Actuals(Vec<Expression>),
        }
        let suffix = subscripts(expression)
            .map(Suffix::Subscripts)
            .or(actuals(expression).map(Suffix::Actuals));
        let named = self.name().then(suffix.or_not()).map(|(name, suffix)| match suffix {
            Some(Suffix::Subscripts(subscripts)) => ExpressionKind::Subscripted(name, subscripts),
            Some(Suffix::Actuals(actuals)) if actuals.is_empty() => ExpressionKind::Error,
            Some(Suffix::Actuals(actuals)) => ExpressionKind::Call(name, actuals),
            None => ExpressionKind::Name(name),
        });
        let parenthesised =
            (expression.clone().delimited_by(just(Token::Open), just(Token::Close)))
                .map(|inner| ExpressionKind::Parenthesised(Box::new(inner)));
        let string = index_of(Token::String)
            .map(move |index| ExpressionKind::String(self.lexemes[index].text.clone()));
        choice((
            named,
            self.number(),
            parenthesised,
            conditional(expression),
            string,
            just(Token::True).to(ExpressionKind::Boolean(true)),
            just(Token::False).to(ExpressionKind::Boolean(false)),
        ))
        .labelled(Expected::Expression)
        .map_with(move |kind, extra| Expression { kind, span: self.span(extra.span()) })
        .boxed()
    }

    fn number(self) -> impl Parser<'a, &'a [Token], ExpressionKind, Extra> + Clone {
        index_of(Token::Number).validate(move |index, extra, emitter| {
            let text = &self.lexemes[index].text;
            let number = if text.contains(['.', 'e']) {
                let real = text.parse().ok().filter(|real: &f64| real.is_finite());
                real.map(ExpressionKind::Real).ok_or(Slip::RealTooLarge)
            } else {
                text.parse().map(ExpressionKind::Integer).or(Err(Slip::IntegerTooLarge))
            };
            number.unwrap_or_else(|slip| {
                emitter.emit(Mistake::Slip(slip, extra.span()));
                ExpressionKind::Error
            })
        })
    }

    fn binary(
        self,
        left: Expression,
        (operator, place): (Operator, SimpleSpan),
        right: Expression,
        extra: &mut Context<'a, '_>,
    ) -> Expression {
        let span = left.span.to(right.span);
        if level(operator) == Level::Relation
            && matches!(left.kind, ExpressionKind::Binary(inner, ..) if level(inner) == Level::Relation)
        {
            extra.emit(Mistake::Slip(Slip::ChainedRelation, place));
            return Expression { kind: ExpressionKind::Error, span };
        }
        self.check_operand(level(operator), place.end, extra);
        let kind =
            ExpressionKind::Binary(operator, self.span(place), Box::new(left), Box::new(right));
        Expression { kind, span }
    }

    fn unary(
        self,
        operator: Token,
        operand: Expression,
        extra: &mut Context<'a, '_>,
    ) -> Expression {
        let (kind, level): (fn(_) -> _, _) = match operator {
            Token::Not => (ExpressionKind::Not, Level::Not),
            Token::Binary(Operator::Add) => (ExpressionKind::Plus, Level::Sum),
            _ => (ExpressionKind::Negate, Level::Sum),
        };
        let range = extra.span();
        self.check_operand(level, range.start + 1, extra);
        Expression { kind: kind(Box::new(operand)), span: self.span(range) }
    }

    /// Refuses an operand, starting at the lexeme `first`, that needs brackets after an operator.
    fn check_operand(self, operator: Level, first: usize, extra: &mut Context<'a, '_>) {
        let slip = match self.lexemes[first].token {
            Token::If => Slip::BareConditional,
            Token::Binary(_) if operator >= Level::Sum => Slip::BareSign,
            Token::Not if operator == Level::Not => Slip::BareSign,
            _ => return,
        };
        extra.emit(Mistake::Slip(slip, (first..first + 1).into()));
    }
}

/// `<if clause> <simple expression> else <expression>` (3.3.1, 3.4.1, 3.5.1)
fn conditional<'a>(expression: &Rule<'a, Expression>) -> Rule<'a, ExpressionKind> {
    let simple = expression.clone().validate(|arm, extra, emitter| {
        if matches!(arm.kind, ExpressionKind::Conditional(..)) {
            emitter.emit(Mistake::Slip(Slip::BareConditional, extra.span()));
        }
        arm
    });
    just(Token::If)
        .ignore_then(expression.clone())
        .then_ignore(just(Token::Then))
        .then(simple)
        .then_ignore(just(Token::Else))
        .then(expression.clone())
        .map(|((condition, yes), no)| {
            ExpressionKind::Conditional(Box::new(condition), Box::new(yes), Box::new(no))
        })
        .boxed()
}

/// `[ <subscript list> ]` (3.1.1)
pub(super) fn subscripts<'a>(expression: &Rule<'a, Expression>) -> Rule<'a, Vec<Expression>> {
    let open = token_that(|token| token == Token::OpenSquare);
    list(expression.clone()).delimited_by(open, just(Token::CloseSquare)).boxed()
}

/// `( <actual parameter list> )` (3.2.1). The lexer has made every delimiter a comma.
pub(super) fn actuals<'a>(expression: &Rule<'a, Expression>) -> Rule<'a, Vec<Expression>> {
    let open = token_that(|token| token == Token::Open);
    let none = slip(Slip::EmptyActuals, open.then(token_that(|token| token == Token::Close)));
    (list(expression.clone()).delimited_by(open, just(Token::Close)))
        .or(none.to(Vec::new()))
        .boxed()
}
