//! The frames and groups of the context in their order, and the configuration as one term.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::Machine;
use super::reify::{LINE, Reader, UNLIMITED, letrec, more_bindings};
use super::stack::Frame;
use super::word::BinderId;
use crate::machine::{Extent, Rule, RuleKind};
use crate::term::{Binding, Class, Expr, Mark, Text};

pub(super) enum Layer {
    Frame(Frame),
    Group(Group),
}

/// A binder frame, or the cont that it has become.
#[derive(Default)]
pub(super) struct Group {
    pub root: BinderId,
    /// Those to show, oldest first.
    pub members: Vec<BinderId>,
    /// It is known to have others.
    pub has_more: bool,
}

pub(super) struct Spine<'m> {
    pub reader: Reader<'m>,
    /// Innermost first.
    pub layers: Vec<Layer>,
    /// How many outer frames are left out, and whether any binders are.
    pub frames_left_out: usize,
    pub is_partial: bool,
}

/// How many of the newest binders and frames a screen looks through, for each of its rows.
const SEARCHED_A_ROW: usize = 64;
/// The nodes that the terms of the shown binders share, for each row.
const NODES_A_ROW: usize = 16;

impl Machine {
    /// `size` is how many nodes of a term a screen shows, for a given number of rows.
    pub(super) fn spine(&self, extent: Extent, size: impl Fn(usize) -> usize) -> Spine<'_> {
        let heap = &self.state.heap;
        let (rows, size, folds_library) = match extent {
            Extent::Whole => (UNLIMITED, UNLIMITED, false),
            Extent::Near { rows, library } => (rows.max(1), size(rows.max(1)), !library),
        };
        let mut reader = self.reader(size);
        reader.folds_library = folds_library;
        let (frames, frames_left_out) = nearest_frames(&reader, rows);
        let newest = (1..heap.binders.len())
            .rev()
            .take(rows.saturating_mul(SEARCHED_A_ROW))
            .map(BinderId::at);
        let newest = newest.filter(|&id| !heap[id].is_dropped());
        let shown = nearest_binders(&reader, &frames, newest.clone(), rows);

        if rows != UNLIMITED {
            reader.bound_size =
                (rows * NODES_A_ROW / shown.len().max(1)).max(4 + rows / 2).min(size);
        }

        let mut groups = BTreeMap::<BinderId, Group>::new();
        let mut roots = FxHashMap::default();
        for &id in &shown {
            let root = heap.group_remembering(id, &mut roots);
            groups
                .entry(root)
                .or_insert_with(|| Group { root, ..Group::default() })
                .members
                .push(id);
        }
        let mut is_partial = heap.binders.len() > rows.saturating_mul(SEARCHED_A_ROW);
        for id in newest.filter(|id| !shown.contains(id)) {
            match groups.get_mut(&heap.group_remembering(id, &mut roots)) {
                Some(group) => group.has_more = true,
                None => is_partial |= !reader.is_folded(heap[id].var),
            }
        }

        let mut layers = Vec::new();
        for frame in frames {
            layers.extend(groups.split_off(&frame.height).into_values().rev().map(Layer::Group));
            layers.push(Layer::Frame(frame));
        }
        layers.extend(groups.into_values().rev().map(Layer::Group));
        Spine { reader, layers, frames_left_out, is_partial: is_partial || frames_left_out > 0 }
    }

    /// C⟦·⟧.
    pub(super) fn configuration(&self, extent: Extent) -> Text {
        let spine = self.spine(extent, |rows| LINE + rows * 4);
        let mut plugging = Plugging::new(&spine.reader, spine.reader.focus());
        for layer in &spine.layers {
            match layer {
                Layer::Frame(frame) => plugging.frame(frame),
                Layer::Group(group) => plugging.group(group, |id| self.was_changed(id)),
            }
        }
        let term = self.code.program.write(&plugging.term);
        if !spine.is_partial {
            return term;
        }
        let mut text = Text::default();
        text.open(0).token(Class::Punctuation, "…").space().append(&term).close();
        text
    }

    /// Whether the last rule made this binder or gave it its value.
    fn was_changed(&self, id: BinderId) -> bool {
        match self.state.last {
            Some(Rule::D1 | Rule::D2) => id == self.state.touched,
            Some(
                Rule::DCar
                | Rule::DCdr
                | Rule::DPrim
                | Rule::DLeft
                | Rule::DIf
                | Rule::DSeq
                | Rule::P1,
            ) => false,
            Some(Rule::DOp) if !matches!(self.state.focus, super::Focus::Refocus(_)) => false,
            Some(rule) => {
                matches!(rule.info().kind, RuleKind::Reduce | RuleKind::Print)
                    && id >= self.state.touched
            }
            None => false,
        }
    }
}

