//! A vector in two generations, which is cheap to copy however long it is.
//!
//! New items go into a plain vector. Those that survive a collection move into pages, which copies
//! share until one of them writes. That is all there is to a checkpoint.

use std::rc::Rc;

const PAGE: usize = 512;

#[derive(Clone, Debug, Default)]
pub(super) struct Generations<T> {
    pages: Vec<Rc<[T; PAGE]>>,
    old: usize,
    young: Vec<T>,
}

impl<T: Clone + Default + PartialEq> Generations<T> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.old + self.young.len()
    }

    /// How many items are old. They come first.
    #[inline(always)]
    pub(super) fn old(&self) -> usize {
        self.old
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> &T {
        match self.young.get(index.wrapping_sub(self.old)) {
            Some(item) => item,
            None => &self.pages[index / PAGE][index % PAGE],
        }
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self, index: usize) -> &mut T {
        match self.young.get_mut(index.wrapping_sub(self.old)) {
            Some(item) => item,
            None => unshared(&mut self.pages, index),
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, item: T) {
        self.young.push(item);
    }

    /// Takes back the young items from `len` on.
    pub(super) fn truncate(&mut self, len: usize) -> impl Iterator<Item = T> {
        self.young.drain(len - self.old..)
    }

    /// Slides the `survivors`, all from `start` on and ascending, down to `start`, where they are
    /// old. A page whose items neither move nor change stays shared.
    pub(super) fn compact(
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

    /// Moves `items` into the page of `start`, which they fill to its end.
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

    pub(super) fn bytes(&self) -> usize {
        self.len() * size_of::<T>()
    }

    /// What a copy takes for its own.
    pub(super) fn young_bytes(&self) -> usize {
        size_of_val(self.young.as_slice())
    }

    /// How much of the old generation is its own, with shared pages divided among their holders.
    pub(super) fn fraction_owned(&self) -> f64 {
        let owned: f64 = self.pages.iter().map(|page| 1.0 / Rc::strong_count(page) as f64).sum();
        owned / self.pages.len().max(1) as f64
    }

    /// Its part of the memory that it shares with its copies.
    pub(super) fn share(&self) -> usize {
        let pages = self.pages.len() * size_of::<[T; PAGE]>();
        (pages as f64 * self.fraction_owned()) as usize
            + self.young_bytes()
            + size_of_val(self.pages.as_slice())
    }
}

#[inline(never)]
fn unshared<T: Clone>(pages: &mut [Rc<[T; PAGE]>], index: usize) -> &mut T {
    &mut Rc::make_mut(&mut pages[index / PAGE])[index % PAGE]
}
