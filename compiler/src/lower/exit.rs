//! Labels and `goto` (Report, section 4.3).
//!
//! A `goto` to a label of its own function is a jump. Any other has a label value, which goes to
//! the *landing* of the innermost scope. A landing compares it with the scope's own labels in this
//! activation, or else cleans up and hands it to the next landing. The last leaves the function,
//! and the caller's `Catch` takes the value to the caller's innermost landing.

use super::{Binding, Lowering};
use crate::ir::{
    self, Block, Comparison, Edge, FunctionId, Op, Terminator, Value, VariableId, VariableKind,
};
use crate::options::Standard;
use crate::typing::tree::{self, EntityId, Expression, ExpressionKind, Role, Type};

/// A declared label.
#[derive(Clone, Copy)]
pub(super) struct Label {
    function: FunctionId,
    block: Block,
    /// The position of its scope, while that is open.
    scope: Option<usize>,
    /// The variable whose address is its value, once that is needed.
    marker: Option<VariableId>,
}

pub(super) struct Scope {
    kind: ScopeKind,
    landing: Option<Block>,
}

enum ScopeKind {
    Function,
    /// A block's labels, and those of its `for` bodies that it can name but not enter.
    Labels {
        own: Vec<EntityId>,
        in_loops: Vec<EntityId>,
    },
    Cleanup(Cleanup),
}

/// What must be done on every way out of a scope.
#[derive(Clone, Copy)]
pub(super) enum Cleanup {
    /// Free the arrays above the mark in this variable.
    Release(VariableId),
    /// Take this activation off a count.
    Uncount(VariableId),
}

impl<'a> Lowering<'a> {
    pub(super) fn depth(&self) -> usize {
        self.cursor().scopes.len()
    }

    fn open_scope(&mut self, kind: ScopeKind) {
        self.cursor_mut().scopes.push(Scope { kind, landing: None });
    }

    pub(super) fn open_function_scope(&mut self) {
        self.open_scope(ScopeKind::Function);
    }

    pub(super) fn open_cleanup_scope(&mut self, cleanup: Cleanup) {
        self.open_scope(ScopeKind::Cleanup(cleanup));
    }

    /// Opens a scope that frees the arrays made inside it.
    pub(super) fn open_storage_scope(&mut self) {
        let mark = self.emit(Op::Mark, &[], ir::Type::Word);
        let mark = self.keep("mark", mark);
        self.open_cleanup_scope(Cleanup::Release(mark));
    }

    pub(super) fn declare_labels(&mut self, block: &tree::Block) {
        for &label in block.labels.iter().chain(&block.loop_labels) {
            if matches!(self.bindings[label], Binding::Unbound) {
                let (function, block) = (self.cursor().function, self.function().add_block());
                self.bindings[label] =
                    Binding::Label(Label { function, block, scope: None, marker: None });
            }
        }
    }

    pub(super) fn open_label_scope(&mut self, block: &tree::Block) {
        if block.labels.is_empty() && block.loop_labels.is_empty() {
            return;
        }
        for &label in &block.labels {
            self.label_mut(label).scope = Some(self.depth());
        }
        self.open_scope(ScopeKind::Labels {
            own: block.labels.clone(),
            in_loops: block.loop_labels.clone(),
        });
    }

    fn label_mut(&mut self, label: EntityId) -> &mut Label {
        match &mut self.bindings[label] {
            Binding::Label(label) => label,
            _ => unreachable!("a declared label"),
        }
    }

    pub(super) fn place_label(&mut self, label: EntityId) {
        let block = self.label_mut(label).block;
        self.fall_into(block);
    }

    /// Leaves the scopes after the first `depth` by their ends.
    pub(super) fn close_scopes(&mut self, depth: usize) {
        while self.depth() > depth {
            let scope = self.cursor_mut().scopes.pop().expect("an open scope");
            if let Some(landing) = scope.landing {
                let resume = std::mem::replace(&mut self.cursor_mut().block, landing);
                self.write_landing(&scope.kind, landing);
                self.cursor_mut().block = resume;
            }
            match scope.kind {
                ScopeKind::Function => {}
                ScopeKind::Labels { own, .. } => {
                    own.iter().for_each(|&l| self.label_mut(l).scope = None)
                }
                ScopeKind::Cleanup(cleanup) => self.clean_up(cleanup),
            }
        }
    }

    fn clean_up(&mut self, cleanup: Cleanup) {
        match cleanup {
            Cleanup::Release(mark) => {
                let mark = self.load(mark);
                self.emit(Op::Release, &[mark], ir::Type::Void);
            }
            Cleanup::Uncount(counter) => {
                self.adjust(counter, -1);
            }
        }
    }

