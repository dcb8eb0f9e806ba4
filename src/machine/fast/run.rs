//! The loop that fires rules, generic over an observer so that an unobserved run is a tight one.
//!
//! A rule first makes sure that it applies, then calls [`Run::fire`], and only then changes
//! anything. So a run can pause before any rule, and knows which one that is.

use super::code::Code;
use super::observer::{Observer, Step};
use super::state::{Focus, Next, State};
use super::word::{BinderId, Content, Word};
use crate::machine::Rule;
use crate::term::{TermId, VarId};

/// The two phases that nearly all rules lead to, which the loop keeps in registers.
#[derive(Clone, Copy)]
pub(super) enum Go {
    Refocus(TermId, BinderId),
    Rebuild(Word),
}

impl Go {
    pub(super) fn focus(self) -> Focus {
        match self {
            Go::Refocus(term, env) => Focus::Refocus(Word::new(Content::Thunk(term, env))),
            Go::Rebuild(value) => Focus::Rebuild(value),
        }
    }
}

/// The loop has been left, and the state says where and why.
pub(super) struct Left;

pub(super) type Going = Result<Go, Left>;

pub(super) struct Run<'m, O> {
    pub code: &'m Code,
    pub state: &'m mut State,
    pub observer: &'m mut O,
    /// How many more rules may fire.
    pub fuel: u64,
    /// The step at which the fuel runs out.
    until: u64,
}

impl State {
    #[cold]
    #[inline(never)]
    pub(super) fn leave(&mut self, focus: Focus, next: Next) -> Left {
        (self.focus, self.next) = (focus, next);
        Left
    }

    pub(super) fn resume_at(&mut self, focus: Focus) -> Left {
        self.leave(focus, Next::Resumption)
    }
}

impl<'m, O: Observer> Run<'m, O> {
    #[inline(always)]
    pub(super) fn new(
        code: &'m Code,
        state: &'m mut State,
        observer: &'m mut O,
        until: u64,
    ) -> Self {
        let until = until.max(state.steps);
        Run { code, fuel: until - state.steps, state, observer, until }
    }

    #[inline(always)]
    pub(super) fn steps(&self) -> u64 {
        self.until - self.fuel
    }

    /// Counts a step of `rule` on `term`, or pauses before it at `focus`.
    #[inline(always)]
    pub(super) fn fire(
        &mut self,
        rule: Rule,
        term: TermId,
        var: Option<VarId>,
        focus: impl FnOnce() -> Focus,
    ) -> Result<(), Left> {
        self.fire_at(self.state.stack.len(), rule, term, var, focus)
    }

    /// The same, in a context of `depth` frames.
    #[inline(always)]
    pub(super) fn fire_at(
        &mut self,
        depth: usize,
        rule: Rule,
        term: TermId,
        var: Option<VarId>,
        focus: impl FnOnce() -> Focus,
    ) -> Result<(), Left> {
        let step = Step { rule, term, var, previous: self.state.previous, depth };
        if self.fuel == 0 || self.observer.pauses(step) {
            return Err(self.state.leave(focus(), Next::Rule(rule)));
        }
        self.fuel -= 1;
        self.state.last = Some(rule);
        Ok(())
    }

    /// No rule applies.
    #[inline(always)]
    pub(super) fn end<T>(&mut self, focus: Focus) -> Result<T, Left> {
        Err(self.state.leave(focus, Next::End))
    }

    /// Goes on after a rule that allocates. Collections begin only here, and so at points that
    /// depend on nothing but the program.
    #[inline(always)]
    pub(super) fn allocated(&mut self, go: Go) -> Going {
        if self.state.heap.top() >= self.state.collect_at {
            return Err(self.state.leave(go.focus(), Next::Collection));
        }
        Ok(go)
    }

    #[inline(always)]
    fn repeat(&mut self, mut go: Go) -> Result<std::convert::Infallible, Left> {
        loop {
            while let Go::Refocus(term, env) = go {
                go = self.refocus(term, env)?;
            }
            while let Go::Rebuild(value) = go {
                go = self.rebuild(value)?;
            }
        }
    }
}

/// Fires rules from `go` on until one of them leaves the loop.
#[inline(never)]
pub(super) fn run_from(
    go: Go,
    code: &Code,
    state: &mut State,
    observer: &mut impl Observer,
    until: u64,
) {
    let mut run = Run::new(code, state, observer, until);
    let Err(Left) = run.repeat(go);
    run.state.steps = run.steps();
}
