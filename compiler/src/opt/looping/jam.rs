//! Unroll and jam: runs several rounds of a loop side by side, so that the sums of its inner loop
//! proceed together. Each sum keeps its order, and the processor no longer waits for one addition
//! before it starts the next.
//!
//! ```text
//! for j := … do                         for j := … step 4 … do
//! begin s := 0;                         begin s₀ := s₁ := s₂ := s₃ := 0;
//!   for k := … do                 =>      for k := … do
//!     s := s + a[k] × b[k, j];              each sₙ := sₙ + a[k] × b[k, j + n];
//!   c[j] := s end                         each c[j + n] := sₙ end
//! ```
//!
//! The rounds must branch alike. Only the loop's last block, the latch, may fault or use what the
//! round before has left; it is still done for one round after the other.

use rustc_hash::{FxHashMap, FxHashSet};

use super::counted::{Counted, Simple, Widening};
use crate::graph::reachable;
use crate::ir::{Arguments, Block, Comparison, Edge, Function, IntegerOp, Op, Value};
use crate::opt::Context;
use crate::opt::analysis::alias::Access;
use crate::opt::analysis::loops::Loops;
use crate::opt::rewrite::cursor::Cursor;
use crate::opt::rewrite::duplicate::Duplicator;

const WIDTH: usize = 4;

/// The most instructions in the inner loop and in both, and the most sums in the inner loop.
const LONGEST_INNER: usize = 24;
const LONGEST: usize = 64;
const MOST_SUMS: usize = 2;
const MOST_BLOCKS: usize = 12;

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let loops = Loops::with_preheaders(function);
    let cold = loops.cfg.cold_blocks(function);
    let mut duplicator = Duplicator::default();
    for inner in loops.all.iter().filter(|inner| inner.blocks.len() == 1 && !cold[inner.header]) {
        let body = &function[inner.header];
        let sums =
            body.parameters.iter().filter(|&&parameter| function[parameter].ty.is_real()).count();
        let Some(index) = inner.parent.filter(|_| {
            (1..=MOST_SUMS).contains(&sums) && body.instructions.len() <= LONGEST_INNER
        }) else {
            continue;
        };
        let blocks = &loops.all[index].blocks;
        let is_small =
            blocks.len() <= MOST_BLOCKS && loops.instructions(function, index).count() <= LONGEST;
        let is_alone =
            is_small && blocks.iter().filter(|&&block| loops.is_header(block)).count() == 2;
        let simple = is_alone.then(|| Simple::new(function, &loops, index)).flatten();
        let Some(counted) = simple.and_then(|simple| Counted::new(function, simple)) else {
            continue;
        };
        if let Some(mut jam) = Jam::new(function, context, &counted.simple, blocks) {
            let site = function[counted.simple.condition].site;
            context.remark(site, |_| {
                format!("the inner loop does {WIDTH} rounds of this loop at once")
            });
            counted.widen(function, &mut duplicator, WIDTH as i64, &mut jam);
        }
    }
    duplicator.finish(function)
}

struct Jam<'a> {
    simple: &'a Simple,
    blocks: &'a [Block],
    /// The values that differ from round to round.
    varying: FxHashSet<Value>,
    /// Arrays that must be found to differ before the loop.
    distinct: Vec<[Value; 2]>,
    copies: FxHashMap<(Value, usize), Value>,
}

impl<'a> Jam<'a> {
    fn new(
        function: &Function,
        context: &Context,
        simple: &'a Simple,
        blocks: &'a [Block],
    ) -> Option<Self> {
        let mut flows = Vec::new();
        for &block in blocks {
            for &value in &function[block].instructions {
                flows.extend(function[value].arguments.iter().map(|&argument| (argument, value)));
            }
            for edge in function[block].terminator.edges().iter().filter(|_| block != simple.latch)
            {
                flows.extend(
                    edge.arguments
                        .iter()
                        .copied()
                        .zip(function[edge.target].parameters.iter().copied()),
                );
            }
        }
        let parameters = &function[simple.body].parameters;
        let mut seeds = parameters.clone();
        seeds.extend(&function[simple.latch].instructions);
        let varying = reachable(seeds, flows.into_iter());
        let is_handed_on =
            |value: Value| parameters.contains(&value) && !simple.steps.contains_key(&value);
        let is_in_step = |block: Block| {
            let is_quiet = |&value: &Value| {
                function[value].op.is_pure() || Access::of(function, value).is_some()
            };
            function[block].instructions.iter().all(is_quiet)
                && !function.uses(block).any(is_handed_on)
                && function[block]
                    .terminator
                    .operand()
                    .is_none_or(|tested| !varying.contains(&tested))
        };
        let writes_unseen = |op: Op| op.is_call() && context.summary(op).may_write_any_element();
        let is_latch_quiet = !function[simple.latch]
            .instructions
            .iter()
            .any(|&value| writes_unseen(function[value].op));
        if !is_latch_quiet
            || !blocks.iter().all(|&block| block == simple.latch || is_in_step(block))
        {
            return None;
        }
        let distinct = independence(function, context, simple, blocks)?;
        Some(Jam { simple, blocks, varying, distinct, copies: FxHashMap::default() })
    }

