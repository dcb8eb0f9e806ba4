//! Where the run is, in the user's own text while the library is folded.

use crate::debugger::{Debugger, Status};
use crate::machine::{BinderState, Effect, Event, Extent, Outcome, RowKind};
use crate::term::{FileId, Origin, Program, Sources, Span};

/// How many frames outwards the user's term is looked for.
const REACH: usize = 64;

/// The source of the next rule, or of what ended the run. Inside the folded library, it is the
/// user's parameter that is being bound, or the nearest of their terms that waits for the result.
pub(in crate::tui) fn focus_site(debugger: &Debugger) -> Option<Span> {
    let (site, machine) = (exact_site(debugger)?, debugger.machine());
    let is_users = |site: &Span| *site != Span::NOWHERE && machine.program().sources.is_user(*site);
    if debugger.shows_library() || is_users(&site) {
        return Some(site);
    }
    if let Some(Event { effect: Effect::Bind(names), .. }) = &debugger.position().next
        && let Some(parameter) =
            names.iter().map(|name| machine.program()[name.var].span).find(is_users)
    {
        return Some(parameter);
    }
    let context = machine.context(Extent::Near { rows: REACH, library: false });
    let frames = context.iter().rev().filter(|row| is_waiting(row.kind));
    let main = machine.program().span(machine.program().root);
    Some(frames.map(|row| row.site).chain([main]).find(is_users).unwrap_or(site))
}

fn is_waiting(row: RowKind) -> bool {
    matches!(row, RowKind::Frame | RowKind::Binder(_, BinderState::Evaluating))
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
    Definitions::of(debugger.machine().program()).around(site).map(str::to_owned)
}

/// Where each of the library's functions is named, in the order of its text.
pub(super) struct Definitions<'p> {
    sources: &'p Sources,
    names: Vec<Span>,
}

impl<'p> Definitions<'p> {
    pub(super) fn of(program: &'p Program) -> Self {
        let variables = program.variables().map(|var| &program[var]);
        let functions = variables.filter(|it| (it.origin, it.within) == (Origin::Library, None));
        let mut names: Vec<_> = functions.map(|function| function.span).collect();
        names.sort_by_key(|&name| start(name));
        Definitions { sources: &program.sources, names }
    }

    /// The function whose text holds `site`.
    pub(super) fn around(&self, site: Span) -> Option<&'p str> {
        let before = &self.names[..self.names.partition_point(|&name| start(name) <= start(site))];
        let name =
            before.last().filter(|name| name.file == site.file && !self.sources.is_user(site))?;
        Some(self.sources.text(*name))
    }
}

fn start(span: Span) -> (FileId, usize) {
    (span.file, span.bytes().start)
}
