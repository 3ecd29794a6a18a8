//! Strength reduction of subscripts. The part of an index that does not change in the loop goes
//! into the array's address before it, and a constant into the instruction's displacement.
//!
//! ```text
//! a[(i - 1) × n + (j - 1)]    =>    row = a + (i - 1) × n;  …  row[j - 1]
//! ```
//!
//! After this an address no longer tells which array it is in, so no pass that asks may follow.

use cranelift_entity::SecondaryMap;

use crate::ir::{Block, Function, IntegerOp, Op, Value};
use crate::opt::Context;
use crate::opt::analysis::affine::Affine;
use crate::opt::analysis::alias::Access;
use crate::opt::analysis::loops::{Loops, homes};
use crate::opt::rewrite::cursor::Cursor;

pub(crate) fn run(function: &mut Function, _: &mut Context) -> bool {
    let loops = Loops::with_preheaders(function);
    let (cold, homes) = (loops.cfg.cold_blocks(function), homes(function));
    let mut changed = false;
    for &block in loops.cfg.order.iter().rev().filter(|&&block| !cold[block]) {
        let reducer = Reducer { loops: &loops, homes: &homes, index: loops.innermost(block) };
        for value in std::mem::take(&mut function[block].instructions) {
            if let Some(access) = Access::of(function, value) {
                let address = reducer.reduce(function, block, access);
                function[value].arguments[..2].copy_from_slice(&address);
                changed = true;
            }
            function[block].instructions.push(value);
        }
    }
    changed
}

struct Reducer<'a> {
    loops: &'a Loops,
    homes: &'a SecondaryMap<Value, Option<Block>>,
    index: Option<usize>,
}

impl Reducer<'_> {
    fn is_invariant(&self, value: Value) -> bool {
        self.index.is_some_and(|index| {
            self.homes[value].is_none_or(|home| !self.loops.contains(index, home))
        })
    }

    /// What is checked for overflow is computed anyway, and so is used as it is.
    fn take_apart(&self, function: &Function, value: Value) -> Affine {
        Affine::of(function, value, &|value| function[value].op.is_check())
    }

    /// Parts of a sum: the terms that do not change, and the rest.
    fn split(&self, sum: Affine) -> [Affine; 2] {
        let (fixed, moving) = sum.terms.iter().copied().partition(|term| self.is_invariant(term.0));
        [Affine { terms: fixed, constant: 0 }, Affine { terms: moving, constant: sum.constant }]
    }

    fn reduce(&self, function: &mut Function, block: Block, access: Access) -> [Value; 2] {
        let sum = self.take_apart(function, access.index);
        let Some(preheader) = self
            .index
            .filter(|_| self.is_invariant(access.data))
            .map(|index| self.loops.entry(index).from)
        else {
            return [access.data, Cursor::new(function, block).sum(&sum)];
        };
        let [mut fixed, terms] = self.split(sum);
        let mut moving = Affine { constant: terms.constant, ..Affine::default() };
        for (term, factor) in terms.terms {
            let (before, inside) = self.distribute(function, term, [preheader, block]);
            before.into_iter().for_each(|before| fixed.add(before, factor));
            moving.add(inside, factor);
        }
        let index = Cursor::new(function, block).sum(&moving);
        if fixed.terms.is_empty() {
            return [access.data, index];
        }
        let mut cursor = Cursor::new(function, preheader);
        let elements = cursor.sum(&fixed);
        let bytes = cursor.with_constant(IntegerOp::Multiply, elements, access.ty.element_size());
        [cursor.wrapping(IntegerOp::Add, access.data, bytes), index]
    }

    /// `(k - lower) × length` as a part for before the loop, and `k × length` for inside it.
    fn distribute(
        &self,
        function: &mut Function,
        term: Value,
        [preheader, block]: [Block; 2],
    ) -> (Option<Value>, Value) {
        let Op::Integer(IntegerOp::Multiply, _) = function[term].op else { return (None, term) };
        let [a, b] = function.arguments(term);
        let Some((rows, length)) =
            [(a, b), (b, a)].into_iter().find(|&(_, length)| self.is_invariant(length))
        else {
            return (None, term);
        };
        let [mut fixed, mut moving] = self.split(self.take_apart(function, rows));
        fixed.constant = std::mem::take(&mut moving.constant);
        if fixed == Affine::default() {
            return (None, term);
        }
        let [before, inside] = [(fixed, preheader), (moving, block)].map(|(rows, block)| {
            let mut cursor = Cursor::new(function, block);
            let rows = cursor.sum(&rows);
            cursor.wrapping(IntegerOp::Multiply, rows, length)
        });
        (Some(before), inside)
    }
}
