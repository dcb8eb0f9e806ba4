//! Live binders over time as a chart, and the steps and live binders of each source line.

use std::cmp::Reverse;
use std::ops::Range;

use super::library::definition_around;
use super::timeline::Scale;
use super::{Row, Scene, Sheet, Target};
use crate::debugger::{LineCost, Profile};
use crate::report::{counted, thousands};
use crate::term::Sources;
use crate::tui::config::Role;
use crate::tui::text::SourceLines;

const EIGHTHS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
const NUMBER_WIDTH: usize = 11;

pub(super) fn sheet<'a>(scene: Scene<'a>, profile: &'a Profile) -> Sheet<'a> {
    let ink = scene.ink;
    let mut lines = folded_lines(&scene, profile);
    let mut head = chart(&scene, profile);
    let anchor = head.len();
    head.push(peak(&scene, profile, &lines));
    let heading = format!(" {:>NUMBER_WIDTH$} {:>NUMBER_WIDTH$}  line", "steps", "at the peak");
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

/// A line's cost, or with its name, that of a whole function of the folded library.
type Entry = (LineCost, Option<String>);

fn folded_lines(scene: &Scene<'_>, profile: &Profile) -> Vec<Entry> {
    let mut lines = profile.lines.clone();
    // The heaviest line of a function comes first, and so gives it its example.
    lines.sort_by_key(|cost| Reverse(cost.live));
    let mut entries: Vec<Entry> = Vec::new();
    for cost in lines {
        let function = definition_around(&scene.program, cost.site);
        let function = function.filter(|_| !scene.debugger.shows_library());
        let is_same = |entry: &&mut Entry| entry.1 == function;
        match function.as_ref().and_then(|_| entries.iter_mut().find(is_same)) {
            Some((sum, _)) => {
                (sum.steps, sum.live) = (sum.steps + cost.steps, sum.live + cost.live)
            }
            None => entries.push((cost, function)),
        }
    }
    entries
}

fn chart(scene: &Scene<'_>, profile: &Profile) -> Vec<Row> {
    let (ink, peak) = (scene.ink, profile.peak);
    let height = (scene.height / 3).clamp(2, 12) as u64;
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

/// It is about a binder of the line that holds the most, so `retainers` explains the peak.
fn peak(scene: &Scene<'_>, profile: &Profile, lines: &[Entry]) -> Row {
    let (ink, peak) = (scene.ink, profile.peak);
    let heaviest = lines.iter().map(|(cost, _)| cost).rev().max_by_key(|cost| cost.live);
    let words = format!("peak: {} at step {}", counted(peak.live, "live binder"), peak.step);
    let is_now = scene.debugger.position().step == peak.step;
    let target = heaviest.map(|cost| target(cost, peak.step)).unwrap_or_default();
    Row::new(vec![ink.pointer(is_now), ink.span(Role::Warning, "▲ "), ink.span(Role::Title, words)])
        .leading_to(target.at_step(peak.step))
}

fn cost(scene: &Scene<'_>, (cost, function): &Entry, peak: u64) -> Row {
    let (ink, sources) = (scene.ink, &scene.program.sources);
    let [steps, live] = [cost.steps, cost.live]
        .map(|count| if count == 0 { String::new() } else { thousands(count) });
    let mut spans =
        vec![ink.span(Role::Number, format!(" {steps:>NUMBER_WIDTH$} {live:>NUMBER_WIDTH$}  "))];
    if let Some(function) = function {
        spans.extend([ink.span(Role::Faint, "the library's "), ink.span(Role::Text, function)]);
    } else {
        let (file, line) = (sources.file(cost.site.file), sources.line(cost.site));
        let origin =
            if cost.site.file == Sources::MAIN { String::new() } else { format!("{}:", file.name) };
        spans.push(ink.span(Role::Faint, format!("{origin}{line} │ ")));
        let source = SourceLines::new(ink, file, line, None).next_line(scene.width);
        spans.extend(source.into_iter().skip_while(|span| span.content.trim().is_empty()));
    }
    Row::new(spans).leading_to(target(cost, peak))
}

fn target(cost: &LineCost, peak: u64) -> Target {
    Target::at(cost.site).at_step(cost.example.map(|_| peak)).about(cost.example)
}
