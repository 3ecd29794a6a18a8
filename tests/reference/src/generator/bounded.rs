//! Integer expressions whose range the generator knows: subscripts and loop limits that reach the
//! very edge of what is allowed, and in a finale one step beyond.

use super::scope::Type;
use super::text::{bare, integer};
use super::{Generator, SLIPS};

/// An integer primary with no side effect, whose value is from `low` to `high`.
#[derive(Clone)]
pub struct Bounded {
    pub text: String,
    pub low: i128,
    pub high: i128,
}

impl Bounded {
    pub fn constant(value: i128) -> Bounded {
        Bounded { text: integer(value), low: value, high: value }
    }

    /// An expression whose extremes are among `values`, unless it may overflow.
    pub fn spanning(text: String, values: &[i128]) -> Option<Bounded> {
        let (low, high) = (*values.iter().min()?, *values.iter().max()?);
        (i64::try_from(low).is_ok() && i64::try_from(high).is_ok()).then_some(Bounded {
            text,
            low,
            high,
        })
    }

    /// `self + offset`, which the caller knows not to overflow.
    pub fn plus(&self, offset: i128) -> Bounded {
        // An offset that no literal can hold is added in two parts.
        if offset.abs() > i64::MAX.into() {
            return self.plus(offset / 2).plus(offset - offset / 2);
        }
        let (low, high) = (self.low + offset, self.high + offset);
        let text = match offset {
            0 => self.text.clone(),
            _ if self.text == integer(self.low) && i64::try_from(low).is_ok() => integer(low),
            1.. => format!("({} + {offset})", self.text),
            _ => format!("({} - {})", self.text, -offset),
        };
        Bounded { text, low, high }
    }

    /// `self operator other`, for an operator that is monotonic in each operand.
    pub fn join(&self, operator: char, other: &Bounded) -> Option<Bounded> {
        let apply = |v: i128, w: i128| match operator {
            '+' => v + w,
            '-' => v - w,
            '*' => v * w,
            _ => v / w,
        };
        let corners = [self.low, self.high].map(|v| [other.low, other.high].map(|w| apply(v, w)));
        Bounded::spanning(
            format!("({} {operator} {})", self.text, other.text),
            corners.as_flattened(),
        )
    }

    /// The same, moved near zero if it is far from there.
    pub fn small(&self) -> Bounded {
        if self.low.abs() > 1000 { self.plus(-self.low) } else { self.clone() }
    }
}

impl Generator {
    /// A bounded expression with up to `depth` operators.
    pub(super) fn bounded(&mut self, depth: u32) -> Bounded {
        let Some(depth) = depth.checked_sub(1) else { return self.bounded_leaf() };
        let factor = |g: &mut Self| Bounded::constant(g.pick(&[2, 2, 2, 3, 4, -1, -2, 5, 8]));
        let compound = self.choose(
            "bounded",
            &[
                (6, &|g| g.index()),
                (4, &|g| g.bounded(depth).join('+', &g.bounded_leaf())),
                (4, &|g| g.bounded_leaf().join('-', &g.bounded(depth))),
                (3, &|g| factor(g).join('*', &g.bounded(depth))),
                (1, &|g| g.bounded(depth).join('*', &g.bounded_leaf())),
                (3, &|g| g.bounded(depth).join('%', &factor(g))),
                (2, &|g| g.bounded_choice(depth)),
                (1, &|g| g.bounded_magnitude(depth)),
                (2, &|g| g.bounded_remainder()),
            ],
        );
        compound.unwrap_or_else(|| self.bounded_leaf())
    }

    fn bounded_leaf(&mut self) -> Bounded {
        let index = if self.one_in(6) { None } else { self.index() };
        index.unwrap_or_else(|| match self.rng.usize(..5) {
            rank @ 0..3 => self.cores[rank].1.clone(),
            _ => Bounded::constant(self.rng.i128(0..4)),
        })
    }

