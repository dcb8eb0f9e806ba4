//! The continuation semantics of the control language. Composed with N⟦·⟧ it is Λ⟦·⟧ (Figure 5).
//!
//! It takes the terms that N⟦·⟧ makes, whose operands are values, and leaves no administrative
//! redex, so that the results are the paper's to the letter.

use super::term::Own::Kappa;
use super::term::{Head, Note, Operator, Term};
use crate::term::deep;

/// A term that takes a continuation.
pub(super) fn computation(term: &Term) -> Term {
    deep(|| match (&term.head, &term.parts[..]) {
        _ if term.is_value || is_sequence(term) => {
            Term::new(Head::Lam(Kappa.into()), [continued(term, Kappa.into())], term.span)
        }
        (Head::Control(operator), parts) => {
            let note = term.note.clone();
            let combinator = Term::noted(Head::Combinator(*operator), Vec::new(), term.span, note);
            let second = if *operator == Operator::WithSubCont { value } else { computation };
            match parts {
                [first, last] => apply(combinator, [value(first), second(last)]),
                _ => combinator,
            }
        }
        (Head::If, [test, yes, no]) => {
            term.with_parts(vec![value(test), computation(yes), computation(no)])
        }
        _ => value(term),
    })
}

/// Whether it is a `let` whose bound term may use control, rather than compute a value outright.
fn is_sequence(term: &Term) -> bool {
    matches!(term.head, Head::Let) && matches!(term.parts[0].head, Head::Control(_))
}

/// The term, given the continuation `kappa`.
fn continued(term: &Term, kappa: Term) -> Term {
    if term.is_value {
        Term::new(Head::App, [kappa, value(term)], term.span)
    } else if is_sequence(term) {
        apply(computation(&term.parts[0]), [deep(|| continuation(&term.parts[1], kappa))])
    } else {
        apply(computation(term), [kappa])
    }
}

/// The second half of a `let`, as a continuation that goes on to `kappa`.
pub(super) fn continuation(lambda: &Term, kappa: Term) -> Term {
    lambda.with_parts(vec![continued(&lambda.parts[0], kappa)])
}

/// The same form, with a computation for the body of each λ in it.
pub(super) fn value(term: &Term) -> Term {
    let part = if matches!(term.head, Head::Lam(_)) { computation } else { value };
    let parts = term.parts.iter().map(|it| deep(|| part(it))).collect();
    match &term.note {
        Some(Note::Like(like)) => term.with_parts(parts).with_note(Note::Like(value(like))),
        _ => term.with_parts(parts),
    }
}

pub(super) fn apply(function: Term, arguments: impl IntoIterator<Item = Term>) -> Term {
    let span = function.span;
    arguments.into_iter().fold(function, |f, argument| Term::new(Head::App, [f, argument], span))
}
