//! Tight loops along the last dimension of some arrays: what a vectoriser takes, and what it must
//! leave because arrays are the same or one round feeds the next.

use super::Generator;
use super::bounded::Bounded;
use super::scope::{Array, Entity, Type};
use super::statements::print;
use super::text::{assignment, bare, compound, conditional, for_statement, sequence, step_until};

/// A row of an array.
#[derive(Clone)]
struct Row {
    /// The array, the bracket and the subscripts before the last.
    prefix: String,
    low: i128,
    high: i128,
}

/// What the body of a kernel is made of.
struct Operands<'a> {
    ty: Type,
    rows: &'a [Row],
    invariants: &'a [String],
    counter: &'a Bounded,
    /// How far from the counter a subscript may be.
    offsets: &'a [i128],
    /// Whether the compiler is kept from seeing that.
    hides_offsets: bool,
}

impl Generator {
    pub(super) fn kernel(&mut self) -> Option<String> {
        let reals = self.array(|array| array.ty == Type::Real).filter(|_| self.one_in(2));
        let array = reals.or_else(|| self.array(|array| array.ty != Type::Boolean))?;
        match array.bounds.first() {
            Some((low, high)) if array.bounds.len() > 1 && !self.one_in(3) => {
                self.counted_loop(low, high, &|g, _| g.kernel_along(&array))
            }
            _ => self.kernel_along(&array),
        }
    }

    pub(super) fn kernel_along(&mut self, array: &Array) -> Option<String> {
        let offsets: [&[i128]; 6] =
            [&[0], &[-1, 0], &[-1, 0], &[0, 1], &[-1, 0, 0, 1], &[-4, -3, -2, 0, 0, 2]];
        let (offsets, hides_offsets) = (self.pick(&offsets), self.one_in(3));
        let (low, high) = &self.cores[array.bounds.len() - 1].clone();
        let (low, high) = (low.plus(-offsets[0]), high.plus(-offsets[offsets.len() - 1]));
        let mut rows = vec![self.row(array)];
        for _ in 0..self.rng.u32(1..4) {
            let long_enough =
                |it: &Array| it.bounds.last().is_some_and(|(_, last)| last.low >= high.high);
            let other = self.array(|other| other.ty == array.ty && long_enough(other));
            rows.extend(other.map(|other| self.row(&other)));
        }
        // An element or a name formal may be what the loop assigns to, and so not invariant at all.
        let element =
            format!("{}{}]", rows[0].prefix, bare(&self.between(rows[0].low, rows[0].high).text));
        let invariants = [self.literal(array.ty), self.expression(array.ty, 0), element];
        // Later statements may overwrite what this one has done.
        let at = high.plus(-self.rng.i128(0..2));
        let sample = print(array.ty, &format!("{}{}]", self.pick(&rows).prefix, bare(&at.text)));
        let text = self.counted_loop(&low, &high, &|g, counter| {
            let operands = Operands {
                ty: array.ty,
                rows: &rows,
                invariants: &invariants,
                counter,
                offsets,
                hides_offsets,
            };
            let statements = (0..g.pick(&[1, 1, 1, 2, 3])).map(|_| g.kernel_statement(&operands));
            Some(sequence(&statements.collect::<Vec<_>>()))
        })?;
        Some(if high.high > low.low { compound(&[text, sample]) } else { text })
    }

    /// A kernel over just these arrays.
    pub(super) fn kernel_over(&mut self, arrays: Vec<Entity>) -> Option<String> {
        let mut scope = self.scope.clone();
        scope.retain(|entity| !matches!(entity, Entity::Array(_)));
        scope.extend(arrays);
        let outer = std::mem::replace(&mut self.scope, scope);
        let products = if self.one_in(5) { self.inner_products() } else { None };
        let kernel = products.or_else(|| self.kernel());
        self.scope = outer;
        kernel
    }

    /// Gives one value to a stretch of elements.
    pub(super) fn fill(&mut self) -> Option<String> {
        let array = self.array(|array| array.bounds.len() == 1)?;
        let (low, high) = &array.bounds[0];
        let (low, high) = (low.plus(self.rng.i128(0..3)), high.plus(-self.rng.i128(0..3)));
        let zero = array.ty != Type::Boolean && !self.one_in(4);
        let value =
            if zero { self.pick(&["0", "0", "-0.0"]).to_owned() } else { self.literal(array.ty) };
        self.counted_loop(&low, &high, &|_, counter| {
            Some(assignment(&format!("{}[{}]", array.name, counter.text), &value))
        })
    }

    /// A loop around a sum, as in a product of matrices. The result may overwrite an operand.
    pub(super) fn inner_products(&mut self) -> Option<String> {
        let first = self.array(|array| array.ty == Type::Real && array.bounds.len() < 3)?;
        let rank = first.bounds.len();
        let suits = |it: &Array| it.ty == Type::Real && it.bounds.len() == rank;
        let second = if self.one_in(2) { first.clone() } else { self.array(suits)? };
        let other = self.array(|it| suits(it) && it.name != first.name);
        Some(self.block(false, |g, block| {
            let result = match other {
                Some(other) => other,
                None if g.one_in(4) => first.clone(),
                None => g.declare_array(block, Type::Real, rank),
            };
            block.statements.extend(g.sums_into(&result, [&first, &second]));
            block.statements.push(g.output());
        }))
    }

