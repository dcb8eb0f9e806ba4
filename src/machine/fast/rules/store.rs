//! The rules for references and arrays.
//!
//! The configuration has a store `S` besides X, which only these rules mention. It maps each
//! location `ℓ` to a value. Their operands come to them by the usual rules for primitives.

use super::stepper::{Flow, Stepper};
use crate::machine::Rule;
use crate::machine::fast::memory::arrays::Array;
use crate::machine::fast::memory::stack::Frame;
use crate::machine::fast::observe::observer::Observer;
use crate::machine::fast::word::{BinderId, Word};
use crate::term::ConId;

impl<O: Observer> Stepper<'_, O> {
    /// (D.new) `⟨X, S | E, new n ⟦Eb, v⟧⟩d` ⟼ `⟨X, S[ref = v, …, v] | E ∘ Eb, ref⟩b`
    pub(super) fn d_new(&mut self, frame: Frame, value: Word) -> Flow {
        let len = frame.payload.as_int().and_then(|len| u32::try_from(len).ok());
        let Some(len) = len.filter(|_| is_element(value) && self.state.heap.arrays.has_room())
        else {
            return self.stuck(frame, value);
        };
        self.fire_reduce(Rule::DNew, frame, value, None)?;
        self.return_array(Array::new(len, value))
    }

    /// (D.read) `⟨X, S | E, read ⟦Eb, ref⟧⟩d` ⟼ `⟨X, S | E ∘ Eb, S(ref)⟩b`
    pub(super) fn d_read(&mut self, frame: Frame, location: Word) -> Flow {
        let Some(value) = self.element_at(location) else { return self.stuck(frame, location) };
        self.fire_reduce(Rule::DRead, frame, location, None)?;
        self.rebuild(value)
    }

    /// (D.write) `⟨X, S | E, write ref ⟦Eb, v⟧⟩d` ⟼ `⟨X, S[ref = v] | E ∘ Eb, ()⟩b`
    pub(super) fn d_write(&mut self, frame: Frame, value: Word) -> Flow {
        let fits = is_element(value) && self.element_at(frame.payload).is_some();
        let Some((place, index)) = frame.payload.as_location().filter(|_| fits) else {
            return self.stuck(frame, value);
        };
        self.fire_reduce(Rule::DWrite, frame, value, None)?;
        self.state.heap.arrays_mut().write(place, index, value);
        self.rebuild(Word::constant(ConId::UNIT))
    }

    /// (D.copy) `⟨X, S | E, copy ⟦Eb, ref⟧⟩d` ⟼ `⟨X, S[ref′ = S(ref), …] | E ∘ Eb, ref′⟩b`
    pub(super) fn d_copy(&mut self, frame: Frame, location: Word) -> Flow {
        let Some((place, _)) = location.as_location().filter(|_| self.state.heap.arrays.has_room())
        else {
            return self.stuck(frame, location);
        };
        self.fire_reduce(Rule::DCopy, frame, location, None)?;
        self.return_array(self.state.heap.arrays.get(place).clone())
    }

    fn element_at(&self, location: Word) -> Option<Word> {
        let (place, index) = location.as_location()?;
        self.state.heap.arrays.get(place).get(index)
    }

    /// Stores a new array, and rebuilds with it. Large arrays bring the next collection nearer, and
    /// with it the next look at the limit on memory.
    fn return_array(&mut self, array: Array) -> Flow {
        const BYTES_BETWEEN_COLLECTIONS: usize = 4 << 20;
        let location = self.state.heap.arrays_mut().add(array);
        if self.state.heap.arrays.young_bytes > BYTES_BETWEEN_COLLECTIONS {
            self.state.collect_at = BinderId::NONE;
        }
        self.collect_or_rebuild(location)
    }
}

/// Whether an array can hold a value. A location has to go into a box first, so that whatever
/// follows pointers finds a binder between any two arrays.
fn is_element(value: Word) -> bool {
    value.as_location().is_none()
}
