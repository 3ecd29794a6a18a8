//! Times each program against its twin in C.
//!
//! A round runs every build of every program once, so that a busy spell on the machine spoils one
//! measurement of many programs and not every measurement of one. Each run's output is checked.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use clap::ValueEnum;

use crate::report::{Table, Target, geometric_mean};
use crate::toolchain::{Build, Toolchain};
use crate::{Options, Result, chosen, process};

/// The ratios in the table, each as its numerator and denominator.
const COMPARISONS: [(Build, Build); 4] = [
    (Build::A60c, Build::Gcc),
    (Build::A60c, Build::Unchecked),
    (Build::Native, Build::GccNative),
    (Build::Marst, Build::Gcc),
];

struct Program {
    name: String,
    input: PathBuf,
    expected: PathBuf,
    /// The least time so far of each build.
    seconds: BTreeMap<Build, f64>,
}

impl Program {
    fn build(name: &str, builds: &[Build], tools: &Toolchain, options: &Options) -> Result<Self> {
        let file = |extension| options.folder.join(name).with_added_extension(extension);
        for &build in builds {
            tools.build(build, &file("alg"), &tools.file(name, build.name()))?;
        }
        let (input, mut expected) = (file("in"), file("out"));
        // An output too long to keep in the repository is whatever the twin prints.
        if !expected.exists() {
            expected = tools.file(name, "out");
            process::filter(&tools.file(name, Build::Gcc.name()), &input, &expected)?;
        }
        let seconds = builds.iter().map(|&build| (build, f64::INFINITY)).collect();
        Ok(Self { name: name.to_owned(), input, expected, seconds })
    }

    fn run(&mut self, round: u32, tools: &Toolchain) -> Result<()> {
        for (&build, least) in &mut self.seconds {
            // MARST's one run takes longer than all the others, and is there only for scale.
            if build != Build::Marst || round == 1 {
                let executable = tools.file(&self.name, build.name());
                let cost = process::filter_checked(&executable, &self.input, &self.expected)?;
                *least = least.min(cost.seconds);
            }
        }
        Ok(())
    }
}

/// The times of the programs that worked, and what went wrong with the others.
pub struct Times {
    builds: Vec<Build>,
    programs: Vec<Program>,
    failures: Vec<String>,
}

/// Builds and runs the chosen programs. One that fails drops out, and the others go on.
pub fn measure(tools: &Toolchain, options: &Options) -> Result<Times> {
    let mut builds = Build::value_variants().to_vec();
    builds.retain(|&build| {
        matches!(build, Build::A60c | Build::Gcc)
            || chosen(&options.builds, &build) && tools.has(build)
    });
    let (mut programs, mut failures) = (Vec::new(), Vec::new());
    eprintln!("building the programs");
    for name in names(options)? {
        match Program::build(&name, &builds, tools, options) {
            Ok(program) => programs.push(program),
            Err(error) => failures.push(format!("{name}: {error}")),
        }
    }
    for round in 1..=options.rounds {
        eprintln!("running the programs, round {round} of {}", options.rounds);
        programs.retain_mut(|program| {
            let outcome = program.run(round, tools);
            outcome.map_err(|error| failures.push(format!("{}: {error}", program.name))).is_ok()
        });
    }
    Ok(Times { builds, programs, failures })
}

fn names(options: &Options) -> Result<Vec<String>> {
    if !options.programs.is_empty() {
        return Ok(options.programs.clone());
    }
    let folder = options.folder.display();
    let mut names = Vec::new();
    for entry in fs::read_dir(&options.folder).map_err(|error| format!("{folder}: {error}"))? {
        names.extend(entry?.file_name().to_string_lossy().strip_suffix(".alg").map(String::from));
    }
    if names.is_empty() {
        return Err(format!("{folder} holds no programs").into());
    }
    names.sort();
    Ok(names)
}

impl Times {
    /// Fails if a program dropped out, since a mean over the rest would flatter.
    pub fn require_complete(&self) -> Result<()> {
        if self.failures.is_empty() {
            return Ok(());
        }
        Err(format!("some programs failed\n{}", self.failures.join("\n")).into())
    }

    /// Each program's time in `build` over its time in `base`. Both must have run.
    pub fn ratios(&self, build: Build, base: Build) -> Vec<(&str, f64)> {
        let ratio = |program: &Program| program.seconds[&build] / program.seconds[&base];
        self.programs.iter().map(|program| (program.name.as_str(), ratio(program))).collect()
    }

    fn ran(&self, build: Build, base: Build) -> bool {
        self.builds.contains(&build) && self.builds.contains(&base)
    }

    /// Milliseconds and ratios for each program, then the ratios' means.
    pub fn table(&self) -> Table {
        let mut headings = vec!["Program".to_owned()];
        headings.extend(self.builds.iter().map(|build| format!("{} ms", build.name())));
        let mut columns = Vec::new();
        for (build, base) in COMPARISONS.into_iter().filter(|&(build, base)| self.ran(build, base))
        {
            headings.push(format!("{} / {}", build.name(), base.name()));
            columns.push(self.ratios(build, base));
        }
        let mut table = Table::new(headings);
        for (row, program) in self.programs.iter().enumerate() {
            let times = program.seconds.values().map(|seconds| format!("{:.0}", seconds * 1e3));
            let ratios = columns.iter().map(|column| format!("{:.2}", column[row].1));
            table.row(&program.name, times.chain(ratios));
        }
        if self.failures.is_empty() {
            let blanks = self.builds.iter().map(|_| String::new());
            let means = columns.iter().map(|column| format!("{:.2}", geometric_mean(column)));
            table.row("**Geometric mean**", blanks.chain(means));
        }
        table
    }

    /// The run-time targets whose builds ran.
    pub fn targets(&self) -> Vec<Target> {
        let mean = |what: &str, build, base, limit| {
            let ratio = self.ran(build, base).then(|| geometric_mean(&self.ratios(build, base)))?;
            Some(Target { what: what.to_owned(), ratio, limit })
        };
        let ratios = self.ratios(Build::A60c, Build::Gcc);
        let worst = ratios.into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
        let native = "`--target-cpu=native` against `gcc -O3 -march=native`";
        let targets = [
            mean("Geometric mean against `gcc -O2`", Build::A60c, Build::Gcc, 1.0),
            worst.map(|(name, ratio)| Target {
                what: format!("Worst single program ({name})"),
                ratio,
                limit: 1.5,
            }),
            mean("Default checks against `--check=none`", Build::A60c, Build::Unchecked, 1.1),
            mean(native, Build::Native, Build::GccNative, 1.3),
        ];
        targets.into_iter().flatten().collect()
    }
}
