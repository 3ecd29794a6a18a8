//! Loops that test at their foot, and how to put a wider loop in front of one whose rounds can be counted.
//!
//! ```text
//! before: if fewer than w rounds are left, or a guard fails, goto body
//! wide:   w rounds at once; if w more are left, goto wide
//! after:  if no round is left, goto exit
//! body:   one round; if another is left, goto body
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::cfg::EdgeId;
use crate::ir::{
    Block, Comparison, Edge, Function, IntegerOp, Op, Overflow, Terminator, Type, Value,
};
use crate::opt::analysis::affine::Affine;
use crate::opt::analysis::loops::Loops;
use crate::opt::rewrite::cursor::Cursor;
use crate::opt::rewrite::duplicate::Duplicator;

/// A step may be this large, so that a few of them together cannot overflow.
const LARGEST_STEP: i64 = 1 << 32;

/// A loop whose one test is at its foot.
pub(super) struct Simple {
    /// Its first block and its last, which in an innermost loop are the same.
    pub body: Block,
    pub latch: Block,
    /// The blocks that every round goes through.
    spine: Vec<Block>,
    pub entry: EdgeId,
    pub condition: Value,
    /// The position of the back edge.
    pub again: usize,
    defined: FxHashSet<Value>,
    /// The parameters to which each round adds a constant.
    pub steps: FxHashMap<Value, i64>,
}

/// The hot loops of one block, and the others with no loop inside.
pub(super) fn innermost(function: &mut Function) -> Vec<Result<Simple, Block>> {
    let loops = Loops::with_preheaders(function);
    let cold = loops.cfg.cold_blocks(function);
    let hot = loops.all.iter().enumerate().filter(|(_, each)| {
        each.is_innermost && !cold[each.header] && !function[each.header].is_remainder
    });
    hot.map(|(index, each)| {
        Simple::new(function, &loops, index).filter(|_| each.blocks.len() == 1).ok_or(each.header)
    })
    .collect()
}

impl Simple {
    pub fn new(function: &Function, loops: &Loops, index: usize) -> Option<Self> {
        let (body, blocks) = (loops.all[index].header, &loops.all[index].blocks);
        let back_edges: Vec<_> = loops.back_edges(body).collect();
        let ([EdgeId { from: latch, position: again }], [exit]) =
            (&back_edges[..], &loops.exits(function, index)[..])
        else {
            return None;
        };
        let (latch, again, data) = (*latch, *again, &function[body]);
        let Terminator::Branch(condition, edges) = &function[latch].terminator else { return None };
        let values = blocks.iter().flat_map(|&block| {
            function[block].parameters.iter().chain(&function[block].instructions)
        });
        let defined: FxHashSet<_> = values.copied().collect();
        let spine =
            blocks.iter().copied().filter(|&block| loops.cfg.dominates(block, latch)).collect();
        let step = |(&parameter, &next): (&Value, &Value)| {
            let sum = Affine::of(function, next, &|value| !defined.contains(&value));
            (sum.terms[..] == [(parameter, 1)]
                && sum.constant.unsigned_abs() <= LARGEST_STEP.unsigned_abs())
            .then_some((parameter, sum.constant))
        };
        let steps = data.parameters.iter().zip(&edges[again].arguments).filter_map(step).collect();
        (exit.from == latch).then(|| Simple {
            body,
            latch,
            spine,
            entry: loops.entry(index),
            condition: *condition,
            again,
            defined,
            steps,
        })
    }

    pub fn is_invariant(&self, value: Value) -> bool {
        !self.defined.contains(&value)
    }

    pub fn back_edge<'f>(&self, function: &'f Function) -> &'f Edge {
        &function[self.latch].terminator.edges()[self.again]
    }

    /// `value` as a sum, and what each round adds to it, if that is a constant.
    pub fn progression(&self, function: &Function, value: Value) -> Option<(Affine, i64)> {
        let sum = Affine::of(function, value, &|_| false);
        let change = |&(term, factor): &(Value, i64)| match self.is_invariant(term) {
            true => Some(0),
            false => self.steps.get(&term).map(|step| step.wrapping_mul(factor)),
        };
        let stride = sum
            .terms
            .iter()
            .try_fold(0i64, |total, term| Some(total.wrapping_add(change(term)?)))?;
        Some((sum, stride))
    }

    /// The value of `sum`, a progression, in the first round.
    pub fn at_first(&self, cursor: &mut Cursor, sum: &Affine, entry: &Edge) -> Value {
        let parameters = &cursor.function[self.body].parameters;
        let mut first = Affine { constant: sum.constant, ..Affine::default() };
        for &(term, factor) in &sum.terms {
            let position = parameters.iter().position(|&parameter| parameter == term);
            first.add(position.map_or(term, |position| entry.arguments[position]), factor);
        }
        cursor.sum(&first)
    }
}

/// A simple loop that goes on while `counter + lead` has not passed `limit`.
pub(super) struct Counted {
    pub simple: Simple,
    /// The position of the counter among the parameters.
    position: usize,
    pub step: i64,
    lead: i64,
    limit: Value,
}