    fn sums_into(&mut self, result: &Array, [left, right]: [&Array; 2]) -> Option<String> {
        let (low, mut high) = self.cores[result.bounds.len() - 1].clone();
        if high.high - low.low > 15 {
            high = high.plus(low.low + self.rng.i128(4..12) - high.high);
        }
        let element = |g: &mut Self, array: &Array, subscripts: [&str; 2]| {
            let mut subscripts = subscripts[..array.bounds.len()].to_vec();
            g.rng.shuffle(&mut subscripts);
            format!("{}[{}]", array.name, subscripts.join(", "))
        };
        self.counted_loop(&low, &high, &|g, outer| {
            let target = element(g, result, [&outer.text, &low.text]);
            let sum = g.scalar(Type::Real, true).filter(|_| !g.one_in(4)).unwrap_or(target.clone());
            let rounds = g.with_counter(|g, inner| {
                let (left, right) =
                    (element(g, left, [inner, &low.text]), element(g, right, [inner, &outer.text]));
                let term = format!(
                    "{sum} := {sum} + {left} * {} / 64",
                    g.pick(&[&right, &right, &outer.small().text])
                );
                let limit = if g.one_in(8) { &outer.text } else { &high.text };
                for_statement(inner, &step_until(&low.text, "1", limit), &term)
            });
            let start = assignment(&sum, g.pick(&["0", "0", &sum, &target]));
            Some(compound(&[start, rounds, assignment(&target, &sum)]))
        })
    }

    fn row(&mut self, array: &Array) -> Row {
        let ((low, high), leading) = array.bounds.split_last().expect("an array has a dimension");
        let subscript = |(low, high): &(Bounded, Bounded)| {
            format!("{}, ", bare(&self.between(low.high, high.low).text))
        };
        let prefix =
            format!("{}[{}", array.name, leading.iter().map(subscript).collect::<String>());
        Row { prefix, low: low.high, high: high.low }
    }

    fn kernel_statement(&mut self, operands: &Operands) -> String {
        self.cost += self.rounds;
        let (target, depth) = (self.kernel_element(operands), self.rng.u32(..3));
        let value = self.kernel_expression(operands, depth);
        let scalar = |g: &mut Self| g.scalar(operands.ty, true);
        let special = self.choose(
            "kernel",
            &[
                (8, &|_| Some(assignment(&target, &value))),
                (5, &|g| Some(format!("{target} := {target} {} {value}", g.pick(&['+', '-'])))),
                (3, &|g| scalar(g).map(|sum| format!("{sum} := {sum} + {value}"))),
                (1, &|g| {
                    scalar(g).map(|most| format!("if {target} > {most} then {most} := {target}"))
                }),
                (1, &|g| {
                    let test = format!(
                        "{} < {}",
                        g.kernel_element(operands),
                        g.kernel_expression(operands, 0)
                    );
                    Some(conditional(&test, &assignment(&target, &value), None))
                }),
                (2, &|g| {
                    let kept = scalar(g)?;
                    let mut steps =
                        [assignment(&kept, &value), format!("{target} := {target} - {kept}")];
                    g.rng.shuffle(&mut steps);
                    Some(compound(&steps))
                }),
            ],
        );
        special.unwrap_or_else(|| assignment(&target, &value))
    }

    fn kernel_expression(&mut self, operands: &Operands, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return match self.rng.u32(..12) {
                0..3 => self.pick(operands.invariants),
                3 => operands.counter.small().text,
                _ => self.kernel_element(operands),
            };
        };
        let (left, right) =
            (self.kernel_expression(operands, depth), self.kernel_expression(operands, 0));
        let is_real = operands.ty == Type::Real;
        match self.rng.u32(..14) {
            0..3 => format!(
                "({} * {left})",
                self.pick(&operands.invariants[..if is_real { 3 } else { 1 }])
            ),
            3 | 4 if is_real => format!("({left} * {right})"),
            5 if is_real => format!("({left} / {})", self.pick(&["4", "3", &right])),
            6 if is_real => self.pick(&[format!("abs({left})"), format!("sqrt(abs({left}))")]),
            7 => format!("(if {left} > {right} then {left} else {right})"),
            8 => format!("(-{left})"),
            _ => format!("({left} {} {right})", self.pick(&['+', '+', '-'])),
        }
    }

    /// An element at or near the counter, or now and then at its mirror image.
    fn kernel_element(&mut self, operands: &Operands) -> String {
        let (row, counter) = (self.pick(operands.rows), operands.counter);
        let offset =
            self.pick(operands.offsets) + if self.dares() { self.pick(&[-1, 1]) } else { 0 };
        if operands.hides_offsets && offset != 0 {
            return format!("{}{} + {}]", row.prefix, counter.text, self.setting(offset).text);
        }
        let mirror = Bounded::spanning(String::new(), &[counter.low + counter.high])
            .and_then(|sum| Bounded::constant(sum.low).join('-', counter))
            .filter(|_| self.fancies("mirrored subscripts", 20));
        format!("{}{}]", row.prefix, bare(&mirror.as_ref().unwrap_or(counter).plus(offset).text))
    }
}
