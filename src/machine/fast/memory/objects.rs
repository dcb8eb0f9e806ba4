//! The table of objects: the values that are too large for a word.

use std::rc::Rc;

use num_bigint::BigInt;

use super::generations::Generations;
use crate::machine::fast::word::{Content, Word};
use crate::term::{ByBits, Const};

/// A value that a word points to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Object {
    Integer(Rc<BigInt>),
    Double(ByBits<f64>),
}

/// This fills the unused end of a page.
impl Default for Object {
    fn default() -> Self {
        Object::Double(ByBits(0.0))
    }
}

impl Object {
    /// Roughly how much memory the object takes.
    pub(crate) fn bytes(&self) -> usize {
        const INTEGER_OVERHEAD: usize = 80;
        match self {
            Object::Integer(n) => (n.bits() / 8) as usize + INTEGER_OVERHEAD,
            Object::Double(_) => size_of::<Object>(),
        }
    }

    pub(crate) fn constant(&self) -> Const {
        match self {
            Object::Integer(n) => Const::Int(Rc::clone(n)),
            Object::Double(x) => Const::Double(*x),
        }
    }
}

/// The objects, in two generations like the binders, with the bytes that each generation takes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Objects {
    pub table: Generations<Object>,
    pub old_bytes: usize,
    pub young_bytes: usize,
    /// The bytes of the largest object.
    pub largest: usize,
}

impl Objects {
    /// Stores an object, and gives the word that points to it.
    #[inline]
    pub(crate) fn add(&mut self, object: Object) -> Word {
        self.young_bytes += object.bytes();
        self.largest = self.largest.max(object.bytes());
        self.table.push(object);
        Word::new(Content::Object(self.table.len() as u32 - 1))
    }

    /// Estimates the table's part of the memory that it shares with its copies.
    pub(crate) fn share(&self) -> usize {
        self.table.share() + (self.old_bytes as f64 * self.table.fraction_owned()) as usize
    }

    #[inline]
    pub(crate) fn get(&self, place: u32) -> &Object {
        self.table.get(place as usize)
    }
}
