//! Bit sets, for marking binders and for working out where they move.

/// A set of the numbers in a range.
#[derive(Clone, Debug)]
pub(super) struct Marks {
    start: usize,
    words: Vec<u64>,
}

impl Marks {
    pub(super) fn new(range: std::ops::Range<usize>) -> Self {
        Marks { start: range.start, words: vec![0; range.len() / 64 + 1] }
    }

    /// Whether the number is in the range and was not yet in the set.
    #[inline(always)]
    pub(super) fn insert(&mut self, number: usize) -> bool {
        let offset = number.wrapping_sub(self.start);
        let Some(word) = self.words.get_mut(offset / 64) else { return false };
        let before = *word;
        *word |= 1 << (offset % 64);
        *word != before
    }

    #[inline(always)]
    pub(super) fn contains(&self, number: usize) -> bool {
        let offset = number.wrapping_sub(self.start);
        self.words.get(offset / 64).is_some_and(|word| word >> (offset % 64) & 1 == 1)
    }

    pub(super) fn count(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn ranks(&self) -> Ranks<'_> {
        let running = self.words.iter().scan(self.start as u32, |before, word| {
            Some(std::mem::replace(before, *before + word.count_ones()))
        });
        Ranks { marks: self, before: running.collect() }
    }

    /// Ascending.
    pub(super) fn iter(&self) -> impl Iterator<Item = usize> {
        self.words.iter().enumerate().flat_map(move |(index, &word)| {
            let rests =
                std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
            let first = self.start + index * 64;
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| first + rest.trailing_zeros() as usize)
        })
    }
}

/// Where numbers go when the marked ones slide down to the start of their range.
pub(super) struct Ranks<'m> {
    marks: &'m Marks,
    before: Vec<u32>,
}

impl Ranks<'_> {
    /// An unmarked number goes where the next marked one does. Those before the range stay.
    #[inline(always)]
    pub(super) fn of(&self, number: u32) -> u32 {
        let offset = (number as usize).wrapping_sub(self.marks.start);
        match self.marks.words.get(offset / 64) {
            Some(word) => {
                self.before[offset / 64] + (word & ((1 << (offset % 64)) - 1)).count_ones()
            }
            None => number,
        }
    }

    #[inline(always)]
    pub(super) fn survives(&self, number: u32) -> bool {
        (number as usize) < self.marks.start || self.marks.contains(number as usize)
    }
}
