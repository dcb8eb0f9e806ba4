//! The Context pane: the frames and binders around the focus, outermost first.

use ratatui::text::Span;

use super::content::{Content, Row, RowTarget};
use super::input::PaneInput;
use super::library::LibraryFunctions;
use crate::machine::{ContextRow, RowKind};
use crate::report::Reporter;
use crate::tui::config::StyleKey;

/// A narrower pane has no columns to spare for aligning bindings under their `letrec`.
const MIN_WIDTH_TO_ALIGN: usize = 56;

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    let frames = rows_with_notes(&input);
    let innermost = frames.iter().rposition(|(frame, _)| frame.kind != RowKind::Folded);
    let Some(innermost) = innermost.or(frames.len().checked_sub(1)) else {
        let empty =
            Row::new(vec![input.styler.pointer(true), input.styler.span(StyleKey::Text, "□")]);
        return Content::of(vec![empty.note(input.styler.span(StyleKey::Faint, "empty"))], 0);
    };
    let rows = frames
        .iter()
        .enumerate()
        .map(|(at, (frame, note))| row(&input, frame, note, at == innermost));
    Content::of(rows.collect(), innermost).partial()
}

/// Pairs each row with the note that stands beside it. While the library is folded, neighbouring
/// frames of one of its functions become one row.
fn rows_with_notes(input: &PaneInput<'_>) -> Vec<(ContextRow, String)> {
    let reporter = Reporter::new(&input.program, input.styler.report_style(false));
    let functions = LibraryFunctions::of(&input.program);
    let folded_function = |frame: &ContextRow| {
        let is_folded = frame.kind == RowKind::Frame && !input.debugger.shows_library();
        functions.around(frame.site).filter(|_| is_folded)
    };
    let mut frames = input.debugger.machine().context(input.extent());
    frames.dedup_by(|inner, outer| {
        folded_function(inner).is_some() && folded_function(inner) == folded_function(outer)
    });
    let with_note = |frame: ContextRow| {
        let note = match folded_function(&frame) {
            Some(function) => format!("inside {function}"),
            None => frame.role.as_ref().map(|role| reporter.role(role)).unwrap_or_default(),
        };
        (frame, note)
    };
    frames.into_iter().map(with_note).collect()
}

fn row(input: &PaneInput<'_>, frame: &ContextRow, note: &str, is_innermost: bool) -> Row {
    let styler = input.styler;
    let indent = Span::raw(" ".repeat(frame.depth.min(input.size.width / 5)));
    let mut spans = vec![styler.pointer(is_innermost), indent];
    let name = match frame.kind {
        RowKind::Binder(name, state) => {
            spans.push(styler.state(state));
            Some(name)
        }
        RowKind::Pending(name) => Some(name),
        RowKind::Frame | RowKind::Folded => None,
    };
    let mut text = match frame.kind {
        RowKind::Folded => vec![styler.span(StyleKey::Faint, frame.text.as_str())],
        _ => styler.term_on_one_line(&frame.text),
    };
    if let Some(first) = text.first_mut().filter(|_| input.size.width < MIN_WIDTH_TO_ALIGN) {
        first.content = first.content.trim_start().to_owned().into();
    }
    spans.extend(text);
    let target = RowTarget::at(frame.site).binder(name);
    Row::new(spans)
        .note(styler.verbatim(StyleKey::Faint, styler.report_style(false).message_line(note)))
        .target(target)
}
