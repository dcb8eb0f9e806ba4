//! The machine, and the loop that runs its rules.
//!
//! A [`Stepper`] fires rules until it suspends. The driver then does what rules cannot do: it
//! collects, turns to the printer or the world, or stops. Far from a pause it uses a stepper that checks its
//! fuel only now and then, and near one a [`Careful`] stepper that checks it at every step.

use std::rc::Rc;

use super::code::Code;
use super::code::compile::compile;
use super::memory::collect::Collector;
use super::memory::heap::BinderKey;
use super::memory::state::{Focus, Next, State};
use super::observe::attribution::Attribution;
use super::observe::observer::{Careful, Observer, Unobserved};
use super::observe::watch::Watch;
use super::reify::Reifier;
use super::rules::{FUEL_RESERVE, Flow, Stepper, Suspended, io_operator};
use super::word::BinderId;
use crate::machine::world::World;
use crate::machine::{Interrupted, Poll, Printer, Settings};
use crate::term::Program;

/// A run of the letrec machine. A clone is a checkpoint: it shares nearly all of its memory.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub(super) code: Rc<Code>,
    pub(super) state: State,
    pub(super) printer: Printer<BinderId>,
    pub(super) collector: Collector,
    pub(super) world: World,
}

impl Machine {
    pub(super) fn new(program: Rc<Program>, settings: Settings) -> Self {
        let main = program.root;
        let code = Rc::new(compile(program, main));
        let collector = Collector::new(settings.collection);
        let state = State::new(&code, BinderId::at(collector.nursery_size()));
        let (printer, world) = (Printer::new(settings.goal), World::default());
        let mut machine = Machine { code, state, printer, collector, world };
        // Running to step 0 finds out which rule is next.
        machine.advance(0);
        machine
    }

    /// Makes a reifier that reads `size` nodes of each term.
    pub(super) fn reifier(&self, size: usize) -> Reifier<'_> {
        Reifier::new(&self.code, &self.state, size)
    }

    /// Runs towards step `until` with no observer.
    pub(super) fn advance(&mut self, until: u64) {
        self.run_observed(until, &mut Unobserved);
    }

    /// Runs to step `until`, or until the observer pauses it. It also returns after each
    /// collection, when its memory is known and a copy is cheap, and around slow arithmetic.
    pub(super) fn run_observed(&mut self, mut until: u64, observer: &mut impl Observer) {
        loop {
            let Err(Suspended) = self.resume(until, observer);
            match self.state.next {
                Next::Driver => {}
                Next::Collection => {
                    self.collect();
                    until = 0;
                }
                Next::Caller => until = 0,
                Next::Rule(_) | Next::End => break,
            }
        }
        self.state.classify_demands();
        self.state.stack.share_deep_frames();
    }

    fn collect(&mut self) {
        if self.state.heap.is_speculating() {
            self.state.collect_at = BinderId::NEVER;
        } else {
            self.collector.collect(&self.code, &mut self.state, &mut self.printer);
        }
    }

    /// Fires rules until a stepper suspends. The quick stepper can start only in the two common
    /// phases, and only with fuel to spare.
    fn resume(&mut self, until: u64, observer: &mut impl Observer) -> Flow {
        self.state.stack.refill();
        let has_fuel = self.state.steps + FUEL_RESERVE <= until;
        let mut stepper = Stepper::new(&self.code, &mut self.state, observer, until);
        match stepper.state.focus {
            Focus::Refocus(word) if has_fuel && let Some((term, env)) = word.as_thunk() => {
                stepper.refocus(term, env)
            }
            Focus::Rebuild(value) if has_fuel && stepper.state.stack.len() > 0 => {
                stepper.rebuild(value)
            }
            _ => {
                let needs_exact_labels = observer.needs_exact_labels();
                let pauses = &mut |step| observer.pauses(step);
                self.resume_carefully(until, &mut Careful { pauses, needs_exact_labels })
            }
        }
    }

    /// Fires the rules from any phase up to the next refocus, rebuild or need phase.
    fn resume_carefully(&mut self, until: u64, observer: &mut Careful<'_>) -> Flow {
        let mut stepper = Stepper::new(&self.code, &mut self.state, observer, until);
        match stepper.state.focus {
            Focus::Refocus(word) => match word.as_thunk() {
                Some((term, env)) => stepper.refocus_term(term, env),
                None => stepper.refocus_word(word),
            },
            Focus::Need { binder, site, env } => stepper.demand(binder, site, env),
            Focus::Rebuild(value) if stepper.state.stack.len() == 0 => {
                stepper.b1(value, &mut self.printer)
            }
            Focus::Rebuild(value) => stepper.rebuild_value(value),
            Focus::Reduce(frame, value) if let Some(op) = io_operator(&self.code, frame, value) => {
                stepper.d_io(frame, value, op, &mut self.world, &mut self.printer)
            }
            Focus::Reduce(frame, value) => stepper.reduce_frame(frame, value),
            Focus::Redex(term, env) => stepper.reduce_term(term, env),
            Focus::Done(value) => stepper.print(value, &mut self.printer),
        }
    }

    /// Does the slow arithmetic that the next rule needs, if it needs any.
    pub(super) fn prepare(&mut self, poll: Poll<'_>) -> Result<(), Interrupted> {
        match self.state.next_slow_task(&self.code) {
            Some(task) => self.state.slow_work.finish(task, poll),
            None => Ok(()),
        }
    }
}

/// What the debugger's history needs: running under an observer, and the cost of a checkpoint.
pub(crate) trait Replay {
    /// Runs towards step `until`, and stops before any step that is watched. Like
    /// [`Semantics::run`](crate::machine::Semantics::run), it may return early.
    fn run_watched(&mut self, until: u64, watch: &mut Watch);

    /// Runs towards step `until`, and charges each step to a term. It may return early.
    fn run_attributed(&mut self, until: u64, attribution: &mut Attribution);

    /// Has the collector keep these binders from now on, even when they are dead.
    fn pin(&mut self, keys: Vec<BinderKey>);

    /// Whether the heap holds integers so large that a few steps may take long.
    fn has_huge_integers(&self) -> bool;

    /// The bytes that the machine takes, with each part that it shares divided among the copies.
    fn share_of_memory(&self) -> usize;

    /// About how many bytes a copy of the machine has to write.
    fn cost_of_copy(&self) -> usize;
}

impl Replay for Machine {
    fn run_watched(&mut self, until: u64, watch: &mut Watch) {
        self.run_observed(until, watch);
    }

    fn run_attributed(&mut self, until: u64, attribution: &mut Attribution) {
        self.run_observed(until, attribution);
    }

    fn pin(&mut self, keys: Vec<BinderKey>) {
        self.collector.pinned = keys;
    }

    fn has_huge_integers(&self) -> bool {
        const HUGE_BYTES: usize = 1 << 10;
        self.state.heap.objects.largest > HUGE_BYTES
    }

    fn share_of_memory(&self) -> usize {
        let State { heap, stack, binder_counts, statics, .. } = &self.state;
        let tables = size_of_val(binder_counts.as_slice()) + size_of_val(statics.as_slice());
        let young = size_of_val(heap.remembered.as_slice()) + heap.objects.young_bytes;
        let shared =
            heap.binders.share() + heap.objects.share() + heap.arrays.share() + stack.share();
        shared + self.printer.memory() + tables + young
    }

    fn cost_of_copy(&self) -> usize {
        self.state.heap.binders.young_bytes()
    }
}
