//! Procedure declarations.
//!
//! A body calls only procedures declared before it, its formals, and, with a smaller depth, itself
//! or its partner. So every recursion ends.

use std::rc::Rc;

use super::Generator;
use super::blocks::Block;
use super::bounded::Bounded;
use super::scope::{Array, Entity, Parameter, Procedure, Signature, Type, declarator};
use super::statements::print;
use super::text::{assignment, compound, conditional, for_statement, step_until, under};

/// The greatest actual for a [`Parameter::Depth`].
pub const MAX_DEPTH: i128 = 4;

/// A procedure heading that is being written.
#[derive(Default)]
struct Heading {
    formals: Vec<String>,
    values: Vec<String>,
    specifications: Vec<String>,
    /// The formals of each [`Parameter::Jensen`]: the counter, and the term.
    devices: Vec<(Bounded, usize, Entity)>,
    depth: Option<String>,
}

impl Generator {
    /// Declares `count` procedures or pairs of them, and gives statements that call each.
    pub(super) fn declare_procedures(&mut self, block: &mut Block, count: u32) -> Vec<String> {
        let mut calls = Vec::new();
        for _ in 0..count {
            if self.fancies("pure functions", 12) {
                let (function, declaration) = self.pure_function();
                block.declarations.push(declaration);
                self.scope.push(Entity::Procedure(function.clone()));
                calls.extend(self.call_statement(&function));
            }
            let signature = self.signature();
            calls.extend(self.declare_procedure(block, signature));
        }
        calls
    }

    fn declare_procedure(&mut self, block: &mut Block, signature: Rc<Signature>) -> Vec<String> {
        let has_partner = signature.parameters.contains(&Parameter::Depth) && self.one_in(4);
        let member = |_| Procedure { name: self.name("p"), signature: signature.clone(), cost: 0 };
        let group: Vec<_> = (0..1 + u32::from(has_partner)).map(member).collect();
        let outer = (self.rounds, self.cost, self.room);
        self.cost = 0;
        for procedure in &group {
            (self.rounds, self.room) =
                (1, if self.frames.len() > 3 { 0 } else { self.rng.i32(0..4) });
            block.declarations.push(self.procedure_declaration(procedure, &group));
        }
        let declared = Procedure { cost: self.cost + 1, ..group[0].clone() };
        (self.rounds, self.cost, self.room) = outer;
        self.scope.push(Entity::Procedure(declared.clone()));
        (0..self.pick(&[1, 1, 2])).filter_map(|_| self.call_statement(&declared)).collect()
    }

    /// A new signature, or one in use, so that a formal procedure has several actuals to get.
    fn signature(&mut self) -> Rc<Signature> {
        if self.one_in(4)
            && let Some(procedure) = self.procedure(|_| true)
        {
            return procedure.signature;
        }
        // Recursion keeps the compiler from seeing whether the arrays are the same.
        if (self.is_numerical() && self.frames.len() < 3
            || self.fancies("procedures over arrays", 12))
            && let Some(array) = self.array(|it| it.ty != Type::Boolean)
        {
            let mut parameters =
                vec![Parameter::Array(array.ty, array.bounds.len()); self.rng.usize(2..4)];
            parameters.push(Parameter::Depth);
            return Rc::new(Signature { result: None, parameters });
        }
        let result = (!self.one_in(3)).then(|| self.any_type());
        let count = if self.one_in(25) { 9 } else { self.pick(&[0, 1, 1, 2, 2, 3, 3, 4]) };
        let mut parameters: Vec<_> = (0..count).filter_map(|_| self.parameter()).collect();
        if let Some(array @ Parameter::Array(..)) = parameters.first()
            && self.one_in(2)
        {
            parameters.push(array.clone());
        }
        if self.fancies("recursion", 4) {
            parameters.insert(self.rng.usize(..=parameters.len()), Parameter::Depth);
        }
        Rc::new(Signature { result, parameters })
    }

    fn parameter(&mut self) -> Option<Parameter> {
        let rank = |g: &mut Self| g.array(|_| true).map(|array| array.bounds.len());
        self.choose(
            "parameter",
            &[
                (10, &|g| Some(Parameter::Expression(g.any_type()))),
                (6, &|g| Some(Parameter::Variable(g.arithmetic_type()))),
                (3, &|g| rank(g).map(Parameter::Index)),
                (2, &|g| Some(Parameter::Jensen(rank(g)?, g.arithmetic_type(), g.one_in(4)))),
                (7, &|g| g.array(|_| true).map(|it| Parameter::Array(it.ty, it.bounds.len()))),
                (5, &|g| {
                    g.procedure(|it| it.cost < 60).map(|it| Parameter::Procedure(it.signature))
                }),
                (1, &|_| Some(Parameter::Procedure(Rc::new(Signature::of_a_real_function())))),
                (3, &|_| Some(Parameter::Label)),
                (1, &|_| Some(Parameter::Switch)),
                (1, &|_| Some(Parameter::String)),
            ],
        )
    }

