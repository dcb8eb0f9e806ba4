//! Where the steps and the memory of a run go.

use std::collections::BTreeMap;

use super::timeline::Stop;
use super::{CommandError, Debugger, LineCost, Monitor, Profile, Sample};
use crate::machine::{Machine, Semantics, binders_by_line};
use crate::term::{FileId, Program, Span};

const SAMPLES: u64 = 100;
/// How far a run that has not got there yet is taken, in case it never ends.
const HORIZON: u64 = 200_000_000;

impl Debugger {
    pub(super) fn profile(&mut self, monitor: &mut dyn Monitor) -> Result<Profile, CommandError> {
        self.fast("`profile`")?;
        let mut cursor = self.cursor.clone();
        if self.timeline.seek(&mut cursor, HORIZON.max(self.timeline.furthest), monitor)
            == Stop::Interrupted
        {
            return Err(CommandError::Interrupted);
        }
        let steps = cursor.step();
        cursor = self.timeline.checkpoint_to(0).clone();
        let machine = Machine::behind_mut(&mut *cursor.machine)
            .ok_or(CommandError::OnlyLetrec("`profile`"))?;
        let mut attribution = machine.attribution();
        let (mut samples, mut peak, mut at_peak) =
            (Vec::new(), Sample { step: 0, live: 0 }, machine.clone());
        let count = SAMPLES.min(steps).max(1);
        for step in (0..=count).map(|index| steps * index / count) {
            while machine.steps() < step {
                machine.run_attributed(
                    step.min(machine.steps() + self.timeline.stride()),
                    &mut attribution,
                );
                machine.take_output();
                let progress = super::Progress {
                    step: machine.steps(),
                    searching: true,
                    memory: machine.memory(),
                };
                if monitor.poll(progress).is_break() {
                    return Err(CommandError::Interrupted);
                }
            }
            let sample = Sample { step, live: machine.live().count() as u64 };
            if sample.live > peak.live {
                (peak, at_peak) = (sample, machine.clone());
            }
            samples.push(sample);
        }
        Ok(Profile { steps, samples, peak, lines: line_costs(&at_peak, &attribution.steps) })
    }
}

/// `steps` is by term.
fn line_costs(at_peak: &Machine, steps: &[u64]) -> Vec<LineCost> {
    let program = at_peak.program();
    let mut lines = BTreeMap::new();
    for (term, &count) in program.terms().zip(steps).filter(|&(_, &count)| count > 0) {
        line(&mut lines, program, program.span(term)).steps += count;
    }
    for (oldest, count) in
        binders_by_line(program, at_peak.live().iter().map(|binder| at_peak.name(binder)))
    {
        let cost = line(&mut lines, program, program[oldest.var].span);
        (cost.live, cost.example) = (count, Some(oldest));
    }
    let mut lines: Vec<_> = lines.into_values().filter(|cost| cost.site != Span::NOWHERE).collect();
    lines.sort_by_key(|cost| std::cmp::Reverse((cost.steps, cost.live)));
    lines
}

fn line<'l>(
    lines: &'l mut BTreeMap<(FileId, u32), LineCost>,
    program: &Program,
    site: Span,
) -> &'l mut LineCost {
    let place = (site.file, program.sources.line(site));
    lines.entry(place).or_insert(LineCost { site, steps: 0, live: 0, example: None })
}
