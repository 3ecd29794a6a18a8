//! What is handed over for each actual parameter (Report, section 4.7.5).

use super::value::{described, other_arithmetic, tag_of};
use super::variable::NameFormal;
use super::{Binding, Lowering};
use crate::abi::{class, flag, tag};
use crate::ir::{self, Logic, Op, Shape, Table, Value};
use crate::options::Standard;
use crate::typing::tree::{
    Actual, EntityId, Expression, ExpressionKind, Role, Scalar, Specifier, Type,
};

/// An actual, by how it is passed.
#[derive(Clone, Copy)]
pub(super) enum Argument<'a> {
    Expression(&'a Expression),
    /// A lone name formal that is a variable, a label or unspecified: it has a record already.
    Formal(NameFormal),
    /// An array, a switch, a procedure or a formal string.
    Name(EntityId),
    String(&'a str),
}

impl<'a> Lowering<'a> {
    pub(super) fn argument(&self, actual: &'a Actual) -> Argument<'a> {
        let (entity, otherwise) = match actual {
            Actual::String(text, _) => return Argument::String(text),
            Actual::Name(entity, _) => (*entity, Argument::Name(*entity)),
            Actual::Expression(expression) => match &expression.kind {
                ExpressionKind::Variable(variable) if variable.subscripts.is_empty() => {
                    (variable.entity, Argument::Expression(expression))
                }
                ExpressionKind::Label(label) => (*label, Argument::Expression(expression)),
                _ => return Argument::Expression(expression),
            },
        };
        let declared = self.entity(entity);
        let has_value = matches!(
            declared.specifier,
            Specifier::Simple(_) | Specifier::Label | Specifier::Unspecified
        );
        if declared.role == Role::NameFormal && has_value {
            return Argument::Formal(self.name_formal(entity));
        }
        otherwise
    }

    /// The value for the parameter that stands for `formal`.
    pub(super) fn pass(&mut self, formal: EntityId, argument: Argument<'a>) -> Value {
        let entity = self.entity(formal);
        let by_value = entity.role == Role::ValueFormal;
        let ty = match entity.specifier {
            Specifier::Simple(scalar) => scalar.into(),
            Specifier::Label => Type::Label,
            Specifier::Unspecified => {
                return self.pass_as_it_is(argument, self.survey.is_assigned(formal));
            }
            Specifier::String => return self.pass_string(formal, argument),
            Specifier::Array(_) | Specifier::Procedure(_) | Specifier::Switch => {
                let record = self.pass_as_it_is(argument, false);
                if !matches!(argument, Argument::Name(name) if self.entity(name).specifier == entity.specifier)
                {
                    self.check_class(formal, record);
                }
                return record;
            }
        };
        match argument {
            Argument::Expression(expression) if by_value => self.evaluate(expression, ty),
            Argument::Formal(actual) if by_value => self.read_name_as(actual, ty),
            Argument::Formal(actual) if actual.ty == ty => self.load(actual.record),
            Argument::Formal(actual) if actual.ty == Type::Unknown => {
                self.adapt(formal, actual, ty)
            }
            Argument::Expression(_) | Argument::Formal(_) => {
                self.thunk(argument, ty, self.survey.is_assigned(formal))
            }
            Argument::Name(_) | Argument::String(_) => {
                let record = self.pass_as_it_is(argument, false);
                let record = self.keep(&entity.name, record);
                self.pass(
                    formal,
                    Argument::Formal(NameFormal { entity: formal, record, ty: Type::Unknown }),
                )
            }
        }
    }

    /// A record that tells what the actual is, for a formal about which nothing is known.
    pub(super) fn pass_as_it_is(&mut self, argument: Argument<'a>, may_be_assigned: bool) -> Value {
        let text = match argument {
            Argument::Expression(expression) => {
                return self.thunk(argument, expression.ty, may_be_assigned);
            }
            Argument::Formal(formal) => return self.load(formal.record),
            Argument::String(text) => self.string(text),
            Argument::Name(name) => match (&self.bindings[name], self.entity(name).specifier) {
                (Binding::Procedure(_), _) => return self.procedure_closure(name),
                (Binding::Switch(switch), _) => return self.closure(switch.table),
                (_, Specifier::String) => self.formal_value(name),
                (_, Specifier::Array(_)) => return self.array_record(name),
                _ => return self.formal_value(name),
            },
        };
        self.record(Table { class: class::STRING, ..Table::default() }, &[text])
    }

    fn string(&mut self, text: &str) -> Value {
        let text = self.module.intern(text);
        self.function().constant(Op::String(text), ir::Type::Word)
    }

    fn pass_string(&mut self, formal: EntityId, argument: Argument<'a>) -> Value {
        match argument {
            Argument::String(text) => self.string(text),
            Argument::Name(name) if self.entity(name).specifier == Specifier::String => {
                self.formal_value(name)
            }
            _ => {
                let record = self.pass_as_it_is(argument, false);
                self.check_class(formal, record);
                self.emit(Op::Field(0), &[record], ir::Type::Word)
            }
        }
    }

    /// Whether an actual of the other arithmetic type suits `formal`.
    fn converts(&self, formal: EntityId) -> bool {
        let entity = self.entity(formal);
        self.standard() != Standard::Modified
            || entity.role == Role::ValueFormal
            || matches!(entity.specifier, Specifier::Procedure(_))
    }

    /// Whether `actual`, a tag, suits `formal`, which is of type `ty`.
    fn type_suits(&mut self, actual: Value, formal: EntityId, ty: Type) -> Value {
        let same = self.equals(actual, tag_of(ty));
        let Some(other) = other_arithmetic(ty).filter(|_| self.converts(formal)) else {
            return same;
        };
        let other = self.equals(actual, tag_of(other));
        self.logic(Logic::Or, same, other)
    }

    /// A fault unless `record` is the array, procedure, switch or string that `formal` needs.
    fn check_class(&mut self, formal: EntityId, record: Value) {
        let (class, noun, ty): (_, _, Option<Scalar>) = match self.entity(formal).specifier {
            Specifier::Array(ty) => (class::ARRAY, "array", Some(ty)),
            Specifier::Procedure(ty) => (class::PROCEDURE, "procedure", ty),
            Specifier::Switch => (class::SWITCH, "switch", None),
            _ => (class::STRING, "string", None),
        };
        let mut suits = self.shape_is(record, Shape::Class, class);
        if let Some(ty) = ty {
            let actual = self.shape(record, Shape::Type);
            let type_suits = self.type_suits(actual, formal, ty.into());
            suits = self.logic(Logic::And, suits, type_suits);
        }
        self.require_suits(suits, formal, &format!("{} {noun}", ty.map_or("a", described)), record);
    }

    /// A fault unless `record`, which does not yield `ty`, can be made to.
    fn check_conversion(&mut self, formal: EntityId, record: Value, ty: Type) {
        let yields = self.shape(record, Shape::Yields);
        let varies = self.equals(yields, tag::DYNAMIC);
        let converts = match ty {
            Type::Label => self.has_flag(record, flag::ALSO_LABEL),
            _ => self.type_suits(yields, formal, ty),
        };
        let suits = self.logic(Logic::Or, varies, converts);
        self.require_suits(suits, formal, &format!("{} expression", described(ty)), record);
    }

    /// A fault unless an unspecified formal suits `formal`. It evaluates nothing.
    pub(super) fn check_ahead(&mut self, formal: EntityId, actual: NameFormal) {
        let record = self.load(actual.record);
        let ty = match self.entity(formal).specifier {
            Specifier::Simple(scalar) => scalar.into(),
            Specifier::Label => Type::Label,
            Specifier::Unspecified => return,
            _ => return self.check_class(formal, record),
        };
        let same = self.shape_is(record, Shape::Yields, tag_of(ty));
        let differs = self.unary(ir::Unary::Not, same, ir::Type::Boolean);
        self.when(differs, |this| {
            this.unlikely();
            this.check_conversion(formal, record, ty);
        });
    }

    /// The record of an unspecified formal, as one that yields `ty`: itself, or a thunk around it.
    fn adapt(&mut self, formal: EntityId, actual: NameFormal, ty: Type) -> Value {
        let record = self.load(actual.record);
        let yields = self.shape(record, Shape::Yields);
        let same = self.equals(yields, tag_of(ty));
        let [adapted] = self.choose(same, |this, same| {
            if same {
                return [record];
            }
            this.unlikely();
            this.check_conversion(formal, record, ty);
            [this.thunk(Argument::Formal(actual), ty, this.survey.is_assigned(formal))]
        });
        adapted
    }
}
