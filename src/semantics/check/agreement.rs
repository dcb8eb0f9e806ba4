//! `complete`, `initial`, `control` and `cps`: another semantics reaches the machine's answers, one
//! for each field that is printed, and ends as the machine does.

use super::{Bound, Checked, Checker, Finding, Horizon, Reason, Verdict, advance, titles};
use crate::machine::{Extent, Outcome, Phase, Semantics};
use crate::semantics::Poll;
use crate::semantics::control::{ControlMachine, CpsMachine};
use crate::semantics::rewriting::{Calculus, Dialect, Initial};

/// A semantics that moves one frame at a time may take this many steps for one of the machine's.
const SLOWDOWN: u64 = 1000;

/// What else must be the same at an answer or a stall, besides the output.
#[derive(Clone, Copy)]
enum Likeness {
    Term,
    /// There is a prompt for each name in X, and this many more.
    Sharing {
        other_prompts: u64,
    },
}

impl Checker {
    pub(super) fn complete(&self, dialect: Dialect, poll: Poll) -> Checked {
        let load = |term, ledger: &mut _| Calculus::new(dialect, term, ledger);
        let mut run = self.start(self.rules.calculus, load);
        self.agree(dialect, (titles(dialect).1, &mut run), Likeness::Term, poll)
    }

    pub(super) fn initial(&self, poll: Poll) -> Checked {
        let mut run = self.start(self.rules.initial, |term, _| Initial::new(term));
        self.agree(Dialect::Lambda, ("the initial machine", &mut run), Likeness::Term, poll)
    }

    pub(super) fn control(&self, poll: Poll) -> Checked {
        let mut run = self.start(self.rules.control, |term, _| ControlMachine::simulating(&term));
        let likeness = Likeness::Sharing { other_prompts: 1 };
        self.agree(Dialect::Lambda, ("the simulation", &mut run), likeness, poll)
    }

    pub(super) fn cps(&self, poll: Poll) -> Checked {
        let mut run =
            self.start(self.rules.cps, |term, ledger| CpsMachine::simulating(&term, ledger));
        let likeness = Likeness::Sharing { other_prompts: 0 };
        self.agree(Dialect::Lambda, ("the CPS term", &mut run), likeness, poll)
    }

    fn agree(
        &self,
        dialect: Dialect,
        (title, other): (&'static str, &mut dyn Semantics),
        likeness: Likeness,
        poll: Poll,
    ) -> Checked {
        let mut machine = self.machine(dialect);
        let mut has_compared = false;
        while self.reach_answer(&mut machine, poll)? {
            self.catch_up(title, other, poll)?;
            let (expected, found) = (find(&mut machine, likeness), find(other, likeness));
            if expected != found {
                let sides = [(titles(dialect).0, expected), (title, found)];
                return Err(Some(Verdict::fails(&machine, sides)));
            }
            if !self.proceeds(&mut machine, poll)? {
                return Ok(());
            }
            has_compared = other.step();
        }
        if has_compared {
            Ok(())
        } else {
            Err(Some(Verdict::Skipped(Reason::NoAnswer(self.horizon))))
        }
    }

    /// Whether the machine comes to an answer, or to its end, within the horizon.
    fn reach_answer(&self, machine: &mut dyn Semantics, poll: Poll) -> Checked<bool> {
        while !has_arrived(machine) {
            if !self.proceeds(machine, poll)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn catch_up(&self, title: &'static str, run: &mut dyn Semantics, poll: Poll) -> Checked {
        while !has_arrived(run) {
            let is_late = run.steps() / SLOWDOWN > self.horizon.steps;
            let is_full = run.memory() > self.memory;
            if let Some(bound) =
                is_full.then_some(Bound::Memory).or(is_late.then_some(Bound::Steps))
            {
                let horizon = Horizon { steps: run.steps(), bound: Some(bound) };
                return Err(Some(Verdict::Skipped(Reason::Behind(title, horizon))));
            }
            advance(run, poll)?;
        }
        Ok(())
    }
}

fn has_arrived(run: &dyn Semantics) -> bool {
    run.phase() == Phase::Done || run.outcome().is_some()
}

/// When it is stuck, a calculus has lifted a little further than the machine: only the cause counts.
fn find(run: &mut dyn Semantics, likeness: Likeness) -> Finding {
    let event = match run.outcome() {
        Some(Outcome::Stuck(stuck)) => return Finding::Stuck(stuck.cause),
        Some(Outcome::Stall(stall)) => {
            format!("stalls on {}", run.program().spell(stall.closing.name))
        }
        _ => format!("prints `{}`", run.take_output()),
    };
    Finding::Words(match likeness {
        Likeness::Term => format!("{event} at {}", run.term(Extent::Whole)),
        Likeness::Sharing { other_prompts } => {
            let prompts = run.prompts().unwrap_or(run.binder_count() as u64 + other_prompts);
            format!("{event}, and the count of prompts is {prompts}")
        }
    })
}