impl Counted {
    pub fn new(function: &Function, simple: Simple) -> Option<Self> {
        let Op::Compare(comparison) = function[simple.condition].op else { return None };
        let comparison = if simple.again == 0 { comparison } else { comparison.negated() };
        let (comparison, tested, limit) = match function.arguments(simple.condition) {
            [tested, limit] if simple.is_invariant(limit) => (comparison, tested, limit),
            [limit, tested] if simple.is_invariant(limit) => (comparison.swapped(), tested, limit),
            _ => return None,
        };
        let parameters = &function[simple.body].parameters;
        let next = &simple.back_edge(function).arguments;
        let position = (0..next.len())
            .find(|&position| tested == parameters[position] || tested == next[position])?;
        let step = *simple.steps.get(&parameters[position])?;
        let strictness = match (comparison, step.signum()) {
            (Comparison::NotGreater, 1) | (Comparison::NotLess, -1) => 0,
            (Comparison::Less, 1) | (Comparison::Greater, -1) => step.signum(),
            _ => return None,
        };
        let lead = strictness + if tested == next[position] { step } else { 0 };
        let is_exact =
            function[next[position]].op == Op::Integer(IntegerOp::Add, Overflow::Impossible);
        is_exact.then_some(Counted { simple, position, step, lead, limit })
    }

    /// Roughly how far the counter has to go from `entry`: at least the rounds less two.
    pub fn distance(&self, cursor: &mut Cursor, entry: &Edge) -> Value {
        let start = entry.arguments[self.position];
        let [from, to] = if self.step > 0 { [start, self.limit] } else { [self.limit, start] };
        cursor.wrapping(IntegerOp::Subtract, to, from)
    }

    /// How many rounds the loop makes, if that is a constant.
    pub fn constant_rounds(&self, function: &Function) -> Option<i64> {
        let start = function.number(self.simple.entry.get(function).arguments[self.position])?;
        let room = function.number(self.limit)?.checked_sub(start)?.checked_sub(self.lead)?;
        let further = room.checked_mul(self.step.signum())?.div_euclid(self.step.abs());
        Some(further.checked_add(2)?.max(1))
    }

    /// The relation of the counter to a bound that it has not passed.
    fn within(&self) -> Comparison {
        if self.step > 0 { Comparison::NotGreater } else { Comparison::NotLess }
    }

    /// The furthest value of the counter from which the loop makes so many rounds.
    pub fn last_start(&self, cursor: &mut Cursor, rounds: i64) -> Value {
        cursor.with_constant(IntegerOp::Add, self.limit, -(self.lead + (rounds - 2) * self.step))
    }

    /// Takes `entry` into the loop itself, unless it will make so many rounds, or more.
    pub fn require_rounds(&self, cursor: &mut Cursor, entry: &Edge, rounds: i64) {
        let bound = self.last_start(cursor, rounds);
        // The second test fails if the bound has wrapped round.
        for (a, b) in [(entry.arguments[self.position], bound), (bound, self.limit)] {
            let holds = cursor.compare(self.within(), a, b);
            cursor.proceed_if(holds, entry.clone());
        }
    }

    /// Puts a loop that does several rounds at once in front, for when there are `fewest` or more.
    pub fn widen(
        &self,
        function: &mut Function,
        duplicator: &mut Duplicator,
        fewest: i64,
        widening: &mut impl Widening,
    ) {
        let entry = self.simple.entry.get(function).clone();
        let mut cursor = Cursor::new(function, self.simple.entry.from);
        self.require_rounds(&mut cursor, &entry, fewest);
        widening.guard(&mut cursor, &entry);
        let bound = self.last_start(&mut cursor, widening.width());

        let [wide, after] = [(); 2].map(|()| cursor.function.add_block());
        cursor.end(Terminator::Jump(Edge::new(wide, &entry.arguments)));
        let parameters = cursor.function.add_parameters_like(wide, &entry.arguments);
        cursor.block = wide;
        widening.rounds(&mut cursor, &parameters);
        let mut again = self.simple.back_edge(cursor.function).clone();
        again
            .arguments
            .iter_mut()
            .for_each(|argument| *argument = widening.last(&mut cursor, *argument));
        let more = cursor.compare(self.within(), again.arguments[self.position], bound);
        cursor.end(Terminator::Branch(more, [Edge::new(wide, &again.arguments), after.into()]));
        cursor.block = after;
        self.hand_over(&mut cursor, duplicator, widening);
    }

    /// Ends the rounds that `widening` wrote as the loop itself would end the last of them.
    pub fn hand_over(
        &self,
        cursor: &mut Cursor,
        duplicator: &mut Duplicator,
        widening: &mut impl Widening,
    ) {
        let mut last = FxHashMap::default();
        for &block in &self.simple.spine {
            let data = cursor.function[block].clone();
            for value in data.parameters.into_iter().chain(data.instructions) {
                if cursor.function[value].ty != Type::Void {
                    last.insert(value, widening.last(cursor, value));
                    duplicator.add_version((block, value), (cursor.block, last[&value]));
                }
            }
        }
        let mut terminator = cursor.function[self.simple.latch].terminator.clone();
        terminator.map_uses(|value| last.get(&value).copied().unwrap_or(value));
        cursor.end(terminator);
        cursor.function[self.simple.body].is_remainder = true;
    }
}

/// One way of doing several rounds of a loop at once.
pub(super) trait Widening {
    /// How many.
    fn width(&self) -> i64;

    /// Writes what comes before the wide loop. To give up, it takes `entry` into the loop itself.
    fn guard(&mut self, _cursor: &mut Cursor, _entry: &Edge) {}

    /// Writes the rounds, given the parameters for the first.
    fn rounds(&mut self, cursor: &mut Cursor, parameters: &[Value]);

    /// What `value` is in the last of them.
    fn last(&mut self, cursor: &mut Cursor, value: Value) -> Value;
}
