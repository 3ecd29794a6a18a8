//! What block parameters can be: at a join, whatever the edges bring, and at the head of a loop,
//! whatever follows from how each round changes them.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::facts::Fact;
use super::linear::{Interval, Linear};
use super::prover::Prover;
use crate::ir::{Block, Edge, Function, IntegerOp, Op, Terminator, Type, Value};
use crate::opt::analysis::loops::{Loops, homes};

/// How many values are searched for those that a loop's parameter passes through in a round.
const LARGEST_FAMILY: usize = 24;

/// What the edges seen so far give one parameter.
#[derive(Clone)]
struct Given {
    edges: usize,
    value: Interval,
    /// The value less that of the loop parameter that it descends from.
    change: Interval,
    /// That change, if it is the same sum of invariants on every edge.
    stride: Option<Linear>,
    /// A sum of invariants that the value does not pass, in the direction of the change.
    end: Option<Linear>,
}

impl Given {
    fn merge(&mut self, other: Given) {
        self.edges += other.edges;
        (self.value, self.change) = (self.value.hull(other.value), self.change.hull(other.change));
        self.stride.take_if(|stride| Some(&*stride) != other.stride.as_ref());
        self.end.take_if(|end| Some(&*end) != other.end.as_ref());
    }
}

#[derive(Default)]
pub(super) struct Inductions {
    /// Whether a first walk would learn anything that the shape of the loops does not show.
    pub need_study: bool,
    /// The loop parameter that each parameter of a join inside the loop descends from.
    ancestors: SecondaryMap<Value, Option<Value>>,
    /// What the edges that lead forward and back give, in this walk.
    forward: FxHashMap<Value, Given>,
    backward: FxHashMap<Value, Given>,
    /// What the back edges were found to give, before this walk.
    learned: FxHashMap<Value, Given>,
}

impl Inductions {
    pub fn new(function: &Function, loops: &Loops) -> Self {
        let (mut inductions, homes) = (Inductions::default(), homes(function));
        for (index, each) in loops.all.iter().enumerate() {
            let words = function[each.header]
                .parameters
                .iter()
                .enumerate()
                .filter(|&(_, &p)| function[p].ty == Type::Word);
            for (position, &parameter) in words {
                let given: Vec<_> = loops
                    .back_edges(each.header)
                    .map(|edge| edge.get(function).arguments[position])
                    .collect();
                let step = constant_step(function, parameter, given[0])
                    .filter(|_| given.iter().all(|&g| g == given[0]));
                inductions.need_study |=
                    step.is_none() || !is_tested_first(function, loops, index, parameter);
                if let Some(change) = step.map(Interval::point) {
                    let given =
                        Given { edges: 1, value: Interval::WORD, change, stride: None, end: None };
                    inductions.backward.insert(parameter, given);
                }
                let is_inside = |value: Value| {
                    homes[value].filter(|&home| loops.contains(index, home) && home != each.header)
                };
                inductions.find_family(function, loops, parameter, given, is_inside);
            }
        }
        inductions
    }

    fn find_family(
        &mut self,
        function: &Function,
        loops: &Loops,
        ancestor: Value,
        mut pending: Vec<Value>,
        home: impl Fn(Value) -> Option<Block>,
    ) {
        for _ in 0..LARGEST_FAMILY {
            let Some(value) = pending.pop() else { return };
            match (function[value].op, home(value)) {
                (Op::Integer(IntegerOp::Add | IntegerOp::Subtract, _), _) => {
                    pending.push(function[value].arguments[0])
                }
                (Op::Parameter, Some(block))
                    if self.ancestors[value].replace(ancestor) != Some(ancestor) =>
                {
                    let position = function[block]
                        .parameters
                        .iter()
                        .position(|&p| p == value)
                        .expect("its block's");
                    pending.extend(
                        loops
                            .cfg
                            .incoming(block)
                            .iter()
                            .map(|edge| edge.get(function).arguments[position]),
                    );
                }
                _ => {}
            }
        }
    }

