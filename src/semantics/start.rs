//! Starts a run of a program in the semantics that the user has named.

use std::rc::Rc;

use clap::ValueEnum;

use super::control::{ControlMachine, CpsMachine};
use super::kind::SemanticsKind;
use super::rewriting::{Calculus, Initial, Machine, Variant};
use super::run::boxed_run;
use crate::machine::{self, Collection, Goal, Semantics, Settings};
use crate::term::{Diagnostic, Program};

/// Returns a run of `program` at step 0, or says why the semantics cannot run this program.
pub(crate) fn start(
    kind: SemanticsKind,
    program: Rc<Program>,
    settings: Settings,
) -> Result<Box<dyn Semantics>, Diagnostic> {
    kind.admit(&program)?;
    let goal = settings.goal;
    let calculus =
        |variant| boxed_run(&program, goal, |term, globals| Calculus::new(variant, term, globals));
    Ok(match kind {
        SemanticsKind::Letrec => machine::start(program, settings),
        SemanticsKind::Basic => {
            boxed_run(&program, goal, |term, _| Machine::new(Variant::Basic, term))
        }
        SemanticsKind::Initial => boxed_run(&program, goal, |term, _| Initial::new(term)),
        SemanticsKind::Calculus => calculus(Variant::Basic),
        SemanticsKind::LetrecCalculus => calculus(Variant::Letrec),
        SemanticsKind::Control => {
            boxed_run(&program, goal, |term, _| ControlMachine::simulating(&term))
        }
        SemanticsKind::Cps => {
            boxed_run(&program, goal, |term, globals| CpsMachine::simulating(&term, globals))
        }
    })
}

/// Starts the letrec machine that works by substitution. [`SemanticsKind::Letrec`] starts the fast
/// machine instead, which must take exactly the same steps.
pub(crate) fn literal_letrec(program: Rc<Program>, goal: Goal) -> Box<dyn Semantics> {
    boxed_run(&program, goal, |term, _| Machine::new(Variant::Letrec, term))
}

impl SemanticsKind {
    /// Finds the first semantics that has a rule with the label that the user typed, so that an
    /// error can suggest it: `deref` gives [`SemanticsKind::Calculus`].
    pub(crate) fn with_rule(label: &str) -> Option<SemanticsKind> {
        let settings = Settings { goal: Goal::Value, collection: Collection::Never };
        let has_rule = |&kind: &SemanticsKind| {
            // Only a run can list its rules, so this starts one on the empty program.
            let run = start(kind, Rc::default(), settings);
            run.is_ok_and(|run| {
                run.rules().iter().any(|rule| rule.label.eq_ignore_ascii_case(label))
            })
        };
        SemanticsKind::value_variants().iter().copied().find(has_rule)
    }
}
