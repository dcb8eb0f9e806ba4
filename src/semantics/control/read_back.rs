//! Recovers the call-by-need program from a running translation, for the debugger and the printer.
//!
//! The functions here recognize the shapes that N⟦·⟧ and Λ⟦·⟧ build, and follow their annotations.
//! Each returns `None` for a term of any other shape, which a `.ctl` program may well have.

use super::term::{Annotation, Pattern, Term, TermKind, Var};
use crate::semantics::common::walk;
use crate::term::{Expr, Form, VarId};

/// Returns the call-by-need term that a value, a suspension or a prompt stands for.
pub(super) fn read_back(term: &Term) -> Option<Expr> {
    let name = |prompt: &Term| prompt.as_prompt()?.name;
    Some(match (&term.annotation, &term.kind) {
        (Some(Annotation::Source(source, names)), _) => {
            walk::rename(source, &names.iter().copied().collect(), &mut 0)
        }
        (Some(Annotation::SameAs(other)), _) => read_back(other)?,
        (_, TermKind::Const(constant)) => Expr::new(Form::Const(constant.clone())),
        (_, TermKind::Cell(con)) => {
            Expr::new(Form::Cell(*con, term.parts.iter().map(name).collect::<Option<_>>()?))
        }
        _ => Expr::var(name(term)?),
    })
}

/// Returns the parameter of a λ, if that is a variable of the program.
pub(super) fn parameter(function: &Term) -> Option<VarId> {
    match function.kind {
        TermKind::Lam(Pattern::Var(Var::Source(x))) => Some(x.var),
        _ => None,
    }
}

/// Finds the λ that an entry of a metacontinuation passes its value to. A continuation is such a λ
/// itself, and a context has one if its innermost frame is `let p = □ in t`.
pub(super) fn receiver(entry: &Term) -> Option<&Term> {
    match (&entry.kind, &entry.parts[..]) {
        (TermKind::Context(frames), _) => receiver(frames.pop()?.0),
        (TermKind::Let, [_, lambda]) => Some(lambda),
        (TermKind::Lam(_), _) => Some(entry),
        _ => None,
    }
}

/// Finds the suspension `λ().t` in the entry that `delay` leaves under a variable's prompt. That
/// entry's receiver is `λf_k.f_k (λ().t)`, or `λf_k.f_k (λ().t) κ` in a CPS term.
pub(super) fn suspension_in(entry: &Term) -> Option<&Term> {
    let body = receiver(entry)?.parts.first()?;
    let calls = [Some(body), body.parts.first()].into_iter().flatten();
    calls.filter_map(|call| call.parts.get(1)).find(|argument| is_suspension(argument))
}

/// Tests for a `λ().t` that a translation has made, and so has annotated.
fn is_suspension(term: &Term) -> bool {
    matches!(&term.kind, TermKind::Lam(Pattern::Tuple(variables)) if variables.is_empty())
        && term.annotation.is_some()
}
