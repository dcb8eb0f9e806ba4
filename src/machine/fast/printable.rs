//! Presents a value of the fast machine to the printer, which knows nothing of words or heaps.

use smallvec::SmallVec;

use super::code::{Code, Node};
use super::memory::state::State;
use super::reify::{Reifier, UNLIMITED};
use super::word::{BinderId, Content, Word};
use crate::machine::{Identity, Printable};
use crate::term::VarId;
use crate::term::delta::Operand;

/// This many binders make a text that is longer than an evaluation on the side may print.
const MAX_ABRIDGED_BINDERS: usize = 20_000;

/// A value, with the machine that it lives in.
pub(crate) struct PrintableWord<'m> {
    pub code: &'m Code,
    pub state: &'m State,
    pub value: Word,
    /// The stamp of the cell, if the printer may change it.
    pub stamp: Option<u32>,
    /// The value in decimal, if it is an integer that was too large to write on the spot.
    pub digits: Option<String>,
    /// Whether a function is written with only the first few thousand of the binders that it
    /// reaches.
    pub is_abridged: bool,
}

impl Printable for PrintableWord<'_> {
    type Field = BinderId;

    fn operand(&self) -> Operand {
        self.state.operand(self.code, self.value)
    }

    fn fields(&self) -> SmallVec<[BinderId; 2]> {
        self.state.fields(self.code, self.value)
    }

    fn identity(&mut self) -> Identity<'_> {
        match &mut self.stamp {
            Some(stamp) => Identity::Stamp(stamp),
            None => {
                let fields = self.state.fields(self.code, self.value);
                Identity::Fields(
                    fields.iter().map(|&field| self.state.heap[field].name()).collect(),
                )
            }
        }
    }

    fn parameter(&self) -> Option<VarId> {
        let Content::Lambda(term, _) = self.value.content() else { return None };
        let Node::Lam(parameter, _) = self.code.nodes[term.index()] else { return None };
        Some(parameter)
    }

    fn digits(&mut self) -> Option<String> {
        self.digits.take()
    }

    fn as_term(&self) -> String {
        let reifier = Reifier::new(self.code, self.state, UNLIMITED);
        let max_binders = if self.is_abridged { MAX_ABRIDGED_BINDERS } else { usize::MAX };
        self.code.program.write(&reifier.closed(self.value, max_binders)).to_string()
    }
}
