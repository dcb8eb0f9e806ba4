//! The list of binders behind the Names pane.
//!
//! Filtering a million binders at every key would be too slow, so the list is kept, and brought up
//! to date at the cost of what has changed.

use crate::machine::fast::driver::Machine;
use crate::machine::fast::word::BinderId;
use crate::term::Origin;

/// The binders of X, oldest first: all of them, or only the user's.
#[derive(Default)]
pub(crate) struct BinderList {
    has_library: bool,
    binders: Vec<BinderId>,
    /// How many collections there had been. Between two of them a run only adds binders, so any two
    /// of its steps agree on the older ones.
    collections: u64,
    /// The top of the heap when the list was last brought up to date.
    searched: usize,
}

impl BinderList {
    pub(crate) fn new(has_library: bool) -> Self {
        BinderList { has_library, ..BinderList::default() }
    }

    /// Brings the list up to date. The machine may be at any step, but must always be of the same
    /// run.
    pub(super) fn update(&mut self, machine: &Machine) -> &[BinderId] {
        let (heap, program) = (&machine.state.heap, &machine.code.program);
        let collections = machine.collector.collections();
        let is_current = std::mem::replace(&mut self.collections, collections) == collections;
        let known = if is_current { self.searched.min(heap.binders.len()) } else { 0 };
        self.binders.truncate(self.binders.partition_point(|id| id.index() < known));
        self.searched = heap.binders.len();
        self.binders.extend((known.max(1)..self.searched).map(BinderId::at).filter(|&id| {
            let binder = &heap[id];
            !binder.is_dropped() && (self.has_library || program[binder.var].origin == Origin::User)
        }));
        &self.binders
    }
}
