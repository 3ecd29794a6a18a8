//! What the optimiser says that it did to the programs of `tests/programs/optimiser`.
//!
//! A line `comment expect vectorise, no check;` says that the next line must get a remark tagged
//! `[vectorise]`, and none tagged `[check]`. The suite of programs checks that they still run right.

use std::path::Path;
use std::process::Command;

use libtest_mimic::{Arguments, Failed, Trial};

const MARKER: &str = "comment expect ";

fn main() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/programs/optimiser");
    let mut trials = Vec::new();
    for entry in folder.read_dir().expect("the folder of programs") {
        let path = entry.expect("a file").path();
        let text = std::fs::read_to_string(&path).unwrap_or_default();
        if path.extension().is_some_and(|extension| extension == "alg") && text.contains(MARKER) {
            let name = path.file_stem().expect("a name").to_string_lossy().into_owned();
            trials.push(Trial::test(name, move || check(&path, &text)));
        }
    }
    assert!(!trials.is_empty(), "no program has an expectation");
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn check(path: &Path, text: &str) -> Result<(), Failed> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_a60c"));
    let output =
        command.args(["--remarks", "--emit=ir"]).arg(path).env("A60C_VERIFY", "1").output()?;
    let remarks = String::from_utf8(output.stderr)?;
    if !output.status.success() {
        return Err(remarks.into());
    }
    let mut unmet = Vec::new();
    for (next, line) in (2..).zip(text.lines()) {
        let Some(expectations) = line.trim().strip_prefix(MARKER) else { continue };
        let place = format!("{}:{next}:", path.display());
        for expectation in expectations.trim_end_matches(';').split(", ") {
            let tag = format!("[{}]", expectation.trim_start_matches("no "));
            let is_there =
                remarks.lines().any(|remark| remark.starts_with(&place) && remark.ends_with(&tag));
            if is_there == expectation.starts_with("no ") {
                unmet.push(format!("line {next}: expected {expectation}\n"));
            }
        }
    }
    if unmet.is_empty() { Ok(()) } else { Err(format!("{}{remarks}", unmet.concat()).into()) }
}
