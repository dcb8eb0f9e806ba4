//! The history of a run. The machine is deterministic, so that is checkpoints and replay.

use std::collections::{BTreeMap, VecDeque};

use super::{Limit, Monitor, Progress};
use crate::machine::{Limits, Machine, Semantics, Watch};

/// The run at some step.
pub(super) struct Cursor {
    pub machine: Box<dyn Semantics>,
    /// How many bytes it has printed.
    pub printed: usize,
}

impl Clone for Cursor {
    fn clone(&self) -> Self {
        Cursor { machine: self.machine.duplicate(), printed: self.printed }
    }
}

impl Cursor {
    pub(super) fn step(&self) -> u64 {
        self.machine.steps()
    }

    pub(super) fn fast(&self) -> Option<&Machine> {
        Machine::behind(&*self.machine)
    }

    /// About how many steps take as long as a copy does.
    fn cost_of_copy(&self) -> u64 {
        const STEPS_A_BYTE: u64 = 2;
        self.fast().map_or(0, |machine| machine.cost_of_copy() as u64 * STEPS_A_BYTE)
    }

    fn share_of_memory(&self) -> usize {
        self.fast().map_or_else(|| self.machine.memory(), Machine::share_of_memory)
    }
}

/// Why a scan has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    Found,
    /// At the step that it was to go to, or at the end of the run.
    Arrived,
    Limit(Limit),
    Interrupted,
}

/// How history is kept for a semantics of some speed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    /// Steps between checkpoints at first, and between calls of the monitor.
    pub stride: u64,
    /// A seek leaves checkpoints this far before its target, and eight times as far, and so on.
    pub nearest_rung: u64,
}

impl Pace {
    pub(super) fn of(machine: &dyn Semantics) -> Pace {
        match Machine::behind(machine) {
            Some(_) => Pace { stride: 1 << 20, nearest_rung: 512 },
            None => Pace { stride: 256, nearest_rung: 16 },
        }
    }
}

const MOST_CHECKPOINTS: usize = 48;
const MOST_RUNGS: usize = 8;
const RUNG_FACTOR: u64 = 8;
const LARGEST_BUDGET: usize = 400 << 20;
/// A look at a step costs about as much as this many steps.
const COST_OF_A_LOOK: u64 = 256;

pub(super) struct Timeline {
    start: Cursor,
    /// About `interval` apart, which doubles when they grow too many or too large.
    checkpoints: BTreeMap<u64, Cursor>,
    interval: u64,
    /// At least what the checkpoints take.
    estimated_bytes: usize,
    /// Checkpoints near the latest seeks, oldest first.
    rungs: VecDeque<Cursor>,
    pace: Pace,
    limits: Limits,
    pub output: String,
    pub furthest: u64,
    pub end: Option<u64>,
}

/// Looks at the configuration before a step, and says whether that is what a scan is for.
pub(super) type Look<'a> = &'a mut dyn FnMut(&Timeline, &mut Cursor, &mut dyn Monitor) -> bool;

impl Timeline {
    /// `output` is what is printed at step 0 already.
    pub(super) fn new(start: Cursor, output: String, limits: Limits, pace: Pace) -> Self {
        Timeline {
            start,
            checkpoints: BTreeMap::new(),
            interval: pace.stride,
            estimated_bytes: 0,
            rungs: VecDeque::new(),
            pace,
            limits,
            output,
            furthest: 0,
            end: None,
        }
    }

    pub(super) fn stride(&self) -> u64 {
        self.pace.stride
    }

    pub(super) fn checkpoint_count(&self) -> usize {
        1 + self.checkpoints.len() + self.rungs.len()
    }

    /// The checkpoints up to `step`, newest first; the last is step 0.
    pub(super) fn checkpoints_to(&self, step: u64) -> Vec<&Cursor> {
        let all = self.checkpoints.values().chain(&self.rungs).chain([&self.start]);
        let mut earlier: Vec<_> = all.filter(|cursor| cursor.step() <= step).collect();
        earlier.sort_by_key(|cursor| std::cmp::Reverse(cursor.step()));
        earlier
    }

    pub(super) fn checkpoint_to(&self, step: u64) -> &Cursor {
        self.checkpoints_to(step).first().copied().unwrap_or(&self.start)
    }

    /// Moves `cursor` to `target`, or as near as the run goes.
    pub(super) fn seek(
        &mut self,
        cursor: &mut Cursor,
        target: u64,
        monitor: &mut dyn Monitor,
    ) -> Stop {
        let nearest = self.checkpoint_to(target);
        if cursor.step() > target || cursor.step() < nearest.step() {
            *cursor = nearest.clone();
        }
        let factors = std::iter::successors(Some(self.pace.nearest_rung), |rung| {
            rung.checked_mul(RUNG_FACTOR)
        });
        let distances: Vec<_> = factors.take_while(|&distance| distance < self.interval).collect();
        for distance in distances.into_iter().rev() {
            if target <= self.furthest && target - cursor.step() >= 2 * distance {
                match self.travel(cursor, target - distance, monitor) {
                    Stop::Arrived => self.keep_rung(cursor),
                    stop => return stop,
                }
            }
        }
        self.travel(cursor, target, monitor)
    }

    /// A cursor of its own at a step that the run has reached.
    pub(super) fn cursor_at(&mut self, step: u64, monitor: &mut dyn Monitor) -> Option<Cursor> {
        let mut cursor = self.checkpoint_to(step).clone();
        (self.seek(&mut cursor, step, monitor) == Stop::Arrived).then_some(cursor)
    }

