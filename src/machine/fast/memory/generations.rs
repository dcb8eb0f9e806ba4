//! A vector in two generations, which is cheap to copy however long it is.
//!
//! New items go into a plain vector. Those that survive a collection move into pages, which copies
//! share until one of them writes. That is all there is to a checkpoint.

use std::rc::Rc;

/// How many items a page holds.
const PAGE: usize = 512;

/// A vector whose old items lie in shared pages, followed by the young ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Generations<T> {
    pages: Vec<Rc<[T; PAGE]>>,
    old: usize,
    young: Vec<T>,
}

impl<T: Clone + Default + PartialEq> Generations<T> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.old + self.young.len()
    }

    /// How many items are old. They are the first ones.
    #[inline(always)]
    pub(crate) fn old(&self) -> usize {
        self.old
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> &T {
        match self.young.get(index.wrapping_sub(self.old)) {
            Some(item) => item,
            None => &self.pages[index / PAGE][index % PAGE],
        }
    }

    #[inline(always)]
    pub(crate) fn get_mut(&mut self, index: usize) -> &mut T {
        match self.young.get_mut(index.wrapping_sub(self.old)) {
            Some(item) => item,
            None => unshared(&mut self.pages, index),
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        self.young.push(item);
    }

    /// Takes back the young items from `len` on.
    pub(crate) fn truncate(&mut self, len: usize) -> impl Iterator<Item = T> {
        self.young.drain(len - self.old..)
    }

    /// Slides the `survivors` down to `start` and makes them old, changing each as `moved` says.
    /// They must be in ascending order from `start` on. A page whose items neither move nor change
    /// stays shared.
    pub(crate) fn compact(
        &mut self,
        start: usize,
        survivors: impl Iterator<Item = usize>,
        mut moved: impl FnMut(usize, &T) -> T,
    ) {
        let mut end = start;
        let mut batch = Vec::with_capacity(PAGE);
        for index in survivors {
            batch.push(moved(index, self.get(index)));
            if (end + batch.len()).is_multiple_of(PAGE) {
                end += self.write_page(end, &mut batch);
            }
        }
        if !(end + batch.len()).is_multiple_of(PAGE) {
            let survivors = batch.len();
            batch.resize(PAGE - end % PAGE, T::default());
            self.write_page(end, &mut batch);
            end += survivors;
        }
        self.pages.truncate(end.div_ceil(PAGE));
        self.young.clear();
        self.old = end;
    }

    /// Moves `items` into the page that has `start`, which they fill to its end, and gives their
    /// count.
    fn write_page(&mut self, start: usize, items: &mut Vec<T>) -> usize {
        let (count, slots) = (items.len(), start % PAGE..);
        match self.pages.get_mut(start / PAGE) {
            Some(page) if page[slots.clone()] == items[..] => {}
            Some(page) => Rc::make_mut(page)[slots].clone_from_slice(items),
            None => self.pages.extend(Rc::<[T]>::from(&items[..]).try_into()),
        }
        items.clear();
        count
    }

    pub(crate) fn bytes(&self) -> usize {
        self.len() * size_of::<T>()
    }

    /// The bytes of the young items, which a copy does not share.
    pub(crate) fn young_bytes(&self) -> usize {
        size_of_val(self.young.as_slice())
    }

    /// The fraction of the old generation that is this vector's, with each shared page divided
    /// among its holders.
    pub(crate) fn fraction_owned(&self) -> f64 {
        let owned: f64 = self.pages.iter().map(|page| 1.0 / Rc::strong_count(page) as f64).sum();
        owned / self.pages.len().max(1) as f64
    }

    /// Adds up the bytes that the items hold elsewhere, with those of a shared page divided among
    /// its holders.
    pub(crate) fn share_of(&self, bytes: impl Fn(&T) -> usize) -> usize {
        let sum = |items: &[T]| items.iter().map(&bytes).sum::<usize>();
        let old = self.pages.iter().map(|page| sum(&**page) / Rc::strong_count(page));
        old.sum::<usize>() + sum(&self.young)
    }

    /// The vector's part of the memory that it shares with its copies, in bytes.
    pub(crate) fn share(&self) -> usize {
        let pages = self.pages.len() * size_of::<[T; PAGE]>();
        (pages as f64 * self.fraction_owned()) as usize
            + self.young_bytes()
            + size_of_val(self.pages.as_slice())
    }
}

/// Gives an old item for writing, after copying its page if that is shared.
#[inline(never)]
fn unshared<T: Clone>(pages: &mut [Rc<[T; PAGE]>], index: usize) -> &mut T {
    &mut Rc::make_mut(&mut pages[index / PAGE])[index % PAGE]
}
