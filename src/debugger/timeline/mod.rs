//! The history of a run.
//!
//! The machine is deterministic, so no log of steps is kept. To reach a step again, the timeline
//! copies the last checkpoint before it and runs forward. Every movement and every question about
//! the past goes through [`Timeline::scan`], which also keeps the limits and polls the front end.

mod checkpoints;
mod cursor;
mod limits;
mod transcript;

use checkpoints::Checkpoints;
pub(crate) use cursor::{AnyMachine, Cursor};
use transcript::Asides;
pub(crate) use transcript::Writer;

use super::monitor::polling;
use super::{Limit, Monitor, Progress};
use crate::machine::{Attribution, Interrupted, Limits, RuleCounts, Watch};

/// How many strides lie between the checkpoints that a long run leaves just behind itself.
const STRIDES_APART: u64 = 8;

/// Why a scan has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// The visitor has found what it was looking for.
    Found,
    /// The cursor is at the step that it was to go to, or at the end of the run.
    Arrived,
    Limit(Limit),
    /// The next step reads input that has not been given.
    Input,
    Interrupted,
}

impl Stop {
    /// Turns an interruption into an error, for a question that has no use for half an answer.
    pub(super) fn unless_interrupted(self) -> Result<(), Interrupted> {
        if self == Stop::Interrupted { Err(Interrupted) } else { Ok(()) }
    }
}

/// The distances that suit the speed of a semantics.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spacing {
    /// The steps between two polls of the monitor, and at first between two checkpoints.
    pub stride: u64,
    /// A seek leaves checkpoints this far before its target, eight times as far, and so on.
    pub nearest_checkpoint: u64,
}

impl Spacing {
    pub(super) fn of(machine: &AnyMachine) -> Spacing {
        match machine {
            AnyMachine::Fast(_) => Spacing { stride: 1 << 20, nearest_checkpoint: 512 },
            AnyMachine::Literal(_) => Spacing { stride: 256, nearest_checkpoint: 16 },
        }
    }
}

