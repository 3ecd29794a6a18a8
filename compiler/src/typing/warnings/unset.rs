//! Warns of a variable or array that is read before any assignment can have reached it.
//!
//! One walk numbers the reads and writes in the order of the text. Each read gets a *horizon*: the
//! last point whose writes could come before its first execution. That is the read itself, unless
//! a loop or a jump could pass it by and come back. A procedure is declared before the statements
//! that can call it, so its writes need no special care.

use rustc_hash::FxHashMap;

use super::Subject;
use super::visit::{self, Visitor};
use crate::diagnostics::Diagnostic;
use crate::source::Span;
use crate::typing::tree::{
    Actual, Block, Call, Declaration, EntityId, Expression, ExpressionKind, For, Procedure, Role,
    Statement, StatementKind, Variable,
};

#[derive(Clone, Copy, Default)]
enum Horizon {
    /// The read itself.
    #[default]
    Here,
    /// The end of the loop with this index.
    Loop(usize),
    Anywhere,
}

#[derive(Default)]
struct History {
    /// The procedure that declares the variable.
    owner: Option<EntityId>,
    first_write: Option<usize>,
    reads: Vec<Read>,
}

struct Read {
    time: usize,
    horizon: Horizon,
    /// The [`Context::guards`], unless the read is deferred.
    guards: Option<usize>,
    span: Span,
}

/// What is known of the place in hand, within its procedure.
#[derive(Clone, Copy, Default)]
struct Context {
    procedure: Option<EntityId>,
    /// How far control may go before it comes back here.
    returns_from: Horizon,
    /// How many conditions decide whether the first pass comes here.
    guards: usize,
    /// Whether this is a switch element or an actual called by name, which is evaluated elsewhere.
    deferred: bool,
}

struct Walk<'s, 'p> {
    subject: &'s Subject<'p>,
    histories: FxHashMap<EntityId, History>,
    time: usize,
    loop_ends: Vec<usize>,
    context: Context,
    /// When the text last named a label, and when the procedure in hand began.
    last_jump: usize,
    entry: usize,
}

pub(super) fn find(subject: &Subject) -> Vec<Diagnostic> {
    let (histories, loop_ends, context) = Default::default();
    let mut walk = Walk { subject, histories, time: 0, loop_ends, context, last_jump: 0, entry: 0 };
    subject.show(&mut walk);
    walk.histories.iter().filter_map(|(&entity, history)| walk.warning(entity, history)).collect()
}

impl<'p> Walk<'_, 'p> {
    fn warning(&self, entity: EntityId, history: &History) -> Option<Diagnostic> {
        let too_early = |read: &&Read| match (history.first_write, read.horizon) {
            (None, _) => true,
            (Some(write), Horizon::Here) => write > read.time,
            (Some(write), Horizon::Loop(index)) => write > self.loop_ends[index],
            (Some(_), Horizon::Anywhere) => false,
        };
        let span = history.reads.iter().find(too_early)?.span;
        let entity = &self.subject.program.entities[entity];
        let message = format!("`{}` is read before any assignment to it", entity.name);
        let warning = Diagnostic::warning(span, message)
            .label(span, "this has no value yet")
            .label(entity.span, "declared here")
            .help("it reads as zero or false, and under `--check=all` it is a fault");
        Some(warning)
    }

    fn tick(&mut self) -> usize {
        self.time += 1;
        self.time
    }

    fn declare(&mut self, entity: EntityId) {
        if self.subject.program.entities[entity].role == Role::Declared {
            let history = History { owner: self.context.procedure, ..History::default() };
            self.histories.insert(entity, history);
        }
    }

    fn read(&mut self, variable: &Variable) {
        let (time, context) = (self.tick(), self.context);
        let Some(history) = self.histories.get_mut(&variable.entity) else { return };
        let horizon = if context.deferred || history.owner != context.procedure {
            Horizon::Anywhere
        } else if context.guards == 0 && self.last_jump <= self.entry {
            Horizon::Here
        } else {
            context.returns_from
        };
        let guards = (!context.deferred).then_some(context.guards);
        history.reads.push(Read { time, horizon, guards, span: variable.span });
    }

    fn write(&mut self, entity: EntityId) {
        let time = self.tick();
        if let Some(history) = self.histories.get_mut(&entity) {
            history.first_write.get_or_insert(time);
        }
    }

    fn guarded(&mut self, visit: impl FnOnce(&mut Self)) {
        self.context.guards += 1;
        visit(self);
        self.context.guards -= 1;
    }

    fn deferred(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.context.deferred, true);
        visit(self);
        self.context.deferred = outer;
    }

    fn assignment(&mut self, statement: &'p Statement, left_parts: &[Variable]) {
        let start = self.time;
        visit::statement(self, statement);
        for part in left_parts {
            // `s := s + 1` cannot be what gives `s` its first value.
            let reads = self.histories.get(&part.entity).map_or(&[][..], |history| &history.reads);
            let mut own = reads.iter().rev().take_while(|read| read.time > start);
            if !own.any(|read| read.guards == Some(self.context.guards)) {
                self.write(part.entity);
            }
        }
    }

    fn for_statement(&mut self, repeated: &'p For) {
        let parts = visit::parts(&repeated.elements[0]);
        self.variable(&repeated.variable);
        self.expression(parts[0]);
        self.write(repeated.variable.entity);
        let outermost = matches!(self.context.returns_from, Horizon::Here);
        let index = self.loop_ends.len();
        self.loop_ends.push(0);
        if outermost {
            self.context.returns_from = Horizon::Loop(index);
        }
        parts[1..].iter().for_each(|part| self.expression(part));
        // An inner loop may have no rounds in the first round of an outer one.
        if outermost {
            self.block(&repeated.body);
        } else {
            self.guarded(|walk| walk.block(&repeated.body));
        }
        for part in repeated.elements[1..].iter().flat_map(visit::parts) {
            self.guarded(|walk| walk.expression(part));
        }
        self.loop_ends[index] = self.time;
        if outermost && !matches!(self.context.returns_from, Horizon::Anywhere) {
            self.context.returns_from = Horizon::Here;
        }
    }
}

