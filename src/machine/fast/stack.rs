//! The frames of the context other than binders. Copies share all but the top of a deep stack.

use std::rc::Rc;

use super::word::{BinderId, Word};
use crate::term::TermId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FrameKind {
    /// Stands for the end of the context.
    Bottom,
    /// `□ t`
    Operand,
    /// The demand that made its binder's frame a cont, by N.1.
    Cont,
    /// A demand that N.2 added to a chain.
    Chain,
    Select,
    Prim,
    /// `□ op t`
    Left,
    /// `v op □`
    Right,
    If,
    Seq,
    Case,
}

/// A demand leaves the context that it captures where it is, and pushes a frame like any other.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub kind: FrameKind,
    /// It is known whether it is a `Cont` or a `Chain`; see [`super::chains`].
    pub is_sorted: bool,
    /// The term that it is the rest of, or that made the demand.
    pub term: TermId,
    pub env: BinderId,
    /// The top of the heap when it was pushed: groups rooted below that are outside it.
    pub height: BinderId,
    /// The left operand's value; for a demand, see [`Word::demand`].
    pub held: Word,
}

impl Frame {
    pub(super) const BOTTOM: Frame = Frame {
        kind: FrameKind::Bottom,
        is_sorted: true,
        term: TermId(0),
        env: BinderId::NONE,
        height: BinderId::NONE,
        held: Word::FALSE,
    };

    /// The binder that it waits to update, if it is a demand.
    pub(super) fn demanded(&self) -> Option<BinderId> {
        matches!(self.kind, FrameKind::Cont | FrameKind::Chain).then(|| self.held.as_demand().0)
    }
}

const CHUNK: usize = 1024;
/// A copy of the stack takes at most this many frames for its own.
const LARGEST_TOP: usize = 16 * CHUNK;

#[derive(Clone, Debug, Default)]
pub(super) struct Stack {
    chunks: Vec<Rc<[Frame]>>,
    top: Vec<Frame>,
}

impl Stack {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.chunks.len() * CHUNK + self.top.len()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, frame: Frame) {
        self.top.push(frame);
    }

    /// Outermost first.
    pub(super) fn unsorted(&mut self) -> &mut [Frame] {
        let last_sorted = self.top.iter().rposition(|frame| frame.is_sorted);
        &mut self.top[last_sorted.map_or(0, |place| place + 1)..]
    }

    /// Moves most of a large top, which must be sorted, to where copies share it.
    pub(super) fn share_deep_frames(&mut self) {
        if self.top.len() > LARGEST_TOP {
            let deep = (self.top.len() / CHUNK - 1) * CHUNK;
            self.chunks.extend(self.top[..deep].chunks(CHUNK).map(Rc::from));
            self.top.drain(..deep);
        }
    }

    #[inline(always)]
    pub(super) fn peek(&self) -> Option<&Frame> {
        self.top.last()
    }

    #[inline(always)]
    pub(super) fn drop_top(&mut self) {
        self.top.pop();
    }

    /// Makes sure that there is a frame to peek at, if there is any.
    pub(super) fn refill(&mut self) {
        if self.top.is_empty()
            && let Some(chunk) = self.chunks.pop()
        {
            self.top.extend_from_slice(&chunk);
        }
    }

    /// Innermost first.
    pub(super) fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        self.chunks.iter().flat_map(|chunk| chunk.iter()).chain(&self.top).rev()
    }

    /// Rewrites the frames pushed at `height` or above.
    pub(super) fn rewrite(&mut self, height: BinderId, mut rewrite: impl FnMut(&mut Frame)) {
        let reaching =
            self.chunks.iter_mut().rev().take_while(|chunk| chunk[CHUNK - 1].height >= height);
        let frames = self
            .top
            .iter_mut()
            .rev()
            .chain(reaching.flat_map(|chunk| Rc::make_mut(chunk).iter_mut().rev()));
        frames.take_while(|frame| frame.height >= height).for_each(&mut rewrite);
    }

    /// Its part of the memory that it shares with its copies.
    pub(super) fn share(&self) -> usize {
        let chunks =
            self.chunks.iter().map(|chunk| size_of_val(&**chunk) / Rc::strong_count(chunk));
        chunks.sum::<usize>() + size_of_val(self.top.as_slice())
    }
}
