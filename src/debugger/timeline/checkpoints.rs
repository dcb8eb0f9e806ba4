//! The copies of the run from which any step can be reached again.
//!
//! Regular checkpoints are spread evenly over the whole run, and grow further apart as it grows
//! longer. A few temporary ones lie close to where the user is, which makes `back` cheap.

use std::cmp::Reverse;
use std::collections::{BTreeMap, VecDeque};

use super::cursor::Cursor;

const MAX_REGULAR: usize = 48;
const MAX_TEMPORARY: usize = 8;
/// The checkpoints take at most this many bytes, and at most a quarter of the memory limit.
const MAX_BYTES: usize = 400 << 20;

pub(super) struct Checkpoints {
    start: Cursor,
    /// The regular checkpoints by step, one in each stretch of `interval` steps.
    regular: BTreeMap<u64, Cursor>,
    pub interval: u64,
    /// The temporary checkpoints, the oldest first.
    temporary: VecDeque<Cursor>,
    /// An estimate from above of what the regular checkpoints take.
    estimated_bytes: usize,
    max_bytes: usize,
}

impl Checkpoints {
    pub(super) fn new(start: Cursor, interval: u64, memory_limit: usize) -> Self {
        Checkpoints {
            start,
            regular: BTreeMap::new(),
            interval,
            temporary: VecDeque::new(),
            estimated_bytes: 0,
            max_bytes: MAX_BYTES.min(memory_limit / 4),
        }
    }

    pub(super) fn count(&self) -> usize {
        1 + self.regular.len() + self.temporary.len()
    }

    /// Lists the checkpoints up to `step`, the latest first. The last is at step 0.
    pub(super) fn up_to(&self, step: u64) -> Vec<&Cursor> {
        let all = self.regular.values().chain(&self.temporary).chain([&self.start]);
        let mut earlier: Vec<_> = all.filter(|cursor| cursor.step() <= step).collect();
        earlier.sort_by_key(|cursor| Reverse(cursor.step()));
        earlier
    }

    pub(super) fn latest_up_to(&self, step: u64) -> &Cursor {
        self.up_to(step).first().copied().unwrap_or(&self.start)
    }

    /// Finds the first regular checkpoint at `step` or after it.
    pub(super) fn next_regular(&self, step: u64) -> Option<&Cursor> {
        self.regular.range(step..).next().map(|(_, cursor)| cursor)
    }

    /// Keeps a copy of a cursor at a new furthest step, if a regular checkpoint is due there.
    pub(super) fn offer(&mut self, cursor: &Cursor) {
        let latest = self.regular.keys().next_back().copied().unwrap_or_default();
        let is_due = cursor.step() / self.interval > latest / self.interval;
        if !is_due || cursor.step() - latest < cursor.cost_of_copy() {
            return;
        }
        self.estimated_bytes += cursor.share_of_memory();
        self.regular.insert(cursor.step(), cursor.clone());
        if self.regular.len() > MAX_REGULAR {
            self.double_interval();
        }
        while self.estimated_bytes > self.max_bytes {
            self.estimated_bytes = self.regular.values().map(Cursor::share_of_memory).sum();
            if self.estimated_bytes > self.max_bytes {
                self.double_interval();
            }
        }
    }

    /// Keeps a copy of a cursor for a while, in place of the oldest such copy.
    pub(super) fn keep_temporarily(&mut self, cursor: &Cursor) {
        let affordable = self.max_bytes / cursor.machine.memory().max(1);
        let max_count = affordable.clamp(MAX_TEMPORARY / 2, MAX_TEMPORARY);
        while self.temporary.len() >= max_count {
            self.temporary.pop_front();
        }
        self.temporary.push_back(cursor.clone());
    }

    /// Whether the temporary checkpoints could all be of this size, even if they shared nothing.
    pub(super) fn is_cheap_to_keep(&self, cursor: &Cursor) -> bool {
        cursor.machine.memory() <= self.max_bytes / MAX_TEMPORARY
    }

    /// Doubles the interval, and keeps the first checkpoint of each of the new stretches.
    fn double_interval(&mut self) {
        self.interval *= 2;
        let mut previous_stretch = 0;
        self.regular.retain(|step, _| {
            let stretch = step / self.interval;
            let is_first = stretch > previous_stretch;
            previous_stretch = stretch;
            is_first
        });
    }
}
