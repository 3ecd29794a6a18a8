//! Loops: counted ones in every form, and unruly ones whose variable, step or limit changes.

use super::Generator;
use super::bounded::Bounded;
use super::scope::{Array, Entity, Type};
use super::statements::print;
use super::text::{
    assignment, bare, compound, conditional, for_statement, list, sequence, step_until,
};

/// Writes the body of a loop, given its counter.
type Body<'a> = &'a dyn Fn(&mut Generator, &Bounded) -> Option<String>;

/// A loop that takes `counter` from `start` to `limit`, or back.
struct Counted<'a> {
    counter: &'a str,
    start: &'a Bounded,
    limit: &'a Bounded,
    body: &'a str,
}

impl Generator {
    /// A loop whose counter stays from `low` to `high`, unless the generator dares.
    pub(super) fn counted_loop(
        &mut self,
        low: &Bounded,
        high: &Bounded,
        body: Body,
    ) -> Option<String> {
        let times = (high.high - low.low + 1).max(0) as u64;
        if times == 0 && !self.one_in(3) || !self.affords(times) {
            return None;
        }
        let (start, limit) = (self.loop_end(low, -1, high), self.loop_end(high, 1, low));
        self.with_counter(|g, counter| {
            let index =
                Bounded { text: counter.to_owned(), low: low.low, high: high.high.max(low.low) };
            let body = g.within([Entity::Index(index.clone())], |g| {
                g.repeated(times, |g| body(g, &index))
            })?;
            let text = g.loop_form(&Counted { counter, start: &start, limit: &limit, body: &body });
            let last_value = g.fancies("last values", 10).then(|| print(Type::Integer, counter));
            Some(sequence(&[text].into_iter().chain(last_value).collect::<Vec<_>>()))
        })
    }

    /// The end of a loop that lies `outward` (1 or -1). It may follow an outer counter or a formal.
    fn loop_end(&mut self, end: &Bounded, outward: i128, other: &Bounded) -> Bounded {
        let moving = self.index().filter(|_| self.fancies("triangular loops", 4)).map(|index| {
            let offset = if outward > 0 { end.high - index.high } else { end.low - index.low };
            let keeps_its_place = offset * outward >= 0 && (index.low - other.low).abs() < 50;
            index.plus(if keeps_its_place { -outward * self.rng.i128(0..2) } else { offset })
        });
        let end = moving.unwrap_or_else(|| end.clone());
        let end = if self.dares() { end.plus(outward) } else { end };
        self.slipped(end)
    }

    fn loop_form(&mut self, it: &Counted) -> String {
        let (counter, start, limit) = (it.counter, &it.start.text, &it.limit.text);
        let with = |for_list: String| Some(for_statement(counter, &for_list, it.body));
        let upward = step_until(start, "1", limit);
        let other = (!self.one_in(2)).then(|| {
            self.choose(
                "loop",
                &[
                    (6, &|_| with(step_until(limit, "-1", start))),
                    (3, &|g| with(step_until(start, g.pick(&["2", "2", "3"]), limit))),
                    (1, &|g| with(step_until(limit, g.pick(&["-2", "-3"]), start))),
                    (2, &|g| {
                        let step = g.pick(&[1, 1, 2, -1, -2]);
                        let (from, to) = if step > 0 { (start, limit) } else { (limit, start) };
                        with(step_until(from, &g.setting(step).text, to))
                    }),
                    (1, &|g| with(step_until(start, &g.between(1, 3).text, limit))),
                    (1, &|_| {
                        (it.limit.low.abs() < 1000)
                            .then(|| with(step_until(start, "1", &format!("{limit} + 0.5"))))?
                    }),
                    (2, &|g| with(g.for_list(it)?)),
                    (2, &|_| {
                        let text = with(format!("{counter} + 1 while {counter} <= {limit}"))?;
                        Some(compound(&[assignment(counter, &it.start.plus(-1).text), text]))
                    }),
                    (5, &|g| Some(g.loop_of_gotos(it))),
                ],
            )
        });
        other.flatten().unwrap_or_else(|| for_statement(counter, &upward, it.body))
    }

    /// A for list of several elements.
    fn for_list(&mut self, it: &Counted) -> Option<String> {
        let (counter, low, high) = (it.counter, it.start.high, it.limit.low);
        let element = |_| {
            let inside = self.between(low, high).text;
            match self.rng.u32(..4) {
                0 => step_until(&it.start.text, "1", &inside),
                1 => step_until(&it.limit.text, "-2", &inside),
                2 => format!("{inside}, {counter} + 2 while {counter} <= {}", it.limit.text),
                _ => inside,
            }
        };
        (low <= high).then(|| (0..3).map(element).collect::<Vec<_>>().join(", "))
    }

