//! Finds the cycles in data that is being shown, so that `ones = 1 : ones` ends in `<cycle>`.
//!
//! A cell is open from the moment that the printer begins it until its last field is printed. Each
//! gets a stamp, a number that grows, and a cell whose stamp is among the open ones is a cycle. All
//! the cells of one list share a stamp, so an endless list needs no more room than a short one.

use rustc_hash::FxHashMap;

use crate::term::Name;
use crate::term::io::CellMark;

/// How the printer can tell a cell from every other.
pub(crate) enum Identity<'a> {
    /// The cell has room for a stamp, at first 0, which dies with it.
    Stamp(&'a mut u32),
    /// The cell is known by the names of its fields, and the printer keeps its stamp.
    Fields(Vec<Name>),
    /// The semantics has no cyclic data.
    Acyclic,
}

/// The cells that are being printed.
#[derive(Clone, Debug, Default)]
pub(crate) struct OpenCells {
    /// The stamps of the open cells, outermost first, and so ascending.
    stamps: Vec<u32>,
    last_stamp: u32,
    by_fields: FxHashMap<Vec<Name>, u32>,
}

impl OpenCells {
    /// Does what the library's `print` asks for. It is false if the cell was open already.
    pub(crate) fn mark(&mut self, mark: CellMark, cell: Identity<'_>) -> bool {
        match mark {
            CellMark::Open => return self.open(cell),
            CellMark::Extend => return self.extend(cell),
            CellMark::Close => self.close(),
            CellMark::CloseAll => self.stamps.clear(),
        }
        true
    }

    /// Opens a cell. It is false, and nothing changes, if the cell is open already.
    pub(super) fn open(&mut self, cell: Identity<'_>) -> bool {
        let stamp = self.last_stamp.wrapping_add(1);
        let is_new = self.stamp(cell, stamp);
        if is_new {
            self.last_stamp = stamp;
            self.stamps.push(stamp);
        }
        is_new
    }

    /// Opens the next cell of the innermost open list. It is false if that cell is open already.
    pub(super) fn extend(&mut self, cell: Identity<'_>) -> bool {
        self.stamp(cell, self.stamps.last().copied().unwrap_or_default())
    }

    /// Closes the innermost open cell, or the whole of the innermost list.
    pub(super) fn close(&mut self) {
        self.stamps.pop();
    }

    pub(super) fn bytes(&self) -> usize {
        const BYTES_PER_ENTRY: usize = 96;
        self.by_fields.len() * BYTES_PER_ENTRY
    }

    /// Gives a cell this stamp, unless the cell is open.
    fn stamp(&mut self, cell: Identity<'_>, stamp: u32) -> bool {
        let place = match cell {
            Identity::Stamp(place) => place,
            Identity::Fields(names) => self.by_fields.entry(names).or_default(),
            Identity::Acyclic => return true,
        };
        let is_open = self.stamps.binary_search(place).is_ok();
        if !is_open {
            *place = stamp;
        }
        !is_open
    }
}
