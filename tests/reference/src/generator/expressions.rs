//! Arithmetic and Boolean expressions. Products are reduced and divisors kept from zero, so that
//! a program runs long without a fault.

use super::Generator;
use super::scope::{Array, Type};
use super::text::{bare, integer, list};

const RELATIONS: [&str; 6] = ["<", "<=", "=", ">=", ">", "!="];

/// Divisors that each take another path through a division by multiplication or shifting.
pub const DIVISORS: [i128; 16] = [2, 2, 3, 4, 5, 6, 7, 8, 10, 16, 100, 641, -2, -3, -7, -8];

impl Generator {
    /// A primary of type `ty`, with operators and calls nested up to `depth`.
    pub(super) fn expression(&mut self, ty: Type, depth: u32) -> String {
        // Conditions and actuals may ask for a depth of their own, so the whole has a limit too.
        self.nesting += 1;
        let compound =
            depth.checked_sub(1).filter(|_| self.nesting < 6).and_then(|depth| match ty {
                Type::Integer => self.integer_expression(depth),
                Type::Real => self.real_expression(depth),
                Type::Boolean => self.boolean_expression(depth),
            });
        self.nesting -= 1;
        compound.unwrap_or_else(|| self.leaf(ty))
    }

    fn leaf(&mut self, ty: Type) -> String {
        let named = match self.rng.u32(..10) {
            0..2 => None,
            2..4 if ty == Type::Integer => self.index().map(|index| index.small().text),
            4..7 => self.element(ty, 0),
            _ => self.scalar(ty, false),
        };
        let named = named.or_else(|| if self.one_in(2) { self.scalar(ty, false) } else { None });
        named.unwrap_or_else(|| self.literal(ty))
    }

    pub(super) fn literal(&mut self, ty: Type) -> String {
        match ty {
            Type::Integer if self.one_in(2) => integer(self.rng.i128(-1..4)),
            Type::Integer => integer(self.rng.i128(-9..40)),
            Type::Real => {
                let reals = [
                    "0.0", "1.0", "0.5", "2.0", "0.1", "1.5", "0.3", "(-0.7)", "2.5", "1#-3",
                    "(-1.0)",
                ];
                self.pick(&reals).to_owned()
            }
            Type::Boolean if self.one_in(3) => self.pick(&["true", "false"]).to_owned(),
            Type::Boolean => self.plain_relation(),
        }
    }

    /// A simple or subscripted variable that may be assigned to.
    pub(super) fn variable(&mut self, ty: Type, depth: u32) -> Option<String> {
        let element = if self.one_in(2) { self.element(ty, depth) } else { None };
        element.or_else(|| self.scalar(ty, true))
    }

    pub(super) fn element(&mut self, ty: Type, depth: u32) -> Option<String> {
        let array = self.array(|array| array.ty == ty)?;
        Some(self.element_of(&array, depth))
    }

    pub(super) fn element_of(&mut self, array: &Array, depth: u32) -> String {
        let subscripts =
            array.bounds.iter().map(|(low, high)| self.subscript(low.high, high.low, depth));
        format!("{}[{}]", array.name, list(&subscripts.collect::<Vec<_>>()))
    }

    /// The remainder, in one of the ways that programs spell it.
    pub(super) fn remainder(&mut self, x: &str, divisor: &str) -> String {
        match self.rng.u32(..3) {
            _ if x.len() > 24 => format!("mod({}, {})", bare(x), bare(divisor)),
            0 => format!("mod({}, {})", bare(x), bare(divisor)),
            1 => format!("({x} - {x} % {divisor} * {divisor})"),
            _ => format!("({x} - {divisor} * ({x} % {divisor}))"),
        }
    }

    fn infix(&mut self, left: Type, operators: &[&str], right: Type, depth: u32) -> Option<String> {
        let (shallower, operator) = (self.rng.u32(..=depth), self.pick(operators));
        let (one, other) = self.pick(&[(depth, shallower), (shallower, depth)]);
        Some(format!(
            "({} {operator} {})",
            self.expression(left, one),
            self.expression(right, other)
        ))
    }

    fn applied(&mut self, function: &str, ty: Type, depth: u32) -> Option<String> {
        Some(format!("{function}({})", bare(&self.expression(ty, depth))))
    }

    fn conditional(&mut self, yes: Type, no: Type, depth: u32) -> Option<String> {
        let test = self.expression(Type::Boolean, 1);
        let (yes, no) = (self.expression(yes, depth), self.expression(no, depth));
        Some(format!("(if {} then {yes} else {})", bare(&test), bare(&no)))
    }

    fn integer_expression(&mut self, depth: u32) -> Option<String> {
        use Type::{Integer, Real};
        let operand = |g: &mut Self| g.expression(Integer, depth);
        self.choose(
            "integer",
            &[
                (12, &|g| g.infix(Integer, &["+", "+", "-"], Integer, depth)),
                (10, &|g| g.function_designator(Integer, depth)),
                (4, &|g| g.element(Integer, depth)),
                (3, &|g| Some(format!("({} * {})", integer(g.rng.i128(-2..5)), operand(g)))),
                (3, &|g| {
                    let (product, modulus) =
                        (g.infix(Integer, &["*"], Integer, depth)?, g.pick(&["1009", "64"]));
                    Some(g.remainder(&product, modulus))
                }),
                (4, &|g| Some(format!("({} % {})", operand(g), integer(g.pick(&DIVISORS))))),
                (3, &|g| {
                    let (x, divisor) = (operand(g), integer(g.pick(&DIVISORS)));
                    Some(g.remainder(&x, &divisor))
                }),
                (1, &|g| Some(format!("({} % {})", operand(g), g.divisor()))),
                (3, &|g| g.conditional(Integer, Integer, depth)),
                (2, &|g| Some(g.bounded(2).small().text)),
                (1, &|g| Some(format!("(-{})", operand(g)))),
                (1, &|g| g.applied("iabs", Integer, depth)),
                (1, &|g| g.applied("entier", Real, depth)),
                (1, &|g| {
                    let ty = g.arithmetic_type();
                    g.applied("sign", ty, depth)
                }),
                (1, &|g| {
                    Some(format!("(mod({}, 30) ^ {})", bare(&operand(g)), g.between(1, 4).text))
                }),
                (1, &|g| {
                    Some(format!(
                        "({} ^ {})",
                        g.pick(&["2", "(-1)", "(-3)", "10"]),
                        g.between(0, 5).text
                    ))
                }),
            ],
        )
    }

