//! Tells the demands that begin a cont (N.1, B.3, D.1) from those that extend a chain (N.2, B.4, D.2).
//!
//! They differ only in their labels, and a waiting demand's group cannot change. So a run that nobody
//! watches fires the first kind throughout, and the demands still waiting are sorted when it pauses.

use super::heap::Heap;
use super::stack::{Frame, FrameKind};
use super::state::{Focus, State};
use super::word::BinderId;
use crate::machine::Rule;

impl Heap {
    /// Whether some binder of the same frame is under evaluation, by a sorted demand.
    pub(super) fn is_in_cont(&self, binder: BinderId) -> bool {
        self[self.group(binder)].is_busy()
    }

    /// Sorts a frame, all those outside it having been.
    #[inline]
    pub(super) fn sorted(&mut self, mut frame: Frame) -> Frame {
        frame.is_sorted = true;
        if let Some(binder) = frame.demanded() {
            let group = self.find_group(binder);
            match self[group].is_busy() {
                true => frame.kind = FrameKind::Chain,
                false => self[group].set_busy(true),
            }
        }
        frame
    }

    /// A sorted demand that began a cont has ended.
    #[inline(never)]
    pub(super) fn end_cont(&mut self, binder: BinderId) {
        let group = self.find_group(binder);
        self[group].set_busy(false);
    }
}

impl State {
    pub(super) fn sort_demands(&mut self) {
        self.stack.unsorted().iter_mut().for_each(|frame| *frame = self.heap.sorted(*frame));
        if let Focus::Reduce(frame, _) = &mut self.focus
            && !frame.is_sorted
        {
            *frame = self.heap.sorted(*frame);
        }
    }

    /// The true label of a rule that has just fired, or is about to, in a paused machine.
    pub(super) fn label(&self, rule: Rule, has_fired: bool) -> Rule {
        let is_chained = || match (rule, has_fired, self.focus) {
            (Rule::N1, false, Focus::Need { binder, .. }) => self.heap.is_in_cont(binder),
            (Rule::D1, true, _) => self.heap.is_in_cont(self.touched),
            _ => self.frames().next().is_some_and(|frame| frame.kind == FrameKind::Chain),
        };
        match rule {
            Rule::N1 if is_chained() => Rule::N2,
            Rule::B3 if is_chained() => Rule::B4,
            Rule::D1 if is_chained() => Rule::D2,
            _ => rule,
        }
    }
}
