//! Procedure statements and function designators (Report, sections 3.2 and 4.7).

use super::actual::Argument;
use super::procedure::Declared;
use super::value::{Typed, machine_type};
use super::{Binding, Lowering};
use crate::abi::{class, entry, symbol};
use crate::ir::{self, Conduct, Op, Shape, Unary, Value, VariableId, VariableKind};
use crate::options::Checks;
use crate::typing::tree::{
    Body, Call, EntityId, Expression, ExpressionKind, Procedure, Role, Specifier, Type,
};

impl<'a> Lowering<'a> {
    pub(super) fn procedure_statement(&mut self, call: &'a Call) {
        self.call(call);
        self.check_result_set(None);
    }

    pub(super) fn function_designator(&mut self, call: &'a Call) -> Typed {
        let result = self.call(call).expect("a function has a result");
        self.check_result_set(Some(call.procedure));
        match self.result_type(call.procedure) {
            Some(ty) => Typed::Static(ty.into(), self.convert(result, ty)),
            None => result,
        }
    }

    fn call(&mut self, call: &'a Call) -> Option<Typed> {
        let arguments: Vec<_> = call.actuals.iter().map(|actual| self.argument(actual)).collect();
        self.at(call.span);
        match self.bindings[call.procedure] {
            Binding::Procedure(declared) => self.call_declared(declared, &arguments),
            _ => Some(self.call_formal(call.procedure, &arguments)),
        }
    }

    /// Under `--check=all` a function tells its caller through this whether it gave no value.
    pub(super) fn unset_flag(&mut self) -> VariableId {
        self.shared("no_result", ir::Type::Boolean, VariableKind::Mutable)
    }

    /// Follows each call. `used` names the function, if its result is not discarded.
    pub(super) fn check_result_set(&mut self, used: Option<EntityId>) {
        if self.checks != Checks::All {
            return;
        }
        let flag = self.unset_flag();
        if let Some(function) = used {
            let is_unset = self.load(flag);
            let is_set = self.unary(Unary::Not, is_unset, ir::Type::Boolean);
            let name = &self.entity(function).name;
            self.require(is_set, &format!("the result of {name} has no value"), &[]);
        }
        let cleared = self.function().boolean(false);
        self.store(flag, cleared);
    }

