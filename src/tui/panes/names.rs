//! The Names pane: the binders that the run has made (the paper's X), oldest first.

use super::content::{Content, Row, RowTarget};
use super::focus::binder_of;
use super::input::PaneInput;
use crate::machine::{BinderRow, BinderState};
use crate::report::thousands;
use crate::term::Name;
use crate::tui::config::StyleKey;

/// The pane follows the binder that the next rule is about, if it is among this many of the
/// newest. Searching further would make each frame slow on a large heap.
const NEWEST_SEARCHED: usize = 64;

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    let count = input.debugger.binder_count();
    if count == 0 {
        let words = match input.debugger.machine().binder_count() {
            0 => " no binders yet",
            _ => " only the library's, which are folded",
        };
        return Content::of(vec![Row::new(input.styler.span(StyleKey::Faint, words))], 0);
    }
    let current = input.debugger.position().next.as_ref().and_then(binder_of);
    let first = count.saturating_sub(NEWEST_SEARCHED);
    let followed = current.and_then(|current| {
        input.debugger.binders(first..count).iter().position(|binder| binder.name == current)
    });
    let anchor = followed.map_or(count - 1, |position| first + position);
    let library = if input.debugger.shows_library() { ", with the library" } else { "" };
    let rows = move |wanted| {
        let binders = input.debugger.binders(wanted);
        binders.iter().map(|binder| row(&input, binder, current)).collect()
    };
    Content::lazy(count, anchor, rows).subtitle(format!("{}{library}", thousands(count as u64)))
}

fn row(input: &PaneInput<'_>, binder: &BinderRow, current: Option<Name>) -> Row {
    let (styler, is_current) = (input.styler, current == Some(binder.name));
    let mut spans =
        vec![styler.pointer(is_current), styler.state(binder.state), input.name(binder.name)];
    if binder.state != BinderState::Evaluating && !binder.term.as_str().is_empty() {
        spans.push(styler.span(StyleKey::Operator, " = "));
        spans.extend(styler.term_on_one_line(&binder.term));
    }
    let note = match (binder.live, binder.state) {
        (Some(false), _) => {
            spans.iter_mut().for_each(|span| span.style = styler.style(StyleKey::Faint));
            "dead"
        }
        (_, BinderState::Evaluating) => "being evaluated",
        _ => "",
    };
    let target = RowTarget::at(input.program[binder.name.var].span).binder(binder.name);
    Row::new(spans).note(styler.span(StyleKey::Faint, note)).target(target)
}
