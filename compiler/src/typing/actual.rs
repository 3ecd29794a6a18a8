//! Actual parameters, and whether they suit their formals (section 4.7.5 of the Report).

use super::checker::Checker;
use super::describe;
use super::expression::Want;
use super::tree::{Actual, EntityId, Expression, Role, Scalar, Specifier, Type};
use crate::diagnostics::Diagnostic;
use crate::options::Standard;
use crate::syntax::tree as syntax;

/// How well an actual suits a formal, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Exact,
    /// By a conversion between integer and real.
    Converted,
    /// Only the running program can tell, or a result is discarded.
    Loose,
}

/// Compares what an actual is with what its formal asks for: the definition's `is-parmmatch`.
pub(super) fn fit(formal: Specifier, actual: Specifier) -> Option<Fit> {
    use Specifier::{Array, Procedure, Simple, Unspecified};
    match (formal, actual) {
        (Unspecified, _) | (_, Unspecified) | (Procedure(None), Procedure(Some(_))) => {
            Some(Fit::Loose)
        }
        (Simple(wanted), Simple(given) | Procedure(Some(given)))
        | (Array(wanted), Array(given))
        | (Procedure(Some(wanted)), Procedure(Some(given))) => match (wanted, given) {
            _ if wanted == given => Some(Fit::Exact),
            (Scalar::Boolean, _) | (_, Scalar::Boolean) => None,
            _ => Some(Fit::Converted),
        },
        _ => (formal == actual).then_some(Fit::Exact),
    }
}

impl Checker<'_, '_> {
    /// Checks an actual by itself.
    pub(super) fn actual(&mut self, text: &syntax::Expression, want: Want) -> Option<Actual> {
        let span = text.span;
        match &text.kind {
            syntax::ExpressionKind::String(string) => Some(Actual::String(string.clone(), span)),
            syntax::ExpressionKind::Name(name) => {
                let entity = self.resolve_alone(name, want == Want::Value)?;
                if let Specifier::Simple(_) | Specifier::Label = self.entities[entity].specifier {
                    let (kind, ty) = self.value_of(entity, name)?;
                    return Some(Actual::Expression(Expression { kind, ty, span }));
                }
                Some(Actual::Name(entity, span))
            }
            _ => self.expression(text, want).map(Actual::Expression),
        }
    }

    /// The specification that an actual suits best.
    pub(super) fn kind_of(&self, actual: &Actual) -> Specifier {
        match actual {
            Actual::Name(entity, _) => self.entities[*entity].specifier,
            Actual::String(..) => Specifier::String,
            Actual::Expression(expression) => match expression.ty {
                Type::Integer => Specifier::Simple(Scalar::Integer),
                Type::Real | Type::Number => Specifier::Simple(Scalar::Real),
                Type::Boolean => Specifier::Simple(Scalar::Boolean),
                Type::Label => Specifier::Label,
                Type::Unknown => Specifier::Unspecified,
            },
        }
    }

    /// Checks an actual against a formal of a declared procedure, and gives it the form that this
    /// formal calls for.
    pub(super) fn pass(
        &mut self,
        mut actual: Actual,
        formal: EntityId,
        procedure: EntityId,
    ) -> Option<Actual> {
        let wanted = self.entities[formal].specifier;
        if self.facts[formal].faulty || wanted == Specifier::Unspecified {
            return Some(actual);
        }
        let takes_expression = matches!(wanted, Specifier::Simple(_) | Specifier::Label);
        if let Actual::Expression(expression) = &mut actual {
            expression.settle(wanted == Specifier::Label && expression.may_be_label());
        }
        let given = self.kind_of(&actual);
        let fit = fit(wanted, given)
            .filter(|_| takes_expression || !matches!(actual, Actual::Expression(_)));
        match (fit, wanted, given, &actual) {
            (None, ..) => self.refuse(self.unsuitable(&actual, formal, procedure)),
            (Some(Fit::Converted), ..) if self.forbids_conversion(formal) => {
                let error = self
                    .unsuitable(&actual, formal, procedure)
                    .help("in the Modified Report a parameter called by name has one type")
                    .help("`--std=common` and `--std=revised` convert at each use");
                self.refuse(error)
            }
            (_, Specifier::Simple(_), Specifier::Procedure(_), &Actual::Name(function, span)) => {
                let (kind, ty) = self.parameterless_function(function, span)?;
                Some(Actual::Expression(Expression { kind, ty, span }))
            }
            _ => Some(actual),
        }
    }

    fn forbids_conversion(&self, formal: EntityId) -> bool {
        let formal = &self.entities[formal];
        self.standard() == Standard::Modified
            && formal.role == Role::NameFormal
            && !matches!(formal.specifier, Specifier::Procedure(_))
    }

    fn unsuitable(&self, actual: &Actual, formal: EntityId, procedure: EntityId) -> Diagnostic {
        let found = match actual {
            Actual::Expression(expression) => describe::value(expression.ty).to_owned(),
            _ => describe::kind(self.kind_of(actual)),
        };
        let message = format!(
            "parameter `{}` of `{}` must be {}, not {found}",
            self.entities[formal].name,
            self.entities[procedure].name,
            describe::actual_for(self.entities[formal].specifier),
        );
        let span = actual.span();
        let error = Diagnostic::error(span, message).label(span, format!("this is {found}"));
        self.with_declaration(error, if self.is_built_in(formal) { procedure } else { formal })
    }
}
