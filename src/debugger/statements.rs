//! Finds the statement of a `do` block that a run is performing, where no frame of the user's tells.
//!
//! Without types the printer performs each action, and knows which. With them, only the last statement
//! of `main` is in doubt, since nothing of the user's waits for it.

use std::collections::{BTreeMap, BTreeSet};

use crate::machine::{ActionPart, FastMachine};
use crate::term::{Form, Program, SourceForm, Span, TermId};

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

/// Finds the source of the last statement of a typed `main`, for a run that is at `site` in the
/// library. There is none while `site` is in the library's function that starts `main`.
pub(super) fn tail_of_main(program: &Program, site: Span) -> Option<Span> {
    let (mut term, mut definitions) = (program.root, Vec::new());
    while let Form::Letrec(bindings, body) = &program[term] {
        definitions.extend(bindings);
        term = *body;
    }
    let Form::App(starter, mut term) = program[term] else { return None };
    let starter = definitions.iter().find(|it| program[starter] == Form::Var(it.var))?;
    if program.span(starter.term).covers(site) {
        return None;
    }
    let statements: BTreeSet<_> = program.statement_terms().collect();
    while !statements.contains(&term) {
        term = match (&program[term], program.lineage(term).form) {
            (Form::Let(_, rest) | Form::Letrec(_, rest), _) => *rest,
            (Form::Lam(_, rest) | Form::Seq(_, rest), SourceForm::Do) => *rest,
            (Form::Case(_, alternatives, _), SourceForm::Do) => alternatives.first()?.body,
            _ => return None,
        };
    }
    Some(program.span(term))
}
