//! Draws the prompt.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::bar;
use crate::debugger::command;
use crate::tui::config::Role;
use crate::tui::prompt::{Prompt, Purpose};
use crate::tui::text::Ink;

/// The prompt on the last row of `area`, under the candidates for its word and its command's usage.
pub(super) fn draw(frame: &mut Frame<'_>, ink: Ink<'_>, area: Rect, prompt: &Prompt) {
    let mut rows = area.rows().rev();
    let Some(row) = rows.next() else { return };
    let sign = if prompt.purpose == Purpose::Command { ":" } else { "/" };
    let (mut before, line) = (prompt.before_cursor(), prompt.input.value());
    let width = |text| 1 + ink.span(Role::Text, text).width();
    let cursor = before.len();
    let nearest = before.char_indices().nth_back(row.width.into()).map_or(0, |(at, _)| at);
    before = &before[nearest..];
    while width(before) >= row.width.into()
        && let Some(first) = before.chars().next()
    {
        before = &before[first.len_utf8()..];
    }
    let shown = ink.span(Role::Text, &line[cursor - before.len()..]);
    bar(frame, ink, row, Role::Text, Line::from(vec![ink.span(Role::Key, sign), shown]));
    frame.set_cursor_position((
        row.x + (width(before) as u16).min(row.width.saturating_sub(1)),
        row.y,
    ));

    if prompt.purpose == Purpose::Command {
        for (row, line) in rows.zip([candidates(ink, prompt, row.width), usage(ink, line)]) {
            bar(frame, ink, row, Role::Text, line);
        }
    }
}

fn candidates(ink: Ink<'_>, prompt: &Prompt, width: u16) -> Line<'static> {
    let (candidates, chosen) = prompt.candidates();
    let mut used = 0;
    let up_to_chosen = candidates.iter().take(chosen.map_or(0, |chosen| chosen + 1));
    let fitting = up_to_chosen.rev().take_while(|word| {
        used += word.len() + 2;
        used <= width.into()
    });
    let first = chosen.map_or(0, |chosen| chosen + 1 - fitting.count().max(1));
    let word = |(index, word)| {
        let role = if Some(index) == chosen { Role::Focus } else { Role::Faint };
        ink.span(role, format!(" {word} "))
    };
    candidates.iter().enumerate().skip(first).take(width.into()).map(word).collect()
}

fn usage(ink: Ink<'_>, line: &str) -> Line<'static> {
    match command::find(line.split_whitespace().next().unwrap_or_default()) {
        Ok(entry) => Line::from(vec![
            ink.span(Role::Keyword, format!(" {}  ", entry.usage())),
            ink.span(Role::Text, entry.summary),
        ]),
        Err(_) => {
            ink.span(Role::Faint, " Tab completes, ↑ recalls, Enter runs, Esc cancels").into()
        }
    }
}
