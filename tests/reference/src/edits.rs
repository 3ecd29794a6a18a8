//! Ways to make a program's text smaller, found from its syntax tree.
//!
//! An edit need not leave a valid program: whoever applies one asks the definition.

use std::ops::Range;

use a60c::source::Span;
use a60c::syntax::tree::{Body, Declaration, Expression, ExpressionKind, ForElement, Name};
use a60c::syntax::tree::{Procedure, Statement, StatementKind};

use crate::definition::Program;

/// Stretches of text that do not overlap, each with what replaces it.
#[derive(Clone, Debug)]
pub struct Edit(Vec<(Range<usize>, String)>);

impl Edit {
    pub fn replace(span: Span, text: &str) -> Edit {
        Edit(vec![(range(span), text.to_owned())])
    }

    /// The edited text, without the lines that are left empty.
    pub fn apply(&self, source: &str) -> String {
        let (mut text, mut copied) = (String::new(), 0);
        let mut changes: Vec<_> = self.0.iter().collect();
        changes.sort_by_key(|(range, _)| range.start);
        for (range, replacement) in changes {
            // A change inside text that is already gone has nothing to do.
            let Some(kept) = source.get(copied..range.start) else { continue };
            text.extend([kept, replacement]);
            copied = range.end;
        }
        text.push_str(&source[copied..]);
        text.lines().filter(|line| !line.trim().is_empty()).flat_map(|line| [line, "\n"]).collect()
    }
}

fn range(span: Span) -> Range<usize> {
    span.start as usize..span.end as usize
}

/// The phrases of a program, each before those inside it.
#[derive(Default)]
pub struct Phrases<'t> {
    pub statements: Vec<&'t Statement>,
    /// Those of them that have a neighbour in a block.
    listed: Vec<Span>,
    declarations: Vec<&'t Declaration>,
    expressions: Vec<&'t Expression>,
    calls: Vec<(&'t Name, &'t [Expression])>,
}

/// The text without the innermost statement around `at`.
pub fn without_statement_at(program: &Program, source: &str, at: Span) -> Option<String> {
    let statements = Phrases::of(program).statements;
    let innermost = statements.iter().rfind(|it| range(it.span).contains(&(at.start as usize)))?;
    // The blocks that hold all the rest are no use to take out.
    (range(innermost.span).len() < source.len() / 2)
        .then(|| Edit::replace(innermost.span, "").apply(source))
}

