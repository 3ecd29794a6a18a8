//! Calls and their actuals. There are few variables and arrays, so actuals often alias.

use super::Generator;
use super::bounded::Bounded;
use super::procedures::MAX_DEPTH;
use super::scope::{Entity, Parameter, Procedure, Signature, Type};
use super::statements::print;
use super::text::{assignment, conditional, list};

impl Generator {
    pub(super) fn function_designator(&mut self, ty: Type, depth: u32) -> Option<String> {
        let function = self.procedure(|it| it.signature.result == Some(ty))?;
        self.affords(function.cost).then(|| self.call(&function, None, depth))?
    }

    pub(super) fn procedure_statement(&mut self) -> Option<String> {
        let procedure = self.procedure(|_| true)?;
        self.affords(procedure.cost).then(|| self.call_statement(&procedure))?
    }

    /// A statement that calls `procedure`, inside whatever labels and switches it needs.
    pub(super) fn call_statement(&mut self, procedure: &Procedure) -> Option<String> {
        self.statement_calling(procedure, None)
    }

    fn statement_calling(
        &mut self,
        procedure: &Procedure,
        caller_depth: Option<&str>,
    ) -> Option<String> {
        let needs = |parameter| procedure.signature.parameters.contains(&parameter);
        let statement = |g: &mut Self| {
            let call = g.call(procedure, caller_depth, 1)?;
            Some(g.using(procedure, call))
        };
        if needs(Parameter::Switch) && self.switch().is_none() {
            self.maze(|g| statement(g).unwrap_or_default())
        } else if needs(Parameter::Label) && (self.designational(0).is_none() || self.one_in(2)) {
            Some(self.escape(|g| statement(g).unwrap_or_default()))
        } else {
            statement(self)
        }
    }

    /// A statement that does something with the result of `call`, if it has one.
    fn using(&mut self, procedure: &Procedure, call: String) -> String {
        let Some(ty) = procedure.signature.result.filter(|_| !self.one_in(10)) else { return call };
        match self.variable(ty, 0) {
            Some(variable) if self.one_in(3) => assignment(&variable, &call),
            _ => print(ty, &call),
        }
    }

    /// A condition, and a recursive call that may be made under it.
    pub(super) fn recursive_call(
        &mut self,
        suits: impl Fn(&Procedure) -> bool,
    ) -> Option<(String, String)> {
        let (procedure, depth) = self.recursion(suits)?;
        Some((format!("{depth} > 0"), self.call(&procedure, Some(&depth), 1)?))
    }

    /// A recursive call that is no tail call, perhaps from a procedure nested in the one called.
    pub(super) fn recursive_statement(&mut self) -> Option<String> {
        let (procedure, depth) = self.recursion(|_| true).filter(|_| self.rounds <= 8)?;
        let call = self.statement_calling(&procedure, Some(&depth))?;
        self.cost *= 2;
        Some(conditional(&format!("{depth} > {}", self.rng.u32(..2)), &call, None))
    }

    fn recursion(&mut self, suits: impl Fn(&Procedure) -> bool) -> Option<(Procedure, String)> {
        self.find(|entity| match entity {
            Entity::Recursion(procedure, depth) if suits(procedure) => {
                Some((procedure.clone(), depth.clone()))
            }
            _ => None,
        })
    }

    /// A call. If it is recursive, `caller_depth` names the caller's depth formal.
    fn call(
        &mut self,
        procedure: &Procedure,
        caller_depth: Option<&str>,
        depth: u32,
    ) -> Option<String> {
        self.cost += self.rounds * procedure.cost;
        let mut actuals = Vec::new();
        for parameter in &procedure.signature.parameters {
            actuals.push(match (parameter, caller_depth) {
                (Parameter::Depth, Some(formal)) => format!("{formal} - 1"),
                _ => self.actual(parameter, depth)?,
            });
        }
        Some(if actuals.is_empty() {
            procedure.name.clone()
        } else {
            format!("{}({})", procedure.name, list(&actuals))
        })
    }

    fn actual(&mut self, parameter: &Parameter, depth: u32) -> Option<String> {
        let passable = |g: &mut Self, ty| if g.is_extended() { g.convertible(ty) } else { ty };
        match *parameter {
            Parameter::Expression(ty) => {
                let (ty, depth) = (passable(self, ty), self.rng.u32(..=depth));
                Some(self.expression(ty, depth))
            }
            Parameter::Variable(ty) if self.dares() => Some(self.expression(ty, 1)),
            Parameter::Variable(ty) => {
                let ty = passable(self, ty);
                self.variable(ty, depth)
            }
            Parameter::Index(rank) => {
                let (low, high) = self.cores[rank - 1].clone();
                Some(
                    if self.one_in(2) {
                        self.slipped(high)
                    } else {
                        self.between(low.low, high.high)
                    }
                    .text,
                )
            }
            Parameter::Depth if self.one_in(2) => Some(self.rng.i128(2..=MAX_DEPTH).to_string()),
            Parameter::Depth => {
                let depth = self.rng.i128(1..=MAX_DEPTH);
                Some(self.setting(depth).text)
            }
            Parameter::Jensen(rank, ty, is_variable) => self.jensen_actuals(rank, ty, is_variable),
            Parameter::Array(ty, rank) => {
                let (other, any_rank) = (passable(self, ty), self.dares());
                let mut of_type =
                    |ty| self.array(|it| it.ty == ty && (any_rank || it.bounds.len() == rank));
                of_type(other).or_else(|| of_type(ty)).map(|array| array.name)
            }
            Parameter::Procedure(ref signature) => self.procedure_actual(signature),
            Parameter::Label => self.designational(1),
            Parameter::Switch => self.switch().map(|(name, _)| name),
            Parameter::String => Some(self.string()),
        }
    }

    fn jensen_actuals(&mut self, rank: usize, ty: Type, is_variable: bool) -> Option<String> {
        let (low, high) = self.cores[rank - 1].clone();
        self.with_counter(|g, counter| {
            let index = Bounded { text: counter.to_owned(), low: low.low, high: high.high };
            let term = g.within([Entity::Index(index)], |g| {
                g.repeated((high.high - low.low + 1) as u64, |g| match is_variable {
                    true => g.element(ty, 0).or_else(|| g.scalar(ty, true)),
                    false => Some(g.expression(ty, 2)),
                })
            })?;
            Some(list(&[counter.to_owned(), term]))
        })
    }

    /// A procedure with this signature, or if the generator dares, with only its result.
    fn procedure_actual(&mut self, signature: &Signature) -> Option<String> {
        let dares = self.dares();
        let suits = |it: &Signature| it == signature || dares && it.result == signature.result;
        let declared = self.procedure(|it| suits(&it.signature));
        let standard =
            suits(&Signature::of_a_real_function()) && (declared.is_none() || self.one_in(3));
        if standard {
            Some(self.pick(&["abs", "abs", "sign", "entier"]).to_owned())
        } else {
            declared.map(|it| it.name)
        }
    }
}
