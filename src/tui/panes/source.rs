//! The Source pane: the program's text or the library's, with the focus marked and the breakpoints
//! in the gutter.

use std::ops::Range;

use super::content::{Content, Row, RowTarget};
use super::focus::{focus_site, folded_function};
use super::input::PaneInput;
use crate::debugger::Breakpoint;
use crate::term::{SourceLine, Sources, Span};
use crate::tui::action::Action;
use crate::tui::config::{Binding, StyleKey};
use crate::tui::text::{SourceLines, Styler};

/// How many columns stand before the line numbers: one for a breakpoint, and one for the pointer.
pub(in crate::tui) const GUTTER: u16 = 2;

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    let (styler, shown) = (input.styler, input.options.source);
    let id = shown.map_or(Sources::MAIN, |span| span.file);
    let file = std::sync::Arc::clone(input.program.sources.file(id));
    let sources = &input.program.sources;
    let line_here = |span: Span| (span.file == id).then(|| sources.line(span));
    let anchor = line_here(shown.unwrap_or(input.program.span(input.program.root)));
    let current = focus_site(input.debugger).and_then(line_here);
    let breakpoints = input.debugger.breakpoints();
    let is_users = sources.is_user_module(id);
    let count = file.line_count();
    let digits = count.to_string().len();
    let inside = folded_function(input.debugger).map(|name| format!("in {name}"));
    let (subtitle, remark) = match inside {
        _ if !is_users => (file.name.clone(), file.name.clone()),
        Some(inside) => (format!("{}, {inside}", input.file_label(id)), inside),
        None if id != Sources::MAIN => (input.file_label(id), input.file_label(id)),
        None => (input.short_name().to_owned(), unfolding_hint(&input)),
    };
    // A folded pane has no subtitle, so it shows a short remark beside its one row.
    let remark = if input.size.is_folded { remark } else { String::new() };

    let rows = move |wanted: Range<usize>| {
        let first = wanted.start as u32 + 1;
        let mut lines = SourceLines::new(styler, &file, first, shown.map(Span::bytes));
        let room = input.size.width.saturating_sub(usize::from(GUTTER) + digits + 1);
        let row = |line: u32| {
            let style_key = if current == Some(line) { StyleKey::Current } else { StyleKey::Faint };
            let number = styler.span(style_key, format!("{line:>digits$} "));
            let here = SourceLine { file: id, number: line };
            let margin = vec![
                gutter(styler, &breakpoints, here),
                styler.pointer(current == Some(line)),
                number,
            ];
            let line = is_users.then_some(here);
            Row::new([margin, lines.next_line(room)].concat())
                .note(styler.verbatim(StyleKey::Faint, &remark))
                .target(RowTarget { line, ..RowTarget::default() })
        };
        (first..=wanted.end as u32).map(row).collect()
    };
    Content::lazy(count as usize, anchor.map_or(0, |line| line as usize - 1), rows)
        .subtitle(subtitle)
}

/// Names the key that unfolds the pane, as in `v unfolds`.
fn unfolding_hint(input: &PaneInput<'_>) -> String {
    let key = input.keymap.key_for(&Binding::Action(Action::Source));
    key.map(|key| format!("{key} unfolds")).unwrap_or_default()
}

/// The symbol for the breakpoints on a line. An enabled one wins over a disabled one.
fn gutter(
    styler: Styler<'_>,
    breakpoints: &[Breakpoint],
    line: SourceLine,
) -> ratatui::text::Span<'static> {
    let here = breakpoints.iter().filter(|breakpoint| breakpoint.lines.contains(&line));
    let symbol = match here.map(|breakpoint| breakpoint.enabled).max() {
        Some(true) => "●",
        Some(false) => "○",
        None => " ",
    };
    styler.span(StyleKey::Breakpoint, symbol)
}
