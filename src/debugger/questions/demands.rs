//! `where` and `stall`, which list the demands that wait for the focus.

use rustc_hash::FxHashMap;

use super::BYTES_PER_NAME;
use crate::debugger::timeline::{Cursor, Observation};
use crate::debugger::{Answer, CommandError, Debugger, LongList, Monitor, Status, TimedDemand};
use crate::machine::{DemandFolder, Interrupted, Outcome, Ticker, Watch};
use crate::term::Name;

/// For some binders under evaluation, the step that the N rule of each led to.
type DemandSteps = FxHashMap<Name, u64>;

impl Debugger {
    /// Answers `where`. Unless `all` are asked for, the library's demands are folded away.
    pub(in crate::debugger) fn waiting_demands(
        &mut self,
        all: bool,
        monitor: &mut dyn Monitor,
    ) -> Result<LongList<TimedDemand>, Interrupted> {
        let room = self.room_for_answer(monitor) / BYTES_PER_NAME;
        let (program, is_folded) = (self.machine().program().clone(), !all && !self.shows_library);
        let mut folder = DemandFolder::new(&program);
        let mut list = LongList::default();
        self.each_demand(monitor, |timed| {
            let shown = if is_folded { folder.fold(timed.demand) } else { Some(timed.demand) };
            if let Some(demand) = shown {
                list.push(TimedDemand { demand, ..timed }, room);
            }
        })?;
        Ok(list)
    }

    pub(in crate::debugger) fn stall(
        &mut self,
        all: bool,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, CommandError> {
        let Status::Ended(Outcome::Stall(stall)) = &self.position.status else {
            return Err(CommandError::NotStalled);
        };
        let stall = if all || self.shows_library {
            stall.clone()
        } else {
            stall.folded(self.machine().program())
        };
        // The stall's demands are among the waiting ones, and in the same order.
        let mut wanted = stall.lead_in.iter().chain(&stall.cycle).peekable();
        let mut steps = Vec::new();
        self.each_demand(monitor, |timed| {
            if wanted.next_if(|demand| demand.name == timed.demand.name).is_some() {
                steps.push(timed.step);
            }
        })?;
        steps.resize(stall.lead_in.len() + stall.cycle.len(), 0);
        Ok(Answer::Stall { stall, steps })
    }

    /// Visits the waiting demands, outermost first.
    fn each_demand(
        &mut self,
        monitor: &mut dyn Monitor,
        mut visit: impl FnMut(TimedDemand),
    ) -> Result<(), Interrupted> {
        let Some(machine) = self.cursor.machine.fast() else {
            let steps = self.demand_steps_by_replay(monitor)?;
            for demand in self.machine().demands() {
                visit(TimedDemand {
                    demand,
                    step: steps.get(&demand.name).copied().unwrap_or_default(),
                });
            }
            return Ok(());
        };
        let mut poll = self.poll_here(monitor);
        let mut ticker = Ticker::new(&mut poll);
        for (demand, step) in machine.demands_with_steps() {
            visit(TimedDemand { demand, step });
            ticker.tick()?;
        }
        Ok(())
    }

    /// A literal machine does not remember when a demand began, so this looks at each of its steps.
    fn demand_steps_by_replay(
        &mut self,
        monitor: &mut dyn Monitor,
    ) -> Result<DemandSteps, Interrupted> {
        let mut steps = DemandSteps::default();
        let mut update = |cursor: &Cursor| {
            let since = |name| (name, steps.get(&name).copied().unwrap_or(cursor.step()));
            steps = cursor.machine.demands().iter().map(|demand| since(demand.name)).collect();
        };
        let mut cursor = self.timeline.latest_checkpoint_up_to(0).clone();
        let mut every_step = Watch::nothing(cursor.machine.program());
        every_step.rules(|_| true);
        let observation = Observation::Watch(&mut every_step);
        let stop = self.timeline.scan(
            &mut cursor,
            self.cursor.step(),
            observation,
            monitor,
            &mut |_, cursor, _| {
                update(cursor);
                Ok(false)
            },
        );
        stop.unless_interrupted()?;
        update(&cursor);
        Ok(steps)
    }
}
