//! The answers that are about binders: `print`, `eval`, `why`, `where`, `retainers` and
//! `show names`.

use super::words;
use crate::debugger::{BinderHistory, Failure, Link, LongList, Moment, Printed, Root, TimedDemand};
use crate::machine::{BinderRow, BinderState};
use crate::report::layout::line::{Abridged, abridge};
use crate::report::{Line, Reporter, Tone, counted, thousands};
use crate::term::{Name, Span};

/// How many entries are listed at each end of a long chain.
const ENDS: usize = 100;

impl Reporter<'_> {
    /// Makes a line about a binder, which leads to where that is bound.
    fn about(&self, name: Name, text: String) -> Line {
        self.line(text).name(name).span(self.program[name.var].span)
    }

    pub(super) fn printed(&self, printed: &Printed) -> Vec<Line> {
        let Printed { name, state, term, is_out_of_scope, .. } = printed;
        let (text, through_aliases) = self.printed_values(printed);
        let remark = if *state == BinderState::Evaluating { "  (being evaluated)" } else { "" };
        let first = self.about(*name, format!("{} = {text}{remark}", self.spell(*name)));
        let term = term.iter().map(|term| format!("  unevaluated: {term}"));
        let aliases = through_aliases.iter().map(|text| format!("  through aliases: {text}"));
        let more = term.chain(aliases).map(|text| self.about(*name, text).tone(Tone::Faint));
        let warning = is_out_of_scope.then(|| self.out_of_scope(*name));
        [first].into_iter().chain(more).chain(warning).collect()
    }

    /// Writes the value that `print` has found, and how it looks through aliases if that differs.
    pub(in crate::report) fn printed_values(&self, printed: &Printed) -> (String, Option<String>) {
        let text = self.partial_value(&printed.value);
        let through_aliases = printed.through_aliases.as_ref().map(|it| self.partial_value(it));
        let through_aliases = through_aliases.filter(|through| *through != text);
        (text, through_aliases)
    }

    /// Warns that a binder was taken only for being the latest of its spelling.
    fn out_of_scope(&self, name: Name) -> Line {
        let spelling = self.spell(Name::source(name.var));
        let text = format!(
            "  {spelling} is not in scope here: this is the latest binder of that name, from another call"
        );
        self.about(name, text).tone(Tone::Heading)
    }

    pub(super) fn evaluated(
        &self,
        text: &str,
        failure: Option<&Failure>,
        out_of_scope: &[Name],
    ) -> Vec<Line> {
        let failure = failure.map(|failure| format!("no result: {}", self.failure(failure)));
        let failure = failure.map(|text| Line::verbatim(&text).tone(Tone::Error));
        let warnings = out_of_scope.iter().map(|&name| self.out_of_scope(name));
        text.lines().map(Line::verbatim).chain(failure).chain(warnings).collect()
    }

    pub(super) fn binder_history(&self, history: &BinderHistory) -> Vec<Line> {
        let &BinderHistory {
            name,
            created,
            first_demand,
            updated,
            demanded_by,
            through,
            demands,
            ..
        } = history;
        let ending = if history.has_failed { "failed" } else { "got its value" };
        let moment = |moment: Option<Moment>, happened: &str, has_not: &str| match moment {
            Some(Moment { step, site }) => {
                let text = format!("  {happened} at step {step}{}", self.citation(site));
                Line::verbatim(&text).step(step).span(site).name(name)
            }
            None => self.line(format!("  {has_not}")).tone(Tone::Faint),
        };
        let by = demanded_by.map(|by| format!(" by {}", self.spell(by))).unwrap_or_default();
        let through = through.map(|it| format!(" through {}", self.function_name(it)));
        let through = through.unwrap_or_default();
        let title = format!("{}: {} so far", self.spell(name), counted(demands, "demand"));
        vec![
            self.about(name, title).tone(Tone::Heading),
            moment(created, "made", "not made yet"),
            moment(first_demand, &format!("first needed{by}{through}"), "not needed yet"),
            moment(updated, ending, "no demand has ended yet"),
        ]
    }

    /// Gives the place and the first words of a site, to end a line with.
    fn citation(&self, site: Span) -> String {
        match site {
            Span::NOWHERE => String::new(),
            _ => format!("  {}  {}", self.place(site), self.first_words(site)),
        }
    }

    pub(super) fn waiting_demands(&self, demands: &LongList<TimedDemand>) -> Vec<Line> {
        let none = match self.style.library {
            true => "no binder is under evaluation",
            false => "no binder of the program is under evaluation; `where all` adds the library's",
        };
        if demands.is_empty() {
            return vec![self.line(none)];
        }
        self.long_list(demands, |demand| self.waiting_demand(demand))
    }

    fn waiting_demand(&self, &TimedDemand { demand, step }: &TimedDemand) -> Line {
        let (name, place) = (self.spell(demand.name), self.place(demand.site));
        let text =
            format!("{name}  needed at step {step}, {}  {place}", self.forcer(demand.forcer));
        Line::verbatim(&text).step(step).span(demand.site).name(demand.name)
    }

    /// Names what holds a binder live, and gives its source if it has one.
    pub(in crate::report) fn root(&self, root: &Root) -> (String, Span) {
        match root {
            Root::Focus(site) => ("the focus".into(), *site),
            Root::Frame(frame, site) => {
                (format!("the waiting frame {}", self.style.term(frame)), *site)
            }
            Root::UnderEvaluation => ("a binder under evaluation".into(), Span::NOWHERE),
            Root::Printer => ("the printer".into(), Span::NOWHERE),
        }
    }

    pub(super) fn retainers(
        &self,
        name: Name,
        root: Option<&Root>,
        links: &LongList<Link>,
    ) -> Vec<Line> {
        let spelling = self.spell(name);
        let Some(root) = root else {
            return vec![self.about(name, format!("{spelling} is dead: nothing reaches it"))];
        };
        let (holder, site) = self.root(root);
        let shown_site = self.shown_span(site);
        let holder = match root {
            _ if shown_site == site => holder + &self.citation(site),
            Root::Frame(..) => "a waiting frame of the library".to_owned(),
            _ => holder + ", inside the library",
        };
        let title = Line::verbatim(&format!("{spelling} is kept live by {holder}"));
        let links = self.long_list(links, |&link| self.retainer(link));
        [title.tone(Tone::Heading).span(shown_site)].into_iter().chain(links).collect()
    }

    fn retainer(&self, link: Link) -> Line {
        let arrow = self.style.formula("→");
        match link {
            Link::Binder(name) => {
                let span = self.program[name.var].span;
                let text = format!("  {arrow} {}  {}", self.spell(name), self.place(span));
                Line::verbatim(&text).name(name).span(span)
            }
            Link::Folded { count, site: Some(site) } => {
                let binders = counted(count, "folded binder");
                let text = format!("  {arrow} {binders}  {}", self.place(site));
                Line::verbatim(&text).tone(Tone::Faint).span(site)
            }
            Link::Folded { count, site: None } => {
                let text = format!("  {arrow} {} of the library", counted(count, "binder"));
                Line::verbatim(&text).tone(Tone::Faint)
            }
        }
    }

    /// Gives the place that a line about `site` leads to, which is none inside the folded library.
    pub(super) fn shown_span(&self, site: Span) -> Span {
        if self.style.library || self.program.sources.is_user(site) { site } else { Span::NOWHERE }
    }

    pub(super) fn binder_row(&self, row: &BinderRow) -> Line {
        let (dead, tone) = match row.live {
            Some(false) => ("  (dead)", Tone::Faint),
            _ => ("", Tone::Plain),
        };
        let text = format!("{:11}  {}{dead}", words::state(row.state), self.binding(row));
        self.about(row.name, text).tone(tone)
    }

    /// Writes a binder with its term, as `x = 1 + 2`.
    pub(in crate::report) fn binding(&self, row: &BinderRow) -> String {
        let term = if row.state == BinderState::Evaluating { "□" } else { row.term.as_str() };
        format!("{} = {term}", self.spell(row.name))
    }

    /// Makes a line for each item at the two ends of a chain, and one for those between.
    fn long_list<T>(&self, chain: &LongList<T>, line: impl Fn(&T) -> Line) -> Vec<Line> {
        let line = |entry| match entry {
            Abridged::Item(item) => line(item),
            Abridged::Omitted(count) => self
                .line(format!("… {} more", thousands((count + chain.omitted) as u64)))
                .tone(Tone::Faint),
        };
        abridge(chain.iter(), ENDS).into_iter().map(line).collect()
    }
}
