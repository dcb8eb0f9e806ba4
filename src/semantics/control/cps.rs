//! The continuation semantics of the control language: its translation to continuation-passing
//! style. Applied to N⟦t⟧, it gives Λ⟦t⟧ (Figure 5).
//!
//! It handles only the terms that N⟦·⟧ makes, in which every operand is a value. It creates no
//! administrative redexes, so its results are exactly the terms that the paper prints.

use super::term::Aux::Kappa;
use super::term::{Annotation, Operator, Term, TermKind};
use crate::term::deep;

/// Translates a term to a computation: a CPS term that takes its continuation as an argument. A
/// control operator becomes its combinator, which takes the continuation by itself.
pub(super) fn computation(term: &Term) -> Term {
    deep(|| match (&term.kind, &term.parts[..]) {
        _ if term.is_value || is_sequence(term) => {
            Term::new(TermKind::Lam(Kappa.into()), [continued(term, Kappa.into())], term.span)
        }
        (TermKind::Control(operator), parts) => {
            let annotation = term.annotation.clone();
            let combinator =
                Term::annotated(TermKind::Combinator(*operator), Vec::new(), term.span, annotation);
            // `withSubCont` takes a function, and the two `push` operators take a computation.
            let second = if *operator == Operator::WithSubCont { value } else { computation };
            match parts {
                [first, last] => apply(combinator, [value(first), second(last)]),
                _ => combinator,
            }
        }
        (TermKind::If, [test, yes, no]) => {
            term.with_parts(vec![value(test), computation(yes), computation(no)])
        }
        _ => value(term),
    })
}

/// Tests whether a term is a `let` whose bound term is a control operator. Such a `let` needs a
/// continuation for its body, while one that binds the result of δ stays a `let`.
fn is_sequence(term: &Term) -> bool {
    matches!(term.kind, TermKind::Let) && matches!(term.parts[0].kind, TermKind::Control(_))
}

/// Translates a term and applies it to the continuation `kappa`, without building the redex.
fn continued(term: &Term, kappa: Term) -> Term {
    if term.is_value {
        Term::new(TermKind::App, [kappa, value(term)], term.span)
    } else if is_sequence(term) {
        apply(computation(&term.parts[0]), [deep(|| continuation(&term.parts[1], kappa))])
    } else {
        apply(computation(term), [kappa])
    }
}

/// Translates the `λp.t` of a `let` to a continuation, which runs `t` and then goes on to `kappa`.
pub(super) fn continuation(lambda: &Term, kappa: Term) -> Term {
    lambda.with_parts(vec![continued(&lambda.parts[0], kappa)])
}

/// Translates a value, or an operation on values. The term keeps its form, but the body of each λ
/// in it becomes a computation.
pub(super) fn value(term: &Term) -> Term {
    let translate = if matches!(term.kind, TermKind::Lam(_)) { computation } else { value };
    let parts = term.parts.iter().map(|subterm| deep(|| translate(subterm))).collect();
    match &term.annotation {
        Some(Annotation::SameAs(same)) => {
            term.with_parts(parts).with_annotation(Annotation::SameAs(value(same)))
        }
        _ => term.with_parts(parts),
    }
}

/// Builds the application `function a₁ … aₙ`.
pub(super) fn apply(function: Term, arguments: impl IntoIterator<Item = Term>) -> Term {
    let span = function.span;
    arguments
        .into_iter()
        .fold(function, |f, argument| Term::new(TermKind::App, [f, argument], span))
}
