//! Warns of a function with a path from its entry to its end that sets no result.
//!
//! A body becomes a graph of the points between its statements. An assignment to the result, a
//! jump out of the body and a call that never returns have no edge onwards, so the path exists
//! exactly if the end can be reached.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Subject;
use super::constant::Constant;
use super::visit::{self, Visitor};
use crate::diagnostics::Diagnostic;
use crate::typing::tree::{
    Block, Body, Declaration, EntityId, Expression, ExpressionKind, For, ForElement, Procedure,
    Specifier, Statement, StatementKind,
};

/// The primitives of `stdlib/` that end the program.
const FINAL_PRIMITIVES: [&str; 3] = ["machinefault", "machinestop", "machineexit"];

struct Walk<'s, 'p> {
    subject: &'s Subject<'p>,
    /// The procedure whose body is in hand.
    procedure: Option<EntityId>,
    /// The variables and functions that a procedure other than themselves assigns to.
    set_inside: FxHashSet<EntityId>,
    /// For the procedures looked at so far, whether a call may return.
    returns: FxHashMap<EntityId, bool>,
    warnings: Vec<Diagnostic>,
}

pub(super) fn find(subject: &Subject) -> Vec<Diagnostic> {
    let (set_inside, returns, warnings) = Default::default();
    let mut walk = Walk { subject, procedure: None, set_inside, returns, warnings };
    subject.show(&mut walk);
    walk.warnings
}

impl<'p> Visitor<'p> for Walk<'_, 'p> {
    fn procedure(&mut self, procedure: &'p Procedure) {
        let outer = self.procedure.replace(procedure.entity);
        visit::procedure(self, procedure);
        self.procedure = outer;

        let entity = &self.subject.program.entities[procedure.entity];
        if let (Specifier::Procedure(Some(_)), Body::Block(body)) =
            (entity.specifier, &procedure.body)
            && !self.set_inside.contains(&procedure.entity)
            && self.reaches_end(body, Some(procedure.entity))
        {
            let name = &entity.name;
            let message = format!("the function `{name}` can end without setting its result");
            self.warnings.push(
                Diagnostic::warning(entity.span, message)
                    .label(entity.span, format!("a path through its body has no `{name} := …`"))
                    .help("the result is then zero or false, and under `--check=all` a fault"),
            );
        }
    }

    fn statement(&mut self, statement: &'p Statement) {
        if let StatementKind::Assignment(left_parts, _) = &statement.kind {
            let assigned = left_parts.iter().map(|part| part.entity);
            self.set_inside.extend(assigned.filter(|&entity| Some(entity) != self.procedure));
        }
        visit::statement(self, statement);
    }
}

impl Walk<'_, '_> {
    /// Whether control can pass through a body without an assignment to `result`.
    fn reaches_end(&mut self, body: &Block, result: Option<EntityId>) -> bool {
        let mut graph =
            Graph { walk: self, result, edges: Vec::new(), named: FxHashMap::default() };
        let entry = graph.point();
        let end = graph.block(body, entry);
        let mut pending = vec![entry];
        while let Some(point) = pending.pop() {
            if point == end {
                return true;
            }
            pending.append(&mut graph.edges[point]);
        }
        false
    }

    fn may_return(&mut self, callee: EntityId) -> bool {
        let Some(procedure) = self.subject.procedures.get(&callee) else { return true };
        if let Some(&known) = self.returns.get(&callee) {
            return known;
        }
        // A recursive call finds this answer.
        self.returns.insert(callee, true);
        let returns = match &procedure.body {
            Body::Code(symbol) if procedure.standard => !FINAL_PRIMITIVES.contains(&&**symbol),
            Body::Code(symbol) => !["exit", "abort"].contains(&&**symbol),
            Body::Block(body) => self.reaches_end(body, None),
        };
        self.returns.insert(callee, returns);
        returns
    }
}

/// An index into [`Graph::edges`].
type Point = usize;

struct Graph<'w, 's, 'p> {
    walk: &'w mut Walk<'s, 'p>,
    result: Option<EntityId>,
    edges: Vec<Vec<Point>>,
    /// The points of labels and switches.
    named: FxHashMap<EntityId, Point>,
}

