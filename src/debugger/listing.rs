//! X as the rows of the Names pane, worked out only when asked for.

use std::ops::{ControlFlow, Range};
use std::rc::Rc;

use super::{Debugger, HistoryRow};
use crate::machine::{BinderRow, Live, Roll};

/// The step, the reach, and whether only reductions are wanted.
type HistoryRequest = (u64, usize, bool);

#[derive(Default)]
pub(super) struct Listing {
    pub roll: Roll,
    /// At the current step.
    pub live: Option<Live>,
    /// The last rows of History that were asked for, as a replay over huge integers is dear.
    pub history: Option<(HistoryRequest, Rc<[HistoryRow]>)>,
}

impl Debugger {
    /// How many rows the Names pane has. Library and invented binders count only when shown.
    pub(crate) fn binder_count(&mut self) -> usize {
        match self.cursor.fast() {
            Some(machine) => self.listing.roll.at(machine).len(),
            None => self.machine().binder_count(),
        }
    }

    /// Those rows, oldest first.
    pub(crate) fn binders(&mut self, rows: Range<usize>) -> Vec<BinderRow> {
        let count = self.binder_count();
        let rows = rows.start.min(count)..rows.end.min(count);
        let Some(machine) = self.cursor.fast() else { return self.machine().binders(rows) };
        let shown = self.listing.roll.at(machine).get(rows).unwrap_or_default().iter();
        shown.map(|&binder| machine.row(binder, self.listing.live.as_ref())).collect()
    }

    /// Works out which binders are live at this step, unless `poll` breaks off the moment that this
    /// takes on a large heap. It is true if there is news, and so something to draw again.
    pub(crate) fn find_live(&mut self, poll: impl FnMut() -> ControlFlow<()>) -> bool {
        let unknown = self.cursor.fast().filter(|_| self.listing.live.is_none());
        let found = unknown.and_then(|machine| machine.live_or(poll).continue_value());
        found.map(|live| self.listing.live = Some(live)).is_some()
    }
}
