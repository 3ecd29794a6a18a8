//! The pipeline: from source files to an object file, or to the text of a phase on the way.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::cli::{Code, Cpu, Emit, Settings};
use super::failure::{Failure, Outcome, say};
use super::report::{self, Clock};
use super::target::Target;
use super::{header, headings, inputs};
use crate::source::Sources;
use crate::typing::tree::Program;
use crate::{syntax, typing};

/// Where the pipeline stops.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// At the diagnostics.
    Check,
    /// At a text for people, or for C.
    Text(Emit),
    /// At an object file.
    Object,
}

/// What a compile gives.
pub struct Product {
    /// The contents of the output.
    pub bytes: Vec<u8>,
    /// The sources that it took from `-I` folders.
    pub found: Vec<PathBuf>,
}

/// Compiles `paths` as one program. With `exports`, other objects may call its procedures.
pub fn compile(
    paths: &[&Path],
    settings: &Settings,
    goal: Goal,
    exports: bool,
) -> Outcome<Product> {
    let Settings { code, messages, .. } = settings;
    let mut clock = Clock::new(settings);
    let mut sources = Sources::default();

    let (mut program, found) = analyse(paths, &mut sources, settings, exports, &mut clock)?;
    let headings = headings::assign_symbols(&mut program, &sources);
    let product = |bytes: Vec<u8>| Ok(Product { bytes, found });
    match goal {
        Goal::Check => return product(Vec::new()),
        Goal::Text(Emit::Header) => return product(header::header(&program).into()),
        _ => {}
    }

    Err(Failure::Build("there is no code generator".to_owned()))
}

/// The front end: reads, parses and checks the sources, and shows what is wrong with them.
fn analyse(
    paths: &[&Path],
    sources: &mut Sources,
    settings: &Settings,
    exports: bool,
    clock: &mut Clock,
) -> Outcome<(Program, Vec<PathBuf>)> {
    let Settings { language, messages, .. } = settings;
    let (mut files, mut diagnostics) = (Vec::new(), Vec::new());
    for path in paths {
        let id = inputs::add(sources, path, &inputs::read(path)?)?;
        let (file, complaints) = syntax::parse(sources, id, language.spelling);
        if messages.verbose {
            let spelling = file.notation.spelling().to_possible_value().expect("a flag's value");
            say(format_args!("{}: spelling: {}", sources.file(id).name, spelling.get_name()));
        }
        files.push(file);
        diagnostics.extend(complaints);
    }
    clock.lap("parse");

    let libraries = language.libraries.clone();
    let options = typing::Options { standard: language.standard, libraries, exports };
    let mut available = Vec::new();
    let checked = typing::check(sources, files, &options, &mut |sources| {
        available = inputs::add_folders(sources, &language.folders);
        available.iter().map(|(id, _)| *id).collect()
    });
    clock.lap("check");
    if messages.verbose {
        checked.libraries.iter().for_each(|name| say(format_args!("library: {name}")));
    }

    diagnostics.extend(checked.diagnostics);
    report::conclude(diagnostics, sources, messages)?;
    let used = available.into_iter().filter(|(id, _)| checked.used.contains(id));
    let program = checked.program.expect("a program without errors has a typed tree");
    Ok((program, used.map(|(_, path)| path).collect()))
}
