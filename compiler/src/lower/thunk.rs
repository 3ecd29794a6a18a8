//! Thunks: the closures for actuals that are called by name (Report, section 4.7.3.2).
//!
//! A variable gets three functions, so that a left part is located before the right side is
//! evaluated, and yet no variable's address is ever taken.

use super::actual::Argument;
use super::emit::{Heading, Origin};
use super::value::{Typed, is_dynamic, tag_of};
use super::variable::Location;
use super::{Binding, Lowering};
use crate::abi::{class, entry, flag};
use crate::ir::{self, FunctionId, Purpose, Table, Terminator, Value};
use crate::source::Span;
use crate::typing::tree::{Expression, ExpressionKind, Type};

impl<'a> Lowering<'a> {
    /// A closure that yields `ty`, for an expression or a name formal.
    pub(super) fn thunk(&mut self, actual: Argument<'a>, ty: Type, may_be_assigned: bool) -> Value {
        let (span, origin, is_variable) = match actual {
            Argument::Expression(expression) => {
                let is_variable = matches!(expression.kind, ExpressionKind::Variable(_));
                (expression.span, self.cursor().origin, is_variable)
            }
            // It only converts, so its faults are those of the place that uses it.
            _ => (self.span(), self.made_up(), true),
        };
        let mut table = Table { class: class::EXPRESSION, ty: tag_of(ty), ..Table::default() };
        let evaluate =
            self.thunk_entry("evaluate", span, origin, 0, |this, _| this.yielded(actual, ty));
        table.entries[entry::EVALUATE] = Some(evaluate);
        if is_variable && may_be_assigned && ty != Type::Label {
            table.flags |= flag::VARIABLE;
            let locate =
                self.thunk_entry("locate", span, origin, 0, |this, _| this.locate_actual(actual));
            let assign = self.thunk_entry("assign", span, self.made_up(), 2, |this, words| {
                this.assign_actual(actual, ty, words[0], words[1]);
                this.word(0)
            });
            (table.entries[entry::LOCATE], table.entries[entry::ASSIGN]) =
                (Some(locate), Some(assign));
        }
        if ty != Type::Label && matches!(actual, Argument::Expression(e) if is_also_label(e)) {
            table.flags |= flag::ALSO_LABEL;
            let label = self
                .thunk_entry("label", span, origin, 0, |this, _| this.yielded(actual, Type::Label));
            table.entries[entry::LABEL] = Some(label);
        }
        let table = self.module.tables.push(table);
        self.closure(table)
    }

    fn thunk_entry(
        &mut self,
        role: &str,
        span: Span,
        origin: Origin,
        parameters: usize,
        write: impl FnOnce(&mut Self, &[Value]) -> Value,
    ) -> FunctionId {
        let owner = origin.procedure.map_or("program", |name| &self.module.texts[name]);
        let name = format!("{owner}.{role}");
        let heading = Heading { name: &name, purpose: Purpose::Thunk, span };
        let id = self.declare_function(
            heading,
            origin,
            &vec![ir::Type::Word; parameters],
            ir::Type::Word,
        );
        self.inside(id, origin, |this, words| {
            let word = write(this, words);
            this.terminate(Terminator::Return(Some(word)));
        });
        id
    }

    fn yielded(&mut self, actual: Argument<'a>, ty: Type) -> Value {
        let value = match actual {
            Argument::Expression(expression) if is_dynamic(ty) => {
                let value = self.expression(expression);
                return self.encode_tagged(value);
            }
            Argument::Expression(expression) => self.evaluate(expression, ty),
            Argument::Formal(formal) => self.read_name_as(formal, ty),
            Argument::Name(_) | Argument::String(_) => unreachable!("it has a record of its own"),
        };
        self.encode(Typed::Static(ty, value))
    }

    fn locate_actual(&mut self, actual: Argument<'a>) -> Value {
        let location = match actual {
            Argument::Expression(Expression {
                kind: ExpressionKind::Variable(variable), ..
            }) => self.locate(variable),
            Argument::Formal(formal) => self.locate_name(formal),
            _ => unreachable!("a variable"),
        };
        match location {
            Location::Cell(_) => self.word(0),
            Location::Element(element) => element.index,
            Location::Name(_, located) => located,
        }
    }

    fn assign_actual(&mut self, actual: Argument<'a>, ty: Type, located: Value, word: Value) {
        let value = if is_dynamic(ty) {
            let variable = self.tag_variable();
            Typed::Dynamic { tag: self.load(variable), word }
        } else {
            self.decode(word, ty)
        };
        let location = match actual {
            Argument::Expression(Expression {
                kind: ExpressionKind::Variable(variable), ..
            }) => match self.bindings[variable.entity] {
                Binding::Cell(cell) => Location::Cell(cell),
                _ => Location::Element(self.located_element(variable.entity, located)),
            },
            Argument::Formal(formal) => Location::Name(formal, located),
            _ => unreachable!("a variable"),
        };
        self.assign(&location, value);
    }
}

/// Whether every value that `expression` may have is, or may be, an integer that also names a label.
fn is_also_label(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::IntegerOrLabel(..) => true,
        ExpressionKind::Variable(formal) => {
            expression.ty == Type::Unknown && formal.subscripts.is_empty()
        }
        ExpressionKind::Group(inner) => is_also_label(inner),
        ExpressionKind::Conditional(_, then, otherwise) => {
            is_also_label(then) && is_also_label(otherwise)
        }
        _ => false,
    }
}
