//! 6.0 Basic domains: the state, environments and denotations.
//!
//! The definition's denotations of procedures, switches and by-name actuals are functions. Here
//! each is the phrase and the environment that the function closes over.

use std::collections::HashMap;
use std::rc::Rc;

use a60c::options::Checks;
use a60c::source::Span;

use super::phrases::{Expr, Formal, Id, Proc, Specifier, Type};
use super::standard::StandardProc;
use super::{Channels, Fault, Rules};

/// A run with more phrases than this under evaluation at once is given up.
pub const MAX_DEPTH: u32 = 50_000;

/// `SCALARVAL`
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Int(i64),
    Real(f64),
    Bool(bool),
}

impl Value {
    /// The first value of an `own` variable.
    pub fn zero(ty: Type) -> Value {
        match ty {
            Type::Integer => Value::Int(0),
            Type::Real => Value::Real(0.0),
            Type::Boolean => Value::Bool(false),
        }
    }
}

/// `SCALARLOC`, and the type of what it holds.
#[derive(Clone, Copy, Debug)]
pub struct Loc {
    own: bool,
    index: usize,
    pub ty: Type,
}

/// `STORE = SCALARLOC → [SCALARVAL]`. Blocks end in the reverse of the order in which they begin,
/// so the locations that are not `own` form a stack.
#[derive(Default)]
pub struct Store {
    locals: Vec<Option<Value>>,
    owns: Vec<Option<Value>>,
}

impl Store {
    /// `genscden` (6.3.1). An `own` location starts at zero or false (6.1.2).
    pub fn generate(&mut self, ty: Type, own: bool) -> Loc {
        let region = if own { &mut self.owns } else { &mut self.locals };
        region.push(own.then_some(Value::zero(ty)));
        Loc { own, index: region.len() - 1, ty }
    }

    /// `STR(l)`
    pub fn at(&mut self, loc: Loc) -> &mut Option<Value> {
        &mut (if loc.own { &mut self.owns } else { &mut self.locals })[loc.index]
    }
}

/// `STATE`, with what the definition passes beside it.
pub struct State {
    pub store: Store,
    pub channels: Channels,
    /// `OWNENV` for simple variables.
    pub own_variables: HashMap<Id, Loc>,
    /// `OWNENV` for arrays. Ruling: their bounds may change, so it is part of the state.
    pub own_arrays: HashMap<Id, Rc<ArrayDen>>,
    /// Stands for the `AID-set`: every activation identifier in use is below it.
    pub next_aid: u64,
    pub rules: Rules,
    pub steps_left: u64,
    depth: u32,
}

impl State {
    pub fn new(rules: Rules, channels: Channels, steps_left: u64) -> State {
        State {
            store: Store::default(),
            channels,
            own_variables: HashMap::new(),
            own_arrays: HashMap::new(),
            next_aid: 0,
            rules,
            steps_left,
            depth: 0,
        }
    }

    /// `always epilogue(..) in body` (6.3.1): however `body` ends, its locations are given back.
    pub fn with_epilogue<T>(&mut self, body: impl FnOnce(&mut Self) -> Tr<T>) -> Tr<T> {
        let in_use = self.store.locals.len();
        let result = body(self);
        self.store.locals.truncate(in_use);
        result
    }

    /// The test in `contents` (6.6). Ruling: unless all checks are on, no value reads as zero.
    pub fn defined(&self, value: Option<Value>, ty: Type, at: Span) -> Tr<Value> {
        match value {
            Some(value) => Ok(value),
            None if self.rules.checks == Checks::All => Err(Fault::NoValue.at(at)),
            None => Ok(Value::zero(ty)),
        }
    }

    /// Counts `steps` against the run's allowance.
    pub fn spend(&mut self, steps: u64) -> Tr<()> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Abnormal::Unfinished)?;
        Ok(())
    }

    /// Gives one phrase its meaning, within the run's allowance of steps and depth.
    pub fn step<T>(&mut self, meaning: impl FnOnce(&mut Self) -> Tr<T>) -> Tr<T> {
        self.spend(1)?;
        if self.depth == MAX_DEPTH {
            return Err(Abnormal::Unfinished);
        }
        self.depth += 1;
        let result = meaning(self);
        self.depth -= 1;
        result
    }
}

/// `TR`, the result of an exit transformation (6.0.4).
pub type Tr<T> = Result<T, Abnormal>;

/// The abnormal component of a transformation.
#[derive(Debug)]
pub enum Abnormal {
    /// `exit(ld)`, by the `goto` at this place.
    Goto(LabelDen, Span),
    /// `exit(RET)`
    Stop,
    /// `error`
    Error(Fault, Span),
    /// The interpreter gives up.
    Unfinished,
}

impl Fault {
    pub(super) fn at(self, span: Span) -> Abnormal {
        Abnormal::Error(self, span)
    }
}

