//! A short soak, and the properties of the generator and the shrinker that a soak relies on.

use std::ops::Range;
use std::path::{Path, PathBuf};

use a60c_reference::definition::{Fault, with_stack};
use a60c_reference::{Build, Case, End, Soak, Summary, Workshop, generate, shrink};

/// The command, which `cargo test --workspace` builds beside this crate's own.
fn a60c() -> PathBuf {
    Path::new(env!("CARGO_BIN_EXE_soak")).with_file_name("a60c")
}

fn soak(compiler: PathBuf, builds: &[Build], seeds: Range<u64>) -> Summary {
    let builds = builds.to_vec();
    let soak = Soak {
        compiler,
        verifies: true,
        builds,
        seeds,
        deadline: None,
        tolerance: usize::MAX,
        jobs: 2,
    };
    soak.run(|_| {}).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn generated_programs_do_what_the_definition_says() {
    let mut builds = vec![Build::O0, Build::O1, Build::O2];
    let in_ci = std::env::var_os("CI").is_some_and(|value| value == "true");
    match Workshop::new(&a60c(), true).and_then(|workshop| workshop.probe(Build::Foreign)) {
        Err(error) if !in_ci => eprintln!("the other target is skipped: {error}"),
        _ => builds.push(Build::Foreign),
    }
    let summary = soak(a60c(), &builds, 0..24);
    let report: String = summary.disagreements.iter().map(ToString::to_string).collect();
    assert!(report.is_empty(), "`make soak` shrinks these:\n{report}");
    assert_eq!(summary.programs, 24);
}

#[test]
fn a_compiler_that_drops_checks_is_caught() {
    let folder = tempfile::tempdir().expect("a folder");
    let careless = folder.path().join("careless");
    let script = format!("#!/bin/sh\nexec '{}' \"$@\" --check=none\n", a60c().display());
    // Were this process to write the script, a child of another test could still hold it open.
    let mut write = std::process::Command::new("sh");
    write.args(["-c", "printf %s \"$1\" > \"$0\" && chmod +x \"$0\""]).arg(&careless).arg(script);
    assert!(write.status().expect("a shell").success());
    assert!(!soak(careless, &[Build::O0], 0..4).disagreements.is_empty());
}

#[test]
fn a_seed_gives_one_program_whose_first_run_ends_normally() {
    with_stack(|| {
        for seed in 100..120 {
            let case = generate(seed);
            assert_eq!(case, generate(seed));
            assert_eq!(case.meanings()[0].as_ref().map(|run| &run.end), Some(&End::Normal));
        }
    });
}

#[test]
fn shrinking_leaves_little_but_the_fault() {
    let oversteps = |case: &Case| matches!(&case.meanings()[0], Some(run) if matches!(run.end, End::Fault(Fault::Subscript, _)));
    with_stack(|| {
        let last_run = |case: Case| Case { inputs: case.inputs[3..].to_vec(), ..case };
        let large = (0..).map(generate).map(last_run).find(oversteps).expect("seeds have no end");
        let small = shrink(large.clone(), oversteps);
        assert!(oversteps(&small));
        assert!(large.source.lines().count() > 50, "{}", large.source);
        assert!(small.source.lines().count() < 15, "{}", small.source);
    });
}
