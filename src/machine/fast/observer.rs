//! Those who look at rules as they fire.

use super::code::{Call, Code};
use super::heap::Binder;
use super::state::NO_TERM;
use crate::machine::{Rule, RuleKind};
use crate::term::{Name, TermId};

/// What a rule does to a binder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Act {
    Bind,
    /// It needs one whose term is not yet a value.
    Force,
    /// It ends such a demand.
    Update,
    /// It needs one whose term is a value.
    Reuse,
    /// It ends such a demand.
    Return,
}

/// A rule that is about to fire.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub rule: Rule,
    /// The term that it works on, or whose frame it does.
    pub term: TermId,
    /// The binder that it needs, updates, or makes alone. One that is yet to be made has no number.
    pub binder: Option<(Act, Name)>,
    /// The term last refocused on.
    pub previous: TermId,
    /// How many frames other than binders are waiting.
    pub depth: usize,
}

pub(super) trait Observer {
    /// Whether the fuel is checked at every step, rather than once a turn of the loop.
    const IS_METERED: bool = false;

    /// Whether to pause before this step, which otherwise fires.
    fn pauses(&mut self, step: Step) -> bool;

    /// Whether a constant or evaluated operand may be returned to its frame unseen.
    fn overlooks_term(&self, _term: TermId, _previous: TermId) -> bool {
        false
    }

    /// Whether a binder may be needed and updated unseen.
    fn overlooks_binder(&self, _binder: &Binder) -> bool {
        false
    }

    /// Whether a call may go to the function's body unseen.
    fn overlooks_call(&self, _code: &Code, _call: &Call) -> bool {
        false
    }

    /// Unless it does, it may be shown N.1, B.3 and D.1 in place of N.2, B.4 and D.2.
    fn tells_demands_apart(&self) -> bool {
        false
    }
}

/// Stands in for any observer in rare phases, and in the last steps before a pause.
pub(super) struct Metered<'o> {
    pub pauses: &'o mut dyn FnMut(Step) -> bool,
    pub tells_demands_apart: bool,
}

impl Observer for Metered<'_> {
    const IS_METERED: bool = true;

    fn pauses(&mut self, step: Step) -> bool {
        (self.pauses)(step)
    }

    fn tells_demands_apart(&self) -> bool {
        self.tells_demands_apart
    }
}

pub(super) struct Unobserved;

impl Observer for Unobserved {
    #[inline(always)]
    fn pauses(&mut self, _: Step) -> bool {
        false
    }

    #[inline(always)]
    fn overlooks_term(&self, _: TermId, _: TermId) -> bool {
        true
    }

    #[inline(always)]
    fn overlooks_binder(&self, _: &Binder) -> bool {
        true
    }

    #[inline(always)]
    fn overlooks_call(&self, _: &Code, _: &Call) -> bool {
        true
    }
}

/// Counts the steps of each rule.
pub(super) struct RuleTally(pub [u64; Rule::ALL.len()]);

impl Observer for RuleTally {
    #[inline(always)]
    fn pauses(&mut self, step: Step) -> bool {
        self.0[step.rule as usize] += 1;
        false
    }

    fn tells_demands_apart(&self) -> bool {
        true
    }
}

/// Charges every step to a term of the user's: the library's to the one that led there.
pub(crate) struct Attribution {
    is_users: Vec<bool>,
    /// The user's last term at each depth of the context that has one, outermost first.
    callers: Vec<(usize, TermId)>,
    /// By term.
    pub steps: Vec<u64>,
}

impl Attribution {
    pub(super) fn new(code: &Code) -> Self {
        let program = &code.program;
        let is_users: Vec<_> =
            program.terms().map(|term| program.sources.is_user(program.span(term))).collect();
        Attribution { steps: vec![0; is_users.len()], is_users, callers: Vec::new() }
    }

    /// The user's last term in a context that still has `depth` frames.
    pub(crate) fn caller(&mut self, depth: usize) -> Option<TermId> {
        while self.callers.pop_if(|&mut (its_depth, _)| its_depth > depth).is_some() {}
        self.callers.last().map(|&(_, term)| term)
    }
}

impl Observer for Attribution {
    #[inline(never)]
    fn pauses(&mut self, step: Step) -> bool {
        let mut charged = self.caller(step.depth).unwrap_or(NO_TERM);
        if self.is_users[step.term.index()] {
            charged = step.term;
            if step.rule.info().kind == RuleKind::Refocus {
                self.callers.pop_if(|&mut (depth, _)| depth == step.depth);
                self.callers.push((step.depth, step.term));
            }
        }
        self.steps[charged.index()] += 1;
        false
    }
}
