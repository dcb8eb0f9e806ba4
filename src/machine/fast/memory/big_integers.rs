//! The table of the integers that are too large for a word.

use std::rc::Rc;

use num_bigint::BigInt;

use super::generations::Generations;
use crate::machine::fast::word::{Content, Word};

/// The integers, in two generations like the binders, with the bytes that each generation takes.
#[derive(Clone, Debug, Default)]
pub(crate) struct BigIntegers {
    pub table: Generations<Option<Rc<BigInt>>>,
    pub old_bytes: usize,
    pub young_bytes: usize,
    /// The bytes of the largest integer.
    pub largest: usize,
}

impl BigIntegers {
    pub(crate) fn bytes_of(n: &BigInt) -> usize {
        const OVERHEAD: usize = 80;
        (n.bits() / 8) as usize + OVERHEAD
    }

    /// Stores an integer, and gives the word that points to it.
    pub(crate) fn add(&mut self, n: Rc<BigInt>) -> Word {
        self.young_bytes += BigIntegers::bytes_of(&n);
        self.largest = self.largest.max(BigIntegers::bytes_of(&n));
        self.table.push(Some(n));
        Word::new(Content::Big(self.table.len() as u32 - 1))
    }

    /// Estimates the table's part of the memory that it shares with its copies.
    pub(crate) fn share(&self) -> usize {
        self.table.share() + (self.old_bytes as f64 * self.table.fraction_owned()) as usize
    }

    pub(crate) fn get(&self, place: u32) -> Rc<BigInt> {
        self.table.get(place as usize).clone().unwrap_or_default()
    }
}
