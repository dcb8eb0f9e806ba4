//! The binders, and the groups that make them the paper's `letrec` frames.
//!
//! D.1 and D.2 flatten all the binders that a demand made into the frame of the demanded one. So a
//! binder only has to remember its owner, the innermost binder under evaluation when it was made:
//! it is a frame of its own while that demand lasts, and in its owner's frame from then on. These
//! links form a union-find, in which the reduce rules have nothing to do.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::generations::Generations;
use super::word::{BinderId, Content, Word};
use crate::term::{Name, VarId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Binder {
    pub content: Word,
    /// The rest of the environment.
    pub parent: BinderId,
    /// Its owner, or, once `JOINED` is set, another binder of its group.
    pub link: BinderId,
    pub var: VarId,
    /// The printer's, on the last field of a cell.
    pub stamp: u32,
    /// The number in its name, above the two flags.
    tag: u64,
}

const JOINED: u64 = 1;
/// On the root of a group: some member is under evaluation, so the frame is a cont.
const BUSY: u64 = 2;
const FLAG_BITS: u32 = 2;

impl Binder {
    #[inline(always)]
    pub(super) fn new(name: Name, content: Word, parent: BinderId, owner: BinderId) -> Self {
        Binder { content, parent, link: owner, var: name.var, stamp: 0, tag: name.nth << FLAG_BITS }
    }

    #[inline(always)]
    pub(super) fn name(&self) -> Name {
        Name { var: self.var, nth: self.tag >> FLAG_BITS }
    }

    #[inline(always)]
    pub(super) fn join(&mut self, group: BinderId) {
        self.link = group;
        self.tag |= JOINED;
    }

    #[inline(always)]
    pub(super) fn is_busy(&self) -> bool {
        self.tag & BUSY != 0
    }

    #[inline(always)]
    pub(super) fn set_busy(&mut self, busy: bool) {
        self.tag = self.tag & !BUSY | if busy { BUSY } else { 0 };
    }

    pub(super) fn is_dropped(&self) -> bool {
        self.content.content() == Content::Dropped
    }
}

/// Integers too large for a word.
#[derive(Clone, Debug, Default)]
pub(super) struct Bigs {
    pub table: Generations<Option<Rc<BigInt>>>,
    pub old_bytes: usize,
    pub young_bytes: usize,
    pub largest: usize,
}

impl Bigs {
    pub(super) fn bytes_of(n: &BigInt) -> usize {
        const OVERHEAD: usize = 80;
        (n.bits() / 8) as usize + OVERHEAD
    }

    pub(super) fn add(&mut self, n: Rc<BigInt>) -> Word {
        self.young_bytes += Bigs::bytes_of(&n);
        self.largest = self.largest.max(Bigs::bytes_of(&n));
        self.table.push(Some(n));
        Word::new(Content::Big(self.table.len() as u32 - 1))
    }

    /// Its part of the memory that it shares with its copies, as far as that can be told.
    pub(super) fn share(&self) -> usize {
        self.table.share() + (self.old_bytes as f64 * self.table.fraction_owned()) as usize
    }

    pub(super) fn get(&self, place: u32) -> Rc<BigInt> {
        self.table.get(place as usize).clone().unwrap_or_default()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Heap {
    pub binders: Generations<Binder>,
    pub bigs: Bigs,
    /// The old binders that have been given a value since the last collection.
    pub remembered: Vec<BinderId>,
    /// See [`super::shortcuts`]. They are forgotten when binders move.
    pub shortcuts: RefCell<FxHashMap<BinderId, BinderId>>,
    /// Writes to the binders below this one are logged in `trail`, to be undone.
    protected: BinderId,
    trail: Vec<(BinderId, Binder)>,
}

pub(super) struct Savepoint {
    bigs: usize,
    young_bytes: usize,
    largest: usize,
    remembered: usize,
}

impl Default for Heap {
    fn default() -> Self {
        let mut binders = Generations::default();
        let for_ever = Word::new(Content::Evaluating { since: 0, forced: true });
        binders.push(Binder { content: for_ever, ..Binder::default() });
        Heap {
            binders,
            bigs: Bigs::default(),
            remembered: Vec::new(),
            shortcuts: RefCell::default(),
            protected: BinderId::NONE,
            trail: Vec::new(),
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

    /// Starts to log changes.
    pub(super) fn savepoint(&mut self) -> Savepoint {
        self.protected = self.top();
        let Bigs { young_bytes, largest, .. } = self.bigs;
        Savepoint {
            bigs: self.bigs.table.len(),
            young_bytes,
            largest,
            remembered: self.remembered.len(),
        }
    }

    /// Undoes all changes since the savepoint, and gives the binders that it takes back.
    pub(super) fn roll_back(&mut self, savepoint: Savepoint) -> impl Iterator<Item = Binder> {
        for (id, binder) in self.trail.drain(..).rev() {
            *self.binders.get_mut(id.index()) = binder;
        }
        self.remembered.truncate(savepoint.remembered);
        self.shortcuts.take();
        self.bigs.table.truncate(savepoint.bigs).for_each(drop);
        (self.bigs.young_bytes, self.bigs.largest) = (savepoint.young_bytes, savepoint.largest);
        self.binders.truncate(std::mem::take(&mut self.protected).index())
    }

    /// Whether changes are being logged, during which nothing may move.
    pub(super) fn is_speculating(&self) -> bool {
        self.protected != BinderId::NONE
    }

    /// The place of the next binder.
    #[inline(always)]
    pub(super) fn top(&self) -> BinderId {
        BinderId::at(self.binders.len())
    }

    /// Every binder that has not been dropped, oldest first.
    pub(super) fn ids(&self) -> impl DoubleEndedIterator<Item = BinderId> {
        (1..self.binders.len()).map(BinderId::at).filter(|&id| !self[id].is_dropped())
    }

    #[inline(always)]
    pub(super) fn up(&self, mut env: BinderId, hops: u32) -> BinderId {
        for _ in 0..hops {
            env = self[env].parent;
        }
        env
    }

    #[inline(always)]
    pub(super) fn update(&mut self, id: BinderId, value: Word) {
        self[id].content = value;
        if id.index() < self.binders.old() && value.as_int().is_none() {
            self.remembered.push(id);
        }
    }

    /// The next binder on the way to the root of a group; `None` at the root.
    #[inline(always)]
    fn towards_root(&self, id: BinderId) -> Option<BinderId> {
        let binder = &self[id];
        (binder.tag & JOINED != 0 || !self[binder.link].content.is_evaluating())
            .then_some(binder.link)
    }

    /// The root of a binder's group, which is the oldest member.
    pub(super) fn group(&self, mut id: BinderId) -> BinderId {
        while let Some(next) = self.towards_root(id) {
            id = next;
        }
        id
    }

    /// The same for one of many binders, with the `roots` found so far.
    pub(super) fn group_remembering(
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

    /// The same, shortening the way there.
    #[inline]
    pub(super) fn find_group(&mut self, id: BinderId) -> BinderId {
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
