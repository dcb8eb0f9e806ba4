//! Live binders over time as a chart, and the steps and live binders of each source line.

use std::cmp::Reverse;
use std::ops::Range;

use super::library::Definitions;
use super::timeline::Scale;
use super::{Row, Scene, Sheet, Target};
use crate::debugger::{LineCost, Profile};
use crate::report::{counted, thousands};
use crate::tui::config::Role;
use crate::tui::text::SourceLines;

const EIGHTHS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
const NUMBER_WIDTH: usize = 11;

pub(super) fn sheet<'a>(scene: Scene<'a>, profile: &'a Profile) -> Sheet<'a> {
    let ink = scene.ink;
    let mut lines = folded_lines(&scene, profile);
    let mut head = chart(&scene, profile, lines.len());
    let anchor = head.len();
    head.push(peak(&scene, profile, &lines));
    let heading = format!(" {:>NUMBER_WIDTH$} {:>NUMBER_WIDTH$}  line", "steps", "live at ▲");
    head.push(Row::new(ink.span(Role::Faint, heading)));

    // A line stands out by its share of the work or of the peak, whichever is greater.
    let share = |cost: &LineCost| {
        let of_work = u128::from(cost.steps) * u128::from(profile.peak.live.max(1));
        of_work.max(u128::from(cost.live) * u128::from(profile.steps))
    };
    lines.sort_by_key(|(cost, _)| Reverse(share(cost)));
    let len = head.len() + lines.len();
    let rows = move |wanted: Range<usize>| {
        let row = |index: usize| match index.checked_sub(head.len()) {
            None => head[index].clone(),
            Some(line) => cost(&scene, &lines[line], profile.peak.step),
        };
        wanted.map(row).collect()
    };
    Sheet::lazy(len, anchor, rows)
        .subtitle(format!("live binders over {}", counted(profile.steps, "step")))
}

/// A line's cost, or with a label, that of a part of the folded library.
type Entry = (LineCost, Option<String>);

/// A function of the folded library is one entry, and so are all those that hold little.
fn folded_lines(scene: &Scene<'_>, profile: &Profile) -> Vec<Entry> {
    const SMALL_SHARE: u64 = 20;
    let mut entries: Vec<Entry> = profile.lines.iter().map(|&cost| (cost, None)).collect();
    if scene.debugger.shows_library() {
        return entries;
    }
    let functions = Definitions::of(&scene.program);
    for (cost, label) in &mut entries {
        *label = functions.around(cost.site).map(|function| format!("the library's {function}"));
    }
    sum_by_label(&mut entries);
    for (cost, label) in &mut entries {
        if label.is_some() && cost.live * SMALL_SHARE < profile.peak.live {
            *label = Some("the rest of the library".into());
        }
    }
    sum_by_label(&mut entries);
    entries
}

/// The heaviest part of a sum gives it its example.
fn sum_by_label(entries: &mut Vec<Entry>) {
    entries.sort_by(|a, b| (&a.1, b.0.live).cmp(&(&b.1, a.0.live)));
    entries.dedup_by(|(part, label), (sum, same)| {
        let is_part = label.is_some() && label == same;
        if is_part {
            (sum.steps, sum.live) = (sum.steps + part.steps, sum.live + part.live);
        }
        is_part
    });
}

/// It takes the room that the table of `lines` leaves, and a third of the pane at least.
fn chart(scene: &Scene<'_>, profile: &Profile, lines: usize) -> Vec<Row> {
    let (ink, peak) = (scene.ink, profile.peak);
    const AXIS_AND_HEADINGS: usize = 3;
    let spare = scene.height.saturating_sub(lines + AXIS_AND_HEADINGS);
    let height = spare.max(scene.height / 3).clamp(2, 12) as u64;
    let top = thousands(peak.live);
    let margin = top.len() + 1;
    let scale = Scale { last: profile.steps, width: scene.width.saturating_sub(margin + 2).max(1) };

    let mut columns = vec![None; scale.width];
    for sample in profile.samples.iter().chain([&peak]) {
        let column = &mut columns[scale.cell(sample.step)];
        *column = (*column).max(Some(sample.live));
    }
    let heights = columns.iter().scan(0, |live, column| {
        *live = column.unwrap_or(*live);
        Some((*live * height * 8).div_ceil(peak.live.max(1)))
    });
    let heights: Vec<_> = heights.collect();
    let bars = (0..height).rev().map(|level| {
        let label = if level + 1 == height { top.as_str() } else { "" };
        let eighths = heights.iter().map(|eighths| eighths.saturating_sub(level * 8).min(8));
        let bars: String = eighths.map(|eighths| EIGHTHS[eighths as usize]).collect();
        Row::new(vec![
            ink.span(Role::Faint, format!("{label:>margin$}│")),
            ink.span(Role::Chart, bars),
        ])
    });

    let now = scene.debugger.position().step;
    let tick = |cell| match cell {
        _ if cell == scale.cell(peak.step) => ink.span(Role::Warning, "▲"),
        _ if cell == scale.cell(now) => ink.span(Role::Current, "●"),
        _ => ink.span(Role::Faint, "─"),
    };
    let axis = [ink.span(Role::Faint, format!("{:>margin$}╰", 0))].into_iter();
    bars.chain([Row::new(Vec::from_iter(axis.chain((0..scale.width).map(tick))))]).collect()
}

/// It is about a binder of the line that holds the most, so `retainers` explains the peak. The
/// user's own lines count for more, as their names say more.
fn peak(scene: &Scene<'_>, profile: &Profile, lines: &[Entry]) -> Row {
    let (ink, peak) = (scene.ink, profile.peak);
    let weight = |(cost, label): &&Entry| cost.live * if label.is_none() { 4 } else { 1 };
    let heaviest = lines.iter().rev().max_by_key(weight).map(|(cost, _)| cost);
    let words = format!("peak: {} at step {}", counted(peak.live, "live binder"), peak.step);
    let is_now = scene.debugger.position().step == peak.step;
    let target = heaviest.map(|cost| target(cost, peak.step)).unwrap_or_default();
    Row::new(vec![ink.pointer(is_now), ink.span(Role::Warning, "▲ "), ink.span(Role::Title, words)])
        .leading_to(target.at_step(peak.step))
}

fn cost(scene: &Scene<'_>, (cost, label): &Entry, peak: u64) -> Row {
    let (ink, sources) = (scene.ink, &scene.program.sources);
    let [steps, live] = [cost.steps, cost.live]
        .map(|count| if count == 0 { String::new() } else { thousands(count) });
    let mut spans =
        vec![ink.span(Role::Number, format!(" {steps:>NUMBER_WIDTH$} {live:>NUMBER_WIDTH$}  "))];
    if let Some(label) = label {
        spans.push(ink.span(Role::Library, label));
    } else {
        let (file, line) = (sources.file(cost.site.file), sources.line(cost.site));
        spans.push(ink.span(Role::Faint, format!("{:>2} │ ", scene.line_label(cost.site))));
        let source = SourceLines::new(ink, file, line, None).next_line(scene.width);
        spans.extend(source.into_iter().skip_while(|span| span.content.trim().is_empty()));
    }
    Row::new(spans).leading_to(target(cost, peak))
}

fn target(cost: &LineCost, peak: u64) -> Target {
    Target::at(cost.site).at_step(cost.example.map(|_| peak)).about(cost.example)
}
