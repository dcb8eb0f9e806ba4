//! The binders, and the groups that make them the paper's `letrec` frames.
//!
//! A group is the set of binders in one `letrec` frame. D.1 and D.2 flatten all the binders that a
//! demand has made into the frame of the demanded one. So a binder only has to remember its owner,
//! the innermost binder under evaluation when it was made. It is a frame of its own while that
//! demand lasts, and part of its owner's frame from then on. These links form a union-find
//! structure, which the reduce rules never have to touch.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::arrays::Arrays;
use super::generations::Generations;
use super::objects::Objects;
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::{Name, Program, Symbol, VarId};

/// A binder as a user names it: the `nth` of a spelling, whichever variable that was made for.
/// Unlike a [`BinderId`], it stays the same when the collector moves the binder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BinderKey {
    pub symbol: Symbol,
    pub nth: u64,
}

impl BinderKey {
    pub(crate) fn of(program: &Program, name: Name) -> Self {
        BinderKey { symbol: program[name.var].symbol, nth: name.nth }
    }
}

/// One binding `x = t` of the paper's context, which is also a link of an environment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Binder {
    pub content: Word,
    /// The rest of the environment. For the field of a cell, it is the field before.
    pub parent: BinderId,
    /// The binder's owner, or once `JOINED` is set, another binder of its group.
    pub link: BinderId,
    pub var: VarId,
    /// On the last field of a cell, the number by which the printer recognises that cell. An
    /// action has a term here instead; see [`super::actions`].
    pub stamp: u32,
    /// The number in the binder's name, shifted above the two flags.
    tag: u64,
}

/// This flag says that a binder is in the group of its link, whatever is under evaluation.
const JOINED: u64 = 1;
/// This flag, on the root of a group, says that a member is under evaluation, so the frame is a
/// cont.
const CONT: u64 = 2;
const FLAG_BITS: u32 = 2;

impl Binder {
    #[inline(always)]
    pub(crate) fn new(name: Name, content: Word, parent: BinderId, owner: BinderId) -> Self {
        Binder { content, parent, link: owner, var: name.var, stamp: 0, tag: name.nth << FLAG_BITS }
    }

    #[inline(always)]
    pub(crate) fn name(&self) -> Name {
        Name { var: self.var, nth: self.tag >> FLAG_BITS }
    }

    /// Puts the binder into the group of another for good.
    #[inline(always)]
    pub(crate) fn join(&mut self, group: BinderId) {
        self.link = group;
        self.tag |= JOINED;
    }

    #[inline(always)]
    pub(crate) fn is_cont(&self) -> bool {
        self.tag & CONT != 0
    }

    #[inline(always)]
    pub(crate) fn set_cont(&mut self, is_cont: bool) {
        self.tag = self.tag & !CONT | if is_cont { CONT } else { 0 };
    }

    pub(crate) fn is_dropped(&self) -> bool {
        self.content.content() == Content::Dropped
    }
}

/// All the binders and huge integers of a run. Place 0 holds a sentinel, `BinderId::NONE`.
#[derive(Clone, Debug)]
pub(crate) struct Heap {
    pub binders: Generations<Binder>,
    pub objects: Objects,
    /// The store. It is changed through [`Heap::arrays_mut`], which can undo that.
    pub arrays: Arrays,
    /// The old binders that have been given a value since the last collection, and so may point to
    /// young ones.
    pub remembered: Vec<BinderId>,
    /// The skip links up long environments; see [`super::skip_links`]. They are forgotten when
    /// binders move.
    pub skip_links: RefCell<FxHashMap<BinderId, BinderId>>,
    /// While the heap is speculating, writes to the binders below this one are logged.
    protected: BinderId,
    /// The log: each binder that has been written to, as it was before.
    trail: Vec<(BinderId, Binder)>,
    /// While the heap is speculating, the store as it was before its first change.
    saved_arrays: Option<Box<Arrays>>,
}

/// The sizes that [`Heap::roll_back`] goes back to.
pub(crate) struct HeapSavepoint {
    objects: usize,
    young_bytes: usize,
    largest: usize,
    remembered: usize,
}

impl Default for Heap {
    fn default() -> Self {
        let mut binders = Generations::default();
        let never_done = Word::new(Content::Evaluating { since: 0, forced: true });
        binders.push(Binder { content: never_done, ..Binder::default() });
        Heap {
            binders,
            objects: Objects::default(),
            remembered: Vec::new(),
            skip_links: RefCell::default(),
            protected: BinderId::NONE,
            trail: Vec::new(),
            arrays: Arrays::default(),
            saved_arrays: None,
        }
    }
}

impl std::ops::Index<BinderId> for Heap {
    type Output = Binder;

