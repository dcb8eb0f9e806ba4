//! The claims `complete`, `initial`, `control` and `cps`: another semantics reaches the same
//! answers as the machine, and ends in the same way.
//!
//! The two take different numbers of steps, so they are compared only at answers and at the end. A
//! run has one answer for each field that is printed.

use super::{
    Arrival, ArrivalState, Bound, Checked, Checker, Coverage, Evidence, Party, SkipReason, Verdict,
    advance,
};
use crate::machine::{Cause, Extent, Outcome, Phase, Semantics};
use crate::semantics::common::Poll;
use crate::semantics::control::{ControlMachine, CpsMachine};
use crate::semantics::rewriting::{Calculus, Initial, Variant};
use crate::term::delta::Undefined;

/// How many steps the other semantics may take for each step of the machine, before the claim is
/// skipped. It may move one frame at a time where the machine moves them all at once.
const SLOWDOWN: u64 = 1000;

/// What is compared at an answer or a stall, besides the output.
#[derive(Clone, Copy)]
enum Comparison {
    /// The whole term, C⟦·⟧.
    Term,
    /// The amount of sharing: there must be one prompt for each name in X, and `other_prompts`
    /// more.
    Sharing { other_prompts: u64 },
}

impl Checker {
    pub(super) fn complete(&self, variant: Variant, poll: Poll) -> Checked {
        let load = |term, globals: &mut _| Calculus::new(variant, term, globals);
        let mut run = self.start(self.rules.calculus, load);
        self.agree(variant, (Party::Calculus(variant), &mut run), Comparison::Term, poll)
    }

    pub(super) fn initial(&self, poll: Poll) -> Checked {
        let mut run = self.start(self.rules.initial, |term, _| Initial::new(term));
        self.agree(Variant::Basic, (Party::InitialMachine, &mut run), Comparison::Term, poll)
    }

    pub(super) fn control(&self, poll: Poll) -> Checked {
        let mut run = self.start(self.rules.control, |term, _| ControlMachine::simulating(&term));
        // Nᴾ⟦·⟧ also makes the redex prompt with `newPrompt`.
        let comparison = Comparison::Sharing { other_prompts: 1 };
        self.agree(Variant::Basic, (Party::Simulation, &mut run), comparison, poll)
    }

    pub(super) fn cps(&self, poll: Poll) -> Checked {
        let mut run =
            self.start(self.rules.cps, |term, globals| CpsMachine::simulating(&term, globals));
        let comparison = Comparison::Sharing { other_prompts: 0 };
        self.agree(Variant::Basic, (Party::CpsTerm, &mut run), comparison, poll)
    }

    /// Runs the machine and the `other` semantics from answer to answer, and compares them at each.
    fn agree(
        &self,
        variant: Variant,
        (party, other): (Party, &mut dyn Semantics),
        comparison: Comparison,
        poll: Poll,
    ) -> Checked {
        let mut machine = self.machine(variant);
        let mut has_compared = false;
        while self.reach_answer(&mut machine, poll)? {
            self.catch_up(party, other, poll)?;
            let expected = observe(&mut machine, comparison);
            let found = observe(other, comparison);
            if expected != found {
                let sides = [(Party::Machine(variant), expected), (party, found)];
                return Err(Verdict::fails(&machine, sides).into());
            }
            if !self.step_within_limit(&mut machine, poll)? {
                return Ok(());
            }
            has_compared = other.step();
        }
        if has_compared {
            Ok(())
        } else {
            Err(Verdict::Skipped(SkipReason::NoAnswer(self.coverage)).into())
        }
    }

    /// Runs the machine to its next answer or to its end. Returns false if the steps to be checked
    /// run out first.
    fn reach_answer(&self, machine: &mut dyn Semantics, poll: Poll) -> Checked<bool> {
        while !has_arrived(machine) {
            if !self.step_within_limit(machine, poll)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Runs the other semantics to its next answer or to its end, and skips the claim if that takes
    /// too much memory or too many steps.
    fn catch_up(&self, party: Party, run: &mut dyn Semantics, poll: Poll) -> Checked {
        while !has_arrived(run) {
            let bound = if run.memory() > self.memory {
                Bound::Memory
            } else if run.steps() / SLOWDOWN > self.coverage.steps {
                Bound::Steps
            } else {
                advance(run, poll)?;
                continue;
            };
            let coverage = Coverage { steps: run.steps(), bound: Some(bound) };
            return Err(Verdict::Skipped(SkipReason::Behind(party, coverage)).into());
        }
        Ok(())
    }
}

/// Tests whether a run is at an answer or has ended.
fn has_arrived(run: &dyn Semantics) -> bool {
    run.phase() == Phase::Done || run.outcome().is_some()
}

/// Observes a run that is at an answer or has ended. If it is stuck, only the cause is compared,
/// because a calculus lifts binders out of the stuck frame and the machine does not.
fn observe(run: &mut dyn Semantics, comparison: Comparison) -> Evidence {
    let arrival = match run.outcome() {
        Some(Outcome::Stuck(stuck)) => return Evidence::Stuck(stuck.cause),
        Some(Outcome::Exit(status)) => {
            return Evidence::Stuck(Cause::Undefined(Undefined::Exit(status)));
        }
        Some(Outcome::Stall(stall)) => {
            Arrival::Stall { binder: run.program().spell(stall.closing.name) }
        }
        _ => Arrival::Answer { output: run.take_output() },
    };
    let state = match comparison {
        Comparison::Term => ArrivalState::Term(run.term(Extent::Whole).to_string()),
        Comparison::Sharing { other_prompts } => {
            let prompts = run.prompts().unwrap_or(run.binder_count() as u64 + other_prompts);
            ArrivalState::Prompts(prompts)
        }
    };
    Evidence::Arrived(arrival, state)
}
