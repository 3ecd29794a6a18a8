//! Procedure declarations, and the checking entries of those that are passed (Report, section 5.4).

use super::actual::Argument;
use super::emit::{Heading, Origin};
use super::value::{machine_type, tag_of};
use super::variable::{Cell, NameFormal};
use super::{Binding, Lowering};
use crate::abi::{class, entry, tag};
use crate::ir::{self, FunctionId, Purpose, Table, TableId, Terminator, Unary, Value};
use crate::typing::tree::{Block, Body, EntityId, Procedure, Role, Scalar, Specifier, Type};

/// A declared procedure.
#[derive(Clone, Copy)]
pub(super) struct Declared<'a> {
    pub procedure: &'a Procedure,
    /// None if its body is `code`.
    pub function: Option<FunctionId>,
    /// The function around its declaration.
    parent: Option<FunctionId>,
    /// Its result, within its body.
    pub result: Option<Cell>,
    /// Its closure's table, once it has been passed.
    table: Option<TableId>,
}

impl<'a> Lowering<'a> {
    pub(super) fn result_type(&self, procedure: EntityId) -> Option<Scalar> {
        match self.entity(procedure).specifier {
            Specifier::Procedure(result) => result,
            _ => None,
        }
    }

    /// The type of a simple formal that is called by value.
    fn value_type(&self, formal: EntityId) -> Option<Scalar> {
        match self.entity(formal) {
            entity if entity.role != Role::ValueFormal => None,
            entity => match entity.specifier {
                Specifier::Simple(ty) => Some(ty),
                _ => None,
            },
        }
    }

    fn origin_of(&mut self, procedure: &Procedure) -> Origin {
        let name = self.module.intern(&self.entity(procedure.entity).name);
        let inherited = self.cursors.last().is_some_and(|cursor| cursor.origin.standard);
        Origin { procedure: Some(name), standard: procedure.standard || inherited, made_up: false }
    }

    pub(super) fn declare_procedure(&mut self, procedure: &'a Procedure) {
        let function = matches!(procedure.body, Body::Block(_)).then(|| {
            let entity = self.entity(procedure.entity);
            let heading =
                Heading { name: &entity.name, purpose: Purpose::Procedure, span: entity.span };
            let types = procedure.formals.iter().map(|&formal| self.value_type(formal));
            let parameters: Vec<_> =
                types.map(|ty| ty.map_or(ir::Type::Word, machine_type)).collect();
            let result = self.result_type(procedure.entity).map_or(ir::Type::Void, machine_type);
            let origin = self.origin_of(procedure);
            let id = self.declare_function(heading, origin, &parameters, result);
            self.module.functions[id].export.clone_from(&procedure.export);
            id
        });
        let declared =
            Declared { procedure, function, parent: self.enclosing(), result: None, table: None };
        self.bindings[procedure.entity] = Binding::Procedure(declared);
    }

    fn procedure_mut(&mut self, entity: EntityId) -> &mut Declared<'a> {
        match &mut self.bindings[entity] {
            Binding::Procedure(declared) => declared,
            _ => unreachable!("a declared procedure"),
        }
    }

    pub(super) fn define_procedure(&mut self, procedure: &'a Procedure) {
        let (Body::Block(body), Some(id)) =
            (&procedure.body, self.procedure_mut(procedure.entity).function)
        else {
            return;
        };
        let origin = self.origin_of(procedure);
        self.inside(id, origin, |this, parameters| {
            this.procedure_body(procedure, body, parameters)
        });
    }

    fn procedure_body(&mut self, procedure: &Procedure, body: &'a Block, parameters: &[Value]) {
        let depth = self.depth();
        if procedure.formals.iter().any(|&formal| self.value_array_type(formal).is_some()) {
            self.open_storage_scope();
        }
        let scope = self.entity(procedure.entity).span.to(body.span);
        for (&formal, &parameter) in procedure.formals.iter().zip(parameters) {
            self.bindings[formal] = self.bind_formal(formal, parameter);
            self.describe(formal, scope);
        }
        let result = self.result_type(procedure.entity);
        let result = result.map(|ty| self.new_cell(procedure.entity, ty, self.enclosing()));
        result.into_iter().for_each(|cell| self.clear_cell(cell));
        self.procedure_mut(procedure.entity).result = result;

        self.block(body);
        self.at_end(body.span);
        self.close_scopes(depth);
        if let Some(is_set) = result.and_then(|cell| cell.is_set) {
            let is_set = self.load(is_set);
            let (is_unset, flag) =
                (self.unary(Unary::Not, is_set, ir::Type::Boolean), self.unset_flag());
            self.store(flag, is_unset);
        }
        let value = result.map(|cell| self.load(cell.value));
        self.terminate(Terminator::Return(value));
    }

    pub(super) fn value_array_type(&self, formal: EntityId) -> Option<Scalar> {
        match (self.entity(formal).role, self.entity(formal).specifier) {
            (Role::ValueFormal, Specifier::Array(ty)) => Some(ty),
            _ => None,
        }
    }

    fn bind_formal(&mut self, formal: EntityId, parameter: Value) -> Binding<'a> {
        if let Some(ty) = self.value_type(formal) {
            let cell = self.new_cell(formal, ty, self.enclosing());
            self.store(cell.value, parameter);
            return Binding::Cell(cell);
        }
        let value =
            self.value_array_type(formal).map_or(parameter, |ty| self.copy_array(parameter, ty));
        Binding::Formal(self.keep(&self.entity(formal).name, value))
    }

    /// The closure of a declared procedure, for passing it as an actual.
    pub(super) fn procedure_closure(&mut self, entity: EntityId) -> Value {
        let declared = *self.procedure_mut(entity);
        let table = declared.table.unwrap_or_else(|| {
            let mut table = Table {
                class: class::PROCEDURE,
                ty: self.result_type(entity).map_or(tag::NONE, tag_of),
                arity: declared.procedure.formals.len() as i64,
                ..Table::default()
            };
            table.entries[entry::EVALUATE] = Some(self.checking_entry(declared));
            self.module.tables.push(table)
        });
        self.procedure_mut(entity).table = Some(table);
        self.closure(table)
    }

    /// For `p` it is in effect `procedure entry(a, b, …); p(a, b, …)`, with no specifications.
    fn checking_entry(&mut self, declared: Declared<'a>) -> FunctionId {
        let procedure = declared.procedure;
        let entity = self.entity(procedure.entity);
        let name = format!("{}.entry", entity.name);
        let heading = Heading { name: &name, purpose: Purpose::CheckingEntry, span: entity.span };
        let parameters = vec![ir::Type::Word; procedure.formals.len()];
        let id = self.declare_function(heading, self.made_up(), &parameters, ir::Type::Word);
        self.module.functions[id].parent = declared.parent;
        self.inside(id, self.made_up(), |this, records| {
            let argument = |(&entity, &record)| {
                let record = this.keep(&this.entity(entity).name, record);
                Argument::Formal(NameFormal { entity, record, ty: Type::Unknown })
            };
            let arguments: Vec<_> = procedure.formals.iter().zip(records).map(argument).collect();
            let word = match this.call_declared(declared, &arguments) {
                Some(result) => this.encode(result),
                None => this.word(0),
            };
            this.terminate(Terminator::Return(Some(word)));
        });
        id
    }
}
