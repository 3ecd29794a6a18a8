//! `WF` for blocks, declarations and statements: the context conditions, applied while the
//! parser's tree is translated to the abstract syntax.

use a60c::options::Standard;
use a60c::source::Span;
use a60c::syntax::tree::{self, Declaration, ForElement, Name, StatementKind};

use super::Refusal;
use super::phrases::{Block, Decl, Expr, ExprKind, For, Forelem, Formal, Id, Proc, Specifier};
use super::phrases::{INT, Stmt, Type, Unlabstmt, Var};
use super::standard::PROCEDURES;

pub type Wf<T> = Result<T, Refusal>;

/// Refuses the program unless a context condition holds.
pub fn require(holds: bool, condition: &'static str, at: Span) -> Wf<()> {
    if holds { Ok(()) } else { Err(Refusal::Context(condition, at)) }
}

/// An entry of `STATICENV` (6.0.1).
#[derive(Clone)]
pub struct Entry {
    name: String,
    pub id: Id,
    pub specifier: Specifier,
    /// The formals of a declared procedure. Ruling: direct calls are checked before the run.
    pub formals: Option<Vec<Formal>>,
    /// The dimension of a declared array.
    pub dimension: Option<usize>,
}

/// `STATICENV`, and what else the translator keeps track of.
pub struct Context {
    pub standard: Standard,
    /// The outermost first.
    scopes: Vec<Vec<Entry>>,
    /// The procedures whose bodies enclose the phrase at hand.
    activated: Vec<Id>,
    declared: usize,
}

/// `WF[mk-Program(mk-Programblock(b))]` (6.1.1)
pub fn program(text: &tree::Statement, standard: Standard) -> Wf<Block> {
    let mut context =
        Context { standard, scopes: vec![Vec::new()], activated: Vec::new(), declared: 0 };
    for procedure in &PROCEDURES {
        let name = Name { text: procedure.name.to_owned(), span: text.span };
        let entry = context.declare(&name, Specifier::of_procedure(procedure.result))?;
        entry.formals = Some(procedure.formals.to_vec());
    }
    context.block(&[], std::slice::from_ref(text))
}

impl Context {
    /// `senv(id)`. Ruling: where no name matches exactly, the only one that differs in case does.
    pub fn find(&self, name: &str) -> Option<&Entry> {
        let visible = || self.scopes.iter().rev().flatten();
        visible().find(|entry| entry.name == name).or_else(|| {
            let mut alike = visible().filter(|entry| entry.name.eq_ignore_ascii_case(name));
            alike.next().filter(|first| alike.all(|other| other.name == first.name))
        })
    }

    pub fn entry(&self, name: &Name) -> Wf<Entry> {
        self.find(&name.text).cloned().ok_or_else(|| Refusal::Undeclared(name.text.clone()))
    }

    /// Adds to the innermost scope, under `is-uniquel` and `is-disjointl`.
    fn declare(&mut self, name: &Name, specifier: Specifier) -> Wf<&mut Entry> {
        let scope = self.scopes.last_mut().expect("the standard procedures' scope is never left");
        let unique = scope.iter().all(|entry| entry.name != name.text);
        require(unique, "a name is declared once in a block", name.span)?;
        let (name, id) = (name.text.clone(), Id(self.declared));
        self.declared += 1;
        Ok(scope.push_mut(Entry { name, id, specifier, formals: None, dimension: None }))
    }

    fn id(&self, name: &Name) -> Id {
        self.find(&name.text).expect("its block has declared it").id
    }

    /// Refuses under `modified` what only the other standards have.
    pub fn extension(&self, condition: &'static str, at: Span) -> Wf<()> {
        require(self.standard != Standard::Modified, condition, at)
    }

