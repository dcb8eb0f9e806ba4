//! The lines above and below the panes: the status at the top, and the sentence about the next
//! rule.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use crate::debugger::{Debugger, Status};
use crate::machine::Outcome;
use crate::report::Reporter;
use crate::tui::config::StyleKey;
use crate::tui::session::Session;
use crate::tui::text::{Styler, file_name};

/// Blanks an area to the theme's background.
pub(super) fn clear(buffer: &mut Buffer, styler: Styler<'_>, area: Rect) {
    Clear.render(area, buffer);
    buffer.set_style(area, styler.background());
}

/// Draws a line over whatever was there, on the background of `style_key`.
pub(in crate::tui) fn draw_bar(
    frame: &mut Frame<'_>,
    styler: Styler<'_>,
    area: Rect,
    style_key: StyleKey,
    line: Line<'_>,
) {
    let buffer = frame.buffer_mut();
    clear(buffer, styler, area);
    buffer.set_style(area, styler.style(style_key));
    line.render(area, buffer);
}

/// The top line, with the program's name at the left and `right` at the right. Where the line is
/// too short for both, the name is shortened or left out.
pub(super) fn top_line(
    styler: Styler<'_>,
    name: &str,
    right: Vec<Span<'static>>,
    width: u16,
) -> Line<'static> {
    let right_width: usize = right.iter().map(Span::width).sum();
    let short_name = file_name(name);
    let lefts = [("byneed  ", name), ("byneed  ", short_name), ("", short_name)];
    let lefts = lefts.map(|(tool, name)| {
        Line::from(vec![
            Span::raw(" "),
            styler.span(StyleKey::Key, tool),
            styler.verbatim(StyleKey::Text, name),
        ])
    });
    let fits = |left: &Line<'_>| left.width() + right_width + 3 <= width.into();
    let Some(mut line) = lefts.into_iter().find(fits) else { return right.into() };
    line.push_span(" ".repeat(usize::from(width) - line.width() - right_width - 1));
    line.extend(right);
    line
}

/// The right of the top line: the step, the phase, and why the run stands here.
pub(super) fn status(session: &Session, styler: Styler<'_>) -> Vec<Span<'static>> {
    let (debugger, position) = (&session.debugger, session.debugger.position());
    let of = debugger.end().map(|end| format!(" of {end}")).unwrap_or_default();
    let mut spans = vec![styler.span(StyleKey::Text, format!("step {}{of}", position.step))];
    let stale = if session.is_stale { "old text" } else { "" };
    let phase = debugger.machine().phase().name();
    for (style_key, words) in
        [(StyleKey::Warning, stale), (StyleKey::Key, session.semantics), (StyleKey::Text, phase)]
    {
        if !words.is_empty() {
            spans.push(styler.verbatim(style_key, format!("   {words}")));
        }
    }

    let words =
        styler.report_style(false).message_line(&reporter(debugger, styler).status(position));
    let (style_key, symbol, words) = match &position.status {
        Status::Paused => return spans,
        Status::Interrupted => (StyleKey::Warning, "■", "paused".into()),
        Status::Breakpoint { number, .. } => {
            let hit = debugger.breakpoints().into_iter().find(|one| one.number == *number);
            let spec = hit.map(|hit| format!(": {}", hit.spec)).unwrap_or_default();
            (StyleKey::Breakpoint, "●", words + &spec)
        }
        Status::Ended(Outcome::Value | Outcome::Exit(0)) => (StyleKey::Success, "■", words),
        Status::Ended(_) => (StyleKey::Error, "■", words),
        Status::Limit(_) | Status::WaitsForInput => (StyleKey::Warning, "■", words),
    };
    spans.extend([
        styler.span(style_key, format!("   {symbol} ")),
        styler.verbatim(style_key, words),
    ]);
    spans
}

/// The sentence under the panes, which says what the next rule will do.
pub(super) fn sentence(debugger: &Debugger, styler: Styler<'_>) -> Line<'static> {
    let position = debugger.position();
    let sentence = reporter(debugger, styler).sentence(position, debugger.machine());
    let label = match &position.next {
        Some(next) => format!(" next {}  ", next.rule.label),
        None => " end  ".into(),
    };
    let sentence = styler.report_style(false).message_line(&sentence);
    Line::from(vec![styler.span(StyleKey::Key, label), styler.verbatim(StyleKey::Text, sentence)])
}

fn reporter<'d>(debugger: &'d Debugger, styler: Styler<'_>) -> Reporter<'d> {
    Reporter::new(debugger.machine().program(), styler.report_style(debugger.shows_library()))
}
