//! Finds the places in the source that are to blame for a failure or for a full heap.

use std::collections::BTreeMap;

use super::{Machine, Semantics};
use crate::term::{Name, Program, Span};

/// The user's term that led to a failure inside the library, found by running `from`, a copy of
/// the run at step 0, again. It belongs in [`super::Stuck::called_from`].
pub(crate) fn last_user_term(mut from: Box<dyn Semantics>) -> Option<Span> {
    const SLICE: u64 = 1 << 20;
    let machine = Machine::behind_mut(&mut *from)?;
    let mut attribution = machine.attribution();
    while machine.next().is_some() {
        machine.run_attributed(machine.steps() + SLICE, &mut attribution);
        machine.take_output();
    }
    attribution.caller(machine.depth()).map(|term| machine.program().span(term))
}

/// The source lines that hold the most binders, most first, each with its first term and a count.
pub(crate) fn heaviest_places(machine: &dyn Semantics, at_most: usize) -> Vec<(Span, u64)> {
    let program = machine.program();
    let lines = match Machine::behind(machine) {
        Some(fast) => binders_by_line(program, fast.live().iter().map(|binder| fast.name(binder))),
        None => binders_by_line(program, machine.names().into_iter()),
    };
    lines.iter().take(at_most).map(|&(oldest, count)| (program[oldest.var].span, count)).collect()
}

/// For each line that binds any of `names`, most first: the first of its commonest variable's, and
/// how many it has in all.
pub(crate) fn binders_by_line(
    program: &Program,
    names: impl Iterator<Item = Name>,
) -> Vec<(Name, u64)> {
    let mut by_variable = vec![None; program.variables().len()];
    for name in names {
        by_variable[name.var.index()].get_or_insert((name, 0)).1 += 1;
    }
    let mut variables: Vec<(Name, u64)> = by_variable.into_iter().flatten().collect();
    variables.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let mut by_line = BTreeMap::new();
    for (name, count) in variables {
        let span = program[name.var].span;
        by_line.entry((span.file, program.sources.line(span))).or_insert((name, 0)).1 += count;
    }
    let mut lines: Vec<_> = by_line.into_values().collect();
    lines.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    lines
}
