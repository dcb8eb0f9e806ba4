//! The store `S` of the literal letrec machine, which holds its references and arrays.

use std::collections::BTreeMap;

use crate::term::{Expr, Location};

/// The arrays, in the order of their creation.
#[derive(Clone, Default)]
pub(crate) struct Store(Vec<Array>);

/// An array is its first value together with the elements that have been written since, so that
/// even a huge one takes no room.
#[derive(Clone)]
struct Array {
    len: u32,
    initial: Expr,
    written: BTreeMap<u32, Expr>,
}

impl Store {
    /// Adds an array of `len` elements that are all `value`, and gives its first location.
    pub(crate) fn allocate(&mut self, len: u32, value: Expr) -> Location {
        self.add(Array { len, initial: value, written: BTreeMap::new() })
    }

    /// Adds a copy of the array that `location` lies in, and gives its first location.
    pub(crate) fn copy(&mut self, location: Location) -> Option<Location> {
        let array = self.0.get(position(location))?.clone();
        Some(self.add(array))
    }

    /// Computes `S(ref)`. It is `None` beyond the end of the array.
    pub(crate) fn read(&self, location: Location) -> Option<Expr> {
        let array = self.0.get(position(location)).filter(|array| location.index < array.len)?;
        Some(array.written.get(&location.index).unwrap_or(&array.initial).clone())
    }

    /// Makes the store `S[ref = v]`. It is `None` beyond the end of the array.
    pub(crate) fn write(&mut self, location: Location, value: Expr) -> Option<()> {
        let array =
            self.0.get_mut(position(location)).filter(|array| location.index < array.len)?;
        array.written.insert(location.index, value);
        Some(())
    }

    /// Lists every value that the store may hold.
    pub(crate) fn values(&self) -> impl Iterator<Item = &Expr> {
        self.0.iter().flat_map(|array| array.written.values().chain([&array.initial]))
    }

    fn add(&mut self, array: Array) -> Location {
        self.0.push(array);
        Location { array: self.0.len() as u64, index: 0 }
    }
}

fn position(location: Location) -> usize {
    location.array as usize - 1
}
