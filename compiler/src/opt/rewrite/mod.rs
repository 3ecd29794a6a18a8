//! The ways of changing a function that several passes share.

pub(super) mod cursor;
pub(super) mod duplicate;
pub(super) mod instantiate;
pub(super) mod ssa;
pub(super) mod tidy;

use cranelift_entity::SecondaryMap;

use crate::ir::{Function, Value};

/// Values that are to stand in for others.
#[derive(Default)]
pub(crate) struct Substitution(SecondaryMap<Value, Option<Value>>);

impl Substitution {
    pub fn replace(&mut self, old: Value, new: Value) {
        let new = self.get(new);
        if new != old {
            self.0[old] = Some(new);
        }
    }

    pub fn replaces(&self, value: Value) -> bool {
        self.0[value].is_some()
    }

    pub fn get(&self, mut value: Value) -> Value {
        while let Some(next) = self.0[value] {
            value = next;
        }
        value
    }

    /// Changes every use, and drops the instructions that were replaced.
    pub fn apply(&self, function: &mut Function) {
        for block in function.blocks.keys() {
            function[block].instructions.retain(|&value| !self.replaces(value));
            function.map_uses(block, |value| self.get(value));
        }
    }
}
