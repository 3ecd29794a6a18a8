//! Conditions that can be tested before a loop, and that make a check inside it needless.
//!
//! A goal such as `n - (i + 1) ≥ 0` is freed of the atoms that vary in the loop by putting their
//! bounds in their place, and what is left is the condition.

use std::collections::BTreeSet;

use super::linear::{Interval, Linear};
use super::prover::Prover;
use crate::ir::{IntegerOp, Value};

/// A guard first tests that its atoms are this small, so that its own sums cannot overflow.
pub(super) const SMALL: Interval = Interval::new(-1 << 52, (1 << 52) - 1);

/// The factors of a product in a subscript are assumed to be this small, so that it is `SMALL`.
const SMALL_FACTOR: i128 = (1 << 26) - 1;

/// The factors of another product are assumed to be in this.
pub(super) const FACTOR: Interval = Interval::new(-1 << 30, 1 << 30);

/// A varying value that is only known to lie in a wider interval is no basis for a guard.
const WIDEST_TIGHT: i128 = 1 << 16;

const MOST_ALTERNATIVES: usize = 2;
const BUDGET: u32 = 40;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Condition {
    NotNegative(Linear),
    /// `a × b + c ≥ 0`, where the factors are known to be small.
    Product([Linear; 3]),
    Small(Value),
    Is(Value, bool),
}

/// All must hold.
pub(super) type Conjunction = BTreeSet<Condition>;

/// Any one is enough.
pub(super) type Alternatives = Vec<Conjunction>;

/// Looks for the conditions, for the loop `index` and the point that the prover is at.
pub(super) struct Search<'a, 'p> {
    prover: &'a Prover<'p>,
    index: usize,
    /// The goal leaves so much room that any bound will do.
    is_roomy: bool,
    budget: u32,
}

impl<'a, 'p> Search<'a, 'p> {
    pub fn new(prover: &'a Prover<'p>, index: usize, is_roomy: bool) -> Self {
        Search { prover, index, is_roomy, budget: BUDGET }
    }

    /// What makes `goal ≥ 0`. The best come first.
    pub fn alternatives(&mut self, goal: &Linear) -> Alternatives {
        if self.prover.facts.proves(goal) {
            return vec![Conjunction::new()];
        }
        let mut found = Alternatives::new();
        for (rest, mut premises) in self.eliminate(goal) {
            if self.settle(rest, &mut premises)
                && !found.iter().any(|earlier| is_weaker(earlier, &premises))
            {
                found.retain(|earlier| !is_weaker(&premises, earlier));
                found.push(premises);
            }
        }
        found.sort_by_key(|all| {
            all.iter().filter(|condition| !matches!(condition, Condition::Small(_))).count()
        });
        found.truncate(if self.is_roomy { 1 } else { MOST_ALTERNATIVES });
        found
    }

    fn best(&mut self, goal: &Linear) -> Option<Conjunction> {
        self.alternatives(goal).into_iter().next()
    }

    /// Adds the test of the invariant `sum ≥ 0` to `all`, unless it cannot pass or be computed.
    fn settle(&self, sum: Linear, all: &mut Conjunction) -> bool {
        let facts = &self.prover.facts;
        if facts.proves(&sum) {
            return true;
        }
        let if_small = |atom| facts.intervals[atom].meet(SMALL);
        let is_implied = sum.least(if_small) >= 0;
        let is_comparison = match sum.terms[..] {
            [(_, 1 | -1)] => i64::try_from(sum.constant.abs()).is_ok(),
            [(_, 1), (_, -1)] | [(_, -1), (_, 1)] => matches!(sum.constant, 0 | -1),
            _ => false,
        };
        if facts.proves(&(-sum.clone()).offset(-1))
            || !(is_implied || is_comparison || is_computable(&sum))
        {
            return false;
        }
        if is_implied || !is_comparison {
            self.require_small(&sum, all);
        }
        all.extend((!is_implied).then_some(Condition::NotNegative(sum)));
        true
    }

    fn require_small(&self, sum: &Linear, all: &mut Conjunction) {
        all.extend(
            sum.atoms()
                .filter(|&atom| !SMALL.contains(self.prover.interval(atom)))
                .map(Condition::Small),
        );
    }

