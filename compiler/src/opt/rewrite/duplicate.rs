//! Copies blocks within a function, and then mends single assignment for all the copies at once.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::ssa::Ssa;
use crate::ir::cfg::Cfg;
use crate::ir::{Block, BlockData, Function, Value};

#[derive(Default)]
pub(crate) struct Duplicator {
    /// For each value that was copied, the original and then the copies, with their blocks.
    versions: BTreeMap<Value, Vec<(Block, Value)>>,
}

impl Duplicator {
    /// A copy of `block` that nothing leads to yet, and that goes where `block` does.
    pub fn block(&mut self, function: &mut Function, block: Block) -> Block {
        let data = function[block].clone();
        let copy = function.add_block();
        let mut copies = FxHashMap::default();
        let mut copy_all = |values: &[Value]| {
            let copy_one = |&value: &Value| {
                let new = function.values.push(function[value].clone());
                copies.insert(value, new);
                self.add_version((block, value), (copy, new));
                new
            };
            values.iter().map(copy_one).collect()
        };
        let (parameters, instructions) = (copy_all(&data.parameters), copy_all(&data.instructions));
        function[copy] = BlockData { parameters, instructions, ..data };
        function.map_uses(copy, |value| copies.get(&value).copied().unwrap_or(value));
        copy
    }

    /// Copies of `blocks`, whose edges to one another lead to the copies.
    pub fn region(&mut self, function: &mut Function, blocks: &[Block]) -> FxHashMap<Block, Block> {
        let copies: FxHashMap<_, _> =
            blocks.iter().map(|&block| (block, self.block(function, block))).collect();
        for copy in copies.values() {
            for edge in function[*copy].terminator.edges_mut() {
                edge.target = copies.get(&edge.target).copied().unwrap_or(edge.target);
            }
        }
        copies
    }

    /// Says that past the block of `copy`, its value stands for the original.
    pub fn add_version(&mut self, original: (Block, Value), copy: (Block, Value)) {
        self.versions.entry(original.1).or_insert_with(|| vec![original]).push(copy);
    }

    /// Makes each use of a copied value, outside its own block, use whichever version reaches it.
    /// Says whether anything was copied.
    pub fn finish(self, function: &mut Function) -> bool {
        if self.versions.is_empty() {
            return false;
        }
        let cfg = Cfg::new(function);
        let mut users = BTreeMap::<Value, Vec<Block>>::new();
        for &block in &cfg.order {
            for used in function.uses(block) {
                if self.versions.get(&used).is_some_and(|versions| versions[0].0 != block) {
                    let users = users.entry(used).or_default();
                    users.extend((users.last() != Some(&block)).then_some(block));
                }
            }
        }
        // Finding a version adds arguments to edges. Those are right already, so the uses to
        // change are told apart by standing in for them first.
        let mut stand_ins = FxHashMap::default();
        for (&value, blocks) in &users {
            for &block in blocks {
                stand_ins.insert((block, value), function.values.push(function[value].clone()));
            }
        }
        for &block in &cfg.order {
            function
                .map_uses(block, |value| stand_ins.get(&(block, value)).copied().unwrap_or(value));
        }
        let (mut ssa, mut reaching) = (Ssa::new(&cfg), super::Substitution::default());
        for (value, blocks) in users {
            ssa.define(function[value].ty, &self.versions[&value]);
            for block in blocks {
                reaching.replace(stand_ins[&(block, value)], ssa.at_start(function, block));
            }
        }
        reaching.apply(function);
        true
    }
}
