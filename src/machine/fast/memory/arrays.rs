//! The store `S`: the arrays of a run, of which references are those with one element.
//!
//! An element is always a value. The library keeps a lazy element in a box, which is a cell whose
//! one field is the binder. Elements lie in pages that the copies of an array share until one of
//! them writes, so a checkpoint and `copy#prim` both take time only for the list of pages.

use std::rc::Rc;

use super::generations::Generations;
use crate::machine::fast::word::{Content, Word};

/// All the arrays, in two generations like the binders.
#[derive(Clone, Debug, Default)]
pub(crate) struct Arrays {
    pub table: Generations<Array>,
    /// The elements of old arrays that have been given a pointer since the last collection, each as
    /// the array's place and the index.
    pub remembered: Vec<(u32, u32)>,
    /// How many arrays the run has made.
    made: u64,
    pub old_bytes: usize,
    pub young_bytes: usize,
    /// How many arrays and elements a major collection has to look at, at most.
    pub work: usize,
}

impl Arrays {
    /// Whether a word has room for the place of another array.
    pub(crate) fn has_room(&self) -> bool {
        self.table.len() < Word::MAX_ARRAYS
    }

    /// Stores a new array under the next number, and gives the location of its first element.
    pub(crate) fn add(&mut self, array: Array) -> Word {
        self.made += 1;
        self.young_bytes += array.bytes();
        self.work += array.work();
        self.table.push(Array { number: self.made, ..array });
        Word::new(Content::Location(self.table.len() as u32 - 1, 0))
    }

    #[inline]
    pub(crate) fn get(&self, place: u32) -> &Array {
        self.table.get(place as usize)
    }

    /// Changes an element, which must exist.
    pub(crate) fn write(&mut self, place: u32, index: u32, value: Word) {
        let is_old = (place as usize) < self.table.old();
        let array = self.table.get_mut(place as usize);
        let (bytes, work) = (array.bytes(), array.work());
        array.set(index, value);
        *(if is_old { &mut self.old_bytes } else { &mut self.young_bytes }) +=
            array.bytes() - bytes;
        self.work += array.work() - work;
        if is_old && value.is_pointer() {
            self.remembered.push((place, index));
        }
    }

    /// Slides the `survivors` down to `start` and makes them old, with `moved` applied to each of
    /// their elements.
    pub(crate) fn compact(
        &mut self,
        start: usize,
        survivors: impl Iterator<Item = usize>,
        moved: impl Fn(Word) -> Word,
    ) {
        for place in start..self.table.len() {
            self.work -= self.table.get(place).work();
        }
        if start == 0 {
            self.old_bytes = 0;
        }
        self.young_bytes = 0;
        self.remembered.clear();
        self.table.compact(start, survivors, |_, array| {
            self.old_bytes += array.bytes();
            self.work += array.work();
            array.map_pointers(&moved)
        });
    }

    /// Estimates the store's part of the memory that it shares with its copies.
    pub(crate) fn share(&self) -> usize {
        self.table.share() + self.table.share_of(Array::share) + size_of_val(&*self.remembered)
    }
}

/// An array of values.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Array {
    /// The number in the array's name, which stays the same when the collector moves the array.
    pub number: u64,
    len: u32,
    /// Whether an element has ever been a pointer. The collector looks inside no other array.
    has_pointers: bool,
    elements: Elements,
}

#[derive(Clone, Debug, PartialEq)]
enum Elements {
    One(Word),
    /// Booleans, at a bit each, so that a large sieve and its checkpoints stay small.
    Flags(Pages<u64>),
    Words(Pages<Word>),
}

impl Default for Elements {
    fn default() -> Self {
        Elements::One(Word::FALSE)
    }
}

const FLAGS_PER_ITEM: u32 = u64::BITS;

impl Array {
    /// Makes an array of `len` elements, which are all `value`.
    pub(crate) fn new(len: u32, value: Word) -> Self {
        let elements = match (len, value) {
            (1, _) => Elements::One(value),
            (_, Word::TRUE | Word::FALSE) => {
                let flags = if value == Word::TRUE { u64::MAX } else { 0 };
                Elements::Flags(Pages::new(len.div_ceil(FLAGS_PER_ITEM), flags))
            }
            _ => Elements::Words(Pages::new(len, value)),
        };
        Array { number: 0, len, has_pointers: value.is_pointer(), elements }
    }

    pub(crate) fn len(&self) -> u32 {
        self.len
    }