    /// `WF[mk-Block(dcls, stl)]` (6.2.1)
    fn block(&mut self, declarations: &[Declaration], statements: &[tree::Statement]) -> Wf<Block> {
        self.scopes.push(Vec::new());
        declarations.iter().try_for_each(|declaration| self.specify(declaration))?;
        let mut labels = Vec::new();
        statements.iter().try_for_each(|statement| self.declare_labels(statement, &mut labels))?;
        let mut block = Block { declarations: Vec::new(), labels, statements: Vec::new() };
        for declaration in declarations {
            self.declaration(declaration, &mut block.declarations)?;
        }
        block.statements = self.statements(statements)?;
        self.scopes.pop();
        Ok(block)
    }

    /// `[s-id(d) ↦ SPEC(d)]`
    fn specify(&mut self, declaration: &Declaration) -> Wf<()> {
        match declaration {
            Declaration::Variables { ty, names, .. } => {
                for name in names {
                    self.declare(name, Specifier::Type(*ty))?;
                }
            }
            Declaration::Arrays { ty, segments, .. } => {
                for segment in segments {
                    for name in &segment.names {
                        let entry = self.declare(name, Specifier::Typearray(*ty))?;
                        entry.dimension = Some(segment.bounds.len());
                    }
                }
            }
            Declaration::Switch { name, .. } => _ = self.declare(name, Specifier::Switch)?,
            Declaration::Procedure(it) => {
                let formals = self.formals(it)?;
                self.declare(&it.name, Specifier::of_procedure(it.ty))?.formals = Some(formals);
            }
            Declaration::Error(_) => return Err(Refusal::Syntax),
        }
        Ok(())
    }

    /// `[lab ↦ LABEL | lab ∈ contndls(stl)]`
    fn declare_labels(&mut self, statement: &tree::Statement, labels: &mut Vec<Id>) -> Wf<()> {
        for label in &statement.labels {
            if label.is_integer() {
                self.extension("a label is an identifier", label.span)?;
            }
            labels.push(self.declare(label, Specifier::Label)?.id);
        }
        let inner: Vec<&tree::Statement> = match &statement.kind {
            StatementKind::Block(it) if it.declarations.is_empty() => {
                it.statements.iter().collect()
            }
            StatementKind::Conditional(_, yes, no) => {
                no.iter().chain([yes]).map(|it| &**it).collect()
            }
            StatementKind::For(it) if self.standard == Standard::Revised => vec![&it.body],
            _ => Vec::new(),
        };
        inner.into_iter().try_for_each(|statement| self.declare_labels(statement, labels))
    }

    /// `WF[d]` (6.3)
    fn declaration(&mut self, declaration: &Declaration, into: &mut Vec<Decl>) -> Wf<()> {
        match declaration {
            Declaration::Variables { own, ty, names } => {
                into.extend(names.iter().map(|it| Decl::Type {
                    own: own.is_some(),
                    id: self.id(it),
                    ty: *ty,
                }))
            }
            Declaration::Arrays { own, ty, segments } => {
                for segment in segments {
                    into.push(self.arrays(segment, *ty, own.is_some())?);
                }
            }
            Declaration::Switch { name, elements } => {
                let elements = elements.iter().map(|it| self.designational(it));
                into.push(Decl::Switch(self.id(name), elements.collect::<Wf<_>>()?));
            }
            Declaration::Procedure(it) => into.push(Decl::Proc(self.procedure(it)?)),
            Declaration::Error(_) => return Err(Refusal::Syntax),
        }
        Ok(())
    }

    /// `WF[mk-Arraydecl(..)](renv)` (6.3.2), and `is-constownbds` (6.6)
    fn arrays(&mut self, segment: &tree::ArraySegment, ty: Type, own: bool) -> Wf<Decl> {
        let ids = segment.names.iter().map(|name| self.id(name)).collect();
        // `renv`: the block's own names hide the outer ones, but fit no use in an expression.
        let local = self.scopes.pop().expect("arrays are declared in a block");
        let hidden = |entry: &Entry| Entry { specifier: Specifier::String, ..entry.clone() };
        self.scopes.push(local.iter().map(hidden).collect());
        let bound = |text| {
            let bound = self.arithmetic(text)?;
            if own && !is_integer_constant(&bound) {
                self.extension("the bounds of an own array are constants", bound.span)?;
            }
            Ok(bound)
        };
        let pairs = segment.bounds.iter().map(|(lower, upper)| Ok((bound(lower)?, bound(upper)?)));
        let bounds = pairs.collect::<Wf<_>>()?;
        self.scopes.pop();
        self.scopes.push(local);
        Ok(Decl::Array { own, ids, ty, bounds, span: segment.names[0].span })
    }

