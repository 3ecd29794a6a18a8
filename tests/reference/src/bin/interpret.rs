//! Runs one program on the definition, to settle what it means.

use std::error::Error;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use a60c::options::{Checks, Standard};
use a60c_reference::definition::{Channels, Ending, Program, Rules, with_stack};
use clap::Parser;

/// Runs an ALGOL 60 program on the formal definition. Its input is read whole before it starts
#[derive(Parser)]
struct Cli {
    /// The program
    file: PathBuf,
    /// The definition that the program is held to
    #[arg(long = "std", default_value = "common")]
    standard: Standard,
    /// Which errors of the running program are faults
    #[arg(long = "check", default_value = "default")]
    checks: Checks,
    /// Give up after evaluating this many phrases
    #[arg(long, default_value_t = 100_000_000)]
    steps: u64,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let Err(problem) = with_stack(|| run(&cli).map_err(|error| error.to_string())) else {
        return ExitCode::SUCCESS;
    };
    eprintln!("{}: {problem}", cli.file.display());
    ExitCode::FAILURE
}

fn run(cli: &Cli) -> Result<(), Box<dyn Error>> {
    let text = a60c::source::decode(&std::fs::read(&cli.file)?).map_err(|it| it.to_string())?;
    let rules = Rules { standard: cli.standard, checks: cli.checks };
    let program = Program::translate(&text, rules).map_err(|refusal| refusal.explain(&text))?;
    let outcome = program.run(Channels::new(&io::read_to_string(io::stdin())?), cli.steps);
    print!("{}", outcome.output);
    match outcome.ending {
        Ending::Normal => Ok(()),
        Ending::Fault(fault, at) => {
            Err(format!("line {}: fault: {fault:?}", program.line(at)).into())
        }
        Ending::Unfinished => Err("the run is too long or too deep for the interpreter".into()),
    }
}
