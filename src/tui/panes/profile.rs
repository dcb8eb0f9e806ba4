//! The answer to `profile`: a chart of live binders over time, and under it a table of the steps
//! and the live binders of each source line.

use std::cmp::Reverse;
use std::ops::Range;

use super::content::{Content, Row, RowTarget};
use super::cost_rows::{CostRow, cost_rows};
use super::input::PaneInput;
use super::timeline::Scale;
use crate::debugger::{LineCost, Profile};
use crate::report::{counted, thousands};
use crate::tui::config::StyleKey;
use crate::tui::text::SourceLines;

/// A cell of the chart that is filled to so many eighths of its height.
const EIGHTHS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
const NUMBER_WIDTH: usize = 11;

pub(super) fn content<'a>(input: PaneInput<'a>, profile: &'a Profile) -> Content<'a> {
    let mut costs = cost_rows(&input, profile);
    let mut header = chart(&input, profile, costs.len());
    let anchor = header.len();
    header.push(peak_row(&input, profile, &costs));
    let headings = format!(" {:>NUMBER_WIDTH$} {:>NUMBER_WIDTH$}  line", "steps", "live at ▲");
    header.push(Row::new(input.styler.span(StyleKey::Faint, headings)));

    // A line stands out by its share of the steps or of the peak, whichever is greater. The two
    // fractions are compared over a common denominator.
    let share = |cost: &LineCost| {
        let of_steps = u128::from(cost.steps) * u128::from(profile.peak.live.max(1));
        of_steps.max(u128::from(cost.live) * u128::from(profile.steps))
    };
    costs.sort_by_key(|row| Reverse(share(&row.cost)));
    let len = header.len() + costs.len();
    let rows = move |wanted: Range<usize>| {
        let row = |index: usize| match index.checked_sub(header.len()) {
            None => header[index].clone(),
            Some(index) => table_row(&input, &costs[index], profile.peak.step),
        };
        wanted.map(row).collect()
    };
    Content::lazy(len, anchor, rows)
        .subtitle(format!("live binders over {}", counted(profile.steps, "step")))
}

/// The bars and the axis of the chart. It takes the height that a table of `table_rows` leaves,
/// and at least a third of the pane.
fn chart(input: &PaneInput<'_>, profile: &Profile, table_rows: usize) -> Vec<Row> {
    const AXIS_AND_HEADINGS: usize = 3;
    let (styler, peak, size) = (input.styler, profile.peak, input.size);
    let spare = size.height.saturating_sub(table_rows + AXIS_AND_HEADINGS);
    let height = spare.max(size.height / 3).clamp(2, 12) as u64;
    let top_label = thousands(peak.live);
    let margin = top_label.len() + 1;
    let scale = Scale { last: profile.steps, width: size.width.saturating_sub(margin + 2).max(1) };

    let to_eighths = |live: u64| (live * height * 8).div_ceil(peak.live.max(1));
    let bar_heights: Vec<_> = live_by_column(profile, scale).into_iter().map(to_eighths).collect();
    let mut rows = Vec::new();
    for level in (0..height).rev() {
        let label = if level + 1 == height { top_label.as_str() } else { "" };
        let filled = bar_heights.iter().map(|eighths| eighths.saturating_sub(level * 8).min(8));
        let bars: String = filled.map(|eighths| EIGHTHS[eighths as usize]).collect();
        let label = styler.span(StyleKey::Faint, format!("{label:>margin$}│"));
        rows.push(Row::new(vec![label, styler.span(StyleKey::Chart, bars)]));
    }

    let current = input.debugger.position().step;
    let mut axis = vec![styler.span(StyleKey::Faint, format!("{:>margin$}╰", 0))];
    axis.extend((0..scale.width).map(|cell| match cell {
        _ if cell == scale.cell(peak.step) => styler.span(StyleKey::Warning, "▲"),
        _ if cell == scale.cell(current) => styler.span(StyleKey::Current, "●"),
        _ => styler.span(StyleKey::Faint, "─"),
    }));
    rows.push(Row::new(axis));
    rows
}

/// The most live binders of any sample in each column. A column with no sample repeats the one
/// before it.
fn live_by_column(profile: &Profile, scale: Scale) -> Vec<u64> {
    let mut columns = vec![None; scale.width];
    for sample in profile.samples.iter().chain([&profile.peak]) {
        let column = &mut columns[scale.cell(sample.step)];
        *column = (*column).max(Some(sample.live));
    }
    let mut latest = 0;
    let fill = |column: Option<u64>| {
        latest = column.unwrap_or(latest);
        latest
    };
    columns.into_iter().map(fill).collect()
}

/// The row that names the peak. It points to a binder made by the line with the most live binders,
/// so that `retainers` on this row explains the peak.
fn peak_row(input: &PaneInput<'_>, profile: &Profile, costs: &[CostRow]) -> Row {
    /// The user's own lines are preferred by this factor, because their names say more.
    const USER_LINE_WEIGHT: u64 = 4;
    let (styler, peak) = (input.styler, profile.peak);
    let weight =
        |row: &&CostRow| row.cost.live * if row.label.is_none() { USER_LINE_WEIGHT } else { 1 };
    let heaviest = costs.iter().rev().max_by_key(weight);
    let target = heaviest.map(|row| target(&row.cost, peak.step)).unwrap_or_default();
    let words = format!("peak: {} at step {}", counted(peak.live, "live binder"), peak.step);
    let pointer = styler.pointer(input.debugger.position().step == peak.step);
    Row::new(vec![
        pointer,
        styler.span(StyleKey::Warning, "▲ "),
        styler.span(StyleKey::Title, words),
    ])
    .target(target.step(peak.step))
}

fn table_row(input: &PaneInput<'_>, CostRow { cost, label }: &CostRow, peak_step: u64) -> Row {
    let (styler, sources) = (input.styler, &input.program.sources);
    let [steps, live] = [cost.steps, cost.live]
        .map(|count| if count == 0 { String::new() } else { thousands(count) });
    let mut spans = vec![
        styler.span(StyleKey::Number, format!(" {steps:>NUMBER_WIDTH$} {live:>NUMBER_WIDTH$}  ")),
    ];
    if let Some(label) = label {
        spans.push(styler.span(StyleKey::Library, label));
    } else {
        let (file, line) = (sources.file(cost.site.file), sources.line(cost.site));
        spans.push(styler.span(StyleKey::Faint, format!("{:>2} │ ", input.line_label(cost.site))));
        let source = SourceLines::new(styler, file, line, None).next_line(input.size.width);
        spans.extend(source.into_iter().skip_while(|span| span.content.trim().is_empty()));
    }
    Row::new(spans).target(target(cost, peak_step))
}

/// A line that holds binders at the peak leads to the peak, and to the oldest of those binders.
fn target(cost: &LineCost, peak_step: u64) -> RowTarget {
    RowTarget::at(cost.site).step(cost.example.map(|_| peak_step)).binder(cost.example)
}
