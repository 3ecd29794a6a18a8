//! The files that a call names: what kind each is, and reading those that hold ALGOL.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::failure::{Failure, Outcome, say, shown};
use crate::source::{self, FileId, Sources};

/// What a60c does with an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Compiles it.
    Algol,
    /// Has the C compiler compile it.
    C,
    /// Links it: an object, an archive or a shared library.
    Binary,
}

impl Kind {
    /// The kind that the end of a file's name declares, if it declares one.
    pub fn by_suffix(path: &Path) -> Option<Kind> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "alg" | "a60" | "algol" | "algol60" => Some(Kind::Algol),
            "c" => Some(Kind::C),
            "o" | "a" | "so" => Some(Kind::Binary),
            _ if path.file_name()?.to_str()?.contains(".so.") => Some(Kind::Binary),
            _ => None,
        }
    }

    /// Old programs come under every name, so whatever is not known to be something else is ALGOL.
    pub fn of(path: &Path) -> Kind {
        Kind::by_suffix(path).unwrap_or(Kind::Algol)
    }
}

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Splits inputs into the ALGOL sources and the rest, once it is known that all of them exist.
pub fn partition(inputs: &[PathBuf]) -> Outcome<(Vec<&Path>, Vec<&Path>)> {
    for path in inputs.iter().filter(|path| !is_standard_stream(path)) {
        if fs::metadata(path).map_err(|error| Failure::file("read", path, error))?.is_dir() {
            return Err(Failure::file("read", path, "it is a folder"));
        }
    }
    Ok(inputs.iter().map(PathBuf::as_path).partition(|path| Kind::of(path) == Kind::Algol))
}

/// The bytes of a source, or just enough of them to show that it is too long.
pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut read_from =
        |reader: &mut dyn Read| reader.take(source::MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
    let result = if is_standard_stream(path) {
        read_from(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| read_from(&mut file))
    };
    result.map_err(|error| Failure::file("read", path, error))?;
    Ok(bytes)
}

/// The name that messages give a source.
pub fn name(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".to_owned() } else { shown(path) }
}

/// Decodes the bytes of the source `path`, and adds it to `sources`.
pub fn add(sources: &mut Sources, path: &Path, bytes: &[u8]) -> Outcome<FileId> {
    match source::decode(bytes) {
        Ok(text) => Ok(sources.add(name(path), text)),
        Err(error) => {
            say(format_args!("{}:1:1: error: {error}", name(path)));
            Err(Failure::Reported)
        }
    }
}

/// Adds every ALGOL source in the `-I` folders, in the order of search. As with `cc`, a folder that
/// does not exist is passed over; so is a file that is not text.
pub fn add_folders(sources: &mut Sources, folders: &[PathBuf]) -> Vec<(FileId, PathBuf)> {
    let mut files = Vec::new();
    for entries in folders.iter().filter_map(|folder| fs::read_dir(folder).ok()) {
        let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| Kind::by_suffix(path) == Some(Kind::Algol) && path.is_file());
        paths.sort();
        for path in paths {
            if let Some(text) = read(&path).ok().and_then(|bytes| source::decode(&bytes).ok()) {
                files.push((sources.add(name(&path), text), path));
            }
        }
    }
    files
}
