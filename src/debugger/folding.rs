//! What counts as the user's code while the library is folded.

use std::iter::once_with;

use super::statements::{current_statement, statements, tail_of_main};
use super::timeline::AnyMachine;
use crate::machine::{BinderState, Effect, Event, Extent, RowKind};
use crate::term::{Name, Origin, Program, Span};

/// Whether a rule is part of the user's program, rather than of the library.
///
/// A rule that touches binders is judged by them. So `take 3` binds a parameter of the library,
/// although the user wrote that call, and `f x` inside `map` binds one of the user's.
pub(crate) fn is_users(event: &Event, program: &Program) -> bool {
    let is_own = |name: &Name| program[name.var].origin == Origin::User;
    let is_in_library = |name: &Name| {
        let span = program[name.var].span;
        span != Span::NOWHERE && !program.sources.is_user(span)
    };
    match &event.effect {
        Effect::Update { name, .. } => is_own(name),
        Effect::Bind(names) if names.iter().any(is_own) => true,
        Effect::Bind(names) if names.iter().all(is_in_library) => false,
        _ => program.sources.is_user(event.site),
    }
}

/// Finds the place in the user's text that stands for `site`, if that is in the library: the user's
/// variable that the next rule touches, or else the nearest of their terms that waits for the
/// result, or else the statement that is being performed.
pub(super) fn users_site(machine: &AnyMachine, site: Span, next: Option<&Event>) -> Span {
    let program = machine.program();
    if program.sources.is_user(site) {
        return site;
    }
    let repeated = machine.fast().and_then(|fast| fast.repeated_action());
    let statement =
        repeated.and_then(|part| statements(program).get(&part).map(|&term| program.span(term)));
    let touched = match next.map(|event| &event.effect) {
        Some(Effect::Bind(names)) => names.as_slice(),
        Some(Effect::Need { name, .. } | Effect::Update { name, .. }) => std::slice::from_ref(name),
        Some(Effect::None) | None => &[],
    };
    let variables = touched.iter().map(|name| program[name.var].span);
    let mut candidates = statement
        .into_iter()
        .chain(variables)
        .chain(waiting_sites(machine))
        .chain(once_with(|| tail_of_main(program, site)).flatten())
        .chain(machine.fast().into_iter().filter_map(current_statement))
        .chain([program.span(program.root)]);
    candidates.find(|&site| program.sources.is_user(site)).unwrap_or(site)
}

/// Lists the sources of the nearest frames that wait for the focus, innermost first.
fn waiting_sites(machine: &AnyMachine) -> Vec<Span> {
    const MAX_FRAMES: usize = 1000;
    const MAX_ROWS: usize = 64;
    if let Some(fast) = machine.fast() {
        return fast.frame_sites().take(MAX_FRAMES).collect();
    }
    let is_waiting =
        |kind| matches!(kind, RowKind::Frame | RowKind::Binder(_, BinderState::Evaluating));
    let rows = machine.context(Extent::Near { rows: MAX_ROWS, library: false });
    rows.iter().rev().filter(|row| is_waiting(row.kind)).map(|row| row.site).collect()
}
