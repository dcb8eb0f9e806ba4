//! Falling through. A test that fails leaves a hole, which is filled once it is known what comes
//! next and how many holes lead there.

use super::Lowering;
use crate::syntax::fault::Result;
use crate::term::{Binding, ConId, Const, Form, Span, TermId};

#[derive(Clone, Copy)]
pub(super) struct Hole {
    term: TermId,
    /// The default of a `case`, which is left out if nothing comes next.
    is_default: bool,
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
        self.holes.push(Hole { term, is_default });
        term
    }

    /// Lowers attempts of which each falls through to the next. The last one's holes stay open.
    pub(super) fn first_of<A>(
        &mut self,
        attempts: impl IntoIterator<Item = A>,
        mut lower: impl FnMut(&mut Self, A) -> Result<TermId>,
    ) -> Result<TermId> {
        let floor = self.holes.len();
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
            self.fall_through(attempt, &holes, next)
        }))
    }

    /// What several holes lead to becomes a function. A shared term would do, but its binder would
    /// wait for its value, and a loop through it would not run in constant space.
    fn fall_through(&mut self, attempt: TermId, holes: &[Hole], next: TermId) -> TermId {
        let span = self.draft.span(next);
        if let [only] = holes {
            self.draft.fill(only.term, next);
        } else if holes.is_empty() || self.draft.is_atomic(next) {
            for hole in holes {
                let copy = self.draft.repeat(next);
                self.draft.fill(hole.term, copy);
            }
        } else {
            let [var, unit] = ["next", "unit"].map(|stem| self.invent(stem, span));
            for hole in holes {
                let function = self.draft.mention(var, span);
                let call = Form::App(function, self.draft.constant(Const::Con(ConId::UNIT), span));
                let call = self.draft.add(call, span);
                self.draft.fill(hole.term, call);
            }
            let term = self.draft.lambdas(&[unit], next, span);
            return self.draft.lets(vec![Binding { var, term }], attempt, self.draft.span(attempt));
        }
        attempt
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
        for hole in self.holes.split_off(floor).into_iter().filter(|hole| !hole.is_default) {
            let error = self.error(message, span);
            self.draft.fill(hole.term, error);
        }
        Ok(term)
    }
}
