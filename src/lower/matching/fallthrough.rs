//! Falling through from a clause that does not match to the next one.
//!
//! Where a test fails, the compiler leaves a hole. The hole is filled once the next clause has been
//! lowered and all the holes that lead to it are known: with that clause itself if nothing is
//! duplicated thereby, and otherwise with a call of it.

use crate::lower::Lowering;
use crate::syntax::error::quote;
use crate::term::{Binding, ConId, Const, Culprit, Fault, Form, Span, TermId, VarId};

/// Up to this many places where a match fails for good each get their own `error`, which costs a
/// run no step. More share one, to keep the program small.
const FEW_FAILURES: usize = 8;

/// A place where a test has failed.
#[derive(Clone, Copy)]
pub(in crate::lower) struct Hole {
    pub(super) term: TermId,
    span: Span,
    /// Whether it is a branch of a `case`. If no clause follows, such a branch is just left out.
    is_default: bool,
    /// The first variable that was made after the hole.
    pub(super) next_variable: VarId,
}

impl Lowering<'_> {
    /// A hole for where a guard or a literal pattern fails.
    pub(in crate::lower) fn failure(&mut self, span: Span) -> TermId {
        self.new_hole(span, false)
    }

    /// A hole for the constructors that no row of a `case` has.
    pub(super) fn default_branch(&mut self, span: Span) -> TermId {
        self.new_hole(span, true)
    }

    fn new_hole(&mut self, span: Span, is_default: bool) -> TermId {
        let term = self.draft.hole(span);
        self.holes.push(Hole { term, span, is_default, next_variable: self.draft.next_variable() });
        term
    }

    /// Lowers attempts of which each falls through to the next. The last one's holes stay open.
    pub(in crate::lower) fn first_of<A>(
        &mut self,
        attempts: impl IntoIterator<Item = A>,
        mut lower: impl FnMut(&mut Self, A) -> TermId,
    ) -> TermId {
        let outer_holes = self.holes.len();
        let first_variable = self.draft.next_variable();
        let mut lowered = Vec::new();
        for attempt in attempts {
            let term = lower(self, attempt);
            lowered.push((term, self.holes.split_off(outer_holes)));
        }
        let Some((mut next, mut open)) = lowered.pop() else { return self.failure(Span::NOWHERE) };
        for (attempt, holes) in lowered.into_iter().rev() {
            next = if holes.is_empty() {
                // This attempt cannot fail, so the later ones are dropped, and their holes too.
                open.clear();
                attempt
            } else if self.can_inline(&holes, next) {
                self.inline(attempt, holes, next, first_variable)
            } else {
                self.call_from(attempt, &holes, next)
            };
        }
        self.holes.append(&mut open);
        next
    }

    /// Whether `next` can stand in each of the holes without any code being duplicated.
    pub(super) fn can_inline(&self, holes: &[Hole], next: TermId) -> bool {
        holes.len() == 1 || self.draft.is_atomic(next)
    }

    /// Makes `let next = λunit.… in attempt`, with `next ()` in each hole. Without the λ, the
    /// binder of `next` would wait for its value, and a loop through it would not run in constant
    /// space.
    pub(super) fn call_from(&mut self, attempt: TermId, holes: &[Hole], next: TermId) -> TermId {
        let span = self.draft.span(next);
        let var = self.invent("next", span);
        let unit = self.invent("unit", span);
        for hole in holes {
            let function = self.draft.mention(var, hole.span);
            let argument = self.draft.constant(Const::Con(ConId::UNIT), hole.span);
            let call = self.draft.add(Form::App(function, argument), hole.span);
            self.draft.fill(hole.term, call);
        }
        let term = self.draft.lambdas(&[unit], next, span);
        self.draft.add(Form::Let(Binding { var, term }, attempt), self.draft.span(attempt))
    }

    /// Lowers a match that no clause follows. Where it fails, the run is stuck, and `culprit`
    /// is to blame.
    pub(in crate::lower) fn or_stuck(
        &mut self,
        culprit: Culprit,
        span: Span,
        lower: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        let outer_holes = self.holes.len();
        let term = lower(self);
        let mut holes = self.holes.split_off(outer_holes);
        let message = &message(&culprit);
        self.note_culprit(span, Fault::Match, culprit, span);
        if let Some((culprit, source)) = self.program.culprits.get(&(span, Fault::Match)).cloned() {
            // The `case` that lacks a branch is at the hole, unless it is given the whole span.
            let cases = holes.iter().filter(|hole| hole.is_default).map(|hole| hole.span);
            for case in cases.chain([span]) {
                self.note_culprit(case, Fault::NoAlternative, culprit.clone(), source);
            }
        }
        holes.retain(|hole| !hole.is_default);
        if holes.len() > FEW_FAILURES {
            let error = self.error(message, span);
            return self.call_from(term, &holes, error);
        }
        for hole in holes {
            let error = self.error(message, span);
            self.draft.fill(hole.term, error);
        }
        term
    }
}

/// The message with which a run is stuck when a match fails.
fn message(culprit: &Culprit) -> String {
    match culprit {
        Culprit::Function(name) => {
            format!("no equation of {} matches", quote(name).trim_matches('`'))
        }
        Culprit::Lambda => "the argument does not match the lambda's pattern".into(),
        Culprit::Case => "no alternative of the case matches".into(),
        Culprit::Guards | Culprit::MultiWayIf => "no guard holds".into(),
        _ => "the pattern does not match".into(),
    }
}
