//! The rows of the Names pane, worked out only as they are asked for.

use std::ops::{ControlFlow, Range};

use crate::debugger::Debugger;
use crate::machine::{BinderList, BinderRow, Interrupted, Live, Poll};

/// What is kept between two requests for rows.
#[derive(Default)]
pub(in crate::debugger) struct Listing {
    pub binders: BinderList,
    /// The live binders at the current step, once they have been worked out.
    pub live: Option<Live>,
}

impl Debugger {
    /// How many rows the Names pane has. Library and invented binders count only when shown.
    pub(crate) fn binder_count(&mut self) -> usize {
        match self.cursor.machine.fast() {
            Some(machine) => machine.listed(&mut self.listing.binders).len(),
            None => self.machine().binder_count(),
        }
    }

    /// Makes these rows of the Names pane, in which the oldest binder comes first.
    pub(crate) fn binders(&mut self, rows: Range<usize>) -> Vec<BinderRow> {
        let count = self.binder_count();
        let rows = rows.start.min(count)..rows.end.min(count);
        let Some(machine) = self.cursor.machine.fast() else { return self.machine().binders(rows) };
        let shown = machine.listed(&mut self.listing.binders).get(rows).unwrap_or_default();
        shown.iter().map(|&binder| machine.row(binder, self.listing.live.as_ref())).collect()
    }

    /// Works out which binders are live at this step, which on a large heap takes a moment that
    /// `poll` may break off. It is true if the rows have changed, and so should be drawn again.
    pub(crate) fn find_live(&mut self, mut poll: impl FnMut() -> ControlFlow<()>) -> bool {
        let was_known = self.listing.live.is_some();
        let result = self.compute_live(&mut || poll().continue_value().ok_or(Interrupted));
        result.is_ok() && !was_known && self.listing.live.is_some()
    }

    pub(super) fn compute_live(&mut self, poll: Poll<'_>) -> Result<(), Interrupted> {
        if let (Some(machine), None) = (self.cursor.machine.fast(), &self.listing.live) {
            self.listing.live = Some(machine.live(poll)?);
        }
        Ok(())
    }
}
