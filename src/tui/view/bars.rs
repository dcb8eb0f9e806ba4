//! The lines above and below the panes: the status, a long command's progress, and the sentence.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::hint_line;
use crate::debugger::{Debugger, Progress, Status};
use crate::machine::Outcome;
use crate::report::{Reporter, bytes, thousands};
use crate::tui::config::{Config, Role};
use crate::tui::session::Session;
use crate::tui::text::{Ink, file_name};

/// Draws a line over whatever was there.
pub(in crate::tui) fn bar(
    frame: &mut Frame<'_>,
    ink: Ink<'_>,
    area: Rect,
    role: Role,
    line: Line<'_>,
) {
    let buffer = frame.buffer_mut();
    Clear.render(area, buffer);
    buffer.set_style(area, ink.ground().patch(ink.style(role)));
    line.render(area, buffer);
}

/// The program at the left, the step and the status at the right. The left gives way.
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
        Line::from(vec![Span::raw(" "), ink.span(Role::Key, tool), ink.span(Role::Text, name)])
    });
    let fits = |left: &Line<'_>| left.width() + right_width + 3 <= width.into();
    let Some(mut line) = lefts.into_iter().find(fits) else { return right.into() };
    line.push_span(" ".repeat(usize::from(width) - line.width() - right_width - 1));
    line.extend(right);
    line
}

pub(super) fn status(session: &Session, ink: Ink<'_>) -> Vec<Span<'static>> {
    let (debugger, position) = (&session.debugger, session.debugger.position());
    let words = reporter(debugger, ink).status(position);
    let (role, words) = match &position.status {
        Status::Paused => (Role::Text, String::new()),
        Status::Interrupted => (Role::Warning, "■ paused".into()),
        Status::Breakpoint { number, .. } => {
            let hit = debugger.breakpoints().into_iter().find(|one| one.number == *number);
            let spec = hit.map(|hit| format!(": {}", hit.spec)).unwrap_or_default();
            (Role::Breakpoint, format!("● {words}{spec}"))
        }
        Status::Ended(Outcome::Value) => (Role::Success, format!("■ {words}")),
        Status::Ended(_) => (Role::Error, format!("■ {words}")),
        Status::Limit(_) => (Role::Warning, format!("■ {words}")),
    };
    let of = debugger.end().map(|end| format!(" of {end}")).unwrap_or_default();
    let stale = if session.is_stale { "old text" } else { "" };
    let more = [
        (Role::Warning, stale),
        (Role::Key, session.semantics),
        (Role::Text, debugger.machine().phase().name()),
        (role, &words),
    ];
    let more = more.into_iter().filter(|(_, words)| !words.is_empty());
    let step = ink.span(Role::Text, format!("step {}{of}", position.step));
    [step]
        .into_iter()
        .chain(more.map(|(role, words)| ink.span(role, format!("   {words}"))))
        .collect()
}

/// Draws a long command's progress over the top and bottom lines of the last frame.
pub(in crate::tui) fn progress(
    frame: &mut Frame<'_>,
    config: &Config,
    name: &str,
    progress: Progress,
) {
    let (ink, mut rows) = (Ink::new(config), frame.area().rows());
    let doing = if progress.searching { "searching" } else { "running" };
    if let Some(top) = rows.next() {
        let right = vec![
            ink.span(Role::Text, format!("step {}   ", progress.step)),
            ink.span(Role::Warning, doing),
        ];
        bar(frame, ink, top, Role::Bar, top_line(ink, name, right, top.width));
    }
    if let Some(bottom) = rows.next_back() {
        let (step, memory) = (thousands(progress.step), bytes(progress.memory));
        let mut line = hint_line(ink, &[("Ctrl-C or Esc", "pauses")], bottom.width);
        line.push_span(ink.span(Role::Warning, format!("   {doing}: {step} steps, {memory}")));
        bar(frame, ink, bottom, Role::Text, line);
    }
}

pub(super) fn sentence(debugger: &Debugger, ink: Ink<'_>) -> Line<'static> {
    let position = debugger.position();
    let sentence = reporter(debugger, ink).sentence(position, debugger.machine());
    let label = match &position.next {
        Some(next) => format!(" next {}  ", next.rule.label),
        None => " end  ".into(),
    };
    Line::from(vec![ink.span(Role::Key, label), ink.span(Role::Text, sentence)])
}

fn reporter<'d>(debugger: &'d Debugger, ink: Ink<'_>) -> Reporter<'d> {
    Reporter::new(debugger.machine().program(), ink.report_style(debugger.shows_library()))
}
