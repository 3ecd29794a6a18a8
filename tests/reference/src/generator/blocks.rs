//! Blocks: their variables and arrays, the first values of these, and writing out the last.

use a60c::options::Checks;

use super::bounded::Bounded;
use super::scope::{Array, Entity, Frame, Type, declarator};
use super::statements::print;
use super::text::{
    assignment, bare, compound, conditional, for_statement, list, sequence, step_until,
};
use super::{Generator, SLIPS};

/// The parts of a block that is being written.
#[derive(Default)]
pub struct Block {
    pub declarations: Vec<String>,
    pub statements: Vec<String>,
    /// The statements that write out its variables.
    pub report: Vec<String>,
}

impl Generator {
    /// A block with whatever `write` puts into it, and the counters that its loops need.
    pub(super) fn block(
        &mut self,
        is_procedure_body: bool,
        write: impl FnOnce(&mut Self, &mut Block),
    ) -> String {
        let mut block = Block::default();
        self.frames.push(Frame { is_procedure_body, ..Frame::default() });
        self.within([], |g| write(g, &mut block));
        let counters = self.frames.pop().expect("it was pushed above").counters;
        let counters = counters.iter().map(|name| format!("integer {name}"));
        let items = counters.chain(block.declarations).chain(block.statements).chain(block.report);
        sequence(&items.collect::<Vec<_>>())
    }

    pub(super) fn main_block(&mut self) -> String {
        self.block(false, |g, block| {
            let (variables, arrays) =
                (g.rng.usize(1..5), if g.is_numerical() { 2 } else { g.rng.usize(1..4) });
            g.declare_data(block, variables, arrays);
            let procedures =
                if g.is_numerical() { 2 } else { g.rng.u32(..3) + g.liking("procedures").min(2) };
            let mut statements = g.declare_procedures(block, procedures);
            for _ in 0..g.rng.u32(1..4) {
                g.room = g.rng.i32(1..5);
                statements.push(g.structured_statement().unwrap_or_else(|| g.statement()));
            }
            g.rng.shuffle(&mut statements);
            block.statements.append(&mut statements);
            if g.rules.checks != Checks::None {
                block.report.extend((1..=SLIPS).map(|number| g.finale(number)));
            }
        })
    }

    /// What only the run that sets the slip with this number does, after all else.
    fn finale(&mut self, number: usize) -> String {
        (self.daring, self.finale, self.room) = (true, number, 2);
        let special = match self.one_in(4) {
            _ if self.taste % 7 == 2 => self.unused_results(),
            true => self.procedure_statement(),
            false => None,
        };
        let statement =
            special.or_else(|| self.structured_statement()).unwrap_or_else(|| self.statement());
        self.daring = false;
        conditional(&format!("slip{number} != 0"), &compound(&[statement, self.output()]), None)
    }

    pub(super) fn inner_block(&mut self) -> String {
        self.block(false, |g, block| {
            let (variables, arrays) =
                (g.rng.usize(1..3), usize::from(g.affords(40) && g.one_in(2)));
            g.declare_data(block, variables, arrays);
            let procedures = u32::from(g.one_in(2));
            let calls = g.declare_procedures(block, procedures);
            block.statements.extend(g.statements(2).into_iter().chain(calls));
        })
    }

    /// Declares variables and arrays, and brings them into scope once they have values.
    pub(super) fn declare_data(&mut self, block: &mut Block, variables: usize, arrays: usize) {
        for _ in 0..variables {
            let (name, ty) = (self.name("x"), self.any_type());
            let own = if self.fancies("own", 10) { "own " } else { "" };
            block.declarations.push(format!("{own}{} {name}", declarator(ty)));
            if own.is_empty() && !self.leaves_unset() {
                block.statements.push(assignment(&name, &self.expression(ty, 1)));
            }
            block.report.push(print(ty, &name));
            self.scope.push(Entity::variable(&name, ty));
        }
        for _ in 0..arrays {
            // Arrays that are alike can stand for each other as actuals, and meet in one loop.
            let like =
                if self.is_numerical() || self.one_in(2) { self.array(|_| true) } else { None };
            let (ty, rank) = match like {
                Some(array) => (array.ty, array.bounds.len()),
                None if self.is_numerical() => (Type::Real, self.pick(&[1, 1, 1, 2])),
                None => (self.any_type(), self.pick(&[1, 1, 1, 1, 2, 2, 3])),
            };
            self.declare_array(block, ty, rank);
        }
    }

    fn leaves_unset(&mut self) -> bool {
        self.fancies("unset variables", 16)
    }

