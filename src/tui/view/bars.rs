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
use crate::tui::config::Role;
use crate::tui::session::Session;
use crate::tui::text::{Ink, file_name};

/// Blanks an area to the theme's background.
pub(super) fn clear(buffer: &mut Buffer, ink: Ink<'_>, area: Rect) {
    Clear.render(area, buffer);
    buffer.set_style(area, ink.ground());
}

/// Draws a line over whatever was there, on the background of `role`.
pub(in crate::tui) fn draw_bar(
    frame: &mut Frame<'_>,
    ink: Ink<'_>,
    area: Rect,
    role: Role,
    line: Line<'_>,
) {
    let buffer = frame.buffer_mut();
    clear(buffer, ink, area);
    buffer.set_style(area, ink.style(role));
    line.render(area, buffer);
}

/// The top line, with the program's name at the left and `right` at the right. Where the line is
/// too short for both, the name is shortened or left out.
pub(super) fn top_line(
    ink: Ink<'_>,
    name: &str,
    right: Vec<Span<'static>>,
    width: u16,
) -> Line<'static> {
    let right_width: usize = right.iter().map(Span::width).sum();
    let short_name = file_name(name);
    let lefts = [("byneed  ", name), ("byneed  ", short_name), ("", short_name)];
    let lefts = lefts.map(|(tool, name)| {
        Line::from(vec![Span::raw(" "), ink.span(Role::Key, tool), ink.verbatim(Role::Text, name)])
    });
    let fits = |left: &Line<'_>| left.width() + right_width + 3 <= width.into();
    let Some(mut line) = lefts.into_iter().find(fits) else { return right.into() };
    line.push_span(" ".repeat(usize::from(width) - line.width() - right_width - 1));
    line.extend(right);
    line
}

/// The right of the top line: the step, the phase, and why the run stands here.
pub(super) fn status(session: &Session, ink: Ink<'_>) -> Vec<Span<'static>> {
    let (debugger, position) = (&session.debugger, session.debugger.position());
    let of = debugger.end().map(|end| format!(" of {end}")).unwrap_or_default();
    let mut spans = vec![ink.span(Role::Text, format!("step {}{of}", position.step))];
    let stale = if session.is_stale { "old text" } else { "" };
    let phase = debugger.machine().phase().name();
    for (role, words) in
        [(Role::Warning, stale), (Role::Key, session.semantics), (Role::Text, phase)]
    {
        if !words.is_empty() {
            spans.push(ink.verbatim(role, format!("   {words}")));
        }
    }

    let words = ink.report_style(false).fit(&reporter(debugger, ink).status(position));
    let (role, symbol, words) = match &position.status {
        Status::Paused => return spans,
        Status::Interrupted => (Role::Warning, "■", "paused".into()),
        Status::Breakpoint { number, .. } => {
            let hit = debugger.breakpoints().into_iter().find(|one| one.number == *number);
            let spec = hit.map(|hit| format!(": {}", hit.spec)).unwrap_or_default();
            (Role::Breakpoint, "●", words + &spec)
        }
        Status::Ended(Outcome::Value) => (Role::Success, "■", words),
        Status::Ended(_) => (Role::Error, "■", words),
        Status::Limit(_) => (Role::Warning, "■", words),
    };
    spans.extend([ink.span(role, format!("   {symbol} ")), ink.verbatim(role, words)]);
    spans
}

/// The sentence under the panes, which says what the next rule will do.
pub(super) fn sentence(debugger: &Debugger, ink: Ink<'_>) -> Line<'static> {
    let position = debugger.position();
    let sentence = reporter(debugger, ink).sentence(position, debugger.machine());
    let label = match &position.next {
        Some(next) => format!(" next {}  ", next.rule.label),
        None => " end  ".into(),
    };
    let sentence = ink.report_style(false).fit(&sentence);
    Line::from(vec![ink.span(Role::Key, label), ink.verbatim(Role::Text, sentence)])
}

fn reporter<'d>(debugger: &'d Debugger, ink: Ink<'_>) -> Reporter<'d> {
    Reporter::new(debugger.machine().program(), ink.report_style(debugger.shows_library()))
}