    #[inline(always)]
    fn index(&self, id: BinderId) -> &Binder {
        self.binders.get(id.index())
    }
}

impl std::ops::IndexMut<BinderId> for Heap {
    #[inline(always)]
    fn index_mut(&mut self, id: BinderId) -> &mut Binder {
        if id < self.protected {
            self.log(id);
        }
        self.binders.get_mut(id.index())
    }
}

impl Heap {
    #[cold]
    fn log(&mut self, id: BinderId) {
        self.trail.push((id, self[id]));
    }

    /// Starts to speculate: from now on, changes are logged so that they can be undone.
    pub(crate) fn savepoint(&mut self) -> HeapSavepoint {
        self.protected = self.top();
        let Objects { young_bytes, largest, .. } = self.objects;
        HeapSavepoint {
            objects: self.objects.table.len(),
            young_bytes,
            largest,
            remembered: self.remembered.len(),
        }
    }

    /// Undoes all changes since the savepoint, and gives the binders that it takes back.
    pub(crate) fn roll_back(&mut self, savepoint: HeapSavepoint) -> impl Iterator<Item = Binder> {
        for (id, binder) in self.trail.drain(..).rev() {
            *self.binders.get_mut(id.index()) = binder;
        }
        if let Some(arrays) = self.saved_arrays.take() {
            self.arrays = *arrays;
        }
        self.remembered.truncate(savepoint.remembered);
        self.skip_links.take();
        self.objects.table.truncate(savepoint.objects).for_each(drop);
        (self.objects.young_bytes, self.objects.largest) =
            (savepoint.young_bytes, savepoint.largest);
        self.binders.truncate(std::mem::take(&mut self.protected).index())
    }

    /// Gives the store for changing. While the heap is speculating, it first saves a copy.
    #[inline]
    pub(crate) fn arrays_mut(&mut self) -> &mut Arrays {
        if self.is_speculating() && self.saved_arrays.is_none() {
            self.saved_arrays = Some(Box::new(self.arrays.clone()));
        }
        &mut self.arrays
    }

    /// Whether changes are being logged. Meanwhile no binder may move.
    pub(crate) fn is_speculating(&self) -> bool {
        self.protected != BinderId::NONE
    }

    /// The place that the next binder will have.
    #[inline(always)]
    pub(crate) fn top(&self) -> BinderId {
        BinderId::at(self.binders.len())
    }

    /// Lists every binder that has not been dropped, oldest first.
    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = BinderId> {
        (1..self.binders.len()).map(BinderId::at).filter(|&id| !self[id].is_dropped())
    }

    /// Follows an environment upwards by so many links.
    #[inline(always)]
    pub(crate) fn up(&self, mut env: BinderId, hops: u32) -> BinderId {
        for _ in 0..hops {
            env = self[env].parent;
        }
        env
    }

    /// Stores the value of a binder.
    #[inline(always)]
    pub(crate) fn update(&mut self, id: BinderId, value: Word) {
        self[id].content = value;
        if id.index() < self.binders.old() && value.as_int().is_none() {
            self.remembered.push(id);
        }
    }

    /// Gives the next binder on the way to the root of a group, or `None` at the root.
    #[inline(always)]
    fn towards_root(&self, id: BinderId) -> Option<BinderId> {
        let binder = &self[id];
        (binder.tag & JOINED != 0 || !self[binder.link].content.is_evaluating())
            .then_some(binder.link)
    }

    /// Finds the root of a binder's group, which is its oldest member.
    pub(crate) fn group(&self, mut id: BinderId) -> BinderId {
        while let Some(next) = self.towards_root(id) {
            id = next;
        }
        id
    }

    /// Finds the root as [`Self::group`] does, for one of many binders. `roots` caches the results.
    pub(crate) fn group_cached(
        &self,
        mut id: BinderId,
        roots: &mut FxHashMap<BinderId, BinderId>,
    ) -> BinderId {
        let mut passed = Vec::new();
        while let Some(next) = roots.get(&id).copied().or_else(|| self.towards_root(id)) {
            passed.push(id);
            id = next;
        }
        roots.extend(passed.into_iter().map(|member| (member, id)));
        id
    }

    /// Finds the root as [`Self::group`] does, and shortens the path to it for next time.
    #[inline]
    pub(crate) fn find_group(&mut self, id: BinderId) -> BinderId {
        match self.towards_root(id) {
            None => id,
            Some(next) if self.towards_root(next).is_none() => next,
            Some(_) => self.shorten(id),
        }
    }

    #[inline(never)]
    fn shorten(&mut self, mut id: BinderId) -> BinderId {
        let root = self.group(id);
        while id != root && self[id].link != root {
            let next = self[id].link;
            self[id].join(root);
            id = next;
        }
        root
    }
}
