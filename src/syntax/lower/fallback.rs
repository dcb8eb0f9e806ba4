//! Falling through. A test that fails leaves a hole, which is filled once it is known what comes
//! next and how many holes lead there.

use super::Lowering;
use crate::syntax::fault::Result;
use crate::term::{Binding, ConId, Const, Form, Span, TermId};

/// Up to this many failures of a match each get their own `error`, which costs a run nothing.
const FEW_FAILURES: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Hole {
    term: TermId,
    /// The default of a `case`, which is left out if nothing comes next.
    is_default: bool,
    /// How many clashing variables were bound before it.
    clashes: usize,
}

impl Lowering<'_> {
    /// Where a guard or a literal fails.
    pub(super) fn failure(&mut self, span: Span) -> TermId {
        self.new_hole(span, false)
    }

    /// Where a `case` has no alternative.
    pub(super) fn default_branch(&mut self, span: Span) -> TermId {
        self.new_hole(span, true)
    }

    fn new_hole(&mut self, span: Span, is_default: bool) -> TermId {
        let term = self.draft.hole(span);
        self.holes.push(Hole { term, is_default, clashes: self.clashes.bound });
        term
    }

    /// Lowers attempts of which each falls through to the next. The last one's holes stay open.
    pub(super) fn first_of<A>(
        &mut self,
        attempts: impl IntoIterator<Item = A>,
        mut lower: impl FnMut(&mut Self, A) -> Result<TermId>,
    ) -> Result<TermId> {
        let (floor, clashes) = (self.holes.len(), self.clashes.bound);
        let mut earlier = Vec::new();
        let mut last = None;
        for attempt in attempts {
            earlier.extend(last.map(|term| (term, self.holes.split_off(floor))));
            last = Some(lower(self, attempt)?);
        }
        let last = last.unwrap_or_else(|| self.failure(Span::NOWHERE));
        Ok(earlier.into_iter().rfold(last, |next, (attempt, holes)| {
            if holes.is_empty() {
                self.holes.truncate(floor);
            }
            let could_capture = holes.iter().any(|hole| hole.clashes > clashes);
            if could_capture || (holes.len() > 1 && !self.draft.is_atomic(next)) {
                return self.call_from(attempt, &holes, next);
            }
            self.copy_into(&holes, next);
            attempt
        }))
    }

    /// Unless `next` is atomic, there is at most one hole.
    fn copy_into(&mut self, holes: &[Hole], next: TermId) {
        for hole in holes {
            let copy = if holes.len() > 1 { self.draft.repeat(next) } else { next };
            self.draft.fill(hole.term, copy);
        }
    }

    /// Makes `next` a function that the holes call. A shared term would do, but its binder would
    /// wait for its value, and a loop through it would not run in constant space.
    fn call_from(&mut self, attempt: TermId, holes: &[Hole], next: TermId) -> TermId {
        let span = self.draft.span(next);
        let [var, unit] = ["next", "unit"].map(|stem| self.invent(stem, span));
        for hole in holes {
            let span = self.draft.span(hole.term);
            let function = self.draft.mention(var, span);
            let call = Form::App(function, self.draft.constant(Const::Con(ConId::UNIT), span));
            let call = self.draft.add(call, span);
            self.draft.fill(hole.term, call);
        }
        let term = self.draft.lambdas(&[unit], next, span);
        self.draft.lets(vec![Binding { var, term }], attempt, self.draft.span(attempt))
    }

    /// Lowers a match that nothing follows, so that where it fails the machine is stuck.
    pub(super) fn or_stuck(
        &mut self,
        message: &str,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Result<TermId>,
    ) -> Result<TermId> {
        let floor = self.holes.len();
        let term = lower(self)?;
        let mut holes = self.holes.split_off(floor);
        holes.retain(|hole| !hole.is_default);
        if holes.len() > FEW_FAILURES {
            let error = self.error(message, span);
            return Ok(self.call_from(term, &holes, error));
        }
        for hole in holes {
            let error = self.error(message, span);
            self.draft.fill(hole.term, error);
        }
        Ok(term)
    }
}
