//! Walks down the dominator tree, gathering what definitions, branches and checks say about words.

use cranelift_entity::SecondaryMap;

use super::facts::{Fact, Facts};
use super::induction::Inductions;
use super::linear::{Interval, Linear};
use super::natural::naturals;
use crate::abi;
use crate::ir::cfg::Step;
use crate::ir::{
    Block, Comparison, Function, IntegerOp, Logic, Module, Op, Overflow, Terminator, Type, Unary,
    Value, VariableKind,
};
use crate::opt::analysis::loops::{Loops, homes};

/// How deep the prover looks into a condition made with `∧` and `∨`.
const DEEPEST_CONDITION: u32 = 6;

const LENGTH: Interval = Interval::new(0, abi::MAX_ELEMENTS as i128);

/// A point at which the walk stops to let its visitor ask questions.
#[derive(Clone, Copy)]
pub(super) enum Point {
    /// Before an instruction.
    Before(Value),
    /// Before a branch on this condition.
    Branch(Value),
}

pub(super) struct Prover<'a> {
    pub function: &'a Function,
    pub loops: &'a Loops,
    module: &'a Module,
    pub facts: Facts,
    pub homes: SecondaryMap<Value, Option<Block>>,
    pub inductions: Inductions,
    pub is_natural: SecondaryMap<Value, bool>,
    /// The values that are not atoms.
    sums: SecondaryMap<Value, Option<Linear>>,
    clock: u32,
    /// The block that the walk is in.
    pub block: Block,
}

fn is_length(module: &Module, op: Op) -> bool {
    match op {
        Op::Length(_) => true,
        Op::Field(field) => field > 0 && field % 2 == 0,
        Op::Load(variable) => module.variables[variable].kind == VariableKind::Length,
        _ => false,
    }
}

impl<'a> Prover<'a> {
    /// Every loop must have a preheader.
    pub fn new(function: &'a Function, module: &'a Module, loops: &'a Loops) -> Self {
        let mut prover = Prover {
            function,
            loops,
            module,
            facts: Facts::default(),
            homes: homes(function),
            inductions: Inductions::new(function, loops),
            is_natural: naturals(function, |op| is_length(module, op)),
            sums: SecondaryMap::new(),
            clock: 0,
            block: function.entry(),
        };
        // What one walk learns on the way back to a header, the next can use from the header on.
        if prover.inductions.need_study {
            prover.walk(|_, _, _| {});
        }
        prover
    }

    pub fn walk(&mut self, mut visit: impl FnMut(&Self, Block, Point)) {
        self.inductions.begin_walk();
        for step in self.loops.cfg.walk() {
            let Step::Enter(block) = step else {
                self.facts.leave();
                continue;
            };
            self.facts.enter();
            self.arrive(block);
            for &value in &self.function[block].instructions {
                visit(self, block, Point::Before(value));
                self.execute(value);
            }
            if let Terminator::Branch(condition, _) = self.function[block].terminator {
                visit(self, block, Point::Branch(condition));
            }
            self.depart(block);
        }
    }

    fn arrive(&mut self, block: Block) {
        self.block = block;
        if let [edge] = self.loops.cfg.incoming(block) {
            self.take_edge(edge.from, edge.position);
        }
        self.bind_parameters(block);
    }

    fn depart(&mut self, block: Block) {
        for (position, edge) in self.function[block].terminator.edges().iter().enumerate() {
            if edge.arguments.iter().any(|&argument| self.function[argument].ty == Type::Word) {
                self.facts.enter();
                self.take_edge(block, position);
                self.pass_arguments(block, edge);
                self.facts.leave();
            }
        }
    }

    fn take_edge(&mut self, from: Block, position: usize) {
        if let Terminator::Branch(condition, _) = self.function[from].terminator {
            self.assume(condition, position == 0, false, DEEPEST_CONDITION);
        }
    }

    /// Makes `value` the latest atom.
    pub fn introduce(&mut self, value: Value, interval: Interval) {
        self.clock += 1;
        self.facts.order[value] = self.clock;
        let floor = if self.is_natural[value] { 0 } else { Interval::WORD.low };
        self.facts.intervals[value] = Interval::new(floor, Interval::WORD.high).meet(interval);
    }

