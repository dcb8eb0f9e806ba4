//! The two sides of a claim that fails: who disagrees, and what was found there.
//!
//! A term is kept as the text of its notation, without highlights. Two semantics may represent one
//! term differently, and agree if they write it alike.

use crate::machine::{Cause, Effect, Outcome, Phase, RuleInfo};
use crate::semantics::rewriting::Variant;
use crate::term::Name;

/// One of the two things that a claim compares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Party {
    /// The literal machine of Figure 1 or Figure 2.
    Machine(Variant),
    Calculus(Variant),
    /// The machine that the debugger runs.
    FastMachine,
    /// The literal letrec machine, as the reference for the fast one.
    ReferenceMachine,
    /// The initial machine of §3.2.
    InitialMachine,
    /// The run of the translation N⟦·⟧.
    Simulation,
    /// The run of the translation Λ⟦·⟧.
    CpsTerm,
    /// The conditions of §4.5 on a configuration.
    Conditions,
    /// The denotation of the machine's configuration before a step.
    DenotationBefore,
    /// The denotation of the machine's configuration after that step.
    DenotationAfter,
}

/// What was found on one side of a disagreement.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    Term(String),
    Violation(Violation),
    /// These reductions, of which there may be none, lead to this term.
    Reductions {
        rules: Vec<&'static RuleInfo>,
        term: String,
    },
    /// The run has reached an answer or a stall, in this state.
    Arrived(Arrival, ArrivalState),
    /// The run is stuck for this cause.
    Stuck(Cause),
    /// X, the names of the binders.
    Names(Vec<Name>),
    Phase(Phase),
    /// What the last step has printed.
    Output(String),
    /// The rule that applies next and its effect, or `None` if the run has ended.
    NextRule(Option<(&'static RuleInfo, Effect)>),
    /// How the run has ended, or `None` if it goes on.
    Outcome(Option<Outcome>),
}

/// A variable that makes a configuration ill formed.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Violation {
    pub name: Name,
    pub condition: Broken,
}

/// The way in which a variable breaks the conditions of §4.5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Broken {
    NotActive,
    NotInX,
    BoundTwice,
    Free,
}

/// A point of a run at which two semantics that take different steps can be compared.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Arrival {
    /// The run is at an answer, and has printed `output` since the one before.
    Answer { output: String },
    /// The run stalls on the binder whose name is spelled so.
    Stall { binder: String },
}

/// The part of a run's state that is compared at an [`Arrival`].
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum ArrivalState {
    /// The whole term, C⟦·⟧.
    Term(String),
    /// The number of prompts, which measures the sharing.
    Prompts(u64),
}
