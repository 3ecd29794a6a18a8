//! Procedure statements and function designators (sections 3.2 and 4.7 of the Report).

use super::checker::Checker;
use super::describe;
use super::expression::{Typed, Want};
use super::library::{Origin, Place, Selection, Shape, telltale};
use super::names::{Meaning, Usage};
use super::tree::{
    Actual, Call, EntityId, Expression, ExpressionKind, Specifier, Statement, StatementKind, Type,
};
use crate::diagnostics::Diagnostic;
use crate::source::Span;
use crate::syntax::tree as syntax;

/// The text of a call.
#[derive(Clone, Copy)]
struct Site<'t> {
    name: &'t syntax::Name,
    actuals: &'t [syntax::Expression],
    span: Span,
    needs_value: bool,
}

impl Checker<'_, '_> {
    pub(super) fn procedure_statement(
        &mut self,
        name: &syntax::Name,
        actuals: &[syntax::Expression],
        span: Span,
    ) -> Option<StatementKind> {
        let mut calls = self.calls(Site { name, actuals, span, needs_value: false })?;
        if calls.len() == 1 {
            return calls.pop().map(StatementKind::Call);
        }
        let statement =
            |call| Statement { labels: Vec::new(), kind: StatementKind::Call(call), span };
        Some(StatementKind::Compound(calls.into_iter().map(statement).collect()))
    }

    pub(super) fn function_designator(
        &mut self,
        name: &syntax::Name,
        actuals: &[syntax::Expression],
        span: Span,
    ) -> Typed {
        let call = self.calls(Site { name, actuals, span, needs_value: true })?.pop()?;
        let ty = self.result_type(call.procedure, span)?;
        Some((ExpressionKind::Call(call), ty))
    }

    /// Checks the identifier of a procedure where it stands alone for a value.
    pub(super) fn parameterless_function(&mut self, function: EntityId, span: Span) -> Typed {
        let ty = self.result_type(function, span)?;
        let call = self.call(function, Vec::new(), span)?;
        Some((ExpressionKind::Call(call), ty))
    }

    /// The entity for an identifier that stands alone as an operand or an actual.
    pub(super) fn resolve_alone(&mut self, name: &syntax::Name, operand: bool) -> Option<EntityId> {
        match self.meaning(name, Usage::Alone) {
            Meaning::Undeclared => {
                let actuals = operand.then(Vec::new);
                self.unmet.push(Shape {
                    name: name.text.clone(),
                    actuals,
                    needs_value: operand,
                    origin: None,
                });
                self.not_declared(name, Usage::Alone)
            }
            meaning => self.entity_for(meaning),
        }
    }

    fn result_type(&mut self, id: EntityId, span: Span) -> Option<Type> {
        let procedure = &self.entities[id];
        match procedure.specifier {
            Specifier::Procedure(Some(scalar)) => Some(scalar.into()),
            Specifier::Procedure(None) => {
                let message = format!("the procedure `{}` gives no value", procedure.name);
                let error = Diagnostic::error(span, message).label(span, "a value is needed here");
                self.refuse(self.with_declaration(error, id))
            }
            _ => Some(Type::Unknown),
        }
    }

    /// The calls that some text stands for: one, unless a library procedure takes any number of
    /// actuals.
    fn calls(&mut self, site: Site) -> Option<Vec<Call>> {
        match self.meaning(site.name, Usage::Call) {
            Meaning::Entity(procedure) => self.call_entity(procedure, site).map(|call| vec![call]),
            Meaning::BuiltIn(places) => self.call_built_in(&places, site),
            Meaning::Undeclared => {
                let actuals = self.actuals(site, &[]);
                self.unmet.push(self.shape(site, &actuals));
                self.not_declared(site.name, Usage::Call)
            }
            Meaning::Faulty => {
                self.actuals(site, &[]);
                None
            }
        }
    }

    /// Checks each actual by itself, helped by the formals that are known.
    fn actuals(&mut self, site: Site, formals: &[EntityId]) -> Vec<Option<Actual>> {
        let check = |(index, text)| {
            let want = match formals.get(index).map(|&formal| self.entities[formal].specifier) {
                Some(Specifier::Label) => Want::Label,
                Some(Specifier::Procedure(_) | Specifier::Unspecified) | None => Want::Either,
                Some(_) => Want::Value,
            };
            self.actual(text, want)
        };
        site.actuals.iter().enumerate().map(check).collect()
    }

    fn shape(&self, site: Site, actuals: &[Option<Actual>]) -> Shape {
        let kind = |actual: &Option<Actual>| {
            actual.as_ref().map_or(Specifier::Unspecified, |actual| self.kind_of(actual))
        };
        let actuals = Some(actuals.iter().map(kind).collect());
        let origin = telltale(&site.name.text, site.actuals);
        Shape { name: site.name.text.clone(), actuals, needs_value: site.needs_value, origin }
    }

    fn call_entity(&mut self, procedure: EntityId, site: Site) -> Option<Call> {
        self.mention(procedure);
        let formals = self.facts[procedure].formals.clone();
        let formals = formals.filter(|formals| formals.len() == site.actuals.len());
        let actuals = self.actuals(site, formals.as_deref().unwrap_or_default());
        match self.entities[procedure].specifier {
            Specifier::Procedure(_) | Specifier::Unspecified => {
                self.call(procedure, actuals, site.span)
            }
            _ => self.refuse(self.not_a_procedure(procedure, site)),
        }
    }

