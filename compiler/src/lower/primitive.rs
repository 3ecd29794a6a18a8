//! The `code` procedures that the standard procedures are written over.

use super::Lowering;
use crate::ir::{Conduct, Type, Unary, Value};
use crate::options::{Checks, Standard};

impl Lowering<'_> {
    /// Expands the primitive `name`, or calls the runtime's function for it.
    pub(super) fn primitive(
        &mut self,
        name: &str,
        takes_arrays: bool,
        values: &[Value],
        result: Type,
    ) -> Value {
        let name = name.strip_prefix("machine").unwrap_or(name);
        let mut mathematical = |symbol| self.external(symbol, Conduct::Pure, values, result);
        match name {
            "sin" => mathematical("sin"),
            "cos" => mathematical("cos"),
            "arctan" => mathematical("atan"),
            "ln" => mathematical("log"),
            "exp" => mathematical("exp"),
            "sqrt" => self.unary(Unary::Sqrt, values[0], result),
            "abs" => self.unary(Unary::Abs, values[0], result),
            "entier" => self.entier(values[0]),
            "checks" => {
                let checks = self.checks != Checks::None;
                self.function().boolean(checks)
            }
            "modified" => {
                let modified = self.program.standard == Standard::Modified;
                self.function().boolean(modified)
            }
            "fault" => {
                self.fault("{s0} {r1}", values);
                self.word(0)
            }
            _ => {
                let conduct = match name {
                    "stop" => Conduct::Stops,
                    _ if takes_arrays => Conduct::Arrays,
                    _ => Conduct::Transput,
                };
                self.external(format!("a60_{name}"), conduct, values, result)
            }
        }
    }
}
