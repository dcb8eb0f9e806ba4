//! `profile`, which tells where the steps and the memory of a run go.

mod matching;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use matching::Charges;

use crate::debugger::monitor::polling;
use crate::debugger::timeline::Observation;
use crate::debugger::{CommandError, Debugger, LineCost, Monitor, Profile, Sample};
use crate::machine::{Attribution, BinderTally, Ticker};
use crate::term::{Program, Span};

const SAMPLES: u64 = 100;
/// How far a run that has not got there yet is taken, in case it never ends.
const MAX_STEPS: u64 = 200_000_000;

impl Debugger {
    /// Runs ahead to find how long the run is, and then replays it, stopping to take samples.
    pub(in crate::debugger) fn profile(
        &mut self,
        monitor: &mut dyn Monitor,
    ) -> Result<Profile, CommandError> {
        let program = self.fast("`profile`")?.program().clone();
        let mut cursor = self.cursor.clone();
        self.timeline
            .seek(&mut cursor, MAX_STEPS.max(self.timeline.furthest), monitor)
            .unless_interrupted()?;
        let steps = cursor.step();

        cursor = self.timeline.latest_checkpoint_up_to(0).clone();
        self.timeline.make_room_for_replay(&mut self.cursor);
        let mut attribution = Attribution::new(&program);
        let (mut samples, mut peak) = (Vec::new(), Sample { step: 0, live: 0 });
        let mut at_peak = BinderTally::new(&program);
        let count = SAMPLES.min(steps).max(1);
        for step in (0..=count).map(|index| steps * index / count) {
            self.timeline
                .replay(&mut cursor, step, Observation::Attribute(&mut attribution), monitor)
                .unless_interrupted()?;
            let machine = cursor.machine.fast().ok_or(CommandError::OnlyLetrec("`profile`"))?;
            let mut poll = polling(monitor, self.timeline.progress(&cursor));
            let live = machine.live(&mut poll)?;
            let sample = Sample { step, live: live.count() as u64 };
            if sample.live > peak.live {
                peak = sample;
                at_peak = BinderTally::new(&program);
                let mut ticker = Ticker::new(&mut poll);
                for binder in live.iter() {
                    at_peak.add(machine.name(binder));
                    ticker.tick()?;
                }
            }
            samples.push(sample);
        }
        let lines = line_costs(&program, &Charges::new(&program, attribution), at_peak);
        Ok(Profile { steps, samples, peak, lines })
    }
}

/// Adds the charges up by source line, the line with most steps first.
fn line_costs(program: &Program, charges: &Charges, at_peak: BinderTally) -> Vec<LineCost> {
    let mut lines = BTreeMap::new();
    let mut add = |cost: LineCost| {
        let empty = LineCost { site: cost.site, steps: 0, live: 0, example: None };
        let line = lines.entry((cost.site.file, program.sources.line(cost.site))).or_insert(empty);
        line.steps += cost.steps;
        line.live += cost.live;
        line.example = line.example.or(cost.example);
    };
    for &(site, steps) in &charges.steps {
        add(LineCost { site, steps, live: 0, example: None });
    }
    let place = |var| charges.homes.get(&var).copied().unwrap_or(program[var].span);
    for (example, live) in at_peak.by_line(program, place) {
        add(LineCost { site: place(example.var), steps: 0, live, example: Some(example) });
    }
    let mut lines: Vec<_> = lines.into_values().filter(|cost| cost.site != Span::NOWHERE).collect();
    lines.sort_by_key(|cost| Reverse((cost.steps, cost.live)));
    lines
}