    #[inline]
    pub(crate) fn get(&self, index: u32) -> Option<Word> {
        (index < self.len).then(|| match &self.elements {
            Elements::One(value) => *value,
            Elements::Flags(flags) => {
                let is_set = flags.get(index / FLAGS_PER_ITEM) >> (index % FLAGS_PER_ITEM) & 1 == 1;
                if is_set { Word::TRUE } else { Word::FALSE }
            }
            Elements::Words(words) => words.get(index),
        })
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = Word> {
        (0..self.len).filter_map(|index| self.get(index))
    }

    /// Lists the elements that point to a binder or an object.
    pub(crate) fn pointers(&self) -> impl Iterator<Item = Word> {
        let searched = if self.has_pointers { self.len } else { 0 };
        self.elements().take(searched as usize).filter(|word| word.is_pointer())
    }

    /// Changes an element. An array of flags that is given anything else becomes one of words.
    pub(crate) fn set(&mut self, index: u32, value: Word) {
        self.has_pointers |= value.is_pointer();
        match &mut self.elements {
            Elements::One(element) => *element = value,
            Elements::Words(words) => words.set(index, value),
            Elements::Flags(flags) if matches!(value, Word::TRUE | Word::FALSE) => {
                let (item, bit) = (index / FLAGS_PER_ITEM, 1 << (index % FLAGS_PER_ITEM));
                let others = flags.get(item) & !bit;
                flags.set(item, if value == Word::TRUE { others | bit } else { others });
            }
            Elements::Flags(_) => {
                let mut words = Pages::new(self.len, Word::FALSE);
                self.elements().zip(0..).for_each(|(element, index)| words.set(index, element));
                words.set(index, value);
                self.elements = Elements::Words(words);
            }
        }
    }

    /// Copies the array with its pointers changed. A page in which none changes stays shared.
    fn map_pointers(&self, moved: impl Fn(Word) -> Word) -> Array {
        let mut copy = self.clone();
        if self.has_pointers {
            self.elements().zip(0..).for_each(|(element, index)| copy.set(index, moved(element)));
        }
        copy
    }

    /// The bytes that the array takes if it shares nothing.
    fn bytes(&self) -> usize {
        let items = match self.elements {
            Elements::One(_) => 0,
            Elements::Flags(_) => self.len.div_ceil(FLAGS_PER_ITEM),
            Elements::Words(_) => self.len,
        };
        size_of::<Array>() + items as usize * size_of::<Word>()
    }

    /// How many things the collector looks at for this array: itself, and perhaps its elements.
    fn work(&self) -> usize {
        1 + if self.has_pointers { self.len as usize } else { 0 }
    }

    fn share(&self) -> usize {
        match &self.elements {
            Elements::One(_) => 0,
            Elements::Flags(flags) => flags.share(),
            Elements::Words(words) => words.share(),
        }
    }
}

/// How many items a page holds.
const PAGE: usize = 512;

/// A vector of a fixed length, which is copied in constant time.
#[derive(Clone, Debug)]
struct Pages<T>(Rc<[Rc<[T]>]>);

/// Vectors count as equal only if they are shared, which is all that the collector wants to know.
impl<T> PartialEq for Pages<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: Copy + PartialEq> Pages<T> {
    /// Makes a vector whose pages are all the same one, until they are written to.
    fn new(len: u32, item: T) -> Self {
        let page: Rc<[T]> = std::iter::repeat_n(item, PAGE.min(len as usize)).collect();
        Pages(std::iter::repeat_n(page, (len as usize).div_ceil(PAGE)).collect())
    }

    #[inline]
    fn get(&self, index: u32) -> T {
        self.0[index as usize / PAGE][index as usize % PAGE]
    }

    /// Changes an item. Writing what is there already copies no page.
    #[inline]
    fn set(&mut self, index: u32, item: T) {
        if self.get(index) != item {
            let page = &mut Rc::make_mut(&mut self.0)[index as usize / PAGE];
            Rc::make_mut(page)[index as usize % PAGE] = item;
        }
    }

    /// The vector's bytes, with each shared part divided among its holders.
    fn share(&self) -> usize {
        let pages = self.0.iter().map(|page| size_of_val(&**page) / Rc::strong_count(page));
        (pages.sum::<usize>() + size_of_val(&*self.0)) / Rc::strong_count(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Array;
    use crate::machine::fast::word::{Content, Word};

    fn values() -> impl Strategy<Value = Word> {
        prop_oneof![
            20 => Just(Word::TRUE),
            20 => Just(Word::FALSE),
            1 => (0..9_i64).prop_map(|n| Word::new(Content::Int(n))),
        ]
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 30,
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn each_copy_of_an_array_keeps_its_own_elements(
            len in prop_oneof![1..3_u32, 1..1500_u32, 32_700..33_000_u32],
            first in values(),
            writes in prop::collection::vec((any::<u32>(), values()), 0..20),
        ) {
            let mut copies = vec![(Array::new(len, first), vec![first; len as usize])];
            for (index, value) in writes {
                let (mut array, mut model) = copies[copies.len() - 1].clone();
                array.set(index % len, value);
                model[(index % len) as usize] = value;
                copies.push((array, model));
            }
            for (array, model) in copies {
                prop_assert!(array.elements().eq(model));
                prop_assert_eq!(array.get(len), None);
            }
        }
    }
}
