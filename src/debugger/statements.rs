//! Finds the statement of a `do` block behind a part of an action that the printer performs.

use std::collections::{BTreeMap, BTreeSet};

use crate::machine::{ActionPart, FastMachine};
use crate::term::{Form, Program, Span, TermId};

/// Gives the term of the statement that each part of an action comes from. The statements `a; b`
/// are lowered to `(>>) a b`, with any `let` between them around `b`.
pub(super) fn statements(program: &Program) -> BTreeMap<ActionPart, TermId> {
    let terms: BTreeSet<_> = program.statement_terms().collect();
    let mut statements = BTreeMap::new();
    for term in program.terms() {
        if let Form::App(partial, rest) = program[term]
            && let Form::App(_, first) = program[partial]
            && terms.contains(&first)
        {
            statements.insert(ActionPart::Before(rest), first);
            let mut last = rest;
            while let Form::Let(_, body) | Form::Letrec(_, body) | Form::Seq(_, body) =
                program[last]
                && !terms.contains(&last)
            {
                last = body;
            }
            statements.extend(terms.contains(&last).then_some((ActionPart::Rest(rest), last)));
        }
    }
    statements
}

/// Finds the source of the statement that the printer is performing. When it has nothing left to
/// do after it, that is the last statement of `main`.
pub(super) fn current_statement(machine: &dyn FastMachine) -> Option<Span> {
    if !machine.performs() {
        return None;
    }
    let program = machine.program();
    let term = match machine.current_action() {
        Some(ActionPart::Rest(rest)) => rest,
        Some(before) => *statements(program).get(&before)?,
        None => last_statement(program),
    };
    Some(program.span(term))
}

/// Follows the root of the program, past its definitions and statements, to its last action.
fn last_statement(program: &Program) -> TermId {
    let statements = statements(program);
    let mut term = program.root;
    loop {
        term = match program[term] {
            Form::Let(_, body) | Form::Letrec(_, body) | Form::Seq(_, body) => body,
            Form::App(_, rest) if statements.contains_key(&ActionPart::Before(rest)) => rest,
            _ => return term,
        };
    }
}
