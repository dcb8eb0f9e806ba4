//! Finds the statement of a `do` block behind a part of an action that is performed again.

use std::collections::{BTreeMap, BTreeSet};

use crate::machine::ActionPart;
use crate::term::{Construct, Form, Program, TermId};

/// Gives the term of the statement that each part of an action comes from. The statements `a; b`
/// are lowered to `(>>) a b`, with any `let` between them around `b`.
pub(super) fn statements(program: &Program) -> BTreeMap<ActionPart, TermId> {
    let recorded = program.provenance.iter().filter(|it| it.construct == Construct::Statement);
    let terms: BTreeSet<_> = recorded.map(|it| it.term).collect();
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
