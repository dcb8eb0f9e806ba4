//! Gets back binders that the collector has dropped.
//!
//! A user may ask about any binder, dead or alive. If it is gone, the run is replayed from the last
//! checkpoint that has it, or from before it was made, with the collector told to keep it.

use super::monitor::polling;
use super::timeline::Timeline;
use super::{Monitor, Progress};
use crate::machine::{BinderKey, FastMachine, Interrupted};

/// Keeps the last such replay, which a condition is likely to want again a little further on.
#[derive(Default)]
pub(super) struct Recovery {
    last: Option<Box<dyn FastMachine>>,
}

impl Recovery {
    /// Gives `machine` if it has dropped none of `keys`, and otherwise another at the same step.
    pub(super) fn with_binders<'m>(
        &'m mut self,
        timeline: &Timeline,
        machine: &'m mut dyn FastMachine,
        keys: &[BinderKey],
        monitor: &mut dyn Monitor,
    ) -> Result<&'m mut dyn FastMachine, Interrupted> {
        if keeps_all(machine, keys) {
            return Ok(machine);
        }
        let step = machine.steps();
        let is_just_behind = |last: &dyn FastMachine| {
            (last.steps()..=last.steps() + timeline.stride()).contains(&step)
        };
        if let Some(mut last) = self.last.take().filter(|last| is_just_behind(&**last)) {
            run_to(&mut *last, step, monitor)?;
            if keeps_all(&*last, keys) {
                return Ok(&mut **self.last.insert(last));
            }
        }
        Ok(&mut **self.last.insert(replay_keeping(timeline, step, keys, monitor)?))
    }
}

/// Replays up to `step` on a machine that keeps the binders `keys`.
pub(super) fn replay_keeping(
    timeline: &Timeline,
    step: u64,
    keys: &[BinderKey],
    monitor: &mut dyn Monitor,
) -> Result<Box<dyn FastMachine>, Interrupted> {
    let checkpoints = timeline.checkpoints_up_to(step);
    let mut earlier = checkpoints.into_iter().filter_map(|cursor| cursor.machine.fast());
    // Only the fast machine drops binders, and at step 0 it has dropped none, so there is a start.
    let mut replay =
        earlier.find(|&start| keeps_all(start, keys)).ok_or(Interrupted)?.duplicate_fast();
    replay.pin(keys.to_vec());
    run_to(&mut *replay, step, monitor)?;
    Ok(replay)
}

/// Whether a machine has dropped none of these binders.
pub(super) fn keeps_all(machine: &dyn FastMachine, keys: &[BinderKey]) -> bool {
    keys.iter().all(|&key| key.nth > machine.count_of(key.symbol) || machine.find(key).is_some())
}

/// Runs a machine with pinned binders. Its heap is not the timeline's, so it cannot be a cursor.
fn run_to(
    machine: &mut dyn FastMachine,
    step: u64,
    monitor: &mut dyn Monitor,
) -> Result<(), Interrupted> {
    const STEPS_PER_POLL: u64 = 1 << 20;
    while machine.steps() < step && machine.next().is_some() {
        let progress =
            Progress { step: machine.steps(), searching: true, memory: machine.memory() };
        let mut poll = polling(monitor, progress);
        machine.prepare_step(&mut poll)?;
        machine.run(step.min(machine.steps() + STEPS_PER_POLL), usize::MAX, None);
        machine.take_output();
        machine.take_errors();
        if machine.steps() < step {
            poll()?;
        }
    }
    Ok(())
}
