//! Tells the demands that begin a cont (N.1, B.3, D.1) from those that extend a chain (N.2, B.4,
//! D.2).
//!
//! A demand extends a chain if another binder of the same `letrec` frame is under evaluation.
//! Finding that out takes a search, and changes nothing but the rule's label. So a run that nobody
//! observes fires the first kind throughout. When it pauses, the demands that are still waiting are
//! classified, which is sound because the group of a waiting demand cannot change.

use super::heap::Heap;
use super::stack::{Frame, FrameKind};
use super::state::{Focus, State};
use crate::machine::Rule;
use crate::machine::fast::word::BinderId;

impl Heap {
    /// Whether a classified demand is evaluating some binder of the same group as this one.
    pub(crate) fn is_in_cont(&self, binder: BinderId) -> bool {
        self[self.group(binder)].is_cont()
    }

    /// Classifies a frame as a cont or a chain. All the frames outside it must be classified
    /// already.
    #[inline]
    pub(crate) fn classify(&mut self, mut frame: Frame) -> Frame {
        frame.is_classified = true;
        if let Some(binder) = frame.demanded() {
            let group = self.find_group(binder);
            match self[group].is_cont() {
                true => frame.kind = FrameKind::Chain,
                false => self[group].set_cont(true),
            }
        }
        frame
    }

    /// Notes that the classified demand that made this binder's group a cont has ended.
    #[inline(never)]
    pub(crate) fn end_cont(&mut self, binder: BinderId) {
        let group = self.find_group(binder);
        self[group].set_cont(false);
    }
}

impl State {
    /// Classifies all the frames that have been pushed since the last pause.
    pub(crate) fn classify_demands(&mut self) {
        self.stack.unclassified().iter_mut().for_each(|frame| *frame = self.heap.classify(*frame));
        if let Focus::Reduce(frame, _) = &mut self.focus
            && !frame.is_classified
        {
            *frame = self.heap.classify(*frame);
        }
    }

    /// Gives the true rule for one that has just fired, or is about to, in a paused machine.
    pub(crate) fn exact_rule(&self, rule: Rule, has_fired: bool) -> Rule {
        let is_chained = || match (rule, has_fired, self.focus) {
            (Rule::N1, false, Focus::Need { binder, .. }) => self.heap.is_in_cont(binder),
            (Rule::D1, true, _) => self.heap.is_in_cont(self.changed),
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
