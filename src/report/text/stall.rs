//! A stall: every link of the cycle with its source line, and the lead-in apart from it.

use crate::machine::{Demand, Forcer, Stall};
use crate::report::layout::line::{Abridged, abridge};
use crate::report::{Line, Reporter, Tone, counted};
use crate::term::Name;

/// How many links are drawn at each end of a long cycle.
const LINKS_AT_EACH_END: usize = 10;

impl Reporter<'_> {
    /// The stall in the names that the reader wants to see.
    pub(in crate::report) fn shown_stall(&self, stall: &Stall) -> Stall {
        if self.style.library { stall.clone() } else { stall.folded(self.program) }
    }

    pub(in crate::report) fn stall_title(&self, stall: &Stall) -> String {
        format!("{} needs itself", self.spell(stall.closing.name))
    }

    /// `total needs tax, the right operand of +`.
    pub(crate) fn link(&self, by: Name, demand: &Demand, closes: bool) -> String {
        let needs = format!("{} needs {}", self.spell(by), self.spell(demand.name));
        let role = self.forcer(demand.forcer);
        match demand.forcer {
            Forcer::Library(_) | Forcer::Case if closes => {
                format!("{needs}, which is still being evaluated, {role}")
            }
            _ if closes => format!("{needs}, which is still being evaluated"),
            _ => format!("{needs}, {role}"),
        }
    }

    /// The stall as it is given, found at `step`. `needed_at` has the step at which each of the
    /// lead-in and then of the cycle was needed, or is empty.
    pub(crate) fn stall(&self, stall: &Stall, step: u64, needed_at: &[u64]) -> Vec<Line> {
        let title = self.line(format!("stall at step {step}: {}", self.stall_title(stall)));
        let mut lines = vec![title.tone(Tone::Fault).name(stall.closing.name)];
        let margin = self.margin(stall.links().map(|(_, demand)| demand.site));
        let mut file = None;
        for entry in abridge(stall.links().enumerate(), LINKS_AT_EACH_END) {
            let (index, (by, demand)) = match entry {
                Abridged::Item(link) => link,
                Abridged::Omitted(count) => {
                    lines.push(margin.note(&format!("… {}", counted(count as u64, "more link"))));
                    continue;
                }
            };
            if file.replace(demand.site.file) != Some(demand.site.file) {
                lines.push(margin.origin(&self.program.sources.file(demand.site.file).name));
            }
            let closes = index + 1 == stall.cycle.len();
            let (tone, step) = match closes {
                true => (Tone::Fault, Some(step)),
                false => (Tone::Heading, needed_at.get(stall.lead_in.len() + index + 1).copied()),
            };
            let quote = margin.quote(demand.site, &self.link(by, demand, closes), tone);
            lines.extend(quote.into_iter().map(|line| line.step(step).name(demand.name)));
        }
        if let Some(last) = stall.lead_in.last() {
            let names = self.chain(stall.lead_in.iter().map(|demand| demand.name));
            let step = needed_at.get(stall.lead_in.len() - 1).copied();
            let note = margin.note(&format!("reached from: {names}"));
            lines.push(note.step(step).span(last.site).name(last.name));
        }
        lines
    }
}
