//! The headings of exported and imported procedures, as each object file records them.
//!
//! The section [`SECTION`] holds lines of text. The first is `a60c-object` and the format's version.
//! Each other is one [`Heading`], its fields apart by tabs. `ld -r` may join several such texts.

use std::fmt::{self, Display, Write};

use super::{report, symbols};
use crate::source::Sources;
use crate::typing::tree::{
    Block, Body, Declaration, Entity, Procedure, Program, Role, Scalar, Specifier, Statement,
    StatementKind,
};

/// The section's name.
pub const SECTION: &str = ".a60.headings";
const MAGIC: &str = "a60c-object ";

/// The version of this text, of `abi.rs` and of the rule for symbols.
const FORMAT: &str = "1";

/// The heading of a procedure that crosses objects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heading {
    /// Whether the object defines the procedure, or only declares it with the body `code`.
    pub exported: bool,
    /// The procedure's identifier.
    pub name: String,
    /// The result, and how each formal is passed and specified. Headings agree if these are equal.
    pub signature: String,
    /// `FILE:LINE:COLUMN`
    pub place: String,
    /// The heading in the plain spelling.
    pub text: String,
}

/// Why a section cannot be read.
#[derive(Debug)]
pub enum Unreadable {
    /// It has this version, which this a60c does not know.
    Version(String),
    /// It is not as any a60c writes it.
    Damaged,
}

impl Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Unreadable::Version(version) => {
                write!(f, "it has object format {version}, and this a60c reads format {FORMAT}")
            }
            Unreadable::Damaged => write!(f, "its section {SECTION} is damaged"),
        }
    }
}

/// Gives each procedure that crosses objects its symbol, and returns the headings of them all.
pub fn assign_symbols(program: &mut Program, sources: &Sources) -> Vec<Heading> {
    let mut headings = Vec::new();
    let Program { entities, procedures, main, .. } = program;
    let mut assign = |procedure: &mut Procedure| {
        let (exported, symbol) = match (&mut procedure.body, &mut procedure.export) {
            _ if procedure.standard => return,
            (Body::Code(symbol), _) => (false, symbol),
            (_, Some(symbol)) => (true, symbol),
            _ => return,
        };
        let name = std::mem::replace(symbol, symbols::symbol(symbol));
        let entity = &entities[procedure.entity];
        let formals: Vec<&Entity> = procedure.formals.iter().map(|&id| &entities[id]).collect();
        headings.push(Heading {
            exported,
            name,
            signature: signature(entity, &formals),
            place: report::place(entity.span, sources),
            text: text(entity, &formals),
        });
    };
    for procedure in procedures {
        visit_procedure(procedure, &mut assign);
    }
    if let Some(block) = main {
        visit_block(block, &mut assign);
    }
    headings
}

fn visit_procedure(procedure: &mut Procedure, visit: &mut impl FnMut(&mut Procedure)) {
    visit(procedure);
    if let Body::Block(block) = &mut procedure.body {
        visit_block(block, visit);
    }
}

fn visit_block(block: &mut Block, visit: &mut impl FnMut(&mut Procedure)) {
    for declaration in &mut block.declarations {
        if let Declaration::Procedure(procedure) = declaration {
            visit_procedure(procedure, visit);
        }
    }
    for statement in &mut block.statements {
        visit_statement(statement, visit);
    }
}

fn visit_statement(statement: &mut Statement, visit: &mut impl FnMut(&mut Procedure)) {
    match &mut statement.kind {
        StatementKind::Block(block) => visit_block(block, visit),
        StatementKind::For(statement) => visit_block(&mut statement.body, visit),
        StatementKind::Compound(statements) => {
            statements.iter_mut().for_each(|statement| visit_statement(statement, visit));
        }
        StatementKind::Conditional(_, if_true, if_false) => {
            visit_statement(if_true, visit);
            if_false.iter_mut().for_each(|statement| visit_statement(statement, visit));
        }
        _ => {}
    }
}

