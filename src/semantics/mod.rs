//! The paper, literally: its calculi, its machines by substitution, the simulation by control and
//! its continuation semantics, and a checker of the theorems that relate them.

pub(crate) mod check;
pub(crate) mod compare;
mod control;
mod fold;
mod heap;
mod kind;
mod ledger;
mod message;
#[cfg(test)]
pub(crate) mod random;
mod rewriting;
mod run;
mod stack;
mod system;
mod translation;
mod tree;
mod y;

use std::ops::ControlFlow;
use std::rc::Rc;

pub(crate) use control::ControlProgram;
pub(crate) use kind::{Kind, Refusal};
pub(crate) use translation::{Target, Translation, translate};
pub(crate) use y::with_y;

use self::control::{ControlMachine, CpsMachine};
use self::ledger::Ledger;
use self::rewriting::{Calculus, Dialect, Initial, Machine};
use self::run::Run;
use self::system::System;
use crate::machine::{self, Goal, Semantics, Settings};
use crate::term::{Diagnostic, Expr, Program};

/// A semantics at step 0 of a program.
pub(crate) fn start(
    kind: Kind,
    program: Rc<Program>,
    settings: Settings,
) -> Result<Box<dyn Semantics>, Diagnostic> {
    kind.admit(&program)?;
    let goal = settings.goal;
    let calculus =
        |dialect| begin(&program, goal, |term, ledger| Calculus::new(dialect, term, ledger));
    Ok(match kind {
        Kind::Letrec => machine::start(program, settings),
        Kind::Basic => begin(&program, goal, |term, _| Machine::new(Dialect::Lambda, term)),
        Kind::Initial => begin(&program, goal, |term, _| Initial::new(term)),
        Kind::Calculus => calculus(Dialect::Lambda),
        Kind::LetrecCalculus => calculus(Dialect::Letrec),
        Kind::Control => begin(&program, goal, |term, _| ControlMachine::simulating(&term)),
        Kind::Cps => begin(&program, goal, |term, ledger| CpsMachine::simulating(&term, ledger)),
    })
}

/// The letrec machine by substitution, to which the fast one is held.
pub(crate) fn literal_letrec(program: Rc<Program>, goal: Goal) -> Box<dyn Semantics> {
    begin(&program, goal, |term, _| Machine::new(Dialect::Letrec, term))
}

fn begin<S: System>(
    program: &Rc<Program>,
    goal: Goal,
    load: impl FnOnce(Expr, &mut Ledger) -> S,
) -> Box<dyn Semantics> {
    Box::new(Run::start(S::transition, program, goal, load))
}

/// Is told the step and the bytes that a long run has come to, and can interrupt it.
pub(crate) type Poll<'a> = &'a mut dyn FnMut(u64, usize) -> ControlFlow<()>;
