//! A quick filter for the steps that are worth a closer look.

use std::cell::Cell;
use std::rc::Rc;

use super::code::{Call, Code};
use super::heap::Binder;
use super::observer::{Act, Observer, Step};
use crate::machine::{Rule, RuleKind};
use crate::term::{Form, Name, Program, TermId, VarId};

/// Where several things are watched, it may pause before other steps too.
#[derive(Clone, Debug)]
pub(crate) struct Watch {
    /// A bit for each rule.
    rules: u64,
    /// By term: `ALWAYS`, `REFOCUS`, `UNWATCHED`, or a zone that is watched on entry from another.
    terms: Vec<u32>,
    variables: Vec<Interest>,
    /// Watch the B rules, and all rules, in a context of fewer frames than these.
    returns_below: usize,
    steps_below: usize,
    steps: Vec<u64>,
    /// How many more of the watched steps pass without a pause.
    patience: Rc<Cell<u64>>,
    is_empty: bool,
}

const UNWATCHED: u32 = 0;
const ALWAYS: u32 = u32::MAX;
const REFOCUS: u32 = ALWAYS - 1;

#[derive(Clone, Copy, Debug, Default)]
struct Interest {
    /// A bit for each act.
    acts: u8,
    /// In the binder of this number, or with 0, in all.
    nth: u64,
}

impl Interest {
    #[inline(always)]
    fn is_in(self, acts: &[Act], name: Name) -> bool {
        self.acts & bits(acts) != 0 && (self.nth == 0 || name.nth == 0 || self.nth == name.nth)
    }
}

#[inline(always)]
fn bits(acts: &[Act]) -> u8 {
    acts.iter().fold(0, |bits, &act| bits | 1 << act as u8)
}

