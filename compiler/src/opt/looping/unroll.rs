//! Does several rounds of a short counted loop for one test of its limit, or all of them
//! for none.

use rustc_hash::FxHashMap;

use super::counted::{Counted, Simple, Widening, innermost};
use crate::ir::{Arguments, Block, Function, Value};
use crate::opt::Context;
use crate::opt::analysis::nesting::cost;
use crate::opt::rewrite::cursor::Cursor;
use crate::opt::rewrite::duplicate::Duplicator;

const WIDTH: i64 = 4;

/// In a longer loop the test is too small a part to matter.
const LONGEST: usize = 7;

/// A loop with a constant number of rounds is written out if they are few and short in all.
const MOST_FLATTENED_ROUNDS: i64 = 8;
const LONGEST_FLATTENED: usize = 80;

/// Each with its length.
fn counted_loops(function: &mut Function) -> Vec<(usize, Counted)> {
    let counted = innermost(function)
        .into_iter()
        .flatten()
        .filter_map(|simple| Counted::new(function, simple));
    let length = |body: Block| {
        function[body].instructions.iter().map(|&value| cost(function[value].op)).sum()
    };
    counted.map(|counted| (length(counted.simple.body), counted)).collect()
}

pub(crate) fn flatten(function: &mut Function, context: &mut Context) -> bool {
    let mut duplicator = Duplicator::default();
    for (length, counted) in counted_loops(function) {
        let is_short = |&rounds: &i64| {
            rounds <= MOST_FLATTENED_ROUNDS && rounds as usize * length <= LONGEST_FLATTENED
        };
        let Some(width) = counted.constant_rounds(function).filter(is_short) else { continue };
        context.remark(function[counted.simple.condition].site, |_| {
            format!("wrote out the loop's {width} rounds")
        });
        let entry = counted.simple.entry.get(function).clone();
        let mut unrolling =
            Unrolling { simple: &counted.simple, width, copies: FxHashMap::default() };
        let block = function.split_edge(counted.simple.entry.from, counted.simple.entry.position);
        let mut cursor = Cursor::new(function, block);
        unrolling.rounds(&mut cursor, &entry.arguments);
        counted.hand_over(&mut cursor, &mut duplicator, &mut unrolling);
    }
    duplicator.finish(function)
}

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let mut duplicator = Duplicator::default();
    for (length, counted) in counted_loops(function) {
        let body = &function[counted.simple.body];
        // A real that each round hands to the next sets the pace by its latency.
        let waits = body.parameters.iter().any(|&parameter| function[parameter].ty.is_real());
        if length > LONGEST
            || body.instructions.iter().any(|&value| function[value].op.is_call())
            || waits
        {
            continue;
        }
        context.remark(function[counted.simple.condition].site, |_| {
            format!("unrolled the loop {WIDTH} times")
        });
        let mut unrolling =
            Unrolling { simple: &counted.simple, width: WIDTH, copies: FxHashMap::default() };
        counted.widen(function, &mut duplicator, 2 * WIDTH, &mut unrolling);
    }
    duplicator.finish(function)
}

struct Unrolling<'a> {
    simple: &'a Simple,
    width: i64,
    copies: FxHashMap<Value, Value>,
}

impl Widening for Unrolling<'_> {
    fn width(&self) -> i64 {
        self.width
    }

    fn rounds(&mut self, cursor: &mut Cursor, parameters: &[Value]) {
        let body = cursor.function[self.simple.body].clone();
        let mut given = Arguments::from_slice(parameters);
        for _ in 0..self.width {
            self.copies.extend(body.parameters.iter().copied().zip(given));
            for &value in &body.instructions {
                let arguments = self.latest(&cursor.function[value].arguments);
                self.copies.insert(value, cursor.repeat(value, &arguments));
            }
            given = self.latest(&self.simple.back_edge(cursor.function).arguments);
        }
    }

    fn last(&mut self, _: &mut Cursor, value: Value) -> Value {
        self.latest(&[value])[0]
    }
}

impl Unrolling<'_> {
    fn latest(&self, values: &[Value]) -> Arguments {
        values.iter().map(|value| *self.copies.get(value).unwrap_or(value)).collect()
    }
}