fn signature(procedure: &Entity, formals: &[&Entity]) -> String {
    let describe = |formal: &&Entity| {
        let mode = if formal.role == Role::ValueFormal { "value " } else { "" };
        format!("{mode}{}", words(formal.specifier).unwrap_or("unspecified"))
    };
    let formals: Vec<String> = formals.iter().map(describe).collect();
    format!("{}({})", words(procedure.specifier).unwrap_or_default(), formals.join(","))
}

/// A heading in the plain spelling, on one line.
pub fn text(procedure: &Entity, formals: &[&Entity]) -> String {
    fn names<'a>(formals: impl IntoIterator<Item = &'a &'a Entity>) -> String {
        formals.into_iter().map(|formal| formal.name.as_str()).collect::<Vec<_>>().join(", ")
    }
    let mut text = format!("{} {}", words(procedure.specifier).unwrap_or_default(), procedure.name);
    if !formals.is_empty() {
        let _ = write!(text, "({})", names(formals));
    }
    let by_value = names(formals.iter().filter(|formal| formal.role == Role::ValueFormal));
    if !by_value.is_empty() {
        let _ = write!(text, "; value {by_value}");
    }
    for alike in formals.chunk_by(|a, b| a.specifier == b.specifier) {
        if let Some(specifier) = words(alike[0].specifier) {
            let _ = write!(text, "; {specifier} {}", names(alike));
        }
    }
    text
}

fn words(specifier: Specifier) -> Option<&'static str> {
    let by_type = |scalar, [integer, real, boolean]: [&'static str; 3]| match scalar {
        Scalar::Integer => integer,
        Scalar::Real => real,
        Scalar::Boolean => boolean,
    };
    Some(match specifier {
        Specifier::Simple(ty) => by_type(ty, ["integer", "real", "Boolean"]),
        Specifier::Array(ty) => by_type(ty, ["integer array", "real array", "Boolean array"]),
        Specifier::Procedure(Some(ty)) => {
            by_type(ty, ["integer procedure", "real procedure", "Boolean procedure"])
        }
        Specifier::Procedure(None) => "procedure",
        Specifier::Label => "label",
        Specifier::Switch => "switch",
        Specifier::String => "string",
        Specifier::Unspecified => return None,
    })
}

/// Adds the section to an object. The linker leaves it out of executables.
pub fn record(object: &mut object::write::Object, headings: &[Heading]) {
    let mut text = format!("{MAGIC}{FORMAT}\n");
    for Heading { exported, name, signature, place, text: heading } in headings {
        let direction = if *exported { "export" } else { "import" };
        let place = place.replace(['\t', '\n'], " ");
        let _ = writeln!(text, "{direction}\t{name}\t{signature}\t{place}\t{heading}");
    }
    let section = object.add_section(Vec::new(), SECTION.into(), object::SectionKind::Other);
    object.section_mut(section).flags =
        object::SectionFlags::Elf { sh_flags: object::elf::SHF_EXCLUDE.into() };
    object.set_section_data(section, text.into_bytes(), 1);
}

/// Reads the section back.
pub fn parse(section: &[u8]) -> Result<Vec<Heading>, Unreadable> {
    let text = String::from_utf8_lossy(section);
    if !text.starts_with(MAGIC) {
        return Err(Unreadable::Damaged);
    }
    let mut headings = Vec::new();
    for line in text.lines() {
        let fields: Vec<&str> = line.split('\t').collect();
        match (line.strip_prefix(MAGIC), fields.as_slice()) {
            (Some(FORMAT), _) => {}
            (Some(version), _) => return Err(Unreadable::Version(version.to_owned())),
            (None, &[direction @ ("export" | "import"), name, signature, place, text]) => {
                headings.push(Heading {
                    exported: direction == "export",
                    name: name.to_owned(),
                    signature: signature.to_owned(),
                    place: place.to_owned(),
                    text: text.to_owned(),
                });
            }
            (None, _) => return Err(Unreadable::Damaged),
        }
    }
    Ok(headings)
}
