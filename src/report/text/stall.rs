//! Reports a stall, in which a binder is needed while it is still being evaluated.
//!
//! The binders that wait for each other form a cycle, and each link of it is quoted with its source
//! line. The demands that led from the program to the cycle, the lead-in, are named in a last note.

use crate::machine::{Demand, Forcer, Stall};
use crate::report::layout::line::{Abridged, abridge};
use crate::report::{Line, Reporter, Tone, counted};
use crate::term::Name;

/// A long cycle is cut to this many links at each end.
const LINKS_AT_EACH_END: usize = 10;

impl Reporter<'_> {
    /// Folds the library's binders out of a stall, unless the reader wants to see them.
    pub(in crate::report) fn shown_stall(&self, stall: &Stall) -> Stall {
        if self.style.library { stall.clone() } else { stall.folded(self.program) }
    }

    pub(in crate::report) fn stall_title(&self, stall: &Stall) -> String {
        format!("{} needs itself", self.spell(stall.closing.name))
    }

    /// Words one link: `total needs tax, the right operand of +`. The link that `closes` the cycle
    /// says that its binder is still being evaluated.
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

    /// Reports a stall that was found at `step`, and folds nothing. `needed_at` holds the step of
    /// each demand, first of the lead-in and then of the cycle. It is empty if they are not known.
    pub(crate) fn stall(&self, stall: &Stall, step: u64, needed_at: &[u64]) -> Vec<Line> {
        let title = self.line(format!("stall at step {step}: {}", self.stall_title(stall)));
        let mut lines = vec![title.tone(Tone::Error).name(stall.closing.name)];
        let margin = self.margin(stall.links().map(|(_, demand)| demand.site));
        let mut file = None;
        for entry in abridge(stall.links().enumerate(), LINKS_AT_EACH_END) {
            let (index, (by, demand)) = match entry {
                Abridged::Item(link) => link,
                Abridged::Omitted(count) => {
                    let links = counted(count as u64, "more link");
                    lines.push(margin.note(&format!("{} {links}", self.style.ellipsis())));
                    continue;
                }
            };
            if file != Some(demand.site.file) {
                file = Some(demand.site.file);
                lines.push(margin.origin(&self.program.sources.file(demand.site.file).name));
            }
            let closes = index + 1 == stall.cycle.len();
            let tone = if closes { Tone::Error } else { Tone::Heading };
            let needed = needed_at.get(stall.lead_in.len() + index + 1).copied();
            let step = if closes { Some(step) } else { needed };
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
