//! Statements (Report, section 4).

use super::Lowering;
use crate::typing::tree::{Expression, Statement, StatementKind, Type, Variable};

impl<'a> Lowering<'a> {
    pub(super) fn statement(&mut self, statement: &'a Statement) {
        statement.labels.iter().for_each(|&label| self.place_label(label));
        self.at(statement.span);
        match &statement.kind {
            StatementKind::Dummy => {}
            StatementKind::Compound(inner) => inner.iter().for_each(|each| self.statement(each)),
            StatementKind::Block(block) => self.block(block),
            StatementKind::Assignment(left_parts, value) => self.assignment(left_parts, value),
            StatementKind::Goto(target) => self.goto(target),
            StatementKind::Conditional(condition, then, otherwise) => {
                let condition = self.evaluate(condition, Type::Boolean);
                self.choose(condition, |this, truth| {
                    let arm = if truth { Some(then) } else { otherwise.as_ref() };
                    arm.into_iter().for_each(|arm| this.statement(arm));
                    []
                });
            }
            StatementKind::For(statement) => self.for_statement(statement),
            StatementKind::Call(call) => self.procedure_statement(call),
        }
    }

    pub(super) fn assignment(&mut self, left_parts: &'a [Variable], expression: &'a Expression) {
        let locations: Vec<_> = left_parts.iter().map(|left_part| self.locate(left_part)).collect();
        let value = self.expression(expression);
        self.at(expression.span);
        locations.iter().for_each(|location| self.assign(location, value));
    }
}
