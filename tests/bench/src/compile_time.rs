//! Times a60c against `gcc -O2` as each compiles and links the same program.

use crate::Result;
use crate::generate::{self, Twins};
use crate::process::{self, Cost};
use crate::report::{Table, Target};
use crate::toolchain::{Build, Toolchain};

/// Measures a tiny program, where linking dominates, and a long one, where optimising does.
pub fn measure(tools: &Toolchain, rounds: u32) -> Result<(Table, Vec<Target>)> {
    let cases = [
        ("one-line", "a one-line program", generate::one_line(), 1.5),
        ("numerical", "2,000 lines of numerical procedures", generate::procedures(2000), 1.0),
    ];
    let mut table = Table::new(["Compiling and linking", "a60c ms", "gcc ms", "a60c / gcc"]);
    let mut targets = Vec::new();
    for (name, what, twins, limit) in cases {
        eprintln!("compiling {what}");
        let [ours, theirs] = race(name, &twins, tools, rounds)?.map(|cost| cost.seconds * 1e3);
        let ratio = ours / theirs;
        table.row(what, [format!("{ours:.1}"), format!("{theirs:.1}"), format!("{ratio:.2}")]);
        targets.push(Target { what: format!("Compiling {what}, against gcc"), ratio, limit });
    }
    Ok((table, targets))
}

/// The least cost to a60c and to gcc. The two executables must print the same.
fn race(name: &str, twins: &Twins, tools: &Toolchain, rounds: u32) -> Result<[Cost; 2]> {
    let source = tools.write(name, "alg", &twins.algol)?;
    tools.write(name, "c", &twins.c)?;
    let executable = |build: Build| tools.file(name, build.name());
    let mut costs = [Cost::UNMEASURED; 2];
    for _ in 0..rounds {
        for (cost, build) in costs.iter_mut().zip([Build::A60c, Build::Gcc]) {
            *cost = cost.least(tools.build(build, &source, &executable(build))?);
        }
    }
    let (input, expected) = (tools.write(name, "in", twins.input)?, tools.file(name, "out"));
    process::filter(&executable(Build::Gcc), &input, &expected)?;
    process::filter_checked(&executable(Build::A60c), &input, &expected)?;
    Ok(costs)
}
