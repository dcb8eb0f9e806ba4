//! A quick filter for the steps that a search has to look at.
//!
//! A breakpoint can be any condition, but asking it at every step would be a hundred times too
//! slow. So the debugger lists the rules, terms and binders that matter, and the machine pauses
//! only at those. A watch may pause at other steps too, but it never misses one.

use std::cell::Cell;
use std::rc::Rc;

use super::observer::{Access, Observer, PendingStep};
use crate::machine::fast::code::{Call, Code};
use crate::machine::fast::memory::heap::Binder;
use crate::machine::{Rule, RuleKind};
use crate::term::{Form, Name, Program, TermId, VarId};

/// The steps to pause at.
#[derive(Clone, Debug)]
pub(crate) struct Watch {
    /// A bit for each rule that is watched.
    rules: u64,
    /// For each term, `ALWAYS`, `REFOCUS`, `UNWATCHED`, or the number of a region that is watched
    /// on entry from another.
    terms: Vec<u32>,
    /// For each variable, which of its binders are watched, and for what.
    variables: Vec<WatchedBinders>,
    /// The B rules are watched in a context of fewer frames than this.
    returns_below: usize,
    /// All rules are watched in a context of fewer frames than this.
    steps_below: usize,
    /// Single steps that are watched. The timeline stops at those itself.
    steps: Vec<u64>,
    /// How many more of the watched steps are to pass without a pause.
    ignore_count: Rc<Cell<u64>>,
    is_empty: bool,
}

const UNWATCHED: u32 = 0;
const ALWAYS: u32 = u32::MAX;
const REFOCUS: u32 = ALWAYS - 1;

#[derive(Clone, Copy, Debug, Default)]
struct WatchedBinders {
    /// A bit for each kind of access that is watched.
    accesses: u8,
    /// The number of the one binder that is watched, or 0 for all of them.
    nth: u64,
}

impl WatchedBinders {
    #[inline(always)]
    fn includes(self, accesses: &[Access], name: Name) -> bool {
        self.accesses & bits(accesses) != 0
            && (self.nth == 0 || name.nth == 0 || self.nth == name.nth)
    }
}

#[inline(always)]
fn bits(accesses: &[Access]) -> u8 {
    accesses.iter().fold(0, |bits, &access| bits | 1 << access as u8)
}