impl<'t> Phrases<'t> {
    pub fn of(program: &'t Program) -> Phrases<'t> {
        let mut phrases = Phrases::default();
        phrases.statement(program.tree());
        phrases
    }

    fn statement(&mut self, statement: &'t Statement) {
        self.statements.push(statement);
        match &statement.kind {
            StatementKind::Block(block) => {
                block.declarations.iter().for_each(|it| self.declaration(it));
                if block.statements.len() > 1 {
                    self.listed.extend(block.statements.iter().map(|it| it.span));
                }
            }
            StatementKind::Assignment(left_parts, value) => {
                self.all(left_parts.iter().flat_map(|it| &it.subscripts).chain([value]));
            }
            StatementKind::Goto(it) | StatementKind::Conditional(it, ..) => self.all([it]),
            StatementKind::For(it) => self.all(it.elements.iter().flat_map(parts_of)),
            StatementKind::Call(name, actuals) => {
                self.calls.push((name, actuals));
                self.all(actuals);
            }
            StatementKind::Dummy | StatementKind::Error => {}
        }
        inner_statements(statement).into_iter().for_each(|it| self.statement(it));
    }

    fn declaration(&mut self, declaration: &'t Declaration) {
        self.declarations.push(declaration);
        match declaration {
            Declaration::Arrays { segments, .. } => {
                self.all(
                    segments.iter().flat_map(|it| &it.bounds).flat_map(|(low, high)| [low, high]),
                );
            }
            Declaration::Switch { elements, .. } => self.all(elements),
            Declaration::Procedure(procedure) => {
                if let Body::Statement(body) = &procedure.body {
                    self.statement(body);
                }
            }
            Declaration::Variables { .. } | Declaration::Error(_) => {}
        }
    }

    fn all(&mut self, expressions: impl IntoIterator<Item = &'t Expression>) {
        for expression in expressions {
            self.expressions.push(expression);
            if let ExpressionKind::Call(name, actuals) = &expression.kind {
                self.calls.push((name, actuals));
            }
            self.all(operands(expression));
        }
    }

    /// Edits that take out a statement, a label or a declaration.
    pub fn removals(&self, source: &str) -> Vec<Edit> {
        let removal = |statement: &&Statement| {
            let Range { start, end } = range(statement.span);
            let (before, after) = (source[..start].trim_end(), source[end..].trim_start());
            // Where it has no neighbour to take a semicolon from, a dummy statement is left.
            let with_next = after.starts_with(';').then(|| start..source.len() - after.len() + 1);
            let with_previous = before.ends_with(';').then(|| before.len() - 1..end);
            let is_listed = self.listed.contains(&statement.span) && statement.labels.is_empty();
            let extent = with_next.or(with_previous).filter(|_| is_listed);
            Edit(vec![(extent.unwrap_or(start..end), String::new())])
        };
        let statements = self.statements.iter().map(removal);
        let labels = self.statements.iter().flat_map(|it| &it.labels);
        let labels = labels.map(|it| Edit::replace(Span { end: it.span.end + 1, ..it.span }, ""));
        let declarations = self.declarations.iter().rev().filter_map(|it| extent(it, source));
        statements
            .chain(labels)
            .chain(declarations.map(|it| Edit(vec![(it, String::new())])))
            .collect()
    }

    /// Edits that put a part of a phrase, or a constant, in its place, or that drop a parameter.
    pub fn simplifications(&self, source: &str) -> Vec<Edit> {
        let mut edits = Vec::new();
        let hoist = |outer: Span, inner: Span| Edit::replace(outer, &source[range(inner)]);
        for statement in &self.statements {
            edits.extend(
                inner_statements(statement).iter().map(|it| hoist(statement.span, it.span)),
            );
            if let StatementKind::For(it) = &statement.kind {
                let spans = |element| {
                    let parts = parts_of(element);
                    [parts[0].span, parts[0].span.to(parts[parts.len() - 1].span)]
                };
                let parts: Vec<_> = it.elements.iter().flat_map(spans).collect();
                edits.extend(
                    parts.iter().map(|part| hoist(parts[0].to(parts[parts.len() - 1]), *part)),
                );
            }
        }
        for declaration in &self.declarations {
            if let Declaration::Procedure(procedure) = declaration {
                edits.extend(
                    (0..procedure.formals.len())
                        .map(|it| self.without_formal(procedure, it, source)),
                );
            }
        }
        for expression in &self.expressions {
            if !matches!(
                expression.kind,
                ExpressionKind::Integer(0..10) | ExpressionKind::Boolean(_)
            ) {
                edits.extend(
                    ["1", "0", "true", "false"].map(|it| Edit::replace(expression.span, it)),
                );
            }
            edits.extend(operands(expression).iter().map(|it| hoist(expression.span, it.span)));
        }
        edits
    }

    /// Drops a formal from a heading, and its actual from every direct call.
    fn without_formal(&self, procedure: &Procedure, position: usize, source: &str) -> Edit {
        let kept = |names: &[Name]| {
            let names = names.iter().map(|it| it.text.as_str());
            names
                .filter(|it| *it != procedure.formals[position].text)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let bracketed = |list: String| if list.is_empty() { list } else { format!("({list})") };
        let specifications =
            procedure.specifications.iter().map(|it| (&source[range(it.span)], kept(&it.names)));
        let parts = [("value", kept(&procedure.values))].into_iter().chain(specifications);
        let mut heading = bracketed(kept(&procedure.formals));
        heading.extend(
            parts
                .filter(|(_, names)| !names.is_empty())
                .map(|(word, names)| format!("; {word} {names}")),
        );
        let end = source[..procedure.heading.end as usize].trim_end_matches(';').len();
        let mut changes = vec![(procedure.name.span.end as usize..end, heading)];
        for (name, actuals) in
            self.calls.iter().filter(|(name, _)| name.text == procedure.name.text)
        {
            let Some(last) = actuals.last() else { continue };
            let others = actuals.iter().enumerate().filter(|(index, _)| *index != position);
            let others: Vec<_> = others.map(|(_, it)| &source[range(it.span)]).collect();
            changes.push((
                name.span.end as usize..last.span.end as usize + 1,
                bracketed(others.join(", ")),
            ));
        }
        Edit(changes)
    }
}

/// The text of a declaration that starts a line, with its semicolon.
fn extent(declaration: &Declaration, source: &str) -> Option<Range<usize>> {
    let (first, last) = match declaration {
        Declaration::Variables { names, .. } => (names[0].span, names[0].span),
        Declaration::Arrays { segments, .. } => {
            (segments[0].names[0].span, segments[0].names[0].span)
        }
        Declaration::Switch { name, .. } => (name.span, name.span),
        Declaration::Procedure(procedure) => match &procedure.body {
            Body::Statement(body) => (procedure.heading, body.span),
            Body::Code { span, .. } => (procedure.heading, *span),
        },
        Declaration::Error(_) => return None,
    };
    let (start, end) = (first.start as usize, last.end as usize);
    Some(source[..start].rfind('\n')? + 1..end + source[end..].find(';')? + 1)
}

fn inner_statements(statement: &Statement) -> Vec<&Statement> {
    match &statement.kind {
        StatementKind::Block(block) => block.statements.iter().collect(),
        StatementKind::Conditional(_, yes, no) => {
            [yes].into_iter().chain(no).map(|it| &**it).collect()
        }
        StatementKind::For(it) => vec![&it.body],
        _ => Vec::new(),
    }
}

fn parts_of(element: &ForElement) -> Vec<&Expression> {
    match element {
        ForElement::Single(value) => vec![value],
        ForElement::While(value, test) => vec![value, test],
        ForElement::StepUntil(start, step, limit) => vec![start, step, limit],
    }
}

fn operands(expression: &Expression) -> Vec<&Expression> {
    use ExpressionKind::*;
    match &expression.kind {
        Subscripted(_, list) | Call(_, list) => list.iter().collect(),
        Parenthesised(it) | Plus(it) | Negate(it) | Not(it) => vec![it],
        Binary(_, _, left, right) => vec![left, right],
        Conditional(test, yes, no) => vec![yes, no, test],
        _ => Vec::new(),
    }
}
