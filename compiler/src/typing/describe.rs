//! The words that messages use for kinds, types and declarations.

use super::checker::Checker;
use super::tree::{EntityId, Role, Scalar, Specifier, Type};
use crate::diagnostics::Diagnostic;

/// "an integer value", and the like.
pub(super) fn value(ty: Type) -> &'static str {
    match ty {
        Type::Integer => "an integer value",
        Type::Real => "a real value",
        Type::Boolean => "a Boolean value",
        Type::Label => "a label",
        Type::Number => "a number",
        Type::Unknown => "a value",
    }
}

/// "an integer array", and the like.
pub(super) fn kind(specifier: Specifier) -> String {
    let typed = |scalar, noun| match scalar {
        Scalar::Integer => format!("an integer {noun}"),
        Scalar::Real => format!("a real {noun}"),
        Scalar::Boolean => format!("a Boolean {noun}"),
    };
    match specifier {
        Specifier::Simple(scalar) => typed(scalar, "variable"),
        Specifier::Array(scalar) => typed(scalar, "array"),
        Specifier::Procedure(Some(scalar)) => typed(scalar, "procedure"),
        Specifier::Procedure(None) => "a procedure".to_owned(),
        Specifier::Label => "a label".to_owned(),
        Specifier::Switch => "a switch".to_owned(),
        Specifier::String => "a string".to_owned(),
        Specifier::Unspecified => "an unspecified formal".to_owned(),
    }
}

/// What a formal with this specification takes: "a real value", "a switch", and the like.
pub(super) fn actual_for(specifier: Specifier) -> String {
    match specifier {
        Specifier::Simple(scalar) => value(scalar.into()).to_owned(),
        _ => kind(specifier),
    }
}

/// "no parameters", "1 parameter", "2 parameters".
pub(super) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

impl Checker<'_, '_> {
    /// Whether an entity is declared in `stdlib/`, whose text messages never show.
    pub(super) fn is_built_in(&self, entity: EntityId) -> bool {
        self.shelf.is_built_in(self.entities[entity].span.file)
    }

    /// Adds a label at an entity's declaration, or for a built-in procedure its heading.
    pub(super) fn with_declaration(&self, error: Diagnostic, id: EntityId) -> Diagnostic {
        let entity = &self.entities[id];
        if self.is_built_in(id) {
            return match &self.facts[id].formals {
                Some(formals) if !formals.is_empty() => {
                    let names: Vec<_> = formals.iter().map(|&f| &*self.entities[f].name).collect();
                    error.help(format!("it is called as `{}({})`", entity.name, names.join(", ")))
                }
                _ => error,
            };
        }
        let words = match (entity.role, entity.specifier) {
            (Role::ValueFormal | Role::NameFormal, specifier) => {
                format!("this formal stands for {}", actual_for(specifier))
            }
            (_, specifier) => format!("declared here as {}", kind(specifier)),
        };
        error.label(entity.span, words)
    }
}
