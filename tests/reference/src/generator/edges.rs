//! Integers at the edges of their range: results that only just fit, or in a finale only just not.

use super::Generator;
use super::bounded::Bounded;
use super::expressions::DIVISORS;
use super::scope::Type;
use super::statements::print;
use super::text::{assignment, compound, conditional, for_statement, integer, step_until};

const MOST: i128 = i64::MAX as i128;
const LEAST: i128 = i64::MIN as i128;

impl Generator {
    pub(super) fn edge_statement(&mut self) -> Option<String> {
        let in_a_loop = |g: &mut Self, write: fn(&mut Self, &Bounded) -> Option<String>| {
            let (low, high) = (g.rng.i128(-3..2), g.rng.i128(2..7));
            let (low, high) = (g.known(low), g.known(high));
            g.counted_loop(&low, &high, &|g, index| Some(print(Type::Integer, &write(g, index)?)))
        };
        self.choose(
            "edge",
            &[
                (4, &|g| in_a_loop(g, Self::edge_sum)),
                (3, &|g| in_a_loop(g, Self::edge_product)),
                (4, &|g| in_a_loop(g, Self::edge_quotient)),
                (2, &|g| in_a_loop(g, Self::edge_rounding)),
                (1, &|g| in_a_loop(g, Self::edge_power)),
                (3, &|g| Some(g.edge_loop())),
                (2, &|g| g.edge_accumulation()),
                (2, &|g| g.edge_elements()),
                (if self.daring { 5 } else { 1 }, &|g| g.unused_results()),
            ],
        )
    }

    /// `value`, in sight of the compiler or not.
    fn known(&mut self, value: i128) -> Bounded {
        if self.one_in(2) { self.setting(value) } else { Bounded::constant(value) }
    }

    /// How far to go beyond what fits.
    pub(super) fn excess(&mut self) -> i128 {
        i128::from(self.daring && !self.one_in(3))
    }

    fn edge_term(&mut self, index: &Bounded) -> Bounded {
        if self.one_in(2) { index.clone() } else { self.bounded(2).small() }
    }

    fn edge_sum(&mut self, index: &Bounded) -> Option<String> {
        let (x, excess) = (self.edge_term(index), self.excess());
        let (other, operator) = self.pick(&[
            (MOST - x.high + excess, '+'),
            (LEAST - x.low - excess, '+'),
            (MOST + x.low + excess, '-'),
            (LEAST + x.high - excess, '-'),
        ]);
        let other = self.known(other.clamp(LEAST, MOST)).text;
        let sum = format!("({other} {operator} {})", x.text);
        Some(match self.rng.u32(..8) {
            0 => format!("-{sum}"),
            1 => format!("iabs{sum}"),
            2 => format!("{sum} - {other}"),
            3 => format!("if {sum} > {other} then 1 else 0"),
            _ => sum,
        })
    }

    fn edge_product(&mut self, index: &Bounded) -> Option<String> {
        let x = self.edge_term(index);
        let x = match self.pick(&[0, 0, 0, 1 << 30, 1 << 31, 3_037_000_499]) {
            0 => x,
            large => x.join('+', &self.known(large))?,
        };
        let factor =
            (MOST / x.high.abs().max(x.low.abs()).max(2) + self.excess()) * self.pick(&[1, 1, -1]);
        let factor = self.known(factor).text;
        Some(
            self.pick(&[
                format!("{} * {factor}", x.text),
                format!("{factor} * {} % {factor}", x.text),
            ]),
        )
    }

    fn edge_quotient(&mut self, index: &Bounded) -> Option<String> {
        let large =
            [1 << 31, 1 << 32, (1 << 32) + 1, 1 << 62, MOST, LEAST, -MOST, 1_000_000_007, 1, -1];
        let divisor = if self.one_in(2) { self.pick(&DIVISORS) } else { self.pick(&large) };
        let anywhere = self.rng.i64(..).into();
        let near =
            self.pick(&[MOST, LEAST, MOST / divisor * divisor, 1 << 32, -divisor, 0, anywhere]);
        let base = self.known(
            (near - index.low.midpoint(index.high))
                .clamp(LEAST - index.low.min(0), MOST - index.high),
        );
        let dividend = base.join('+', index)?.text;
        let divisor = match self.rng.u32(..6) {
            0 => self.setting(divisor).text,
            1 if self.daring => index.text.clone(),
            _ => integer(divisor),
        };
        Some(if self.one_in(2) {
            format!("{dividend} % {divisor}")
        } else {
            self.remainder(&dividend, &divisor)
        })
    }

