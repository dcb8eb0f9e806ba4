//! Gets dropped binders back, by replaying with the collector told to keep them.

use super::timeline::Timeline;
use crate::machine::{BinderId, Key, Machine, Semantics};

/// Keeps the last replay, which a condition is likely to want again a little further on.
#[derive(Default)]
pub(super) struct Revival {
    last: Option<Machine>,
}

impl Revival {
    /// `machine`, or another at the same step, that has dropped none of `keys`.
    pub(super) fn with_binders<'m>(
        &'m mut self,
        timeline: &Timeline,
        machine: &'m mut Machine,
        keys: &[Key],
    ) -> Option<&'m mut Machine> {
        if keys.iter().all(|&key| has_not_dropped(machine, key)) {
            return Some(machine);
        }
        let step = machine.steps();
        let can_go_on = |earlier: &Machine| {
            earlier.steps() <= step && keys.iter().all(|&key| has_not_dropped(earlier, key))
        };
        self.last.take_if(|last| last.steps() + timeline.stride() < step);
        self.last.iter_mut().for_each(|last| replay(last, step));
        if !self.last.as_ref().is_some_and(can_go_on) {
            let mut checkpoints =
                timeline.checkpoints_to(step).into_iter().filter_map(|cursor| cursor.fast());
            let mut revived = checkpoints.find(|&earlier| can_go_on(earlier))?.clone();
            revived.pin(keys.to_vec());
            replay(&mut revived, step);
            self.last = Some(revived);
        }
        self.last.as_mut()
    }
}

fn has_not_dropped(machine: &Machine, key: Key) -> bool {
    machine.made(key.symbol) < key.nth || machine.find(key).is_some()
}

fn replay(machine: &mut Machine, step: u64) {
    const SLICE: u64 = 1 << 20;
    while machine.steps() < step && machine.next().is_some() {
        machine.run(step.min(machine.steps() + SLICE), usize::MAX, None);
        machine.take_output();
    }
}

pub(super) fn find_all(machine: &Machine, keys: &[Key]) -> Option<Vec<BinderId>> {
    keys.iter().map(|&key| machine.find(key)).collect()
}
