//! Linear inequalities that hold at a point of the program, and what follows from them.
//!
//! Each fact is filed under its latest atom, and so bounds that atom by earlier ones. A bound on a
//! sum comes from replacing its latest atom by such a bound, and so on: Fourier and Motzkin's
//! elimination, with a budget.

use cranelift_entity::SecondaryMap;

use super::linear::{Interval, Linear};
use crate::ir::Value;

/// How many facts one question may try in all, and how many for one atom.
const BUDGET: u32 = 24;
const MOST_TRIED: usize = 4;

/// How far back among an atom's facts a search looks.
const MOST_SEEN: usize = 12;

/// How many atoms may be eliminated in drawing conclusions from a new fact.
const DEEPEST_CONCLUSION: u32 = 2;

/// `sum ≥ 0`
#[derive(Clone, Debug)]
pub(super) struct Fact {
    pub sum: Linear,
    /// It is true but may be far from tight, as is what a check that passed says of its subscript.
    pub is_loose: bool,
    /// The fact holds only if this sum is not negative.
    pub premise: Option<Linear>,
}

impl Fact {
    pub fn new(sum: Linear) -> Self {
        Fact { sum, is_loose: false, premise: None }
    }

    /// A sum without `atom`, and a factor: the sum is at most `goal` times the factor.
    pub fn eliminate(&self, atom: Value, goal: &Linear) -> Option<(Linear, i128)> {
        let (factor, uses) = (self.sum.coefficient(atom).abs(), goal.coefficient(atom).abs());
        Some((goal.combine(factor, &self.sum, -uses)?, factor))
    }
}

#[derive(Default)]
pub(super) struct Facts {
    /// When each value is defined, on a walk down the dominator tree.
    pub order: SecondaryMap<Value, u32>,
    /// What each value lies in, wherever it is used.
    pub intervals: SecondaryMap<Value, Interval>,
    filed: SecondaryMap<Value, Vec<Fact>>,
    /// The atom of each fact that is in force, and `None` where each scope began.
    history: Vec<Option<Value>>,
}

impl Facts {
    pub fn enter(&mut self) {
        self.history.push(None);
    }

    pub fn leave(&mut self) {
        while let Some(Some(atom)) = self.history.pop() {
            self.filed[atom].pop();
        }
    }

    pub fn latest(&self, sum: &Linear) -> Option<Value> {
        sum.atoms().max_by_key(|&atom| self.order[atom])
    }

    pub fn add(&mut self, fact: Fact) {
        self.conclude(fact, DEEPEST_CONCLUSION);
    }

    fn conclude(&mut self, mut fact: Fact, depth: u32) {
        let Some(atom) = self.latest(&fact.sum) else { return };
        if fact.sum.least(|atom| self.intervals[atom]) >= 0 {
            return;
        }
        if let [(_, coefficient)] = &mut fact.sum.terms[..] {
            fact.sum.constant = fact.sum.constant.div_euclid(coefficient.abs().into());
            *coefficient = coefficient.signum();
        }
        fact.premise.take_if(|premise| self.proves(premise));
        // A lower and an upper bound on one atom say that the one is below the other.
        if depth > 0 && fact.premise.is_none() && !fact.is_loose {
            let negated = -fact.sum.clone();
            let opposite = self
                .bounding(atom, &negated)
                .filter(|other| other.premise.is_none() && !other.is_loose);
            let gaps: Vec<_> =
                opposite.take(2).filter_map(|other| other.eliminate(atom, &negated)).collect();
            let by_interval = negated.at_worst(atom, self.intervals[atom]);
            for gap in gaps.into_iter().map(|(gap, _)| gap).chain([by_interval]) {
                self.conclude(Fact::new(-gap), depth - 1);
            }
        }
        self.file(atom, fact);
    }

    pub fn file(&mut self, atom: Value, fact: Fact) {
        self.filed[atom].push(fact);
        self.history.push(Some(atom));
    }

    /// The facts that bound `atom` on the side that makes `goal` least, the newest first.
    pub fn bounding(&self, atom: Value, goal: &Linear) -> impl Iterator<Item = &Fact> {
        let sign = goal.coefficient(atom).signum();
        self.filed[atom]
            .iter()
            .rev()
            .take(MOST_SEEN)
            .filter(move |fact| fact.sum.coefficient(atom).signum() == sign)
    }

    /// Whether `sum ≥ 0`.
    pub fn proves(&self, sum: &Linear) -> bool {
        self.least(sum, 0, &mut { BUDGET }) >= 0
    }

    pub fn bounds(&self, sum: &Linear) -> Interval {
        let least = |sum| self.least(sum, Interval::ANY.high, &mut { BUDGET });
        Interval::ANY.meet(Interval::new(least(sum), -least(&-sum.clone())))
    }

    /// A lower bound of `sum`. The search ends once it has found one that is `enough`.
    fn least(&self, sum: &Linear, enough: i128, budget: &mut u32) -> i128 {
        let mut best = sum.least(|atom| self.intervals[atom]);
        let Some(atom) = self.latest(sum).filter(|_| best < enough) else { return best };
        for fact in self.bounding(atom, sum).filter(|fact| fact.premise.is_none()).take(MOST_TRIED)
        {
            if *budget == 0 {
                return best;
            }
            *budget -= 1;
            if let Some((rest, factor)) = fact.eliminate(atom, sum) {
                let scaled = self.least(&rest, enough.saturating_mul(factor), budget);
                best = best.max((scaled + factor - 1).div_euclid(factor));
                if best >= enough {
                    return best;
                }
            }
        }
        if sum.terms.len() == 1 {
            return best;
        }
        best.max(self.least(&sum.at_worst(atom, self.intervals[atom]), enough, budget))
    }
}