    fn procedure_declaration(&mut self, procedure: &Procedure, group: &[Procedure]) -> String {
        let Procedure { name, signature, .. } = procedure;
        let mut heading = Heading::default();
        let formals: Vec<_> =
            signature.parameters.iter().filter_map(|it| self.formal(it, &mut heading)).collect();
        let recursions = heading.depth.iter().flat_map(|depth| {
            group.iter().map(|member| Entity::Recursion(member.clone(), depth.clone()))
        });
        let body = self.within(formals.into_iter().chain(recursions), |g| {
            g.repeated(if heading.depth.is_some() { 6 } else { 1 }, |g| {
                g.block(true, |g, block| g.procedure_body(procedure, &heading, block))
            })
        });
        let mut text = format!("{} {name}", procedure_specifier(signature.result));
        if !heading.formals.is_empty() {
            text += &format!("({})", heading.formals.join(", "));
        }
        if !heading.values.is_empty() {
            text += &format!("; value {}", heading.values.join(", "));
        }
        let parts: Vec<_> = [text].into_iter().chain(heading.specifications).collect();
        under(&(parts.join("; ") + ";"), &body)
    }

    /// Adds to `heading` what `parameter` needs, and gives what the whole body may name.
    fn formal(&mut self, parameter: &Parameter, heading: &mut Heading) -> Option<Entity> {
        let by_value = match parameter {
            Parameter::Expression(_) => !self.fancies("call by name", 3),
            Parameter::Index(_) | Parameter::Depth => !self.fancies("call by name", 6),
            Parameter::Array(..) | Parameter::Label => self.one_in(6),
            _ => false,
        };
        let mut add = |g: &mut Self, specifier: &str| {
            let name = g.name("f");
            heading.formals.push(name.clone());
            heading.values.extend(by_value.then(|| name.clone()));
            if by_value || !(g.is_extended() && g.fancies("unspecified formals", 10)) {
                heading.specifications.push(format!("{specifier} {name}"));
            }
            name
        };
        let index = |g: &Self, text, rank: usize| Bounded {
            text,
            low: g.cores[rank - 1].0.low,
            high: g.cores[rank - 1].1.high,
        };
        Some(match *parameter {
            Parameter::Expression(ty) => {
                Entity::Scalar { name: add(self, declarator(ty)), ty, assignable: by_value }
            }
            Parameter::Variable(ty) => Entity::variable(&add(self, declarator(ty)), ty),
            Parameter::Index(rank) => {
                let name = add(self, "integer");
                Entity::Index(index(self, name, rank))
            }
            Parameter::Depth => {
                let text = add(self, "integer");
                heading.depth = Some(text.clone());
                Entity::Index(Bounded { text, low: 0, high: MAX_DEPTH })
            }
            Parameter::Jensen(rank, ty, assignable) => {
                let (counter, name) = (add(self, "integer"), add(self, declarator(ty)));
                heading.devices.push((
                    index(self, counter, rank),
                    rank,
                    Entity::Scalar { name, ty, assignable },
                ));
                return None;
            }
            Parameter::Array(ty, rank) => {
                let name = add(self, &format!("{} array", declarator(ty)));
                Entity::Array(Array { name, ty, bounds: vec![self.cores[rank - 1].clone(); rank] })
            }
            Parameter::Procedure(ref signature) => {
                let name = add(self, &procedure_specifier(signature.result));
                Entity::Procedure(Procedure { name, signature: signature.clone(), cost: 20 })
            }
            Parameter::Label => Entity::Label(add(self, "label")),
            Parameter::Switch => Entity::Switch(add(self, "switch"), 2),
            Parameter::String => Entity::String(add(self, "string")),
        })
    }

