//! Writing instructions, blocks and functions at the cursor.

use std::borrow::Cow;

use super::Lowering;
use super::exit::Scope;
use crate::ir::{
    Block, Comparison, Conduct, Edge, External, Function, FunctionId, IntegerOp, Logic, Op,
    Overflow, Purpose, Shape, Site, SiteData, Table, TableId, Terminator, Text, Type, Unary, Value,
    Variable, VariableId, VariableKind,
};
use crate::options::Checks;
use crate::source::Span;

/// Where the next instruction goes.
pub(super) struct Cursor {
    pub function: FunctionId,
    pub block: Block,
    pub site: Site,
    pub origin: Origin,
    /// What a `goto` may have to leave in this function, the innermost last.
    pub scopes: Vec<Scope>,
}

/// Whose text is being lowered.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    pub procedure: Option<Text>,
    /// It is a standard procedure's.
    pub standard: bool,
    /// It is no one's: faults in it are placed at the caller.
    pub made_up: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Heading<'a> {
    pub name: &'a str,
    pub purpose: Purpose,
    pub span: Span,
}

impl Lowering<'_> {
    pub(super) fn cursor(&self) -> &Cursor {
        self.cursors.last().expect("inside a function")
    }

    pub(super) fn cursor_mut(&mut self) -> &mut Cursor {
        self.cursors.last_mut().expect("inside a function")
    }

    pub(super) fn function(&mut self) -> &mut Function {
        let id = self.cursor().function;
        &mut self.module.functions[id]
    }

    fn site(&mut self, span: Span, origin: Origin) -> Site {
        let hidden = origin.standard || origin.made_up;
        self.module.sites.push(SiteData { span, procedure: origin.procedure, hidden, caller: None })
    }

    /// Places the instructions that follow at `span`.
    pub(super) fn at(&mut self, span: Span) {
        if self.span() != span {
            self.cursor_mut().site = self.site(span, self.cursor().origin);
        }
    }

    /// Places the instructions that follow at the end of `span`.
    pub(super) fn at_end(&mut self, span: Span) {
        self.at(Span { start: span.end, ..span });
    }

    pub(super) fn span(&self) -> Span {
        self.module.sites[self.cursor().site].span
    }

    /// Adds a function, nested in the one being written.
    pub(super) fn declare_function(
        &mut self,
        heading: Heading,
        origin: Origin,
        parameters: &[Type],
        result: Type,
    ) -> FunctionId {
        let (name, site) = (self.module.intern(heading.name), self.site(heading.span, origin));
        let mut function = Function::new(name, heading.purpose, self.enclosing(), result, site);
        for &ty in parameters {
            function.add_parameter(function.entry(), ty);
        }
        self.module.functions.push(function)
    }

    /// Writes the body of `id`. `write` is given the parameters.
    pub(super) fn inside(
        &mut self,
        id: FunctionId,
        origin: Origin,
        write: impl FnOnce(&mut Self, &[Value]),
    ) {
        let function = &self.module.functions[id];
        let (block, site) = (function.entry(), function.site);
        let parameters = function.parameters().to_vec();
        self.cursors.push(Cursor { function: id, block, site, origin, scopes: Vec::new() });
        self.open_function_scope();
        write(self, &parameters);
        self.close_scopes(0);
        self.cursors.pop();
    }

    /// A variable of the function being written.
    pub(super) fn local(&mut self, name: &str, ty: Type, kind: VariableKind) -> VariableId {
        self.variable(name, ty, kind, self.enclosing())
    }

    pub(super) fn variable(
        &mut self,
        name: &str,
        ty: Type,
        kind: VariableKind,
        owner: Option<FunctionId>,
    ) -> VariableId {
        let name = self.module.intern(name);
        self.module.variables.push(Variable { name, ty, owner, kind })
    }

    /// The one variable of this name outside any function.
    pub(super) fn shared(
        &mut self,
        name: &'static str,
        ty: Type,
        kind: VariableKind,
    ) -> VariableId {
        if let Some(&known) = self.statics.get(name) {
            return known;
        }
        let variable = self.variable(name, ty, kind, None);
        self.statics.insert(name, variable);
        variable
    }

    /// A new immutable variable that holds `value`, so that inner functions can reach it.
    pub(super) fn keep(&mut self, name: &str, value: Value) -> VariableId {
        let ty = self.function()[value].ty;
        let variable = self.local(name, ty, VariableKind::Immutable);
        self.store(variable, value);
        variable
    }

    pub(super) fn emit(&mut self, op: Op, arguments: &[Value], ty: Type) -> Value {
        let &Cursor { block, site, .. } = self.cursor();
        self.function().append(block, op, arguments, ty, site)
    }

    pub(super) fn word(&mut self, number: i64) -> Value {
        self.function().word(number)
    }

    pub(super) fn load(&mut self, variable: VariableId) -> Value {
        self.emit(Op::Load(variable), &[], self.module.variables[variable].ty)
    }

    pub(super) fn store(&mut self, variable: VariableId, value: Value) {
        self.emit(Op::Store(variable), &[value], Type::Void);
    }

    pub(super) fn wrapping(&mut self, op: IntegerOp, a: Value, b: Value) -> Value {
        self.emit(Op::Integer(op, Overflow::Wraps), &[a, b], Type::Word)
    }

    pub(super) fn unary(&mut self, op: Unary, a: Value, ty: Type) -> Value {
        self.emit(Op::Unary(op), &[a], ty)
    }

    pub(super) fn logic(&mut self, op: Logic, a: Value, b: Value) -> Value {
        let ty = self.function()[a].ty;
        self.emit(Op::Logic(op), &[a, b], ty)
    }

    pub(super) fn compare(&mut self, comparison: Comparison, a: Value, b: Value) -> Value {
        self.emit(Op::Compare(comparison), &[a, b], Type::Boolean)
    }

    /// Compares a word or a real with zero.
    pub(super) fn sign_is(&mut self, comparison: Comparison, a: Value) -> Value {
        let ty = self.function()[a].ty;
        let zero = self.function().zero(ty);
        self.compare(comparison, a, zero)
    }

    pub(super) fn equals(&mut self, a: Value, number: i64) -> Value {
        let b = self.word(number);
        self.compare(Comparison::Equal, a, b)
    }

    pub(super) fn shape(&mut self, record: Value, shape: Shape) -> Value {
        self.emit(Op::Shape(shape), &[record], Type::Word)
    }

    pub(super) fn shape_is(&mut self, record: Value, shape: Shape, expected: i64) -> Value {
        let actual = self.shape(record, shape);
        self.equals(actual, expected)
    }

    pub(super) fn has_flag(&mut self, record: Value, flag: i64) -> Value {
        let (flags, flag) = (self.shape(record, Shape::Flags), self.word(flag));
        let masked = self.logic(Logic::And, flags, flag);
        self.sign_is(Comparison::NotEqual, masked)
    }

    pub(super) fn record(&mut self, table: Table, fields: &[Value]) -> Value {
        let tables = &mut self.module.tables;
        let id = *self.plain_tables.entry(table).or_insert_with_key(|new| tables.push(new.clone()));
        self.emit(Op::Record(id), fields, Type::Word)
    }

    pub(super) fn closure(&mut self, table: TableId) -> Value {
        self.function().constant(Op::Closure(table), Type::Word)
    }

    pub(super) fn external(
        &mut self,
        symbol: impl Into<Cow<'static, str>>,
        conduct: Conduct,
        arguments: &[Value],
        result: Type,
    ) -> Value {
        let parameters = arguments.iter().map(|&argument| self.function()[argument].ty).collect();
        let external = External { symbol: symbol.into(), parameters, result, conduct };
        let externals = &mut self.module.externals;
        let id =
            *self.externals.entry(external).or_insert_with_key(|new| externals.push(new.clone()));
        self.emit(Op::CallExternal(id), arguments, result)
    }

    /// A check that `--check=none` leaves out. `abi::Call` gives the form of `message`.
    pub(super) fn check(&mut self, condition: Value, message: &str, shown: &[Value]) {
        if self.checks >= Checks::Default {
            self.require(condition, message, shown);
        }
    }

    /// A check that is always made.
    pub(super) fn require(&mut self, condition: Value, message: &str, shown: &[Value]) {
        let message = self.module.intern(message);
        self.emit(Op::Check(message), &[&[condition], shown].concat(), Type::Void);
    }

    pub(super) fn fault(&mut self, message: &str, shown: &[Value]) {
        let never = self.function().boolean(false);
        self.require(never, message, shown);
    }

    /// Ends the current block. What follows cannot be reached until the cursor is moved.
    pub(super) fn terminate(&mut self, terminator: Terminator) {
        let next = self.function().add_block();
        self.continue_in(terminator, next);
    }

    /// Ends the current block, and moves the cursor to `next`.
    pub(super) fn continue_in(&mut self, terminator: Terminator, next: Block) {
        let &Cursor { block, site, .. } = self.cursor();
        let data = &mut self.function()[block];
        (data.terminator, data.site) = (terminator, Some(site));
        self.cursor_mut().block = next;
    }

    pub(super) fn fall_into(&mut self, next: Block) {
        self.continue_in(Terminator::Jump(next.into()), next);
    }

    /// Goes on if `condition` holds, and otherwise to `otherwise`.
    pub(super) fn proceed_if(&mut self, condition: Value, otherwise: Block) {
        let next = self.function().add_block();
        self.continue_in(Terminator::Branch(condition, [next.into(), otherwise.into()]), next);
    }

    /// Writes `arm` for true and then for false, and merges the values that the two give.
    pub(super) fn choose<const N: usize>(
        &mut self,
        condition: Value,
        mut arm: impl FnMut(&mut Self, bool) -> [Value; N],
    ) -> [Value; N] {
        let [otherwise, join] = [(); 2].map(|()| self.function().add_block());
        self.proceed_if(condition, otherwise);
        let values = arm(self, true);
        self.continue_in(Terminator::Jump(Edge::new(join, &values)), otherwise);
        let values = arm(self, false);
        self.continue_in(Terminator::Jump(Edge::new(join, &values)), join);
        let function = self.function();
        values.map(|value| function.add_parameter(join, function[value].ty))
    }

    /// Writes code that runs only if `condition` holds.
    pub(super) fn when(&mut self, condition: Value, write: impl FnOnce(&mut Self)) {
        let join = self.function().add_block();
        self.proceed_if(condition, join);
        write(self);
        self.fall_into(join);
    }

    /// Marks the current block as not expected to run.
    pub(super) fn unlikely(&mut self) {
        let block = self.cursor().block;
        self.function()[block].cold = true;
    }
}
