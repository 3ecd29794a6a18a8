//! Procedure declarations (section 5.4 of the Report).

use rustc_hash::FxHashMap;

use super::block::Construct;
use super::checker::Checker;
use super::describe;
use super::tree::{Body, EntityId, Procedure, Role, Scalar, Specifier};
use crate::diagnostics::Diagnostic;
use crate::options::Standard;
use crate::source::Span;
use crate::syntax::tree as syntax;

impl From<syntax::Specifier> for Specifier {
    fn from(written: syntax::Specifier) -> Self {
        match written {
            syntax::Specifier::Simple(ty) => Specifier::Simple(ty),
            syntax::Specifier::Array(ty) => Specifier::Array(ty.unwrap_or(Scalar::Real)),
            syntax::Specifier::Procedure(ty) => Specifier::Procedure(ty),
            syntax::Specifier::Label => Specifier::Label,
            syntax::Specifier::Switch => Specifier::Switch,
            syntax::Specifier::String => Specifier::String,
        }
    }
}

impl Checker<'_, '_> {
    /// Checks a procedure heading, and makes the entities of the procedure and its formals.
    pub(super) fn heading(&mut self, text: &syntax::Procedure) -> EntityId {
        let specifier = Specifier::Procedure(self.declared_result(text));
        let procedure = self.entity(&text.name, specifier, Role::Declared);
        let formals = self.formals(text);
        for &formal in &formals {
            self.check_specified(formal);
        }
        self.facts[procedure].formals = Some(formals.into());
        self.facts[procedure].is_code = matches!(text.body, syntax::Body::Code { .. });
        procedure
    }

    /// Makes the entities of the formals, as the value and specification parts describe them.
    pub(super) fn formals(&mut self, text: &syntax::Procedure) -> Vec<EntityId> {
        self.scopes.enter();
        let formals = text.formals.iter().map(|name| self.formal(name, &text.name)).collect();
        let mut seen = FxHashMap::default();
        for name in &text.values {
            if let Some(formal) = self.described(name, text, "value part", &mut seen) {
                self.entities[formal].role = Role::ValueFormal;
            }
        }
        seen.clear();
        for specification in &text.specifications {
            for name in &specification.names {
                if let Some(formal) = self.described(name, text, "specification part", &mut seen) {
                    self.entities[formal].specifier = specification.specifier.into();
                }
            }
        }
        self.scopes.leave();
        formals
    }

    fn formal(&mut self, name: &syntax::Name, procedure: &syntax::Name) -> EntityId {
        let formal = self.entity(name, Specifier::Unspecified, Role::NameFormal);
        let error = if let Err(earlier) = self.scopes.bind(&name.text, formal) {
            self.facts[earlier].faulty = true;
            Diagnostic::error(name.span, format!("two formals are called `{}`", name.text))
                .label(name.span, "the second")
                .label(self.entities[earlier].span, "the first")
        } else if name.text == procedure.text && self.standard() != Standard::Revised {
            let message = format!("the formal `{}` has the name of its procedure", name.text);
            Diagnostic::error(name.span, message)
                .label(name.span, "this would hide the procedure from its own body")
                .help("`--std=revised` accepts this")
        } else {
            return formal;
        };
        self.facts[formal].faulty = true;
        self.report(error);
        formal
    }

    /// The formal that a name in the value or specification part stands for. `seen` holds the
    /// formals that this part has named so far.
    fn described(
        &mut self,
        name: &syntax::Name,
        text: &syntax::Procedure,
        part: &str,
        seen: &mut FxHashMap<EntityId, Span>,
    ) -> Option<EntityId> {
        let Some(formal) = self.formal_called(&name.text) else {
            let message = format!("`{}` is not a formal of `{}`", name.text, text.name.text);
            let error = Diagnostic::error(name.span, message)
                .label(name.span, format!("named in the {part}"))
                .label(text.name.span, "but not in the formal parameter list of this procedure")
                .help(format!("local variables are declared after `{}`", self.spell("begin")));
            return self.refuse(error);
        };
        let Some(earlier) = seen.insert(formal, name.span) else { return Some(formal) };
        if std::mem::replace(&mut self.facts[formal].faulty, true) {
            return None;
        }
        let error = Diagnostic::error(name.span, format!("`{}` is twice in the {part}", name.text))
            .label(name.span, "named again")
            .label(earlier, "first named here");
        self.refuse(error)
    }

    /// The formal of the heading in hand that has this name, exactly or else apart from case.
    fn formal_called(&self, identifier: &str) -> Option<EntityId> {
        let formal = |spelling: &str| {
            let binding = self.scopes.get(spelling)?;
            (binding.depth == self.scopes.depth()).then_some(binding.entity)
        };
        formal(identifier).or_else(|| {
            let mut alike = self.scopes.alike(identifier).iter().filter_map(|other| formal(other));
            alike.next().filter(|_| alike.next().is_none())
        })
    }

    fn check_specified(&mut self, formal: EntityId) {
        if self.facts[formal].faulty {
            return;
        }
        let entity = self.entities[formal].clone();
        let (name, span) = (&entity.name, entity.span);
        let error = match (entity.role, entity.specifier) {
            (Role::NameFormal, Specifier::Unspecified) => {
                return self.beyond_modified(|| {
                    Diagnostic::error(span, format!("the formal `{name}` has no specification"))
                        .label(span, "the Modified Report asks for one")
                });
            }
            (Role::NameFormal, _)
            | (_, Specifier::Simple(_) | Specifier::Array(_) | Specifier::Label) => return,
            (_, Specifier::Unspecified) => {
                let message = format!("`{name}` is called by value, so it needs a specification");
                Diagnostic::error(span, message).label(span, "its type is not given").help(format!(
                    "add one after the value part, such as `{} {name};`",
                    self.spell("real")
                ))
            }
            (_, specifier) => {
                let kind = describe::kind(specifier);
                Diagnostic::error(span, format!("`{name}` is {kind}, which has no value to pass"))
                    .label(span, "this formal is in the value part")
                    .help("only variables, arrays and labels can be called by value")
            }
        };
        self.report(error);
    }

    /// Checks the body of a procedure whose [`heading`](Self::heading) gave `entity`.
    pub(super) fn procedure(
        &mut self,
        entity: EntityId,
        text: &syntax::Procedure,
    ) -> Option<Procedure> {
        let formals = self.facts[entity].formals.as_deref().unwrap_or_default().to_vec();
        let body = match text.body {
            syntax::Body::Statement(ref statement) => {
                self.procedure_body(entity, &formals, statement)?
            }
            syntax::Body::Code { number, span } => {
                self.missing_code.extend(number.map(|number| (entity, number, span)));
                Body::Code(text.name.text.clone())
            }
        };
        Some(Procedure { entity, formals, body, standard: self.in_stdlib(), export: None })
    }

    fn procedure_body(
        &mut self,
        entity: EntityId,
        formals: &[EntityId],
        statement: &syntax::Statement,
    ) -> Option<Body> {
        self.scopes.enter();
        for &formal in formals {
            // The heading has reported any name that comes twice.
            let _ = self.scopes.bind(&self.entities[formal].name, formal);
        }
        let enclosing = self.procedure.replace(entity);
        self.facts[entity].open = true;
        let block = self.body(statement, Construct::Block);
        self.facts[entity].open = false;
        self.procedure = enclosing;
        self.scopes.leave();
        block.map(Body::Block)
    }
}
