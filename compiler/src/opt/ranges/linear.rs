//! Intervals and linear sums over the mathematical integers.

use std::ops::Neg;

use smallvec::SmallVec;

use crate::ir::Value;

/// Sums are given up beyond these, which keeps their arithmetic within an `i128`.
const MOST_TERMS: usize = 5;
const LARGEST_COEFFICIENT: i128 = 1 << 30;
const LARGEST_CONSTANT: i128 = 1 << 96;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Interval {
    pub low: i128,
    pub high: i128,
}

impl Default for Interval {
    fn default() -> Self {
        Self::WORD
    }
}

impl Interval {
    pub const WORD: Self = Self::new(i64::MIN as i128, i64::MAX as i128);
    /// Holds the difference of any two words.
    pub const ANY: Self = Self::new(-1 << 65, 1 << 65);

    pub const fn new(low: i128, high: i128) -> Self {
        Interval { low, high }
    }

    pub fn point(number: i64) -> Self {
        Self::new(number.into(), number.into())
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// What is in both. If that is nothing the code cannot run, and any answer is true.
    pub fn meet(self, other: Self) -> Self {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        if low <= high { Self::new(low, high) } else { self }
    }

    pub fn contains(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub fn magnitude(self) -> i128 {
        self.low.abs().max(self.high.abs())
    }

    pub fn plus(self, other: Self) -> Self {
        Self::new(self.low + other.low, self.high + other.high)
    }

    /// Both must be within [`Self::WORD`].
    pub fn times(self, other: Self) -> Self {
        let corners = [self.low * other.high, self.high * other.low, self.high * other.high];
        let first = Self::new(self.low * other.low, self.low * other.low);
        corners.into_iter().fold(first, |hull, corner| hull.hull(Self::new(corner, corner)))
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.high, -self.low)
    }
}

/// A constant plus multiples of *atoms*: values that are not themselves such sums.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Linear {
    /// In order of value, and none is zero.
    pub terms: SmallVec<[(Value, i32); 4]>,
    pub constant: i128,
}

impl Linear {
    pub fn constant(constant: i128) -> Self {
        Linear { terms: SmallVec::new(), constant }
    }

    pub fn atom(value: Value) -> Self {
        Linear { terms: SmallVec::from_slice(&[(value, 1)]), constant: 0 }
    }

    pub fn coefficient(&self, atom: Value) -> i128 {
        self.terms.iter().find(|term| term.0 == atom).map_or(0, |term| term.1.into())
    }

    pub fn atoms(&self) -> impl Iterator<Item = Value> {
        self.terms.iter().map(|term| term.0)
    }

    pub fn offset(mut self, by: i128) -> Self {
        self.constant += by;
        self
    }

    /// `self × a + other × b`
    pub fn combine(&self, a: i128, other: &Linear, b: i128) -> Option<Linear> {
        if a.abs().max(b.abs()) > LARGEST_COEFFICIENT {
            return None;
        }
        let mut sum = Linear::constant(self.constant * a + other.constant * b);
        let only_in_other = other.atoms().filter(|&atom| self.coefficient(atom) == 0);
        for atom in self.atoms().chain(only_in_other) {
            let coefficient = self.coefficient(atom) * a + other.coefficient(atom) * b;
            if coefficient.abs() > LARGEST_COEFFICIENT {
                return None;
            }
            sum.terms.extend((coefficient != 0).then_some((atom, coefficient as i32)));
        }
        sum.terms.sort_unstable();
        (sum.terms.len() <= MOST_TERMS && sum.constant.abs() < LARGEST_CONSTANT).then_some(sum)
    }

    pub fn minus(&self, other: &Linear) -> Option<Linear> {
        self.combine(1, other, -1)
    }

    pub fn times(&self, factor: i128) -> Option<Linear> {
        self.combine(factor, &Linear::default(), 0)
    }

    /// The sum with `atom` replaced by the end of `range` that makes it least.
    pub fn at_worst(&self, atom: Value, range: Interval) -> Linear {
        let coefficient = self.coefficient(atom);
        let terms = self.terms.iter().copied().filter(|term| term.0 != atom).collect();
        Linear {
            terms,
            constant: self.constant
                + coefficient * if coefficient > 0 { range.low } else { range.high },
        }
    }

    /// The least that the sum is, with each atom in its `range`.
    pub fn least(&self, range: impl Fn(Value) -> Interval) -> i128 {
        let worst = |&(atom, coefficient): &(Value, i32)| {
            i128::from(coefficient)
                * if coefficient > 0 { range(atom).low } else { range(atom).high }
        };
        self.constant + self.terms.iter().map(worst).sum::<i128>()
    }
}

impl Neg for Linear {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| term.1 = -term.1);
        self.constant = -self.constant;
        self
    }
}