impl Graph<'_, '_, '_> {
    fn point(&mut self) -> Point {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    /// A new point that these lead to.
    fn join(&mut self, points: &[Point]) -> Point {
        let joined = self.point();
        points.iter().for_each(|&point| self.edges[point].push(joined));
        joined
    }

    fn point_of(&mut self, entity: EntityId) -> Point {
        self.named.get(&entity).copied().unwrap_or_else(|| {
            let point = self.point();
            self.named.insert(entity, point);
            point
        })
    }

    /// Adds a block that starts at `from`, and gives the point after it.
    fn block(&mut self, block: &Block, from: Point) -> Point {
        for declaration in &block.declarations {
            if let Declaration::Switch(switch) = declaration {
                let point = self.point_of(switch.entity);
                switch.elements.iter().for_each(|element| self.jump(element, point));
            }
        }
        self.sequence(&block.statements, from)
    }

    fn sequence(&mut self, statements: &[Statement], from: Point) -> Point {
        statements.iter().fold(from, |from, statement| self.statement(statement, from))
    }

    fn statement(&mut self, statement: &Statement, mut from: Point) -> Point {
        for &label in &statement.labels {
            let point = self.point_of(label);
            self.edges[from].push(point);
            from = point;
        }
        match &statement.kind {
            StatementKind::Compound(statements) => self.sequence(statements, from),
            StatementKind::Block(block) => self.block(block, from),
            StatementKind::Assignment(parts, _)
                if parts.iter().any(|part| Some(part.entity) == self.result) =>
            {
                self.point()
            }
            StatementKind::Call(call) if !self.walk.may_return(call.procedure) => self.point(),
            StatementKind::Goto(target) => {
                self.jump(target, from);
                self.point()
            }
            StatementKind::Conditional(condition, then, otherwise) => {
                let [yes, no] = self.branch(condition, from);
                let yes = self.statement(then, yes);
                let no = otherwise.as_ref().map_or(no, |otherwise| self.statement(otherwise, no));
                self.join(&[yes, no])
            }
            StatementKind::For(repeated) => self.for_statement(repeated, from),
            StatementKind::Dummy | StatementKind::Assignment(..) | StatementKind::Call(_) => from,
        }
    }

    /// The points for a condition that is true and false.
    fn branch(&mut self, condition: &Expression, from: Point) -> [Point; 2] {
        [true, false].map(|truth| match condition.kind {
            ExpressionKind::Boolean(constant) if constant != truth => self.point(),
            _ => self.join(&[from]),
        })
    }

    fn for_statement(&mut self, repeated: &For, from: Point) -> Point {
        let start = self.join(&[from]);
        let after_round = self.block(&repeated.body, start);
        if repeated.elements.iter().any(is_endless) {
            self.point()
        } else if repeated.elements.iter().any(has_a_round) {
            after_round
        } else {
            self.join(&[from, after_round])
        }
    }

    fn jump(&mut self, target: &Expression, from: Point) {
        match &target.kind {
            ExpressionKind::Label(entity) | ExpressionKind::SwitchDesignator(entity, _) => {
                let point = self.point_of(*entity);
                self.edges[from].push(point);
            }
            ExpressionKind::Group(inner) => self.jump(inner, from),
            ExpressionKind::Conditional(_, then, otherwise) => {
                self.jump(then, from);
                self.jump(otherwise, from);
            }
            _ => {}
        }
    }
}

fn is_endless(element: &ForElement) -> bool {
    match element {
        ForElement::Single(_) => false,
        ForElement::StepUntil(_, step, _) => Constant::of(step).is_some_and(|by| by.real() == 0.0),
        ForElement::While(_, condition) => matches!(condition.kind, ExpressionKind::Boolean(true)),
    }
}

fn has_a_round(element: &ForElement) -> bool {
    match element {
        ForElement::Single(_) => true,
        ForElement::StepUntil(first, step, limit) => {
            let values = [first, step, limit].map(|part| Constant::of(part).map(Constant::real));
            matches!(values, [Some(first), Some(step), Some(limit)] if (first - limit) * step <= 0.0)
        }
        ForElement::While(..) => false,
    }
}
