//! The collector, which marks through free variables and then slides the survivors down in order.
//!
//! It has two generations. A minor collection looks only at the binders made since the last
//! collection, and a major one at all of them. A dead binder that an environment or a group still
//! passes through keeps its name and its links, and loses only its term. Every decision depends on
//! the program alone, so a replay collects at the same steps.

use super::arrays::Arrays;
use super::bit_set::{BitSet, Ranks};
use super::heap::{Binder, BinderKey};
use super::reach::Mentions;
use super::stack::Frame;
use super::state::{Focus, State};
use crate::machine::fast::code::Code;
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::machine::{Collection, Printer};

/// Up to this many binders a run keeps them all, as the paper's machine does.
const FIRST_COLLECTION: usize = 100_000;
/// A heap with fewer binders and frames than this has only major collections, so that the dead
/// cells of a stream do not keep their successors alive.
const SMALL_HEAP: usize = 32_000;
/// To pay for that, this many times as many binders are made between two collections.
const NURSERY_FACTOR: usize = 8;
/// At least this many binders are made between two collections, few enough to stay in the cache.
const SMALLEST_NURSERY: usize = 16_000;
/// How many binders are made between the collections of a heap that is not small.
const LARGE_NURSERY: usize = 64_000;
/// A major collection is due when the old generation has grown by this factor.
const GROWTH: usize = 3;

/// Decides when to collect and how much.
#[derive(Clone, Debug)]
pub(crate) struct Collector {
    policy: Collection,
    /// The size of the old generation, in bytes, at which the next collection is a major one.
    major_at: usize,
    /// How many collections there have been.
    count: u64,
    nursery: usize,
    /// These binders are kept even when dead.
    pub pinned: Vec<BinderKey>,
}

impl Collector {
    pub(crate) fn new(policy: Collection) -> Self {
        Collector { policy, major_at: 0, count: 0, nursery: FIRST_COLLECTION, pinned: Vec::new() }
    }

    pub(crate) fn collections(&self) -> u64 {
        self.count
    }

    /// How many binders are to be made before the next collection.
    pub(crate) fn nursery_size(&self) -> usize {
        match self.policy {
            #[cfg(test)]
            Collection::Every(binders) => binders as usize,
            _ => self.nursery,
        }
    }

    fn is_major_due(&self, state: &State) -> bool {
        #[cfg(test)]
        if let Collection::Every(_) = self.policy {
            return self.count.is_multiple_of(3);
        }
        small_heap(state).is_some() || old_bytes(state) >= self.major_at
    }

    /// Collects once, and sets the time of the next collection.
    pub(crate) fn collect(
        &mut self,
        code: &Code,
        state: &mut State,
        printer: &mut Printer<BinderId>,
    ) {
        if self.policy == Collection::Never {
            promote_all(state);
        } else if self.is_major_due(state) {
            let marking = Marking::of(code, state, printer, &self.pinned, true);
            // Sliding rewrites the pages that checkpoints share, so it has to be worth it.
            let is_worth_it = marking.kept.count() * 8 < state.heap.binders.len() * 7
                || state.heap.objects.table.len() > 0
                || state.heap.arrays.table.len() > 0;
            if is_worth_it {
                marking.sweep(state, printer)
            } else {
                self.collect_young(code, state, printer)
            }
            self.major_at = old_bytes(state) * GROWTH + LARGE_NURSERY * size_of::<Binder>();
        } else {
            self.collect_young(code, state, printer);
        }
        self.count += 1;
        self.nursery = small_heap(state)
            .map_or(LARGE_NURSERY, |size| SMALLEST_NURSERY.max(size * NURSERY_FACTOR));
        state.heap.skip_links.take();
        state.heap.remembered.clear();
        state.collect_at = BinderId::at(state.heap.binders.len() + self.nursery_size());
    }

    fn collect_young(&self, code: &Code, state: &mut State, printer: &mut Printer<BinderId>) {
        Marking::of(code, state, printer, &self.pinned, false).sweep(state, printer);
    }
}

/// Gives the number of old binders, frames and elements to be marked, if the heap is small.
fn small_heap(state: &State) -> Option<usize> {
    Some(state.heap.binders.old() + state.stack.len() + state.heap.arrays.work)
        .filter(|&size| size < SMALL_HEAP)
}

fn old_bytes(state: &State) -> usize {
    state.heap.binders.old() * size_of::<Binder>()
        + state.heap.objects.old_bytes
        + state.heap.arrays.old_bytes
}

/// Makes every binder old, so that copies of the machine share it.
fn promote_all(state: &mut State) {
    let (binders, objects) = (&mut state.heap.binders, &mut state.heap.objects);
    binders.compact(binders.old(), binders.old()..binders.len(), |_, binder| *binder);
    objects
        .table
        .compact(objects.table.old(), objects.table.old()..objects.table.len(), |_, n| n.clone());
    objects.old_bytes += std::mem::take(&mut objects.young_bytes);
    let arrays = &mut state.heap.arrays;
    arrays.compact(arrays.table.old(), arrays.table.old()..arrays.table.len(), |word| word);
}

