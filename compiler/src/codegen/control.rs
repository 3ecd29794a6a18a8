//! Terminators, checks and faults.
//!
//! A `goto` that leaves a function puts its label value in the runtime's `JUMP` and returns, so a
//! call that no `goto` can leave pays nothing, and any other pays one test.

use cranelift_codegen::ir::{self as clif, BlockArg, InstBuilder, JumpTableData, types};
use smallvec::SmallVec;

use super::places::Mark;
use super::symbols::UNREACHABLE;
use super::translate::{Translator, Values};
use crate::abi::symbol;
use crate::ir::{Block, Edge, Logic, Op, Terminator, Text, Type, Unary, Value};

/// A condition is taken apart into so many levels of branches at most.
const SPLIT_DEPTH: u32 = 4;

/// A block and its arguments.
type Destination = (clif::Block, SmallVec<[BlockArg; 4]>);

impl Translator<'_, '_> {
    pub fn terminator(&mut self, block: Block) {
        match &self.function[block].terminator {
            Terminator::Unreachable => {
                self.builder.ins().trap(UNREACHABLE);
            }
            Terminator::Jump(edge) => self.jump(edge),
            Terminator::Branch(condition, [then, otherwise]) => {
                let destinations = [self.destination(then), self.destination(otherwise)];
                self.branch(*condition, &destinations[0], &destinations[1], SPLIT_DEPTH);
            }
            Terminator::Switch(index, edges) => self.jump_table(*index, edges),
            Terminator::Catch([returned, landing]) => {
                let jump = self.runtime_word(symbol::JUMP);
                let target = self.load(Type::Word, jump);
                let (left, (returned, arguments)) =
                    (self.builder.create_block(), self.destination(returned));
                self.builder.ins().brif(target, left, &[], returned, &arguments);
                self.builder.switch_to_block(left);
                self.jump(landing);
            }
            Terminator::Return(value) => {
                let values = self.all(value.as_slice());
                self.builder.ins().return_(&values);
            }
            Terminator::Unwind(target) => {
                let (target, jump) = (self.value(*target), self.runtime_word(symbol::JUMP));
                self.store(target, jump);
                let result = self.function.result;
                let ignored = (result != Type::Void).then(|| self.number(0, result));
                self.builder.ins().return_(ignored.as_slice());
            }
        }
    }

    /// The label value of the `goto` under way, which is now this function's to deal with.
    pub fn take_jump(&mut self) -> clif::Value {
        let jump = self.runtime_word(symbol::JUMP);
        let (target, none) = (self.load(Type::Word, jump), self.word(0));
        self.store(none, jump);
        target
    }

    fn destination(&mut self, edge: &Edge) -> Destination {
        (
            self.block(edge.target),
            self.all(&edge.arguments).into_iter().map(BlockArg::Value).collect(),
        )
    }

    fn jump(&mut self, edge: &Edge) {
        let (target, arguments) = self.destination(edge);
        self.builder.ins().jump(target, &arguments);
    }

    fn jump_table(&mut self, index: Value, edges: &[Edge]) {
        let mut call = |edge| {
            let (target, arguments) = self.destination(edge);
            self.builder.func.dfg.block_call(target, &arguments)
        };
        let (last, others) = edges.split_last().expect("a switch has an element");
        let (default, calls) = (call(last), others.iter().map(call).collect::<Vec<_>>());
        let table = self.builder.create_jump_table(JumpTableData::new(default, &calls));
        let index = self.value(index);
        let index = self.builder.ins().ireduce(types::I32, index);
        self.builder.ins().br_table(index, table);
    }

    fn is_relation(&self, value: Value) -> bool {
        matches!(
            self.function[value].op,
            Op::Compare(_) | Op::Within | Op::Logic(_) | Op::Unary(Unary::Not)
        )
    }

    /// Relations joined by `∧` or `∨` are cheaper as branches than as truth values.
    fn branch(
        &mut self,
        condition: Value,
        then: &Destination,
        otherwise: &Destination,
        depth: u32,
    ) {
        let function = self.function;
        match (function[condition].op, &function[condition].arguments[..]) {
            (Op::Unary(Unary::Not), &[inner]) if depth > 0 => {
                self.branch(inner, otherwise, then, depth - 1)
            }
            (Op::Logic(op @ (Logic::And | Logic::Or)), &[a, b])
                if depth > 0 && self.is_relation(a) && self.is_relation(b) =>
            {
                let second = (self.builder.create_block(), SmallVec::new());
                match op {
                    Logic::And => self.branch(a, &second, otherwise, depth - 1),
                    _ => self.branch(a, then, &second, depth - 1),
                }
                self.switch_to_sequel(second.0);
                self.branch(b, then, otherwise, depth - 1);
            }
            _ => {
                // Cranelift lays out the second destination next.
                let opposite = self.opposite(condition);
                self.builder.ins().brif(opposite, otherwise.0, &otherwise.1, then.0, &then.1);
            }
        }
    }

    /// Goes on in `next`, which is as cold as the block just ended.
    pub fn switch_to_sequel(&mut self, next: clif::Block) {
        let current = self.builder.current_block().expect("inside a block");
        if self.builder.func.layout.is_cold(current) {
            self.builder.set_cold_block(next);
        }
        self.builder.switch_to_block(next);
    }

    pub fn check(&mut self, condition: Value, message: Text, shown: &[Value]) {
        self.guard(
            message,
            |this, passed, failed| {
                let [passed, failed] = [passed, failed].map(|block| (block, SmallVec::new()));
                this.branch(condition, &passed, &failed, SPLIT_DEPTH);
            },
            |this| this.all(shown),
        );
    }

    /// Faults with `message` and the values of `shown`, if `test` goes to its second block.
    pub fn guard(
        &mut self,
        message: Text,
        test: impl FnOnce(&mut Self, clif::Block, clif::Block),
        shown: impl FnOnce(&mut Self) -> Values,
    ) {
        let [passed, failed] = [(); 2].map(|()| self.builder.create_block());
        test(self, passed, failed);
        let current = self.builder.current_block().expect("inside a block");
        if self.builder.func.layout.is_cold(current) {
            self.builder.set_cold_block(passed);
        }
        self.builder.set_cold_block(failed);
        self.builder.switch_to_block(failed);
        let statics = self.statics.take();
        self.builder
            .set_srcloc(self.unit.marks.location(Mark { site: self.site, fault: Some(message) }));
        let values = shown(self);
        if !values.is_empty() {
            let (words, _) = self.runtime_word(symbol::SHOWN);
            values
                .into_iter()
                .zip((0..).step_by(8))
                .for_each(|(value, at)| self.store(value, (words, at)));
        }
        self.call_runtime(symbol::FAULT, &[], Type::Void);
        self.builder.ins().trap(UNREACHABLE);
        self.builder.switch_to_block(passed);
        self.statics = statics;
        self.at(self.site);
    }
}
