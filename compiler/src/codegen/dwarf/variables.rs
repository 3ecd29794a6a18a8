//! Variables, parameters and arrays, and their types.
//!
//! An array's location is that of the word in its frame that leads to it. Its bounds and its
//! elements are found from that address alone, so they are right from whichever inner procedure
//! the debugger looks.

use std::mem::offset_of;

use gimli::write::{AttributeValue, Expression, UnitEntryId};

use super::{DECLARED_AT, Writer, displaced};
use crate::abi;
use crate::codegen::frames::Slot;
use crate::ir::{Storage, Symbol, Type, VariableId};

/// The types that need only one entry in a unit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Simple {
    Integer,
    Real,
    Boolean,
    Character,
    String,
    /// What a formal holds that has no value to show: a closure, or a label.
    Actual,
}

impl From<Type> for Simple {
    fn from(ty: Type) -> Self {
        match ty {
            Type::Real => Simple::Real,
            Type::Boolean => Simple::Boolean,
            _ => Simple::Integer,
        }
    }
}

/// How to compute a dimension's lower bound and length.
type Dimension = [Expression; 2];

impl Writer<'_> {
    /// Describes `symbol`, unless no code uses it, so that it has no place.
    pub(super) fn variable(&mut self, scope: UnitEntryId, symbol: &Symbol) -> Option<()> {
        let module = self.subject.module;
        let (slot, ty) = match symbol.storage {
            Storage::Scalar(cell) => {
                (self.slot(cell)?, self.simple(module.variables[cell].ty.into()))
            }
            Storage::String(text) => (self.slot(text)?, self.simple(Simple::String)),
            Storage::Actual(record) => (self.slot(record)?, self.simple(Simple::Actual)),
            Storage::Array { element, data, ref bounds } => {
                let slot = self.slot(data)?;
                let beside = |variable| Some(word_at(self.slot(variable)?.offset - slot.offset));
                let dimension = |&(lower, length)| Some([beside(lower)?, beside(length)?]);
                let dimensions = bounds.iter().map(dimension).collect::<Option<_>>()?;
                (slot, self.array(element, word_at(0), dimensions))
            }
            Storage::Record { element, record } => {
                let dimensions = match module.ranks.get(&record) {
                    Some(&rank) => (0..rank).map(dimension_of_record).collect(),
                    None => vec![flattened_record()],
                };
                let data = field_of_record(offset_of!(abi::Array, data));
                (self.slot(record)?, self.array(element, data, dimensions))
            }
        };
        let mut location = Expression::new();
        match slot.owner {
            Some(_) => location.op_fbreg(slot.offset.into()),
            None => location.op_addr(displaced(self.statics, slot.offset.into())),
        }
        let tag = if symbol.is_parameter {
            gimli::DW_TAG_formal_parameter
        } else {
            gimli::DW_TAG_variable
        };
        let entry = self.add(scope, tag);
        self.set_text(entry, gimli::DW_AT_name, &module.texts[symbol.name]);
        self.set_place(entry, DECLARED_AT, symbol.declared);
        self.set(entry, gimli::DW_AT_type, AttributeValue::UnitRef(ty));
        self.set(entry, gimli::DW_AT_location, AttributeValue::Exprloc(location));
        Some(())
    }

    pub(super) fn set_result_type(&mut self, subprogram: UnitEntryId, result: Type) {
        if result != Type::Void {
            self.set_type(subprogram, result.into());
        }
    }

    fn slot(&self, variable: VariableId) -> Option<Slot> {
        self.subject.layout.variables.get(&variable).copied()
    }

    fn array(
        &mut self,
        element: Type,
        data: Expression,
        dimensions: Vec<Dimension>,
    ) -> UnitEntryId {
        let array = self.add(self.dwarf.unit.root(), gimli::DW_TAG_array_type);
        self.set_type(array, element.into());
        self.set(array, gimli::DW_AT_data_location, AttributeValue::Exprloc(data));
        for [lower, length] in dimensions {
            let range = self.add(array, gimli::DW_TAG_subrange_type);
            self.set_type(range, Simple::Integer);
            self.set(range, gimli::DW_AT_lower_bound, AttributeValue::Exprloc(lower));
            self.set(range, gimli::DW_AT_count, AttributeValue::Exprloc(length));
        }
        array
    }

    fn set_type(&mut self, entry: UnitEntryId, ty: Simple) {
        let ty = self.simple(ty);
        self.set(entry, gimli::DW_AT_type, AttributeValue::UnitRef(ty));
    }

    fn simple(&mut self, ty: Simple) -> UnitEntryId {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let entry = match ty {
            Simple::Integer => self.base_type("integer", gimli::DW_ATE_signed, 8),
            Simple::Real => self.base_type("real", gimli::DW_ATE_float, 8),
            Simple::Boolean => self.base_type("Boolean", gimli::DW_ATE_boolean, 1),
            Simple::Character => self.base_type("char", gimli::DW_ATE_unsigned_char, 1),
            Simple::String => self.pointer_type("string", Some(Simple::Character)),
            Simple::Actual => self.pointer_type("actual", None),
        };
        self.types.insert(ty, entry);
        entry
    }

    fn base_type(&mut self, name: &str, encoding: gimli::DwAte, size: u64) -> UnitEntryId {
        let entry = self.add(self.dwarf.unit.root(), gimli::DW_TAG_base_type);
        self.set_text(entry, gimli::DW_AT_name, name);
        self.set(entry, gimli::DW_AT_encoding, AttributeValue::Encoding(encoding));
        self.set(entry, gimli::DW_AT_byte_size, AttributeValue::Udata(size));
        entry
    }

    fn pointer_type(&mut self, name: &str, target: Option<Simple>) -> UnitEntryId {
        let pointer = self.add(self.dwarf.unit.root(), gimli::DW_TAG_pointer_type);
        target.into_iter().for_each(|target| self.set_type(pointer, target));
        let entry = self.add(self.dwarf.unit.root(), gimli::DW_TAG_typedef);
        self.set_text(entry, gimli::DW_AT_name, name);
        self.set(entry, gimli::DW_AT_type, AttributeValue::UnitRef(pointer));
        entry
    }
}