/// A bit for each rule that a fused look-up can stand for.
const LOOK_UP_RULES: u64 = {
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
    /// Makes a watch that never pauses.
    pub(crate) fn nothing(program: &Program) -> Self {
        Watch {
            rules: 0,
            terms: vec![UNWATCHED; program.terms().len()],
            variables: vec![WatchedBinders::default(); program.variables().len()],
            returns_below: 0,
            steps_below: 0,
            steps: Vec::new(),
            ignore_count: Rc::default(),
            is_empty: true,
        }
    }

    /// Whether nothing is watched but single steps.
    pub(crate) fn is_empty(&self) -> bool {
        self.is_empty
    }

    /// Watches every step of these rules.
    pub(crate) fn rules(&mut self, is_watched: impl Fn(Rule) -> bool) {
        self.is_empty = false;
        for &rule in Rule::ALL.iter().filter(|&&rule| is_watched(rule)) {
            self.rules |= 1 << rule as u8;
        }
    }

    /// Watches the F and D rules that work on this term.
    pub(crate) fn term(&mut self, term: TermId) {
        self.mark(term, ALWAYS);
    }

    /// Watches the F rule on this term.
    pub(crate) fn refocus(&mut self, term: TermId) {
        self.mark(term, REFOCUS);
    }

    /// Watches a refocus on one of these terms after one on a term outside them. Each set of terms
    /// needs a `region` number of its own, from 1.
    pub(crate) fn region_entries(&mut self, region: u32, terms: impl Iterator<Item = TermId>) {
        terms.for_each(|term| self.mark(term, region));
    }

    /// Marks a term. One that is watched in two ways is watched always.
    fn mark(&mut self, term: TermId, mark: u32) {
        self.is_empty = false;
        let marked = &mut self.terms[term.index()];
        *marked = if *marked == UNWATCHED { mark } else { ALWAYS };
    }

    /// Watches these accesses to the binders of these variables: to all, or to the `nth` of the
    /// spelling.
    pub(crate) fn binders(
        &mut self,
        program: &Program,
        accesses: &[Access],
        nth: Option<u64>,
        is_watched: impl Fn(VarId) -> bool,
    ) {
        self.is_empty = false;
        for var in program.variables().filter(|&var| is_watched(var)) {
            let watched = &mut self.variables[var.index()];
            watched.nth =
                nth.filter(|&nth| watched.accesses == 0 || watched.nth == nth).unwrap_or(0);
            watched.accesses |= bits(accesses);
        }
        if accesses.contains(&Access::Bind) {
            self.watch_terms_that_bind(program, is_watched);
        }
    }

    /// Watches the rules that make several binders at once, which an observer knows only by their
    /// terms.
    fn watch_terms_that_bind(&mut self, program: &Program, is_watched: impl Fn(VarId) -> bool) {
        for term in program.terms() {
            if let form @ (Form::Letrec(..) | Form::Con(..) | Form::Case(..)) = &program[term] {
                form.map(|&var| is_watched(var).then(|| self.term(term)), |_| ());
            }
        }
        let fields = program.all_fieldwise().flat_map(|comparison| &comparison.fields);
        if fields
            .chain(&program.inert_fields)
            .chain(&program.caught_fields)
            .any(|&var| is_watched(var))
        {
            self.rules(|rule| matches!(rule, Rule::DOp | Rule::DFree | Rule::DCatch));
        }
    }

    /// Watches the B rules in a context of at most `depth` frames.
    pub(crate) fn returns(&mut self, depth: usize) {
        (self.is_empty, self.returns_below) = (false, depth + 1);
    }

    /// Watches every step in a context of fewer than `depth` frames.
    pub(crate) fn outside(&mut self, depth: usize) {
        (self.is_empty, self.steps_below) = (false, depth);
    }

    /// Watches the rule that follows this step.
    pub(crate) fn step(&mut self, step: u64) {
        self.steps.push(step);
    }

    /// Gives the first of the single steps that is watched from `step` on.
    pub(crate) fn next_step(&self, step: u64) -> Option<u64> {
        self.steps.iter().copied().filter(|&watched| watched >= step).min()
    }

    /// Lets so many watched steps pass without a pause, and counts the cell down as they do.
    pub(crate) fn ignore_next(&mut self, ignore_count: Rc<Cell<u64>>) {
        self.ignore_count = ignore_count;
    }

    #[inline(always)]
    fn watches_term(&self, term: TermId, previous: TermId, is_refocus: bool) -> bool {
        match self.terms[term.index()] {
            UNWATCHED => false,
            ALWAYS => true,
            region => is_refocus && (region == REFOCUS || region != self.terms[previous.index()]),
        }
    }

    #[inline(always)]
    fn watches(&self, step: PendingStep) -> bool {
        let kind = step.rule.info().kind;
        let watches_term =
            || self.watches_term(step.term, step.previous, kind == RuleKind::Refocus);
        let watches_binder =
            |access, name: Name| self.variables[name.var.index()].includes(&[access], name);
        self.rules >> step.rule as u8 & 1 == 1
            || match (kind, step.binder) {
                (RuleKind::Rebuild, _) => step.depth < self.returns_below,
                _ if step.depth < self.steps_below => true,
                (_, Some((Access::Bind, name))) => {
                    watches_binder(Access::Bind, name) || watches_term()
                }
                (_, Some((access, name))) => watches_binder(access, name),
                (_, None) => watches_term(),
            }
    }
}

impl Observer for Watch {
    #[inline(always)]
    fn pauses(&mut self, step: PendingStep) -> bool {
        self.watches(step)
            && self.ignore_count.replace(self.ignore_count.get().saturating_sub(1)) == 0
    }

    #[inline(always)]
    fn ignores_term(&self, term: TermId, previous: TermId) -> bool {
        self.rules & LOOK_UP_RULES == 0 && !self.watches_term(term, previous, true)
    }

    #[inline(always)]
    fn ignores_binder(&self, binder: &Binder) -> bool {
        let accesses: &[Access] = match binder.content.is_value() {
            true => &[Access::Reuse, Access::Return],
            false => &[Access::Reuse, Access::Return, Access::Force, Access::Update],
        };
        self.rules & LOOK_UP_RULES == 0
            && !self.variables[binder.var.index()].includes(accesses, binder.name())
    }

    #[inline(always)]
    fn ignores_call(&self, code: &Code, call: &Call) -> bool {
        const CALL_RULES: u64 = LOOK_UP_RULES | 1 << Rule::F3 as u8 | 1 << Rule::D3 as u8;
        let is_unwatched = |term: &TermId| self.terms[term.index()] == UNWATCHED;
        let is_unbound =
            |var: VarId| self.variables[var.index()].accesses & bits(&[Access::Bind]) == 0;
        self.rules & CALL_RULES == 0
            && self.steps_below == 0
            && code.refocused[call.refocused.range()].iter().all(is_unwatched)
            && code.bindings[call.arguments.range()].iter().all(|&(var, _)| is_unbound(var))
    }

    #[inline(always)]
    fn needs_exact_labels(&self) -> bool {
        self.rules & LOOK_UP_RULES != 0
    }
}
