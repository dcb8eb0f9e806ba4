//! Where the run is, in the user's own text while the library is folded.

use crate::debugger::{Debugger, Status};
use crate::machine::{BinderState, Extent, Outcome, Row};
use crate::term::{Origin, Program, Span};

/// How many frames outwards the user's term is looked for.
const REACH: usize = 64;

/// The source of the next rule, or of what ended the run. Inside the folded library, it is the
/// nearest of the user's terms that waits for the result.
pub(in crate::tui) fn focus_site(debugger: &Debugger) -> Option<Span> {
    let (site, machine) = (exact_site(debugger)?, debugger.machine());
    let is_users = |site: &Span| *site != Span::NOWHERE && machine.program().sources.is_user(*site);
    if debugger.shows_library() || is_users(&site) {
        return Some(site);
    }
    let context = machine.context(Extent::Near { rows: REACH, library: false });
    let frames = context.iter().rev().filter(|row| is_waiting(row.kind));
    let main = machine.program().span(machine.program().root);
    Some(frames.map(|row| row.site).chain([main]).find(is_users).unwrap_or(site))
}

fn is_waiting(row: Row) -> bool {
    matches!(row, Row::Frame | Row::Binder(_, BinderState::Evaluating))
}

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

/// The function of the folded library that the run is inside.
pub(super) fn folded_definition(debugger: &Debugger) -> Option<String> {
    let site = exact_site(debugger).filter(|_| !debugger.shows_library())?;
    definition_around(debugger.machine().program(), site)
}

/// The function of the library whose text holds `site`.
pub(super) fn definition_around(program: &Program, site: Span) -> Option<String> {
    if program.sources.is_user(site) {
        return None;
    }
    let before = program.variables().map(|var| &program[var]).filter(|variable| {
        (variable.origin, variable.within, variable.span.file) == (Origin::Library, None, site.file)
            && variable.span.bytes().start <= site.bytes().start
    });
    let nearest = before.max_by_key(|variable| variable.span.bytes().start)?;
    Some(program.sources.text(nearest.span).to_owned())
}
