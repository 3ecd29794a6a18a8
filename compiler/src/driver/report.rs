//! What a compile says on standard error: diagnostics, remarks and timings.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use super::cli::{Messages, Settings};
use super::failure::{Failure, Outcome, say};
use crate::diagnostics::{self, Diagnostic, Format, Severity};
use crate::opt::Remark;
use crate::source::{Sources, Span};

/// Shows diagnostics as `-w` and `-Werror` would have them, and fails if any is an error.
pub fn conclude(mut all: Vec<Diagnostic>, sources: &Sources, messages: &Messages) -> Outcome {
    if messages.no_warnings {
        all.retain(|diagnostic| diagnostic.severity == Severity::Error);
    }
    if messages.deny_warnings {
        for warning in all.iter_mut().filter(|each| each.severity == Severity::Warning) {
            warning.severity = Severity::Error;
            warning.help.push("this warning is an error because of -Werror".to_owned());
        }
    }
    show(&all, sources, messages.error_format);
    let failed = all.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
    if failed { Err(Failure::Reported) } else { Ok(()) }
}

/// Draws diagnostics, in colour if they go to a terminal that wants it.
pub fn show(all: &[Diagnostic], sources: &Sources, format: Format) {
    if !all.is_empty() {
        let colour = io::stderr().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        say(diagnostics::render(all, sources, format, colour).trim_end());
    }
}

/// Prints the optimiser's remarks.
pub fn remarks(remarks: &[Remark], sources: &Sources) {
    for Remark { span, pass, text } in remarks {
        say(format_args!("{}: remark: {text} [{pass}]", place(*span, sources)));
    }
}

/// `FILE:LINE:COLUMN`
pub fn place(span: Span, sources: &Sources) -> String {
    let at = sources.location(span);
    format!("{}:{}:{}", sources.file(span.file).name, at.line, at.column)
}

/// Prints how long each phase takes, under `--time-passes`.
pub struct Clock {
    /// When the current phase began, if anyone asked.
    since: Option<Instant>,
}

impl Clock {
    /// Begins the first phase.
    pub fn new(settings: &Settings) -> Clock {
        Clock { since: settings.messages.time_passes.then(Instant::now) }
    }

    /// Ends a phase, and begins the next.
    pub fn lap(&mut self, phase: &str) {
        if let Some(since) = &mut self.since {
            show_time(phase, since.elapsed());
            *since = Instant::now();
        }
    }

    /// Accounts for a part of the phase that has just ended.
    pub fn part(&self, pass: &str, time: Duration) {
        if self.since.is_some() {
            show_time(&format!("  {pass}"), time);
        }
    }
}

fn show_time(name: &str, time: Duration) {
    say(format_args!("time: {:>9.3} ms  {name}", time.as_secs_f64() * 1e3));
}
