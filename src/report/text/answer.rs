//! The debugger's answers as lines, for the batch and for the screen.

use super::words;
use crate::debugger::{
    Answer, BinderHistory, Breakpoint, Failure, Moment, Printed, Root, TimedDemand,
};
use crate::machine::{BinderRow, BinderState};
use crate::report::layout::line::{Abridged, abridge};
use crate::report::{Line, Reporter, Tone, counted, thousands};
use crate::term::{Name, Span};

/// How many entries are listed at each end of a long chain.
const ENDS: usize = 100;
/// How many source lines are shown on each side of the focus.
const SOURCE_AROUND: u32 = 5;

impl Reporter<'_> {
    /// An answer that was given at `step`. A movement has none: its position says it all.
    pub(crate) fn answer(&self, answer: &Answer, step: u64) -> Vec<Line> {
        match answer {
            Answer::Moved | Answer::Quit => vec![],
            Answer::Marked(mark) => vec![self.line(format!("{mark} marks step {step}")).step(step)],
            Answer::Breakpoints(all) if all.is_empty() => vec![self.line("no breakpoints")],
            Answer::Breakpoints(all) => all.iter().map(|one| self.breakpoint(one)).collect(),
            Answer::Printed(printed) => self.printed(printed),
            Answer::Evaluated { text, failure } => self.evaluated(text, failure.as_ref()),
            Answer::Why(history) => self.history(history),
            Answer::Where(links) if links.is_empty() => {
                vec![self.line(match self.style.library {
true => "no binder is under evaluation",
false => "no binder of the program is under evaluation; `where all` adds the library's",
})]
            }
            Answer::Where(links) => self.long_list(links, |link| self.waiting_link(link)),
            Answer::Stall { stall, steps } => self.stall(stall, step, steps),
            Answer::Retainers { name, root, path } => self.retainers(*name, root.as_ref(), path),
            Answer::Term(term) => vec![self.line(term.as_str())],
            Answer::Context(rows) if rows.is_empty() => vec![self.line("□")],
            Answer::Context(rows) => rows.iter().map(|row| self.context_row(row)).collect(),
            Answer::Names(rows) if rows.is_empty() => vec![self.line("no binders")],
            Answer::Names(rows) => rows.iter().map(|row| self.binder_row(row)).collect(),
            Answer::Source(focus) => self.source(*focus),
            Answer::Output(output) => output.lines().map(|line| self.line(line)).collect(),
            Answer::Stats(stats) => self.stats(stats, step),
            Answer::Profile(profile) => self.profile(profile),
            Answer::Graph(path, graph) => {
                let binders = counted(graph.binders.len() as u64, "live binder");
                vec![self.line(format!("wrote {binders} to {}", path.display()))]
            }
            Answer::Library(true) => vec![self.line("library and invented binders are shown")],
            Answer::Library(false) => vec![self.line("library and invented binders are folded")],
            Answer::Help(topic) => self.help(topic.as_deref()),
        }
    }

    fn long_list<T>(&self, items: &[T], line: impl Fn(&T) -> Line) -> Vec<Line> {
        let line = |entry| match entry {
            Abridged::Item(item) => line(item),
            Abridged::Omitted(count) => {
                self.line(format!("… {} more", thousands(count as u64))).tone(Tone::Faint)
            }
        };
        abridge(items, ENDS).into_iter().map(line).collect()
    }

    fn breakpoint(&self, breakpoint: &Breakpoint) -> Line {
        let line = format!("breakpoint {}: {}", breakpoint.number, breakpoint.spec);
        match breakpoint.enabled {
            true => self.line(line),
            false => self.line(format!("{line} (disabled)")).tone(Tone::Faint),
        }
    }

    /// A line about a binder, which leads to where it is bound.
    fn about(&self, name: Name, text: String) -> Line {
        self.line(text).name(name).span(self.program[name.var].span)
    }

    fn printed(&self, printed: &Printed) -> Vec<Line> {
        let Printed { name, state, text, through_aliases, term } = printed;
        let remark = if *state == BinderState::Evaluating { "  (being evaluated)" } else { "" };
        let first = self.about(*name, format!("{} = {text}{remark}", self.spell(*name)));
        let term = term.iter().map(|term| format!("  unevaluated: {term}"));
        let aliases = through_aliases.iter().map(|text| format!("  through aliases: {text}"));
        let more = term.chain(aliases).map(|text| self.about(*name, text).tone(Tone::Faint));
        [first].into_iter().chain(more).collect()
    }

    fn evaluated(&self, text: &str, failure: Option<&Failure>) -> Vec<Line> {
        let failure = failure.map(|failure| format!("no result: {}", self.failure(failure)));
        let failure = failure.map(|text| self.line(text).tone(Tone::Fault));
        text.lines().map(|line| self.line(line)).chain(failure).collect()
    }

    fn history(&self, history: &BinderHistory) -> Vec<Line> {
        let &BinderHistory { name, created, first_demand, updated, demanded_by, demands } = history;
        let moment = |moment: Option<Moment>, happened: &str, has_not: &str| match moment {
            Some(Moment { step, site }) => {
                let text = format!("  {happened} at step {step}{}", self.citation(site));
                self.line(text).step(step).span(site).name(name)
            }
            None => self.line(format!("  {has_not}")).tone(Tone::Faint),
        };
        let by = demanded_by.map(|by| format!(" by {}", self.spell(by))).unwrap_or_default();
        let title = format!("{}: {} so far", self.spell(name), counted(demands, "demand"));
        vec![
            self.about(name, title).tone(Tone::Heading),
            moment(created, "made", "not made yet"),
            moment(first_demand, &format!("first needed{by}"), "not needed yet"),
            moment(updated, "got its value", "no demand has ended yet"),
        ]
    }

    /// The place and the text of a site, to end a line with.
    fn citation(&self, site: Span) -> String {
        match site {
            Span::NOWHERE => String::new(),
            _ => format!("  {}  {}", self.place(site), self.opening(site)),
        }
    }

    fn waiting_link(&self, link: &TimedDemand) -> Line {
        let TimedDemand { demand, step } = *link;
        let (name, place) = (self.spell(demand.name), self.place(demand.site));
        let text =
            format!("{name}  needed at step {step}, {}  {place}", self.forcer(demand.forcer));
        self.line(text).step(step).span(demand.site).name(demand.name)
    }

    pub(in crate::report) fn root(&self, root: &Root) -> (String, Span) {
        match root {
            Root::Focus(site) => ("the focus".into(), *site),
            Root::Frame(frame, site) => (format!("the waiting frame {frame}"), *site),
            Root::UnderEvaluation => ("a binder under evaluation".into(), Span::NOWHERE),
            Root::Printer => ("the printer".into(), Span::NOWHERE),
        }
    }

    fn retainers(&self, name: Name, root: Option<&Root>, path: &[Name]) -> Vec<Line> {
        let spelling = self.spell(name);
        let Some(root) = root else {
            return vec![self.about(name, format!("{spelling} is dead: nothing reaches it"))];
        };
        let (holder, site) = self.root(root);
        let title =
            self.line(format!("{spelling} is kept live by {holder}{}", self.citation(site)));
        let links = self.long_list(path, |&link| {
            let place = self.place(self.program[link.var].span);
            self.about(link, format!("  → {}  {place}", self.spell(link)))
        });
        [title.tone(Tone::Heading).span(site)].into_iter().chain(links).collect()
    }

    fn binder_row(&self, row: &BinderRow) -> Line {
        let (dead, tone) = match row.live {
            Some(false) => ("  (dead)", Tone::Faint),
            _ => ("", Tone::Plain),
        };
        let text = format!("{:11}  {}{dead}", words::state(row.state), self.binding(row));
        self.about(row.name, text).tone(tone)
    }

    pub(in crate::report) fn binding(&self, row: &BinderRow) -> String {
        let term = if row.state == BinderState::Evaluating { "□" } else { row.term.as_str() };
        format!("{} = {term}", self.spell(row.name))
    }

    fn source(&self, focus: Span) -> Vec<Line> {
        if focus == Span::NOWHERE {
            return vec![self.line("the focus has no source")];
        }
        let (file, middle) =
            (self.program.sources.file(focus.file), self.program.sources.line(focus));
        let numbers = middle.saturating_sub(SOURCE_AROUND).max(1)
            ..=file.line_count().min(middle + SOURCE_AROUND);
        let spans = numbers.map(|line| (line, Span::new(focus.file, file.line_bytes(line))));
        let margin = self.margin(spans.clone().map(|(_, span)| span));
        let lines = spans.flat_map(|(line, span)| match line == middle {
            true => margin.quote(focus, "", Tone::Heading),
            false => vec![margin.source(span)],
        });
        [margin.origin(&self.place(focus))].into_iter().chain(lines).collect()
    }
}
