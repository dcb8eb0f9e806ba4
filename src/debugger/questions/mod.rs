//! The commands that ask something, and leave the run where it is.
//!
//! | File | Commands | How it answers |
//! |---|---|---|
//! | [`print`](mod@print) | `print`, `eval` | reads the heap, or evaluates on a copy |
//! | [`show`], [`listing`] | `show`, `list`, and the Names pane | writes the configuration out |
//! | [`demands`] | `where`, `stall` | reads the stack |
//! | [`liveness`] | `retainers`, `export dot` | searches the heap |
//! | [`why`], [`stats`], [`profile`] | `why`, `stats`, `profile` | replays the run |
//! | [`history`], [`blame`](mod@blame) | the History pane; the user's line behind a library's failure | replays the last steps |
//!
//! Every question polls the monitor, and keeps its answer within [`Debugger::room_for_answer`].

mod blame;
mod demands;
mod history;
mod listing;
mod liveness;
mod print;
mod profile;
mod show;
mod stats;
mod why;

pub(crate) use blame::blame;
pub(super) use history::HistoryCache;
pub(super) use listing::Listing;

use super::dropped::{keeps_all, replay_keeping};
use super::monitor::polling;
use super::names::Resolution;
use super::{CommandError, Debugger, Monitor};
use crate::machine::{BinderId, BinderKey, FastMachine, Interrupted, Poll};

/// About how many bytes an answer takes for each name in a list, once it has been reported.
const BYTES_PER_NAME: usize = 256;
/// About how many bytes an answer takes for each binder that it shows with its term.
const BYTES_PER_ROW: usize = 640;

impl Debugger {
    /// How many bytes an answer may take, with its report: a quarter of the memory limit at most.
    fn room_for_answer(&self, monitor: &dyn Monitor) -> usize {
        self.timeline
            .room_beside(&self.cursor, self.timeline.limits.memory / 4)
            .min(monitor.largest_answer())
    }

    /// Makes the function that work on the current configuration polls.
    fn poll_here<'m>(
        &self,
        monitor: &'m mut dyn Monitor,
    ) -> impl FnMut() -> Result<(), Interrupted> + use<'m> {
        polling(monitor, self.timeline.progress(&self.cursor))
    }

    /// Finds the binder that a typed name means at this step, and whether that is out of scope.
    fn resolve(&self, typed: &str) -> Result<(BinderKey, bool), CommandError> {
        let reference = self.symbols.reference(self.machine().program(), typed)?;
        match self.symbols.resolve(&self.cursor.machine, reference) {
            Resolution { key: Some(key), is_out_of_scope } => Ok((key, is_out_of_scope)),
            Resolution { is_out_of_scope: true, .. } => {
                Err(CommandError::NotYetInScope(typed.to_owned()))
            }
            Resolution { .. } => Err(CommandError::NotYetBound(typed.to_owned())),
        }
    }

    /// Gives `copy`, a copy of the run, or if that has dropped any of `keys`, a replay that has
    /// not.
    fn with_binders(
        &mut self,
        copy: Box<dyn FastMachine>,
        keys: &[BinderKey],
        monitor: &mut dyn Monitor,
    ) -> Result<Box<dyn FastMachine>, Interrupted> {
        if keeps_all(&*copy, keys) {
            return Ok(copy);
        }
        let step = copy.steps();
        drop(copy);
        self.timeline.make_room_for_replay(&mut self.cursor);
        replay_keeping(&self.timeline, step, keys, monitor)
    }

    /// Reads a binder of the fast machine, from a replay if the collector has dropped it. `command`
    /// is named in the error for any other machine.
    fn read_binder<T>(
        &mut self,
        key: BinderKey,
        command: &'static str,
        monitor: &mut dyn Monitor,
        read: impl FnOnce(&dyn FastMachine, BinderId, Poll<'_>) -> Result<T, Interrupted>,
    ) -> Result<T, CommandError> {
        let progress = self.timeline.progress(&self.cursor);
        let copy = self.fast(command)?.duplicate_fast();
        let machine = &*self.with_binders(copy, &[key], monitor)?;
        let Some(binder) = machine.find(key) else {
            return Err(CommandError::NotYetBound(machine.program().spell(self.symbols.name(key))));
        };
        Ok(read(machine, binder, &mut polling(monitor, progress))?)
    }
}
