//! A program with its inputs, and what can be seen of a run.

use std::fmt::{self, Display};
use std::path::Path;
use std::{fs, io};

use a60c::options::Checks;
use clap::ValueEnum;

use crate::definition::{Channels, Ending, Fault, Outcome, Program, Rules};

/// A run of a case that evaluates more phrases than this is not compared.
const STEPS: u64 = 150_000;

/// A program to run several times.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// Its text.
    pub source: String,
    /// How it is compiled.
    pub rules: Rules,
    /// The standard input of each run.
    pub inputs: Vec<String>,
}

/// What a run shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Behaviour {
    /// Its standard output.
    pub output: String,
    /// How it ended.
    pub end: End,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    /// With exit status 0.
    Normal,
    /// With a fault, on this line if that is settled.
    Fault(Fault, Option<u32>),
    /// It never began, for the compiler failed with this message.
    NotCompiled(String),
    /// In a way that no program should, such as by a signal.
    Broken(String),
}

impl End {
    /// A jump into a `for` statement may be reported at its `goto` or at its label.
    pub(crate) fn fault(fault: Fault, line: u32) -> End {
        End::Fault(fault, (fault != Fault::IntoLoop).then_some(line))
    }
}

impl Case {
    pub(crate) fn interpret(program: &Program, input: &str) -> Outcome {
        program.run(Channels::new(input), STEPS)
    }

    /// What each run must show, where the definition tells. It does not for a text that is no
    /// program, for a run that is too long, or for a fault under `--check=none`.
    pub fn meanings(&self) -> Vec<Option<Behaviour>> {
        let program = Program::translate(&self.source, self.rules).ok();
        let meaning = |input: &String| {
            let program = program.as_ref()?;
            let Outcome { output, ending, .. } = Case::interpret(program, input);
            let end = match ending {
                Ending::Normal => End::Normal,
                Ending::Fault(fault, at) if self.rules.checks != Checks::None => {
                    End::fault(fault, program.line(at))
                }
                Ending::Fault(..) | Ending::Unfinished => return None,
            };
            Some(Behaviour { output, end })
        };
        self.inputs.iter().map(meaning).collect()
    }

    /// The flags that give a60c the same rules.
    pub fn flags(&self) -> [String; 2] {
        [
            format!("--std={}", word(&self.rules.standard)),
            format!("--check={}", word(&self.rules.checks)),
        ]
    }

    /// Writes the first run as a test for `tests/programs`: `source`, and the files beside it.
    pub fn save(&self, source: &Path) -> io::Result<()> {
        fs::write(source, &self.source)?;
        fs::write(source.with_extension("in"), &self.inputs[0])?;
        fs::write(source.with_extension("flags"), self.flags().join(" ") + "\n")?;
        let Some(meaning) = self.meanings().swap_remove(0) else { return Ok(()) };
        if let End::Fault(_, line) = meaning.end {
            fs::write(
                source.with_extension("fault"),
                line.map_or(String::new(), |line| format!("{line}\n")),
            )?;
        }
        fs::write(source.with_extension("out"), meaning.output)
    }
}

/// How the command line spells a choice.
pub(crate) fn word(choice: &impl ValueEnum) -> String {
    choice.to_possible_value().expect("no choice is hidden").get_name().to_owned()
}

impl Display for End {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            End::Normal => write!(f, "a normal end"),
            End::Fault(fault, Some(line)) => write!(f, "the fault {fault:?} on line {line}"),
            End::Fault(fault, None) => write!(f, "the fault {fault:?}"),
            End::NotCompiled(message) => write!(f, "a failed compile: {message}"),
            End::Broken(message) => write!(f, "a broken run: {message}"),
        }
    }
}