/// The rules that a look-up can hold.
const FUSED: u64 = {
    let (mut fused, mut index) = (0, 0);
    while index < Rule::ALL.len() {
        let rule = Rule::ALL[index];
        if matches!(rule, Rule::F1 | Rule::F2 | Rule::FOp)
            || matches!(rule, Rule::D1 | Rule::D2 | Rule::DLeft | Rule::DOp)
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
            variables: vec![Interest::default(); program.variables().len()],
            returns_below: 0,
            steps_below: 0,
            steps: Vec::new(),
            patience: Rc::default(),
            is_empty: true,
        }
    }

    /// Whether it watches nothing but [`Watch::step`]s.
    pub(crate) fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub(crate) fn rules(&mut self, is_watched: impl Fn(Rule) -> bool) {
        self.is_empty = false;
        for &rule in Rule::ALL.iter().filter(|&&rule| is_watched(rule)) {
            self.rules |= 1 << rule as u8;
        }
    }

    /// The F and D rules that work on this term.
    pub(crate) fn term(&mut self, term: TermId) {
        self.mark(term, ALWAYS);
    }

    pub(crate) fn refocus(&mut self, term: TermId) {
        self.mark(term, REFOCUS);
    }

    /// A refocus on one of these terms, after one on a term of no or another `zone`, from 1.
    pub(crate) fn entries(&mut self, zone: u32, terms: impl Iterator<Item = TermId>) {
        terms.for_each(|term| self.mark(term, zone));
    }

    fn mark(&mut self, term: TermId, mark: u32) {
        self.is_empty = false;
        let marked = &mut self.terms[term.index()];
        *marked = if *marked == UNWATCHED { mark } else { ALWAYS };
    }

    /// These acts on the binders of these variables: on all, or on the `nth` of its spelling.
    pub(crate) fn binders(
        &mut self,
        program: &Program,
        acts: &[Act],
        nth: Option<u64>,
        is_watched: impl Fn(VarId) -> bool,
    ) {
        self.is_empty = false;
        for var in program.variables().filter(|&var| is_watched(var)) {
            let interest = &mut self.variables[var.index()];
            interest.nth =
                nth.filter(|&nth| interest.acts == 0 || interest.nth == nth).unwrap_or(0);
            interest.acts |= bits(acts);
        }
        if acts.contains(&Act::Bind) {
            self.makers_of_several(program, is_watched);
        }
    }

    /// A rule that makes several binders is known only by its term.
    fn makers_of_several(&mut self, program: &Program, is_watched: impl Fn(VarId) -> bool) {
        for term in program.terms() {
            if let form @ (Form::Letrec(..) | Form::Con(..) | Form::Case(..)) = &program[term] {
                form.map(|&var| is_watched(var).then(|| self.term(term)), |_| ());
            }
        }
        let fields = program.all_fieldwise().flat_map(|comparison| &comparison.fields);
        if fields.chain(&program.inert_fields).any(|&var| is_watched(var)) {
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

    /// The rule that follows this step.
    pub(crate) fn step(&mut self, step: u64) {
        self.steps.push(step);
    }

    /// The first of those steps from `step` on.
    pub(crate) fn next_step(&self, step: u64) -> Option<u64> {
        self.steps.iter().copied().filter(|&watched| watched >= step).min()
    }

    /// Lets watched steps pass, counting `patience` down, for as long as that lasts.
    pub(crate) fn wait(&mut self, patience: Rc<Cell<u64>>) {
        self.patience = patience;
    }

    #[inline(always)]
    fn watches_term(&self, term: TermId, previous: TermId, is_refocus: bool) -> bool {
        match self.terms[term.index()] {
            UNWATCHED => false,
            ALWAYS => true,
            zone => is_refocus && (zone == REFOCUS || zone != self.terms[previous.index()]),
        }
    }

    #[inline(always)]
    fn watches(&self, step: Step) -> bool {
        let kind = step.rule.info().kind;
        let watches_term =
            || self.watches_term(step.term, step.previous, kind == RuleKind::Refocus);
        let watches_binder = |act, name: Name| self.variables[name.var.index()].is_in(&[act], name);
        self.rules >> step.rule as u8 & 1 == 1
            || match (kind, step.binder) {
                (RuleKind::Rebuild, _) => step.depth < self.returns_below,
                _ if step.depth < self.steps_below => true,
                (_, Some((Act::Bind, name))) => watches_binder(Act::Bind, name) || watches_term(),
                (_, Some((act, name))) => watches_binder(act, name),
                (_, None) => watches_term(),
            }
    }
}

impl Observer for Watch {
    #[inline(always)]
    fn pauses(&mut self, step: Step) -> bool {
        self.watches(step) && self.patience.replace(self.patience.get().saturating_sub(1)) == 0
    }

    #[inline(always)]
    fn overlooks_term(&self, term: TermId, previous: TermId) -> bool {
        self.rules & FUSED == 0 && !self.watches_term(term, previous, true)
    }

    #[inline(always)]
    fn overlooks_binder(&self, binder: &Binder) -> bool {
        let acts: &[Act] = match binder.content.is_value() {
            true => &[Act::Reuse, Act::Return],
            false => &[Act::Reuse, Act::Return, Act::Force, Act::Update],
        };
        self.rules & FUSED == 0 && !self.variables[binder.var.index()].is_in(acts, binder.name())
    }

    #[inline(always)]
    fn overlooks_call(&self, code: &Code, call: &Call) -> bool {
        const CALLING: u64 = FUSED | 1 << Rule::F3 as u8 | 1 << Rule::D3 as u8;
        let is_unwatched = |term: &TermId| self.terms[term.index()] == UNWATCHED;
        let is_unbound = |var: VarId| self.variables[var.index()].acts & bits(&[Act::Bind]) == 0;
        self.rules & CALLING == 0
            && self.steps_below == 0
            && code.refocused[call.refocused.range()].iter().all(is_unwatched)
            && code.bindings[call.arguments.range()].iter().all(|&(var, _)| is_unbound(var))
    }

    #[inline(always)]
    fn tells_demands_apart(&self) -> bool {
        self.rules & FUSED != 0
    }
}
