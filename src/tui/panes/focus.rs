//! Where the run is, as a place in the source and as a binder.
//!
//! While the library is folded, a place inside it is of no use to the user, so it is replaced by
//! the nearest place in the user's own text.

use super::library::LibraryFunctions;
use crate::debugger::{Debugger, Status};
use crate::machine::{Effect, Event, Outcome};
use crate::term::{Name, Span};

/// The binder that a rule needs, or gives a value to.
pub(in crate::tui) fn binder_of(event: &Event) -> Option<Name> {
    match event.effect {
        Effect::Need { name, .. } | Effect::Update { name, .. } => Some(name),
        Effect::Bind(_) | Effect::None => None,
    }
}

/// The source of the next rule, or of what ended the run. Inside the folded library, it is the
/// place in the user's text that the debugger has chosen to stand for it.
pub(in crate::tui) fn focus_site(debugger: &Debugger) -> Option<Span> {
    let site = exact_site(debugger)?;
    let is_shown = debugger.shows_library() || debugger.machine().program().sources.is_user(site);
    Some(if is_shown { site } else { debugger.position().site })
}

/// The name of the function of the folded library that the run is inside, if it is inside one.
pub(super) fn folded_function(debugger: &Debugger) -> Option<String> {
    let site = exact_site(debugger).filter(|_| !debugger.shows_library())?;
    LibraryFunctions::of(debugger.machine().program()).around(site).map(str::to_owned)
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
