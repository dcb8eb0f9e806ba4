//! The letrec machine, at O(1) a step.
//!
//! Terms are immutable, and a term under substitution is a closure. Binders live in a heap in the
//! order of their creation, and the other frames on a stack. A demand pushes a frame and leaves the
//! context that it captures where it is. The paper's context, with its nested conts and chains, is
//! rebuilt from these only to be shown.

mod answer;
mod calls;
mod chains;
mod code;
mod collect;
mod compile;
mod context;
mod events;
mod free;
mod fusion;
mod generations;
mod heap;
mod live;
mod marks;
mod names;
mod need;
mod observer;
mod reach;
mod rebuild;
mod reduce;
mod refocus;
mod reify;
mod roll;
mod run;
mod scratch;
mod shortcuts;
mod spine;
mod stack;
mod state;
#[cfg(test)]
mod tests;
mod watch;
mod word;

use std::ops::Range;
use std::rc::Rc;

use code::Code;
use collect::Collector;
pub(crate) use live::{Live, Root};
pub(crate) use names::Key;
pub(crate) use observer::Act;
use observer::{Attribution, Metered, Observer, RuleTally, Unobserved};
pub(crate) use roll::Roll;
use run::{Going, LONGEST_TURN, Left, Run};
pub(crate) use scratch::{Probe, Trial};
use stack::Frame;
use state::{Focus, Next, State};
pub(crate) use watch::Watch;
pub(crate) use word::BinderId;

use super::{
    BinderRow, ContextRow, Demand, Event, Extent, Outcome, Phase, Printer, Rule, RuleCounts,
    RuleInfo, Semantics, Settings,
};
use crate::term::{Name, Program, Text};

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    code: Rc<Code>,
    state: State,
    printer: Printer<BinderId>,
    collector: Collector,
}

impl Machine {
    pub(crate) fn new(program: Rc<Program>, settings: Settings) -> Self {
        let main = program.root;
        let code = Rc::new(compile::compile(program, main));
        let collector = Collector::new(settings.collection);
        let state = State::new(&code, BinderId::at(collector.allowance()));
        let mut machine = Machine { code, state, printer: Printer::new(settings.goal), collector };
        machine.advance(0);
        machine
    }

    /// The fast machine behind a semantics, if that is what it is.
    pub(crate) fn behind(semantics: &dyn Semantics) -> Option<&Machine> {
        (semantics as &dyn std::any::Any).downcast_ref()
    }

    pub(crate) fn behind_mut(semantics: &mut dyn Semantics) -> Option<&mut Machine> {
        (semantics as &mut dyn std::any::Any).downcast_mut()
    }

    fn advance(&mut self, until: u64) {
        self.observe(until, &mut Unobserved);
    }

    /// As [`Semantics::run`], but it also stops before the steps that are watched.
    pub(crate) fn run_watched(&mut self, until: u64, watch: &mut Watch) {
        self.observe(until, watch);
    }

    pub(crate) fn run_attributed(&mut self, until: u64, attribution: &mut Attribution) {
        self.observe(until, attribution);
    }

    /// It returns after each collection, when its memory is known and a copy is cheap.
    fn observe(&mut self, mut until: u64, observer: &mut impl Observer) {
        loop {
            let Err(Left) = self.resume(until, observer);
            match self.state.next {
                Next::Resumption => {}
                Next::Collection => {
                    if !self.state.heap.is_speculating() {
                        self.collector.collect(&self.code, &mut self.state, &mut self.printer);
                    }
                    until = 0;
                }
                Next::Rule(_) | Next::End => break,
            }
        }
        self.state.sort_demands();
        self.state.stack.share_deep_frames();
    }

    /// Takes a slice of steps where it can, and otherwise one turn.
    fn resume(&mut self, until: u64, observer: &mut impl Observer) -> Going {
        self.state.stack.refill();
        let has_fuel = self.state.steps + LONGEST_TURN <= until;
        let mut run = Run::new(&self.code, &mut self.state, observer, until);
        match run.state.focus {
            Focus::Refocus(word) if has_fuel && let Some((term, env)) = word.as_thunk() => {
                run.refocus(term, env)
            }
            Focus::Rebuild(value) if has_fuel && run.state.stack.len() > 0 => run.rebuild(value),
            _ => {
                let tells_demands_apart = observer.tells_demands_apart();
                let pauses = &mut |step| observer.pauses(step);
                self.take_turn(until, &mut Metered { pauses, tells_demands_apart })
            }
        }
    }

    fn take_turn(&mut self, until: u64, observer: &mut Metered<'_>) -> Going {
        let mut run = Run::new(&self.code, &mut self.state, observer, until);
        match run.state.focus {
            Focus::Refocus(word) => match word.as_thunk() {
                Some((term, env)) => run.refocus_term(term, env),
                None => run.refocus_word(word),
            },
            Focus::Need { binder, site, env } => run.demand(binder, site, env),
            Focus::Rebuild(value) => match run.state.stack.peek() {
                Some(&frame) => run.reduce(frame, value, Run::pop),
                None => run.answer(value, &mut self.printer),
            },
            Focus::Reduce(frame, value) => run.reduce(frame, value, |_, _, _| Ok(frame)),
            Focus::Redex(term, env) => run.contract(term, env),
            Focus::Done(value) => run.print(value, &mut self.printer),
        }
    }

