//! The lines that a report in words is made of.
//!
//! The command line prints them one after another. The screen lists them, and Enter on a line jumps
//! to the step or the place that the line is about.

use std::collections::VecDeque;

use anstyle::AnsiColor;

use super::characters::printable;
use crate::term::{Name, Span};

/// One line of a report, with what it is about.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Line {
    /// The text is ready to show: its notation is spelt, and it has no control characters.
    pub text: String,
    pub tone: Tone,
    /// The step of the run that the line is about.
    pub step: Option<u64>,
    /// The place in the source that the line is about.
    pub span: Option<Span>,
    /// The binder that the line is about.
    pub name: Option<Name>,
}

/// The emphasis of a line. The command line and the screen's theme each have a style for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tone {
    #[default]
    Plain,
    Heading,
    /// The line is a detail or a hint.
    Faint,
    /// The line says what went wrong.
    Error,
}

impl Tone {
    /// Wraps text in this tone's ANSI escape sequences, if `colour` is wanted.
    pub(crate) fn paint(self, text: &str, colour: bool) -> String {
        let plain = anstyle::Style::new();
        let style = match self {
            _ if !colour => plain,
            Tone::Plain => plain,
            Tone::Heading => plain.bold(),
            Tone::Faint => plain.dimmed(),
            Tone::Error => AnsiColor::BrightRed.on_default().bold(),
        };
        format!("{style}{text}{style:#}")
    }
}

impl Line {
    /// Makes a line of text that is ready to show.
    pub(in crate::report) fn new(text: String) -> Self {
        Line { text, ..Line::default() }
    }

    /// Makes a line in which only control characters are changed. `--ascii` does not touch it, so
    /// it suits the user's own text. Any notation in it must be spelt already.
    pub(in crate::report) fn verbatim(text: &str) -> Self {
        Line::new(printable(text).into_owned())
    }

    pub(in crate::report) fn tone(self, tone: Tone) -> Self {
        Line { tone, ..self }
    }

    pub(in crate::report) fn step(self, step: impl Into<Option<u64>>) -> Self {
        Line { step: step.into(), ..self }
    }

    pub(in crate::report) fn span(self, span: Span) -> Self {
        Line { span: Some(span).filter(|&span| span != Span::NOWHERE), ..self }
    }

    pub(in crate::report) fn name(self, name: impl Into<Option<Name>>) -> Self {
        Line { name: name.into(), ..self }
    }

    /// Joins lines into one text, with no line end after the last.
    pub(crate) fn join(lines: &[Line], colour: bool) -> String {
        let text = |line: &Line| line.tone.paint(&line.text, colour);
        lines.iter().map(text).collect::<Vec<_>>().join("\n")
    }
}

/// An entry of a list whose middle may be left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::report) enum Abridged<T> {
    Item(T),
    /// This many items are left out here.
    Omitted(usize),
}

/// Keeps `ends` items at each end of a long list, and counts the others. A single item is never
/// left out, as saying so would take as much room.
pub(in crate::report) fn abridge<T>(
    items: impl IntoIterator<Item = T>,
    ends: usize,
) -> Vec<Abridged<T>> {
    let mut items = items.into_iter();
    let mut entries: Vec<_> = items.by_ref().take(ends).map(Abridged::Item).collect();
    // One item more than is needed is kept, because leaving out a single one would save no line.
    let (mut last, mut omitted) = (VecDeque::new(), 0);
    for item in items {
        if last.len() > ends {
            last.pop_front();
            omitted += 1;
        }
        last.push_back(item);
    }
    if omitted > 0 {
        last.pop_front();
        entries.push(Abridged::Omitted(omitted + 1));
    }
    entries.extend(last.into_iter().map(Abridged::Item));
    entries
}

#[cfg(test)]
mod tests {
    use super::Abridged::{Item, Omitted};
    use super::*;

    #[test]
    fn a_single_item_is_never_left_out() {
        assert_eq!(abridge(1..=3, 1), [Item(1), Item(2), Item(3)]);
        assert_eq!(abridge(1..=4, 1), [Item(1), Omitted(2), Item(4)]);
    }
}
