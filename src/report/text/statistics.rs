//! The answers of `stats` and `profile`.

use crate::debugger::{LineCost, Profile, Sample, Stats};
use crate::report::{Line, Reporter, Tone, bytes, counted, thousands};
use crate::term::Span;

/// The chart of live binders has at most this many bars, of this many columns.
const CHART_ROWS: usize = 16;
const CHART_WIDTH: u64 = 40;
const COSTLIEST_LINES: usize = 15;

impl Reporter<'_> {
    /// Lists how often each rule has fired by `step`, under the totals.
    pub(in crate::report) fn stats(&self, stats: &Stats, step: u64) -> Vec<Line> {
        let (steps, made) = (counted(step, "step"), counted(stats.binders, "binder"));
        let title = format!("{steps}; {made} made, {} live", thousands(stats.live));
        let width = thousands(step).len();
        let mut lines = vec![self.line(title).tone(Tone::Heading)];
        for (rule, &count) in &stats.rules {
            lines.push(self.line(format!("  {:>width$}  {rule}", thousands(count))));
        }
        let checkpoints = counted(stats.checkpoints as u64, "checkpoint");
        let memory = format!("{} in use, with {checkpoints}", bytes(stats.memory));
        lines.push(self.line(memory).tone(Tone::Faint));
        lines
    }

    /// Draws the chart of live binders, and lists the costliest lines. The line that holds most at
    /// the peak is always among them.
    pub(in crate::report) fn profile(&self, profile: &Profile) -> Vec<Line> {
        let Sample { step, live } = profile.peak;
        let (steps, live) = (counted(profile.steps, "step"), counted(live, "live binder"));
        let title = format!("{steps}; the peak is {live}, at step {step}");
        let mut lines = vec![self.line(title).tone(Tone::Heading).step(step)];

        lines.push(self.line(format!("{:>13} {:>11}", "step", "live")).tone(Tone::Faint));
        let rows = profile.samples.chunks(profile.samples.len().div_ceil(CHART_ROWS).max(1));
        let highest = rows.filter_map(|samples| samples.iter().max_by_key(|sample| sample.live));
        lines.extend(highest.map(|&sample| self.bar(sample, profile.peak)));

        let heading = format!("{:>13} {:>11}  line", "steps", "at the peak");
        lines.push(self.line(heading).tone(Tone::Faint));
        let holds_most = profile.lines.iter().map(|cost| cost.live).max().filter(|&most| most > 0);
        let shown = profile.lines.iter().enumerate();
        let shown =
            shown.filter(|(rank, cost)| *rank < COSTLIEST_LINES || Some(cost.live) == holds_most);
        lines.extend(shown.take(COSTLIEST_LINES + 1).map(|(_, cost)| self.line_cost(cost, step)));
        lines
    }

    fn bar(&self, sample: Sample, peak: Sample) -> Line {
        let length = (sample.live * CHART_WIDTH).div_ceil(peak.live.max(sample.live).max(1));
        let (step, live) = (thousands(sample.step), thousands(sample.live));
        let text = format!("{step:>13} {live:>11}  {}", "█".repeat(length as usize));
        self.line(text.trim_end()).step(sample.step)
    }

    /// Makes the row of a source line, which leads to the step of the `peak` if the line holds
    /// binders there.
    fn line_cost(&self, cost: &LineCost, peak: u64) -> Line {
        let sources = &self.program.sources;
        let (file, number) = (sources.file(cost.site.file), sources.line(cost.site));
        let source = self.first_words(Span::new(cost.site.file, file.line_bytes(number)));
        let (steps, live) = (thousands(cost.steps), thousands(cost.live));
        let example = cost.example.map(|name| format!("  (holds {})", self.spell(name)));
        let example = example.unwrap_or_default();
        let text = format!("{steps:>13} {live:>11}  {}:{number}  {source}{example}", file.name);
        Line::verbatim(&text).span(cost.site).name(cost.example).step(cost.example.map(|_| peak))
    }
}
