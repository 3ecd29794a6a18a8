//! Recursive functions of their value parameters alone, or very nearly, which call themselves
//! several times with the same actuals.

use std::rc::Rc;

use super::Generator;
use super::scope::{Parameter, Procedure, Signature, Type, declarator};
use super::text::{bare, compound, under};

impl Generator {
    /// A function and its declaration.
    pub(super) fn pure_function(&mut self) -> (Procedure, String) {
        let (name, ty) = (self.name("p"), self.arithmetic_type());
        let (base, step) = (self.pure_expression(None, 1), self.pure_expression(Some(&name), 2));
        let test = self.pick(&["d < 2", "d <= 0", "d < 1 | x > 40"]);
        let result = format!("{name} := if {test} then {base} else {}", bare(&step));
        let body = match self.rng.u32(..6) {
            0 => compound(&["v := v + 1".to_owned(), result]),
            1 => compound(&["if d = 1 then x := x + u".to_owned(), result]),
            _ => result,
        };
        let word = declarator(ty);
        let heading = format!("{word} procedure {name}(d, x); value d, x; integer d; {word} x;");
        let parameters = vec![Parameter::Depth, Parameter::Expression(ty)];
        let signature = Rc::new(Signature { result: Some(ty), parameters });
        (Procedure { name, signature, cost: 60 }, under(&heading, &body))
    }

    /// A primary over `d` and `x`, which may call `function`.
    fn pure_expression(&mut self, function: Option<&str>, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            let (less, x) = (self.pick(&[1, 1, 2]), self.pick(&["x", "x", "x", "x + 1"]));
            return match function {
                Some(function) if !self.one_in(4) => format!("{function}(d - {less}, {x})"),
                _ if self.one_in(4) => self.literal(Type::Integer),
                _ => self.pick(&["x", "d"]).to_owned(),
            };
        };
        let [left, right] = [(); 2].map(|()| self.pure_expression(function, depth));
        match self.rng.u32(..5) {
            0 => format!("(if x > {} then {left} else {right})", self.pick(&["d", "0", "5"])),
            1 => format!("(if {left} > d then {right} else {left})"),
            _ => format!("({left} {} {right})", self.pick(&['+', '+', '-'])),
        }
    }
}
