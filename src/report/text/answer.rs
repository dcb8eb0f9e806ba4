//! The debugger's answers as lines, for the batch and for the screen.

use crate::debugger::{Answer, Breakpoint};
use crate::report::{Line, Reporter, Tone, bytes, counted};
use crate::term::Span;

/// How many source lines are shown on each side of the focus.
const SOURCE_AROUND: u32 = 5;

/// Warns that an expression has not used the program's instances, and says why.
fn read_without_types(type_error: &str) -> Line {
    Line::verbatim(&format!("  read without types: {type_error}")).tone(Tone::Heading)
}

impl Reporter<'_> {
    /// Words an answer that was given at `step`. A movement has no words here, as its position says
    /// all.
    pub(crate) fn answer(&self, answer: &Answer, step: u64) -> Vec<Line> {
        match answer {
            Answer::Moved | Answer::Quit => vec![],
            Answer::Marked(mark) => vec![self.line(format!("{mark} marks step {step}")).step(step)],
            Answer::Breakpoints(all) if all.is_empty() => vec![self.line("no breakpoints")],
            Answer::Breakpoints(all) => all.iter().flat_map(|one| self.breakpoint(one)).collect(),
            Answer::Printed(printed) => self.printed(printed),
            Answer::Evaluated { text, performs, failure, out_of_scope, type_error } => {
                let printed = self.style.output(text, *performs);
                let mut lines = self.evaluated(&printed, failure.as_ref(), out_of_scope);
                lines.extend(type_error.as_deref().map(read_without_types));
                lines
            }
            Answer::Type { expression, written } => {
                vec![Line::verbatim(&format!("{expression} :: {written}"))]
            }
            Answer::Warnings => match self.warnings() {
                none if none.is_empty() => vec![self.line("no warnings")],
                warnings => warnings,
            },
            Answer::Why(history) => self.binder_history(history),
            Answer::Where(demands) => self.waiting_demands(demands),
            Answer::Stall { stall, steps } => self.stall(stall, step, steps),
            Answer::Retainers { name, root, links, .. } => {
                self.retainers(*name, root.as_ref(), links)
            }
            Answer::Term(term) => vec![Line::verbatim(self.style.term(term).as_str())],
            Answer::Context(rows) if rows.is_empty() => vec![self.line("□")],
            Answer::Context(rows) => rows.iter().map(|row| self.context_row(row)).collect(),
            Answer::Names(rows) if rows.is_empty() => vec![self.line("no binders")],
            Answer::Names(rows) => rows.iter().map(|row| self.binder_row(row)).collect(),
            Answer::Source(focus) => self.source(*focus),
            Answer::Output { text, performs, errors } => {
                let output = self.style.output(text, *performs);
                let heading = (!errors.is_empty()).then(|| self.line("standard error:"));
                let lines = output.lines().map(Line::verbatim);
                let lines = lines.chain(heading.map(|line| line.tone(Tone::Heading)));
                lines.chain(errors.lines().map(Line::verbatim)).collect()
            }
            Answer::Files(files) => self.files(files),
            Answer::Abridged { part, room } => {
                let mut lines = vec![self.line(abridged(*room)).tone(Tone::Heading)];
                lines.extend(self.answer(part, step));
                lines
            }
            Answer::Stats(stats) => self.stats(stats, step),
            Answer::Profile(profile) => self.profile(profile),
            Answer::Graph(path, graph) => {
                let binders = counted(graph.binders.len() as u64, "live binder");
                vec![Line::verbatim(&format!("wrote {binders} to {}", path.display()))]
            }
            Answer::Library(true) => vec![self.line("library and invented binders are shown")],
            Answer::Library(false) => vec![self.line("library and invented binders are folded")],
            Answer::Help(topic) => self.help(topic.as_deref()),
        }
    }

    fn breakpoint(&self, breakpoint: &Breakpoint) -> impl Iterator<Item = Line> {
        let text = format!("breakpoint {}: {}", breakpoint.number, breakpoint.spec);
        let line = match breakpoint.enabled {
            true => Line::verbatim(&text),
            false => Line::verbatim(&format!("{text} (disabled)")).tone(Tone::Faint),
        };
        std::iter::once(line).chain(breakpoint.type_error.as_deref().map(read_without_types))
    }

    /// Quotes the lines around the focus, with the focus marked.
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

/// Says why an answer is only a part of what was asked for.
pub(in crate::report) fn abridged(room: usize) -> String {
    format!("only the latest part is shown: the whole would take over {} of memory", bytes(room))
}
