//! X as the rows of the Names pane, worked out once a step and only when asked for.

use std::ops::Range;

use super::Debugger;
use crate::machine::{BinderId, BinderRow, Live};

#[derive(Default)]
pub(super) struct Listing {
    listed: Option<Vec<BinderId>>,
    live: Option<Live>,
}

impl Debugger {
    fn listed(&mut self) -> Option<&[BinderId]> {
        let machine = self.cursor.fast()?;
        Some(self.listing.listed.get_or_insert_with(|| machine.listed(self.shows_library)))
    }

    /// How many rows the Names pane has. Library and invented binders count only when shown.
    pub(crate) fn binder_count(&mut self) -> usize {
        self.listed().map(<[_]>::len).unwrap_or_else(|| self.machine().binder_count())
    }

    /// Those rows, oldest first.
    pub(crate) fn binders(&mut self, rows: Range<usize>) -> Vec<BinderRow> {
        let count = self.binder_count();
        let rows = rows.start.min(count)..rows.end.min(count);
        match (self.cursor.fast(), &self.listing.listed) {
            (Some(machine), Some(listed)) => {
                let shown = listed.get(rows).unwrap_or_default().iter();
                shown.map(|&binder| machine.row(binder, self.listing.live.as_ref())).collect()
            }
            _ => self.machine().binders(rows),
        }
    }

    /// Works out which binders are live at this step, which on a large heap takes a moment. It is
    /// false if that was already known, and so nothing needs drawing again.
    pub(crate) fn find_live(&mut self) -> bool {
        let unknown = self.cursor.fast().filter(|_| self.listing.live.is_none());
        unknown.map(|machine| self.listing.live = Some(machine.live())).is_some()
    }
}