    fn procedure_body(&mut self, procedure: &Procedure, heading: &Heading, block: &mut Block) {
        let formals = self.scope.clone();
        if self.one_in(3) {
            let arrays = usize::from(self.room > 1 && self.one_in(3));
            self.declare_data(block, 1, arrays);
            // The result is assigned last, so that a call in it is a tail call.
            block.report.retain(|_| self.one_in(3));
        }
        let result = procedure.signature.result;
        if let Some(ty) = result
            && self.one_in(5)
        {
            block.statements.push(assignment(&procedure.name, &self.expression(ty, 1)));
        }
        if self.room > 0 && self.one_in(4) {
            let calls = self.declare_procedures(block, 1);
            block.statements.extend(calls);
        }
        if heading.depth.is_some() && self.frames.len() < 4 && !self.is_numerical() {
            self.declare_stand_ins(block, &procedure.signature);
        }
        for (counter, rank, term) in &heading.devices {
            block.statements.push(self.jensen_loop(counter, *rank, term));
        }
        let mine = |entity: &&Entity| heading.formals.iter().any(|name| name == entity.name());
        let (arrays, others): (Vec<_>, Vec<_>) =
            formals.iter().filter(mine).cloned().partition(|it| matches!(it, Entity::Array(_)));
        for _ in usize::from(!self.is_numerical())..arrays.len() {
            block.statements.extend(self.kernel_over(arrays.clone()));
        }
        block
            .statements
            .extend(arrays.iter().take(1).chain(&others).filter_map(|it| self.use_of(it)));
        if heading.depth.is_some() && self.one_in(3) {
            block.statements.extend(self.recursive_statement());
        }
        if result.is_none() || !self.one_in(3) {
            block.statements.extend(self.statements(2));
        }
        block.statements.extend(self.last_statement(procedure));
    }

    /// Declares local procedures and arrays that a recursive call may pass in place of the formals,
    /// so that an activation gets hold of those of an older one.
    fn declare_stand_ins(&mut self, block: &mut Block, signature: &Signature) {
        for parameter in &signature.parameters {
            match *parameter {
                _ if self.one_in(3) => {}
                Parameter::Procedure(ref signature) => {
                    _ = self.declare_procedure(block, signature.clone())
                }
                Parameter::Array(ty, rank @ 1) => {
                    self.declare_array(block, ty, rank);
                    block.report.pop();
                }
                _ => {}
            }
        }
    }

    /// A statement that is sure to use a formal, where chance might leave it unused.
    fn use_of(&mut self, formal: &Entity) -> Option<String> {
        self.within([formal.clone(), formal.clone()], |g| match formal {
            _ if g.one_in(4) => None,
            Entity::Scalar { name, ty: ty @ (Type::Integer | Type::Real), assignable: true } => {
                Some(format!("{name} := {name} + {}", g.expression(*ty, 1)))
            }
            Entity::Array(_) if g.one_in(2) => g.kernel(),
            Entity::Array(_) if g.one_in(2) => g.array_loop(),
            Entity::Procedure(procedure) => g.call_statement(procedure),
            Entity::Label(_) | Entity::Switch(..) => g.goto_statement(),
            _ => None,
        })
    }

    /// Jensen's device: each round evaluates the term anew.
    fn jensen_loop(&mut self, counter: &Bounded, rank: usize, term: &Entity) -> String {
        let Entity::Scalar { name, ty, assignable } = term else {
            unreachable!("a term is a scalar")
        };
        let (low, high) = self.cores[rank - 1].clone();
        let body = self.within([Entity::Index(counter.clone()), term.clone()], |g| {
            g.repeated((high.high - low.low + 1) as u64, |g| {
                g.cost += g.rounds * 4;
                let work = match g.scalar(*ty, true) {
                    _ if *assignable => format!("{name} := {name} + {}", g.expression(*ty, 1)),
                    Some(sum) => format!("{sum} := {sum} + {name}"),
                    None => print(*ty, name),
                };
                if g.one_in(3) { compound(&[work, g.simple_statement()]) } else { work }
            })
        });
        for_statement(&counter.text, &step_until(&low.text, "1", &high.text), &body)
    }

    /// Sets the result. In a recursive procedure it holds a tail call, or nearly one.
    fn last_statement(&mut self, procedure: &Procedure) -> Option<String> {
        let name = &procedure.name;
        let recursion = self.recursive_call(|it| it.signature == procedure.signature);
        let Some(ty) = procedure.signature.result else {
            return recursion.map(|(test, call)| conditional(&test, &call, None));
        };
        let other = self.convertible(ty);
        let plain = self.expression(other, 2);
        let Some((test, call)) = recursion else { return Some(assignment(name, &plain)) };
        let operator = if ty == Type::Boolean { "==" } else { self.pick(&["+", "+", "-"]) };
        let recursive = match self.rng.u32(..5) {
            0 => format!("({} {operator} {call})", self.expression(ty, 1)),
            1 => format!("({call} {operator} {})", self.expression(ty, 1)),
            2 => {
                let second = self.recursive_call(|it| it.signature == procedure.signature)?.1;
                format!("({call} {operator} {second})")
            }
            _ => call,
        };
        Some(match self.one_in(2) {
            true => format!("{name} := if {test} then {recursive} else {plain}"),
            false => {
                conditional(&test, &assignment(name, &recursive), Some(&assignment(name, &plain)))
            }
        })
    }
}

fn procedure_specifier(result: Option<Type>) -> String {
    result.map_or("procedure".to_owned(), |ty| format!("{} procedure", declarator(ty)))
}
