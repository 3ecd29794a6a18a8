//! Compiles and runs every `tests/programs/GROUP/NAME.alg` and `examples/NAME.alg`, at `-O0` and
//! `-O2`, on this machine and under emulation. `README.md` in this folder lists the side files.

#[path = "../support/mod.rs"]
mod support;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Output};

use libtest_mimic::{Arguments, Failed, Trial};
use support::{A60C, FOREIGN, Need};

fn main() -> ExitCode {
    let mut groups = entries(&support::root().join("tests/programs"));
    groups.push(support::root().join("examples"));
    let files = groups.iter().filter(|group| group.is_dir()).flat_map(|group| entries(group));
    let programs = files.filter(|file| file.extension().is_some_and(|suffix| suffix == "alg"));
    libtest_mimic::run(&Arguments::from_args(), programs.flat_map(trials).collect()).exit_code()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing = fs::read_dir(folder).expect("a readable folder");
    let mut paths: Vec<PathBuf> = listing.map(|entry| entry.expect("an entry").path()).collect();
    paths.sort();
    paths
}

fn trials(source: PathBuf) -> Vec<Trial> {
    let mut trials = Vec::new();
    for (level, foreign) in [("O0", false), ("O2", false), ("O0", true), ("O2", true)] {
        let case = Case { source: source.clone(), level, foreign };
        if !foreign {
            trials.push(Trial::test(case.name(), move || case.check()));
        } else if case.side("error").is_none() {
            trials.push(Need::Foreign.gate(Trial::test(case.name(), move || case.check())));
        }
    }
    trials
}

/// One program, built in one way.
struct Case {
    source: PathBuf,
    level: &'static str,
    foreign: bool,
}

impl Case {
    fn name(&self) -> String {
        let stem = |path: &Path| path.file_stem().unwrap_or_default().display().to_string();
        let machine = if self.foreign { FOREIGN } else { "host" };
        format!("{}/{}::{machine}-{}", stem(self.folder()), stem(&self.source), self.level)
    }

    fn folder(&self) -> &Path {
        self.source.parent().expect("a program is in a group")
    }

    /// The text of a side file.
    fn side(&self, suffix: &str) -> Option<String> {
        fs::read(self.source.with_extension(suffix)).ok().map(|bytes| text(&bytes))
    }

    fn check(&self) -> Result<(), Failed> {
        if ["out", "fault", "error", "status"].iter().all(|suffix| self.side(suffix).is_none()) {
            return Err("no side file says what this program should do".into());
        }
        let scratch = tempfile::tempdir()?;
        let executable = scratch.path().join("program");
        let compiled = self.compiler(&executable).output()?;
        if let Some(lines) = self.side("error") {
            expect_status("the compiler", &compiled, 1)?;
            if executable.exists() {
                return Err("a failed compile left an output file".into());
            }
            let brief = self.compiler(&executable).arg("--error-format=short").output()?;
            for line in lines.split_whitespace() {
                self.expect_message(&brief, "error", Some(line))?;
            }
            return self.compare("stderr", &compiled.stderr);
        }
        expect_status("the compiler", &compiled, 0)?;

        let ran = self.program(&executable)?.current_dir(&scratch).output()?;
        if let Some(line) = self.side("fault") {
            expect_status("the program", &ran, 1)?;
            self.expect_message(&ran, "fault", line.split_whitespace().next())?;
        } else {
            let status = self.side("status").map_or(Ok(0), |status| status.trim().parse())?;
            expect_status("the program", &ran, status)?;
        }
        expect_same("standard output", &self.side("out").unwrap_or_default(), &text(&ran.stdout))?;
        self.compare("stderr", &[compiled.stderr, ran.stderr].concat())
    }

    /// Runs in the program's folder, so that messages hold no path and flags may name neighbours.
    fn compiler(&self, executable: &Path) -> Command {
        let mut command = support::command(A60C);
        command.current_dir(self.folder()).args(self.source.file_name());
        command.arg(format!("-{}", self.level)).arg("-o").arg(executable);
        if self.foreign {
            // `-g` changes frames and adds a writer, so half of the builds have it.
            command.args(["--target", FOREIGN, "-g"]);
        }
        command.args(self.side("flags").unwrap_or_default().split_whitespace());
        command
    }

    fn program(&self, executable: &Path) -> Result<Command, Failed> {
        let mut command = support::command("env");
        if self.foreign {
            // The emulator is slow to set up as much memory as the runtime would otherwise reserve.
            command.env("A60_MEMORY", "2G");
        }
        command.args(self.side("env").unwrap_or_default().lines());
        if self.foreign {
            command.args(support::emulator());
        }
        command.arg(executable).args(self.side("args").unwrap_or_default().lines());
        if self.side("in").is_some() {
            command.stdin(File::open(self.source.with_extension("in"))?);
        }
        Ok(command)
    }

    /// Looks for `FILE:LINE:COLUMN: kind:` at the start of a line of standard error.
    fn expect_message(&self, of: &Output, kind: &str, line: Option<&str>) -> Result<(), Failed> {
        let file = self.source.file_name().unwrap_or_default();
        let matches = |message: &str| {
            let fields: Vec<&str> = message.splitn(5, ':').collect();
            matches!(fields[..], [name, at, _, said, _]
                if file == name && line.is_none_or(|line| line == at) && said.trim() == kind)
        };
        let messages = text(&of.stderr);
        if messages.lines().any(matches) {
            return Ok(());
        }
        Err(format!("no {kind} at line {} in:\n{messages}", line.unwrap_or("any")).into())
    }

    /// Compares with a side file, if there is one. `BLESS=1` rewrites it instead.
    fn compare(&self, suffix: &str, actual: &[u8]) -> Result<(), Failed> {
        let Some(expected) = self.side(suffix) else { return Ok(()) };
        if std::env::var_os("BLESS").is_none() {
            return expect_same(suffix, &expected, &text(actual));
        }
        if self.level == "O0" && !self.foreign {
            fs::write(self.source.with_extension(suffix), actual)?;
        }
        Ok(())
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn expect_status(who: &str, output: &Output, expected: i32) -> Result<(), Failed> {
    if output.status.code() == Some(expected) {
        return Ok(());
    }
    let Output { status, stderr, .. } = output;
    Err(format!("{who} should exit with {expected}, but ended with {status}:\n{}", text(stderr))
        .into())
}

fn expect_same(what: &str, expected: &str, actual: &str) -> Result<(), Failed> {
    if expected == actual {
        return Ok(());
    }
    Err(format!("{what} differs\n--- expected\n{expected}\n--- actual\n{actual}").into())
}
