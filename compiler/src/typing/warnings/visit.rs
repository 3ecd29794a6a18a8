//! A walk over the typed tree in the order of the text.
//!
//! Each method of [`Visitor`] by default calls the function of the same name, which visits the
//! parts of its phrase.

use crate::typing::tree::{
    Actual, Block, Body, Call, Declaration, Expression, ExpressionKind, ForElement, Procedure,
    Statement, StatementKind, Variable,
};

pub(super) trait Visitor<'p>: Sized {
    fn block(&mut self, phrase: &'p Block) {
        phrase.declarations.iter().for_each(|declaration| self.declaration(declaration));
        phrase.statements.iter().for_each(|statement| self.statement(statement));
    }

    fn declaration(&mut self, phrase: &'p Declaration) {
        declaration(self, phrase);
    }

    fn procedure(&mut self, phrase: &'p Procedure) {
        procedure(self, phrase);
    }

    fn statement(&mut self, phrase: &'p Statement) {
        statement(self, phrase);
    }

    fn expression(&mut self, phrase: &'p Expression) {
        expression(self, phrase);
    }

    fn variable(&mut self, phrase: &'p Variable) {
        phrase.subscripts.iter().for_each(|subscript| self.expression(subscript));
    }

    fn call(&mut self, phrase: &'p Call) {
        for actual in &phrase.actuals {
            if let Actual::Expression(value) = actual {
                self.expression(value);
            }
        }
    }
}

pub(super) fn declaration<'p>(visitor: &mut impl Visitor<'p>, phrase: &'p Declaration) {
    match phrase {
        Declaration::Variable(_) => {}
        Declaration::Arrays(segment) => {
            for (lower, upper) in &segment.bounds {
                visitor.expression(lower);
                visitor.expression(upper);
            }
        }
        Declaration::Switch(switch) => {
            switch.elements.iter().for_each(|element| visitor.expression(element));
        }
        Declaration::Procedure(procedure) => visitor.procedure(procedure),
    }
}

pub(super) fn procedure<'p>(visitor: &mut impl Visitor<'p>, phrase: &'p Procedure) {
    if let Body::Block(body) = &phrase.body {
        visitor.block(body);
    }
}

pub(super) fn statement<'p>(visitor: &mut impl Visitor<'p>, phrase: &'p Statement) {
    match &phrase.kind {
        StatementKind::Dummy => {}
        StatementKind::Compound(statements) => {
            statements.iter().for_each(|statement| visitor.statement(statement));
        }
        StatementKind::Block(block) => visitor.block(block),
        StatementKind::Assignment(left_parts, value) => {
            left_parts.iter().for_each(|part| visitor.variable(part));
            visitor.expression(value);
        }
        StatementKind::Goto(target) => visitor.expression(target),
        StatementKind::Conditional(condition, then, otherwise) => {
            visitor.expression(condition);
            visitor.statement(then);
            otherwise.iter().for_each(|statement| visitor.statement(statement));
        }
        StatementKind::For(repeated) => {
            visitor.variable(&repeated.variable);
            repeated.elements.iter().flat_map(parts).for_each(|part| visitor.expression(part));
            visitor.block(&repeated.body);
        }
        StatementKind::Call(call) => visitor.call(call),
    }
}

/// The expressions of a for list element.
pub(super) fn parts(element: &ForElement) -> Vec<&Expression> {
    match element {
        ForElement::Single(value) => vec![value],
        ForElement::StepUntil(first, step, limit) => vec![first, step, limit],
        ForElement::While(value, condition) => vec![value, condition],
    }
}

pub(super) fn expression<'p>(visitor: &mut impl Visitor<'p>, phrase: &'p Expression) {
    match &phrase.kind {
        ExpressionKind::Integer(_)
        | ExpressionKind::Real(_)
        | ExpressionKind::Boolean(_)
        | ExpressionKind::IntegerOrLabel(..)
        | ExpressionKind::Label(_) => {}
        ExpressionKind::Variable(variable) => visitor.variable(variable),
        ExpressionKind::Call(call) => visitor.call(call),
        ExpressionKind::SwitchDesignator(_, inner)
        | ExpressionKind::Group(inner)
        | ExpressionKind::Negate(inner)
        | ExpressionKind::Not(inner) => visitor.expression(inner),
        ExpressionKind::Binary(_, _, left, right) => {
            visitor.expression(left);
            visitor.expression(right);
        }
        ExpressionKind::Conditional(condition, then, otherwise) => {
            [condition, then, otherwise].into_iter().for_each(|part| visitor.expression(part));
        }
    }
}
