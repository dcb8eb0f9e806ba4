//! Counts the matches of a breakpoint, for `hit N`.
//!
//! The Nth match is counted from step 0, so it is the same step whichever way the user has
//! travelled. Steps may be visited many times, and so the counter remembers how far it has counted.

use std::cell::Cell;
use std::rc::Rc;

pub(super) struct Hits {
    /// The matches before this step have been counted.
    pub counted_to: u64,
    /// How many matches are still to come before the Nth. A watch may count this down as it runs.
    pub ignore_count: Rc<Cell<u64>>,
    /// The step of the Nth match, once that has been found.
    pub nth_step: Option<u64>,
}

impl Hits {
    pub(super) fn until(n: u64) -> Self {
        Hits {
            counted_to: 0,
            ignore_count: Rc::new(Cell::new(n.saturating_sub(1))),
            nth_step: None,
        }
    }

    /// Counts the match at `step` unless it has been counted, and says whether it is the Nth.
    pub(super) fn count_match(&mut self, step: u64) -> bool {
        if self.nth_step.is_none() && step >= self.counted_to {
            self.counted_to = step + 1;
            match self.ignore_count.get().checked_sub(1) {
                Some(fewer) => self.ignore_count.set(fewer),
                None => self.nth_step = Some(step),
            }
        }
        self.nth_step == Some(step)
    }
}
