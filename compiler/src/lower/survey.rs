//! What lowering needs to know about the whole program before it starts, so that the rarer parts
//! of the language cost nothing in programs that do not use them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::literal;
use crate::graph::reachable;
use crate::typing::tree::{
    Actual, Block, Body, Call, Declaration, EntityId, Expression, ExpressionKind, ForElement,
    Procedure, Program, Role, Scalar, Specifier, Statement, StatementKind, Variable,
};

pub(super) struct Survey {
    /// Whether any `goto` may leave a function.
    pub unwinds: bool,
    assigned: FxHashSet<Node>,
    gets_integer_array: FxHashSet<Node>,
    gets_real_array: FxHashSet<Node>,
    gets_movable_array: FxHashSet<Node>,
}

/// Something that actuals flow through.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Entity(EntityId),
    /// One position in all calls through formals with so many actuals.
    Position {
        of: usize,
        position: usize,
    },
    /// Code that is not in the sources.
    Outside,
}

impl Survey {
    pub fn new(program: &Program) -> Self {
        let mut walk = Walk::new(program);
        program.procedures.iter().for_each(|procedure| walk.procedure(procedure));
        if let Some(main) = &program.main {
            walk.block(main);
        }
        walk.finish()
    }

    /// Whether this formal, or if it is called by name its actual, may be assigned to.
    pub fn is_assigned(&self, formal: EntityId) -> bool {
        self.assigned.contains(&Node::Entity(formal))
    }

    /// Whether this is, or may stand for, an `own` array whose bounds can change while it is in use.
    pub fn is_movable(&self, array: EntityId) -> bool {
        self.gets_movable_array.contains(&Node::Entity(array))
    }

    /// Whether this name formal, an array of `declared`, may stand for one of the other
    /// arithmetic type.
    pub fn is_mixed(&self, formal: EntityId, declared: Scalar) -> bool {
        match declared {
            Scalar::Integer => self.gets_real_array.contains(&Node::Entity(formal)),
            Scalar::Real => self.gets_integer_array.contains(&Node::Entity(formal)),
            Scalar::Boolean => false,
        }
    }
}

struct Walk<'a> {
    program: &'a Program,
    procedures: FxHashMap<EntityId, &'a Procedure>,
    current: Option<EntityId>,
    /// The procedure whose body holds each label.
    homes: FxHashMap<EntityId, Option<EntityId>>,
    calls: Vec<&'a Call>,
    assigned: Vec<Node>,
    movable: Vec<Node>,
    unwinds: bool,
}

impl<'a> Walk<'a> {
    fn new(program: &'a Program) -> Self {
        let (procedures, homes, calls, movable) = Default::default();
        let assigned = vec![Node::Outside];
        Walk { program, procedures, current: None, homes, calls, assigned, movable, unwinds: false }
    }

    fn procedure(&mut self, procedure: &'a Procedure) {
        self.procedures.insert(procedure.entity, procedure);
        if let Body::Block(body) = &procedure.body {
            let outer = self.current.replace(procedure.entity);
            self.block(body);
            self.current = outer;
        }
    }

    fn block(&mut self, block: &'a Block) {
        let labels = block.labels.iter().chain(&block.loop_labels);
        self.homes.extend(labels.map(|&label| (label, self.current)));
        for declaration in &block.declarations {
            match declaration {
                Declaration::Variable(_) => {}
                Declaration::Arrays(segment) => {
                    let is_constant =
                        |(lower, upper): &_| literal(lower).and(literal(upper)).is_some();
                    if self.program.entities[segment.arrays[0]].role == Role::Own
                        && !segment.bounds.iter().all(is_constant)
                    {
                        self.movable
                            .extend(segment.arrays.iter().map(|&array| Node::Entity(array)));
                    }
                    self.expressions(
                        segment.bounds.iter().flat_map(|(lower, upper)| [lower, upper]),
                    );
                }
                Declaration::Switch(switch) => {
                    self.unwinds = true;
                    self.expressions(&switch.elements);
                }
                Declaration::Procedure(procedure) => self.procedure(procedure),
            }
        }
        block.statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &'a Statement) {
        match &statement.kind {
            StatementKind::Dummy => {}
            StatementKind::Compound(inner) => inner.iter().for_each(|each| self.statement(each)),
            StatementKind::Block(block) => self.block(block),
            StatementKind::Assignment(left_parts, value) => {
                left_parts.iter().for_each(|left_part| self.left_part(left_part));
                self.expression(value);
            }
            StatementKind::Goto(target) => match target.kind {
                ExpressionKind::Label(label) if self.homes.get(&label) == Some(&self.current) => {}
                _ => self.expression(target),
            },
            StatementKind::Conditional(condition, then, otherwise) => {
                self.expression(condition);
                std::iter::once(then).chain(otherwise).for_each(|arm| self.statement(arm));
            }
            StatementKind::For(statement) => {
                self.left_part(&statement.variable);
                for element in &statement.elements {
                    match element {
                        ForElement::Single(a) => self.expression(a),
                        ForElement::StepUntil(a, b, c) => self.expressions([a, b, c]),
                        ForElement::While(a, b) => self.expressions([a, b]),
                    }
                }
                self.block(&statement.body);
            }
            StatementKind::Call(call) => self.call(call),
        }
    }

