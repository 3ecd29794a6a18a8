//! Comparing what generated programs do when compiled with what they mean.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::io;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Instant;

use crate::case::{Behaviour, Case, End};
use crate::compiled::{Build, PACK, Workshop};
use crate::definition::{Fault, with_stack};
use crate::{generate, shrink};

/// A run of the generator against the compiler.
pub struct Soak {
    /// The `a60c` under test.
    pub compiler: PathBuf,
    /// Whether it verifies the IR after each pass.
    pub verifies: bool,
    /// How each program is compiled.
    pub builds: Vec<Build>,
    /// The numbers of the programs.
    pub seeds: Range<u64>,
    /// No pack of programs is begun after this.
    pub deadline: Option<Instant>,
    /// Nor after this many programs have disagreed.
    pub tolerance: usize,
    /// How many threads work.
    pub jobs: usize,
}

/// A run that did not show what the definition says.
pub struct Disagreement {
    /// The number of the generated program.
    pub seed: u64,
    /// The first build that went wrong.
    pub build: Build,
    /// The program, with only the input of that run.
    pub case: Case,
    expected: Behaviour,
    actual: Behaviour,
}

/// What a soak found.
#[derive(Default)]
pub struct Summary {
    /// How many programs were compared.
    pub programs: usize,
    /// How many of their runs end normally (`None`), and in each fault.
    pub endings: BTreeMap<Option<Fault>, usize>,
    /// How many programs drew a remark from each pass, at `-O2`.
    pub passes: BTreeMap<String, usize>,
    /// At most one for each program, in the order of their seeds.
    pub disagreements: Vec<Disagreement>,
}

impl Soak {
    /// Does it, and shows `progress` the figures so far after each pack.
    pub fn run(&self, progress: impl Fn(&Summary) + Sync) -> io::Result<Summary> {
        let shared = Mutex::new((self.seeds.clone(), Summary::default()));
        let lock = || shared.lock().expect("no other thread has failed");
        let share = (self.seeds.end - self.seeds.start).div_ceil(self.jobs as u64).min(PACK as u64);
        let next_pack = || {
            let (seeds, summary) = &mut *lock();
            let goes_on = summary.disagreements.len() < self.tolerance
                && self.deadline.is_none_or(|deadline| Instant::now() < deadline);
            Some(seeds.take(share as usize).collect::<Vec<_>>())
                .filter(|it| goes_on && !it.is_empty())
        };
        let work = || -> io::Result<()> {
            let workshop = Workshop::new(&self.compiler, self.verifies)?;
            while let Some(seeds) = next_pack() {
                let found = self.pack(&workshop, &seeds)?;
                let summary = &mut lock().1;
                summary.add(found);
                progress(summary);
            }
            Ok(())
        };
        std::thread::scope(|scope| {
            let threads: Vec<_> =
                (0..self.jobs).map(|_| scope.spawn(|| with_stack(work))).collect();
            threads.into_iter().try_for_each(|thread| thread.join().expect("no thread fails"))
        })?;
        Ok(std::mem::take(&mut lock().1))
    }

    fn pack(&self, workshop: &Workshop, seeds: &[u64]) -> io::Result<Summary> {
        let mut summary = Summary { programs: seeds.len(), ..Summary::default() };
        let (cases, meanings): (Vec<_>, Vec<_>) =
            seeds.iter().map(|&it| with_meanings(generate(it))).unzip();
        for meaning in meanings.iter().flatten() {
            let fault = if let End::Fault(fault, _) = meaning.end { Some(fault) } else { None };
            *summary.endings.entry(fault).or_default() += 1;
        }
        for &build in &self.builds {
            for (slot, trial) in workshop.try_out(&cases, build)?.into_iter().enumerate() {
                for pass in trial.passes.into_iter().filter(|_| build == Build::O2) {
                    *summary.passes.entry(pass).or_default() += 1;
                }
                let (seed, meanings) = (seeds[slot], &meanings[slot]);
                let wrong = (0..meanings.len()).find(|&run| trial.runs[run] != meanings[run]);
                if let Some(run) =
                    wrong.filter(|_| summary.disagreements.iter().all(|it| it.seed != seed))
                {
                    let case = Case {
                        inputs: vec![cases[slot].inputs[run].clone()],
                        ..cases[slot].clone()
                    };
                    let (expected, actual) = (meanings[run].clone(), trial.runs[run].clone());
                    summary.disagreements.push(Disagreement {
                        seed,
                        build,
                        case,
                        expected,
                        actual,
                    });
                }
            }
        }
        Ok(summary)
    }
}

/// The case with only those inputs for which the definition gives a meaning, and those meanings.
fn with_meanings(case: Case) -> (Case, Vec<Behaviour>) {
    let runs = case.inputs.iter().zip(case.meanings());
    let (inputs, meanings) =
        runs.filter_map(|(input, meaning)| Some((input.clone(), meaning?))).unzip();
    (Case { inputs, ..case }, meanings)
}

impl Summary {
    fn add(&mut self, other: Summary) {
        self.programs += other.programs;
        other
            .endings
            .into_iter()
            .for_each(|(key, count)| *self.endings.entry(key).or_default() += count);
        other
            .passes
            .into_iter()
            .for_each(|(key, count)| *self.passes.entry(key).or_default() += count);
        self.disagreements.extend(other.disagreements);
        self.disagreements.sort_by_key(|it| it.seed);
    }
}

impl Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (programs, runs) = (self.programs, self.endings.values().sum::<usize>());
        writeln!(
            f,
            "{programs} programs, {runs} runs of each build, {} disagreements",
            self.disagreements.len()
        )?;
        writeln!(f, "\n| Ending | Runs |\n|---|---:|")?;
        for (fault, count) in &self.endings {
            writeln!(
                f,
                "| {} | {count} |",
                fault.map_or("normal".to_owned(), |it| format!("{it:?}"))
            )?;
        }
        writeln!(f, "\n| Optimisation | Programs that reached it |\n|---|---:|")?;
        for (pass, count) in &self.passes {
            writeln!(f, "| {pass} | {:.1}% |", 100.0 * *count as f64 / programs as f64)?;
        }
        Ok(())
    }
}

impl Disagreement {
    /// Makes the program as small as still goes wrong, and still compiles or fails to.
    pub fn shrink(&mut self, workshop: &Workshop) {
        let compiles = |it: &Behaviour| !matches!(it.end, End::NotCompiled(_));
        with_stack(|| {
            self.case = shrink(self.case.clone(), |case| {
                let Some(expected) = case.meanings().swap_remove(0) else { return false };
                let Ok(mut trials) = workshop.try_out(std::slice::from_ref(case), self.build)
                else {
                    return false;
                };
                let actual = trials.swap_remove(0).runs.swap_remove(0);
                let fails = actual != expected && compiles(&actual) == compiles(&self.actual);
                if fails {
                    (self.expected, self.actual) = (expected, actual);
                }
                fails
            });
        });
    }
}

impl Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Disagreement { seed, build, case, expected, actual } = self;
        writeln!(
            f,
            "program {seed}, with {} {}:",
            build.flags().join(" "),
            case.flags().join(" ")
        )?;
        let same =
            expected.output.bytes().zip(actual.output.bytes()).take_while(|(a, b)| a == b).count();
        let from = expected.output.floor_char_boundary(same.saturating_sub(20));
        for (who, run) in [("definition", expected), ("compiled", actual)] {
            writeln!(
                f,
                "  {who:10}  from byte {from} {:?}, then {}",
                format!("{:.60}", &run.output[from..]),
                run.end
            )?;
        }
        Ok(())
    }
}