    /// An integer that is not zero, unless the generator dares.
    fn divisor(&mut self) -> String {
        match self.rng.u32(..3) {
            0 => self.between(1, 40).text,
            1 => self.between(-40, -1).text,
            _ if self.dares() => self.leaf(Type::Integer),
            _ => format!("(2 * {} + 1)", self.leaf(Type::Integer)),
        }
    }

    fn real_expression(&mut self, depth: u32) -> Option<String> {
        use Type::{Integer, Real};
        let operand = |g: &mut Self| g.expression(Real, depth);
        let at_least_one = |g: &mut Self| format!("(1 + abs({}))", bare(&g.leaf(Real)));
        self.choose(
            "real",
            &[
                (12, &|g| g.infix(Real, &["+", "-"], Real, depth)),
                (10, &|g| g.function_designator(Real, depth)),
                (4, &|g| g.element(Real, depth)),
                (3, &|g| g.infix(Real, &["*"], Real, depth)),
                (3, &|g| g.infix(Real, &["+", "-", "*"], Integer, depth)),
                (4, &|g| Some(format!("({} * {})", g.literal(Real), operand(g)))),
                (3, &|g| {
                    Some(format!(
                        "({} / {})",
                        operand(g),
                        g.pick(&["2", "3", "4.0", "10", "0.5", "(-8)"])
                    ))
                }),
                (2, &|g| Some(format!("({} / {})", operand(g), at_least_one(g)))),
                (2, &|g| Some(format!("({} / {})", g.expression(Integer, depth), g.divisor()))),
                (2, &|g| g.conditional(Real, Real, depth)),
                (1, &|g| g.conditional(Integer, Real, depth)),
                (1, &|g| Some(format!("(-{})", operand(g)))),
                (2, &|g| g.applied("abs", Real, depth)),
                (2, &|g| match g.dares() {
                    true => g.applied("sqrt", Real, depth),
                    false => Some(format!("sqrt(abs({}))", bare(&operand(g)))),
                }),
                (1, &|g| Some(format!("({} ^ {})", operand(g), g.rng.u32(1..6)))),
                (1, &|g| Some(format!("({} ^ {})", at_least_one(g), g.between(-3, 3).text))),
                (1, &|g| {
                    g.is_extended()
                        .then(|| format!("({} ^ {} + 0.0)", g.divisor(), g.between(-3, 3).text))
                }),
                (6, &|g| g.uses_the_c_library().then(|| g.transcendental(depth))),
            ],
        )
    }

    fn transcendental(&mut self, depth: u32) -> String {
        let x = self.expression(Type::Real, depth);
        match self.rng.u32(..5) {
            _ if self.dares() => format!("{}({})", self.pick(&["ln", "exp"]), bare(&x)),
            0 => format!("ln(2 + abs({x}))"),
            1 => format!("exp(arctan({x}))"),
            2 => format!("((1 + abs({x})) ^ 0.3)"),
            _ => format!("{}(arctan({x}))", self.pick(&["sin", "cos"])),
        }
    }

    fn boolean_expression(&mut self, depth: u32) -> Option<String> {
        use Type::{Boolean, Integer, Real};
        self.choose(
            "Boolean",
            &[
                (8, &|g| g.infix(Integer, &RELATIONS, Integer, depth)),
                (4, &|g| {
                    let other = g.arithmetic_type();
                    g.infix(Real, &RELATIONS, other, depth)
                }),
                (5, &|g| Some(g.edge_relation())),
                (4, &|g| {
                    g.infix(Boolean, &["&", "&", "|", "|", "->", "=="], Boolean, depth.max(1))
                }),
                (2, &|g| Some(format!("(!{})", g.expression(Boolean, depth.max(1))))),
                (4, &|g| g.function_designator(Boolean, depth)),
                (2, &|g| g.variable(Boolean, depth)),
                (1, &|g| g.conditional(Boolean, Boolean, depth)),
            ],
        )
    }

    /// A relation on the input, with no side effect.
    pub(super) fn plain_relation(&mut self) -> String {
        let left = self.index().map_or("u".to_owned(), |index| index.small().text);
        format!("({left} {} {})", self.pick(&RELATIONS), self.pick(&["v", "2", "u"]))
    }

    /// A relation that range analysis can almost decide, or only just.
    fn edge_relation(&mut self) -> String {
        let depth = self.rng.u32(..3);
        let x = self.bounded(depth);
        let edge = self.pick(&[x.low, x.high, x.low.midpoint(x.high)]);
        let other = if self.one_in(3) { self.bounded(1).text } else { integer(edge) };
        let (left, right) = self.pick(&[(&x.text, &other), (&other, &x.text)]);
        format!("({left} {} {right})", self.pick(&RELATIONS))
    }
}