/// The marks of one collection, which covers the binders from `floor` on, and the huge integers
/// from `object_floor` on.
struct Marking {
    floor: BinderId,
    object_floor: usize,
    live: BitSet,
    /// The binders that lie in the environment of something live.
    linked: BitSet,
    /// The binders that keep a place: the live and the linked ones, the roots of the live ones'
    /// groups, and the static ones.
    kept: BitSet,
    objects: BitSet,
    /// The first array that the collection covers, and those from there on that are live.
    array_floor: usize,
    arrays: BitSet,
    /// The live arrays whose elements are yet to be followed.
    pending_arrays: Vec<u32>,
    /// The live binders whose terms are yet to be followed.
    pending: Vec<BinderId>,
}

impl Marking {
    /// Marks everything that survives a major collection, or a minor one.
    fn of(
        code: &Code,
        state: &mut State,
        printer: &Printer<BinderId>,
        pinned: &[BinderKey],
        is_major: bool,
    ) -> Self {
        let floor = if is_major { 1 } else { state.heap.binders.old().max(1) };
        let object_floor = if is_major { 0 } else { state.heap.objects.table.old() };
        let none = BitSet::new(floor..state.heap.binders.len());
        let arrays = &state.heap.arrays.table;
        let array_floor = if is_major { 0 } else { arrays.old() };
        let mut marking = Marking {
            array_floor,
            arrays: BitSet::new(array_floor..arrays.len()),
            pending_arrays: Vec::new(),
            floor: BinderId::at(floor),
            object_floor,
            live: none.clone(),
            linked: none.clone(),
            kept: none,
            objects: BitSet::new(object_floor..state.heap.objects.table.len()),
            pending: Vec::new(),
        };
        marking.mark(Mentions { code, state, floor: marking.floor, opened: None }, printer, pinned);
        for binder in &state.statics {
            marking.kept.insert(binder.index());
        }
        for index in marking.live.iter() {
            marking.kept.insert(index);
            marking.kept.insert(state.heap.find_group(BinderId::at(index)).index());
        }
        marking
    }

    /// Marks from the roots: the focus, the frames, the printer, the old binders that have been
    /// updated, and the pinned ones.
    fn mark(&mut self, mentions: Mentions<'_>, printer: &Printer<BinderId>, pinned: &[BinderKey]) {
        let (state, floor) = (mentions.state, self.floor);
        if let Focus::Refocus(word) | Focus::Rebuild(word) = state.focus {
            self.word(mentions, word);
        }
        for frame in state.stack.frames().take_while(|frame| frame.height >= floor) {
            mentions.of_frame(frame, &mut |binder| self.reach(binder));
            self.environment(state, frame.env);
            if frame.demanded().is_none() {
                self.storage(state, frame.payload);
            }
        }
        printer.pending().for_each(|&field| self.reach(field));
        for &binder in state.heap.remembered.iter().filter(|&&binder| binder < floor) {
            self.word(mentions, state.heap[binder].content);
        }
        let arrays = &state.heap.arrays;
        let array_floor = self.array_floor;
        for &(place, index) in arrays.remembered.iter().filter(|it| (it.0 as usize) < array_floor) {
            arrays.get(place).get(index).into_iter().for_each(|word| self.word(mentions, word));
        }
        if !pinned.is_empty() {
            let young = state.heap.ids().rev().take_while(|&id| id >= floor);
            young
                .filter(|&id| {
                    pinned.contains(&BinderKey::of(&mentions.code.program, state.heap[id].name()))
                })
                .for_each(|id| self.reach(id));
        }
        loop {
            while let Some(binder) = self.pending.pop() {
                self.word(mentions, state.heap[binder].content);
            }
            let Some(place) = self.pending_arrays.pop() else { break };
            arrays.get(place).pointers().for_each(|word| self.word(mentions, word));
        }
    }

    #[inline(always)]
    fn reach(&mut self, binder: BinderId) {
        if self.live.insert(binder.index()) {
            self.pending.push(binder);
        }
    }

    /// Marks what a live word mentions, and what it needs for its storage.
    #[inline(always)]
    fn word(&mut self, mentions: Mentions<'_>, word: Word) {
        if word.as_int().is_none() {
            mentions.of_word(word, &mut |binder| self.reach(binder));
            self.storage(mentions.state, word);
        }
    }

    /// Keeps the object or the environment that a word points to.
    #[inline(always)]
    fn storage(&mut self, state: &State, word: Word) {
        if let Some(place) = word.as_object() {
            self.objects.insert(place as usize);
        } else if let (Some(env), None) = (word.pointer(), word.as_alias()) {
            self.environment(state, env);
        } else if let Some((place, _)) = word.as_location()
            && self.arrays.insert(place as usize)
        {
            self.pending_arrays.push(place);
        }
    }