    fn left_part(&mut self, variable: &'a Variable) {
        self.assigned.push(Node::Entity(variable.entity));
        self.expressions(&variable.subscripts);
    }

    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    fn expression(&mut self, expression: &'a Expression) {
        use ExpressionKind::*;
        match &expression.kind {
            Integer(_) | Real(_) | Boolean(_) => {}
            IntegerOrLabel(..) | Label(_) => self.unwinds = true,
            Variable(variable) => self.expressions(&variable.subscripts),
            Call(call) => self.call(call),
            SwitchDesignator(_, a) | Group(a) | Negate(a) | Not(a) => self.expression(a),
            Binary(_, _, a, b) => self.expressions([&**a, b]),
            Conditional(a, b, c) => self.expressions([&**a, b, c]),
        }
    }

    fn call(&mut self, call: &'a Call) {
        self.calls.push(call);
        for actual in &call.actuals {
            if let Actual::Expression(expression) = actual {
                self.expression(expression);
            }
        }
    }

    /// Each pair is an actual and a name formal that it may stand for.
    fn flows(&self, open: bool) -> Vec<(Node, Node)> {
        let by_name = |formal: &EntityId| self.program.entities[*formal].role == Role::NameFormal;
        let mut flows = Vec::new();
        let mut passed = FxHashSet::default();
        for call in &self.calls {
            for (position, actual) in call.actuals.iter().enumerate() {
                let entity = match actual {
                    Actual::Name(entity, _) => *entity,
                    Actual::Expression(Expression {
                        kind: ExpressionKind::Variable(v), ..
                    }) => v.entity,
                    _ => continue,
                };
                passed.insert(entity);
                let target = match self.procedures.get(&call.procedure) {
                    Some(callee) if !by_name(&callee.formals[position]) => continue,
                    Some(callee) => Node::Entity(callee.formals[position]),
                    None => Node::Position { of: call.actuals.len(), position },
                };
                flows.push((Node::Entity(entity), target));
            }
        }
        for procedure in self.procedures.values() {
            let (of, is_passed) = (procedure.formals.len(), passed.contains(&procedure.entity));
            for (position, &formal) in
                procedure.formals.iter().enumerate().filter(|(_, f)| by_name(f))
            {
                if is_passed {
                    flows.push((Node::Position { of, position }, Node::Entity(formal)));
                }
                if procedure.export.is_some() || (is_passed && open) {
                    flows.push((Node::Outside, Node::Entity(formal)));
                }
            }
        }
        flows
    }

    fn finish(mut self) -> Survey {
        let imports =
            self.procedures.values().filter(|p| matches!(p.body, Body::Code(_)) && !p.standard);
        let imported: Vec<_> = imports.flat_map(|procedure| &procedure.formals).collect();
        let open = !imported.is_empty() || self.procedures.values().any(|p| p.export.is_some());
        let flows = self.flows(open);

        self.assigned.extend(imported.into_iter().map(|&formal| Node::Entity(formal)));
        let positions = flows.iter().map(|&(_, to)| to);
        self.assigned.extend(positions.filter(|to| matches!(to, Node::Position { .. })));
        let arrays_of = |element| {
            let sources = self.program.entities.iter().filter(move |(_, entity)| {
                entity.specifier == Specifier::Array(element) && entity.role != Role::NameFormal
            });
            let sources = sources.map(|(id, _)| Node::Entity(id)).chain([Node::Outside]);
            reachable(sources.collect(), flows.iter().copied())
        };
        Survey {
            unwinds: self.unwinds || open,
            gets_integer_array: arrays_of(Scalar::Integer),
            gets_real_array: arrays_of(Scalar::Real),
            gets_movable_array: reachable(self.movable, flows.iter().copied()),
            assigned: reachable(self.assigned, flows.iter().map(|&(from, to)| (to, from))),
        }
    }
}