    /// The result's type is the actual procedure's, and there may be none.
    fn call_formal(&mut self, formal: EntityId, arguments: &[Argument<'a>]) -> Typed {
        let span = self.span();
        let records: Vec<_> =
            arguments.iter().map(|&argument| self.pass_as_it_is(argument, true)).collect();
        self.at(span);
        let record = self.formal_value(formal);
        if self.entity(formal).specifier == Specifier::Unspecified {
            let is_procedure = self.shape_is(record, Shape::Class, class::PROCEDURE);
            self.require_suits(is_procedure, formal, "a procedure", record);
        }
        let arity = self.shape(record, Shape::Arity);
        let agrees = self.equals(arity, records.len() as i64);
        let (name, count) = (&self.entity(formal).name, records.len());
        let plural = if count == 1 { "" } else { "s" };
        let message = format!(
            "parameter mismatch: {name} is called with {count} parameter{plural}, but its actual takes {{i0}}"
        );
        self.check(agrees, &message, &[arity]);
        let word = self.call_entry(record, entry::EVALUATE, &records);
        Typed::Dynamic { tag: self.shape(record, Shape::Type), word }
    }

    pub(super) fn call_declared(
        &mut self,
        callee: Declared<'a>,
        arguments: &[Argument<'a>],
    ) -> Option<Typed> {
        let procedure = callee.procedure;
        let depth = self.depth();
        let values = self.pass_all(procedure, arguments);
        let result = self.result_type(procedure.entity);
        let ty = result.map_or(ir::Type::Void, machine_type);
        let value = match (&procedure.body, callee.function) {
            (Body::Code(name), _) => self.call_code(procedure, name, &values, ty),
            (_, function) => self.emit(Op::Call(function.expect("a body")), &values, ty),
        };
        let is_inert = |&formal: &EntityId| {
            let entity = self.entity(formal);
            entity.role == Role::ValueFormal && entity.specifier != Specifier::Label
                || matches!(entity.specifier, Specifier::String | Specifier::Array(_))
        };
        let is_primitive = procedure.standard && callee.function.is_none();
        // A procedure outside every block reaches a label only through its parameters.
        let is_outermost =
            callee.function.is_none_or(|id| self.module.functions[id].parent.is_none());
        if !(is_primitive || is_outermost && procedure.formals.iter().all(is_inert)) {
            self.catch();
        }
        if callee.function.is_none() {
            self.check_result_set(None);
        }
        self.close_scopes(depth);
        result.map(|ty| Typed::Static(ty.into(), value))
    }

    /// May open a scope, for copies that must last until the call is over.
    fn pass_all(&mut self, procedure: &Procedure, arguments: &[Argument<'a>]) -> Vec<Value> {
        let span = self.span();
        let pairs = || procedure.formals.iter().copied().zip(arguments.iter().copied());
        // The callee copies its value arrays. That is too late for one that a later actual changes.
        let last_effect = pairs().rposition(|(formal, argument)| {
            self.entity(formal).role == Role::ValueFormal && self.may_assign(argument)
        });
        // A mismatch comes before the effects of any value parameter.
        let later =
            pairs().skip_while(|&(formal, _)| self.entity(formal).role != Role::ValueFormal);
        for (formal, argument) in later.skip(1).collect::<Vec<_>>() {
            if let Argument::Formal(actual) = argument
                && actual.ty == Type::Unknown
            {
                self.check_ahead(formal, actual);
            }
        }
        let mut values = Vec::new();
        for (position, (formal, argument)) in pairs().enumerate() {
            let mut value = self.pass(formal, argument);
            self.at(span);
            if let Some(ty) = self.value_array_type(formal).filter(|_| Some(position) < last_effect)
            {
                self.open_storage_scope();
                value = self.copy_array(value, ty);
            }
            values.push(value);
        }
        values
    }

    fn may_assign(&self, argument: Argument) -> bool {
        match argument {
            Argument::Expression(expression) => self.calls_anything(expression),
            Argument::Formal(_) => true,
            Argument::Name(_) | Argument::String(_) => false,
        }
    }

    fn calls_anything(&self, expression: &Expression) -> bool {
        use ExpressionKind::*;
        match &expression.kind {
            Integer(_) | Real(_) | Boolean(_) | IntegerOrLabel(..) => false,
            Call(_) | SwitchDesignator(..) => true,
            Label(label) => self.entity(*label).role == Role::NameFormal,
            Variable(variable) => {
                let entity = self.entity(variable.entity);
                entity.role == Role::NameFormal && !matches!(entity.specifier, Specifier::Array(_))
                    || variable.subscripts.iter().any(|subscript| self.calls_anything(subscript))
            }
            Group(a) | Negate(a) | Not(a) => self.calls_anything(a),
            Binary(_, _, a, b) => self.calls_anything(a) || self.calls_anything(b),
            Conditional(a, b, c) => [a, b, c].iter().any(|part| self.calls_anything(part)),
        }
    }

    fn call_code(
        &mut self,
        procedure: &Procedure,
        name: &str,
        values: &[Value],
        result: ir::Type,
    ) -> Value {
        let mut takes_arrays = false;
        for (&formal, &value) in procedure.formals.iter().zip(values) {
            let specifier = self.entity(formal).specifier;
            takes_arrays |= matches!(specifier, Specifier::Array(_) | Specifier::Unspecified);
            // A primitive function only looks at an array; other code may fill it unseen.
            let may_fill = !procedure.standard || result == ir::Type::Void;
            if self.checks == Checks::All && may_fill && matches!(specifier, Specifier::Array(_)) {
                self.external(symbol::FORGET_UNSET, Conduct::Arrays, &[value], ir::Type::Void);
            }
        }
        if procedure.standard {
            return self.primitive(name, takes_arrays, values, result);
        }
        self.external(name.to_owned(), Conduct::Foreign, values, result)
    }
}
