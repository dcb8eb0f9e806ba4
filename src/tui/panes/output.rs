//! The Output pane: what the program has printed up to this step.
//!
//! A program may print gigabytes, so the pane reads only as much of the end as it has to show.

use super::content::{Content, Row};
use super::input::{PaneInput, PaneSize, ViewOptions};
use crate::debugger::Debugger;
use crate::report::counted;
use crate::tui::config::StyleKey;
use crate::tui::text::{Styler, wrap};

pub(super) fn is_shown(debugger: &Debugger, _: ViewOptions<'_>) -> bool {
    !debugger.output().is_empty()
}

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    let output = input.debugger.output();
    last_lines(input.styler, output, output.len(), input.debugger.machine().performs(), input.size)
}

/// The last lines of an output of `total_bytes`, which ends with `tail`. Unless the program
/// `performs` actions, its output is a term, which `--ascii` respells.
pub(in crate::tui) fn last_lines(
    styler: Styler<'_>,
    tail: &str,
    total_bytes: usize,
    performs: bool,
    size: PaneSize,
) -> Content<'static> {
    // A single line may be the whole output, so a count of lines would be no bound on the work.
    let max_bytes = 2 * size.rows_to_fetch * size.width.max(1);
    let read = &tail[tail.ceil_char_boundary(tail.len().saturating_sub(max_bytes))..];
    let lines = read.strip_suffix('\n').unwrap_or(read).rsplit('\n');
    let lines: Vec<_> = lines.take(size.rows_to_fetch).collect();
    let is_whole = read.len() == total_bytes && lines.len() < size.rows_to_fetch;

    let mut rows = Vec::new();
    if !is_whole {
        rows.push(Row::new(styler.span(StyleKey::Faint, "…")));
    }
    for line in lines.iter().rev() {
        let line = styler.report_style(false).output(line, performs);
        rows.extend(wrap(styler.program_text(&line), size.width, 0).into_iter().map(Row::new));
    }
    let last = rows.len().saturating_sub(1);
    let subtitle = if is_whole { String::new() } else { counted(total_bytes as u64, "byte") };
    Content::of(rows, last).partial().subtitle(subtitle)
}
