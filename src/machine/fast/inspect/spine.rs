//! Puts the stack and the heap back together into the paper's context.
//!
//! The spine is the context as a list of layers. Each frame remembers how high the heap was when it
//! was pushed, which places it among the groups of binders. Plugging the focus into the layers,
//! from the inside out, gives the configuration as one term.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::stack::Frame;
use crate::machine::fast::memory::state::Focus;
use crate::machine::fast::reify::{LINE, Reifier, UNLIMITED, letrec, more_bindings};
use crate::machine::fast::word::BinderId;
use crate::machine::{Extent, Interrupted, Rule, RuleKind, Ticker};
use crate::term::{Binding, Expr, Mark, Text, TokenClass};

/// A frame of the paper's context.
pub(crate) enum Layer {
    Frame(Frame),
    Group(Group),
}

/// A `letrec` frame, or the cont that it has become.
#[derive(Default)]
pub(crate) struct Group {
    pub root: BinderId,
    /// The binders to show, oldest first.
    pub members: Vec<BinderId>,
    /// Whether the group is known to have other binders.
    pub has_more: bool,
}

/// The layers of the context that are to be shown, with the reifier for their terms.
pub(crate) struct Spine<'m> {
    pub reifier: Reifier<'m>,
    /// The layers, innermost first.
    pub layers: Vec<Layer>,
    /// How many outer frames are left out.
    pub frames_left_out: usize,
    /// Whether any frames or whole groups are left out.
    pub is_partial: bool,
}

/// How many of the newest binders and frames a screen looks through, for each of its rows.
const SEARCHED_PER_ROW: usize = 64;
/// How many nodes the terms of the shown binders may share, for each row of the screen.
const NODES_PER_ROW: usize = 16;

impl Machine {
    /// Finds the layers. `size` says how many nodes of a term to show on a screen of so many rows.
    pub(crate) fn spine(
        &self,
        extent: Extent,
        size: impl Fn(usize) -> usize,
        ticker: &mut Ticker<'_>,
    ) -> Result<Spine<'_>, Interrupted> {
        let heap = &self.state.heap;
        let (rows, size, folds_library) = match extent {
            Extent::Whole => (UNLIMITED, UNLIMITED, false),
            Extent::Near { rows, library } => (rows.max(1), size(rows.max(1)), !library),
        };
        let mut reifier = self.reifier(size);
        reifier.folds_library = folds_library;
        let (frames, frames_left_out) = nearest_frames(&reifier, rows);
        let newest = (1..heap.binders.len())
            .rev()
            .take(rows.saturating_mul(SEARCHED_PER_ROW))
            .map(BinderId::at);
        let newest = newest.filter(|&id| !heap[id].is_dropped());
        let shown = nearest_binders(&reifier, &frames, newest.clone(), rows);

        if rows != UNLIMITED {
            reifier.bound_size =
                (rows * NODES_PER_ROW / shown.len().max(1)).max(4 + rows / 2).min(size);
        }

        let mut groups = BTreeMap::<BinderId, Group>::new();
        let mut roots = FxHashMap::default();
        for &id in &shown {
            let root = heap.group_cached(id, &mut roots);
            groups
                .entry(root)
                .or_insert_with(|| Group { root, ..Group::default() })
                .members
                .push(id);
            ticker.tick()?;
        }
        let mut is_partial = heap.binders.len() > rows.saturating_mul(SEARCHED_PER_ROW);
        for id in newest.filter(|id| rows != UNLIMITED && !shown.contains(id)) {
            match groups.get_mut(&heap.group_cached(id, &mut roots)) {
                Some(group) => group.has_more = true,
                None => is_partial |= !reifier.is_folded(heap[id].var),
            }
        }

