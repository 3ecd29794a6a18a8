//! The ways in which the command fails, and the exit status of each.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::diagnostics::printable;

/// Why the command stops.
#[derive(Debug)]
pub enum Failure {
    /// The call is wrong, or asks for what this machine cannot do.
    Call(String),
    /// The program is wrong, or its output could not be made.
    Build(String),
    /// The same, and the user has been told why.
    Reported,
}

/// What every step of the driver returns.
pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    /// A file that the call names cannot be read or created.
    pub fn file(verb: &str, path: &Path, error: impl Display) -> Failure {
        Failure::Call(format!("cannot {verb} {}: {}", shown(path), reason(error)))
    }

    /// Tells the user, and gives the exit status.
    pub fn report(self) -> ExitCode {
        if let Failure::Call(message) | Failure::Build(message) = &self {
            say(format_args!("a60c: error: {message}"));
        }
        ExitCode::from(if matches!(self, Failure::Call(_)) { 2 } else { 1 })
    }
}

/// Writes a line on standard error. If that fails, there is nobody left to tell.
pub fn say(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// A path as messages show it.
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy()).to_string()
}

/// An error of the operating system, without its number.
pub fn reason(error: impl Display) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}

/// Does `work` for each item. Errors in one item's program do not stop the rest.
pub fn each<T>(items: &[T], mut work: impl FnMut(&T) -> Outcome) -> Outcome {
    let mut outcome = Ok(());
    for item in items {
        match work(item) {
            Err(Failure::Reported) => outcome = Err(Failure::Reported),
            result => result?,
        }
    }
    outcome
}
