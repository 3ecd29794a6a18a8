//! `--emit=header`: a C header for the procedures that a compilation exports.

use std::fmt::Write;

use super::{headings, symbols};
use crate::abi::{class, entry, flag, tag};
use crate::typing::tree::{Entity, Procedure, Program, Role, Scalar, Specifier};

/// The types and helpers, with a marked line for the constants and one for the prototypes.
const TEMPLATE: &str = include_str!("header.h");

const CONSTANTS: &[&[(&str, i64)]] = &[
    &[
        ("EXPRESSION", class::EXPRESSION),
        ("PROCEDURE", class::PROCEDURE),
        ("ARRAY", class::ARRAY),
        ("SWITCH", class::SWITCH),
        ("STRING", class::STRING),
    ],
    &[
        ("NONE", tag::NONE),
        ("INTEGER", tag::INTEGER),
        ("REAL", tag::REAL),
        ("BOOLEAN", tag::BOOLEAN),
        ("LABEL", tag::LABEL),
        ("DYNAMIC", tag::DYNAMIC),
    ],
    &[("VARIABLE", flag::VARIABLE), ("ALSO_LABEL", flag::ALSO_LABEL)],
    &[
        ("EVALUATE", entry::EVALUATE as i64),
        ("LOCATE", entry::LOCATE as i64),
        ("ASSIGN", entry::ASSIGN as i64),
        ("AS_LABEL", entry::LABEL as i64),
        ("ENTRIES", entry::COUNT as i64),
    ],
];

/// The header of a program whose exports have their symbols.
pub fn header(program: &Program) -> String {
    let enumeration = |constants: &&[(&str, i64)]| {
        let members = constants.iter().map(|(name, value)| format!("A60_{name} = {value}"));
        format!("enum {{ {} }};\n", members.collect::<Vec<_>>().join(", "))
    };
    let prototypes = program.procedures.iter().filter_map(|export| prototype(program, export));
    TEMPLATE
        .replace("/* CONSTANTS */\n", &CONSTANTS.iter().map(enumeration).collect::<String>())
        .replace("/* PROTOTYPES */\n", &prototypes.collect::<String>())
}

fn prototype(program: &Program, procedure: &Procedure) -> Option<String> {
    let symbol = procedure.export.as_ref()?;
    let entity = &program.entities[procedure.entity];
    let formals: Vec<&Entity> = procedure.formals.iter().map(|&id| &program.entities[id]).collect();
    let result = match entity.specifier {
        Specifier::Procedure(Some(scalar)) => scalar_type(scalar),
        _ => "void ",
    };
    let parameters = match formals.as_slice() {
        [] => "void".to_owned(),
        _ => formals.iter().map(|formal| parameter(formal)).collect::<Vec<_>>().join(", "),
    };
    let mut text = format!("\n/* {} */\n", headings::text(entity, &formals));
    let _ = writeln!(text, "{result}{symbol}({parameters});");
    Some(text)
}

fn parameter(formal: &Entity) -> String {
    let ty = match (formal.specifier, formal.role) {
        (Specifier::Simple(scalar), Role::ValueFormal) => scalar_type(scalar),
        (Specifier::Label, Role::ValueFormal) => "a60_label ",
        (Specifier::String, _) => "const char *",
        (Specifier::Array(_), _) => "a60_array *",
        _ => "a60_actual *",
    };
    format!("{ty}{}", symbols::symbol(&formal.name))
}

fn scalar_type(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Integer => "int64_t ",
        Scalar::Real => "double ",
        Scalar::Boolean => "bool ",
    }
}