    fn rounds_of(&self, value: Value) -> std::ops::Range<usize> {
        0..if self.varying.contains(&value) { WIDTH } else { 1 }
    }

    fn copy_of(&self, value: Value, round: usize) -> Value {
        self.copies.get(&(value, round)).or(self.copies.get(&(value, 0))).copied().unwrap_or(value)
    }

    fn repeat(&mut self, cursor: &mut Cursor, value: Value, round: usize) {
        let arguments: Arguments =
            cursor.function[value].arguments.iter().map(|&a| self.copy_of(a, round)).collect();
        self.copies.insert((value, round), cursor.repeat(value, &arguments));
    }

    fn write_in_step(
        &mut self,
        cursor: &mut Cursor,
        block: Block,
        targets: &FxHashMap<Block, Block>,
    ) {
        let data = cursor.function[block].clone();
        for &value in &data.instructions {
            self.rounds_of(value).for_each(|round| self.repeat(cursor, value, round));
        }
        let mut terminator = data.terminator.clone();
        terminator.map_uses(|value| self.copy_of(value, 0));
        for (edge, original) in terminator.edges_mut().iter_mut().zip(data.terminator.edges()) {
            let pairs = original.arguments.iter().zip(&cursor.function[original.target].parameters);
            let arguments = pairs.flat_map(|(&argument, &parameter)| {
                self.rounds_of(parameter).map(move |round| (argument, round))
            });
            *edge = Edge {
                target: targets[&original.target],
                arguments: arguments.map(|(a, round)| self.copy_of(a, round)).collect(),
            };
        }
        cursor.end(terminator);
    }
}

/// The arrays that must differ for no round to touch what another assigns, if that can be so.
fn independence(
    function: &Function,
    context: &Context,
    simple: &Simple,
    blocks: &[Block],
) -> Option<Vec<[Value; 2]>> {
    let in_block = |&block: &Block| {
        function[block].instructions.iter().map(move |&value| (value, block == simple.latch))
    };
    let accesses: Vec<_> = blocks
        .iter()
        .flat_map(in_block)
        .filter_map(|(v, late)| Some((v, late, Access::of(function, v)?)))
        .collect();
    let mut distinct = Vec::new();
    for &(_, is_late, store) in
        accesses.iter().filter(|(value, ..)| function[*value].op == Op::StoreElement)
    {
        let own_element = simple
            .progression(function, store.index)
            .filter(|&(_, stride)| stride != 0 && stride.abs() < 1 << 32);
        for &(_, _, other) in accesses.iter().filter(|&&(_, also_late, _)| !(is_late && also_late))
        {
            let is_same =
                own_element.is_some() && simple.progression(function, other.index) == own_element;
            if !simple.is_invariant(store.data) || !simple.is_invariant(other.data) {
                return None;
            } else if !is_same && context.aliases().may_share_array(function, store, other) {
                distinct.push(Some([store.data, other.data]).filter(|[a, b]| a != b)?);
            }
        }
    }
    Some(distinct)
}

impl Widening for Jam<'_> {
    fn width(&self) -> i64 {
        WIDTH as i64
    }

    fn guard(&mut self, cursor: &mut Cursor, entry: &Edge) {
        for &[a, b] in &self.distinct {
            let differ = cursor.compare(Comparison::NotEqual, a, b);
            cursor.proceed_if(differ, entry.clone());
        }
    }

    fn rounds(&mut self, cursor: &mut Cursor, given: &[Value]) {
        let simple = self.simple;
        let parameters = cursor.function[simple.body].parameters.clone();
        for (&parameter, &first) in parameters.iter().zip(given) {
            for round in 0..WIDTH {
                let step = simple.steps.get(&parameter).map_or(0, |step| step * round as i64);
                self.copies
                    .insert((parameter, round), cursor.with_constant(IntegerOp::Add, first, step));
            }
        }
        let mut targets = FxHashMap::from_iter([(simple.body, cursor.block)]);
        for &block in &self.blocks[1..] {
            let copy = cursor.function.add_block();
            targets.insert(block, copy);
            for parameter in cursor.function[block].parameters.clone() {
                for round in self.rounds_of(parameter) {
                    self.copies.insert(
                        (parameter, round),
                        cursor.function.add_parameter(copy, cursor.function[parameter].ty),
                    );
                }
            }
        }
        for &block in self.blocks.iter().filter(|&&block| block != simple.latch) {
            cursor.block = targets[&block];
            self.write_in_step(cursor, block, &targets);
        }
        cursor.block = targets[&simple.latch];
        let next = simple.back_edge(cursor.function).arguments.clone();
        for round in 0..WIDTH {
            if round > 0 {
                let handed_on: Vec<_> =
                    next.iter().map(|&value| self.copy_of(value, round - 1)).collect();
                self.copies
                    .extend(parameters.iter().map(|&parameter| (parameter, round)).zip(handed_on));
            }
            cursor.function[simple.latch]
                .instructions
                .clone()
                .into_iter()
                .for_each(|value| self.repeat(cursor, value, round));
        }
    }

    fn last(&mut self, _: &mut Cursor, value: Value) -> Value {
        self.copy_of(value, WIDTH - 1)
    }
}
