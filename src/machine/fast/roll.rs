//! X as a list that follows a run, at the cost of what has changed.

use super::Machine;
use super::word::BinderId;
use crate::term::Origin;

/// The binders of X, oldest first: all, or only the user's.
#[derive(Default)]
pub(crate) struct Roll {
    has_library: bool,
    binders: Vec<BinderId>,
    /// Between two collections a run only adds binders, so its steps agree on the older ones.
    collections: u64,
    searched: usize,
}

impl Roll {
    pub(crate) fn new(has_library: bool) -> Self {
        Roll { has_library, ..Roll::default() }
    }

    /// `machine` may be at any step, but always of the same run.
    pub(crate) fn at(&mut self, machine: &Machine) -> &[BinderId] {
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
