//! Those who look at rules as they fire.

use super::code::{Call, Code};
use super::state::NO_TERM;
use crate::machine::{Rule, RuleKind};
use crate::term::{Form, Program, TermId, VarId};

/// A rule that is about to fire.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub rule: Rule,
    /// The term that it works on, or whose frame it does.
    pub term: TermId,
    /// The variable whose binder it needs, updates, or makes alone.
    pub var: Option<VarId>,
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

    /// Whether an evaluated binder of this variable may be looked up unseen.
    fn overlooks_binder(&self, _var: VarId) -> bool {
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
    fn overlooks_binder(&self, _: VarId) -> bool {
        true
    }

    #[inline(always)]
    fn overlooks_call(&self, _: &Code, _: &Call) -> bool {
        true
    }
}

/// A quick filter for the steps that are worth a closer look. It may pause before others too.
#[derive(Clone, Debug)]
pub(crate) struct Watch {
    /// A bit for each rule.
    rules: u64,
    /// By term: `ALWAYS`, or a zone that is watched on entry from another, or `UNWATCHED`.
    terms: Vec<u32>,
    variables: Vec<bool>,
    /// Watch the B rules, and all rules, in a context of fewer frames than these.
    returns_below: usize,
    steps_below: usize,
    is_empty: bool,
}

const UNWATCHED: u32 = 0;
const ALWAYS: u32 = u32::MAX;

/// The rules that a move of several steps can hold.
const FUSED: u64 = {
    let (mut fused, mut index) = (0, 0);
    while index < Rule::ALL.len() {
        let rule = Rule::ALL[index];
        if matches!(rule, Rule::F1 | Rule::F2 | Rule::D1 | Rule::D2)
            || matches!(rule, Rule::FOp | Rule::DLeft | Rule::DOp)
            || matches!(rule.info().kind, RuleKind::Rebuild | RuleKind::Need)
        {
            fused |= 1 << index;
        }
        index += 1;
    }
    fused
};

impl Watch {
    pub(crate) fn nothing(program: &Program) -> Self {
        Watch {
            rules: 0,
            terms: vec![UNWATCHED; program.terms().len()],
            variables: vec![false; program.variables().len()],
            returns_below: 0,
            steps_below: 0,
            is_empty: true,
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub(crate) fn rules(&mut self, is_watched: impl Fn(Rule) -> bool) {
        self.is_empty = false;
        for &rule in Rule::ALL.iter().filter(|&&rule| is_watched(rule)) {
            self.rules |= 1 << rule as u8;
        }
    }

    /// The rules that work on this term.
    pub(crate) fn term(&mut self, term: TermId) {
        self.is_empty = false;
        self.terms[term.index()] = ALWAYS;
    }

    /// A refocus on one of these terms, after one on a term of no or another `zone`, from 1.
    pub(crate) fn entries(&mut self, zone: u32, terms: impl Iterator<Item = TermId>) {
        self.is_empty = false;
        for term in terms {
            let watched = &mut self.terms[term.index()];
            *watched = if *watched == UNWATCHED { zone } else { ALWAYS };
        }
    }

    /// The rules that make, need or update a binder of these variables.
    pub(crate) fn variables(&mut self, program: &Program, is_watched: impl Fn(VarId) -> bool) {
        self.is_empty = false;
        for var in program.variables().filter(|&var| is_watched(var)) {
            self.variables[var.index()] = true;
        }
        for term in
            program.terms().filter(|&term| !matches!(program[term], Form::Lam(..) | Form::Cell(..)))
        {
            let mut involves = false;
            program[term].map(|&var| involves |= self.variables[var.index()], |_| ());
            if involves {
                self.term(term);
            }
        }
        let is_built_in = |var: &VarId| self.variables[var.index()];
        if program
            .all_fieldwise()
            .flat_map(|it| &it.fields)
            .chain(&program.inert_fields)
            .any(is_built_in)
        {
            self.rules(|rule| matches!(rule, Rule::DOp | Rule::DFree));
        }
    }

    /// The B rules in a context of at most `depth` frames.
    pub(crate) fn returns(&mut self, depth: usize) {
        (self.is_empty, self.returns_below) = (false, depth + 1);
    }

    /// The steps in a context of fewer than `depth` frames.
    pub(crate) fn outside(&mut self, depth: usize) {
        (self.is_empty, self.steps_below) = (false, depth);
    }

    #[inline(always)]
    fn watches_term(&self, term: TermId, previous: TermId, is_refocus: bool) -> bool {
        match self.terms[term.index()] {
            UNWATCHED => false,
            ALWAYS => true,
            zone => is_refocus && zone != self.terms[previous.index()],
        }
    }
}

impl Observer for Watch {
    #[inline(always)]
    fn pauses(&mut self, step: Step) -> bool {
        let kind = step.rule.info().kind;
        self.rules >> step.rule as u8 & 1 == 1
            || (kind == RuleKind::Rebuild && step.depth < self.returns_below)
            || (kind != RuleKind::Rebuild && step.depth < self.steps_below)
            || match step.var {
                Some(var) => self.variables[var.index()],
                None => {
                    kind != RuleKind::Rebuild
                        && self.watches_term(step.term, step.previous, kind == RuleKind::Refocus)
                }
            }
    }

    #[inline(always)]
    fn overlooks_term(&self, term: TermId, previous: TermId) -> bool {
        self.rules & FUSED == 0 && !self.watches_term(term, previous, true)
    }

    #[inline(always)]
    fn overlooks_binder(&self, var: VarId) -> bool {
        self.rules & FUSED == 0 && !self.variables[var.index()]
    }

    #[inline(always)]
    fn overlooks_call(&self, code: &Code, call: &Call) -> bool {
        const CALLING: u64 = FUSED | 1 << Rule::F3 as u8 | 1 << Rule::D3 as u8;
        let is_unwatched = |term: &TermId| self.terms[term.index()] == UNWATCHED;
        self.rules & CALLING == 0
            && self.steps_below == 0
            && code.refocused[call.refocused.range()].iter().all(is_unwatched)
            && code.bindings[call.arguments.range()].iter().all(|it| !self.variables[it.0.index()])
    }

    #[inline(always)]
    fn tells_demands_apart(&self) -> bool {
        self.rules & FUSED != 0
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
