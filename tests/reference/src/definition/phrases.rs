//! The abstract syntax, under the definition's names.

use a60c::source::Span;
pub use a60c::syntax::tree::{Operator, Scalar as Type};

use super::domains::Value;

/// `Id`. Each declaration has its own, so it serves as an `Ownid` too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Id(pub usize);

/// `Specifier` (6.2.2), which is also the range of `TP`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Specifier {
    Type(Type),
    Typearray(Type),
    Typeproc(Type),
    Proc,
    Label,
    String,
    Switch,
    /// Ruling: integer or real as each evaluation shows, since `2↑n` is real for a negative `n`.
    Number,
    /// Ruling: a formal with no specification, or what one yields.
    Unspecified,
}

pub const INT: Specifier = Specifier::Type(Type::Integer);
pub const REAL: Specifier = Specifier::Type(Type::Real);
pub const BOOL: Specifier = Specifier::Type(Type::Boolean);

impl Specifier {
    /// `∈ Arithm`, or may turn out to be.
    pub fn is_arithmetic(self) -> bool {
        matches!(self, INT | REAL | Specifier::Number | Specifier::Unspecified)
    }

    /// `= BOOL`, or may turn out to be.
    pub fn is_boolean(self) -> bool {
        matches!(self, BOOL | Specifier::Unspecified)
    }

    /// `is-compattps` (6.5.8).
    pub fn is_compatible(self, other: Specifier) -> bool {
        self.is_arithmetic() && other.is_arithmetic() || self.is_boolean() && other.is_boolean()
    }

    /// `SPEC` of a procedure with this result.
    pub fn of_procedure(result: Option<Type>) -> Specifier {
        result.map_or(Specifier::Proc, Specifier::Typeproc)
    }
}

/// `Block` (6.2.1).
#[derive(Debug)]
pub struct Block {
    pub declarations: Vec<Decl>,
    /// The labels that the block declares.
    pub labels: Vec<Id>,
    pub statements: Vec<Stmt>,
}

/// `Decl` (6.3), with the `own` declarations of 6.1.2.
#[derive(Debug)]
pub enum Decl {
    Type {
        own: bool,
        id: Id,
        ty: Type,
    },
    /// Ruling: arrays that share a bound pair list stay together, for it is evaluated once.
    Array {
        own: bool,
        ids: Vec<Id>,
        ty: Type,
        bounds: Vec<(Expr, Expr)>,
        span: Span,
    },
    Switch(Id, Vec<Expr>),
    Proc(Proc),
}

/// `Proc` (6.2.2).
#[derive(Debug)]
pub struct Proc {
    pub id: Id,
    pub result: Option<Type>,
    /// `s-fpl`
    pub formal_ids: Vec<Id>,
    /// `s-spm` and `s-vids`, in the same order.
    pub formals: Vec<Formal>,
    pub body: Block,
}

/// What a heading says of one formal.
#[derive(Clone, Copy, Debug)]
pub struct Formal {
    pub specifier: Specifier,
    pub by_value: bool,
}

/// `Stmt` (6.4).
#[derive(Debug)]
pub struct Stmt {
    pub labels: Vec<Id>,
    pub kind: Unlabstmt,
}

/// `Unlabstmt` (6.4).
#[derive(Debug)]
pub enum Unlabstmt {
    Compound(Vec<Stmt>),
    Block(Block),
    Assign(Vec<Var>, Expr),
    Goto(Expr),
    Dummy,
    Conditional(Expr, Box<Stmt>, Box<Stmt>),
    For(For),
    Procedure(Designator),
}

impl Stmt {
    /// `label ∈ contndls(self)` (6.6). It looks into `for` bodies, whose labels may belong to
    /// the enclosing block under `revised`.
    pub fn contains(&self, label: Id) -> bool {
        let any = |statements: &[Stmt]| statements.iter().any(|it| it.contains(label));
        self.labels.contains(&label)
            || match &self.kind {
                Unlabstmt::Compound(statements) => any(statements),
                Unlabstmt::Conditional(_, yes, no) => yes.contains(label) || no.contains(label),
                Unlabstmt::For(it) => any(&it.body.statements),
                _ => false,
            }
    }
}

/// `For` (6.4.7).
#[derive(Debug)]
pub struct For {
    pub variable: Var,
    pub elements: Vec<Forelem>,
    pub body: Block,
}

/// `Forelem` (6.4.7).
#[derive(Debug)]
pub enum Forelem {
    Expr(Expr),
    While(Expr, Expr),
    StepUntil(Expr, Expr, Expr),
}

/// `Procdes` (6.4.8) and `Functdes` (6.5.5).
#[derive(Debug)]
pub struct Designator {
    pub id: Id,
    pub actuals: Vec<Actparm>,
    pub span: Span,
}

/// `Actparm` (6.4.8).
#[derive(Debug)]
pub enum Actparm {
    Expr(Expr),
    /// `Arrayname`, `Switchname`, `Procname`, a formal string or an unspecified formal.
    Name(Id, Span),
    String(String, Span),
}

/// `Var` (6.5.2), or as a left part `Atvfnid` (6.4.3).
#[derive(Debug)]
pub struct Var {
    pub id: Id,
    pub subscripts: Vec<Expr>,
    pub span: Span,
}

/// `Expr` (6.5).
#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// `TP` of it.
    pub ty: Specifier,
    pub span: Span,
}

/// The forms of `Expr`.
#[derive(Debug)]
pub enum ExprKind {
    Constant(Value),
    /// Ruling: an unsigned integer that is also a label in scope.
    Numeral(i64, Id),
    Varref(Var),
    Labelconst(Id),
    Switchdes(Var),
    Functdes(Designator),
    /// `+e` and `(e)`, which differ from `e` only in being no variable.
    Plus(Box<Expr>),
    Minus(Box<Expr>),
    Not(Box<Expr>),
    Infix(Box<Expr>, Operator, Span, Box<Expr>),
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
}

impl Expr {
    /// Whether it may stand where a label is wanted.
    pub fn is_designational(&self) -> bool {
        match &self.kind {
            ExprKind::Numeral(..) => true,
            ExprKind::Plus(inner) => inner.is_designational(),
            ExprKind::Conditional(_, yes, no) => yes.is_designational() && no.is_designational(),
            _ => matches!(self.ty, Specifier::Label | Specifier::Unspecified),
        }
    }
}
