//! The evaluation context, outermost frame first.

use ratatui::text::Span;

use super::library::Definitions;
use super::{Row, Scene, Sheet, Target};
use crate::machine::{self, ContextRow};
use crate::tui::config::Role;

/// A narrower pane has no columns to spare for aligning bindings under their `letrec`.
const ROOMY_WIDTH: usize = 56;

pub(super) fn sheet(scene: &Scene<'_>) -> Sheet<'static> {
    let mut frames = scene.debugger.machine().context(scene.extent());
    if !scene.debugger.shows_library() {
        fold_library(scene, &mut frames);
    }
    let innermost = frames.iter().rposition(|frame| frame.kind != machine::Row::Folded);
    let Some(innermost) = innermost.or(frames.len().checked_sub(1)) else {
        let empty = Row::new(vec![scene.ink.pointer(true), scene.ink.span(Role::Text, "□")]);
        return Sheet::of(vec![empty.note(scene.ink.span(Role::Faint, "empty"))], 0);
    };
    let rows = frames.iter().enumerate().map(|(at, frame)| row(scene, frame, at == innermost));
    Sheet::of(rows.collect(), innermost).growing()
}

/// The frames of one function of the library become one row.
fn fold_library(scene: &Scene<'_>, frames: &mut Vec<ContextRow>) {
    let functions = Definitions::of(&scene.program);
    for frame in frames.iter_mut().filter(|frame| frame.kind == machine::Row::Frame) {
        if let Some(function) = functions.around(frame.site) {
            frame.note = format!("inside {function}");
        }
    }
    frames.dedup_by(|inner, outer| {
        functions.around(inner.site).is_some()
            && (inner.kind, &inner.note) == (outer.kind, &outer.note)
            && inner.kind == machine::Row::Frame
    });
}

fn row(scene: &Scene<'_>, frame: &ContextRow, is_innermost: bool) -> Row {
    let ink = scene.ink;
    let indent = Span::raw(" ".repeat(frame.depth.min(scene.width / 5)));
    let mut spans = vec![ink.pointer(is_innermost), indent];
    let name = match frame.kind {
        machine::Row::Binder(name, state) => {
            spans.push(ink.state(state));
            Some(name)
        }
        machine::Row::Pending(name) => Some(name),
        machine::Row::Frame | machine::Row::Folded => None,
    };
    let mut text = match frame.kind {
        machine::Row::Folded => vec![ink.span(Role::Faint, frame.text.as_str())],
        _ => ink.flat(&frame.text),
    };
    if let Some(lead) = text.first_mut().filter(|_| scene.width < ROOMY_WIDTH) {
        lead.content = lead.content.trim_start().to_owned().into();
    }
    spans.extend(text);
    let target = Target::at(frame.site).about(name);
    Row::new(spans).note(ink.span(Role::Faint, &frame.note)).leading_to(target)
}
