//! Which binders are live, and why.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::ops::ControlFlow;

use super::Machine;
use super::marks::Marks;
use super::reify::LINE;
use super::stack::Frame;
use super::word::BinderId;
use crate::term::{Expr, Gap, Span, Text};

/// The live binders of one configuration.
#[derive(Clone, Debug)]
pub(crate) struct Live(Marks);

impl Live {
    pub(crate) fn contains(&self, binder: BinderId) -> bool {
        self.0.contains(binder.index())
    }

    pub(crate) fn count(&self) -> usize {
        self.0.count()
    }

    /// Oldest first.
    pub(crate) fn iter(&self) -> impl Iterator<Item = BinderId> {
        self.0.iter().map(BinderId::at)
    }
}

/// What makes a binder live by itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Root {
    Focus(Span),
    /// A waiting frame.
    Frame(Text, Span),
    UnderEvaluation,
    Printer,
}

#[derive(Clone, Copy)]
enum Source<'m> {
    Focus,
    Frame(&'m Frame),
    Printer,
}

impl Machine {
    fn sources(&self) -> impl Iterator<Item = Source<'_>> {
        let frames = self.state.frames().map(Source::Frame);
        [Source::Focus].into_iter().chain(frames).chain([Source::Printer])
    }

    fn each_held(&self, source: Source<'_>, mut visit: impl FnMut(BinderId)) {
        let mentions = self.reader(LINE).mentions();
        match source {
            Source::Focus => mentions.of_focus(&mut visit),
            Source::Frame(frame) => mentions.of_frame(frame, &mut visit),
            Source::Printer => self.printer.pending().copied().for_each(visit),
        }
    }

    fn each_root<'m>(&'m self, mut visit: impl FnMut(Source<'m>, BinderId)) {
        self.sources().for_each(|source| self.each_held(source, |binder| visit(source, binder)));
    }

    fn described(&self, root: Source<'_>) -> Root {
        match root {
            Source::Focus => Root::Focus(self.site()),
            Source::Printer => Root::Printer,
            Source::Frame(frame) if frame.demanded().is_some() => Root::UnderEvaluation,
            Source::Frame(frame) => {
                let term = self.reader(LINE).plug(frame, Expr::gap(Gap::Hole));
                Root::Frame(self.code.program.write(&term), self.frame_site(frame))
            }
        }
    }

    /// Each binder that is live by itself, with what holds it.
    pub(crate) fn roots(&self) -> Vec<(Root, BinderId)> {
        let mut roots = Vec::new();
        self.each_root(|root, binder| roots.push((self.described(root), binder)));
        roots
    }

    /// Visits the free variables of a binder's term.
    pub(crate) fn each_mention(&self, binder: BinderId, mut visit: impl FnMut(BinderId)) {
        self.reader(LINE).mentions().of_word(self.state.heap[binder].content, &mut visit);
    }

    pub(crate) fn live(&self) -> Live {
        let ControlFlow::Continue(live) = self.live_or(|| ControlFlow::<Infallible>::Continue(()));
        live
    }

    /// The live binders, unless `poll` breaks off the search. It is asked every few thousand.
    pub(crate) fn live_or<B>(
        &self,
        mut poll: impl FnMut() -> ControlFlow<B>,
    ) -> ControlFlow<B, Live> {
        const VISITS_A_POLL: usize = 1 << 14;
        let mut live = Marks::new(0..self.state.heap.binders.len());
        let (mut sources, mut pending) = (self.sources(), Vec::new());
        for visits in 1_usize.. {
            let next = pending.pop();
            let reach = |id: BinderId| pending.extend(live.insert(id.index()).then_some(id));
            match next {
                Some(binder) => self.each_mention(binder, reach),
                None if let Some(source) = sources.next() => self.each_held(source, reach),
                None => break,
            }
            if visits.is_multiple_of(VISITS_A_POLL) {
                poll()?;
            }
        }
        ControlFlow::Continue(Live(live))
    }

    /// The shortest chain of mentions that ends in `target`; `None` if that is dead.
    pub(crate) fn retainers(&self, target: BinderId) -> Option<(Root, Vec<BinderId>)> {
        // A root is reached from itself.
        let mut reached_from = vec![BinderId::NONE; self.state.heap.binders.len()];
        let mut queue = VecDeque::new();
        let mut reach = |queue: &mut VecDeque<_>, binder: BinderId, from| {
            if reached_from[binder.index()] == BinderId::NONE {
                reached_from[binder.index()] = from;
                queue.push_back(binder);
            }
        };
        self.each_root(|_, binder| reach(&mut queue, binder, binder));
        loop {
            match queue.pop_front()? {
                binder if binder == target => break,
                binder => self.each_mention(binder, |next| reach(&mut queue, next, binder)),
            }
        }
        let back =
            |&binder: &BinderId| Some(reached_from[binder.index()]).filter(|&from| from != binder);
        let mut path: Vec<_> = std::iter::successors(Some(target), back).collect();
        path.reverse();
        let mut first_root = None;
        self.each_root(|root, binder| {
            first_root = first_root.or((binder == path[0]).then_some(root))
        });
        Some((self.described(first_root?), path))
    }
}