    /// How many frames other than binders are waiting, not counting that of a redex.
    pub(crate) fn depth(&self) -> usize {
        self.state.stack.len()
    }

    /// Whether the focus is a value on its way back, or an answer.
    pub(crate) fn is_at_value(&self) -> bool {
        matches!(self.state.focus, Focus::Rebuild(_) | Focus::Done(_))
    }

    /// Whether a single step may take long.
    pub(crate) fn has_huge_integers(&self) -> bool {
        const HUGE: usize = 1 << 10;
        self.state.heap.bigs.largest > HUGE
    }

    /// The bytes that it takes, with each part that it shares divided among the copies.
    pub(crate) fn share_of_memory(&self) -> usize {
        let State { heap, stack, made, statics, .. } = &self.state;
        let tables = size_of_val(made.as_slice()) + size_of_val(statics.as_slice());
        let young = size_of_val(heap.remembered.as_slice()) + heap.bigs.young_bytes;
        heap.binders.share()
            + heap.bigs.share()
            + stack.share()
            + self.printer.memory()
            + tables
            + young
    }

    /// About how many bytes a copy has to write.
    pub(crate) fn cost_of_copy(&self) -> usize {
        self.state.heap.binders.young_bytes()
    }

    pub(crate) fn goal(&self) -> super::Goal {
        self.printer.goal()
    }

    pub(crate) fn attribution(&self) -> Attribution {
        Attribution::new(&self.code)
    }
}

impl Semantics for Machine {
    fn program(&self) -> &Rc<Program> {
        &self.code.program
    }

    fn rules(&self) -> &'static [RuleInfo] {
        Rule::TABLE
    }

    fn steps(&self) -> u64 {
        self.state.steps
    }

    fn last_rule(&self) -> Option<&'static RuleInfo> {
        self.state.last.map(|rule| self.state.label(rule, true).info())
    }

    fn next(&self) -> Option<Event> {
        self.next_event()
    }

    fn step(&mut self) -> bool {
        let before = self.state.steps;
        self.advance(before + 1);
        self.state.steps > before
    }

    fn run(&mut self, until: u64, _memory: usize, counts: Option<&mut RuleCounts>) {
        let Some(counts) = counts else { return self.advance(until) };
        let mut tally = RuleTally([0; Rule::ALL.len()]);
        self.observe(until, &mut tally);
        for (rule, count) in Rule::TABLE.iter().zip(tally.0).filter(|&(_, count)| count > 0) {
            *counts.entry(rule.label).or_default() += count;
        }
    }

    fn outcome(&self) -> Option<Outcome> {
        (self.state.next == Next::End).then(|| self.ending())
    }

    fn phase(&self) -> Phase {
        match self.state.focus {
            Focus::Refocus(_) => Phase::Refocus,
            Focus::Rebuild(_) => Phase::Rebuild,
            Focus::Need { .. } => Phase::Need,
            Focus::Reduce(..) | Focus::Redex(..) => Phase::Reduce,
            Focus::Done(_) => Phase::Done,
        }
    }

    fn term(&self, extent: Extent) -> Text {
        self.configuration(extent)
    }

    fn focus(&self) -> Text {
        let mut reader = self.reader(reify::LINE);
        reader.folds_library = true;
        self.code.program.write(&reader.redex())
    }

    fn context(&self, extent: Extent) -> Vec<ContextRow> {
        self.context_rows(extent)
    }

    fn names(&self) -> Vec<Name> {
        self.state.heap.ids().map(|id| self.name(id)).collect()
    }

    fn binder_count(&self) -> usize {
        self.state.heap.ids().count()
    }

    fn binders(&self, positions: Range<usize>) -> Vec<BinderRow> {
        let ids = self.state.heap.ids().skip(positions.start).take(positions.len());
        ids.map(|id| self.row(id, None)).collect()
    }

    fn demands(&self) -> Vec<Demand> {
        self.timed_demands().into_iter().map(|(demand, _)| demand).collect()
    }

    fn take_output(&mut self) -> String {
        self.printer.take_output()
    }

    fn performs(&self) -> bool {
        self.printer.performs()
    }

    fn memory(&self) -> usize {
        /// Multiplying an integer takes room for the product, and several times that as scratch.
        const WORKING_ROOM: usize = 16;
        let State { heap, stack, .. } = &self.state;
        let bigs = heap.bigs.old_bytes + heap.bigs.young_bytes + heap.bigs.largest * WORKING_ROOM;
        heap.binders.bytes() + bigs + stack.len() * size_of::<Frame>() + self.printer.memory()
    }

    fn duplicate(&self) -> Box<dyn Semantics> {
        Box::new(self.clone())
    }
}