    fn not_a_procedure(&self, entity: EntityId, site: Site) -> Diagnostic {
        let (name, span) = (&site.name.text, site.name.span);
        let specifier = self.entities[entity].specifier;
        let message = format!("`{name}` is {}, not a procedure", describe::kind(specifier));
        let error = Diagnostic::error(span, message).label(span, "this cannot be called");
        let error = match (specifier, site.needs_value) {
            (Specifier::Array(_) | Specifier::Switch, true) => {
                error.help(format!("subscripts go in square brackets: `{name}[…]`"))
            }
            (Specifier::Simple(_), true) => error.help("a product needs its operator"),
            (Specifier::Label, false) => {
                error.help(format!("to jump there, write `{} {name}`", self.spell("goto")))
            }
            _ => error,
        };
        self.with_declaration(error, entity)
    }

    /// Checks the actuals against the formals, if the procedure is a declared one.
    fn call(
        &mut self,
        procedure: EntityId,
        actuals: Vec<Option<Actual>>,
        span: Span,
    ) -> Option<Call> {
        let actuals = match self.facts[procedure].formals.clone() {
            None => actuals,
            Some(formals) if formals.len() == actuals.len() => std::iter::zip(actuals, &*formals)
                .map(|(actual, &formal)| self.pass(actual?, formal, procedure))
                .collect(),
            Some(formals) => {
                let name = &self.entities[procedure].name;
                let [needed, found] =
                    [formals.len(), actuals.len()].map(|n| describe::count(n, "parameter"));
                let message = format!("`{name}` takes {needed}, but this call has {found}");
                let mut error = Diagnostic::error(span, message).label(span, found);
                if actuals.is_empty() && self.facts[procedure].open {
                    error = error.help("in its own body too, a function's name is a call of it");
                }
                return self.refuse(self.with_declaration(error, procedure));
            }
        };
        Some(Call { procedure, actuals: actuals.into_iter().collect::<Option<_>>()?, span })
    }

    fn call_built_in(&mut self, places: &[Place], site: Site) -> Option<Vec<Call>> {
        // No procedure of `stdlib/` takes a label or a procedure.
        let actuals: Vec<_> =
            site.actuals.iter().map(|text| self.actual(text, Want::Value)).collect();
        let shape = self.shape(site, &actuals);
        if shape.origin.is_some() {
            self.unmet.push(shape.clone());
        }
        let place = match self.shelf.select_overload(places, &shape) {
            Some(Selection::One(place)) => place,
            Some(Selection::Each { leading, places, end }) => {
                return self.call_each(&places, end, actuals.split_at(leading), site.span);
            }
            None => {
                // A wrong call of a standard procedure is no sign of a historical library.
                if places[0].volume != self.shelf.standard() {
                    self.unmet.push(shape);
                }
                self.shelf.with_formals(places, actuals.len()).unwrap_or(places[0])
            }
        };
        if place.volume == self.shelf.standard() && self.shelf.name(place).text == "outstring" {
            actuals.iter().flatten().for_each(|actual| self.note_unescaped(actual));
        }
        self.call_place(place, actuals, site.span).map(|call| vec![call])
    }

    /// Notes a `\n` in a kind of string that has no escapes.
    fn note_unescaped(&mut self, actual: &Actual) {
        if let Actual::String(string, span) = actual
            && string.contains("\\n")
            && !self.shelf.text(*span).starts_with('"')
            && self.shelf.origin(self.volume) == Origin::Source
        {
            self.unescaped.entry(self.volume).or_insert(*span);
        }
    }

    fn call_place(
        &mut self,
        place: Place,
        actuals: Vec<Option<Actual>>,
        span: Span,
    ) -> Option<Call> {
        let procedure = self.outer_entity(place);
        self.mention(procedure);
        self.call(procedure, actuals, span)
    }

    /// Calls one of `places` for each actual after the leading ones, and then `end`.
    fn call_each(
        &mut self,
        places: &[Place],
        end: Option<Place>,
        (leading, rest): (&[Option<Actual>], &[Option<Actual>]),
        span: Span,
    ) -> Option<Vec<Call>> {
        let mut calls = Vec::new();
        for (&place, actual) in places.iter().zip(rest) {
            let mut actuals = leading.to_vec();
            if self.shelf.procedure(place).formals.len() > leading.len() + 1 {
                let entity = actual.as_ref().and_then(lone_entity);
                let name = entity.map(|entity| self.entities[entity].name.clone());
                actuals.push(Some(Actual::String(name.unwrap_or_default(), span)));
            }
            actuals.push(actual.clone());
            calls.push(self.call_place(place, actuals, span));
        }
        calls.extend(end.map(|end| self.call_place(end, Vec::new(), span)));
        calls.into_iter().collect()
    }
}

/// The entity, if an actual is an identifier alone.
fn lone_entity(actual: &Actual) -> Option<EntityId> {
    match actual {
        Actual::Name(entity, _) => Some(*entity),
        Actual::Expression(Expression { kind: ExpressionKind::Variable(variable), .. }) => {
            variable.subscripts.is_empty().then_some(variable.entity)
        }
        _ => None,
    }
}
