//! The letrec machine, at O(1) a step.
//!
//! Terms are immutable, and a term under substitution is a closure. Binders live in a heap in the
//! order of their creation, and the other frames on a stack. A demand pushes a frame and leaves the
//! context that it captures where it is. The paper's context, with its nested conts and chains, is
//! rebuilt from these only to be shown.

mod answer;
mod code;
mod collect;
mod compile;
mod context;
mod events;
mod free;
mod generations;
mod heap;
mod live;
mod marks;
mod names;
mod observer;
mod reach;
mod reduce;
mod reify;
mod roll;
mod rules;
mod run;
mod scratch;
mod spine;
mod stack;
mod state;
mod word;

use std::ops::Range;
use std::rc::Rc;

use code::Code;
use collect::Collector;
pub(crate) use live::{Live, Root};
pub(crate) use names::Key;
pub(crate) use observer::Watch;
use observer::{Attribution, Observer, RuleTally, Unobserved};
pub(crate) use roll::Roll;
use run::{Go, Run};
pub(crate) use scratch::{Probe, Trial};
use stack::Frame;
use state::{Focus, Next, State};
pub(crate) use word::BinderId;

use super::{
    BinderRow, ContextRow, Demand, Event, Extent, Outcome, Printer, Rule, RuleCounts, RuleInfo,
    Semantics, Settings,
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
        self.observe(until, usize::MAX, &mut Unobserved);
    }

    /// As [`Semantics::run`], but it also stops where `observer` pauses.
    pub(crate) fn observe(&mut self, mut until: u64, memory: usize, observer: &mut impl Observer) {
        loop {
            match self.state.focus {
                Focus::Refocus(word) if let Some((term, env)) = word.as_thunk() => {
                    run::run_from(
                        Go::Refocus(term, env),
                        &self.code,
                        &mut self.state,
                        observer,
                        until,
                    );
                }
                Focus::Rebuild(value) if self.state.stack.len() > 0 => {
                    run::run_from(Go::Rebuild(value), &self.code, &mut self.state, observer, until);
                }
                _ => self.resume(until, observer),
            }
            match self.state.next {
                Next::Resumption => {}
                Next::Collection => {
                    let for_huge_integers = self.state.collect_at == BinderId::NONE;
                    if !self.state.heap.is_speculating() {
                        self.collector.collect(&self.code, &mut self.state, &mut self.printer);
                    }
                    if for_huge_integers || self.memory() > memory {
                        until = 0;
                    }
                }
                Next::Rule(_) | Next::End => return,
            }
        }
    }

    /// Goes on from a phase that the loop does not start in, up to one that it does.
    #[inline(never)]
    fn resume(&mut self, until: u64, observer: &mut impl Observer) {
        let mut run = Run::new(&self.code, &mut self.state, observer, until);
        let going = match run.state.focus {
            Focus::Refocus(word) => run.refocus_word(word).and_then(|needed| match needed {
                Some(binder) => Err(run.state.resume_at(Focus::needing(binder))),
                None => Ok(Go::Rebuild(word)),
            }),
            Focus::Need { binder, site, env } => run.need(binder, site, env),
            Focus::Reduce(frame, value) => run.reduce(frame, value),
            Focus::Redex(term, env) => run.contract(term, env),
            Focus::Rebuild(value) => run.answer(value, &mut self.printer),
            Focus::Done(value) => run.print(value, &mut self.printer),
        };
        if let Ok(go) = going {
            run.state.resume_at(go.focus());
        }
        run.state.steps = run.steps();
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
        let heap = &self.state.heap;
        // A look-up taken as one move does not find out which of the two it ends in.
        Some(match self.state.last? {
            Rule::D1 if heap[heap.group(self.state.touched)].is_busy() => Rule::D2.info(),
            rule => rule.info(),
        })
    }

    fn next(&self) -> Option<Event> {
        self.next_event()
    }

    fn step(&mut self) -> bool {
        let before = self.state.steps;
        self.advance(before + 1);
        self.state.steps > before
    }

    fn run(&mut self, until: u64, memory: usize, counts: Option<&mut RuleCounts>) {
        let Some(counts) = counts else { return self.observe(until, memory, &mut Unobserved) };
        let mut tally = RuleTally([0; Rule::ALL.len()]);
        self.observe(until, memory, &mut tally);
        for (rule, count) in Rule::TABLE.iter().zip(tally.0).filter(|&(_, count)| count > 0) {
            *counts.entry(rule.label).or_default() += count;
        }
    }

    fn outcome(&self) -> Option<Outcome> {
        (self.state.next == Next::End).then(|| self.ending())
    }

    fn phase(&self) -> &'static str {
        match self.state.focus {
            Focus::Refocus(_) => "refocus",
            Focus::Rebuild(_) => "rebuild",
            Focus::Need { .. } => "need",
            Focus::Reduce(..) | Focus::Redex(..) => "reduce",
            Focus::Done(_) => "done",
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
