//! Keeps a run, and whatever is done beside it, within `--max-steps` and `--max-memory`.

use super::{Cursor, Timeline};
use crate::debugger::Limit;

impl Timeline {
    /// The memory that the program's output takes.
    pub(super) fn bytes_printed(&self) -> usize {
        self.output.len() + self.asides.memory()
    }

    /// How many bytes, up to `wanted`, the memory limit leaves beside the run. There is always a
    /// little, so that a run that has reached the limit can still be looked into.
    pub(in crate::debugger) fn room_beside(&self, cursor: &Cursor, wanted: usize) -> usize {
        const MIN_BYTES: usize = 4 << 20;
        let left =
            self.limits.memory.saturating_sub(cursor.machine.memory() + self.bytes_printed());
        left.min(wanted).max(MIN_BYTES)
    }

    /// How many bytes an evaluation on the side may take.
    pub(in crate::debugger) fn room_on_the_side(&self, cursor: &Cursor) -> usize {
        const MAX_BYTES: usize = 256 << 20;
        self.room_beside(cursor, MAX_BYTES)
    }

    /// Gives the limit that keeps the run from going on from here, if one does.
    pub(in crate::debugger) fn limit_at(&self, cursor: &Cursor) -> Option<Limit> {
        let is_full = || cursor.machine.memory() + self.bytes_printed() > self.limits.memory;
        let limit = match self.limits.steps {
            Some(steps) if cursor.step() >= steps => Limit::Steps(steps),
            _ if cursor.step() >= self.furthest && is_full() => Limit::Memory(self.limits.memory),
            _ => return None,
        };
        cursor.machine.next().map(|_| limit)
    }

    /// Makes room for a replay, which builds a heap of its own. If that would not fit beside this
    /// cursor's, the cursor is put back to a checkpoint, and has to be brought forward afterwards.
    pub(in crate::debugger) fn make_room_for_replay(&self, cursor: &mut Cursor) {
        let (own, limit) = (cursor.machine.memory(), self.limits.memory);
        if own > limit / 4 && own + self.peak_memory > limit {
            *cursor = self.latest_checkpoint_up_to(cursor.step()).clone();
        }
    }
}
