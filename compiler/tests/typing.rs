//! Holds typing to the exact messages that the programs in `tests/typing` ask for.
//!
//! A case is one file, or a folder of sources whose subfolder `library` acts as `-I`. Comments
//! say what is expected:
//!
//! | Comment | Meaning |
//! |---|---|
//! | `error: WORDS`, `warning: WORDS` | this line gets a message whose text, labels or help hold the words |
//! | `std: NAME`, `library: NAME` | the flags `--std` and `--library` |
//! | `chosen: NAMES` | the historical libraries in use; otherwise there are none |
//! | `needed: yes` | the result depends on this file of the library; otherwise it does not |
//!
//! Any other message fails the case, so each one also shows that mistakes do not cascade.

use std::fs;
use std::path::{Path, PathBuf};

use a60c::diagnostics::{Diagnostic, Severity};
use a60c::options::Standard;
use a60c::source::{FileId, Sources, Span};
use a60c::{syntax, typing};
use clap::ValueEnum;
use libtest_mimic::{Arguments, Failed, Trial};

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/typing");
    let trials = entries(&root).into_iter().map(|path| {
        let name = path.file_stem().expect("a name").to_string_lossy().into_owned();
        Trial::test(name, move || run(&path))
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("a readable folder").path()).collect();
    paths.sort();
    paths
}

fn load(paths: Vec<PathBuf>, sources: &mut Sources) -> Vec<FileId> {
    let add = |path: PathBuf| {
        let text = fs::read_to_string(&path).expect("a readable file");
        sources.add(path.file_name().expect("a name").to_string_lossy(), text)
    };
    paths.into_iter().filter(|path| path.is_file()).map(add).collect()
}

/// The comments of a file that begin with `key`, each with its line.
fn marks(sources: &Sources, file: FileId, key: &str) -> Vec<(u32, String)> {
    let (text, opening) = (&sources.file(file).text, format!("comment {key}: "));
    let mark = |(start, _): (usize, &str)| {
        let words = text[start + opening.len()..].split(';').next().unwrap_or_default();
        let span = Span { file, start: start as u32, end: start as u32 };
        (sources.location(span).line, words.to_owned())
    };
    text.match_indices(&opening).map(mark).collect()
}

fn run(case: &Path) -> Result<(), Failed> {
    let mut sources = Sources::default();
    let files = load(if case.is_dir() { entries(case) } else { vec![case.into()] }, &mut sources);
    let library = load(entries(&case.join("library")), &mut sources);
    let setting = |key| -> Vec<String> {
        files.iter().flat_map(|&file| marks(&sources, file, key)).map(|(_, words)| words).collect()
    };
    let standard = setting("std").pop().map(|name| Standard::from_str(&name, false)).transpose()?;
    let (libraries, chosen) = (setting("library"), setting("chosen").join(" "));
    let options =
        typing::Options { standard: standard.unwrap_or_default(), libraries, exports: false };

    let (trees, from_parser): (Vec<_>, Vec<_>) =
        files.iter().map(|&file| syntax::parse(&sources, file, None)).unzip();
    let checked = typing::check(&mut sources, trees, &options, &mut |_| library.clone());
    let diagnostics = [from_parser.concat(), checked.diagnostics].concat();
    let has_error = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);

    compare(&sources, &[files, library.clone()].concat(), diagnostics)?;
    assert_eq!(checked.program.is_none(), has_error);
    assert_eq!(checked.libraries.join(" "), chosen);
    let needed = library.into_iter().filter(|&file| !marks(&sources, file, "needed").is_empty());
    assert_eq!(checked.used, needed.collect::<Vec<_>>());
    Ok(())
}

fn full_text(diagnostic: &Diagnostic) -> String {
    let labels = diagnostic.labels.iter().map(|(_, words)| words);
    let parts = [&diagnostic.message].into_iter().chain(labels).chain(&diagnostic.help);
    parts.map(String::as_str).collect::<Vec<_>>().join(" | ")
}

fn compare(sources: &Sources, files: &[FileId], mut found: Vec<Diagnostic>) -> Result<(), Failed> {
    let mut complaints = Vec::new();
    for &file in files {
        for (key, severity) in [("error", Severity::Error), ("warning", Severity::Warning)] {
            for (line, words) in marks(sources, file, key) {
                let meant = |diagnostic: &Diagnostic| {
                    (diagnostic.span.file, diagnostic.severity) == (file, severity)
                        && sources.location(diagnostic.span).line == line
                        && full_text(diagnostic).contains(&words)
                };
                match found.iter().position(meant) {
                    Some(position) => drop(found.remove(position)),
                    None => {
                        let name = &sources.file(file).name;
                        complaints.push(format!("{name}:{line}: missing {key}: {words}"));
                    }
                }
            }
        }
    }
    complaints.extend(found.iter().map(|diagnostic| {
        let name = &sources.file(diagnostic.span.file).name;
        let line = sources.location(diagnostic.span).line;
        format!("{name}:{line}: unexpected {:?}: {}", diagnostic.severity, full_text(diagnostic))
    }));
    if complaints.is_empty() { Ok(()) } else { Err(complaints.join("\n").into()) }
}