        let mut layers = Vec::new();
        for frame in frames {
            layers.extend(groups.split_off(&frame.height).into_values().rev().map(Layer::Group));
            layers.push(Layer::Frame(frame));
            ticker.tick()?;
        }
        layers.extend(groups.into_values().rev().map(Layer::Group));
        is_partial |= frames_left_out > 0;
        Ok(Spine { reifier, layers, frames_left_out, is_partial })
    }

    /// Writes the configuration as one term, the paper's C⟦·⟧.
    pub(crate) fn plugged_term(
        &self,
        extent: Extent,
        ticker: &mut Ticker<'_>,
    ) -> Result<Text, Interrupted> {
        let spine = self.spine(extent, |rows| LINE + rows * 4, ticker)?;
        let mut plugger = Plugger::new(&spine.reifier, spine.reifier.focus());
        for layer in &spine.layers {
            match layer {
                Layer::Frame(frame) => plugger.frame(frame),
                Layer::Group(group) => plugger.group(group, |id| self.was_changed(id), ticker)?,
            }
            ticker.tick()?;
        }
        let term = self.code.program.write(&plugger.term);
        if !spine.is_partial {
            return Ok(term);
        }
        let mut text = Text::default();
        text.open(0).token(TokenClass::Punctuation, "…").space().append(&term).close();
        Ok(text)
    }

    /// Whether the last rule made this binder or gave it its value.
    fn was_changed(&self, id: BinderId) -> bool {
        match self.state.last_rule {
            Some(Rule::D1 | Rule::D2) => id == self.state.changed,
            Some(
                Rule::DCar
                | Rule::DCdr
                | Rule::DPrim
                | Rule::DLeft
                | Rule::DIf
                | Rule::DSeq
                | Rule::P1,
            ) => false,
            Some(Rule::DOp) if !matches!(self.state.focus, Focus::Refocus(_)) => false,
            Some(rule) => {
                matches!(rule.info().kind, RuleKind::Reduce | RuleKind::Print)
                    && id >= self.state.changed
            }
            None => false,
        }
    }
}

/// Gives the innermost frames, and how many are left outside them. The demand for a folded binder
/// is left out, so that its term stands where it was needed.
fn nearest_frames(reifier: &Reifier<'_>, rows: usize) -> (Vec<Frame>, usize) {
    let mut left_out = reifier.state.frame_count();
    let searched = reifier.state.frames().take(rows.saturating_mul(SEARCHED_PER_ROW));
    let shown = searched.inspect(|_| left_out -= 1).filter(|frame| {
        frame.demanded().is_none_or(|binder| !reifier.is_folded(reifier.state.heap[binder].var))
    });
    let frames = shown.take(rows).copied().collect();
    (frames, left_out)
}

/// Chooses the binders to show: those that `frames` are evaluating, those that the focus and
/// `frames` mention, and then the newest.
fn nearest_binders(
    reifier: &Reifier<'_>,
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
        let binder = &reifier.state.heap[id];
        if shown.len() < room && !reifier.is_folded(binder.var) {
            shown.insert(id);
        }
    };
    reifier.mentions().of_focus(&mut offer);
    frames.iter().for_each(|frame| reifier.mentions().of_frame(frame, &mut offer));
    newest.for_each(offer);
    shown
}

/// Builds a term from the inside out, by plugging it into one layer after another.
pub(crate) struct Plugger<'r> {
    reifier: &'r Reifier<'r>,
    pub term: Expr,
    /// The terms of the binders under evaluation whose groups are yet to come.
    evaluating: FxHashMap<BinderId, Expr>,
}

impl<'r> Plugger<'r> {
    pub(crate) fn new(reifier: &'r Reifier<'r>, term: Expr) -> Self {
        Plugger { reifier, term, evaluating: FxHashMap::default() }
    }

    /// Plugs the term into a frame. Everything inside a demand is its binder's term, so that is set
    /// aside for the binder's group, and the variable takes its place.
    pub(crate) fn frame(&mut self, frame: &Frame) {
        match frame.demanded() {
            Some(binder) => {
                let inside =
                    std::mem::replace(&mut self.term, Expr::var(self.reifier.name(binder)));
                self.evaluating.insert(binder, inside);
            }
            None => self.term = self.reifier.plug(frame, self.term.clone()),
        }
    }

    /// Gives the term of a binder: what it holds, or what has been set aside for it.
    pub(crate) fn bound_term(&self, binder: BinderId) -> Expr {
        let stored = || self.reifier.bound_term(binder);
        self.evaluating.get(&binder).cloned().unwrap_or_else(stored)
    }

    /// Wraps the term in the `letrec` of a group, with the bindings that `was_changed` marked.
    pub(crate) fn group(
        &mut self,
        group: &Group,
        was_changed: impl Fn(BinderId) -> bool,
        ticker: &mut Ticker<'_>,
    ) -> Result<(), Interrupted> {
        let mut bindings = Vec::new();
        for &id in &group.members {
            let term = self.bound_term(id);
            let term = if was_changed(id) { term.marked(Mark::Changed) } else { term };
            bindings.push(Binding { var: self.reifier.name(id), term });
            ticker.tick()?;
        }
        bindings.extend(group.has_more.then(more_bindings));
        self.term = letrec(bindings, self.term.clone());
        Ok(())
    }
}
