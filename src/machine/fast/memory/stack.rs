//! The frames of the context other than binders.
//!
//! The top of the stack is a plain vector. The frames deep below it lie in chunks that the copies
//! of a run share, so a checkpoint of a deep recursion is cheap.

use std::rc::Rc;

use crate::machine::fast::word::{BinderId, Word};
use crate::term::TermId;

/// The kinds of frame. The last eight are the frames of the strict forms: `car □`, `if □ …`, and so
/// on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FrameKind {
    /// No frame: this stands for the end of the context.
    Bottom,
    /// The frame `□ t`, in which an argument waits for its function.
    Operand,
    /// A demand that has made its binder's `letrec` a cont, by N.1.
    Cont,
    /// A demand that N.2 has added to a chain.
    Chain,
    Car,
    Cdr,
    Prim,
    /// The frame `□ op t`.
    Left,
    /// The frame `v op □`.
    Right,
    If,
    Seq,
    Case,
}

/// A frame of the context. A demand is one too: the context that it has suspended lies under it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub kind: FrameKind,
    /// Whether it is known if a demand is a `Cont` or a `Chain`; see [`super::chains`].
    pub is_classified: bool,
    /// The term that the frame is the rest of, or for a demand, the term that made it.
    pub term: TermId,
    pub env: BinderId,
    /// The top of the heap when the frame was pushed. The groups rooted below that are outside it.
    pub height: BinderId,
    /// The value `v` of the frame `v op □`, or for a demand, what [`Word::demand`] packs.
    pub payload: Word,
}

impl Frame {
    pub(crate) const BOTTOM: Frame = Frame {
        kind: FrameKind::Bottom,
        is_classified: true,
        term: TermId(0),
        env: BinderId::NONE,
        height: BinderId::NONE,
        payload: Word::FALSE,
    };

    /// Gives the binder that the frame waits to update, if it is a demand.
    pub(crate) fn demanded(&self) -> Option<BinderId> {
        matches!(self.kind, FrameKind::Cont | FrameKind::Chain).then(|| self.payload.as_demand().0)
    }
}

/// How many frames a shared chunk holds.
const CHUNK: usize = 1024;
/// A copy of the stack takes at most this many frames for its own.
const LARGEST_TOP: usize = 16 * CHUNK;

#[derive(Clone, Debug, Default)]
pub(crate) struct Stack {
    chunks: Vec<Rc<[Frame]>>,
    top: Vec<Frame>,
}

impl Stack {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.chunks.len() * CHUNK + self.top.len()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, frame: Frame) {
        self.top.push(frame);
    }

    /// Gives the frames that are yet to be classified, outermost first.
    pub(crate) fn unclassified(&mut self) -> &mut [Frame] {
        let last_classified = self.top.iter().rposition(|frame| frame.is_classified);
        &mut self.top[last_classified.map_or(0, |place| place + 1)..]
    }

    /// Moves most of a large top into chunks. Its frames must be classified.
    pub(crate) fn share_deep_frames(&mut self) {
        if self.top.len() > LARGEST_TOP {
            let deep = (self.top.len() / CHUNK - 1) * CHUNK;
            self.chunks.extend(self.top[..deep].chunks(CHUNK).map(Rc::from));
            self.top.drain(..deep);
        }
    }

    /// Gives the innermost frame, unless that is in a chunk and needs [`Self::refill`].
    #[inline(always)]
    pub(crate) fn peek(&self) -> Option<&Frame> {
        self.top.last()
    }

    #[inline(always)]
    pub(crate) fn drop_top(&mut self) {
        self.top.pop();
    }

    /// Moves a chunk back to the top if that is empty, so that there is a frame to peek at.
    pub(crate) fn refill(&mut self) {
        if self.top.is_empty()
            && let Some(chunk) = self.chunks.pop()
        {
            self.top.extend_from_slice(&chunk);
        }
    }

    /// Lists the frames, innermost first.
    pub(crate) fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        self.chunks.iter().flat_map(|chunk| chunk.iter()).chain(&self.top).rev()
    }

    /// Rewrites the frames that were pushed when the heap was at least `height` high.
    pub(crate) fn rewrite(&mut self, height: BinderId, mut rewrite: impl FnMut(&mut Frame)) {
        let reaching =
            self.chunks.iter_mut().rev().take_while(|chunk| chunk[CHUNK - 1].height >= height);
        let frames = self
            .top
            .iter_mut()
            .rev()
            .chain(reaching.flat_map(|chunk| Rc::make_mut(chunk).iter_mut().rev()));
        frames.take_while(|frame| frame.height >= height).for_each(&mut rewrite);
    }

    /// The stack's part of the memory that it shares with its copies, in bytes.
    pub(crate) fn share(&self) -> usize {
        let chunks =
            self.chunks.iter().map(|chunk| size_of_val(&**chunk) / Rc::strong_count(chunk));
        chunks.sum::<usize>() + size_of_val(self.top.as_slice())
    }
}
