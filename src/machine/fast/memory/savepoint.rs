//! Undoes everything that the rules have done to a configuration since some step.
//!
//! The condition of a breakpoint is evaluated in the run's own heap, since a copy for every match
//! would cost too much. The heap logs its writes meanwhile, and the rest of the state is small.

use super::heap::HeapSavepoint;
use super::slow::SlowWork;
use super::stack::Stack;
use super::state::{Focus, Next, State};
use crate::machine::Rule;
use crate::machine::fast::code::Code;
use crate::machine::fast::word::BinderId;
use crate::term::TermId;

/// What [`State::roll_back`] puts back. The fields are those of [`State`].
pub(crate) struct Savepoint {
    focus: Focus,
    stack: Stack,
    heap: HeapSavepoint,
    owner: BinderId,
    collect_at: BinderId,
    steps: u64,
    next: Next,
    last_rule: Option<Rule>,
    changed: BinderId,
    previous_term: TermId,
    slow_work: SlowWork,
}

impl State {
    /// Sets the stack aside, turns the collector off, and starts to log the writes to the heap.
    pub(crate) fn savepoint(&mut self) -> Savepoint {
        Savepoint {
            focus: self.focus,
            stack: std::mem::take(&mut self.stack),
            heap: self.heap.savepoint(),
            owner: self.owner,
            collect_at: std::mem::replace(&mut self.collect_at, BinderId::NEVER),
            steps: self.steps,
            next: self.next,
            last_rule: self.last_rule,
            changed: self.changed,
            previous_term: self.previous_term,
            slow_work: std::mem::take(&mut self.slow_work),
        }
    }

    /// Goes back to the savepoint. `code` is that of the binders made since, whose names are freed.
    pub(crate) fn roll_back(&mut self, code: &Code, savepoint: Savepoint) {
        for binder in self.heap.roll_back(savepoint.heap) {
            let slot = code.slots[binder.var.index()];
            self.binder_counts[slot.symbol.index()] -= 1;
            if let Some(place) = slot.static_place {
                self.statics[place as usize] = BinderId::NONE;
            }
        }
        self.focus = savepoint.focus;
        self.stack = savepoint.stack;
        self.owner = savepoint.owner;
        self.collect_at = savepoint.collect_at;
        self.steps = savepoint.steps;
        self.next = savepoint.next;
        self.last_rule = savepoint.last_rule;
        self.changed = savepoint.changed;
        self.previous_term = savepoint.previous_term;
        self.slow_work = savepoint.slow_work;
    }
}
