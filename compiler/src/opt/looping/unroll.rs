//! Does several rounds of a short counted loop for one test of its limit.

use rustc_hash::FxHashMap;

use super::counted::{Counted, Simple, Widening, innermost};
use crate::ir::{Arguments, Function, Value};
use crate::opt::Context;
use crate::opt::analysis::nesting::cost;
use crate::opt::rewrite::cursor::Cursor;
use crate::opt::rewrite::duplicate::Duplicator;

const WIDTH: usize = 4;

/// In a longer loop the test is too small a part to matter.
const LONGEST: usize = 6;

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let mut duplicator = Duplicator::default();
    for simple in innermost(function).into_iter().flatten() {
        let Some(counted) = Counted::new(function, simple) else { continue };
        let body = &function[counted.simple.body];
        let ops = || body.instructions.iter().map(|&value| function[value].op);
        // A real that each round hands to the next sets the pace by its latency.
        let waits = body.parameters.iter().any(|&parameter| function[parameter].ty.is_real());
        if ops().map(cost).sum::<usize>() > LONGEST || ops().any(|op| op.is_call()) || waits {
            continue;
        }
        context.remark(function[counted.simple.condition].site, |_| {
            format!("unrolled the loop {WIDTH} times")
        });
        counted.widen(
            function,
            &mut duplicator,
            WIDTH,
            &mut Unrolling { simple: &counted.simple, copies: FxHashMap::default() },
        );
    }
    duplicator.finish(function)
}

struct Unrolling<'a> {
    simple: &'a Simple,
    copies: FxHashMap<Value, Value>,
}

impl Widening for Unrolling<'_> {
    fn rounds(&mut self, cursor: &mut Cursor, parameters: &[Value]) {
        let body = cursor.function[self.simple.body].clone();
        let mut given = Arguments::from_slice(parameters);
        for _ in 0..WIDTH {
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