    fn write_landing(&mut self, kind: &ScopeKind, landing: Block) {
        let target = self.function()[landing].parameters[0];
        match kind {
            ScopeKind::Function => return self.terminate(Terminator::Unwind(target)),
            ScopeKind::Labels { own, in_loops } => {
                for &label in own.iter().chain(in_loops) {
                    if self.label_mut(label).marker.is_some() {
                        // Nothing tells which `goto` this was, so a fault is placed at the label.
                        self.at(self.entity(label).span);
                        let value = self.label_value(label);
                        let is_this = self.compare(Comparison::Equal, target, value);
                        self.when(is_this, |this| this.arrive(label, own.contains(&label)));
                    }
                }
            }
            ScopeKind::Cleanup(cleanup) => self.clean_up(*cleanup),
        }
        let onward = self.landing_edge(target);
        self.terminate(Terminator::Jump(onward));
    }

    fn arrive(&mut self, label: EntityId, may_enter: bool) {
        if !may_enter {
            let name = &self.entity(label).name;
            self.fault(&format!("goto {name} leads into a for statement from outside"), &[]);
            return self.terminate(Terminator::Unreachable);
        }
        let block = self.label_mut(label).block;
        self.terminate(Terminator::Jump(block.into()));
    }

    /// The edge that takes a label value to the innermost landing.
    fn landing_edge(&mut self, target: Value) -> Edge {
        let innermost = self.depth() - 1;
        let landing = self.cursor().scopes[innermost].landing.unwrap_or_else(|| {
            let landing = self.function().add_block();
            self.function().add_parameter(landing, ir::Type::Word);
            landing
        });
        self.cursor_mut().scopes[innermost].landing = Some(landing);
        Edge::new(landing, &[target])
    }

    /// Follows the call just written, which a `goto` may leave.
    pub(super) fn catch(&mut self) {
        if self.survey.unwinds {
            let caught = self.function().constant(Op::Caught, ir::Type::Word);
            let (landing, next) = (self.landing_edge(caught), self.function().add_block());
            self.continue_in(Terminator::Catch([next.into(), landing]), next);
        }
    }

    /// The value of a declared or formal label.
    pub(super) fn label_value(&mut self, label: EntityId) -> Value {
        match self.entity(label).role {
            Role::ValueFormal => self.formal_value(label),
            Role::NameFormal => self.read_name_as(self.name_formal(label), Type::Label),
            Role::Declared | Role::Own => {
                let Label { function, marker, .. } = *self.label_mut(label);
                let name = &self.entity(label).name;
                let marker = marker.unwrap_or_else(|| {
                    self.variable(name, ir::Type::Boolean, VariableKind::Label, Some(function))
                });
                self.label_mut(label).marker = Some(marker);
                self.function().constant(Op::Label(marker), ir::Type::Word)
            }
        }
    }

    /// Whether `label` is declared in the function being written.
    pub(super) fn is_local_label(&self, label: EntityId) -> bool {
        matches!(self.bindings[label], Binding::Label(label) if label.function == self.cursor().function)
    }

    pub(super) fn goto(&mut self, target: &'a Expression) {
        match &target.kind {
            &ExpressionKind::Label(label) if self.is_local_label(label) => self.jump(label),
            ExpressionKind::Group(inner) => self.goto(inner),
            ExpressionKind::Conditional(condition, then, otherwise) => {
                let condition = self.evaluate(condition, Type::Boolean);
                self.choose(condition, |this, truth| {
                    this.goto(if truth { then } else { otherwise });
                    []
                });
            }
            ExpressionKind::SwitchDesignator(switch, subscript)
                if self.takes_jump_table(*switch) =>
            {
                let index = self.evaluate(subscript, Type::Integer);
                self.at(target.span);
                self.jump_table(*switch, index);
            }
            _ => {
                let value = self.evaluate(target, Type::Label);
                // An element that a switch lacks is the label value 0 in the Revised Report.
                let defined = match self.standard() {
                    Standard::Revised => self.sign_is(Comparison::NotEqual, value),
                    _ => self.function().boolean(true),
                };
                self.when(defined, |this| {
                    let landing = this.landing_edge(value);
                    this.terminate(Terminator::Jump(landing));
                });
            }
        }
    }

    fn jump(&mut self, label: EntityId) {
        let scope = self.label_mut(label).scope;
        for position in (scope.unwrap_or(self.depth())..self.depth()).rev() {
            if let ScopeKind::Cleanup(cleanup) = self.cursor().scopes[position].kind {
                self.clean_up(cleanup);
            }
        }
        self.arrive(label, scope.is_some());
    }
}
