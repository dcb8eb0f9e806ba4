//! The claims, and what checking one can find.

use crate::machine::{Cause, RuleInfo, Semantics};
use crate::semantics::Refusal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    WellFormed,
    Reference,
    Sound,
    Complete,
    Initial,
    Control,
    Cps,
    Denotations,
}

impl Claim {
    pub(crate) const ALL: [Claim; 8] = {
        use Claim::*;
        [WellFormed, Reference, Sound, Complete, Initial, Control, Cps, Denotations]
    };

    pub(crate) fn name(self) -> &'static str {
        match self {
            Claim::WellFormed => "well-formed",
            Claim::Reference => "reference",
            Claim::Sound => "sound",
            Claim::Complete => "complete",
            Claim::Initial => "initial",
            Claim::Control => "control",
            Claim::Cps => "cps",
            Claim::Denotations => "denotations",
        }
    }
}

#[derive(Debug)]
pub(crate) enum Verdict {
    Holds(Horizon),
    Fails(Box<Disagreement>),
    Skipped(Reason),
}

/// How many of the machine's steps are checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Horizon {
    pub steps: u64,
    /// What keeps the rest of the run from being checked, if there is a rest.
    pub bound: Option<Bound>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    Steps,
    Memory,
}

#[derive(Debug)]
pub(crate) enum Reason {
    /// One of the claim's semantics cannot run the program.
    Refused(Refusal),
    /// The claim is about answers, and the machine has reached none.
    NoAnswer(Horizon),
    /// This semantics has not caught up with the machine.
    Behind(&'static str, Horizon),
}

/// The first step at which two sides differ.
#[derive(Debug)]
pub(crate) struct Disagreement {
    pub step: u64,
    /// The rule that led to it.
    pub rule: Option<&'static RuleInfo>,
    pub sides: [(&'static str, Finding); 2],
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    Words(String),
    Stuck(Cause),
}

impl Verdict {
    /// A failure at the step that `run` is at.
    pub(super) fn fails(
        run: &dyn Semantics,
        sides: [(&'static str, impl Into<Finding>); 2],
    ) -> Self {
        let sides = sides.map(|(who, finding)| (who, finding.into()));
        Verdict::Fails(Box::new(Disagreement { step: run.steps(), rule: run.last_rule(), sides }))
    }
}

impl From<String> for Finding {
    fn from(words: String) -> Self {
        Finding::Words(words)
    }
}