    pub fn begin_walk(&mut self) {
        self.forward.clear();
        self.learned = std::mem::take(&mut self.backward);
    }
}

/// What is added to `parameter` to give `next`, if that is a constant and cannot wrap.
fn constant_step(function: &Function, parameter: Value, next: Value) -> Option<i64> {
    let op = function[next].op.exact().filter(|_| function[next].arguments[0] == parameter)?;
    let constant = function.number(function[next].arguments[1])?;
    match op {
        IntegerOp::Add => Some(constant),
        IntegerOp::Subtract => constant.checked_neg(),
        _ => None,
    }
}

/// Whether the loop's header ends by comparing `parameter`, and perhaps leaving.
fn is_tested_first(function: &Function, loops: &Loops, index: usize, parameter: Value) -> bool {
    let each = &loops.all[index];
    let Terminator::Branch(condition, edges) = &function[each.header].terminator else {
        return false;
    };
    each.blocks.len() > 1
        && function[*condition].arguments.contains(&parameter)
        && edges.iter().any(|edge| !loops.contains(index, edge.target))
}

impl Prover<'_> {
    pub(super) fn pass_arguments(&mut self, from: Block, edge: &Edge) {
        let is_back =
            self.loops.is_header(edge.target) && self.loops.cfg.dominates(edge.target, from);
        for (&argument, &parameter) in
            edge.arguments.iter().zip(&self.function[edge.target].parameters)
        {
            if self.function[parameter].ty != Type::Word {
                continue;
            }
            let ancestor =
                if is_back { Some(parameter) } else { self.inductions.ancestors[parameter] };
            let change =
                ancestor.and_then(|ancestor| self.sum(argument).minus(&Linear::atom(ancestor)));
            let index = self.loops.innermost(edge.target).filter(|_| is_back);
            let is_invariant = |sum: &Linear| {
                index.is_some_and(|index| sum.atoms().all(|atom| self.is_outside(index, atom)))
            };
            let range = change.as_ref().map_or(Interval::ANY, |change| self.facts.bounds(change));
            let given = Given {
                edges: 1,
                value: self.bounds(argument),
                change: range,
                stride: change.filter(is_invariant),
                end: is_back
                    .then(|| self.end_of(parameter, argument, range, is_invariant))
                    .flatten(),
            };
            let all =
                if is_back { &mut self.inductions.backward } else { &mut self.inductions.forward };
            all.entry(parameter).and_modify(|so_far| so_far.merge(given.clone())).or_insert(given);
        }
    }

    /// The limit of a loop that tests at its foot: `i := i + 1; if i ≤ n then goto again`.
    fn end_of(
        &self,
        parameter: Value,
        next: Value,
        change: Interval,
        is_invariant: impl Fn(&Linear) -> bool,
    ) -> Option<Linear> {
        let direction = if change.low >= 0 { -1 } else { (change.high <= 0).then_some(1)? };
        let goal = self.sum(next).times(direction)?;
        let tight = self
            .facts
            .bounding(parameter, &goal)
            .filter(|fact| !fact.is_loose && fact.premise.is_none());
        let mut ends = tight.filter_map(|fact| fact.eliminate(parameter, &goal));
        ends.find(|(end, factor)| *factor == 1 && is_invariant(end))?.0.times(direction)
    }

    /// Whether `atom` controls a loop around the innermost one, and may stop well short of its limit.
    pub(super) fn strides_outside(&self, atom: Value) -> bool {
        let is_outer = |home| self.loops.innermost(home) != self.loops.innermost(self.block);
        let strides = |round: &Given| round.change.magnitude() > 1;
        self.homes[atom].is_some_and(is_outer)
            && self.inductions.learned.get(&atom).is_some_and(strides)
    }

    pub(super) fn bind_parameters(&mut self, block: Block) {
        let function = self.function;
        let parameters = function[block].parameters.iter().copied().enumerate();
        let mut parameters: Vec<_> =
            parameters.filter(|&(_, parameter)| function[parameter].ty == Type::Word).collect();
        let Some(index) = self.loops.innermost(block).filter(|_| self.loops.is_header(block))
        else {
            return parameters
                .into_iter()
                .for_each(|(_, parameter)| self.bind_join(block, parameter));
        };
        // The controlled variable comes first, so that the others can be bounded by it.
        parameters.sort_by_key(|&(_, parameter)| {
            !is_tested_first(function, self.loops, index, parameter)
        });
        let entry = self.loops.entry(index).get(function);
        let mut counter = None;
        for (position, parameter) in parameters {
            let start = self.sum(entry.arguments[position]);
            let change = self.bind_induction(index, parameter, &start);
            let Some(moved) = Linear::atom(parameter).minus(&start) else { continue };
            match &counter {
                Some((counted, step)) => {
                    self.bound_by_rounds(parameter, &moved, change, counted, *step)
                }
                None if change.low == change.high && change.low != 0 => {
                    counter =
                        moved.times(change.low.signum()).map(|counted| (counted, change.low.abs()));
                }
                None => {}
            }
        }
    }

    fn bind_join(&mut self, block: Block, parameter: Value) {
        // An edge that has not been seen comes round a loop with more than one way in.
        let edges = self.loops.cfg.incoming(block).len();
        let Some(given) =
            self.inductions.forward.remove(&parameter).filter(|given| given.edges == edges)
        else {
            return self.introduce(parameter, Interval::WORD);
        };
        self.introduce(parameter, given.value);
        if let Some(change) = self.inductions.ancestors[parameter]
            .and_then(|a| Linear::atom(parameter).minus(&Linear::atom(a)))
        {
            self.note(Some(change.clone().offset(-given.change.low)), false);
            self.note(Some((-change).offset(given.change.high)), given.change.high > 0);
        }
    }

    /// Gives what a round adds to `parameter`.
    fn bind_induction(&mut self, index: usize, parameter: Value, start: &Linear) -> Interval {
        let (Some(entry), Some(round)) = (
            self.inductions.forward.get(&parameter),
            self.inductions.learned.get(&parameter).cloned(),
        ) else {
            self.introduce(parameter, Interval::WORD);
            return Interval::ANY;
        };
        let (rises, falls) = (round.change.low >= 0, round.change.high <= 0);
        let hull = entry.value.hull(round.value);
        let low = if rises { entry.value.low } else { hull.low };
        let high = if falls { entry.value.high } else { hull.high };
        self.introduce(parameter, Interval::new(low, high));

        let this = Linear::atom(parameter);
        // A step of unknown sign is guessed to have the sign that it is written with.
        let guess = round
            .stride
            .as_ref()
            .and_then(|stride| Some((stride.terms.first()?.1.signum().into(), stride)));
        let (direction, premise) = match guess {
            _ if rises => (1, Some(Linear::default())),
            _ if falls => (-1, Some(Linear::default())),
            Some((sign, stride)) => (sign, stride.times(sign)),
            None => return round.change,
        };
        let ahead = |a: &Linear, b: &Linear| a.combine(direction, b, -direction);
        premise.into_iter().for_each(|premise| self.note_if(ahead(&this, start), premise));
        if let Some(end) =
            round.end.filter(|_| !is_tested_first(self.function, self.loops, index, parameter))
        {
            ahead(&end, start)
                .into_iter()
                .for_each(|premise| self.note_if(ahead(&end, &this), premise));
        }
        round.change
    }

    /// `parameter` has `moved` by `change` in each round, and `counted` is `step` times the rounds.
    fn bound_by_rounds(
        &mut self,
        parameter: Value,
        moved: &Linear,
        change: Interval,
        counted: &Linear,
        step: i128,
    ) {
        let is_loose = change.low != change.high;
        let sums =
            [moved.combine(step, counted, -change.low), counted.combine(change.high, moved, -step)];
        for sum in sums
            .into_iter()
            .flatten()
            .filter(|sum| sum.terms.len() > moved.terms.len() || !is_loose)
        {
            self.facts.file(parameter, Fact { sum, is_loose, premise: None });
        }
    }
}
