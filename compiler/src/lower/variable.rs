//! Reading and assigning variables: cells, elements and name formals (Report, section 3.1).

use super::element::Element;
use super::value::{Typed, is_dynamic, machine_type, tag_of};
use super::{Binding, Lowering};
use crate::abi::{class, entry, flag, tag};
use crate::ir::{self, Comparison, FunctionId, Op, Shape, Value, VariableId, VariableKind};
use crate::options::Checks;
use crate::typing::tree::{EntityId, Role, Scalar, Specifier, Type, Variable};

/// The storage of a simple variable or of a function's result.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub ty: Scalar,
    pub value: VariableId,
    /// Under `--check=all`, whether it has a value.
    pub is_set: Option<VariableId>,
}

/// A formal that is called by name, and used as a variable or a label.
#[derive(Clone, Copy)]
pub(super) struct NameFormal {
    pub entity: EntityId,
    pub record: VariableId,
    /// What the record yields; `Unknown` if that depends on the actual.
    pub ty: Type,
}

/// A left part whose subscripts have been evaluated.
pub(super) enum Location {
    Cell(Cell),
    Element(Element),
    /// The formal, and the word that its actual located.
    Name(NameFormal, Value),
}

pub(super) const SCALARS: [Scalar; 3] = [Scalar::Real, Scalar::Integer, Scalar::Boolean];

impl<'a> Lowering<'a> {
    pub(super) fn new_cell(
        &mut self,
        entity: EntityId,
        ty: Scalar,
        owner: Option<FunctionId>,
    ) -> Cell {
        let declared = self.entity(entity);
        let is_fixed = declared.role == Role::ValueFormal && !self.survey.is_assigned(entity);
        let kind = if is_fixed { VariableKind::Immutable } else { VariableKind::Mutable };
        let value = self.variable(&declared.name, machine_type(ty), kind, owner);
        let is_set = (self.checks == Checks::All && declared.role == Role::Declared)
            .then(|| self.variable("is_set", ir::Type::Boolean, VariableKind::Mutable, owner));
        Cell { ty, value, is_set }
    }

    /// Leaves the cell with no value, which reads as zero.
    pub(super) fn clear_cell(&mut self, cell: Cell) {
        for variable in std::iter::once(cell.value).chain(cell.is_set) {
            let ty = self.module.variables[variable].ty;
            let zero = self.function().zero(ty);
            self.store(variable, zero);
        }
    }

    pub(super) fn formal_variable(&self, formal: EntityId) -> VariableId {
        match self.bindings[formal] {
            Binding::Formal(variable) => variable,
            _ => unreachable!("{} is a formal", self.entity(formal).name),
        }
    }

    /// The record, string or label value that a formal holds.
    pub(super) fn formal_value(&mut self, formal: EntityId) -> Value {
        self.load(self.formal_variable(formal))
    }

    pub(super) fn name_formal(&self, entity: EntityId) -> NameFormal {
        let ty = match self.entity(entity).specifier {
            Specifier::Simple(scalar) => scalar.into(),
            Specifier::Label => Type::Label,
            _ => Type::Unknown,
        };
        NameFormal { entity, record: self.formal_variable(entity), ty }
    }

    pub(super) fn variable_value(&mut self, variable: &'a Variable) -> Typed {
        let subscripts = self.subscripts(variable);
        let unspecified = self.entity(variable.entity).specifier == Specifier::Unspecified;
        match (&self.bindings[variable.entity], &subscripts[..]) {
            (&Binding::Cell(cell), _) => self.read_cell(cell),
            (_, []) => self.read_name(self.name_formal(variable.entity)),
            (_, &[index]) if unspecified => self.element_or_switch(variable.entity, index),
            _ => {
                let element = self.element(variable.entity, &subscripts);
                self.read_element(&element)
            }
        }
    }

    fn subscripts(&mut self, variable: &'a Variable) -> Vec<Value> {
        let values =
            variable.subscripts.iter().map(|each| self.evaluate(each, Type::Integer)).collect();
        self.at(variable.span);
        values
    }

    fn element_or_switch(&mut self, formal: EntityId, index: Value) -> Typed {
        let record = self.formal_value(formal);
        let is_switch = self.shape_is(record, Shape::Class, class::SWITCH);
        self.choose_typed(is_switch, Type::Unknown, |this, is_switch| {
            if is_switch {
                return Typed::Static(Type::Label, this.switch_element(formal, index));
            }
            let element = this.element(formal, &[index]);
            this.read_element(&element)
        })
    }

    fn read_cell(&mut self, cell: Cell) -> Typed {
        if let Some(is_set) = cell.is_set {
            let is_set = self.load(is_set);
            let name = &self.module.texts[self.module.variables[cell.value].name];
            self.require(is_set, &format!("{name} has no value"), &[]);
        }
        Typed::Static(cell.ty.into(), self.load(cell.value))
    }

