//! The command `check`: tests the paper's theorems on one program.
//!
//! Each [`Claim`] is an invariant of a machine, or says that two semantics agree. Checking it runs
//! the program and compares at every step or at every answer, which gives a [`Verdict`]. A program
//! may never end, so all claims are checked for the same number of the machine's steps, which is
//! found beforehand.

mod agreement;
mod denotations;
mod evidence;
mod reference;
mod sound;
#[cfg(test)]
mod tests;
mod verdict;
mod well_formed;

use std::ops::ControlFlow;
use std::rc::Rc;

pub(crate) use evidence::{Arrival, ArrivalState, Broken, Evidence, Party, Violation};
pub(crate) use verdict::{Bound, Claim, Coverage, Disagreement, SkipReason, Verdict};

use super::common::Poll;
use super::common::configuration::{Configuration, Transition};
use super::common::globals::Globals;
use super::control::{ControlMachine, CpsMachine};
use super::kind::SemanticsKind;
use super::rewriting::{Calculus, Initial, Machine, Variant};
use super::run::Run;
use super::start::literal_letrec;
use crate::machine::world::Outside;
use crate::machine::{Goal, Limits, Semantics};
use crate::term::{Expr, Program};

/// How many steps are checked when the user gives no limit.
const DEFAULT_STEPS: u64 = 10_000;
/// Checking a step takes time in proportion to the size of its configuration. So when the user
/// gives no limit on steps, checking also ends once those sizes add up to this many bytes.
const DEFAULT_WORK: usize = 1 << 28;

/// Checks claims about one program.
pub(crate) struct Checker {
    program: Rc<Program>,
    goal: Goal,
    outside: Outside,
    /// The limit on the memory of each run, in bytes.
    memory: usize,
    /// How many steps of the machine are checked.
    coverage: Coverage,
    rules: Transitions,
}

/// The transition functions under test. They are data so that a test can break one rule, and see
/// that the checker notices.
#[derive(Clone, Copy)]
struct Transitions {
    machine: Transition<Machine>,
    calculus: Transition<Calculus>,
    initial: Transition<Initial>,
    control: Transition<ControlMachine>,
    cps: Transition<CpsMachine>,
}

const PAPER_RULES: Transitions = Transitions {
    machine: Configuration::transition,
    calculus: Configuration::transition,
    initial: Configuration::transition,
    control: Configuration::transition,
    cps: Configuration::transition,
};

/// Why the checking of a claim ended before it could find that the claim holds.
enum EarlyExit {
    /// The claim fails, or is skipped.
    Verdict(Verdict),
    Interrupted,
}

impl From<Verdict> for EarlyExit {
    fn from(verdict: Verdict) -> Self {
        EarlyExit::Verdict(verdict)
    }
}

type Checked<T = ()> = Result<T, EarlyExit>;

impl Checker {
    /// Runs the literal letrec machine once, to find out how many steps can be checked within the
    /// limits. Returns `None` if `poll` interrupts that.
    pub(crate) fn new(
        program: Rc<Program>,
        goal: Goal,
        outside: Outside,
        limits: Limits,
        poll: Poll,
    ) -> Option<Self> {
        let mut run = literal_letrec(program.clone(), goal);
        run.connect(&outside);
        let mut work = 0;
        let bound = loop {
            work = run.memory().saturating_add(work);
            let has_worked_enough = limits.steps.is_none() && work > DEFAULT_WORK;
            if run.outcome().is_some() {
                break None;
            } else if run.memory() > limits.memory {
                break Some(Bound::Memory);
            } else if has_worked_enough || run.steps() >= limits.steps.unwrap_or(DEFAULT_STEPS) {
                break Some(Bound::Steps);
            }
            advance(run.as_mut(), poll).ok()?;
        };
        let coverage = Coverage { steps: run.steps(), bound };
        Some(Checker {
            program,
            goal,
            outside,
            memory: limits.memory,
            coverage,
            rules: PAPER_RULES,
        })
    }

    /// Checks one claim. Returns `None` if `poll` interrupts that.
    pub(crate) fn verdict(&self, claim: Claim, poll: Poll) -> Option<Verdict> {
        let checked = match claim {
            Claim::WellFormed => self.each_variant(|variant| self.well_formed(variant, poll)),
            Claim::Reference => self.reference(poll),
            Claim::Sound => self.each_variant(|variant| self.sound(variant, poll)),
            Claim::Complete => self.each_variant(|variant| self.complete(variant, poll)),
            Claim::Initial => self.admit(SemanticsKind::Initial).and_then(|()| self.initial(poll)),
            Claim::Control => self.admit(SemanticsKind::Control).and_then(|()| self.control(poll)),
            Claim::Cps => self.admit(SemanticsKind::Cps).and_then(|()| self.cps(poll)),
            Claim::Denotations => {
                self.admit(SemanticsKind::Cps).and_then(|()| self.denotations(poll))
            }
        };
        match checked {
            Ok(()) => Some(Verdict::Holds(self.coverage)),
            Err(EarlyExit::Verdict(verdict)) => Some(verdict),
            Err(EarlyExit::Interrupted) => None,
        }
    }

    /// Runs `check` for the letrec variant, and also for the basic one if it can run the program.
    fn each_variant(&self, mut check: impl FnMut(Variant) -> Checked) -> Checked {
        self.admit(SemanticsKind::LetrecCalculus)?;
        check(Variant::Letrec)?;
        if SemanticsKind::Basic.refusal(&self.program).is_none() {
            check(Variant::Basic)?;
        }
        Ok(())
    }

    /// Skips the claim if this semantics cannot run the program.
    fn admit(&self, kind: SemanticsKind) -> Checked {
        match kind.refusal(&self.program) {
            Some(refusal) => Err(Verdict::Skipped(SkipReason::Refused(refusal)).into()),
            None => Ok(()),
        }
    }

    fn start<C: Configuration>(
        &self,
        rules: Transition<C>,
        load: impl FnOnce(Expr, &mut Globals) -> C,
    ) -> Run<C> {
        let mut run = Run::start(rules, &self.program, self.goal, load);
        run.connect(&self.outside);
        run
    }

    /// Starts the literal machine of Figure 1 or Figure 2.
    fn machine(&self, variant: Variant) -> Run<Machine> {
        self.start(self.rules.machine, |term, _| Machine::new(variant, term))
    }

    /// Takes the machine's next step. Returns false, and takes none, if the run has ended or has
    /// reached the last step to be checked.
    fn step_within_limit(&self, machine: &mut dyn Semantics, poll: Poll) -> Checked<bool> {
        Ok(machine.steps() < self.coverage.steps && advance(machine, poll)?)
    }
}

/// Takes the next step of any run, unless `poll` interrupts. Returns false if the run has ended.
fn advance(run: &mut dyn Semantics, poll: Poll) -> Checked<bool> {
    match poll(run.steps(), run.memory()) {
        ControlFlow::Continue(()) => Ok(run.step()),
        ControlFlow::Break(()) => Err(EarlyExit::Interrupted),
    }
}
