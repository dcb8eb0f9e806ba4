//! Which binders are live, and why.
//!
//! A binder is live if the focus, a frame or the printer mentions it, or a live binder's term does.
//! Whatever holds a reference or an array mentions the binders in its elements.

use std::collections::VecDeque;

use super::events::Events;
use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::bit_set::BitSet;
use crate::machine::fast::memory::reach::{Mentions, OpenedArrays};
use crate::machine::fast::memory::stack::Frame;
use crate::machine::fast::reify::NODES_PER_LINE;
use crate::machine::fast::word::BinderId;
use crate::machine::{Interrupted, Poll, Ticker};
use crate::term::{Expr, Gap, Span, Text};

/// The live binders of one configuration.
#[derive(Clone, Debug, Default)]
pub(crate) struct Live(BitSet);

impl Live {
    pub(crate) fn contains(&self, binder: BinderId) -> bool {
        self.0.contains(binder.index())
    }

    pub(crate) fn count(&self) -> usize {
        self.0.count()
    }

    /// Lists the live binders, oldest first.
    pub(crate) fn iter(&self) -> impl Iterator<Item = BinderId> {
        self.0.iter().map(BinderId::at)
    }
}

/// What makes a binder live without the help of another binder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Root {
    Focus(Span),
    /// A waiting frame mentions the binder. This is the frame as a term, and its source.
    Frame(Text, Span),
    UnderEvaluation,
    Printer,
}

/// Follows mentions through the heap. Each search polls, as a heap may have millions of binders.
pub(crate) trait Liveness {
    fn live(&self, poll: Poll<'_>) -> Result<Live, Interrupted>;

    /// Lists each binder that a root holds, with that root.
    fn roots(&self, poll: Poll<'_>) -> Result<Vec<(Root, BinderId)>, Interrupted>;

    /// Visits the free variables of a binder's term.
    fn each_mention(&self, binder: BinderId, visit: &mut dyn FnMut(BinderId));

    /// Finds the shortest chain of mentions from a root to `target`, or `None` if that is dead.
    fn retainers(
        &self,
        target: BinderId,
        poll: Poll<'_>,
    ) -> Result<Option<(Root, Vec<BinderId>)>, Interrupted>;
}

impl Liveness for Machine {
    fn live(&self, poll: Poll<'_>) -> Result<Live, Interrupted> {
        let mut ticker = Ticker::new(poll);
        let mut live = BitSet::new(0..self.state.heap.binders.len());
        let (mut pending, opened) = (Vec::new(), OpenedArrays::default());
        for holder in self.holders() {
            self.each_held(holder, &opened, |binder| pending.push(binder));
            while let Some(binder) = pending.pop() {
                if live.insert(binder.index()) {
                    let content = self.state.heap[binder].content;
                    self.mentions(&opened).of_word(content, &mut |next| pending.push(next));
                }
                ticker.tick()?;
            }
            ticker.tick()?;
        }
        Ok(Live(live))
    }

    fn roots(&self, poll: Poll<'_>) -> Result<Vec<(Root, BinderId)>, Interrupted> {
        let (mut roots, mut ticker) = (Vec::new(), Ticker::new(poll));
        let opened = OpenedArrays::default();
        for holder in self.holders() {
            self.each_held(holder, &opened, |binder| roots.push((self.root(holder), binder)));
            ticker.tick()?;
        }
        Ok(roots)
    }

    fn each_mention(&self, binder: BinderId, mut visit: &mut dyn FnMut(BinderId)) {
        let opened = OpenedArrays::default();
        self.mentions(&opened).of_word(self.state.heap[binder].content, &mut visit);
    }

    fn retainers(
        &self,
        target: BinderId,
        poll: Poll<'_>,
    ) -> Result<Option<(Root, Vec<BinderId>)>, Interrupted> {
        let mut ticker = Ticker::new(poll);
        let mut search = BreadthFirst::new(self.state.heap.binders.len());
        let opened = OpenedArrays::default();
        for holder in self.holders() {
            self.each_held(holder, &opened, |binder| search.reach(binder, binder));
            ticker.tick()?;
        }
        while !search.has_reached(target) {
            let Some(binder) = search.queue.pop_front() else { return Ok(None) };
            let content = self.state.heap[binder].content;
            self.mentions(&opened).of_word(content, &mut |next| search.reach(next, binder));
            ticker.tick()?;
        }
        let (path, opened) = (search.path_to(target), OpenedArrays::default());
        for holder in self.holders() {
            let mut holds_first = false;
            self.each_held(holder, &opened, |binder| holds_first |= binder == path[0]);
            if holds_first {
                return Ok(Some((self.root(holder), path)));
            }
            ticker.tick()?;
        }
        Ok(None)
    }
}

/// A part of the configuration that is no binder and may mention binders. It is a [`Root`] that
/// has not been written out.
#[derive(Clone, Copy)]
enum Holder<'m> {
    Focus,
    Frame(&'m Frame),
    Printer,
}

impl Machine {
    fn mentions<'m>(&'m self, opened: &'m OpenedArrays) -> Mentions<'m> {
        Mentions { opened: Some(opened), ..Mentions::all(&self.code, &self.state) }
    }

    /// Lists the focus, the frames from the inside out, and the printer.
    fn holders(&self) -> impl Iterator<Item = Holder<'_>> {
        let frames = self.state.frames().map(Holder::Frame);
        [Holder::Focus].into_iter().chain(frames).chain([Holder::Printer])
    }

    fn each_held(
        &self,
        holder: Holder<'_>,
        opened: &OpenedArrays,
        mut visit: impl FnMut(BinderId),
    ) {
        match holder {
            Holder::Focus => self.mentions(opened).of_focus(&mut visit),
            Holder::Frame(frame) => self.mentions(opened).of_frame(frame, &mut visit),
            Holder::Printer => self.printer.pending().copied().for_each(visit),
        }
    }

    fn root(&self, holder: Holder<'_>) -> Root {
        match holder {
            Holder::Focus => Root::Focus(self.site()),
            Holder::Printer => Root::Printer,
            Holder::Frame(frame) if frame.demanded().is_some() => Root::UnderEvaluation,
            Holder::Frame(frame) => {
                let term = self.reifier(NODES_PER_LINE).plug(frame, Expr::gap(Gap::Hole));
                Root::Frame(self.code.program.write(&term), self.frame_site(frame))
            }
        }
    }
}

/// The state of a breadth-first search through the heap.
struct BreadthFirst {
    /// For each binder that has been reached, the binder that mentions it, or itself if a root
    /// does.
    reached_from: Vec<BinderId>,
    queue: VecDeque<BinderId>,
}

impl BreadthFirst {
    fn new(binders: usize) -> Self {
        BreadthFirst { reached_from: vec![BinderId::NONE; binders], queue: VecDeque::new() }
    }

    fn has_reached(&self, binder: BinderId) -> bool {
        self.reached_from[binder.index()] != BinderId::NONE
    }

    fn reach(&mut self, binder: BinderId, from: BinderId) {
        if !self.has_reached(binder) {
            self.reached_from[binder.index()] = from;
            self.queue.push_back(binder);
        }
    }

    fn path_to(&self, mut binder: BinderId) -> Vec<BinderId> {
        let mut path = vec![binder];
        while self.reached_from[binder.index()] != binder {
            binder = self.reached_from[binder.index()];
            path.push(binder);
        }
        path.reverse();
        path
    }
}
