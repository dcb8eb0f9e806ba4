//! The paper, literally: its calculi, its machines by substitution, the simulation by control and
//! its continuation semantics, and a checker of the theorems that relate them.

pub(crate) mod check;
pub(crate) mod compare;
mod control;
mod fold;
mod heap;
mod ledger;
mod message;
#[cfg(test)]
pub(crate) mod random;
mod rewriting;
mod run;
mod stack;
mod system;
mod tree;
mod y;

use std::ops::ControlFlow;
use std::rc::Rc;

use clap::ValueEnum;
pub(crate) use control::ControlProgram;
pub(crate) use y::with_y;

use self::control::{ControlMachine, CpsMachine};
use self::ledger::Ledger;
use self::rewriting::{Calculus, Dialect, Initial, Machine};
use self::run::Run;
use self::system::System;
use crate::machine::{self, Collection, Goal, Semantics, Settings};
use crate::term::{Diagnostic, Expr, Form, Program, Span, Text};

/// A semantics that can run a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Kind {
    /// The letrec machine of Figure 2
    #[default]
    Letrec,
    /// The call-by-need machine of Figure 1
    Basic,
    /// The initial machine of §3.2
    Initial,
    /// Standard reduction in the call-by-need calculus
    Calculus,
    /// Standard reduction in the letrec calculus
    LetrecCalculus,
    /// The translation N⟦·⟧, run by value with delimited control
    Control,
    /// The translation Λ⟦·⟧ to continuation-passing style
    Cps,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Kind::Letrec => "letrec",
            Kind::Basic => "basic",
            Kind::Initial => "initial",
            Kind::Calculus => "calculus",
            Kind::LetrecCalculus => "letrec-calculus",
            Kind::Control => "control",
            Kind::Cps => "cps",
        }
    }

    /// The first semantics that has a rule of this label.
    pub(crate) fn with_rule(label: &str) -> Option<Kind> {
        let settings = Settings { goal: Goal::Value, collection: Collection::Never };
        let has_it = |&kind: &Kind| {
            let run = start(kind, Rc::default(), settings);
            run.is_ok_and(|run| {
                run.rules().iter().any(|rule| rule.label.eq_ignore_ascii_case(label))
            })
        };
        Kind::value_variants().iter().copied().find(has_it)
    }

    /// Refuses a program that has a form which this semantics lacks.
    fn admit(self, program: &Program) -> Result<(), Diagnostic> {
        let has_letrec = matches!(self, Kind::Letrec | Kind::LetrecCalculus);
        let Some(place) = find_letrec(program).filter(|_| !has_letrec) else { return Ok(()) };
        let is_shown = program.sources.is_user(place);
        let cause = if is_shown { "" } else { ", which holds the library's definitions" };
        Err(Diagnostic {
            message: format!("the `{}` semantics has no letrec{cause}", self.name()),
            labels: Vec::from_iter(is_shown.then(|| (place, "bound by a letrec".to_owned()))),
            help: Some(
                "`--recursion y` rewrites letrec with the Y combinator; `--machine letrec` and \
                 `--machine letrec-calculus` take it as it is"
                    .to_owned(),
            ),
            sources: program.sources.clone(),
        })
    }
}

/// Where a letrec binds a variable, in the user's file if there is such a place.
fn find_letrec(program: &Program) -> Option<Span> {
    let (mut pending, mut places) = (vec![program.root], Vec::new());
    while let Some(term) = pending.pop() {
        if let Form::Letrec(bindings, _) = &program[term] {
            places.extend(bindings.iter().map(|binding| program[binding.var].span));
        }
        program[term].each_subterm(|&subterm| pending.push(subterm));
    }
    places.into_iter().min_by_key(|&place| (!program.sources.is_user(place), place))
}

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

/// A language that a program can be printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Target {
    /// The core, with the part of the library that it uses, as a .need file
    Core,
    /// N⟦·⟧: call by value with delimited control, as a .ctl file
    Control,
    /// Λ⟦·⟧: continuation-passing style
    Cps,
}

pub(crate) fn translate(program: &Rc<Program>, target: Target) -> Result<Text, Diagnostic> {
    match target {
        Target::Core => Ok(program.write(&Expr::of(program, program.root))),
        Target::Control => Kind::Control.admit(program).map(|()| control::to_control(program)),
        Target::Cps => Kind::Cps.admit(program).map(|()| control::to_cps(program)),
    }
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

/// How far `check` and `compare` may go. Each has its own usual number of steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub steps: Option<u64>,
    pub memory: usize,
}

/// Is told the step and the bytes that a long run has come to, and can interrupt it.
pub(crate) type Poll<'a> = &'a mut dyn FnMut(u64, usize) -> ControlFlow<()>;
