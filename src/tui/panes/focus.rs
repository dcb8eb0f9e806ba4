//! Where the run is, as a place in the source and as a binder.
//!
//! While the library is folded, a place inside it is of no use to the user, so it is replaced by
//! the nearest place in the user's own text.

use super::library::LibraryFunctions;
use crate::debugger::{Debugger, Status};
use crate::machine::{BinderState, Effect, Event, Extent, Outcome, RowKind};
use crate::term::{Name, Span};

/// How many frames around the focus are searched for a term of the user's.
const FRAMES_SEARCHED: usize = 64;

/// The binder that a rule needs, or gives a value to.
pub(in crate::tui) fn binder_of(event: &Event) -> Option<Name> {
    match event.effect {
        Effect::Need { name, .. } | Effect::Update { name, .. } => Some(name),
        Effect::Bind(_) | Effect::None => None,
    }
}

/// The source of the next rule, or of what ended the run. Inside the folded library, it is the
/// user's parameter that is being bound, or else the nearest term of theirs that waits for the
/// result.
pub(in crate::tui) fn focus_site(debugger: &Debugger) -> Option<Span> {
    let (site, machine) = (exact_site(debugger)?, debugger.machine());
    let program = machine.program();
    let is_users = |site: &Span| *site != Span::NOWHERE && program.sources.is_user(*site);
    if debugger.shows_library() || is_users(&site) {
        return Some(site);
    }
    if let Some(Event { effect: Effect::Bind(names), .. }) = &debugger.position().next
        && let Some(parameter) = names.iter().map(|name| program[name.var].span).find(is_users)
    {
        return Some(parameter);
    }
    let context = machine.context(Extent::Near { rows: FRAMES_SEARCHED, library: false });
    let waiting = context.iter().rev().filter(|row| is_waiting(row.kind)).map(|row| row.site);
    Some(waiting.chain([program.span(program.root)]).find(is_users).unwrap_or(site))
}

/// The name of the function of the folded library that the run is inside, if it is inside one.
pub(super) fn folded_function(debugger: &Debugger) -> Option<String> {
    let site = exact_site(debugger).filter(|_| !debugger.shows_library())?;
    LibraryFunctions::of(debugger.machine().program()).around(site).map(str::to_owned)
}

/// Whether a row of the context waits for the value of the focus.
fn is_waiting(row: RowKind) -> bool {
    matches!(row, RowKind::Frame | RowKind::Binder(_, BinderState::Evaluating))
}

/// The source of the next rule, or of what ended the run, even if that is in the library.
fn exact_site(debugger: &Debugger) -> Option<Span> {
    let position = debugger.position();
    let site = match &position.status {
        Status::Ended(Outcome::Stall(stall)) if debugger.shows_library() => stall.closing.site,
        Status::Ended(Outcome::Stall(stall)) => {
            stall.folded(debugger.machine().program()).closing.site
        }
        Status::Ended(Outcome::Stuck(stuck)) => stuck.called_from.unwrap_or(stuck.site),
        _ => position.next.as_ref()?.site,
    };
    Some(site).filter(|&site| site != Span::NOWHERE)
}
