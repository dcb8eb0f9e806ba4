//! Puts the stack and the heap back together into the paper's context.
//!
//! The spine is the context as a list of layers. Each frame remembers how high the heap was when it
//! was pushed, which places it among the groups of binders. For a screen, only the layers near the
//! focus are chosen.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::stack::Frame;
use crate::machine::fast::reify::{Reifier, UNLIMITED};
use crate::machine::fast::word::BinderId;
use crate::machine::{Extent, Interrupted, Ticker};

/// A frame of the paper's context.
pub(crate) enum Layer {
    Frame(Frame),
    Group(Group),
}

/// A `letrec` frame, or the cont that it has become.
#[derive(Default)]
pub(crate) struct Group {
    /// The group's oldest binder, which stands for it.
    pub oldest: BinderId,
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
/// How many nodes of its term a binder shows on the smallest screen.
const MIN_NODES_PER_BINDER: usize = 4;

impl Machine {
    /// Finds the layers. `size_for` says how many nodes of a term to show, given a screen's rows.
    pub(crate) fn spine(
        &self,
        extent: Extent,
        size_for: impl Fn(usize) -> usize,
        ticker: &mut Ticker<'_>,
    ) -> Result<Spine<'_>, Interrupted> {
        let heap = &self.state.heap;
        let (rows, size, folds_library) = match extent {
            Extent::Whole => (UNLIMITED, UNLIMITED, false),
            Extent::Near { rows, library } => (rows.max(1), size_for(rows.max(1)), !library),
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
            // The binders share the screen evenly, but each gets enough nodes to be recognised.
            let even_share = rows * NODES_PER_ROW / shown.len().max(1);
            let least = MIN_NODES_PER_BINDER + rows / 2;
            reifier.bound_size = even_share.max(least).min(size);
        }

        let mut groups = BTreeMap::<BinderId, Group>::new();
        let mut known_groups = FxHashMap::default();
        for &id in &shown {
            let oldest = heap.group_cached(id, &mut known_groups);
            groups
                .entry(oldest)
                .or_insert_with(|| Group { oldest, ..Group::default() })
                .members
                .push(id);
            ticker.tick()?;
        }
        let mut is_partial = heap.binders.len() > rows.saturating_mul(SEARCHED_PER_ROW);
        for id in newest.filter(|id| rows != UNLIMITED && !shown.contains(id)) {
            match groups.get_mut(&heap.group_cached(id, &mut known_groups)) {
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
}

/// Gives the innermost frames, and how many are left outside them. The demand for a folded binder
/// is left out, so that its term stands where it was needed.
fn nearest_frames(reifier: &Reifier<'_>, rows: usize) -> (Vec<Frame>, usize) {
    let is_folded = |binder: BinderId| reifier.is_folded(reifier.state.heap[binder].var);
    let mut frames = Vec::new();
    let mut left_out = reifier.state.frame_count();
    for frame in reifier.state.frames().take(rows.saturating_mul(SEARCHED_PER_ROW)) {
        if frames.len() == rows {
            break;
        }
        left_out -= 1;
        if !frame.demanded().is_some_and(is_folded) {
            frames.push(*frame);
        }
    }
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
