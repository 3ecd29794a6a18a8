//! Draws the run-time ratios as a bar chart in SVG.
//!
//! The chart has no background, and only middle tones, so that it reads on light and dark pages.

use crate::report::geometric_mean;

const WIDTH: f64 = 720.0;
/// The edges of the area that holds the bars.
const LEFT: f64 = 130.0;
const RIGHT: f64 = 670.0;
const TOP: f64 = 84.0;
/// From one bar to the next.
const PITCH: f64 = 20.0;

const INK: &str = "#747d87";
const PROGRAM: &str = "#3d8bd9";
const MEAN: &str = "#e08a2e";

/// One bar for each program's time over its twin's, fastest first, and one for their mean.
pub fn draw(ratios: &[(&str, f64)]) -> String {
    let mut sorted = ratios.to_vec();
    sorted.sort_by(|a, b| a.1.total_cmp(&b.1));
    let axis = Axis::reaching(sorted.last().map_or(1.0, |worst| worst.1));
    let mean_top = TOP + (sorted.len() as f64 + 0.5) * PITCH;
    let bottom = mean_top + PITCH;
    let height = bottom + 30.0;

    let title = "CPU time of ALGOL 60 under a60c, relative to C under gcc -O2";
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="{INK}">"#
        ),
        format!("<title>{title}</title>"),
        format!(r#"<text x="{LEFT}" y="24" font-size="16" font-weight="bold">{title}</text>"#),
        text(LEFT, 44.0, "start", "Default checks on. Shorter is faster."),
    ];
    for tick in axis.ticks() {
        parts.push(rule(axis.x(tick), bottom, 0.25));
        parts.push(text(axis.x(tick), bottom + 18.0, "middle", &tick.to_string()));
    }
    for (row, &(name, ratio)) in sorted.iter().enumerate() {
        parts.extend(bar(&axis, TOP + row as f64 * PITCH, name, ratio, PROGRAM));
    }
    parts.extend(bar(&axis, mean_top, "geometric mean", geometric_mean(ratios), MEAN));
    parts.push(rule(axis.x(1.0), bottom, 1.0));
    parts.push(text(axis.x(1.0), TOP - 12.0, "middle", "C"));
    parts.push("</svg>\n".to_owned());
    parts.join("\n")
}

/// The scale of ratios, from zero to `steps` times `step`.
struct Axis {
    step: f64,
    steps: u32,
}

impl Axis {
    /// An axis of at most eight steps that holds both `ratio` and 1.
    fn reaching(ratio: f64) -> Self {
        let end = ratio.max(1.0);
        let step = (end / 8.0).log2().ceil().exp2().max(0.25);
        Self { step, steps: (end / step).ceil() as u32 }
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        (0..=self.steps).map(|tick| f64::from(tick) * self.step)
    }

    fn x(&self, ratio: f64) -> f64 {
        LEFT + (RIGHT - LEFT) * ratio / (f64::from(self.steps) * self.step)
    }
}

/// A bar with its name. The figures stand in a column, where no rule crosses them.
fn bar(axis: &Axis, top: f64, name: &str, ratio: f64, colour: &str) -> [String; 3] {
    let (width, baseline) = (axis.x(ratio) - LEFT, top + 11.5);
    [
        text(LEFT - 8.0, baseline, "end", name),
        format!(r#"<rect x="{LEFT}" y="{top}" width="{width:.1}" height="14" fill="{colour}"/>"#),
        text(WIDTH - 8.0, baseline, "end", &format!("{ratio:.2}")),
    ]
}

fn rule(x: f64, bottom: f64, opacity: f64) -> String {
    let top = TOP - 6.0;
    format!(r#"<path d="M{x:.1} {top}V{bottom}" stroke="{INK}" stroke-opacity="{opacity}"/>"#)
}

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.1}" y="{y}" text-anchor="{anchor}">{content}</text>"#)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_are_sorted_and_to_scale() {
        let svg = draw(&[("slow", 2.0), ("fast", 0.5)]);
        let bars = svg.lines().filter(|line| line.starts_with("<rect"));
        let widths: Vec<_> = bars.filter_map(|line| line.split('"').nth(5)).collect();
        assert_eq!(widths, ["135.0", "540.0", "270.0"]);
    }

    #[test]
    fn the_axis_holds_every_bar_and_the_twin() {
        for ratio in [0.3, 1.0, 1.01, 2.0, 3.7, 40.0] {
            let axis = Axis::reaching(ratio);
            assert!(axis.x(ratio.max(1.0)) <= RIGHT && axis.steps <= 8, "{ratio}");
        }
    }
}
