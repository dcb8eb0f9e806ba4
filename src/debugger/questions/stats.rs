//! `stats`, which counts the rules that have fired. The run itself counts none, to stay fast.

use crate::debugger::timeline::Observation;
use crate::debugger::{Debugger, Monitor, Stats};
use crate::machine::{Interrupted, RuleCounts};

impl Debugger {
    pub(in crate::debugger) fn stats(
        &mut self,
        monitor: &mut dyn Monitor,
    ) -> Result<Stats, Interrupted> {
        let machine = &self.cursor.machine;
        let (binders, live) = match machine.fast() {
            Some(fast) => (fast.binders_made(), fast.live(&mut self.poll_here(monitor))?.count()),
            None => {
                let rows = machine.binders(0..machine.binder_count());
                (rows.len() as u64, rows.iter().filter(|row| row.live != Some(false)).count())
            }
        };
        let memory = machine.memory();
        let rules = self.count_rules(monitor)?;
        let checkpoints = self.timeline.checkpoint_count();
        Ok(Stats { rules, binders, live: live as u64, memory, checkpoints })
    }

    /// Counts up to the current step, from the nearest step that an earlier count has reached. Even
    /// an interrupted count is kept for the next.
    fn count_rules(&mut self, monitor: &mut dyn Monitor) -> Result<RuleCounts, Interrupted> {
        let here = self.cursor.step();
        let known = self.rule_counts.range(..=here).next_back();
        let (from, mut counts) =
            known.map(|(&step, counts)| (step, counts.clone())).unwrap_or_default();
        if from == here {
            return Ok(counts);
        }
        self.timeline.make_room_for_replay(&mut self.cursor);
        let mut cursor = self.timeline.cursor_at(from, monitor)?;
        let stop =
            self.timeline.replay(&mut cursor, here, Observation::Count(&mut counts), monitor);
        self.rule_counts.insert(cursor.step(), counts.clone());
        stop.unless_interrupted().map(|()| counts)
    }
}