    /// The part of `WF[mk-Proc(..)]` (6.2.2) that is about the heading.
    fn formals(&self, procedure: &tree::Procedure) -> Wf<Vec<Formal>> {
        let position = |name: &Name| {
            let formals = || procedure.formals.iter();
            let exact = formals().position(|it| it.text == name.text);
            let alike = || formals().position(|it| it.text.eq_ignore_ascii_case(&name.text));
            exact.or_else(alike).ok_or(Refusal::Context("only formals are specified", name.span))
        };
        let unspecified = Formal { specifier: Specifier::Unspecified, by_value: false };
        let mut formals = vec![unspecified; procedure.formals.len()];
        for specification in &procedure.specifications {
            for name in &specification.names {
                let specifier = &mut formals[position(name)?].specifier;
                require(*specifier == Specifier::Unspecified, "one specification", name.span)?;
                *specifier = specifier_of(specification.specifier);
            }
        }
        for name in &procedure.values {
            let formal = &mut formals[position(name)?];
            let has_value = matches!(
                formal.specifier,
                Specifier::Type(_) | Specifier::Typearray(_) | Specifier::Label
            );
            require(has_value, "a value formal is a variable, an array or a label", name.span)?;
            formal.by_value = true;
        }
        if formals.iter().any(|formal| formal.specifier == Specifier::Unspecified) {
            self.extension("every formal is specified", procedure.heading)?;
        }
        Ok(formals)
    }

    /// `WF[mk-Proc(id, tp, fpl, vids, spm, b)]` (6.2.2)
    fn procedure(&mut self, procedure: &tree::Procedure) -> Wf<Proc> {
        let tree::Body::Statement(body) = &procedure.body else {
            return Err(Refusal::Undeclared(procedure.name.text.clone()));
        };
        let (id, formals) = (self.id(&procedure.name), self.formals(procedure)?);
        self.scopes.push(Vec::new());
        self.activated.push(id);
        let specified = procedure.formals.iter().zip(&formals);
        let ids = specified.map(|(name, formal)| Ok(self.declare(name, formal.specifier)?.id));
        let formal_ids = ids.collect::<Wf<_>>()?;
        let body = self.block(&[], std::slice::from_ref(body))?;
        self.activated.pop();
        self.scopes.pop();
        Ok(Proc { id, result: procedure.ty, formal_ids, formals, body })
    }

    fn statements(&mut self, statements: &[tree::Statement]) -> Wf<Vec<Stmt>> {
        statements.iter().map(|statement| self.statement(statement)).collect()
    }

    /// `WF: Unlabstmt → STATICENV → Bool` (6.4)
    fn statement(&mut self, statement: &tree::Statement) -> Wf<Stmt> {
        let kind = match &statement.kind {
            StatementKind::Dummy => Unlabstmt::Dummy,
            StatementKind::Block(it) if it.declarations.is_empty() => {
                Unlabstmt::Compound(self.statements(&it.statements)?)
            }
            StatementKind::Block(it) => {
                Unlabstmt::Block(self.block(&it.declarations, &it.statements)?)
            }
            StatementKind::Assignment(left_parts, value) => self.assignment(left_parts, value)?,
            StatementKind::Goto(target) => Unlabstmt::Goto(self.designational(target)?),
            StatementKind::Conditional(test, yes, no) => {
                let (test, yes) = (self.boolean(test)?, self.statement(yes)?);
                let no = match no {
                    Some(no) => self.statement(no)?,
                    None => Stmt { labels: Vec::new(), kind: Unlabstmt::Dummy },
                };
                Unlabstmt::Conditional(test, Box::new(yes), Box::new(no))
            }
            StatementKind::For(it) => Unlabstmt::For(self.for_statement(it)?),
            StatementKind::Call(name, actuals) => {
                Unlabstmt::Procedure(self.designator(name, actuals, statement.span)?)
            }
            StatementKind::Error => return Err(Refusal::Syntax),
        };
        Ok(Stmt { labels: statement.labels.iter().map(|label| self.id(label)).collect(), kind })
    }

