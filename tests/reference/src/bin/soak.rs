//! `make soak`: compares generated programs with the definition for as long as asked.

use std::io::{self, IsTerminal};
use std::num::NonZero;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use a60c_reference::definition::with_stack;
use a60c_reference::{Build, Soak, Workshop, generate};
use clap::Parser;

/// Compares what generated ALGOL 60 programs do when compiled with what the definition says
#[derive(Parser)]
struct Cli {
    /// The a60c to test
    compiler: PathBuf,
    /// How many programs [default: 1000, or with --minutes as many as there is time for]
    #[arg(long)]
    programs: Option<u64>,
    /// Stop after this time
    #[arg(long)]
    minutes: Option<u32>,
    /// The number of the first program
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How to compile each
    #[arg(long, value_delimiter = ',', default_value = "O0,O1,O2,foreign")]
    builds: Vec<Build>,
    /// Save time by not verifying the IR after each pass
    #[arg(long)]
    no_verify: bool,
    /// How many threads [default: one for each processor]
    #[arg(long)]
    jobs: Option<NonZero<usize>>,
    /// Stop once this many programs have disagreed
    #[arg(long, default_value = "10")]
    tolerate: NonZero<usize>,
    /// How many of those to shrink
    #[arg(long, default_value_t = 3)]
    shrink: usize,
    /// Where to keep them, as files for tests/programs
    #[arg(long, default_value = "target/soak")]
    keep: PathBuf,
    /// Only print the programs
    #[arg(long)]
    print: bool,
}

fn main() -> ExitCode {
    run(&Cli::parse()).unwrap_or_else(|error| {
        eprintln!("soak: {error}");
        ExitCode::from(2)
    })
}

fn run(cli: &Cli) -> io::Result<ExitCode> {
    let programs = cli.programs.unwrap_or(if cli.minutes.is_some() { u64::MAX } else { 1000 });
    let seeds = cli.seed..cli.seed.saturating_add(programs);
    if cli.print {
        with_stack(|| seeds.for_each(|seed| print!("{}", generate(seed).source)));
        return Ok(ExitCode::SUCCESS);
    }
    let workshop = Workshop::new(&cli.compiler, !cli.no_verify)?;
    cli.builds.iter().try_for_each(|&build| workshop.probe(build))?;
    let soak = Soak {
        compiler: cli.compiler.clone(),
        verifies: !cli.no_verify,
        builds: cli.builds.clone(),
        seeds,
        deadline: cli.minutes.map(|minutes| Instant::now() + Duration::from_mins(minutes.into())),
        tolerance: cli.tolerate.get(),
        jobs: cli.jobs.map_or_else(std::thread::available_parallelism, Ok)?.get(),
    };
    let mut summary = soak.run(|so_far| {
        if io::stderr().is_terminal() {
            eprint!("{} programs, {} disagreements\r", so_far.programs, so_far.disagreements.len());
        }
    })?;
    println!("{summary}");
    summary.disagreements.iter().for_each(|disagreement| print!("{disagreement}"));
    for (index, disagreement) in summary.disagreements.iter_mut().enumerate() {
        if index < cli.shrink {
            disagreement.shrink(&workshop);
            print!(
                "\nshrunk {disagreement}{}input: {}",
                disagreement.case.source, disagreement.case.inputs[0]
            );
        }
        std::fs::create_dir_all(&cli.keep)?;
        with_stack(|| {
            disagreement.case.save(&cli.keep.join(format!("{}.alg", disagreement.seed)))
        })?;
    }
    Ok(if summary.disagreements.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