    pub fn sum(&self, value: Value) -> Linear {
        match self.function.number(value) {
            Some(number) => Linear::constant(number.into()),
            None => self.sums[value].clone().unwrap_or_else(|| Linear::atom(value)),
        }
    }

    /// What `value` lies in wherever it is used.
    pub fn interval(&self, value: Value) -> Interval {
        self.function.number(value).map_or(self.facts.intervals[value], Interval::point)
    }

    /// What `value` lies in here.
    pub fn bounds(&self, value: Value) -> Interval {
        self.interval(value).meet(self.facts.bounds(&self.sum(value)))
    }

    pub fn is_outside(&self, index: usize, value: Value) -> bool {
        self.homes[value].is_none_or(|home| !self.loops.contains(index, home))
    }

    /// The mathematical result of a sum, difference or product, if it is linear.
    pub fn exact_sum(&self, op: IntegerOp, a: Value, b: Value) -> Option<Linear> {
        match op {
            IntegerOp::Add => self.sum(a).combine(1, &self.sum(b), 1),
            IntegerOp::Subtract => self.sum(a).minus(&self.sum(b)),
            _ => self.sum(a).times(self.function.number(b)?.into()),
        }
    }

    /// What that result lies in, judging by `range` for the operands.
    pub fn exact_interval(
        op: IntegerOp,
        a: Value,
        b: Value,
        range: impl Fn(Value) -> Interval,
    ) -> Interval {
        match op {
            IntegerOp::Add => range(a).plus(range(b)),
            IntegerOp::Subtract => range(a).plus(-range(b)),
            _ if a == b => Interval::new(0, range(a).magnitude().pow(2)),
            _ => range(a).times(range(b)),
        }
    }

    fn execute(&mut self, value: Value) {
        use IntegerOp::*;
        let instruction = &self.function[value];
        if let Op::Check(_) = instruction.op {
            return self.assume(instruction.arguments[0], true, true, DEEPEST_CONDITION);
        }
        if instruction.ty != Type::Word {
            return;
        }
        self.sums[value] = None;
        match (instruction.op, &instruction.arguments[..]) {
            (Op::Integer(op @ (Add | Subtract | Multiply), overflow), &[a, b]) => {
                self.arithmetic(value, op, overflow, a, b)
            }
            (Op::Integer(Divide | DivideNatural, _), &[a, b]) => self.quotient(value, a, b),
            (Op::Integer(Remainder | RemainderNatural, _), &[a, b]) => self.remainder(value, a, b),
            (Op::Length(_), &[lower, upper]) => {
                self.introduce(value, LENGTH);
                if let Some(span) = self.sum(upper).minus(&self.sum(lower)) {
                    self.note(Linear::atom(value).offset(-1).minus(&span), false);
                    self.note(Some((-span).offset(LENGTH.high - 1)), true);
                }
            }
            (Op::Select, &[_, a, b]) => {
                self.introduce(value, self.interval(a).hull(self.interval(b)))
            }
            (Op::Unary(Unary::Widen), _) => self.introduce(value, Interval::new(0, 1)),
            (op, _) => self
                .introduce(value, if is_length(self.module, op) { LENGTH } else { Interval::WORD }),
        }
    }

    fn arithmetic(&mut self, value: Value, op: IntegerOp, overflow: Overflow, a: Value, b: Value) {
        let sum = self.exact_sum(op, a, b);
        let range = |operand| match sum.is_none() && overflow != Overflow::Wraps {
            true => self.bounds(operand),
            false => self.interval(operand),
        };
        let interval = Self::exact_interval(op, a, b, range);
        if overflow == Overflow::Wraps && !Interval::WORD.contains(interval) {
            return self.introduce(value, Interval::WORD);
        }
        self.introduce(value, interval);
        if let Some(sum) =
            sum.as_ref().filter(|sum| overflow == Overflow::Faults && sum.terms.len() > 1)
        {
            self.note(Some((-sum.clone()).offset(Interval::WORD.high)), true);
        }
        self.sums[value] = sum;
    }

