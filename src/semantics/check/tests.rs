//! The claims hold of the paper's rules, and each fails when one rule is broken.

use std::ops::ControlFlow;
use std::rc::Rc;

use proptest::prelude::*;

use super::{Checker, Claim, Reason, Rules, THE_PAPERS, Verdict};
use crate::lower::{self, Language};
use crate::machine::{Goal, Limits};
use crate::semantics::control::{ControlMachine, CpsMachine};
use crate::semantics::ledger::Ledger;
use crate::semantics::random::{Sample, goals, programs, programs_without_letrec, seeded};
use crate::semantics::rewriting::{
    Calculus, Context, Dialect, Focus, Frame, Initial, Machine, rules,
};
use crate::semantics::system::{Halt, Step, System};
use crate::semantics::with_y;
use crate::term::{Const, Expr, FileKind, Form, Program, SourceFile};

fn checker(program: Rc<Program>, goal: Goal) -> Checker {
    let limits = Limits { steps: Some(300), memory: usize::MAX };
    Checker::new(program, goal, limits, &mut |_, _| ControlFlow::Continue(())).unwrap()
}

fn verdict(checker: &Checker, claim: Claim) -> Verdict {
    checker.verdict(claim, &mut |_, _| ControlFlow::Continue(())).unwrap()
}

/// No claim fails, and none is skipped without cause.
fn all_hold(program: Rc<Program>, goal: Goal, has_letrec: bool) -> Result<(), TestCaseError> {
    let checker = checker(program, goal);
    for claim in Claim::ALL {
        match verdict(&checker, claim) {
            Verdict::Holds(_) => {}
            Verdict::Skipped(Reason::Refused(_)) if has_letrec => {}
            Verdict::Skipped(Reason::NoAnswer(_)) if checker.horizon.bound.is_some() => {}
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

/// The step and the rule that the checker blames, for a claim that the paper's rules satisfy.
fn blamed(claim: Claim, source: &str, rules: Rules) -> (u64, &'static str) {
    let file = SourceFile::new("test", source, FileKind::User);
    let checker = checker(lower::load(file, Language::Need, None).unwrap().program, Goal::Value);
    assert!(matches!(verdict(&checker, claim), Verdict::Holds(_)));
    match verdict(&Checker { rules, ..checker }, claim) {
        Verdict::Fails(found) => {
            assert_ne!(found.sides[0].1, found.sides[1].1);
            (found.step, found.rule.unwrap().label)
        }
        other => panic!("{other:?}"),
    }
}

type Stepped<S> = Result<Step<S>, Halt>;

/// The step, with `damage` done to its result if its rule has this label.
fn broken<S: System>(
    state: &S,
    ledger: &mut Ledger,
    label: &str,
    damage: fn(&mut S),
) -> Stepped<S> {
    let mut step = state.transition(ledger)?;
    if step.event.rule.label == label {
        damage(&mut step.next);
    }
    Ok(step)
}

/// The step; but the rule with this label goes on with the whole of another program.
fn derailed<S: System>(state: &S, ledger: &mut Ledger, label: &str, other: S) -> Stepped<S> {
    let step = state.transition(ledger)?;
    Ok(if step.event.rule.label == label { Step { next: other, ..step } } else { step })
}

fn seven() -> Expr {
    Expr::new(Form::Const(Const::int(7)))
}

fn without(machine: &mut Machine, is_unwanted: fn(&Frame) -> bool) {
    let kept = machine.context.rising().filter(|frame| !is_unwanted(frame));
    machine.context = kept.fold(Context::default(), |context, frame| context.with(frame.clone()));
}

const SHARING: &str = "let x = 1 + 2 in x + x";

#[test]
fn well_formed_catches_a_lost_binder() {
    let lose = |state: &_, ledger: &mut _| {
        broken(state, ledger, "D.1", |it| without(it, |frame| matches!(frame, Frame::Binder(_))))
    };
    let rules = Rules { machine: lose, ..THE_PAPERS };
    assert_eq!(blamed(Claim::WellFormed, SHARING, rules), (14, "D.1"));
}

#[test]
fn reference_and_sound_catch_a_wrong_sum() {
    let miscount = |state: &Machine, ledger: &mut _| {
        broken(state, ledger, "D.op", |it| it.focus = Focus::Rebuild(seven()))
    };
    for claim in [Claim::Reference, Claim::Sound] {
        assert_eq!(blamed(claim, SHARING, Rules { machine: miscount, ..THE_PAPERS }), (12, "D.op"));
    }
}

#[test]
fn sound_catches_a_reduction_by_the_wrong_rule() {
    let rules = Rules {
        calculus: |state, ledger| {
            let mut step = state.transition(ledger)?;
            if step.event.rule.label == "op" {
                step.event.rule = rules::PRIM;
            }
            Ok(step)
        },
        ..THE_PAPERS
    };
    assert_eq!(blamed(Claim::Sound, SHARING, rules), (12, "D.op"));
}

#[test]
fn complete_catches_another_answer() {
    let rules = Rules {
        calculus: |state, ledger| {
            let other = Calculus::new(Dialect::Letrec, seven(), ledger);
            derailed(state, ledger, "deref", other)
        },
        ..THE_PAPERS
    };
    assert_eq!(blamed(Claim::Complete, SHARING, rules), (24, "B.1"));
}

#[test]
fn initial_catches_another_answer() {
    let rules = Rules {
        initial: |state, ledger| derailed(state, ledger, "D.1", Initial::new(seven())),
        ..THE_PAPERS
    };
    assert_eq!(blamed(Claim::Initial, SHARING, rules), (24, "B.1"));
}

/// The value is right, so only the count of prompts gives these two away.
#[test]
fn control_and_cps_catch_other_sharing() {
    let rules = Rules {
        control: |state, ledger| {
            derailed(state, ledger, "delta", ControlMachine::simulating(&seven()))
        },
        cps: |state, ledger| {
            let other = CpsMachine::simulating(&seven(), ledger);
            derailed(state, ledger, "delta", other)
        },
        ..THE_PAPERS
    };
    for claim in [Claim::Control, Claim::Cps] {
        assert_eq!(blamed(claim, "let x = 6 in add1 x", rules), (11, "B.1"));
    }
}

/// No other claim can see a ghost.
#[test]
fn denotations_catches_a_missing_ghost() {
    let exorcise = |state: &_, ledger: &mut _| {
        broken(state, ledger, "D.1", |it| without(it, |frame| matches!(frame, Frame::Ghost)))
    };
    let rules = Rules { machine: exorcise, ..THE_PAPERS };
    assert_eq!(blamed(Claim::Denotations, SHARING, rules), (14, "D.1"));
}