impl<'p> Visitor<'p> for Walk<'_, 'p> {
    fn declaration(&mut self, declaration: &'p Declaration) {
        match declaration {
            Declaration::Switch(_) => self.deferred(|walk| visit::declaration(walk, declaration)),
            _ => visit::declaration(self, declaration),
        }
    }

    fn block(&mut self, block: &'p Block) {
        for declaration in &block.declarations {
            match declaration {
                Declaration::Variable(variable) => self.declare(*variable),
                Declaration::Arrays(segment) => {
                    segment.arrays.iter().for_each(|&array| self.declare(array));
                }
                Declaration::Switch(_) | Declaration::Procedure(_) => {}
            }
        }
        block.declarations.iter().for_each(|declaration| self.declaration(declaration));
        block.statements.iter().for_each(|statement| self.statement(statement));
    }

    fn procedure(&mut self, procedure: &'p Procedure) {
        let outer = (self.context, self.entry);
        self.context = Context { procedure: Some(procedure.entity), ..Context::default() };
        self.entry = self.tick();
        visit::procedure(self, procedure);
        (self.context, self.entry) = outer;
    }

    fn statement(&mut self, statement: &'p Statement) {
        if !statement.labels.is_empty() {
            self.context.returns_from = Horizon::Anywhere;
        }
        match &statement.kind {
            StatementKind::Assignment(left_parts, _) => self.assignment(statement, left_parts),
            StatementKind::Conditional(condition, then, otherwise) => {
                self.expression(condition);
                for arm in otherwise.iter().chain([then]).rev() {
                    self.guarded(|walk| walk.statement(arm));
                }
            }
            StatementKind::For(repeated) => self.for_statement(repeated),
            _ => visit::statement(self, statement),
        }
    }

    fn expression(&mut self, expression: &'p Expression) {
        match &expression.kind {
            ExpressionKind::Label(_) | ExpressionKind::IntegerOrLabel(..) => {
                self.last_jump = self.tick();
            }
            ExpressionKind::Variable(variable) => {
                self.variable(variable);
                self.read(variable);
            }
            ExpressionKind::Conditional(condition, then, otherwise) => {
                self.expression(condition);
                self.guarded(|walk| [then, otherwise].iter().for_each(|arm| walk.expression(arm)));
            }
            _ => visit::expression(self, expression),
        }
    }

    fn call(&mut self, call: &'p Call) {
        for (position, actual) in call.actuals.iter().enumerate() {
            match actual {
                Actual::Name(entity, _) => self.write(*entity),
                Actual::String(..) => {}
                Actual::Expression(value) if self.subject.by_value(call, position) => {
                    self.expression(value);
                }
                Actual::Expression(Expression {
                    kind: ExpressionKind::Variable(variable), ..
                }) => {
                    self.write(variable.entity);
                    self.deferred(|walk| walk.variable(variable));
                }
                Actual::Expression(value) => self.deferred(|walk| walk.expression(value)),
            }
        }
    }
}
