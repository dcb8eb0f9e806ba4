//! Remembers when the latest failures were first raised.
//!
//! A failure that handlers have passed on ends the run long after the user's call that led to it. To
//! name that call, the debugger has to look at the step at which the failure arose.

use std::collections::VecDeque;

use super::heap::Heap;
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::{Name, TermId};

/// How many failures are remembered. Those of the clean-ups on the way come after the one that ends
/// the run.
const REMEMBERED: usize = 32;

/// A step, with how many frames were waiting at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Raising {
    pub step: u64,
    pub depth: usize,
}

/// A failure's term and the name of its environment, which no collection changes.
type Identity = (TermId, Name);

/// The latest failures, oldest first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Raisings(VecDeque<(Identity, Raising)>);

impl Raisings {
    /// Notes a failure that has just arisen, unless the heap is going to undo that.
    pub(crate) fn note(&mut self, heap: &Heap, failure: Word, raising: Raising) {
        if let Some(identity) = identity(heap, failure).filter(|_| !heap.is_speculating()) {
            if self.0.len() == REMEMBERED {
                self.0.pop_front();
            }
            self.0.push_back((identity, raising));
        }
    }

    /// Finds when a failure that a binder has kept arose.
    pub(crate) fn find(&self, heap: &Heap, failure: Word) -> Option<Raising> {
        let wanted = identity(heap, failure)?;
        self.0.iter().rfind(|(identity, _)| *identity == wanted).map(|&(_, raising)| raising)
    }
}

fn identity(heap: &Heap, failure: Word) -> Option<Identity> {
    match failure.content() {
        Content::Raised(term, env) => Some((term, heap[env].name())),
        Content::Failed(term, _) => Some((term, heap[BinderId::NONE].name())),
        _ => None,
    }
}