/// Who looks at the steps of a scan as the machine takes them.
pub(super) enum Observation<'a> {
    Nobody,
    /// The scan stops to show its visitor at least the steps that are watched.
    Watch(&'a mut Watch),
    Count(&'a mut RuleCounts),
    Attribute(&'a mut Attribution),
}

/// Looks at the configuration before a step, and says whether the scan is to stop there.
pub(super) type Visitor<'a> =
    &'a mut dyn FnMut(&Timeline, &mut Cursor, &mut dyn Monitor) -> Result<bool, Interrupted>;

pub(super) struct Timeline {
    checkpoints: Checkpoints,
    spacing: Spacing,
    pub limits: Limits,
    /// What the program has printed by the furthest step.
    pub output: String,
    pub asides: Asides,
    /// The furthest step that any cursor has reached.
    pub furthest: u64,
    /// The most memory that the run has been seen to take.
    peak_memory: usize,
    /// The last step of the run, once that is known.
    pub end: Option<u64>,
}

impl Timeline {
    /// Starts a history at step 0, by which the program has printed `output`.
    pub(super) fn new(start: Cursor, output: String, limits: Limits, spacing: Spacing) -> Self {
        let checkpoints = Checkpoints::new(start, spacing.stride, limits.memory);
        let asides = Asides::default();
        Timeline {
            checkpoints,
            spacing,
            limits,
            output,
            asides,
            furthest: 0,
            peak_memory: 0,
            end: None,
        }
    }

    pub(super) fn stride(&self) -> u64 {
        self.spacing.stride
    }

    pub(super) fn checkpoint_count(&self) -> usize {
        self.checkpoints.count()
    }

    /// Lists the checkpoints up to `step`, the latest first. The last is at step 0.
    pub(super) fn checkpoints_up_to(&self, step: u64) -> Vec<&Cursor> {
        self.checkpoints.up_to(step)
    }

    pub(super) fn latest_checkpoint_up_to(&self, step: u64) -> &Cursor {
        self.checkpoints.latest_up_to(step)
    }

    /// Whether `step` can be reached at once, as it usually can be just behind the current step.
    pub(super) fn is_near_checkpoint(&self, step: u64) -> bool {
        step - self.latest_checkpoint_up_to(step).step() <= 2 * STRIDES_APART * self.spacing.stride
    }

    pub(super) fn progress(&self, cursor: &Cursor) -> Progress {
        let step = cursor.step();
        Progress { step, searching: step < self.furthest, memory: cursor.machine.memory() }
    }

    /// Moves `cursor` to `target`, or as near as the run goes. On the way to a step of the past it
    /// leaves checkpoints at shrinking distances, since the user is likely to go back a little
    /// more.
    pub(super) fn seek(
        &mut self,
        cursor: &mut Cursor,
        target: u64,
        monitor: &mut dyn Monitor,
    ) -> Stop {
        const DISTANCE_FACTOR: u64 = 8;
        let nearest = self.latest_checkpoint_up_to(target);
        if cursor.step() > target || cursor.step() < nearest.step() {
            *cursor = nearest.clone();
        }
        let distances: Vec<_> =
            std::iter::successors(Some(self.spacing.nearest_checkpoint), |it| {
                it.checked_mul(DISTANCE_FACTOR)
            })
            .take_while(|&distance| distance < self.checkpoints.interval)
            .collect();
        for distance in distances.into_iter().rev() {
            if target <= self.furthest && target - cursor.step() >= 2 * distance {
                match self.replay(cursor, target - distance, Observation::Nobody, monitor) {
                    Stop::Arrived => self.checkpoints.keep_temporarily(cursor),
                    stop => return stop,
                }
            }
        }
        self.replay(cursor, target, Observation::Nobody, monitor)
    }

    /// Makes a new cursor at a step that the run has reached.
    pub(super) fn cursor_at(
        &mut self,
        step: u64,
        monitor: &mut dyn Monitor,
    ) -> Result<Cursor, Interrupted> {
        let mut cursor = self.latest_checkpoint_up_to(step).clone();
        self.seek(&mut cursor, step, monitor).unless_interrupted()?;
        Ok(cursor)
    }

    /// Scans with no visitor.
    pub(super) fn replay(
        &mut self,
        cursor: &mut Cursor,
        until: u64,
        observation: Observation<'_>,
        monitor: &mut dyn Monitor,
    ) -> Stop {
        self.scan(cursor, until, observation, monitor, &mut |_, _, _| Ok(false))
    }

    /// Moves `cursor` towards `until`, and stops at the first step on the way, the cursor's own
    /// included, at which `visit` says so.
    pub(super) fn scan(
        &mut self,
        cursor: &mut Cursor,
        until: u64,
        mut observation: Observation<'_>,
        monitor: &mut dyn Monitor,
        visit: Visitor<'_>,
    ) -> Stop {
        self.try_scan(cursor, until, &mut observation, monitor, visit).unwrap_or(Stop::Interrupted)
    }

    fn try_scan(
        &mut self,
        cursor: &mut Cursor,
        until: u64,
        observation: &mut Observation<'_>,
        monitor: &mut dyn Monitor,
        visit: Visitor<'_>,
    ) -> Result<Stop, Interrupted> {
        /// On the fast machine, stopping for the visitor costs about as much as this many steps.
        const STEPS_PER_VISIT: u64 = 256;
        let first = cursor.step();
        let mut steps_since_poll = 0;
        while cursor.step() < until {
            let before = cursor.step();
            if visit(self, cursor, monitor)? {
                return Ok(Stop::Found);
            }
            // At the memory limit the user may still take single steps.
            match self.limit_at(cursor) {
                Some(Limit::Memory(_)) if before == first => {}
                Some(limit) => return Ok(Stop::Limit(limit)),
                None => {}
            }
            self.take_one_step(cursor, observation, monitor)?;
            if cursor.step() == before && cursor.machine.waits_for_input() {
                return Ok(Stop::Input);
            } else if cursor.step() == before {
                self.end = Some(before);
                return Ok(Stop::Arrived);
            }
            let was_slow = self.run_unvisited(cursor, until, observation, monitor);
            self.record(cursor, before, monitor);

            steps_since_poll += cursor.step() - before;
            steps_since_poll += cursor.machine.fast().map_or(0, |_| STEPS_PER_VISIT);
            if was_slow? || steps_since_poll >= self.spacing.stride {
                steps_since_poll = 0;
                polling(monitor, self.progress(cursor))()?;
            }
        }
        Ok(Stop::Arrived)
    }

    /// Takes the step that the visitor has just seen, and so does not let a watch stop before it.
    fn take_one_step(
        &self,
        cursor: &mut Cursor,
        observation: &mut Observation<'_>,
        monitor: &mut dyn Monitor,
    ) -> Result<(), Interrupted> {
        let progress = self.progress(cursor);
        cursor.machine.prepare_step(&mut polling(monitor, progress))?;
        let next = cursor.step() + 1;
        match (observation, &mut cursor.machine) {
            (Observation::Count(counts), machine) => machine.run(next, usize::MAX, Some(counts)),
            (Observation::Attribute(attribution), AnyMachine::Fast(machine)) => {
                machine.run_attributed(next, attribution);
            }
            (_, machine) => {
                machine.step();
            }
        }
        Ok(())
    }

    /// Runs on at full speed, for a stride at most. It is true if the machine has returned early
    /// because its steps are slow, or may have.
    fn run_unvisited(
        &self,
        cursor: &mut Cursor,
        until: u64,
        observation: &mut Observation<'_>,
        monitor: &mut dyn Monitor,
    ) -> Result<bool, Interrupted> {
        let step = cursor.step();
        let watched = match observation {
            Observation::Watch(watch) => watch.next_step(step),
            _ => None,
        };
        let checkpoint = self.checkpoints.next_regular(step).map(Cursor::step);
        let stride_end = step.next_multiple_of(self.spacing.stride);
        let until = [self.limits.steps, watched, checkpoint]
            .into_iter()
            .flatten()
            .fold(until.min(stride_end), u64::min);
        if until <= step {
            return Ok(false);
        }
        let is_new = until > self.furthest;
        let memory = if is_new {
            self.limits.memory.saturating_sub(self.bytes_printed())
        } else {
            usize::MAX
        };
        let progress = self.progress(cursor);
        match (observation, &mut cursor.machine) {
            (Observation::Watch(watch), AnyMachine::Fast(machine)) if !watch.is_empty() => {
                machine.run_watched(until, watch);
                return Ok(machine.has_huge_integers());
            }
            // A literal machine cannot be watched, so the visitor is shown each of its steps.
            (Observation::Watch(watch), AnyMachine::Literal(_)) if !watch.is_empty() => {
                return Ok(false);
            }
            (Observation::Attribute(attribution), AnyMachine::Fast(machine)) => {
                machine.run_attributed(until, attribution);
            }
            (observation, machine) => {
                machine.prepare_step(&mut polling(monitor, progress))?;
                let counts = if let Observation::Count(counts) = observation {
                    Some(&mut **counts)
                } else {
                    None
                };
                machine.run(until, memory, counts);
            }
        }
        Ok(cursor.step() < until)
    }

    /// Keeps what a cursor has printed on its way from step `before`, and takes a checkpoint if one
    /// is due.
    fn record(&mut self, cursor: &mut Cursor, before: u64, monitor: &mut dyn Monitor) {
        let output = cursor.machine.take_output();
        self.output += output.get(self.output.len() - cursor.printed..).unwrap_or_default();
        cursor.printed += output.len();
        for errors in cursor.machine.take_errors() {
            monitor.print(&self.output[..errors.after]);
            self.asides.add_errors(cursor, errors);
            monitor.print_errors(&self.asides.errors[..cursor.errors_written]);
        }
        if !output.is_empty() {
            monitor.print(&self.output[..cursor.printed]);
        }
        let step = cursor.step();
        if step > self.furthest {
            self.furthest = step;
            self.peak_memory = self.peak_memory.max(cursor.machine.memory());
            self.checkpoints.offer(cursor);
            self.keep_recent_past(cursor, before);
        } else if let Some(same) =
            self.checkpoints.next_regular(step).filter(|it| it.step() == step)
        {
            // A replay builds a second heap, but a checkpoint shares the first one.
            *cursor = same.clone();
        }
    }

    /// Once the regular checkpoints are far apart, a long run also leaves temporary ones just
    /// behind itself. Otherwise the first look back after it would have to replay a whole interval.
    fn keep_recent_past(&mut self, cursor: &Cursor, before: u64) {
        let distance = STRIDES_APART * self.spacing.stride;
        let is_due =
            self.checkpoints.interval > distance && cursor.step() / distance > before / distance;
        if is_due && self.checkpoints.is_cheap_to_keep(cursor) {
            self.checkpoints.keep_temporarily(cursor);
        }
    }
}
