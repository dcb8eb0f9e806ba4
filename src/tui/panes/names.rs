//! The binders, X, oldest first.

use super::{Row, Scene, Sheet, Target, binder_of};
use crate::machine::{BinderRow, BinderState};
use crate::report::thousands;
use crate::term::Name;
use crate::tui::config::Role;

/// The pane follows the binder that the next rule is about, if it is among this many newest.
const FOLLOWED: usize = 64;

pub(super) fn sheet(scene: Scene<'_>) -> Sheet<'_> {
    let count = scene.debugger.binder_count();
    if count == 0 {
        let words = match scene.debugger.machine().binder_count() {
            0 => " no binders yet",
            _ => " only the library's, which are folded",
        };
        return Sheet::of(vec![Row::new(scene.ink.span(Role::Faint, words))], 0);
    }
    let current = scene.debugger.position().next.as_ref().and_then(binder_of);
    let first = count.saturating_sub(FOLLOWED);
    let followed = current.and_then(|current| {
        scene.debugger.binders(first..count).iter().position(|binder| binder.name == current)
    });
    let anchor = followed.map_or(count - 1, |position| first + position);
    let library = if scene.debugger.shows_library() { ", with the library" } else { "" };
    let rows = move |wanted| {
        let binders = scene.debugger.binders(wanted);
        binders.iter().map(|binder| row(&scene, binder, current)).collect()
    };
    Sheet::lazy(count, anchor, rows).subtitle(format!("{}{library}", thousands(count as u64)))
}

fn row(scene: &Scene<'_>, binder: &BinderRow, current: Option<Name>) -> Row {
    let (ink, is_current) = (scene.ink, current == Some(binder.name));
    let mut spans = vec![ink.pointer(is_current), ink.state(binder.state), scene.name(binder.name)];
    if binder.state != BinderState::Evaluating && !binder.term.as_str().is_empty() {
        spans.push(ink.span(Role::Operator, " = "));
        spans.extend(ink.flat(&binder.term));
    }
    let note = match (binder.live, binder.state) {
        (Some(false), _) => {
            spans.iter_mut().for_each(|span| span.style = ink.style(Role::Faint));
            "dead"
        }
        (_, BinderState::Evaluating) => "being evaluated",
        _ => "",
    };
    let target = Target::at(scene.program[binder.name.var].span).about(binder.name);
    Row::new(spans).note(ink.span(Role::Faint, note)).leading_to(target)
}
