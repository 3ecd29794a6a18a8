//! Whether two accesses may be to one element. ALGOL has no pointers and no slices: two arrays
//! are the same or do not overlap, and arrays of different types are different.

use crate::ir::{Function, FunctionId, Module, Op, Type, Value, VariableId, VariableKind};

/// The element that a `LoadElement` or `StoreElement` touches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Access {
    pub data: Value,
    pub index: Value,
    pub ty: Type,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// Made in this activation.
    Fresh,
    /// Declared in an outer function, and held by this variable.
    Outer(VariableId),
    /// Made before this activation began.
    Older,
    Unknown,
}

impl Access {
    pub fn of(function: &Function, value: Value) -> Option<Self> {
        let instruction = &function[value];
        let ty = match instruction.op {
            Op::LoadElement => instruction.ty,
            Op::StoreElement => function[instruction.arguments[2]].ty,
            _ => return None,
        };
        Some(Access { data: instruction.arguments[0], index: instruction.arguments[1], ty })
    }
}

/// Answers for the function `id`.
#[derive(Clone, Copy)]
pub(crate) struct Aliases<'a> {
    pub module: &'a Module,
    pub id: FunctionId,
}

impl Aliases<'_> {
    pub fn may_overlap(self, function: &Function, a: Access, b: Access) -> bool {
        if !self.may_share_array(function, a, b) {
            return false;
        }
        // Whether or not the arrays are the same one, these are different elements.
        let ((base_a, offset_a), (base_b, offset_b)) =
            (function.displaced(a.index), function.displaced(b.index));
        base_a != base_b || offset_a == offset_b
    }

    pub fn may_share_array(self, function: &Function, a: Access, b: Access) -> bool {
        if a.ty != b.ty || a.data == b.data {
            return a.ty == b.ty;
        }
        match (self.origin(function, a.data), self.origin(function, b.data)) {
            (Origin::Unknown, _) | (_, Origin::Unknown) => true,
            (Origin::Fresh, _) | (_, Origin::Fresh) => false,
            (Origin::Outer(a), Origin::Outer(b)) => a == b,
            _ => true,
        }
    }

    fn origin(self, function: &Function, data: Value) -> Origin {
        let outer = |value: Value| match function[value].op {
            Op::Load(variable)
                if self.module.variables[variable].owner.is_some_and(|owner| owner != self.id) =>
            {
                Some(variable)
            }
            _ => None,
        };
        match function[data].op {
            Op::Allocate | Op::Reserve(_) => Origin::Fresh,
            Op::Field(0) => {
                let [record] = function.arguments(data);
                let is_older = function.parameters().contains(&record) || outer(record).is_some();
                if is_older { Origin::Older } else { Origin::Unknown }
            }
            _ => match outer(data) {
                Some(variable)
                    if self.module.variables[variable].kind == VariableKind::Elements =>
                {
                    Origin::Outer(variable)
                }
                Some(_) => Origin::Older,
                None => Origin::Unknown,
            },
        }
    }
}
