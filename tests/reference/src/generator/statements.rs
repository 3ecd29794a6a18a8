//! The choice among statements, and the simple ones.

use a60c::options::{Checks, Standard};

use super::Generator;
use super::bounded::Bounded;
use super::scope::{Entity, Type};
use super::text::{assignment, bare, compound, conditional, integer, sequence};

impl Generator {
    /// From one to `most` statements.
    pub(super) fn statements(&mut self, most: usize) -> Vec<String> {
        (0..self.rng.usize(1..=most)).map(|_| self.statement()).collect()
    }

    /// One statement, which is a compound of up to `most`.
    pub(super) fn body(&mut self, most: usize) -> String {
        sequence(&self.statements(most))
    }

    pub(super) fn statement(&mut self) -> String {
        self.cost += self.rounds;
        let structured =
            if self.rng.i32(0..5) < self.room.min(3) { self.structured_statement() } else { None };
        structured.unwrap_or_else(|| self.simple_statement())
    }

    /// A statement that holds others.
    pub(super) fn structured_statement(&mut self) -> Option<String> {
        self.room -= 1;
        if self.is_numerical()
            && !self.one_in(3)
            && let Some(kernel) = self.kernel()
        {
            return Some(kernel);
        }
        self.choose(
            "structured",
            &[
                (12, &|g| g.array_loop()),
                (12, &|g| g.kernel()),
                (4, &|g| g.inner_products()),
                (2, &|g| g.fill()),
                (5, &|g| g.idiom()),
                (3, &|g| g.short_loop()),
                (4, &|g| g.unruly_loop()),
                (1, &|g| g.real_loop()),
                (8, &|g| Some(g.conditional_statement())),
                (3, &|g| g.guarded_statement()),
                (3, &|g| Some(g.inner_block())),
                (3, &|g| Some(g.escape(|g| g.body(2)))),
                (3, &|g| g.maze(|g| g.statement())),
                (1, &|g| g.own_array()),
                (if self.daring && self.rules.checks == Checks::All { 20 } else { 1 }, &|g| {
                    Some(g.partly_set())
                }),
                (if self.daring { 14 } else { 3 }, &|g| g.edge_statement()),
            ],
        )
    }

    pub(super) fn simple_statement(&mut self) -> String {
        let statement = self.choose(
            "simple",
            &[
                (10, &|g| g.assignment()),
                (6, &|g| g.accumulation()),
                (1, &|g| g.multiple_assignment()),
                (1, &|g| g.exchange()),
                (8, &|g| g.procedure_statement()),
                (4, &|g| g.recursive_statement()),
                (4, &|g| g.goto_statement()),
                (4, &|g| Some(g.output())),
                (1, &|g| g.transput()),
            ],
        );
        statement.or_else(|| self.accumulation()).unwrap_or_else(|| self.output())
    }

    fn assignment(&mut self) -> Option<String> {
        let (ty, depth) = (self.any_type(), self.rng.u32(1..4));
        let (left, right) = (self.variable(ty, 1)?, self.convertible(ty));
        Some(assignment(&left, &self.expression(right, depth)))
    }

    /// An assignment that keeps a trace of the old value, so that an earlier mistake still shows.
    pub(super) fn accumulation(&mut self) -> Option<String> {
        let (ty, depth) = (self.arithmetic_type(), self.rng.u32(..3));
        let (left, term) = (self.variable(ty, 0)?, self.expression(ty, depth));
        Some(match self.rng.u32(..5) {
            0 if ty == Type::Integer => format!("{left} := mod(3 * {left} + {term}, 10007)"),
            1 => format!("{left} := {term} - {left}"),
            2 => format!("{left} := {left} + 1"),
            _ => format!("{left} := {left} + {term}"),
        })
    }

    fn multiple_assignment(&mut self) -> Option<String> {
        let ty = self.any_type();
        let other =
            if self.rules.standard == Standard::Revised { ty } else { self.convertible(ty) };
        let left_parts = format!("{} := {}", self.variable(other, 1)?, self.variable(ty, 1)?);
        Some(assignment(&left_parts, &self.expression(ty, 2)))
    }

    fn exchange(&mut self) -> Option<String> {
        let ty = self.any_type();
        let (spare, one, other) =
            (self.scalar(ty, true)?, self.variable(ty, 0)?, self.variable(ty, 0)?);
        Some(compound(&[
            assignment(&spare, &one),
            assignment(&one, &other),
            assignment(&other, &spare),
        ]))
    }

    pub(super) fn output(&mut self) -> String {
        let (ty, depth) = (self.any_type(), self.rng.u32(..3));
        print(ty, &self.expression(ty, depth))
    }

    fn transput(&mut self) -> Option<String> {
        let string = self.string();
        Some(match self.rng.u32(..4) {
            0 if self.rounds == 1 => format!("ininteger(0, {})", self.variable(Type::Integer, 1)?),
            1 => format!("outchar(1, {string}, {})", bare(&self.between(1, 3).text)),
            2 => format!("outinteger(1, length({string}))"),
            _ => format!("outstring(1, {string})"),
        })
    }

    /// A string of at least three characters.
    pub(super) fn string(&mut self) -> String {
        let formal = self.find(|entity| match entity {
            Entity::String(name) => Some(name.clone()),
            _ => None,
        });
        formal.unwrap_or_else(|| format!("\"{}\\n\"", self.name("s")))
    }

    fn conditional_statement(&mut self) -> String {
        let depth = self.rng.u32(1..3);
        let (test, yes) = (self.expression(Type::Boolean, depth), self.body(2));
        let no = self.one_in(2).then(|| self.body(2));
        conditional(&test, &yes, no.as_deref())
    }

    /// A statement that uses a subscript which only the conditions around it keep in bounds.
    fn guarded_statement(&mut self) -> Option<String> {
        let array = self.array(|_| true)?;
        let (low, high) = self.pick(&array.bounds);
        let value = match self.one_in(2) {
            true => self.expression(Type::Integer, 1),
            false => self.bounded(2).text,
        };
        Some(self.with_counter(|g, name| {
            let (from, to) = (low.plus(-i128::from(g.dares())), high.plus(g.dares().into()));
            let above =
                [format!("{name} >= {}", from.text), format!("{} < {name}", from.plus(-1).text)];
            let below =
                [format!("{name} <= {}", to.text), format!("!({name} >= {})", to.plus(1).text)];
            let (above, below) = (g.pick(&above), g.pick(&below));
            let index = Bounded { text: name.to_owned(), low: low.high, high: high.low };
            let body = g.within([Entity::Index(index)], |g| {
                let element = g.element_of(&array, 0);
                compound(&[g.statement(), print(array.ty, &element)])
            });
            let guarded = match g.rng.u32(..3) {
                0 => conditional(&above, &conditional(&below, &body, None), None),
                1 => conditional(
                    &format!("!({above}) | !({below})"),
                    &print(Type::Integer, &integer(0)),
                    Some(&body),
                ),
                _ => conditional(&format!("{above} & {below}"), &body, None),
            };
            compound(&[assignment(name, &value), guarded])
        }))
    }
}

/// A statement that writes a value.
pub fn print(ty: Type, value: &str) -> String {
    match ty {
        Type::Integer => format!("outinteger(1, {})", bare(value)),
        Type::Real => format!("show({})", bare(value)),
        Type::Boolean => format!("outchar(1, \"TF\", if {} then 1 else 2)", bare(value)),
    }
}
