//! Switches, as jump tables (Report, section 5.3).

use super::emit::{Heading, Origin};
use super::{Binding, Lowering};
use crate::abi::{class, entry, tag};
use crate::ir::{self, FunctionId, IntegerOp, Op, Purpose, Table, TableId, Terminator, Value};
use crate::options::Standard;
use crate::typing::tree::{EntityId, ExpressionKind, Switch, Type};

/// How many elements one switch may copy into the jump tables of its `goto`s.
const COPIED_ELEMENTS: usize = 4096;

/// A declared switch.
#[derive(Clone, Copy)]
pub(super) struct Declared<'a> {
    switch: &'a Switch,
    /// Takes a subscript, and gives a label value.
    function: FunctionId,
    pub table: TableId,
    /// How many more `goto`s may have a jump table of their own.
    copies_left: usize,
}

impl<'a> Lowering<'a> {
    pub(super) fn declare_switch(&mut self, switch: &'a Switch) {
        let entity = self.entity(switch.entity);
        let heading = Heading { name: &entity.name, purpose: Purpose::Switch, span: entity.span };
        let function =
            self.declare_function(heading, self.made_up(), &[ir::Type::Word], ir::Type::Word);
        let mut table =
            Table { class: class::SWITCH, ty: tag::LABEL, arity: 1, ..Table::default() };
        table.entries[entry::EVALUATE] = Some(function);
        let table = self.module.tables.push(table);
        let is_plain = switch.elements.iter().all(|e| matches!(e.kind, ExpressionKind::Label(_)));
        let copies_left =
            if is_plain { (COPIED_ELEMENTS / switch.elements.len()).max(1) } else { 0 };
        self.bindings[switch.entity] =
            Binding::Switch(Declared { switch, function, table, copies_left });
    }

    /// The origin for code that stands in for the text being lowered.
    pub(super) fn made_up(&self) -> Origin {
        Origin { made_up: true, ..self.cursor().origin }
    }

    pub(super) fn define_switch(&mut self, switch: &'a Switch) {
        let Binding::Switch(Declared { function, .. }) = self.bindings[switch.entity] else {
            return;
        };
        let origin = self.cursor().origin;
        // A subscript out of range is the fault of the designator; an element's fault is its own.
        self.inside(function, self.made_up(), |this, parameters| {
            this.dispatch(switch, parameters[0], |this, element| {
                this.cursor_mut().origin = origin;
                let label = this.evaluate(&switch.elements[element], Type::Label);
                this.terminate(Terminator::Return(Some(label)));
            });
            let undefined = this.word(0);
            this.terminate(Terminator::Return(Some(undefined)));
        });
    }

    /// Writes `element` for each position, to run if `subscript` selects it. The cursor is left
    /// where control goes if a subscript out of range is no fault.
    fn dispatch(
        &mut self,
        switch: &Switch,
        subscript: Value,
        mut element: impl FnMut(&mut Self, usize),
    ) {
        let count = switch.elements.len();
        let [one, length] = [1, count as i64].map(|number| self.word(number));
        let within = self.emit(Op::Within, &[subscript, one, length], ir::Type::Boolean);
        let after = self.function().add_block();
        if self.standard() == Standard::Revised {
            self.proceed_if(within, after);
        } else {
            let name = &self.entity(switch.entity).name;
            let message = format!("{name}[{{i0}}]: switch index {{i0}} is outside 1:{count}");
            self.check(within, &message, &[subscript]);
        }
        let index = self.wrapping(IntegerOp::Subtract, subscript, one);
        let blocks: Vec<_> = (0..count).map(|_| self.function().add_block()).collect();
        self.terminate(Terminator::Switch(
            index,
            blocks.iter().map(|&block| block.into()).collect(),
        ));
        for (position, block) in blocks.into_iter().enumerate() {
            self.cursor_mut().block = block;
            element(self, position);
            self.fall_into(after);
        }
    }

    /// Whether a `goto` through `switch` is to have a jump table of its own.
    pub(super) fn takes_jump_table(&self, switch: EntityId) -> bool {
        matches!(self.bindings[switch], Binding::Switch(declared) if declared.copies_left > 0)
    }

    pub(super) fn jump_table(&mut self, switch: EntityId, subscript: Value) {
        let Binding::Switch(declared) = &mut self.bindings[switch] else { return };
        declared.copies_left -= 1;
        let switch = declared.switch;
        self.dispatch(switch, subscript, |this, element| this.goto(&switch.elements[element]));
    }

    /// The label value of a switch designator.
    pub(super) fn switch_element(&mut self, switch: EntityId, subscript: Value) -> Value {
        if let Binding::Switch(Declared { function, .. }) = self.bindings[switch] {
            let label = self.emit(Op::Call(function), &[subscript], ir::Type::Word);
            self.catch();
            return label;
        }
        let record = self.formal_value(switch);
        self.call_entry(record, entry::EVALUATE, &[subscript])
    }
}
