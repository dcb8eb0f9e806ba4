//! The whole configuration, which may be far too large to show.
//!
//! Closures share their terms, so written out a small heap can be enormous: 3,000 binders that each
//! hold the rest of a 3,000-line function make millions of lines. The debugger asks for the size
//! first, and can interrupt the writing.

use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::state::Focus;
use crate::machine::fast::word::{Content, Word};
use crate::machine::{ContextRow, Extent, Interrupted, Poll, Ticker};
use crate::term::{Const, TermId, Text};

/// Writes out a configuration that may be large.
pub(crate) trait WholeConfiguration {
    /// Estimates, from above, how many nodes the configuration has as a term. The count stops
    /// once it has passed `limit`.
    fn node_count(&self, limit: usize) -> usize;

    /// Does what [`Semantics::term`](crate::machine::Semantics::term) does for the whole term.
    fn whole_term(&self, poll: Poll<'_>) -> Result<Text, Interrupted>;

    /// Does what [`Semantics::context`](crate::machine::Semantics::context) does for all rows.
    fn whole_context(&self, poll: Poll<'_>) -> Result<Vec<ContextRow>, Interrupted>;
}

impl WholeConfiguration for Machine {
    fn node_count(&self, limit: usize) -> usize {
        /// A binder is written with its name, and often with a `letrec` of its own.
        const NODES_PER_BINDER: usize = 2;
        let heap = &self.state.heap;
        let focus = match self.state.focus {
            Focus::Refocus(word)
            | Focus::Rebuild(word)
            | Focus::Reduce(_, word)
            | Focus::Done(word) => self.word_size(word),
            Focus::Redex(term, _) => self.term_size(term),
            Focus::Need { .. } => 1,
        };
        let binders = heap.ids().map(|id| NODES_PER_BINDER + self.word_size(heap[id].content));
        let frames = self.state.frames().map(|frame| match frame.demanded() {
            Some(_) => 1,
            None => self.term_size(frame.term) + self.word_size(frame.payload),
        });
        let mut count = focus;
        for size in binders.chain(frames) {
            count += size;
            if count > limit {
                break;
            }
        }
        count
    }

    fn whole_term(&self, poll: Poll<'_>) -> Result<Text, Interrupted> {
        self.plugged_term(Extent::Whole, &mut Ticker::new(poll))
    }

    fn whole_context(&self, poll: Poll<'_>) -> Result<Vec<ContextRow>, Interrupted> {
        self.context_rows(Extent::Whole, &mut Ticker::new(poll))
    }
}

impl Machine {
    fn term_size(&self, term: TermId) -> usize {
        self.code.scopes.size(term)
    }

    fn word_size(&self, word: Word) -> usize {
        /// Writing an integer in decimal is slow, so each digit counts for about a node.
        const BITS_PER_NODE: u64 = 3;
        match word.content() {
            Content::Thunk(term, _)
            | Content::Raised(term, _)
            | Content::Lambda(term, _)
            | Content::SourceCell(term, _) => self.term_size(term),
            Content::Cell(con, _) => 1 + self.code.program[con].fields.len(),
            Content::Object(_)
                if let Some(Const::Int(n)) = self.state.constant(&self.code, word) =>
            {
                (n.bits() / BITS_PER_NODE) as usize
            }
            _ => 1,
        }
    }
}
