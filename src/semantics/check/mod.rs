//! Tests the paper's theorems on one program.

mod agreement;
mod denotations;
mod reference;
mod sound;
#[cfg(test)]
mod tests;
mod verdict;
mod well_formed;

use std::ops::ControlFlow;
use std::rc::Rc;

pub(crate) use verdict::{Bound, Claim, Disagreement, Finding, Horizon, Reason, Verdict};

use super::control::{ControlMachine, CpsMachine};
use super::ledger::Ledger;
use super::rewriting::{Calculus, Dialect, Initial, Machine};
use super::run::Run;
use super::system::{System, Transition};
use super::{Kind, Poll};
use crate::machine::{Goal, Limits, Semantics};
use crate::term::{Expr, Program};

const USUAL_STEPS: u64 = 10_000;
/// Checking a step takes as long as its configuration is large. Unless a number of steps is asked
/// for, checking also ends when the bytes of the configurations add up to this.
const USUAL_WORK: usize = 1 << 28;

pub(crate) struct Checker {
    program: Rc<Program>,
    goal: Goal,
    memory: usize,
    horizon: Horizon,
    rules: Rules,
}

/// The semantics on trial.
#[derive(Clone, Copy)]
struct Rules {
    machine: Transition<Machine>,
    calculus: Transition<Calculus>,
    initial: Transition<Initial>,
    control: Transition<ControlMachine>,
    cps: Transition<CpsMachine>,
}

const THE_PAPERS: Rules = Rules {
    machine: System::transition,
    calculus: System::transition,
    initial: System::transition,
    control: System::transition,
    cps: System::transition,
};

/// Checking a claim ends early with a verdict, or with none when it is interrupted.
type Checked<T = ()> = Result<T, Option<Verdict>>;

impl Checker {
    /// Finds out how far to check. It is `None` if that is interrupted.
    pub(crate) fn new(
        program: Rc<Program>,
        goal: Goal,
        limits: Limits,
        poll: Poll,
    ) -> Option<Self> {
        let mut run = super::literal_letrec(program.clone(), goal);
        let mut work = 0;
        let bound = loop {
            work = run.memory().saturating_add(work);
            let is_weary = limits.steps.is_none() && work > USUAL_WORK;
            if run.outcome().is_some() {
                break None;
            } else if run.memory() > limits.memory {
                break Some(Bound::Memory);
            } else if is_weary || run.steps() >= limits.steps.unwrap_or(USUAL_STEPS) {
                break Some(Bound::Steps);
            }
            advance(run.as_mut(), poll).ok()?;
        };
        let horizon = Horizon { steps: run.steps(), bound };
        Some(Checker { program, goal, memory: limits.memory, horizon, rules: THE_PAPERS })
    }

    /// It is `None` if it is interrupted.
    pub(crate) fn verdict(&self, claim: Claim, poll: Poll) -> Option<Verdict> {
        let checked = match claim {
            Claim::WellFormed => self.each_dialect(|dialect| self.well_formed(dialect, poll)),
            Claim::Reference => self.reference(poll),
            Claim::Sound => self.each_dialect(|dialect| self.sound(dialect, poll)),
            Claim::Complete => self.each_dialect(|dialect| self.complete(dialect, poll)),
            Claim::Initial => self.admit(Kind::Initial).and_then(|()| self.initial(poll)),
            Claim::Control => self.admit(Kind::Control).and_then(|()| self.control(poll)),
            Claim::Cps => self.admit(Kind::Cps).and_then(|()| self.cps(poll)),
            Claim::Denotations => self.admit(Kind::Cps).and_then(|()| self.denotations(poll)),
        };
        checked.map_or_else(|early| early, |()| Some(Verdict::Holds(self.horizon)))
    }

    /// For Figure 2 and the letrec calculus, and for Figure 1 and its calculus if they can run it.
    fn each_dialect(&self, mut check: impl FnMut(Dialect) -> Checked) -> Checked {
        check(Dialect::Letrec)?;
        self.admit(Kind::Basic).map_or(Ok(()), |()| check(Dialect::Lambda))
    }

    fn admit(&self, kind: Kind) -> Checked {
        let skipped = |refusal| Err(Some(Verdict::Skipped(Reason::Refused(refusal))));
        kind.refusal(&self.program).map_or(Ok(()), skipped)
    }

    fn start<S: System>(
        &self,
        rules: Transition<S>,
        load: impl FnOnce(Expr, &mut Ledger) -> S,
    ) -> Run<S> {
        Run::start(rules, &self.program, self.goal, load)
    }

    fn machine(&self, dialect: Dialect) -> Run<Machine> {
        self.start(self.rules.machine, |term, _| Machine::new(dialect, term))
    }

    /// Takes the machine's next step, unless it has none within the horizon.
    fn proceeds(&self, machine: &mut dyn Semantics, poll: Poll) -> Checked<bool> {
        Ok(machine.steps() < self.horizon.steps && advance(machine, poll)?)
    }
}

fn advance(run: &mut dyn Semantics, poll: Poll) -> Checked<bool> {
    match poll(run.steps(), run.memory()) {
        ControlFlow::Continue(()) => Ok(run.step()),
        ControlFlow::Break(()) => Err(None),
    }
}

/// What the machine and the calculus of a dialect are called.
fn titles(dialect: Dialect) -> (&'static str, &'static str) {
    match dialect {
        Dialect::Lambda => ("the basic machine", "the calculus"),
        Dialect::Letrec => ("the letrec machine", "the letrec calculus"),
    }
}
