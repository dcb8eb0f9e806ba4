//! The claims that `check` tests, and the verdicts that it can reach. `report` puts them into
//! words.

use super::evidence::{Evidence, Party};
use crate::machine::{RuleInfo, Semantics};
use crate::semantics::kind::Refusal;

/// A theorem of the paper, or of this implementation, that can be tested on a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    /// Every configuration of the machine is well formed (§4.5).
    WellFormed,
    /// The fast machine takes the same steps as the literal one.
    Reference,
    /// Every step of the machine is zero or more standard reductions of the calculus (§5).
    Sound,
    /// The calculus ends as the machine does (§5).
    Complete,
    /// The initial machine of §3.2 ends as the machine of Figure 1 does.
    Initial,
    /// The translation N⟦·⟧ ends as the machine does, and shares as much (§6).
    Control,
    /// The translation Λ⟦·⟧ ends as the machine does, and shares as much (§7).
    Cps,
    /// No step of the machine changes the denotation of its configuration (§7).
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

/// The result of checking one claim on one program.
#[derive(Debug)]
pub(crate) enum Verdict {
    /// Nothing contradicts the claim in the steps that were checked.
    Holds(Coverage),
    Fails(Box<Disagreement>),
    Skipped(SkipReason),
}

/// How far a run was checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Coverage {
    pub steps: u64,
    /// The limit that cut the checking short, or `None` if the run ended within `steps`.
    pub bound: Option<Bound>,
}

/// A limit on checking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    Steps,
    Memory,
}

/// Why a claim was skipped.
#[derive(Debug)]
pub(crate) enum SkipReason {
    /// One of the claim's semantics cannot run the program.
    Refused(Refusal),
    /// The claim is about answers, and the machine has reached none.
    NoAnswer(Coverage),
    /// This semantics met a limit before it reached an answer that the machine has reached.
    Behind(Party, Coverage),
    /// The literal machine has read from the store the name of a binder that it cannot reach.
    SuspendedBinder,
}

/// The first step at which a claim fails.
#[derive(Debug)]
pub(crate) struct Disagreement {
    pub step: u64,
    /// The rule that led to that step, or `None` at step 0.
    pub rule: Option<&'static RuleInfo>,
    /// The two things that should have agreed: what each is, and what was found there.
    pub sides: [(Party, Evidence); 2],
}

impl Verdict {
    /// Makes the verdict that a claim fails at the current step of `run`.
    pub(super) fn fails(run: &dyn Semantics, sides: [(Party, Evidence); 2]) -> Self {
        Verdict::Fails(Box::new(Disagreement { step: run.steps(), rule: run.last_rule(), sides }))
    }
}
