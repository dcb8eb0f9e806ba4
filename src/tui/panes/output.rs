//! The Output pane: what the program has printed up to this step, with its standard error and the
//! input that the user has typed, as a terminal would show them.
//!
//! A program may print gigabytes, so the pane reads only as much of the end as it has to show.

use super::content::{Content, Row};
use super::input::{PaneInput, PaneSize, ViewOptions};
use crate::debugger::{Debugger, Writer};
use crate::report::counted;
use crate::tui::config::StyleKey;
use crate::tui::text::{Styler, wrap};

pub(super) fn is_shown(debugger: &Debugger, _: ViewOptions<'_>) -> bool {
    debugger.transcript().next().is_some()
}

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    let debugger = &*input.debugger;
    let total_bytes = debugger.output().len() + debugger.errors().len();
    let performs = debugger.machine().performs();
    last_lines(input.styler, debugger.transcript(), total_bytes, performs, input.size)
}

/// The last lines of an output of `total_bytes`, whose last `pieces` are given, the latest first.
/// Unless the program `performs` actions, its output is a term, which `--ascii` respells.
pub(in crate::tui) fn last_lines<'a>(
    styler: Styler<'_>,
    pieces: impl Iterator<Item = (Writer, &'a str)>,
    total_bytes: usize,
    performs: bool,
    size: PaneSize,
) -> Content<'static> {
    // A single line may be the whole output, so a count of lines would be no bound on the work.
    let mut room = 2 * size.rows_to_fetch * size.width.max(1);
    let (mut read, mut unread) = (Vec::new(), total_bytes);
    for (writer, text) in pieces {
        let tail = &text[text.ceil_char_boundary(text.len().saturating_sub(room))..];
        read.push((
            writer,
            styler.report_style(false).output(tail, performs || writer != Writer::Output),
        ));
        room -= tail.len();
        unread -= if writer == Writer::User { 0 } else { tail.len() };
        if tail.len() < text.len() {
            break;
        }
    }
    let mut lines = vec![Vec::new()];
    for (writer, text) in read.iter().rev() {
        for (position, part) in text.split('\n').enumerate() {
            lines.extend((position > 0).then(Vec::new));
            let line = lines.last_mut().filter(|_| !part.is_empty());
            line.into_iter().for_each(|line| line.push((style_of(*writer), part)));
        }
    }
    lines.pop_if(|line| line.is_empty());
    let is_whole = unread == 0 && lines.len() < size.rows_to_fetch;

    let mut rows = Vec::new();
    if !is_whole {
        rows.push(Row::new(styler.span(StyleKey::Faint, "…")));
    }
    for line in &lines[lines.len().saturating_sub(size.rows_to_fetch)..] {
        rows.extend(wrap(styler.program_text(line), size.width, 0).into_iter().map(Row::new));
    }
    let last = rows.len().saturating_sub(1);
    let subtitle = if is_whole { String::new() } else { counted(total_bytes as u64, "byte") };
    Content::of(rows, last).partial().subtitle(subtitle)
}

fn style_of(writer: Writer) -> StyleKey {
    match writer {
        Writer::Output => StyleKey::Text,
        Writer::Errors => StyleKey::Warning,
        Writer::User => StyleKey::Key,
    }
}
