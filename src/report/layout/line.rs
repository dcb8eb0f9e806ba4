//! A line of a report, which the screen can jump from.

use anstyle::AnsiColor;

use crate::term::{Name, Span};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Line {
    /// Free of control characters.
    pub text: String,
    pub tone: Tone,
    /// The step, the source and the binder that it speaks of.
    pub step: Option<u64>,
    pub span: Option<Span>,
    pub name: Option<Name>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tone {
    #[default]
    Plain,
    Heading,
    Faint,
    Fault,
}

impl Tone {
    pub(crate) fn paint(self, text: &str, colour: bool) -> String {
        let plain = anstyle::Style::new();
        let style = match self {
            _ if !colour => plain,
            Tone::Plain => plain,
            Tone::Heading => plain.bold(),
            Tone::Faint => plain.dimmed(),
            Tone::Fault => AnsiColor::BrightRed.on_default().bold(),
        };
        format!("{style}{text}{style:#}")
    }
}

impl Line {
    pub(in crate::report) fn new(text: String) -> Self {
        Line { text, ..Line::default() }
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

    /// The lines as one text, with no line end after the last.
    pub(crate) fn join(lines: &[Line], colour: bool) -> String {
        let text = |line: &Line| line.tone.paint(&line.text, colour);
        lines.iter().map(text).collect::<Vec<_>>().join("\n")
    }
}

/// An entry of a list whose middle may be left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::report) enum Abridged<T> {
    Item(T),
    Omitted(usize),
}

/// The items, or when there are many, the first and the last `ends` of them.
pub(in crate::report) fn abridge<T>(
    items: impl IntoIterator<Item = T>,
    ends: usize,
) -> Vec<Abridged<T>> {
    let mut items: Vec<_> = items.into_iter().map(Abridged::Item).collect();
    let omitted = items.len().saturating_sub(ends.saturating_mul(2));
    if omitted > 1 {
        items.splice(ends..ends + omitted, [Abridged::Omitted(omitted)]);
    }
    items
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
