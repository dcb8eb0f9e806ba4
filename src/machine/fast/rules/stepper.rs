//! The state that the rules work on, and how they count their steps and give control back.
//!
//! Each rule ends by calling the phase that it leads to. An optimized build turns those calls into
//! jumps, but nothing relies on that: a stepper has fuel for only a short run of steps, and then
//! returns to the driver, which makes a new one.

use std::convert::Infallible;

use crate::machine::Rule;
use crate::machine::fast::code::{Code, Node};
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, Next, State};
use crate::machine::fast::observe::observer::{Access, Observer, PendingStep};
use crate::machine::fast::word::{BinderId, Word};
use crate::term::{Name, TermId};

/// The most steps that can pass between two calls of [`Stepper::check_fuel`]. A stepper that has
/// this much fuel in reserve need not check it at every step.
pub(crate) const FUEL_RESERVE: u64 = 64;
/// The fuel of one stepper. It is small in a debug build, where every rule takes a stack frame.
const MAX_FUEL: u64 = if cfg!(debug_assertions) { 3 * FUEL_RESERVE } else { 2048 };

/// The stepper has stopped. [`State::focus`] says where, and [`State::next`] why.
pub(crate) struct Suspended;

/// What a rule returns. One rule calls the next until one of them suspends, so it is never `Ok`.
pub(crate) type Flow = Result<Infallible, Suspended>;

/// Fires rules. It is generic over its observer, so that a run that nobody observes pays nothing.
pub(crate) struct Stepper<'m, O> {
    pub(super) code: &'m Code,
    /// The nodes of `code`, kept here to save a load at every step.
    nodes: &'m [Node],
    pub state: &'m mut State,
    pub(super) observer: &'m mut O,
    /// How many more rules may fire.
    pub(super) fuel: u64,
    /// The step at which the fuel runs out.
    until: u64,
}

impl<'m, O: Observer> Stepper<'m, O> {
    /// Makes a stepper that goes no further than step `until`.
    #[inline(always)]
    pub(crate) fn new(
        code: &'m Code,
        state: &'m mut State,
        observer: &'m mut O,
        until: u64,
    ) -> Self {
        let until = until.clamp(state.steps, state.steps + MAX_FUEL);
        Stepper { code, nodes: &code.nodes, fuel: until - state.steps, state, observer, until }
    }

    /// How many rules have fired since step 0.
    #[inline(always)]
    pub(super) fn steps(&self) -> u64 {
        self.until - self.fuel
    }

    #[inline(always)]
    pub(super) fn node(&self, term: TermId) -> Node {
        self.nodes[term.index()]
    }

    /// Makes a frame for `term`, to be pushed above all the binders made so far.
    #[inline(always)]
    pub(super) fn frame(
        &self,
        kind: FrameKind,
        term: TermId,
        env: BinderId,
        payload: Word,
    ) -> Frame {
        Frame { kind, is_classified: false, term, env, payload, height: self.state.heap.top() }
    }

    /// Counts a step of `rule`, which works on `term` and accesses `binder`. If the observer or the
    /// fuel calls for a pause instead, it suspends at `focus`, the configuration before the rule.
    #[inline(always)]
    pub(super) fn fire(
        &mut self,
        rule: Rule,
        term: TermId,
        binder: Option<(Access, Name)>,
        focus: impl FnOnce() -> Focus,
    ) -> Result<(), Suspended> {
        let depth = self.state.stack.len();
        let step = PendingStep { rule, term, binder, previous: self.state.previous_term, depth };
        if (O::CHECKS_FUEL_AT_EVERY_STEP && self.fuel == 0) || self.observer.pauses(step) {
            return self.suspend(focus(), Next::Rule(rule));
        }
        self.fuel -= 1;
        self.state.last_rule = Some(rule);
        Ok(())
    }

    /// Suspends at `focus` if the fuel is low. The refocus, rebuild and need phases each begin with
    /// this check. A stepper that checks its fuel at every step always suspends here, so that the
    /// driver can go back to the quicker kind.
    #[inline(always)]
    pub(super) fn check_fuel(&mut self, focus: impl FnOnce() -> Focus) -> Result<(), Suspended> {
        if O::CHECKS_FUEL_AT_EVERY_STEP || self.fuel < FUEL_RESERVE {
            return self.suspend(focus(), Next::Driver);
        }
        Ok(())
    }

    /// Writes the configuration back into the state, and gives control to the driver.
    #[inline(always)]
    pub(super) fn suspend<T>(&mut self, focus: Focus, next: Next) -> Result<T, Suspended> {
        std::hint::cold_path();
        self.state.focus = focus;
        self.state.next = next;
        self.state.steps = self.steps();
        Err(Suspended)
    }

    /// Ends the run at `focus`, because no rule applies to it.
    #[inline(always)]
    pub(super) fn halt<T>(&mut self, focus: Focus) -> Result<T, Suspended> {
        self.suspend(focus, Next::End)
    }

    /// Refocuses after a rule that allocates, unless a collection is due first. Collections begin
    /// only here and in [`Self::collect_or_rebuild`], so at points that depend only on the program.
    #[inline(always)]
    pub(super) fn collect_or_refocus(&mut self, term: TermId, env: BinderId) -> Flow {
        if self.state.heap.top() >= self.state.collect_at {
            return self.suspend(Focus::on(term, env), Next::Collection);
        }
        self.refocus(term, env)
    }

    /// Rebuilds after a rule that allocates, unless a collection is due first.
    #[inline(always)]
    pub(super) fn collect_or_rebuild(&mut self, value: Word) -> Flow {
        if self.state.heap.top() >= self.state.collect_at {
            return self.suspend(Focus::Rebuild(value), Next::Collection);
        }
        self.rebuild(value)
    }

    /// Stops in the rebuild phase after a rule that has taken long, so that the caller can poll.
    pub(super) fn collect_or_return(&mut self, value: Word) -> Flow {
        let is_due = self.state.heap.top() >= self.state.collect_at;
        self.suspend(Focus::Rebuild(value), if is_due { Next::Collection } else { Next::Caller })
    }

    /// Pauses before `rule`, the next at [`State::focus`], if it needs slow work that is not done.
    pub(super) fn await_slow_work(&mut self, rule: Rule) -> Result<(), Suspended> {
        match self.state.next_slow_task(self.code) {
            Some(task) if !self.state.slow_work.is_done(&task) => {
                self.suspend(self.state.focus, Next::Rule(rule))
            }
            _ => Ok(()),
        }
    }
}