    /// `WF[mk-Assign(dl, e)]` (6.4.3)
    fn assignment(&self, left_parts: &[tree::Variable], value: &tree::Expression) -> Wf<Unlabstmt> {
        let value = self.expression(value)?;
        let (mut variables, mut shared) = (Vec::new(), None);
        for left_part in left_parts {
            let (variable, ty) = self.left_part(left_part)?;
            require(ty.is_compatible(value.ty), "compattps", variable.span)?;
            if self.standard == Standard::Revised && ty != Specifier::Unspecified {
                require(
                    *shared.get_or_insert(ty) == ty,
                    "left parts have one type",
                    variable.span,
                )?;
            }
            variables.push(variable);
        }
        Ok(Unlabstmt::Assign(variables, value))
    }

    /// `WF[mk-Destin(lp, tp)]` (6.4.3), and its `tp`
    fn left_part(&self, left_part: &tree::Variable) -> Wf<(Var, Specifier)> {
        let tree::Variable { name, subscripts, span } = left_part;
        let Entry { id, specifier, .. } = self.entry(name)?;
        if let Specifier::Typeproc(ty) = specifier {
            let activated = self.activated.contains(&id) && subscripts.is_empty();
            require(activated, "a result is assigned inside its function", *span)?;
            return Ok((Var { id, subscripts: Vec::new(), span: *span }, Specifier::Type(ty)));
        }
        self.variable(name, subscripts, *span)
    }

    /// `WF[mk-For(cv, cvtp, fl, b)]` (6.4.7)
    fn for_statement(&mut self, statement: &tree::For) -> Wf<For> {
        let tree::Variable { name, subscripts, span } = &statement.variable;
        let (variable, ty) = self.variable(name, subscripts, *span)?;
        require(ty.is_arithmetic(), "a controlled variable is arithmetic", *span)?;
        if !subscripts.is_empty() {
            self.extension("a controlled variable is simple", *span)?;
        }
        let element = |element: &ForElement| {
            Ok(match element {
                ForElement::Single(value) => Forelem::Expr(self.arithmetic(value)?),
                ForElement::While(value, test) => {
                    Forelem::While(self.arithmetic(value)?, self.boolean(test)?)
                }
                ForElement::StepUntil(start, step, limit) => Forelem::StepUntil(
                    self.arithmetic(start)?,
                    self.arithmetic(step)?,
                    self.arithmetic(limit)?,
                ),
            })
        };
        let elements = statement.elements.iter().map(element).collect::<Wf<_>>()?;
        let text = std::slice::from_ref(&statement.body);
        // Ruling: under `revised` the enclosing block has declared the body's labels.
        let body = if self.standard == Standard::Revised {
            Block {
                declarations: Vec::new(),
                labels: Vec::new(),
                statements: self.statements(text)?,
            }
        } else {
            self.block(&[], text)?
        };
        Ok(For { variable, elements, body })
    }
}

fn is_integer_constant(bound: &Expr) -> bool {
    match &bound.kind {
        ExprKind::Plus(inner) | ExprKind::Minus(inner) => is_integer_constant(inner),
        ExprKind::Constant(_) => bound.ty == INT,
        _ => false,
    }
}

fn specifier_of(written: tree::Specifier) -> Specifier {
    match written {
        tree::Specifier::Simple(ty) => Specifier::Type(ty),
        tree::Specifier::Array(ty) => Specifier::Typearray(ty.unwrap_or(Type::Real)),
        tree::Specifier::Procedure(result) => Specifier::of_procedure(result),
        tree::Specifier::Label => Specifier::Label,
        tree::Specifier::Switch => Specifier::Switch,
        tree::Specifier::String => Specifier::String,
    }
}
