//! Tests of the front end: decoding, spellings, syntax errors, limits and the formatter.

mod decoding;
mod drawing;
mod formatter;
mod hostile;
mod mistakes;
mod properties;
mod spellings;

use std::path::Path;

use a60c::{diagnostics, source, syntax};
use diagnostics::{Format, render};
use source::{FileId, Sources};
use syntax::Target;

fn file(text: &str) -> (Sources, FileId) {
    let mut sources = Sources::default();
    let file = sources.add("t.alg", text.to_owned());
    (sources, file)
}

fn drawn(text: &str, format: Format) -> String {
    let (sources, file) = file(text);
    render(&syntax::parse(&sources, file, None).1, &sources, format, false)
}

/// The diagnostics of `text`, each as `LINE:COLUMN: KIND: MESSAGE`.
fn messages(text: &str) -> Vec<String> {
    drawn(text, Format::Short).lines().map(|line| line.replace("t.alg:", "")).collect()
}

#[track_caller]
fn formatted(text: &str, to: Target) -> String {
    let (sources, file) = file(text);
    match syntax::format(&sources, file, None, Some(to)) {
        Ok(formatted) => formatted,
        Err(errors) => panic!("{text}\n{}", render(&errors, &sources, Format::Human, false)),
    }
}

/// The name and bytes of each file in a folder under `tests/` whose name ends in `suffix`.
fn files_in(folder: &str, suffix: &str) -> Vec<(String, Vec<u8>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests").join(folder);
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = paths
        .map(|path| path.display().to_string())
        .filter(|name| name.ends_with(suffix))
        .map(|name| (name.clone(), std::fs::read(name).unwrap()))
        .collect();
    assert!(!files.is_empty());
    files
}
