//! The program's text, or the library's, with the focus marked and breakpoints in the gutter.

use std::ops::Range;

use super::library::folded_definition;
use super::{Row, Scene, Sheet, Target, focus_site};
use crate::debugger::Breakpoint;
use crate::term::{Sources, Span};
use crate::tui::action::Action;
use crate::tui::config::{Binding, Role};
use crate::tui::text::{Ink, SourceLines};

/// The columns before the line numbers.
pub(in crate::tui) const GUTTER: u16 = 2;

pub(super) fn sheet(scene: Scene<'_>) -> Sheet<'_> {
    let (ink, shown) = (scene.ink, scene.choices.source);
    let id = shown.map_or(Sources::MAIN, |span| span.file);
    let file = std::sync::Arc::clone(scene.program.sources.file(id));
    let sources = &scene.program.sources;
    let line_here = |span: Span| (span.file == id).then(|| sources.line(span));
    let anchor = line_here(shown.unwrap_or(scene.program.span(scene.program.root)));
    let current = focus_site(scene.debugger).and_then(line_here);
    let breakpoints = if id == Sources::MAIN { scene.debugger.breakpoints() } else { Vec::new() };
    let count = file.line_count();
    let digits = count.to_string().len();
    let inside = folded_definition(scene.debugger).map(|name| format!("in {name}"));
    let (subtitle, remark) = match inside {
        _ if id != Sources::MAIN => (file.name.clone(), file.name.clone()),
        Some(inside) => (format!("{}, {inside}", scene.short_name()), inside),
        None => (scene.short_name().to_owned(), unfolding_hint(&scene)),
    };
    // A folded pane has no title to say that in.
    let remark = if scene.is_folded { remark } else { String::new() };

    let rows = move |wanted: Range<usize>| {
        let first = wanted.start as u32 + 1;
        let mut lines = SourceLines::new(ink, &file, first, shown.map(Span::bytes));
        let room = scene.width.saturating_sub(usize::from(GUTTER) + digits + 1);
        let row = |line: u32| {
            let role = if current == Some(line) { Role::Current } else { Role::Faint };
            let number = ink.span(role, format!("{line:>digits$} "));
            let margin =
                vec![gutter(ink, &breakpoints, line), ink.pointer(current == Some(line)), number];
            let line = Some(line).filter(|_| id == Sources::MAIN);
            Row::new([margin, lines.next_line(room)].concat())
                .note(ink.span(Role::Faint, &remark))
                .leading_to(Target { line, ..Target::default() })
        };
        (first..=wanted.end as u32).map(row).collect()
    };
    Sheet::lazy(count as usize, anchor.map_or(0, |line| line as usize - 1), rows).subtitle(subtitle)
}

fn unfolding_hint(scene: &Scene<'_>) -> String {
    let key = scene.keymap.key_for(&Binding::Action(Action::Source));
    key.map(|key| format!("{key} unfolds")).unwrap_or_default()
}

fn gutter(ink: Ink<'_>, breakpoints: &[Breakpoint], line: u32) -> ratatui::text::Span<'static> {
    let here = breakpoints.iter().filter(|breakpoint| breakpoint.lines.contains(&line));
    let symbol = match here.map(|breakpoint| breakpoint.enabled).max() {
        Some(true) => "●",
        Some(false) => "○",
        None => " ",
    };
    ink.span(Role::Breakpoint, symbol)
}
