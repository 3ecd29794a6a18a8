//! The system's C compiler, which a60c runs to link and to compile `.c` inputs.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

use super::cli::{Cpu, Settings};
use super::failure::{Failure, Outcome, reason, say, shown};
use super::process::{self, Deferral};
use crate::options::Level;

/// The C compiler, with a folder to work in. The folder is removed even if a60c is interrupted.
pub struct Toolchain<'a> {
    settings: &'a Settings,
    // Fields are dropped in order: the folder must go before a deferred signal takes effect.
    scratch: TempDir,
    _deferral: Deferral,
}

/// How a run of the C compiler ended.
pub struct Finished {
    /// Whether it exited with 0.
    pub success: bool,
    /// What it printed.
    pub messages: String,
}

impl<'a> Toolchain<'a> {
    /// Makes the folder.
    pub fn new(settings: &'a Settings) -> Outcome<Self> {
        let deferral = Deferral::new();
        // As with `cc`, a `TMPDIR` that cannot be used is passed over.
        let scratch = TempDir::with_prefix("a60c-")
            .or_else(|_| TempDir::with_prefix_in("a60c-", "/tmp"))
            .map_err(|error| Failure::file("write in", &std::env::temp_dir(), error))?;
        Ok(Toolchain { settings, scratch, _deferral: deferral })
    }

    /// The path of a file in the folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// Writes a file in the folder.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Outcome<PathBuf> {
        let path = self.path(name);
        fs::write(&path, bytes).map_err(|error| scratch_failure(&path, &error))?;
        Ok(path)
    }

    /// Compiles a C source to the object `name` in the folder.
    pub fn compile_c(&self, source: &Path, name: &str, more: &[OsString]) -> Outcome<PathBuf> {
        let Settings { code, messages, language, .. } = self.settings;
        let object = self.path(name);
        let level = match code.level {
            Level::O0 => "-O0",
            Level::O1 => "-O1",
            Level::O2 => "-O2",
        };
        let flags = [
            ("-g", code.debug),
            ("-march=native", code.target_cpu == Cpu::Native),
            ("-w", messages.no_warnings),
            ("-Werror", messages.deny_warnings),
        ];
        let mut command = self.command();
        command.args(["-c", "-fPIE", level]).args(more);
        command.args(flags.iter().filter(|(_, wanted)| *wanted).map(|(flag, _)| flag));
        for folder in &language.folders {
            command.arg("-I").arg(operand(folder));
        }
        let finished = self.run(command.arg(operand(source)).arg("-o").arg(&object))?;
        self.relay(&finished, &format!("compiling {}", shown(source)))?;
        Ok(object)
    }

    /// The C compiler, with no arguments of a60c's yet. A name such as `ccache gcc` is split.
    pub fn command(&self) -> Command {
        let name = self.name();
        if Path::new(&name).is_file() {
            return Command::new(name);
        }
        let words = name.as_bytes().split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        let mut words = words.map(OsStr::from_bytes);
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words);
        command
    }

    fn name(&self) -> OsString {
        let chosen = self.settings.linking.linker.clone().filter(|name| !name.is_empty());
        chosen.unwrap_or_else(|| self.settings.code.target.default_linker().into())
    }

    /// Runs the C compiler to its end.
    pub fn run(&self, command: &mut Command) -> Outcome<Finished> {
        if self.settings.messages.verbose {
            let words = std::iter::once(command.get_program()).chain(command.get_args());
            say(words.map(quoted).collect::<Vec<_>>().join(" "));
        }
        // Not a pipe, which a process that outlives an interrupt could hold open.
        let log = self.path("messages");
        let failure = |error| scratch_failure(&log, &error);
        let file = File::create(&log).map_err(failure)?;
        command.stdin(Stdio::null()).stdout(file.try_clone().map_err(failure)?).stderr(file);
        let status = process::wait_for(command).map_err(|error| self.missing(&error))?;
        if process::interrupted() {
            return Err(Failure::Reported);
        }
        let messages = String::from_utf8_lossy(&fs::read(&log).map_err(failure)?).into_owned();
        Ok(Finished { success: status.success(), messages })
    }

    /// Shows what the C compiler printed while it was `doing` something, and fails if it did.
    pub fn relay(&self, finished: &Finished, doing: &str) -> Outcome {
        if !finished.messages.is_empty() {
            say(finished.messages.trim_end());
        }
        if finished.success {
            return Ok(());
        }
        let mut message = format!("{doing} with `{}` failed", self.name().display());
        if finished.messages.contains("crt1.o: No such file") {
            message += &format!("\nhelp: the C library is missing; {}", self.how_to_install());
        }
        Err(Failure::Build(message))
    }

    fn missing(&self, error: &io::Error) -> Failure {
        Failure::Call(format!(
            "cannot run the linker `{}`: {}\n\
             help: {}, or name a C compiler for {} with --linker or A60C_LINKER",
            self.name().display(),
            reason(error),
            self.how_to_install(),
            self.settings.code.target.triple(),
        ))
    }

    fn how_to_install(&self) -> String {
        format!("on Debian, run `apt-get install {}`", self.settings.code.target.linker_packages())
    }
}

/// Reads what the C compiler made.
pub fn product(path: &Path) -> Outcome<Vec<u8>> {
    fs::read(path)
        .map_err(|error| Failure::Build(format!("the linker left no output: {}", reason(error))))
}

/// A path that the C compiler cannot take for a flag, or for a file of flags.
pub fn operand(path: &Path) -> PathBuf {
    match path.as_os_str().as_bytes().first() {
        Some(b'-' | b'@' | b'=') => Path::new(".").join(path),
        _ => path.to_owned(),
    }
}

fn scratch_failure(path: &Path, error: &io::Error) -> Failure {
    Failure::Build(format!("cannot use the temporary file {}: {}", shown(path), reason(error)))
}

/// A word as it would be typed to a shell.
fn quoted(word: &OsStr) -> String {
    let word = shown(Path::new(word));
    let plain = |c: char| c.is_alphanumeric() || "-_./=,+:@".contains(c);
    if word.chars().all(plain) { word } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