    fn quotient(&mut self, value: Value, a: Value, b: Value) {
        let (dividend, divisor) = (self.bounds(a), self.bounds(b));
        if divisor.low <= 0 {
            return self
                .introduce(value, Interval::new(-dividend.magnitude(), dividend.magnitude()));
        }
        let ends = |by| Interval::new(dividend.low / by, dividend.high / by);
        self.introduce(value, ends(divisor.low).hull(ends(divisor.high)));
        if dividend.low >= 0 {
            let (dividend, quotient) = (self.sum(a), Linear::atom(value));
            self.note(dividend.combine(1, &quotient, -divisor.low), false);
            self.note(
                quotient
                    .combine(divisor.high, &dividend, -1)
                    .map(|sum| sum.offset(divisor.high - 1)),
                false,
            );
        }
    }

    fn remainder(&mut self, value: Value, a: Value, b: Value) {
        let (dividend, divisor) = (self.bounds(a), self.bounds(b));
        let most = (divisor.magnitude() - 1).max(0);
        self.introduce(
            value,
            Interval::new(dividend.low.clamp(-most, 0), dividend.high.clamp(0, most)),
        );
        if self.function.number(b).is_none() {
            let sum = self.sum(b).offset(-1).minus(&Linear::atom(value));
            self.note_if(sum, self.sum(b));
        }
    }

    pub fn note(&mut self, sum: Option<Linear>, is_loose: bool) {
        if let Some(sum) = sum {
            self.facts.add(Fact { sum, is_loose, premise: None });
        }
    }

    pub fn note_if(&mut self, sum: Option<Linear>, premise: Linear) {
        if let Some(sum) = sum {
            self.facts.add(Fact { sum, is_loose: false, premise: Some(premise) });
        }
    }

    fn assume(&mut self, condition: Value, truth: bool, is_loose: bool, depth: u32) {
        let instruction = &self.function[condition];
        let compares_words = || self.function[instruction.arguments[0]].ty == Type::Word;
        match (instruction.op, &instruction.arguments[..], truth) {
            _ if depth == 0 => {}
            (Op::Unary(Unary::Not), &[inner], _) => self.assume(inner, !truth, is_loose, depth - 1),
            (Op::Logic(Logic::And), parts, true) | (Op::Logic(Logic::Or), parts, false) => {
                parts.iter().for_each(|&part| self.assume(part, truth, is_loose, depth - 1));
            }
            (Op::Compare(comparison), &[a, b], _) if compares_words() => {
                self.assume_relation(
                    if truth { comparison } else { comparison.negated() },
                    a,
                    b,
                    is_loose,
                );
            }
            (Op::Within, _, true) => {
                self.within(condition).into_iter().for_each(|sum| self.note(sum, is_loose))
            }
            (Op::Continues, &[x, limit, step], true)
                if compares_words() && self.function[step].ty == Type::Word =>
            {
                let (room, step) = (self.sum(limit).minus(&self.sum(x)), self.sum(step));
                match self.facts.proves(&(-step.clone()).offset(-1)) {
                    true => self.note(room.map(|room| -room), false),
                    false => self.note_if(room, step.offset(-1)),
                }
            }
            _ => {}
        }
    }

    fn assume_relation(&mut self, comparison: Comparison, a: Value, b: Value, is_loose: bool) {
        let Some(difference) = self.sum(a).minus(&self.sum(b)) else { return };
        for (side, at_least) in
            [(difference.clone(), comparison), (-difference, comparison.swapped())]
        {
            match at_least {
                Comparison::Greater => self.note(Some(side.offset(-1)), is_loose),
                Comparison::NotLess | Comparison::Equal => self.note(Some(side), is_loose),
                Comparison::NotEqual if self.facts.proves(&side) => {
                    return self.note(Some(side.offset(-1)), is_loose);
                }
                _ => {}
            }
        }
    }

    /// The two sums that are not negative just if the `Within` instruction `condition` holds.
    pub fn within(&self, condition: Value) -> [Option<Linear>; 2] {
        let [x, lower, length] = self.function.arguments(condition);
        let upper = match (self.function[length].op, &self.function[length].arguments[..]) {
            (Op::Length(_), &[from, upper]) if from == lower => Some(self.sum(upper)),
            _ => self.sum(lower).offset(-1).combine(1, &self.sum(length), 1),
        };
        [self.sum(x).minus(&self.sum(lower)), upper.and_then(|upper| upper.minus(&self.sum(x)))]
    }
}