    /// The lesser or the greater of two, or either.
    fn bounded_choice(&mut self, depth: u32) -> Option<Bounded> {
        let (x, y) = (self.bounded(depth), self.bounded_leaf());
        let (relation, extremes) = match self.rng.u32(..3) {
            0 => (self.pick(&["<", "<="]), [x.low.min(y.low), x.high.min(y.high)]),
            1 => (self.pick(&[">", ">="]), [x.low.max(y.low), x.high.max(y.high)]),
            _ => ("!=", [x.low.min(y.low), x.high.max(y.high)]),
        };
        let test = match relation {
            "!=" => self.plain_relation(),
            _ => format!("({} {relation} {})", x.text, y.text),
        };
        Bounded::spanning(
            format!("(if {} then {} else {})", bare(&test), x.text, y.text),
            &extremes,
        )
    }

    fn bounded_magnitude(&mut self, depth: u32) -> Option<Bounded> {
        let x = self.bounded(depth);
        let extremes = [x.low.abs(), x.high.abs(), 0.clamp(x.low, x.high).abs()];
        Bounded::spanning(format!("iabs({})", bare(&x.text)), &extremes)
    }

    /// The remainder of a counter or of any variable at all.
    fn bounded_remainder(&mut self) -> Option<Bounded> {
        let divisor = self.rng.i128(2..9);
        let (x, may_be_negative) = match self.index() {
            Some(index) if self.one_in(2) => (index.text, index.low < 0),
            _ => (self.pick(&["u", "v"]).to_owned(), true),
        };
        let low = if may_be_negative { 1 - divisor } else { 0 };
        Bounded::spanning(self.remainder(&x, &divisor.to_string()), &[low, divisor - 1])
    }

    /// Whether to overstep a bound here.
    pub(super) fn dares(&mut self) -> bool {
        self.daring && self.one_in(4)
    }

    /// One of the slips: in a finale, its own.
    pub(super) fn slip(&mut self) -> String {
        format!("slip{}", if self.daring { self.finale } else { self.rng.usize(1..=SLIPS) })
    }

    /// `x`, now and then with a slip added, which is zero in the first run.
    pub(super) fn slipped(&mut self, x: Bounded) -> Bounded {
        if !self.fancies("slips", if self.daring { 8 } else { 40 }) {
            return x;
        }
        let (sign, slip) = (self.pick(&['+', '+', '-']), self.slip());
        Bounded { text: format!("({} {sign} {slip})", x.text), ..x }
    }

    /// `x` moved into `low..=high` if it fits, most often up against an edge.
    pub(super) fn fit(&mut self, x: &Bounded, low: i128, high: i128) -> Option<Bounded> {
        let (down, up) = (low - x.low, high - x.high);
        if self.dares() && down <= up + 1 {
            return Some(x.plus(self.pick(&[down - 1, up + 1, up + 1])));
        }
        (down <= up).then(|| {
            let anywhere = self.rng.i128(down..=up);
            let least = 0.clamp(down, up);
            x.plus(self.pick(&[least, least, least, down, up, anywhere]))
        })
    }

    /// An integer expression from `low` to `high`.
    pub(super) fn between(&mut self, low: i128, high: i128) -> Bounded {
        let fitted = [0, 1, 0, 2, 1].into_iter().skip(self.rng.usize(..4)).find_map(|depth| {
            let x = self.bounded(depth);
            self.fit(&x, low, high)
        });
        let x = fitted.unwrap_or_else(|| Bounded::constant(self.rng.i128(low..=high)));
        self.slipped(x)
    }

    /// A subscript from `low` to `high`, which may be real, or depend on anything.
    pub(super) fn subscript(&mut self, low: i128, high: i128, depth: u32) -> String {
        if depth > 0 && self.fancies("opaque subscripts", 12) {
            let any = self.expression(Type::Integer, depth - 1);
            return format!("({} + iabs(mod({}, {})))", integer(low), bare(&any), high - low + 1);
        }
        let x = self.between(low, high);
        if low.abs() < 1000 && self.fancies("real subscripts", 40) {
            return format!("({} {})", x.text, self.pick(&["- 0.5", "+ 0.49", "/ 1"]));
        }
        x.text
    }
}
