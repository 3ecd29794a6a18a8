//! The benchmark harness behind `make bench`.
//!
//! It prints a report in Markdown on standard output, and its progress on standard error. A failed
//! build or a wrong output makes it exit with 1. A missed target does not: clocks are too noisy.

mod chart;
mod compile_time;
mod generate;
mod process;
mod report;
mod run_time;
mod scaling;
mod toolchain;

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};

use toolchain::{Build, Toolchain};

/// Every failure ends as a message for the person who runs the harness.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Measures a60c and the programs it makes against gcc.
#[derive(Parser)]
struct Options {
    /// The a60c command to measure
    a60c: PathBuf,
    /// What to measure [default: all]
    #[arg(short, long, value_delimiter = ',')]
    sections: Vec<Section>,
    /// The programs to run, by name [default: all]
    #[arg(short, long, value_delimiter = ',')]
    programs: Vec<String>,
    /// The builds to run beside a60c and gcc, which always run [default: all]
    #[arg(short, long, value_delimiter = ',')]
    builds: Vec<Build>,
    /// How often to repeat each measurement; the least counts
    #[arg(short, long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Where the programs are: NAME.alg, NAME.c, NAME.in and perhaps NAME.out
    #[arg(long, default_value = concat!(env!("CARGO_MANIFEST_DIR"), "/programs"))]
    folder: PathBuf,
    /// Draw the run times as a chart in this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Leave the executables and generated sources in this folder
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    /// Run time of the programs against their twins in C
    Run,
    /// Compile time against gcc
    Compile,
    /// Compile time and memory for ten times the source
    Scaling,
}

/// Whether an option that lists its choices, and means all of them when absent, includes `item`.
fn chosen<T: PartialEq>(choices: &[T], item: &T) -> bool {
    choices.is_empty() || choices.contains(item)
}

fn main() -> ExitCode {
    match measure(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn measure(options: &Options) -> Result<()> {
    let temporary = tempfile::tempdir()?;
    let scratch = options.keep.as_deref().unwrap_or(temporary.path());
    fs::create_dir_all(scratch)?;
    let tools = Toolchain::new(&options.a60c, scratch);
    let mut targets = Vec::new();

    println!("{}\n", report::method(options.rounds)?);
    if chosen(&options.sections, &Section::Run) {
        let times = run_time::measure(&tools, options)?;
        println!("### Run time\n\n{}", times.table());
        times.require_complete()?;
        targets.extend(times.targets());
        if let Some(file) = &options.chart {
            fs::write(file, chart::draw(&times.ratios(Build::A60c, Build::Gcc)))
                .map_err(|error| format!("{}: {error}", file.display()))?;
        }
    }
    if chosen(&options.sections, &Section::Compile) {
        let (table, more) = compile_time::measure(&tools, options.rounds)?;
        println!("### Compile time\n\n{table}");
        targets.extend(more);
    }
    if !targets.is_empty() {
        println!("### Targets\n\n{}", report::targets(&targets));
    }
    if chosen(&options.sections, &Section::Scaling) {
        println!("### Ten times the source\n\n{}", scaling::measure(&tools, options.rounds)?);
    }
    Ok(())
}
