//! Counts binders by the source line that binds them, to say where the memory has gone.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Semantics;
use crate::term::{Name, Program, Span, VarId};

/// How many binders each variable has, and which of them came first.
pub(crate) struct BinderTally {
    by_variable: Vec<Option<(Name, u64)>>,
}

impl BinderTally {
    pub(crate) fn new(program: &Program) -> Self {
        BinderTally { by_variable: vec![None; program.variables().len()] }
    }

    pub(crate) fn add(&mut self, name: Name) {
        let (_, count) = self.by_variable[name.var.index()].get_or_insert((name, 0));
        *count += 1;
    }

    /// Adds the counts up by line, the fullest line first. `place` says where a variable belongs.
    /// With each count comes an example: the first binder of that line's commonest variable.
    pub(crate) fn by_line(
        self,
        program: &Program,
        place: impl Fn(VarId) -> Span,
    ) -> Vec<(Name, u64)> {
        let mut variables: Vec<(Name, u64)> = self.by_variable.into_iter().flatten().collect();
        variables.sort_by_key(|&(_, count)| Reverse(count));
        let mut by_line = BTreeMap::new();
        for (name, count) in variables {
            let span = place(name.var);
            let line = (span.file, program.sources.line(span));
            let (_, total) = by_line.entry(line).or_insert((name, 0));
            *total += count;
        }
        let mut lines: Vec<_> = by_line.into_values().collect();
        lines.sort_by_key(|&(_, count)| Reverse(count));
        lines
    }
}

/// Finds the source lines that hold the most binders, and gives a place on each with its count.
pub(crate) fn heaviest_places(machine: &dyn Semantics, at_most: usize) -> Vec<(Span, u64)> {
    let program = machine.program();
    let mut tally = BinderTally::new(program);
    machine.each_kept_binder(&mut |name| tally.add(name));
    let lines = tally.by_line(program, |var| program[var].span);
    // A line that holds less than a hundredth of what the first does is not where the memory went.
    let least = lines.first().map_or(0, |&(_, count)| count / 100);
    let lines = lines.into_iter().take_while(|&(_, count)| count >= least).take(at_most);
    lines.map(|(example, count)| (program[example.var].span, count)).collect()
}