    /// Keeps every link of an environment, live or not.
    #[inline(always)]
    fn environment(&mut self, state: &State, mut env: BinderId) {
        while self.linked.insert(env.index()) {
            self.kept.insert(env.index());
            env = state.heap[env].parent;
        }
    }

    /// Points the roots to the new places, and moves the survivors there.
    fn sweep(self, state: &mut State, printer: &mut Printer<BinderId>) {
        let moves = Moves {
            arrays: self.arrays.ranks(),
            binders: self.kept.ranks(),
            objects: self.objects.ranks(),
        };
        let mut remembered = std::mem::take(&mut state.heap.remembered);
        remembered.retain(|&binder| binder < self.floor);
        remembered.sort_unstable();
        remembered.dedup();
        for binder in remembered {
            state.heap[binder].content = moves.word(state.heap[binder].content);
        }
        self.slide_arrays(&mut state.heap.arrays, &moves);
        if let Focus::Refocus(word) | Focus::Rebuild(word) = &mut state.focus {
            *word = moves.word(*word);
        }
        state.stack.rewrite(self.floor, |frame| moves.frame(frame));
        printer.pending_mut().for_each(|field| *field = moves.binder(*field));
        state.statics.iter_mut().for_each(|binder| *binder = moves.binder(*binder));
        (state.owner, state.changed) = (moves.binder(state.owner), moves.binder(state.changed));
        self.slide(state, &moves);
    }

    /// Moves the live arrays, and points their elements to the new places. An old array that stays
    /// where it is needs that only for the elements that have been written.
    fn slide_arrays(&self, arrays: &mut Arrays, moves: &Moves<'_>) {
        let mut remembered = std::mem::take(&mut arrays.remembered);
        remembered.retain(|&(place, _)| (place as usize) < self.array_floor);
        remembered.sort_unstable();
        remembered.dedup();
        for (place, index) in remembered {
            if let Some(word) = arrays.get(place).get(index) {
                arrays.write(place, index, moves.word(word));
            }
        }
        arrays.compact(self.array_floor, self.arrays.iter(), |word| moves.word(word));
    }

    /// Moves the survivors, and points their words and links to the new places.
    fn slide(&self, state: &mut State, moves: &Moves<'_>) {
        // The first collection also moves the sentinel into the old generation.
        let start = self.floor.index().min(state.heap.binders.old());
        state.heap.binders.compact(
            start,
            (start..self.floor.index()).chain(self.kept.iter()),
            |index, binder| {
                let mut moved = *binder;
                let is_dropped = index > 0 && !self.live.contains(index);
                moved.content = if is_dropped {
                    Word::new(Content::Dropped)
                } else {
                    moves.word(binder.content)
                };
                moved.parent = if self.linked.contains(index) {
                    moves.binder(binder.parent)
                } else {
                    BinderId::NONE
                };
                moved.link = moves.if_kept(binder.link);
                moved
            },
        );
        let objects = &mut state.heap.objects;
        if self.object_floor == 0 {
            (objects.old_bytes, objects.largest) = (0, 0);
        }
        objects.young_bytes = 0;
        objects.table.compact(self.object_floor, self.objects.iter(), |_, object| {
            let bytes = object.bytes();
            (objects.old_bytes, objects.largest) =
                (objects.old_bytes + bytes, objects.largest.max(bytes));
            object.clone()
        });
    }
}

/// Says where each surviving binder and integer goes.
struct Moves<'m> {
    binders: Ranks<'m>,
    arrays: Ranks<'m>,
    objects: Ranks<'m>,
}

impl Moves<'_> {
    #[inline(always)]
    fn binder(&self, binder: BinderId) -> BinderId {
        BinderId(self.binders.of(binder.0))
    }

    #[inline(always)]
    fn if_kept(&self, binder: BinderId) -> BinderId {
        if self.binders.survives(binder.0) { self.binder(binder) } else { BinderId::NONE }
    }

    #[inline(always)]
    fn word(&self, word: Word) -> Word {
        match (word.pointer(), word.as_object()) {
            (Some(binder), _) => word.moved_to(self.binders.of(binder.0)),
            (_, Some(place)) => word.moved_to(self.objects.of(place)),
            _ if let Some((place, index)) = word.as_location() => {
                Word::new(Content::Location(self.arrays.of(place), index))
            }
            _ => word,
        }
    }

    fn frame(&self, frame: &mut Frame) {
        frame.payload = match (frame.demanded(), frame.payload.as_demand()) {
            (Some(_), (binder, owner)) => Word::demand(self.binder(binder), self.binder(owner)),
            _ => self.word(frame.payload),
        };
        (frame.env, frame.height) = (self.binder(frame.env), self.binder(frame.height));
    }
}