    /// Invariant sums that are at most a multiple of `goal`, each with what that rests on.
    fn eliminate(&mut self, goal: &Linear) -> Vec<(Linear, Conjunction)> {
        let prover = self.prover;
        let varying = goal.atoms().filter(|&atom| !prover.is_outside(self.index, atom));
        let Some(atom) = varying.max_by_key(|&atom| prover.facts.order[atom]) else {
            return vec![(goal.clone(), Conjunction::new())];
        };
        // The inner loop's own guard will be sharper.
        if !self.is_roomy && goal.terms.len() > 1 && prover.strides_outside(atom) {
            return Vec::new();
        }
        let mut steps = Vec::new();
        let is_roomy = self.is_roomy;
        for fact in prover.facts.bounding(atom, goal).filter(|fact| is_roomy || !fact.is_loose) {
            if self.budget == 0 {
                break;
            }
            self.budget -= 1;
            let premises = fact
                .premise
                .as_ref()
                .map_or(Some(Conjunction::new()), |premise| self.best(premise));
            steps.extend(fact.eliminate(atom, goal).map(|(rest, _)| rest).zip(premises));
        }
        let interval = prover.interval(atom);
        let end = if goal.coefficient(atom) > 0 { interval.low } else { interval.high };
        if end.abs() <= if is_roomy { SMALL.high } else { WIDEST_TIGHT }
            && (is_roomy || steps.is_empty())
        {
            steps.push((goal.at_worst(atom, interval), Conjunction::new()));
        }
        if steps.is_empty()
            && self.budget > 0
            && prover.function[atom].op.exact() == Some(IntegerOp::Multiply)
        {
            self.budget -= 1;
            return self.eliminate_product(atom, goal).into_iter().collect();
        }
        let mut found = Vec::new();
        for (rest, premises) in steps {
            found.extend(
                self.eliminate(&rest).into_iter().map(|(rest, more)| (rest, &more | &premises)),
            );
        }
        found
    }

    /// For `a[(i - 1) × n + j]`, and for sums of products that must not overflow.
    fn eliminate_product(
        &mut self,
        product: Value,
        goal: &Linear,
    ) -> Option<(Linear, Conjunction)> {
        let prover = self.prover;
        let (factors, mut all) = (prover.function.arguments::<2>(product), Conjunction::new());
        let range = if self.is_roomy { FACTOR } else { Interval::new(0, SMALL_FACTOR) };
        for room in
            factors.iter().flat_map(|&f| Prover::room(&prover.sum(f), prover.interval(f), range))
        {
            all.extend(self.best(&room)?);
        }
        if self.is_roomy {
            let (rest, more) =
                self.eliminate(&goal.at_worst(product, range.times(range))).into_iter().next()?;
            return Some((rest, &all | &more));
        }
        // With factors that are not negative, the product is at its ends where they are.
        let sign = Some(goal.coefficient(product)).filter(|sign| sign.abs() == 1)?;
        let mut end = |sum: Linear| {
            let (end, premises) = self.exactly_eliminate(&sum)?;
            self.require_small(&end, &mut all);
            all.extend(premises);
            is_computable(&end).then_some(end)
        };
        let [a, b] = factors.map(|factor| end(prover.sum(factor).times(sign)?)?.times(sign));
        let (a, b, rest) = (a?, b?, end(goal.at_worst(product, Interval::point(0)))?);
        for end in [&a, &b] {
            Prover::room(end, Interval::ANY, range)
                .all(|room| self.settle(room, &mut all))
                .then_some(())?;
        }
        all.insert(Condition::Product([a.times(sign)?, b, rest]));
        Some((Linear::default(), all))
    }

    /// An invariant that is at most `sum` itself, and not merely a multiple of it.
    fn exactly_eliminate(&self, sum: &Linear) -> Option<(Linear, Conjunction)> {
        let facts = &self.prover.facts;
        let mut sum = sum.clone();
        for _ in 0..BUDGET {
            let varying = sum.atoms().filter(|&atom| !self.prover.is_outside(self.index, atom));
            let Some(atom) = varying.max_by_key(|&atom| facts.order[atom]) else {
                return Some((sum, Conjunction::new()));
            };
            let mut tight =
                facts.bounding(atom, &sum).filter(|fact| !fact.is_loose && fact.premise.is_none());
            let bound = tight
                .find_map(|fact| fact.eliminate(atom, &sum).filter(|(_, factor)| *factor == 1));
            let interval = Some(facts.intervals[atom])
                .filter(|interval| interval.low >= 0 && sum.coefficient(atom) > 0);
            let next = bound
                .map(|(rest, _)| rest)
                .or(interval.map(|interval| sum.at_worst(atom, interval)))?;
            drop(tight);
            sum = next;
        }
        None
    }
}

/// Whether `sum` is far from overflow when its atoms are small.
fn is_computable(sum: &Linear) -> bool {
    let weight: i128 = sum.terms.iter().map(|term| i128::from(term.1.abs())).sum();
    weight * SMALL.high + sum.constant.abs() < 1 << 61
}

pub(super) fn implies(strong: &Condition, weak: &Condition) -> bool {
    match (strong, weak) {
        (Condition::NotNegative(a), Condition::NotNegative(b)) => {
            a.terms == b.terms && a.constant <= b.constant
        }
        _ => strong == weak,
    }
}

pub(super) fn is_weaker(weak: &Conjunction, strong: &Conjunction) -> bool {
    weak.iter().all(|weak| strong.iter().any(|strong| implies(strong, weak)))
}
