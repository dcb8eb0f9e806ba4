//! What fires rules, generic over an observer so that an unobserved run is a tight one.
//!
//! A rule first makes sure that it applies, then calls [`Run::fire`], and only then changes
//! anything. So a run can pause before any rule, and knows which one that is.
//!
//! Each rule ends by calling the phase that it leads to. An optimized build makes those calls jumps,
//! but nothing relies on that: a run is given only a slice of its fuel at a time.

use std::convert::Infallible;

use super::code::{Code, Node};
use super::observer::{Act, Observer, Step};
use super::state::{Focus, Next, State};
use super::word::{BinderId, Word};
use crate::machine::Rule;
use crate::term::{Name, TermId};

/// No turn takes more steps than this. With so much fuel, a run need not check it at each.
pub(super) const LONGEST_TURN: u64 = 64;
const SLICE: u64 = if cfg!(debug_assertions) { 3 * LONGEST_TURN } else { 2048 };

/// The run has been left, and the state says where and why.
pub(super) struct Left;

/// The rules go on until one of them leaves.
pub(super) type Going = Result<Infallible, Left>;

pub(super) struct Run<'m, O> {
    pub code: &'m Code,
    nodes: &'m [Node],
    pub state: &'m mut State,
    pub observer: &'m mut O,
    /// How many more rules may fire.
    pub fuel: u64,
    /// The step at which the fuel runs out.
    until: u64,
}

impl<'m, O: Observer> Run<'m, O> {
    #[inline(always)]
    pub(super) fn new(
        code: &'m Code,
        state: &'m mut State,
        observer: &'m mut O,
        until: u64,
    ) -> Self {
        let until = until.clamp(state.steps, state.steps + SLICE);
        Run { code, nodes: &code.nodes, fuel: until - state.steps, state, observer, until }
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
        binder: Option<(Act, Name)>,
        focus: impl FnOnce() -> Focus,
    ) -> Result<(), Left> {
        let depth = self.state.stack.len();
        let step = Step { rule, term, binder, previous: self.state.previous, depth };
        if (O::IS_METERED && self.fuel == 0) || self.observer.pauses(step) {
            return self.leave(focus(), Next::Rule(rule));
        }
        self.fuel -= 1;
        self.state.last = Some(rule);
        Ok(())
    }

    /// Begins a turn: the rules up to the next refocus, rebuild or need phase. A metered run takes
    /// only the turn that it is in.
    #[inline(always)]
    pub(super) fn turn(&mut self, focus: impl FnOnce() -> Focus) -> Result<(), Left> {
        if O::IS_METERED || self.fuel < LONGEST_TURN {
            return self.leave(focus(), Next::Resumption);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn leave<T>(&mut self, focus: Focus, next: Next) -> Result<T, Left> {
        std::hint::cold_path();
        (self.state.focus, self.state.next, self.state.steps) = (focus, next, self.steps());
        Err(Left)
    }

    /// No rule applies.
    #[inline(always)]
    pub(super) fn end(&mut self, focus: Focus) -> Going {
        self.leave(focus, Next::End)
    }

    /// Refocuses after a rule that allocates. Collections begin only here and in
    /// [`Self::rebuild_anew`], and so at points that depend on nothing but the program.
    #[inline(always)]
    pub(super) fn refocus_anew(&mut self, term: TermId, env: BinderId) -> Going {
        if self.state.heap.top() >= self.state.collect_at {
            return self.leave(Focus::on(term, env), Next::Collection);
        }
        self.refocus(term, env)
    }

    #[inline(always)]
    pub(super) fn rebuild_anew(&mut self, value: Word) -> Going {
        if self.state.heap.top() >= self.state.collect_at {
            return self.leave(Focus::Rebuild(value), Next::Collection);
        }
        self.rebuild(value)
    }

    #[inline(always)]
    pub(super) fn node(&self, term: TermId) -> Node {
        self.nodes[term.index()]
    }
}