    /// Evaluates the actual of `formal`.
    pub(super) fn read_name(&mut self, formal: NameFormal) -> Typed {
        let record = self.load(formal.record);
        if !is_dynamic(formal.ty) {
            let word = self.evaluate_record(record, formal.entity);
            return self.decode(word, formal.ty);
        }
        let yields = self.shape(record, Shape::Yields);
        let has_value = self.sign_is(Comparison::NotEqual, yields);
        self.require_suits(has_value, formal.entity, "an expression", record);
        let word = self.evaluate_record(record, formal.entity);
        let varies = self.equals(yields, tag::DYNAMIC);
        let [tag] = self.choose(varies, |this, varies| {
            let variable = this.tag_variable();
            [if varies { this.load(variable) } else { yields }]
        });
        Typed::Dynamic { tag, word }
    }

    /// Evaluates the actual of `formal` where a value of type `target` is needed.
    pub(super) fn read_name_as(&mut self, formal: NameFormal, target: Type) -> Value {
        let general = |this: &mut Self| {
            let value = this.read_name(formal);
            this.convert(value, target)
        };
        if !is_dynamic(formal.ty) {
            return general(self);
        }
        let record = self.load(formal.record);
        let suits = self.shape_is(record, Shape::Yields, tag_of(target));
        let [value] = self.choose(suits, |this, suits| {
            if suits {
                return [this.read_name_as(NameFormal { ty: target, ..formal }, target)];
            }
            this.unlikely();
            if target != Type::Label {
                return [general(this)];
            }
            let is_number = this.has_flag(record, flag::ALSO_LABEL);
            this.choose(is_number, |this, is_number| {
                [if is_number { this.call_entry(record, entry::LABEL, &[]) } else { general(this) }]
            })
        });
        value
    }

    /// The actual may be a function, which may give no value.
    fn evaluate_record(&mut self, record: Value, formal: EntityId) -> Value {
        let word = self.call_entry(record, entry::EVALUATE, &[]);
        self.check_result_set(Some(formal));
        word
    }

    pub(super) fn call_entry(&mut self, record: Value, entry: usize, words: &[Value]) -> Value {
        let result =
            self.emit(Op::CallEntry(entry as u8), &[&[record], words].concat(), ir::Type::Word);
        self.catch();
        result
    }

    /// A fault, unless `suits` says that `record` is what `formal` is needed as.
    pub(super) fn require_suits(
        &mut self,
        suits: Value,
        formal: EntityId,
        needed: &str,
        record: Value,
    ) {
        let name = &self.entity(formal).name;
        let message =
            format!("parameter mismatch: {name} must be {needed}, but its actual is {{k0}}");
        self.require(suits, &message, &[record]);
    }

    pub(super) fn locate(&mut self, variable: &'a Variable) -> Location {
        let subscripts = self.subscripts(variable);
        match &self.bindings[variable.entity] {
            Binding::Cell(cell) => Location::Cell(*cell),
            Binding::Procedure(function) => {
                Location::Cell(function.result.expect("inside a function"))
            }
            _ if subscripts.is_empty() => self.locate_name(self.name_formal(variable.entity)),
            _ => Location::Element(self.element(variable.entity, &subscripts)),
        }
    }

    pub(super) fn locate_name(&mut self, formal: NameFormal) -> Location {
        let record = self.load(formal.record);
        let is_variable = self.has_flag(record, flag::VARIABLE);
        let name = &self.entity(formal.entity).name;
        self.require(
            is_variable,
            &format!("assignment to {name}, whose actual is not a variable"),
            &[],
        );
        Location::Name(formal, self.call_entry(record, entry::LOCATE, &[]))
    }

    pub(super) fn assign(&mut self, location: &Location, value: Typed) {
        match *location {
            Location::Cell(cell) => {
                let value = self.convert(value, cell.ty);
                self.store(cell.value, value);
                if let Some(is_set) = cell.is_set {
                    let truth = self.function().boolean(true);
                    self.store(is_set, truth);
                }
            }
            Location::Element(ref element) => self.assign_element(element, value),
            Location::Name(formal, located) => {
                let record = self.load(formal.record);
                let word = match formal.ty {
                    Type::Unknown => self.encode_for(record, value),
                    ty => self.encode_as(value, ty),
                };
                self.call_entry(record, entry::ASSIGN, &[located, word]);
            }
        }
    }

    pub(super) fn encode_as(&mut self, value: Typed, ty: Type) -> Value {
        let converted = self.convert(value, ty);
        self.encode(Typed::Static(ty, converted))
    }

    /// `value` as the `ASSIGN` entry of `record` takes it, whatever type that is.
    fn encode_for(&mut self, record: Value, value: Typed) -> Value {
        let target = self.shape(record, Shape::Type);
        let varies = self.equals(target, tag::DYNAMIC);
        let [word] = self.choose(varies, |this, varies| {
            if varies {
                return [this.encode_tagged(value)];
            }
            this.for_tag(target, &SCALARS, &mut |this, ty| [this.encode_as(value, ty.into())])
        });
        word
    }

    /// The word of `value`, with its tag left for the other side of a call.
    pub(super) fn encode_tagged(&mut self, value: Typed) -> Value {
        let ([tag, word], variable) = (self.parts(value), self.tag_variable());
        self.store(variable, tag);
        word
    }
}
