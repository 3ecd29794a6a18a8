//! Loop versioning: a guard before a loop picks a copy without the checks that the guard makes
//! needless. If it fails, the loop runs with them, and so a fault comes in the round that has it.
//!
//! ```text
//! for i := l step 1 until u do a[i] := 0
//!
//! if lower(a) ≤ l ∧ u ≤ upper(a) then «the loop without checks» else «the loop as it was»
//! ```

use cranelift_entity::SecondaryMap;

use super::conditions::{Alternatives, Condition, Conjunction, FACTOR, Search};
use super::guard::Guard;
use super::linear::{Interval, Linear};
use super::prove::{Finding, examine};
use super::prover::{Point, Prover};
use crate::ir::{
    Block, Comparison, Edge, Function, IntegerOp, Logic, Op, Overflow, Terminator, Type, Value,
};
use crate::opt::Context;
use crate::opt::analysis::loops::Loops;
use crate::opt::analysis::nesting::cost;
use crate::opt::rewrite::duplicate::Duplicator;

/// A check is taken out of so many loops at most, and only a loop up to this size is copied.
const MOST_LEVELS: usize = 3;
const LARGEST: usize = 500;

/// An inner loop is taken to make so many rounds, and a call to cost so many instructions.
const ROUNDS: usize = 8;
const CALL: usize = 40;

/// A loop is copied if one part in so many of its work goes.
const WORTHWHILE: usize = 40;

/// A check that a guard could stand in for.
struct Candidate {
    finding: Finding,
    block: Block,
    /// Each of these must be met.
    needs: Vec<Alternatives>,
}

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let loops = Loops::with_preheaders(function);
    let cold = loops.cfg.cold_blocks(function);
    let fits = |index: usize| {
        let each = &loops.all[index];
        let edges = each.blocks.iter().flat_map(|&block| function.successors(block));
        !cold[each.header]
            && loops.instructions(function, index).count() + edges.count() / 2 <= LARGEST
    };
    let eligible: Vec<_> = (0..loops.all.len()).map(fits).collect();
    if !eligible.contains(&true) {
        return false;
    }
    let mut candidates: Vec<Vec<Candidate>> = loops.all.iter().map(|_| Vec::new()).collect();
    let mut proved = Vec::new();
    Prover::new(function, context.module, &loops).walk(|prover, block, point| {
        if cold[block] || loops.depth(block) == 0 {
            return;
        }
        if let Some(finding) = examine(prover, block, point) {
            return proved.push(finding);
        }
        for index in loops.around(block).take(MOST_LEVELS).take_while(|&index| eligible[index]) {
            let Some((finding, needs)) = needs(prover, index, block, point) else { break };
            candidates[index].push(Candidate { finding, block, needs });
        }
    });
    proved.iter().for_each(|finding| finding.apply(function));

    let mut duplicator = Duplicator::default();
    let mut is_copied = vec![false; loops.all.len()];
    // What each loop could be rid of, if every check's own loop had a guard.
    let mut at_best = vec![0; loops.all.len()];
    for (index, candidates) in candidates.iter().enumerate() {
        for candidate in candidates.iter().filter(|each| loops.innermost(each.block) == Some(index))
        {
            loops
                .around(candidate.block)
                .for_each(|outer| at_best[outer] += weight(&loops, outer, candidate.block));
        }
    }
    for (index, candidates) in candidates.into_iter().enumerate() {
        let saved: usize =
            candidates.iter().map(|candidate| weight(&loops, index, candidate.block)).sum();
        let is_best = saved > 0 && saved * 4 >= at_best[index] * 3;
        is_copied[index] = loops.all[index].parent.is_some_and(|parent| is_copied[parent]);
        if !is_copied[index]
            && is_best
            && saved * WORTHWHILE >= work(function, &loops, &cold, index)
        {
            is_copied[index] = true;
            split(function, context, &loops, index, candidates, &mut duplicator);
        }
    }
    duplicator.finish(function) || !proved.is_empty()
}