    /// The loop as it was written before `for` was trusted: tested at the top or at the bottom.
    fn loop_of_gotos(&mut self, it: &Counted) -> String {
        let (counter, again, other) = (it.counter, self.label_name(), self.label_name());
        let (from, sign, goes_on, to) = match self.one_in(4) {
            true => (&it.limit.text, '-', ">=", &it.start.text),
            false => (&it.start.text, '+', "<=", &it.limit.text),
        };
        let (first, next) = (assignment(counter, from), format!("{counter} := {counter} {sign} 1"));
        let (test, back) = (format!("{counter} {goes_on} {to}"), format!("goto {again}"));
        let body = format!("{again}:\n{}", it.body);
        match self.rng.u32(..4) {
            0 => {
                let round = conditional(&test, &compound(&[it.body.to_owned(), next, back]), None);
                compound(&[first, format!("{again}:\n{round}")])
            }
            1 => {
                let leave = format!("{again}: if !({test}) then goto {other}");
                compound(&[first, leave, it.body.to_owned(), next, back, format!("{other}:")])
            }
            2 => compound(&[
                first,
                format!("goto {other}"),
                body,
                next,
                format!("{other}: if {test} then {back}"),
            ]),
            _ => {
                let rounds = compound(&[body, next, format!("if {test} then {back}")]);
                compound(&[first, conditional(&test, &rounds, None)])
            }
        }
    }

    /// Nested loops over some dimensions of an array.
    pub(super) fn array_loop(&mut self) -> Option<String> {
        let array = self.array(|_| true)?;
        self.nest(&array, &[])
    }

    fn nest(&mut self, array: &Array, outer: &[String]) -> Option<String> {
        let (low, high) = &array.bounds[outer.len()];
        let (low, high) =
            (low.plus(self.pick(&[0, 0, 0, 1])), high.plus(-self.pick(&[0, 0, 0, 1])));
        self.counted_loop(&low, &high, &|g, index| {
            let subscripts = [outer, std::slice::from_ref(&index.text)].concat();
            let own_work = if subscripts.len() < array.bounds.len() {
                g.nest(array, &subscripts)
            } else {
                let element = format!("{}[{}]", array.name, list(&subscripts));
                (!g.one_in(4)).then(|| assignment(&element, &g.expression(array.ty, 2)))
            };
            let mut statements =
                if own_work.is_none() || g.one_in(2) { g.statements(2) } else { Vec::new() };
            statements.extend(own_work);
            g.rng.shuffle(&mut statements);
            Some(sequence(&statements))
        })
    }

    /// A loop of a few rounds that has no array in mind.
    pub(super) fn short_loop(&mut self) -> Option<String> {
        let low = Bounded::constant(self.rng.i128(-3..3));
        let high = low.low + self.rng.i128(-2..9);
        let high = if self.one_in(2) { self.setting(high) } else { Bounded::constant(high) };
        self.counted_loop(&low, &high, &|g, _| Some(g.body(3)))
    }

    pub(super) fn real_loop(&mut self) -> Option<String> {
        let variable = self.scalar(Type::Real, true)?;
        let lists =
            ["0 step 0.1 until 0.7", "1 step -0.25 until 0", "w step 1 until w + 3", "1, 2.5, u"];
        let for_list = self.pick(&lists);
        self.with_round_limit(|g, count| {
            Some(for_statement(&variable, for_list, &compound(&[count, g.statement()])))
        })
    }

    /// A loop over variables that its body, and whatever that calls, is free to change.
    pub(super) fn unruly_loop(&mut self) -> Option<String> {
        let ty = self.convertible(Type::Integer);
        let variable = if self.is_extended() && self.one_in(4) {
            self.variable(ty, 1)
        } else {
            self.scalar(ty, true)
        }?;
        let (step, limit) = (self.variable(Type::Integer, 0)?, self.variable(Type::Integer, 0)?);
        self.with_round_limit(|g, count| {
            let mut statements = vec![
                assignment(&step, &g.between(1, 3).text),
                assignment(&limit, &g.between(3, 12).text),
            ];
            let steps = ["1".to_owned(), step.clone(), step.clone(), g.expression(ty, 1)];
            let limits = [
                limit.clone(),
                limit.clone(),
                g.expression(ty, 2),
                format!("{limit} + {}", g.expression(ty, 1)),
            ];
            let (start, test) = (g.between(-2, 2).text, g.expression(Type::Boolean, 2));
            let for_list = match g.one_in(5) {
                true => format!("{} while {}", bare(&g.expression(ty, 2)), bare(&test)),
                false => step_until(&start, &g.pick(&steps), &g.pick(&limits)),
            };
            let changed = g.pick(&[&variable, &step, &limit]);
            let change = format!("{changed} := {changed} {}", g.pick(&["+ 1", "- 1", "- 2"]));
            let change = if g.one_in(2) { change } else { g.simple_statement() };
            let body = compound(&[count, print(ty, &variable), g.statement(), change]);
            statements.extend([for_statement(&variable, &for_list, &body), print(ty, &variable)]);
            Some(compound(&statements))
        })
    }

    /// Makes sure that something ends. `write` must put the statement that it is given wherever
    /// control may come round again, and that leaves after a few times.
    pub(super) fn with_round_limit(
        &mut self,
        write: impl FnOnce(&mut Self, String) -> Option<String>,
    ) -> Option<String> {
        let (most, out) = (self.rng.u64(3..9), self.label_name());
        if !self.affords(most * 4) {
            return None;
        }
        self.with_counter(|g, count| {
            let check =
                format!("begin {count} := {count} + 1; if {count} > {most} then goto {out} end");
            let text = g.repeated(most, |g| write(g, check))?;
            Some(compound(&[assignment(count, "0"), text, format!("{out}:")]))
        })
    }
}
