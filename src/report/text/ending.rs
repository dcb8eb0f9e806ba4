//! Explains why a run stopped without a value: it is stuck, has met a limit, or was interrupted.
//!
//! Each report has a title, the source lines to blame if there are any, and the binders that were
//! being evaluated. A stall has a report of its own, in `stall`.

use crate::debugger::{Limit, Status};
use crate::machine::{self, Demand, DemandFolder, Outcome, Semantics, Stuck};
use crate::report::layout::line::{Abridged, abridge};
use crate::report::layout::margin::Margin;
use crate::report::{Line, Reporter, Tone, bytes, counted, thousands};
use crate::term::Span;

/// A long stack of demands is cut to this many at each end.
const DEMANDS_AT_EACH_END: usize = 5;
/// The report of the memory limit quotes this many of the lines that hold the most binders.
const HEAVIEST_PLACES: usize = 5;
/// The message of an `error` is cut to this many characters.
const MAX_CAUSE_LENGTH: usize = 4000;

impl Reporter<'_> {
    /// Explains why the run has stopped. A value, a pause and a breakpoint need no explanation, and
    /// get no lines.
    pub(crate) fn ending(&self, status: &Status, machine: &dyn Semantics) -> Vec<Line> {
        let step = machine.steps();
        match status {
            Status::Paused | Status::Breakpoint { .. } | Status::WaitsForInput => vec![],
            Status::Ended(Outcome::Value | Outcome::Exit(_)) => vec![],
            Status::Ended(Outcome::Stall(stall)) => self.stall(&self.shown_stall(stall), step, &[]),
            Status::Ended(Outcome::Stuck(stuck)) => self.stuck(stuck, step),
            Status::Interrupted => self.unfinished(&format!("interrupted at step {step}"), machine),
            Status::Limit(Limit::Steps(most)) => {
                let title = format!("step limit: no result after {}", counted(*most, "step"));
                let mut lines = self.unfinished(&title, machine);
                lines.push(self.margin([]).note("--max-steps raises the limit"));
                lines
            }
            Status::Limit(Limit::Memory(most)) => self.out_of_memory(*most, machine),
        }
    }

    /// Reports a stuck run. If it got stuck inside the library, the user's call is quoted, and the
    /// library's own line follows only where the library is shown.
    pub(crate) fn stuck(&self, stuck: &Stuck, step: u64) -> Vec<Line> {
        let cause = self.style.shorten(&self.cause(&stuck.cause), MAX_CAUSE_LENGTH);
        let title = format!("stuck at step {step}: {cause}");
        let mut lines: Vec<_> =
            title.lines().map(|text| Line::verbatim(text).tone(Tone::Error)).collect();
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
            lines.extend(margin.quote(site, label, Tone::Error));
        }
        lines.extend(self.waiting(stuck.demands.iter().copied(), margin));
        lines
    }

    /// Reports a run that could go on, by what it was evaluating when it was stopped.
    fn unfinished(&self, title: &str, machine: &dyn Semantics) -> Vec<Line> {
        let mut lines = vec![self.line(title).tone(Tone::Error)];
        let waiting = self.waiting(machine.each_demand(), self.margin([]));
        if waiting.is_empty() {
            lines.push(self.margin([]).note("no binder of the program is under evaluation"));
        }
        lines.extend(waiting);
        lines
    }

    /// Lists the binders under evaluation like a stack trace, with the innermost first.
    fn waiting(&self, demands: impl Iterator<Item = Demand>, margin: Margin<'_>) -> Vec<Line> {
        let entries = abridge(self.shown_demands(demands), DEMANDS_AT_EACH_END).into_iter().rev();
        let line = |entry: Abridged<Demand>| match entry {
            Abridged::Item(Demand { name, site, .. }) => {
                let (spelling, place) = (self.spell(name), self.place(site));
                let note = format!("while evaluating {spelling}, needed at {place}");
                margin.note(&note).span(site).name(name)
            }
            Abridged::Omitted(count) => {
                margin.note(&format!("{} {} more", self.style.ellipsis(), thousands(count as u64)))
            }
        };
        entries.map(line).collect()
    }

    /// Folds away the demands for the library's binders, unless the reader wants to see them.
    pub(in crate::report) fn shown_demands(
        &self,
        demands: impl Iterator<Item = Demand>,
    ) -> impl Iterator<Item = Demand> {
        let mut folder = DemandFolder::new(self.program);
        demands.filter_map(
            move |demand| if self.style.library { Some(demand) } else { folder.fold(demand) },
        )
    }

    /// Reports the memory limit of `most` bytes, and quotes the lines that hold the most binders.
    fn out_of_memory(&self, most: usize, machine: &dyn Semantics) -> Vec<Line> {
        let step = machine.steps();
        let title = format!("memory limit at step {step}: the run needs more than {}", bytes(most));
        let mut lines = vec![self.line(title).tone(Tone::Error)];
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