    pub(super) fn declare_array(&mut self, block: &mut Block, ty: Type, rank: usize) -> Array {
        let own = if self.fancies("own", 16) { "own " } else { "" };
        let (mut bounds, mut pairs) = (Vec::new(), Vec::new());
        for _ in 0..rank {
            let (mut low, mut high) = self.cores[rank - 1].clone();
            if !own.is_empty() && !self.is_extended() || self.fancies("constant bounds", 8) {
                (low, high) = (Bounded::constant(low.low), Bounded::constant(high.low));
            }
            // With one lower bound, the compiler can compare the subscripts of different formals.
            let below = self.pick(&[0, 0, 0, 1]) * i128::from(!self.is_numerical());
            let (low, high) = (low.plus(-below), high.plus(self.pick(&[0, 0, 0, 1, 2])));
            let varying = self.index().filter(|_| own.is_empty() && self.one_in(2));
            let upper = varying.and_then(|index| high.join('+', &index.plus(-index.low)));
            pairs.push(format!(
                "{} : {}",
                bare(&low.text),
                bare(&upper.as_ref().unwrap_or(&high).text)
            ));
            bounds.push((low, high));
        }
        let array = Array { name: self.name("a"), ty, bounds };
        block.declarations.push(format!(
            "{own}{} array {}[{}]",
            declarator(ty),
            array.name,
            pairs.join(", ")
        ));
        if own.is_empty() && !self.leaves_unset() {
            block.statements.push(self.for_each_element(&array, &[], &|g, element, subscripts| {
                assignment(element, &g.first_value(ty, subscripts))
            }));
        }
        block.report.push(self.for_each_element(&array, &[], &|_, element, _| print(ty, element)));
        self.scope.push(Entity::Array(array.clone()));
        array
    }

    /// A value that differs from element to element.
    fn first_value(&mut self, ty: Type, subscripts: &[Bounded]) -> String {
        let term = |it: &Bounded| format!("{} * {}", self.rng.u32(2..12), it.small().text);
        let sum = subscripts.iter().map(term).collect::<Vec<_>>().join(" + ");
        match ty {
            Type::Integer if self.one_in(2) => format!("{sum} - u"),
            Type::Integer => format!("mod({sum} + u, 17) - 5"),
            Type::Real => format!("({sum}) / 7 - w"),
            Type::Boolean => format!("mod({sum} + u, 13) > 5"),
        }
    }

    /// Loops over the dimensions of `array` after the `outer` ones, around a statement that `visit`
    /// writes from the element and its subscripts.
    fn for_each_element(
        &mut self,
        array: &Array,
        outer: &[Bounded],
        visit: &dyn Fn(&mut Self, &str, &[Bounded]) -> String,
    ) -> String {
        let Some((low, high)) = array.bounds.get(outer.len()) else {
            self.cost += self.rounds;
            let subscripts: Vec<_> = outer.iter().map(|it| it.text.clone()).collect();
            return visit(self, &format!("{}[{}]", array.name, list(&subscripts)), outer);
        };
        self.with_counter(|g, name| {
            let index = Bounded { text: name.to_owned(), low: low.low, high: high.high };
            let times = (high.high - low.low + 1).max(0) as u64;
            let body = g
                .repeated(times, |g| g.for_each_element(array, &[outer, &[index]].concat(), visit));
            for_statement(name, &step_until(&low.text, "1", &high.text), &body)
        })
    }

    /// A block that reads a variable, an element or a result which only some paths set.
    pub(super) fn partly_set(&mut self) -> String {
        let (name, ty, function) = (self.name("x"), self.any_type(), self.name("p"));
        let (declarator, test, value) =
            (declarator(ty), self.plain_relation(), self.expression(ty, 1));
        let set = |left: &str| conditional(&test, &assignment(left, &value), None);
        let (set_one, read_one) = (self.between(1, 2).text, self.between(1, 2).text);
        let (declaration, setting, read) = match self.rng.u32(..4) {
            0 => (format!("{declarator} {name}"), set(&name), name),
            1 => (format!("{declarator} procedure {name};\n{}", set(&name)), name.clone(), name),
            copies => {
                let copy = format!(
                    "; {declarator} procedure {function}(b); value b; {declarator} array b; {function} := b[{read_one}]"
                );
                let (copy, read) = match copies {
                    2 => (copy, format!("{function}({name})")),
                    _ => (String::new(), format!("{name}[{read_one}]")),
                };
                (
                    format!("{declarator} array {name}[1 : 2]{copy}"),
                    set(&format!("{name}[{set_one}]")),
                    read,
                )
            }
        };
        let block = compound(&[declaration, setting, print(ty, &read)]);
        // Each entry to the block must forget what the last one set.
        let (first, last) = (Bounded::constant(1), Bounded::constant(3));
        let looped = self.counted_loop(&first, &last, &|_, _| {
            Some(compound(&[block.clone(), "v := 3 - v".into()]))
        });
        looped.unwrap_or(block)
    }

    /// A loop around a block with an `own` array whose bounds change from round to round.
    pub(super) fn own_array(&mut self) -> Option<String> {
        if !self.is_extended() || !self.affords(100) {
            return None;
        }
        let (low, high) = (Bounded::constant(1), Bounded::constant(4));
        self.counted_loop(&low, &high, &|g, round| {
            let (ty, rank) = (g.arithmetic_type(), g.rng.usize(1..3));
            let moving =
                [round.clone(), Bounded::constant(5).join('-', round)?, Bounded::constant(2)];
            let bounds: Vec<_> =
                (0..rank).map(|_| (g.pick(&moving).plus(-2), g.pick(&moving).plus(1))).collect();
            let pairs: Vec<_> =
                bounds.iter().map(|(low, high)| format!("{} : {}", low.text, high.text)).collect();
            let array = Array { name: g.name("a"), ty, bounds };
            let declaration =
                format!("own {} array {}[{}]", declarator(ty), array.name, pairs.join(", "));
            let update = g.for_each_element(&array, &[], &|g, element, subscripts| {
                let sum = format!("{element} + {}", g.first_value(ty, subscripts));
                compound(&[print(ty, element), assignment(element, &sum)])
            });
            Some(compound(&[declaration, update]))
        })
    }
}
