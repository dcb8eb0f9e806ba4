//! A run that has stopped without a value: stalled, stuck, at a limit or interrupted.

use crate::debugger::{Limit, Status};
use crate::machine::{self, Demand, Outcome, Semantics, Stuck};
use crate::report::layout::excerpt::{Margin, first_characters};
use crate::report::layout::line::{Abridged, abridge};
use crate::report::{Line, Reporter, Tone, bytes, counted, thousands};
use crate::term::Span;

const DEMANDS_AT_EACH_END: usize = 5;
const HEAVIEST_PLACES: usize = 5;
const LONGEST_CAUSE: usize = 4000;

impl Reporter<'_> {
    /// Why the run stands where it does. It is empty for a value, a pause and a breakpoint.
    pub(crate) fn ending(&self, status: &Status, machine: &dyn Semantics) -> Vec<Line> {
        let step = machine.steps();
        match status {
            Status::Paused | Status::Breakpoint { .. } | Status::Ended(Outcome::Value) => vec![],
            Status::Ended(Outcome::Stall(stall)) => self.stall(&self.shown_stall(stall), step, &[]),
            Status::Ended(Outcome::Stuck(stuck)) => self.stuck(stuck, step),
            Status::Interrupted => self.halted(format!("interrupted at step {step}"), machine),
            Status::Limit(Limit::Steps(most)) => {
                let title = format!("step limit: no result after {}", counted(*most, "step"));
                let mut lines = self.halted(title, machine);
                lines.push(self.margin([]).note("--max-steps raises the limit"));
                lines
            }
            Status::Limit(Limit::Memory(most)) => self.out_of_memory(*most, machine),
        }
    }

    /// The user's line first, then the fault inside the library, then the demands that led there.
    pub(crate) fn stuck(&self, stuck: &Stuck, step: u64) -> Vec<Line> {
        let cause = first_characters(&self.cause(&stuck.cause), LONGEST_CAUSE);
        let title = format!("stuck at step {step}: {cause}");
        let mut lines: Vec<_> =
            title.lines().map(|text| self.line(text).tone(Tone::Fault)).collect();
        let mut sites = match stuck.called_from {
            Some(caller) if self.style.library => {
                vec![(caller, "this led to it"), (stuck.site, "")]
            }
            Some(caller) => vec![(caller, "this led to it")],
            None => vec![(stuck.site, "")],
        };
        sites.retain(|&(site, _)| site != Span::NOWHERE);
        let margin = self.margin(sites.iter().map(|&(site, _)| site));
        for (site, label) in sites {
            lines.push(margin.origin(&self.place(site)));
            lines.extend(margin.quote(site, label, Tone::Fault));
        }
        lines.extend(self.waiting(&stuck.demands, margin));
        lines
    }

    fn halted(&self, title: String, machine: &dyn Semantics) -> Vec<Line> {
        let mut lines = vec![self.line(title).tone(Tone::Fault)];
        let waiting = self.waiting(&machine.demands(), self.margin([]));
        if waiting.is_empty() {
            lines.push(self.margin([]).note("no binder of the program is under evaluation"));
        }
        lines.extend(waiting);
        lines
    }

    /// The binders under evaluation, innermost first, like a stack trace.
    fn waiting(&self, demands: &[Demand], margin: Margin<'_>) -> Vec<Line> {
        let demands = self.shown_demands(demands);
        let entries = abridge(demands.iter().rev(), DEMANDS_AT_EACH_END).into_iter();
        let line = |entry: Abridged<&Demand>| match entry {
            Abridged::Item(&Demand { name, site, .. }) => {
                let (spelling, place) = (self.spell(name), self.place(site));
                let note = format!("while evaluating {spelling}, needed at {place}");
                margin.note(&note).span(site).name(name)
            }
            Abridged::Omitted(count) => margin.note(&format!("… {} more", thousands(count as u64))),
        };
        entries.map(line).collect()
    }

    pub(in crate::report) fn shown_demands(&self, demands: &[Demand]) -> Vec<Demand> {
        if self.style.library { demands.to_vec() } else { Demand::folded(demands, self.program) }
    }

    fn out_of_memory(&self, most: usize, machine: &dyn Semantics) -> Vec<Line> {
        let (step, most) = (machine.steps(), bytes(most));
        let title = format!("memory limit at step {step}: the run needs more than {most}");
        let mut lines = vec![self.line(title).tone(Tone::Fault)];
        let places = machine::heaviest_places(machine, HEAVIEST_PLACES);
        let margin = self.margin(places.iter().map(|&(site, _)| site));
        for (site, count) in places {
            let label = format!("this line holds {}", counted(count, "binder"));
            lines.push(margin.origin(&self.place(site)));
            lines.extend(margin.quote(site, &label, Tone::Heading));
        }
        lines.push(margin.note("--max-memory raises the limit"));
        lines
    }
}
