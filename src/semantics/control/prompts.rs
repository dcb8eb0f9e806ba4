//! The operations on prompts and metacontinuations that the control machine and the CPS combinators
//! share.

use super::read_back::parameter;
use super::term::{Annotation, Metacont, Prompt, Term, TermKind};
use crate::machine::{Cause, ControlFault};
use crate::semantics::common::configuration::Failure;
use crate::semantics::common::globals::Globals;
use crate::term::Span;

/// Makes the prompt that the term `operator`, a `newPrompt`, evaluates to. If its annotation says
/// which variable the prompt stands for, the prompt gets a fresh name of that variable.
pub(super) fn new_prompt(operator: &Term, number: u64, globals: &mut Globals) -> Term {
    let var = match &operator.annotation {
        Some(Annotation::Variable(var)) => Some(*var),
        // An inert constant has no parameter. It takes the prompt over as its own first field.
        Some(Annotation::SameAs(function)) => {
            Some(parameter(function).unwrap_or(globals.program.inert_fields[0]))
        }
        _ => None,
    };
    Term::leaf(TermKind::Prompt(Prompt { number, name: var.map(|var| globals.fresh(var)) }))
}

/// Checks that the operand of the control operator at `site` is a prompt.
pub(super) fn expect_prompt(value: &Term, site: Span) -> Result<Prompt, Failure> {
    value.as_prompt().ok_or(Failure::Stuck(Cause::Control(ControlFault::NotAPrompt), site))
}

/// Checks that the operand of the control operator at `site` is a metacontinuation.
pub(super) fn expect_metacont(value: &Term, site: Span) -> Result<&Metacont, Failure> {
    let TermKind::Metacont(entries) = &value.kind else {
        return Err(Failure::Stuck(Cause::Control(ControlFault::NotASubcontinuation), site));
    };
    Ok(entries)
}

/// Splits a metacontinuation γ at the innermost instance of a prompt. Returns `γ↑`, the entries
/// above the prompt, and `γ↓`, those below it. Neither includes the prompt.
pub(super) fn split(
    entries: &Metacont,
    prompt: Prompt,
    site: Span,
) -> Result<(Metacont, &Metacont), Failure> {
    match entries.split(|entry| entry.as_prompt() == Some(prompt)) {
        Some((below, _, above)) => Ok((above, below)),
        None => Err(Failure::Stuck(Cause::Control(ControlFault::PromptNotPushed), site)),
    }
}