/// `DEN`
#[derive(Clone)]
pub enum Den<'p> {
    Type(Loc),
    Array(Rc<ArrayDen>),
    /// An entry of [`State::own_arrays`].
    OwnArray(Id, Type),
    Proc(ProcDen<'p>),
    /// `ATVFNDEN`: a function, seen from inside its own body.
    Activated(Loc, ProcDen<'p>),
    /// Ruling: under `revised`, an element that a switch lacks is the label `None`.
    Label(Option<LabelDen>),
    Switch(&'p [Expr], Env<'p>),
    /// `BYNAMELOCDEN` if the expression is a variable, else `BYNAMEEXPRDEN`.
    ByName(&'p Expr, Env<'p>),
    String(&'p str),
    /// Ruling: the actual at this place, seen through a name formal of another type.
    Converted(Type, Rc<Den<'p>>, Span),
}

/// `ARRAYDEN = Int+ → SCALARLOC`, whose domain is `rect(bounds)`.
pub struct ArrayDen {
    pub ty: Type,
    pub bounds: Vec<(i64, i64)>,
    /// In the order of `rect`.
    pub locs: Vec<Loc>,
}

impl ArrayDen {
    /// `aloc(subscripts)`, if they are in its domain.
    pub fn element(&self, subscripts: &[i64]) -> Option<Loc> {
        let mut index = 0;
        for (subscript, &(lower, upper)) in subscripts.iter().zip(&self.bounds) {
            if !(lower..=upper).contains(subscript) {
                return None;
            }
            index = index * (upper - lower + 1) + (subscript - lower);
        }
        Some(self.locs[index as usize])
    }
}

/// `PROCDEN`
#[derive(Clone)]
pub enum ProcDen<'p> {
    Declared(&'p Proc, Env<'p>),
    Standard(&'static StandardProc),
}

impl<'p> ProcDen<'p> {
    /// The type of its result, and its formals.
    pub fn heading(&self) -> (Option<Type>, &'p [Formal]) {
        match self {
            ProcDen::Declared(it, _) => (it.result, &it.formals),
            ProcDen::Standard(it) => (it.result, it.formals),
        }
    }
}

/// `LABELDEN :: Id AID`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LabelDen {
    pub id: Id,
    pub aid: u64,
}

impl Den<'_> {
    /// The `s-tp` of an `ACTPARMDEN`, which the denotation determines.
    pub fn specifier(&self) -> Specifier {
        match self {
            Den::Type(loc) => Specifier::Type(loc.ty),
            Den::Array(array) => Specifier::Typearray(array.ty),
            Den::OwnArray(_, ty) => Specifier::Typearray(*ty),
            Den::Proc(it) | Den::Activated(_, it) => Specifier::of_procedure(it.heading().0),
            Den::Label(_) => Specifier::Label,
            Den::Switch(..) => Specifier::Switch,
            Den::ByName(expression, _) => expression.ty,
            Den::String(_) => Specifier::String,
            Den::Converted(ty, actual, _) => match actual.specifier() {
                Specifier::Typearray(_) => Specifier::Typearray(*ty),
                Specifier::Typeproc(_) => Specifier::Typeproc(*ty),
                _ => Specifier::Type(*ty),
            },
        }
    }
}

/// `ENV = Id → DEN`
#[derive(Clone, Default)]
pub struct Env<'p>(Option<Rc<(Env<'p>, Bindings<'p>)>>);

/// What one block or procedure adds to an environment.
pub type Bindings<'p> = Vec<(Id, Binding<'p>)>;

/// What an environment holds for one identifier. The equation for `nenv` in 6.2.1 is recursive:
/// procedures and switches denote something in the environment that holds them.
pub enum Binding<'p> {
    Den(Den<'p>),
    Proc(&'p Proc),
    Switch(&'p [Expr]),
}

impl<'p> Env<'p> {
    /// `env + bindings`
    pub fn overwrite(&self, bindings: Bindings<'p>) -> Env<'p> {
        if bindings.is_empty() {
            self.clone()
        } else {
            Env(Some(Rc::new((self.clone(), bindings))))
        }
    }

    /// `env(id)`
    pub fn get(&self, id: Id) -> Den<'p> {
        self.find(id).expect("WF has found every declaration")
    }

    /// `env(id)`, if `id ∈ dom env`
    pub fn find(&self, id: Id) -> Option<Den<'p>> {
        let (outer, bindings) = self.0.as_deref()?;
        match bindings.iter().find(|(bound, _)| *bound == id) {
            Some((_, Binding::Den(den))) => Some(den.clone()),
            Some((_, Binding::Proc(it))) => Some(Den::Proc(ProcDen::Declared(it, self.clone()))),
            Some((_, Binding::Switch(elements))) => Some(Den::Switch(elements, self.clone())),
            None => outer.find(id),
        }
    }
}