    fn travel(&mut self, cursor: &mut Cursor, until: u64, monitor: &mut dyn Monitor) -> Stop {
        self.scan(cursor, until, None, monitor, &mut |_, _, _| false)
    }

    /// Moves `cursor` towards `until`, and stops at the first step on the way, its own included,
    /// that `look` is for. It is shown at least the steps that `watch` filters out.
    pub(super) fn scan(
        &mut self,
        cursor: &mut Cursor,
        until: u64,
        mut watch: Option<&mut Watch>,
        monitor: &mut dyn Monitor,
        look: Look<'_>,
    ) -> Stop {
        let (first, mut work) = (cursor.step(), 0);
        while cursor.step() < until {
            let before = cursor.step();
            if look(self, cursor, monitor) {
                return Stop::Found;
            }
            if let Some(limit) = self
                .limit_at(cursor)
                .filter(|limit| before > first || matches!(limit, Limit::Steps(_)))
            {
                return Stop::Limit(limit);
            }
            if !cursor.machine.step() {
                self.end = Some(before);
                return Stop::Arrived;
            }
            let is_heavy = self.leg(cursor, until, watch.as_deref_mut());
            self.record(cursor, monitor);
            work +=
                cursor.step() - before + if cursor.fast().is_some() { COST_OF_A_LOOK } else { 0 };
            if is_heavy || work >= self.pace.stride {
                work = 0;
                if monitor.poll(self.progress(cursor)).is_break() {
                    return Stop::Interrupted;
                }
            }
        }
        Stop::Arrived
    }

    pub(super) fn progress(&self, cursor: &Cursor) -> Progress {
        Progress {
            step: cursor.step(),
            searching: cursor.step() < self.furthest,
            memory: cursor.machine.memory(),
        }
    }

    /// Runs without looking, up to the next multiple of the stride at most. It is true when the
    /// machine has returned early of its own accord, or may have.
    fn leg(&self, cursor: &mut Cursor, until: u64, watch: Option<&mut Watch>) -> bool {
        let until = until.min(cursor.step().next_multiple_of(self.pace.stride));
        let until = until.min(self.limits.steps.unwrap_or(u64::MAX));
        let until = until
            .min(watch.as_ref().and_then(|it| it.next_step(cursor.step())).unwrap_or(u64::MAX));
        let is_new = until > self.furthest;
        let memory =
            if is_new { self.limits.memory.saturating_sub(self.output.len()) } else { usize::MAX };
        match (watch.filter(|watch| !watch.is_empty()), Machine::behind_mut(&mut *cursor.machine)) {
            (Some(watch), Some(machine)) => {
                machine.run_watched(until, watch);
                machine.has_huge_integers()
            }
            (Some(_), None) => false,
            (None, _) => {
                cursor.machine.run(until, memory, None);
                cursor.step() < until
            }
        }
    }

    /// The limit that keeps the run from going on from here.
    pub(super) fn limit_at(&self, cursor: &Cursor) -> Option<Limit> {
        let is_full = || cursor.machine.memory() + self.output.len() > self.limits.memory;
        let limit = match self.limits.steps {
            Some(steps) if cursor.step() >= steps => Limit::Steps(steps),
            _ if cursor.step() >= self.furthest && is_full() => Limit::Memory(self.limits.memory),
            _ => return None,
        };
        cursor.machine.next().map(|_| limit)
    }

    fn record(&mut self, cursor: &mut Cursor, monitor: &mut dyn Monitor) {
        let output = cursor.machine.take_output();
        if !output.is_empty() {
            self.output += output.get(self.output.len() - cursor.printed..).unwrap_or_default();
            cursor.printed += output.len();
            monitor.print(&self.output[..cursor.printed]);
        }
        if cursor.step() > self.furthest {
            self.furthest = cursor.step();
            let latest = self.checkpoints.keys().next_back().copied().unwrap_or_default();
            let is_due = cursor.step() / self.interval > latest / self.interval;
            if is_due && cursor.step() - latest >= cursor.cost_of_copy() {
                self.keep_checkpoint(cursor);
            }
        }
    }

    fn keep_rung(&mut self, cursor: &Cursor) {
        let most =
            (self.budget() / cursor.machine.memory().max(1)).clamp(MOST_RUNGS / 2, MOST_RUNGS);
        self.rungs.drain(..(self.rungs.len() + 1).saturating_sub(most));
        self.rungs.push_back(cursor.clone());
    }

    fn budget(&self) -> usize {
        LARGEST_BUDGET.min(self.limits.memory / 4)
    }

    fn keep_checkpoint(&mut self, cursor: &Cursor) {
        self.estimated_bytes += cursor.share_of_memory();
        self.checkpoints.insert(cursor.step(), cursor.clone());
        if self.checkpoints.len() > MOST_CHECKPOINTS {
            self.thin();
        }
        while self.estimated_bytes > self.budget() {
            self.estimated_bytes = self.checkpoints.values().map(Cursor::share_of_memory).sum();
            if self.estimated_bytes > self.budget() {
                self.thin();
            }
        }
    }

    fn thin(&mut self) {
        self.interval *= 2;
        let mut stretch = 0;
        self.checkpoints
            .retain(|step, _| std::mem::replace(&mut stretch, step / self.interval) < stretch);
    }
}
