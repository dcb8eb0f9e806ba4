//! Draws the prompt on the last row, and above a command its completions and its usage.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::bars::draw_bar;
use super::hints::hint_line;
use crate::debugger::command;
use crate::tui::config::StyleKey;
use crate::tui::prompt::{Prompt, PromptKind};
use crate::tui::text::Styler;

pub(super) fn draw(frame: &mut Frame<'_>, styler: Styler<'_>, area: Rect, prompt: &Prompt) {
    let mut rows = area.rows().rev();
    let Some(row) = rows.next() else { return };
    let sign = match prompt.kind {
        PromptKind::Command => ":",
        PromptKind::Search => "/",
        PromptKind::Input => "input> ",
    };
    let (line, before_cursor) = (prompt.input.value(), prompt.before_cursor());
    let start =
        first_visible(styler, before_cursor, usize::from(row.width).saturating_sub(sign.len()));
    let spans =
        vec![styler.span(StyleKey::Key, sign), styler.verbatim(StyleKey::Text, &line[start..])];
    draw_bar(frame, styler, row, StyleKey::Text, spans.into());
    let column = sign.len() + styler.verbatim(StyleKey::Text, &before_cursor[start..]).width();
    frame.set_cursor_position((row.x + (column as u16).min(row.width.saturating_sub(1)), row.y));

    if prompt.kind == PromptKind::Command {
        for (row, line) in rows.zip([candidates(styler, prompt, row.width), usage(styler, line)]) {
            draw_bar(frame, styler, row, StyleKey::Text, line);
        }
    } else if prompt.kind == PromptKind::Input {
        let keys = [
            ("Enter", "sends the line"),
            ("Ctrl-D", "ends the input"),
            ("Esc", "leaves it waiting"),
        ];
        let waits = styler.span(StyleKey::Warning, " The program waits for input.").into();
        for (row, line) in rows.zip([hint_line(styler, &keys, area.width), waits]) {
            draw_bar(frame, styler, row, StyleKey::Text, line);
        }
    }
}

/// The offset from which the line is shown, so that the cursor falls within `width`.
fn first_visible(styler: Styler<'_>, before_cursor: &str, width: usize) -> usize {
    let starts = before_cursor.char_indices().rev().take(width).map(|(start, _)| start);
    let fits =
        |&start: &usize| styler.verbatim(StyleKey::Text, &before_cursor[start..]).width() < width;
    starts.take_while(fits).last().unwrap_or(before_cursor.len())
}

/// The completions of the word at the cursor, scrolled so that the chosen one is in view.
fn candidates(styler: Styler<'_>, prompt: &Prompt, width: u16) -> Line<'static> {
    let (candidates, chosen) = prompt.candidates();
    let word = |index: usize| {
        let style_key = if Some(index) == chosen { StyleKey::Focus } else { StyleKey::Faint };
        styler.verbatim(style_key, format!(" {} ", candidates[index]))
    };
    let mut first = chosen.unwrap_or(0);
    let mut used = chosen.map_or(0, |chosen| word(chosen).width());
    while first > 0 && used + word(first - 1).width() <= width.into() {
        first -= 1;
        used += word(first).width();
    }
    (first..candidates.len()).take(width.into()).map(word).collect()
}

/// The usage of the command that is being typed, or else the keys of the prompt.
fn usage(styler: Styler<'_>, line: &str) -> Line<'static> {
    match command::find(line.split_whitespace().next().unwrap_or_default()) {
        Ok(entry) => Line::from(vec![
            styler.span(StyleKey::Keyword, format!(" {}  ", entry.usage())),
            styler.span(StyleKey::Text, entry.summary),
        ]),
        Err(_) => styler
            .span(StyleKey::Faint, " Tab completes, ↑ recalls, Enter runs, Esc cancels")
            .into(),
    }
}
