//! The fast machine as one semantics among the others.

use std::ops::Range;
use std::rc::Rc;

use super::driver::Machine;
use super::inspect::live::Liveness;
use super::inspect::names::Binders;
use super::memory::state::{Focus, Next};
use super::observe::observer::RuleCounter;
use super::reify::NODES_PER_LINE;
use crate::machine::world::World;
use crate::machine::{
    BinderRow, ContextRow, Demand, ErrorText, Event, Extent, Goal, Interrupted, Outcome, Phase,
    Poll, Rule, RuleCounts, RuleInfo, Semantics, Ticker,
};
use crate::term::{Name, Program, Text};

/// Does work that could be interrupted, for a caller that never interrupts.
fn to_the_end<T: Default>(work: impl FnOnce(Poll<'_>) -> Result<T, Interrupted>) -> T {
    work(&mut || Ok(())).unwrap_or_default()
}

impl Semantics for Machine {
    fn program(&self) -> &Rc<Program> {
        &self.code.program
    }

    fn rules(&self) -> &'static [RuleInfo] {
        Rule::table_for(&self.code.program)
    }

    fn steps(&self) -> u64 {
        self.state.steps
    }

    fn last_rule(&self) -> Option<&'static RuleInfo> {
        self.state.last_rule.map(|rule| self.state.exact_rule(rule, true).info())
    }

    fn next(&self) -> Option<Event> {
        self.next_event()
    }

    fn prepare_step(&mut self, poll: Poll<'_>) -> Result<(), Interrupted> {
        self.prepare(poll)
    }

    fn step(&mut self) -> bool {
        let before = self.state.steps;
        self.run(before + 1, usize::MAX, None);
        self.state.steps > before
    }

    /// The machine returns after each collection, so its caller sees the memory often enough.
    fn run(&mut self, until: u64, _memory: usize, counts: Option<&mut RuleCounts>) {
        if until > self.state.steps {
            to_the_end(|poll| self.prepare(poll));
        }
        let Some(counts) = counts else { return self.advance(until) };
        let mut counter = RuleCounter([0; Rule::ALL.len()]);
        self.run_observed(until, &mut counter);
        for (rule, count) in Rule::TABLE.iter().zip(counter.0).filter(|&(_, count)| count > 0) {
            *counts.entry(rule.label).or_default() += count;
        }
    }

    fn outcome(&self) -> Option<Outcome> {
        (self.state.next == Next::End).then(|| self.final_outcome())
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
        to_the_end(|poll| self.plugged_term(extent, &mut Ticker::new(poll)))
    }

    fn focus(&self) -> Text {
        let mut reifier = self.reifier(NODES_PER_LINE);
        reifier.folds_library = true;
        self.code.program.write(&reifier.redex())
    }

    fn context(&self, extent: Extent) -> Vec<ContextRow> {
        to_the_end(|poll| self.context_rows(extent, &mut Ticker::new(poll)))
    }

    fn names(&self) -> Vec<Name> {
        self.state.heap.ids().map(|id| self.name(id)).collect()
    }

    fn each_kept_binder(&self, visit: &mut dyn FnMut(Name)) {
        /// In a larger heap, telling the live binders from those not yet dropped would take
        /// seconds.
        const MAX_SEARCHED: usize = 2_000_000;
        if self.state.heap.binders.len() > MAX_SEARCHED {
            return self.state.heap.ids().for_each(|binder| visit(self.name(binder)));
        }
        let live = to_the_end(|poll| self.live(poll));
        live.iter().for_each(|binder| visit(self.name(binder)));
    }

    fn binder_count(&self) -> usize {
        self.state.heap.ids().count()
    }

    fn binders(&self, positions: Range<usize>) -> Vec<BinderRow> {
        let ids = self.state.heap.ids().skip(positions.start).take(positions.len());
        ids.map(|id| self.row(id, None)).collect()
    }

    fn demands(&self) -> Vec<Demand> {
        self.each_demand().collect()
    }

    fn each_demand(&self) -> Box<dyn Iterator<Item = Demand> + '_> {
        Box::new(self.timed_demands().map(|(demand, _)| demand))
    }

    fn take_output(&mut self) -> String {
        self.printer.take_output()
    }

    fn take_errors(&mut self) -> Vec<ErrorText> {
        self.printer.take_errors()
    }

    fn world(&self) -> &World {
        &self.world
    }

    fn world_mut(&mut self) -> &mut World {
        &mut self.world
    }

    fn waits_for_input(&self) -> bool {
        self.state.waits_for_input(&self.code, &self.world)
    }

    fn goal(&self) -> Goal {
        self.printer.goal()
    }

    fn performs(&self) -> bool {
        self.printer.performs()
    }

    fn memory(&self) -> usize {
        self.state.bytes() + self.printer.memory() + self.world.memory()
    }

    fn duplicate(&self) -> Box<dyn Semantics> {
        Box::new(self.clone())
    }
}
