//! Tests of the checker, from both sides: every claim holds of the paper's rules on random
//! programs, and each claim fails, at the right step, when one rule is broken on purpose.

use std::ops::ControlFlow;
use std::rc::Rc;

use proptest::prelude::*;

use super::{Checker, Claim, PAPER_RULES, SkipReason, Transitions, Verdict};
use crate::lower::{self, FileFormat};
use crate::machine::{Goal, Limits, Rule};
use crate::semantics::common::configuration::{Configuration, Step, StepResult};
use crate::semantics::common::globals::Globals;
use crate::semantics::control::{ControlMachine, CpsMachine};
use crate::semantics::random::{Sample, goals, programs, programs_without_letrec, seeded};
use crate::semantics::rewriting::{
    Calculus, Context, Focus, Frame, Initial, Machine, Variant, rules,
};
use crate::semantics::with_y;
use crate::term::{Const, Expr, FileKind, Form, Program, SourceFile};

fn checker(program: Rc<Program>, goal: Goal) -> Checker {
    let limits = Limits { steps: Some(300), memory: usize::MAX };
    Checker::new(program, goal, Default::default(), limits, &mut |_, _| ControlFlow::Continue(()))
        .unwrap()
}

fn verdict(checker: &Checker, claim: Claim) -> Verdict {
    checker.verdict(claim, &mut |_, _| ControlFlow::Continue(())).unwrap()
}

/// Asserts that no claim fails on the program, and that a claim is skipped only for a letrec or for
/// want of an answer.
fn all_hold(program: Rc<Program>, goal: Goal, has_letrec: bool) -> Result<(), TestCaseError> {
    let checker = checker(program, goal);
    for claim in Claim::ALL {
        match verdict(&checker, claim) {
            Verdict::Holds(_) => {}
            Verdict::Skipped(SkipReason::Refused(_)) if has_letrec => {}
            Verdict::Skipped(SkipReason::NoAnswer(_)) if checker.coverage.bound.is_some() => {}
            other => prop_assert!(false, "{claim:?}: {other:?}"),
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_claims_hold_with_letrec(sample in programs(), goal in goals()) {
        all_hold(sample.0, goal, true)?;
    }

    #[test]
    fn the_claims_hold_without_letrec(sample in programs_without_letrec(), goal in goals()) {
        all_hold(sample.0, goal, false)?;
    }

    #[test]
    fn the_claims_hold_with_y(Sample(program) in programs(), goal in goals()) {
        all_hold(Rc::new(with_y(&program)), goal, false)?;
    }
}

/// Checks that a claim holds of `source` under the paper's rules and fails under `rules`. Returns
/// the step of the failure and the label of the rule that led to it.
fn blamed(claim: Claim, source: &str, rules: Transitions) -> (u64, &'static str) {
    let file = SourceFile::new("test", source, FileKind::User);
    let checker = checker(lower::load(file, FileFormat::Need, None).unwrap().program, Goal::Value);
    assert!(matches!(verdict(&checker, claim), Verdict::Holds(_)));
    match verdict(&Checker { rules, ..checker }, claim) {
        Verdict::Fails(found) => {
            assert_ne!(found.sides[0].1, found.sides[1].1);
            (found.step, found.rule.unwrap().label)
        }
        other => panic!("{other:?}"),
    }
}

/// Takes the paper's step, and applies `damage` to the result if the step is by `rule`.
fn broken(
    state: &Machine,
    globals: &mut Globals,
    rule: Rule,
    damage: fn(&mut Machine),
) -> StepResult<Machine> {
    let mut step = state.transition(globals)?;
    if step.event.rule.id == Some(rule) {
        damage(&mut step.next);
    }
    Ok(step)
}

/// Takes the paper's step, but goes on with `other` if the step is by the rule with this label.
fn derailed<C: Configuration>(
    state: &C,
    globals: &mut Globals,
    label: &str,
    other: C,
) -> StepResult<C> {
    let step = state.transition(globals)?;
    Ok(if step.event.rule.label == label { Step { next: other, ..step } } else { step })
}

fn seven() -> Expr {
    Expr::new(Form::Const(Const::int(7)))
}

/// Removes the unwanted frames from the machine's context.
fn remove_frames(machine: &mut Machine, is_unwanted: fn(&Frame) -> bool) {
    let kept = machine.context.bottom_up().filter(|frame| !is_unwanted(frame));
    machine.context = kept.fold(Context::default(), |context, frame| context.with(frame.clone()));
}

const SHARING: &str = "let x = 1 + 2 in x + x";

#[test]
fn well_formed_catches_a_lost_binder() {
    let lose = |state: &_, globals: &mut _| {
        broken(state, globals, Rule::D1, |next| {
            remove_frames(next, |frame| matches!(frame, Frame::Binder(_)))
        })
    };
    let rules = Transitions { machine: lose, ..PAPER_RULES };
    assert_eq!(blamed(Claim::WellFormed, SHARING, rules), (14, "D.1"));
}

#[test]
fn reference_and_sound_catch_a_wrong_sum() {
    let miscount = |state: &Machine, globals: &mut _| {
        broken(state, globals, Rule::DOp, |next| next.focus = Focus::Rebuild(seven()))
    };
    for claim in [Claim::Reference, Claim::Sound] {
        assert_eq!(
            blamed(claim, SHARING, Transitions { machine: miscount, ..PAPER_RULES }),
            (12, "D.op")
        );
    }
}

#[test]
fn sound_catches_a_reduction_by_the_wrong_rule() {
    let rules = Transitions {
        calculus: |state, globals| {
            let mut step = state.transition(globals)?;
            if step.event.rule == rules::OP {
                step.event.rule = rules::PRIM;
            }
            Ok(step)
        },
        ..PAPER_RULES
    };
    assert_eq!(blamed(Claim::Sound, SHARING, rules), (12, "D.op"));
}

#[test]
fn complete_catches_another_answer() {
    let rules = Transitions {
        calculus: |state, globals| {
            let other = Calculus::new(Variant::Letrec, seven(), globals);
            derailed(state, globals, "deref", other)
        },
        ..PAPER_RULES
    };
    assert_eq!(blamed(Claim::Complete, SHARING, rules), (24, "B.1"));
}

#[test]
fn initial_catches_another_answer() {
    let rules = Transitions {
        initial: |state, globals| derailed(state, globals, "D.1", Initial::new(seven())),
        ..PAPER_RULES
    };
    assert_eq!(blamed(Claim::Initial, SHARING, rules), (24, "B.1"));
}

/// The broken rule still gives the right value, so only the count of prompts shows the fault.
#[test]
fn control_and_cps_catch_other_sharing() {
    let rules = Transitions {
        control: |state, globals| {
            derailed(state, globals, "delta", ControlMachine::simulating(&seven()))
        },
        cps: |state, globals| {
            let other = CpsMachine::simulating(&seven(), globals);
            derailed(state, globals, "delta", other)
        },
        ..PAPER_RULES
    };
    for claim in [Claim::Control, Claim::Cps] {
        assert_eq!(blamed(claim, "let x = 6 in add1 x", rules), (11, "B.1"));
    }
}

/// Ghost frames change no result, so only this claim can notice that one is missing.
#[test]
fn denotations_catches_a_missing_ghost() {
    let drop_ghosts = |state: &_, globals: &mut _| {
        broken(state, globals, Rule::D1, |next| {
            remove_frames(next, |frame| matches!(frame, Frame::Ghost))
        })
    };
    let rules = Transitions { machine: drop_ghosts, ..PAPER_RULES };
    assert_eq!(blamed(Claim::Denotations, SHARING, rules), (14, "D.1"));
}
