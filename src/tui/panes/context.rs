//! The evaluation context, outermost frame first.

use ratatui::text::Span;

use super::library::Definitions;
use super::{Row, Scene, Sheet, Target};
use crate::machine::{ContextRow, RowKind};
use crate::report::Reporter;
use crate::tui::config::Role;

/// A narrower pane has no columns to spare for aligning bindings under their `letrec`.
const ROOMY_WIDTH: usize = 56;

pub(super) fn sheet(scene: &Scene<'_>) -> Sheet<'static> {
    let frames = noted_rows(scene);
    let innermost = frames.iter().rposition(|(frame, _)| frame.kind != RowKind::Folded);
    let Some(innermost) = innermost.or(frames.len().checked_sub(1)) else {
        let empty = Row::new(vec![scene.ink.pointer(true), scene.ink.span(Role::Text, "□")]);
        return Sheet::of(vec![empty.note(scene.ink.span(Role::Faint, "empty"))], 0);
    };
    let rows = frames
        .iter()
        .enumerate()
        .map(|(at, (frame, note))| row(scene, frame, note, at == innermost));
    Sheet::of(rows.collect(), innermost).growing()
}

/// Each row with the words that stand beside it. While the library is folded, the frames of one of
/// its functions become one row.
fn noted_rows(scene: &Scene<'_>) -> Vec<(ContextRow, String)> {
    let reporter = Reporter::new(&scene.program, scene.ink.report_style(false));
    let functions = Definitions::of(&scene.program);
    let folded_function = |frame: &ContextRow| {
        let is_folded = frame.kind == RowKind::Frame && !scene.debugger.shows_library();
        functions.around(frame.site).filter(|_| is_folded)
    };
    let mut frames = scene.debugger.machine().context(scene.extent());
    frames.dedup_by(|inner, outer| {
        folded_function(inner).is_some() && folded_function(inner) == folded_function(outer)
    });
    let noted = |frame: ContextRow| {
        let note = match folded_function(&frame) {
            Some(function) => format!("inside {function}"),
            None => frame.role.as_ref().map(|role| reporter.role(role)).unwrap_or_default(),
        };
        (frame, note)
    };
    frames.into_iter().map(noted).collect()
}

fn row(scene: &Scene<'_>, frame: &ContextRow, note: &str, is_innermost: bool) -> Row {
    let ink = scene.ink;
    let indent = Span::raw(" ".repeat(frame.depth.min(scene.width / 5)));
    let mut spans = vec![ink.pointer(is_innermost), indent];
    let name = match frame.kind {
        RowKind::Binder(name, state) => {
            spans.push(ink.state(state));
            Some(name)
        }
        RowKind::Pending(name) => Some(name),
        RowKind::Frame | RowKind::Folded => None,
    };
    let mut text = match frame.kind {
        RowKind::Folded => vec![ink.span(Role::Faint, frame.text.as_str())],
        _ => ink.flat(&frame.text),
    };
    if let Some(lead) = text.first_mut().filter(|_| scene.width < ROOMY_WIDTH) {
        lead.content = lead.content.trim_start().to_owned().into();
    }
    spans.extend(text);
    let target = Target::at(frame.site).about(name);
    Row::new(spans).note(ink.span(Role::Faint, note)).leading_to(target)
}
