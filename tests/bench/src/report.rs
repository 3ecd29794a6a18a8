//! The report's Markdown: tables, targets and the note on the method.

use std::process::Command;
use std::{env, fmt, fs};

use crate::Result;

/// A table whose first column is text and whose others are figures.
pub struct Table {
    /// The headings, then the body.
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these headings and no body yet.
    pub fn new(headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { rows: vec![headings.into_iter().map(Into::into).collect()] }
    }

    /// Adds a row: its label, and a figure for each further heading.
    pub fn row(&mut self, label: &str, figures: impl IntoIterator<Item = String>) {
        self.rows.push([label.to_owned()].into_iter().chain(figures).collect());
    }
}

/// The columns are padded, so that the table reads as well on a terminal as rendered.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let widest = |column: usize| self.rows.iter().map(|row| row[column].len()).max();
        let widths: Vec<usize> = (0..self.rows[0].len()).filter_map(widest).collect();
        for (index, row) in self.rows.iter().enumerate() {
            write!(f, "| {:<1$} |", row[0], widths[0])?;
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                write!(f, " {cell:>width$} |")?;
            }
            if index == 0 {
                write!(f, "\n|-{}-|", "-".repeat(widths[0]))?;
                for &width in &widths[1..] {
                    write!(f, "-{}:|", "-".repeat(width))?;
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

/// A ratio that the project aims to keep below a limit.
pub struct Target {
    /// What is compared with what.
    pub what: String,
    /// The ratio as measured.
    pub ratio: f64,
    /// The greatest ratio that meets the target.
    pub limit: f64,
}

/// Sets each target beside its measurement.
pub fn targets(targets: &[Target]) -> Table {
    let mut table = Table::new(["Ratio of CPU times", "Measured", "At most", "Met"]);
    for Target { what, ratio, limit } in targets {
        let met = if ratio <= limit { "yes" } else { "no" };
        table.row(what, [format!("{ratio:.3}"), format!("{limit:.2}"), met.to_owned()]);
    }
    table
}

/// The mean that suits ratios: twice as fast and twice as slow cancel.
pub fn geometric_mean(ratios: &[(&str, f64)]) -> f64 {
    (ratios.iter().map(|(_, ratio)| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Says how, and on what, the figures were measured.
pub fn method(rounds: u32) -> Result<String> {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpuinfo.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let processor = model.map_or(env::consts::ARCH, |(_, name)| name);
    let gcc = Command::new("gcc").arg("-dumpfullversion").output();
    let version =
        String::from_utf8(gcc.map_err(|error| format!("cannot run gcc: {error}"))?.stdout)?;
    Ok(format!(
        "{processor}, gcc {}. Times are user and system CPU time, the least of {rounds} \
         (MARST runs once).",
        version.trim()
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn opposite_ratios_cancel_in_the_mean() {
        assert!((geometric_mean(&[("a", 4.0), ("b", 0.25), ("c", 8.0)]) - 2.0).abs() < 1e-12);
    }

    #[test]
    fn a_target_is_met_up_to_its_limit() {
        let target = |ratio| Target { what: "speed".into(), ratio, limit: 1.5 };
        let expected = "\
| Ratio of CPU times | Measured | At most | Met |
|--------------------|---------:|--------:|----:|
| speed              |    1.500 |    1.50 | yes |
| speed              |    1.501 |    1.50 |  no |
";
        assert_eq!(targets(&[target(1.5), target(1.501)]).to_string(), expected);
    }
}