/// The innermost frames, and how many are left outside them. The demand for a folded binder has no
/// frame here, so its term stands where it was needed.
fn nearest_frames(reader: &Reader<'_>, rows: usize) -> (Vec<Frame>, usize) {
    let mut left_out = reader.state.frame_count();
    let searched = reader.state.frames().take(rows.saturating_mul(SEARCHED_A_ROW));
    let shown = searched.inspect(|_| left_out -= 1).filter(|frame| {
        frame.demanded().is_none_or(|binder| !reader.is_folded(reader.state.heap[binder].var))
    });
    let frames = shown.take(rows).copied().collect();
    (frames, left_out)
}

/// Those under evaluation in `frames`, those that the focus and `frames` mention, and the newest.
fn nearest_binders(
    reader: &Reader<'_>,
    frames: &[Frame],
    newest: impl Iterator<Item = BinderId>,
    rows: usize,
) -> BTreeSet<BinderId> {
    if rows == UNLIMITED {
        return newest.collect();
    }
    let mut shown: BTreeSet<_> = frames.iter().filter_map(Frame::demanded).collect();
    let room = shown.len() + rows;
    let mut offer = |id: BinderId| {
        let binder = &reader.state.heap[id];
        if shown.len() < room && !reader.is_folded(binder.var) {
            shown.insert(id);
        }
    };
    reader.mentions().of_focus(&mut offer);
    frames.iter().for_each(|frame| reader.mentions().of_frame(frame, &mut offer));
    newest.for_each(offer);
    shown
}

/// Builds a term from the inside out.
pub(super) struct Plugging<'r> {
    reader: &'r Reader<'r>,
    pub term: Expr,
    /// The terms of the binders under evaluation whose groups are yet to come.
    evaluating: FxHashMap<BinderId, Expr>,
}

impl<'r> Plugging<'r> {
    pub(super) fn new(reader: &'r Reader<'r>, term: Expr) -> Self {
        Plugging { reader, term, evaluating: FxHashMap::default() }
    }

    /// All that is inside a demand is its binder's term, and the variable takes its place.
    pub(super) fn frame(&mut self, frame: &Frame) {
        match frame.demanded() {
            Some(binder) => {
                let inside = std::mem::replace(&mut self.term, Expr::var(self.reader.name(binder)));
                self.evaluating.insert(binder, inside);
            }
            None => self.term = self.reader.plug(frame, self.term.clone()),
        }
    }

    pub(super) fn bound_term(&self, binder: BinderId) -> Expr {
        let stored = || self.reader.bound_term(binder);
        self.evaluating.get(&binder).cloned().unwrap_or_else(stored)
    }

    pub(super) fn group(&mut self, group: &Group, was_changed: impl Fn(BinderId) -> bool) {
        let binding = |&id| {
            let term = self.bound_term(id);
            Binding {
                var: self.reader.name(id),
                term: if was_changed(id) { term.marked(Mark::Changed) } else { term },
            }
        };
        let bindings = group.members.iter().map(binding).chain(group.has_more.then(more_bindings));
        self.term = letrec(bindings.collect(), self.term.clone());
    }
}
