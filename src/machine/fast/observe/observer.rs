//! The interface between the rules and whoever wants to see them fire.

use crate::machine::Rule;
use crate::machine::fast::code::{Call, Code};
use crate::machine::fast::memory::heap::Binder;
use crate::term::{Name, TermId};

/// What a rule does to a binder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    /// The rule makes the binder.
    Bind,
    /// The rule needs a binder whose term is not yet a value.
    Force,
    /// The rule ends a demand that has forced the binder.
    Update,
    /// The rule needs a binder whose term is a value already.
    Reuse,
    /// The rule ends a demand that has only reused the binder's value.
    Return,
}

impl Access {
    pub(crate) const ALL: [Access; 5] =
        [Access::Bind, Access::Force, Access::Update, Access::Reuse, Access::Return];
}

/// A rule that is about to fire.
#[derive(Clone, Copy)]
pub(crate) struct PendingStep {
    pub rule: Rule,
    /// The term that the rule works on, or whose frame it works on.
    pub term: TermId,
    /// The binder that the rule needs or updates, or the only one that it makes. One that is yet to
    /// be made has no number.
    pub binder: Option<(Access, Name)>,
    /// The last term that a rule has refocused on.
    pub previous: TermId,
    /// How many frames other than binders are waiting.
    pub depth: usize,
}

/// Sees each rule before it fires, and may pause the run there. The `ignores_` methods allow the
/// fused shortcuts to skip what the observer has no interest in.
pub(crate) trait Observer {
    /// Whether the stepper is to check its fuel at every step, rather than at the start of a phase.
    const CHECKS_FUEL_AT_EVERY_STEP: bool = false;

    /// Says whether to pause before this step, which otherwise fires.
    fn pauses(&mut self, step: PendingStep) -> bool;

    /// Whether a refocus on `term`, after one on `previous`, may pass unseen with the B rule that
    /// follows.
    fn ignores_term(&self, _term: TermId, _previous: TermId) -> bool {
        false
    }

    /// Whether a binder may be needed and updated unseen.
    fn ignores_binder(&self, _binder: &Binder) -> bool {
        false
    }

    /// Whether a call may go to the function's body unseen.
    fn ignores_call(&self, _code: &Code, _call: &Call) -> bool {
        false
    }

    /// Whether N.2, B.4 and D.2 must be told from N.1, B.3 and D.1, which costs a search at each
    /// demand.
    fn needs_exact_labels(&self) -> bool {
        false
    }
}

/// Stands in for any other observer in the rare phases, and in the last steps before a pause. It
/// calls that observer indirectly, so the rules for these cases are compiled only once.
pub(crate) struct Careful<'o> {
    pub pauses: &'o mut dyn FnMut(PendingStep) -> bool,
    pub needs_exact_labels: bool,
}

impl Observer for Careful<'_> {
    const CHECKS_FUEL_AT_EVERY_STEP: bool = true;

    fn pauses(&mut self, step: PendingStep) -> bool {
        (self.pauses)(step)
    }

    fn needs_exact_labels(&self) -> bool {
        self.needs_exact_labels
    }
}

/// The observer of a plain run, which sees nothing and allows every shortcut.
pub(crate) struct Unobserved;

impl Observer for Unobserved {
    #[inline(always)]
    fn pauses(&mut self, _: PendingStep) -> bool {
        false
    }

    #[inline(always)]
    fn ignores_term(&self, _: TermId, _: TermId) -> bool {
        true
    }

    #[inline(always)]
    fn ignores_binder(&self, _: &Binder) -> bool {
        true
    }

    #[inline(always)]
    fn ignores_call(&self, _: &Code, _: &Call) -> bool {
        true
    }
}

/// Counts how often each rule fires, for `stats`.
pub(crate) struct RuleCounter(pub [u64; Rule::ALL.len()]);

impl Observer for RuleCounter {
    #[inline(always)]
    fn pauses(&mut self, step: PendingStep) -> bool {
        self.0[step.rule as usize] += 1;
        false
    }

    fn needs_exact_labels(&self) -> bool {
        true
    }
}
