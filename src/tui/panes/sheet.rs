//! What a pane gives: rows, and what each is about.

use std::ops::Range;

use ratatui::text::Line;

use crate::term::{Name, Span};

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Shape {
    pub len: usize,
    pub anchor: usize,
    /// It has only the rows near its anchor, and more come at both ends when they are asked for.
    pub grows: bool,
}

/// A pane's rows, of which only those asked for need be made.
pub(in crate::tui) struct Sheet<'a> {
    /// In place of the pane's name.
    pub title: Option<String>,
    pub subtitle: String,
    pub shape: Shape,
    pub rows: Box<dyn FnMut(Range<usize>) -> Vec<Row> + 'a>,
}

impl<'a> Sheet<'a> {
    pub(super) fn lazy(
        len: usize,
        anchor: usize,
        rows: impl FnMut(Range<usize>) -> Vec<Row> + 'a,
    ) -> Self {
        let shape = Shape { len, anchor, grows: false };
        Sheet { title: None, subtitle: String::new(), shape, rows: Box::new(rows) }
    }

    pub(super) fn of(rows: Vec<Row>, anchor: usize) -> Self {
        Sheet::lazy(rows.len(), anchor, move |wanted| rows.get(wanted).unwrap_or_default().to_vec())
    }

    pub(super) fn growing(self) -> Self {
        Sheet { shape: Shape { grows: true, ..self.shape }, ..self }
    }

    pub(super) fn subtitle(self, subtitle: impl Into<String>) -> Self {
        Sheet { subtitle: subtitle.into(), ..self }
    }
}

#[derive(Clone, Default)]
pub(in crate::tui) struct Row {
    pub line: Line<'static>,
    /// A few words at its right.
    pub note: Line<'static>,
    pub target: Target,
}

impl Row {
    pub(super) fn new(line: impl Into<Line<'static>>) -> Self {
        Row { line: line.into(), ..Row::default() }
    }

    pub(super) fn note(self, note: impl Into<Line<'static>>) -> Self {
        Row { note: note.into(), ..self }
    }

    pub(super) fn leading_to(self, target: Target) -> Self {
        Row { target, ..self }
    }
}

/// What a row is about.
#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Target {
    pub step: Option<u64>,
    pub span: Option<Span>,
    pub subject: Option<Subject>,
    /// A line of the user's file, to break on.
    pub line: Option<u32>,
}

/// What `why`, `print`, `retainers` and `break` are about, when a key gives them no name.
#[derive(Clone, Debug)]
pub(in crate::tui) enum Subject {
    Binder(Name),
    /// A name as it stands in a text, which means what it would if it were typed.
    Word(String),
}

impl Target {
    pub(super) fn about(self, binder: impl Into<Option<Name>>) -> Self {
        Target { subject: binder.into().map(Subject::Binder), ..self }
    }

    pub(super) fn at_step(self, step: impl Into<Option<u64>>) -> Self {
        Target { step: step.into(), ..self }
    }

    pub(super) fn at(span: Span) -> Self {
        Target { span: Some(span).filter(|&span| span != Span::NOWHERE), ..Target::default() }
    }
}