/// The word so many bytes from the array's location.
fn word_at(offset: i32) -> Expression {
    let mut word = Expression::new();
    word.op(gimli::DW_OP_push_object_address);
    word.op_consts(offset.into());
    word.op(gimli::DW_OP_plus);
    word.op_deref();
    word
}

/// A word of the [`abi::Array`] that the array's location points to.
fn field_of_record(offset: usize) -> Expression {
    let mut field = word_at(0);
    follow(&mut field, offset);
    field
}

fn follow(pointer: &mut Expression, offset: usize) {
    pointer.op_plus_uconst(offset as u64);
    pointer.op_deref();
}

fn dimension_of_record(dimension: usize) -> Dimension {
    let bounds = offset_of!(abi::Array, bounds) + dimension * size_of::<abi::Bounds>();
    let fields = [offset_of!(abi::Bounds, lower), offset_of!(abi::Bounds, length)];
    fields.map(|field| field_of_record(bounds + field))
}

/// A formal that is never subscripted may have any number of dimensions, so it is shown as one row.
fn flattened_record() -> Dimension {
    let [lower, _] = dimension_of_record(0);
    // The stack holds the product of the lengths, and how many dimensions are still to come.
    let mut count = Expression::new();
    count.op_constu(1);
    count.op(gimli::DW_OP_push_object_address);
    count.op_deref();
    follow(&mut count, offset_of!(abi::Array, table));
    follow(&mut count, offset_of!(abi::Table, arity));
    let again = count.next_index();
    count.op_constu(1);
    count.op(gimli::DW_OP_minus);
    count.op(gimli::DW_OP_swap);
    count.op(gimli::DW_OP_over);
    count.op_constu(size_of::<abi::Bounds>() as u64);
    count.op(gimli::DW_OP_mul);
    count.op(gimli::DW_OP_push_object_address);
    count.op_deref();
    count.op(gimli::DW_OP_plus);
    follow(&mut count, offset_of!(abi::Array, bounds) + offset_of!(abi::Bounds, length));
    count.op(gimli::DW_OP_mul);
    count.op(gimli::DW_OP_swap);
    count.op(gimli::DW_OP_dup);
    let branch = count.op_bra();
    count.set_target(branch, again);
    count.op(gimli::DW_OP_drop);
    [lower, count]
}