fn needs(
    prover: &Prover,
    index: usize,
    block: Block,
    point: Point,
) -> Option<(Finding, Vec<Alternatives>)> {
    let function = prover.function;
    let value = match point {
        Point::Before(value) => value,
        // A branch to a cold block on a condition that does not change.
        Point::Branch(condition) => {
            let Terminator::Branch(_, edges) = &function[block].terminator else { return None };
            let truth = edges.iter().position(|edge| function[edge.target].cold)? == 1;
            let needs = vec![vec![Conjunction::from([Condition::Is(condition, truth)])]];
            return prover
                .is_outside(index, condition)
                .then_some((Finding::Takes(block, truth), needs));
        }
    };
    match (function[value].op, &function[value].arguments[..]) {
        (Op::Check(_), &[condition, ..]) => {
            Some((Finding::Passes(value), condition_needs(prover, index, condition)?))
        }
        (Op::Integer(op, Overflow::Faults), &[a, b]) => {
            let finding = Finding::Becomes(value, Op::Integer(op, Overflow::Impossible));
            Some((finding, meet_all(prover, index, true, overflow_goals(prover, op, a, b))?))
        }
        (Op::Continues, &[_, _, step]) if function[step].ty == Type::Word => {
            let finding = Finding::Becomes(value, Op::Compare(Comparison::NotGreater));
            Some((
                finding,
                meet_all(prover, index, false, vec![Some(prover.sum(step).offset(-1))])?,
            ))
        }
        _ => None,
    }
}

fn condition_needs(prover: &Prover, index: usize, condition: Value) -> Option<Vec<Alternatives>> {
    let function = prover.function;
    if prover.is_outside(index, condition) {
        return Some(vec![vec![Conjunction::from([Condition::Is(condition, true)])]]);
    }
    match (function[condition].op, &function[condition].arguments[..]) {
        (Op::Within, _) => meet_all(prover, index, false, prover.within(condition).into()),
        (Op::Logic(Logic::Or), parts)
            if parts.iter().all(|&part| function[part].op != Op::Logic(Logic::Or)) =>
        {
            parts.iter().find_map(|&part| condition_needs(prover, index, part))
        }
        // That a divisor is not zero is shown by its being positive, as nearly all are.
        (Op::Compare(comparison), &[a, b]) if function[a].ty == Type::Word => {
            meet_all(prover, index, false, prover.relation(comparison, a, b).swap_remove(0))
        }
        _ => None,
    }
}

fn overflow_goals(prover: &Prover, op: IntegerOp, a: Value, b: Value) -> Vec<Option<Linear>> {
    if let Some(sum) = prover.exact_sum(op, a, b) {
        let rough = Prover::exact_interval(op, a, b, |operand| prover.interval(operand));
        return Prover::room(&sum, rough, Interval::WORD).map(Some).collect();
    }
    let room = |operand| Prover::room(&prover.sum(operand), prover.interval(operand), FACTOR);
    room(a).chain(room(b)).map(Some).collect()
}

fn meet_all(
    prover: &Prover,
    index: usize,
    is_roomy: bool,
    goals: Vec<Option<Linear>>,
) -> Option<Vec<Alternatives>> {
    let meet = |goal: Option<Linear>| {
        Some(Search::new(prover, index, is_roomy).alternatives(&goal?))
            .filter(|any| !any.is_empty())
    };
    goals.into_iter().map(meet).collect()
}

/// How often `block` is taken to run for each round of the loop `index` around it.
fn weight(loops: &Loops, index: usize, block: Block) -> usize {
    ROUNDS.pow((loops.depth(block) - loops.all[index].depth) as u32)
}

fn work(
    function: &Function,
    loops: &Loops,
    cold: &SecondaryMap<Block, bool>,
    index: usize,
) -> usize {
    let op_cost =
        |&value: &Value| if function[value].op.is_call() { CALL } else { cost(function[value].op) };
    let length = |block: Block| function[block].instructions.iter().map(op_cost).sum::<usize>();
    let hot = loops.all[index].blocks.iter().filter(|&&block| !cold[block]);
    hot.map(|&block| weight(loops, index, block) * length(block)).sum()
}

/// The loop itself becomes the fast version, and its copy the cold one.
fn split(
    function: &mut Function,
    context: &mut Context,
    loops: &Loops,
    index: usize,
    candidates: Vec<Candidate>,
    duplicator: &mut Duplicator,
) {
    let (each, entry) = (&loops.all[index], loops.entry(index));
    let copies = duplicator.region(function, &each.blocks);
    let (into_fast, failed) = (entry.get(function).clone(), function.add_block());
    function[failed].cold = true;
    function[failed].terminator =
        Terminator::Jump(Edge::new(copies[&each.header], &into_fast.arguments));

    let mut guard = Guard::default();
    for candidate in candidates {
        candidate.needs.into_iter().for_each(|alternatives| guard.require(alternatives));
        if let Finding::Passes(check) = candidate.finding {
            context
                .remark(function[check].site, |_| "the check is made once, before the loop".into());
        }
        candidate.finding.apply(function);
    }
    let passed = guard.write(function, entry.from, failed);
    function[passed].terminator = Terminator::Jump(into_fast);
}