    /// A real that `outinteger` must round.
    fn edge_rounding(&mut self, index: &Bounded) -> Option<String> {
        let i = &index.text;
        let near_the_limit = format!(
            "(9223372036854774784.0 + 1024 * ({i} - {}))",
            integer(index.high - self.excess())
        );
        let x = self.pick(&[
            format!("({i} / 2)"),
            format!("({i} * 0.49999999999999994)"),
            format!("(4503599627370496.0 + {i} / 2)"),
            format!("({i} - 9007199254740992.0)"),
            format!("(-1024 - {near_the_limit})"),
            near_the_limit,
        ]);
        Some(if self.one_in(3) { format!("entier{x}") } else { x })
    }

    fn edge_power(&mut self, index: &Bounded) -> Option<String> {
        let (base, exponent) =
            self.pick(&[(2, 62), (-2, 63), (3, 39), (10, 18), (3_037_000_499, 2), (2_097_151, 3)]);
        let rising = |to: i128| index.plus(to - index.high).text;
        let excess = self.excess();
        Some(match exponent {
            2 | 3 => format!("{} ^ {exponent}", rising(base + excess)),
            _ => format!("{} ^ {}", self.known(base).text, rising(exponent + excess)),
        })
    }

    /// A loop whose last increment reaches the end of the integers.
    fn edge_loop(&mut self) -> String {
        let (step, rounds) =
            (self.pick(&[1, 1, 1, -1, -1, 2, -3, 1 << 32, 1 << 60]), self.rng.i128(1..14));
        let limit =
            if step > 0 { MOST - step + self.excess() } else { LEAST - step - self.excess() };
        let [start, step, limit] =
            [limit - rounds * step, step, limit].map(|it| self.known(it).text);
        self.with_counter(|g, counter| {
            let body = g.pick(&[
                print(Type::Integer, counter),
                "u := u + 1".to_owned(),
                format!("u := {counter} % 1024 - u"),
            ]);
            let text = for_statement(counter, &step_until(&start, &step, &limit), &body);
            compound(&[
                text,
                print(Type::Integer, counter),
                print(Type::Integer, "u"),
                "u := v".to_owned(),
            ])
        })
    }

    /// A sum that grows in a loop, up to the end of the integers, and perhaps comes back.
    fn edge_accumulation(&mut self) -> Option<String> {
        let (rounds, step) = (self.rng.i128(2..12), self.pick(&[1, 1, 2, 1000]));
        let start = MOST - rounds * step + self.excess();
        let (start, limit) = (self.known(start), self.known(rounds));
        self.with_counter(|g, sum| {
            let add = format!("{sum} := {sum} + {step}");
            let body = if g.one_in(3) { conditional("v < 100", &add, None) } else { add };
            let text = g.counted_loop(&Bounded::constant(1), &limit, &|_, _| Some(body.clone()))?;
            let shown = if g.one_in(3) { "v" } else { sum };
            Some(compound(&[assignment(sum, &start.text), text, print(Type::Integer, shown)]))
        })
    }

    /// A loop over elements of which one is huge, so that one round in the middle may overflow.
    fn edge_elements(&mut self) -> Option<String> {
        let array = self
            .array(|it| it.ty == Type::Integer && it.bounds.len() == 1)
            .filter(|_| self.daring)?;
        let huge = self.pick(&[MOST, MOST - 20, LEAST, MOST / 2 + 1]);
        let spoil = assignment(&self.element_of(&array, 0), &self.known(huge).text);
        self.daring = false;
        let kernel = self.kernel_along(&array);
        self.daring = true;
        Some(compound(&[spoil, kernel?]))
    }

    /// Values that nothing needs, or that only some rounds compute. Their faults must still happen,
    /// in order, and only where they are reached.
    pub(super) fn unused_results(&mut self) -> Option<String> {
        let slip = self.slip();
        let high = self.rng.i128(0..5);
        let high = self.known(high);
        self.with_counter(|g, unused| {
            g.counted_loop(&Bounded::constant(1), &high, &|g, index| {
                let statement = |_| {
                    let s = g.pick(&[
                        slip.clone(),
                        slip.clone(),
                        format!("({slip} * {})", index.text),
                        format!("({slip} * ({} - 1))", index.text),
                    ]);
                    let risks = [
                        format!("u % ({s} - 1)"),
                        format!("maxint + {s}"),
                        format!("w / (1 - {s})"),
                        format!("sqrt(-{s})"),
                        format!("{s} * 1#19"),
                    ];
                    let risk = assignment(unused, &g.pick(&risks));
                    match g.rng.u32(..7) {
                        0 => print(Type::Integer, &index.text),
                        1 => conditional(&g.plain_relation(), &risk, None),
                        _ => risk,
                    }
                };
                Some(compound(&(0..3).map(statement).collect::<Vec<_>>()))
            })
        })
    }
}
