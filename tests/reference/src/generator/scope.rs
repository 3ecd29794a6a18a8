//! What the generator knows of each name in scope.

use std::rc::Rc;

pub use a60c::syntax::tree::Scalar as Type;

use super::Generator;
use super::bounded::Bounded;

/// Something that may be named.
#[derive(Clone)]
pub enum Entity {
    /// A simple variable or formal, whose value may be anything.
    Scalar {
        name: String,
        ty: Type,
        assignable: bool,
    },
    /// An integer that stays within known bounds, and that nothing else may assign to.
    Index(Bounded),
    Array(Array),
    Procedure(Procedure),
    /// A procedure whose body this is, or its partner, which may be called with one less than
    /// the depth formal named here.
    Recursion(Procedure, String),
    Label(String),
    /// A switch with at least this many elements.
    Switch(String, i128),
    String(String),
}

impl Entity {
    pub fn variable(name: &str, ty: Type) -> Entity {
        Entity::Scalar { name: name.to_owned(), ty, assignable: true }
    }

    pub fn name(&self) -> &str {
        match self {
            Entity::Scalar { name, .. }
            | Entity::Index(Bounded { text: name, .. })
            | Entity::Array(Array { name, .. })
            | Entity::Procedure(Procedure { name, .. })
            | Entity::Recursion(Procedure { name, .. }, _)
            | Entity::Label(name)
            | Entity::Switch(name, _)
            | Entity::String(name) => name,
        }
    }
}

/// An array, and the bounds that it has at least.
#[derive(Clone)]
pub struct Array {
    pub name: String,
    pub ty: Type,
    pub bounds: Vec<(Bounded, Bounded)>,
}

/// A declared or formal procedure.
#[derive(Clone)]
pub struct Procedure {
    pub name: String,
    pub signature: Rc<Signature>,
    /// How many statements a call executes, roughly.
    pub cost: u64,
}

/// What a caller must know. Whether a formal is called by value, or specified, is left open.
#[derive(PartialEq)]
pub struct Signature {
    pub result: Option<Type>,
    pub parameters: Vec<Parameter>,
}

impl Signature {
    /// That of `abs`.
    pub fn of_a_real_function() -> Signature {
        Signature { result: Some(Type::Real), parameters: vec![Parameter::Expression(Type::Real)] }
    }
}

/// What a procedure expects of an actual.
#[derive(Clone, PartialEq)]
pub enum Parameter {
    Expression(Type),
    Variable(Type),
    /// A subscript for any array with this many dimensions.
    Index(usize),
    /// A small number that each recursive call makes smaller.
    Depth,
    /// Two formals: a variable that the procedure steps through the subscripts for this many
    /// dimensions, and a term that may depend on it, and that is a variable if the flag is set.
    Jensen(usize, Type, bool),
    /// An array with this many dimensions.
    Array(Type, usize),
    Procedure(Rc<Signature>),
    Label,
    /// A switch with at least two elements.
    Switch,
    String,
}

/// A block that is being written.
#[derive(Default)]
pub struct Frame {
    /// The loop counters that it must declare.
    pub counters: Vec<String>,
    /// Those of them that no loop around this place uses.
    pub idle: Vec<String>,
    pub is_procedure_body: bool,
}

/// The word that declares `ty`.
pub fn declarator(ty: Type) -> &'static str {
    match ty {
        Type::Integer => "integer",
        Type::Real => "real",
        Type::Boolean => "Boolean",
    }
}

impl Generator {
    /// Something in scope that `select` accepts, more likely an inner one.
    pub(super) fn find<T>(&mut self, select: impl Fn(&Entity) -> Option<T>) -> Option<T> {
        let mut found: Vec<T> = self.scope.iter().filter_map(select).collect();
        let last = found.len().checked_sub(1)?;
        let index = if self.one_in(3) {
            last
        } else {
            self.rng.usize(..=last).max(self.rng.usize(..=last))
        };
        Some(found.swap_remove(index))
    }

    /// A simple variable or formal of type `wanted`.
    pub(super) fn scalar(&mut self, wanted: Type, to_assign: bool) -> Option<String> {
        self.find(|entity| match entity {
            Entity::Scalar { name, ty, assignable }
                if *ty == wanted && (*assignable || !to_assign) =>
            {
                Some(name.clone())
            }
            _ => None,
        })
    }

    pub(super) fn array(&mut self, suits: impl Fn(&Array) -> bool) -> Option<Array> {
        self.find(|entity| match entity {
            Entity::Array(array) if suits(array) => Some(array.clone()),
            _ => None,
        })
    }

    pub(super) fn index(&mut self) -> Option<Bounded> {
        self.find(|entity| match entity {
            Entity::Index(index) => Some(index.clone()),
            _ => None,
        })
    }

    pub(super) fn procedure(&mut self, suits: impl Fn(&Procedure) -> bool) -> Option<Procedure> {
        self.find(|entity| match entity {
            Entity::Procedure(procedure) if suits(procedure) => Some(procedure.clone()),
            _ => None,
        })
    }

    /// Writes something with `entities` in scope, and forgets whatever it adds.
    pub(super) fn within<T>(
        &mut self,
        entities: impl IntoIterator<Item = Entity>,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.scope.len();
        self.scope.extend(entities);
        let result = write(self);
        self.scope.truncate(outer);
        result
    }

    /// Writes something that uses an integer variable for itself. As in old programs, that is
    /// declared in any block of the procedure, and now and then in the outermost block of all.
    pub(super) fn with_counter<T>(&mut self, write: impl FnOnce(&mut Self, &str) -> T) -> T {
        let is_recursive = self.scope.iter().any(|it| matches!(it, Entity::Recursion(..)));
        let body = self.frames.iter().rposition(|frame| frame.is_procedure_body).unwrap_or(0);
        let is_outer = body > 0 && !is_recursive && self.fancies("outer counters", 6);
        let home = if is_outer { 0 } else { self.rng.usize(body..self.frames.len()) };
        let idle = if is_outer { None } else { self.frames[home].idle.pop() };
        let name = idle.unwrap_or_else(|| {
            let name = self.name("i");
            self.frames[home].counters.push(name.clone());
            name
        });
        let result = write(self, &name);
        if !is_outer {
            self.frames[home].idle.push(name);
        }
        result
    }

    /// Writes something that is executed up to `times` times.
    pub(super) fn repeated<T>(&mut self, times: u64, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.rounds;
        self.rounds *= times.max(1);
        let result = write(self);
        self.rounds = outer;
        result
    }

    /// Whether the run stays short if `statements` more are executed each time this place is.
    pub(super) fn affords(&self, statements: u64) -> bool {
        self.rounds.saturating_mul(statements) <= 700
    }

    pub(super) fn any_type(&mut self) -> Type {
        if self.fancies("Booleans", 10) { Type::Boolean } else { self.arithmetic_type() }
    }

    pub(super) fn arithmetic_type(&mut self) -> Type {
        if self.rng.u32(..7) <= self.liking("reals") + 1 { Type::Real } else { Type::Integer }
    }

    /// `ty`, or now and then the other arithmetic type.
    pub(super) fn convertible(&mut self, ty: Type) -> Type {
        if ty != Type::Boolean && self.fancies("conversions", 8) {
            self.pick(&[Type::Integer, Type::Real])
        } else {
            ty
        }
    }
}
