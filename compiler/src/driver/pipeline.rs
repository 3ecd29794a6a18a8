//! The pipeline: from source files to an object file, or to the text of a phase on the way.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::cli::{Code, Cpu, Emit, Settings};
use super::failure::{Failure, Outcome, say};
use super::report::{self, Clock};
use super::target::Target;
use super::{header, headings, inputs};
use crate::source::Sources;
use crate::syntax::tree::Unit;
use crate::typing::tree::Program;
use crate::{codegen, lower, opt, syntax, typing};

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

/// Compiles `paths` as one program. With `exports`, or with no program among them, other objects
/// may call their procedures.
pub fn compile(
    paths: &[&Path],
    settings: &Settings,
    goal: Goal,
    exports: bool,
) -> Outcome<Product> {
    let code = &settings.code;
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

    let mut module = lower::lower(&program, code.checks);
    clock.lap("lower");

    let optimised = opt::optimise(&mut module, &optimiser_options(settings));
    clock.lap("optimise");
    optimised.timings.iter().for_each(|(pass, time)| clock.part(pass, *time));
    report::remarks(&optimised.remarks, &sources);
    if goal == Goal::Text(Emit::Ir) {
        return product(module.to_string().into());
    }

    let mut output = codegen::emit(&module, &sources, &codegen_options(code, goal)?)
        .map_err(|error| Failure::Build(error.to_string()))?;
    clock.lap("generate code");
    if goal != Goal::Object {
        return product(output.listing.into());
    }

    headings::record(&mut output.object, &headings);
    product(output.object.write().map_err(|error| Failure::Build(error.to_string()))?)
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
    let mut folders = language.folders.clone();
    for path in paths {
        let id = inputs::add(sources, path, &inputs::read(path)?)?;
        let (file, complaints) = syntax::parse(sources, id, language.spelling);
        if messages.verbose {
            let spelling = file.notation.spelling().to_possible_value().expect("a flag's value");
            say(format_args!("{}: spelling: {}", sources.file(id).name, spelling.get_name()));
        }
        // A numbered procedure is part of a library, and calls its neighbours without a heading.
        if matches!(&file.unit, Unit::Procedures(all) if all.iter().any(|p| p.number.is_some())) {
            folders.extend(Path::new(".").join(path).parent().map(Path::to_owned));
        }
        files.push(file);
        diagnostics.extend(complaints);
    }
    clock.lap("parse");

    let exports = exports || !files.iter().any(|file| matches!(file.unit, Unit::Program(_)));
    let libraries = language.libraries.clone();
    let options = typing::Options { standard: language.standard, libraries, exports };
    let mut available = Vec::new();
    let checked = typing::check(sources, files, &options, &mut |sources| {
        available = inputs::add_folders(sources, &folders);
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

fn optimiser_options(settings: &Settings) -> opt::Options {
    let Settings { code, messages, .. } = settings;
    opt::Options { level: code.level, verify: code.verify, remarks: messages.remarks }
}

fn codegen_options(code: &Code, goal: Goal) -> Outcome<codegen::Options> {
    let native_cpu = code.target_cpu == Cpu::Native;
    if native_cpu && code.target != Target::HOST {
        let message = "--target-cpu=native means this machine, which --target is not";
        return Err(Failure::Call(message.to_owned()));
    }
    Ok(codegen::Options {
        triple: code.target.triple().parse().expect("a known triple"),
        native_cpu,
        level: code.level,
        debug: code.debug.then(|| debug_folder(code)),
        verify: code.verify,
        listing: match goal {
            Goal::Text(Emit::Clif) => Some(codegen::Listing::Clif),
            Goal::Text(Emit::Asm) => Some(codegen::Listing::Assembly),
            _ => None,
        },
    })
}

fn debug_folder(code: &Code) -> String {
    let folder = code.debug_folder.clone().or_else(|| std::env::current_dir().ok());
    folder.map_or_else(|| ".".to_owned(), |folder| folder.to_string_lossy().into_owned())
}
