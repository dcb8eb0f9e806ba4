//! Bit sets, for marking binders and for working out where they move.

/// A set of numbers from one range, with a bit for each.
#[derive(Clone, Debug, Default)]
pub(crate) struct BitSet {
    start: usize,
    words: Vec<u64>,
}

impl BitSet {
    pub(crate) fn new(range: std::ops::Range<usize>) -> Self {
        BitSet { start: range.start, words: vec![0; range.len() / 64 + 1] }
    }

    /// Adds a number, and says whether it was new. A number outside the range is ignored.
    #[inline(always)]
    pub(crate) fn insert(&mut self, number: usize) -> bool {
        let offset = number.wrapping_sub(self.start);
        let Some(word) = self.words.get_mut(offset / 64) else { return false };
        let before = *word;
        *word |= 1 << (offset % 64);
        *word != before
    }

    #[inline(always)]
    pub(crate) fn contains(&self, number: usize) -> bool {
        let offset = number.wrapping_sub(self.start);
        self.words.get(offset / 64).is_some_and(|word| word >> (offset % 64) & 1 == 1)
    }

    pub(crate) fn count(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Prepares to say how many members lie before any number.
    pub(crate) fn ranks(&self) -> Ranks<'_> {
        let running = self.words.iter().scan(self.start as u32, |before, word| {
            Some(std::mem::replace(before, *before + word.count_ones()))
        });
        Ranks { marks: self, before: running.collect() }
    }

    /// Lists the members in ascending order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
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

/// Says where each number goes when the members of a set slide down to the start of its range.
pub(crate) struct Ranks<'m> {
    marks: &'m BitSet,
    /// For each word of the set, the new place of its first member.
    before: Vec<u32>,
}

impl Ranks<'_> {
    /// Gives the new place of a number. One that is no member goes where the next member does, and
    /// one before the range stays where it is.
    #[inline(always)]
    pub(crate) fn of(&self, number: u32) -> u32 {
        let offset = (number as usize).wrapping_sub(self.marks.start);
        match self.marks.words.get(offset / 64) {
            Some(word) => {
                self.before[offset / 64] + (word & ((1 << (offset % 64)) - 1)).count_ones()
            }
            None => number,
        }
    }

    /// Whether a number is a member, or lies before the range.
    #[inline(always)]
    pub(crate) fn survives(&self, number: u32) -> bool {
        (number as usize) < self.marks.start || self.marks.contains(number as usize)
    }
}
