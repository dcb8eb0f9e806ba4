//! What a pane produces: rows of styled text, and what each row is about.
//!
//! A pane may have a million rows, so its content is a length and a function that makes any range
//! of them. Only the rows that are on screen, or being searched, are ever made.

use std::ops::Range;

use ratatui::text::Line;

use crate::term::{Name, SourceLine, Span};

/// What scrolling needs to know about a pane's rows.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Shape {
    pub len: usize,
    /// The row that the current step is about. It is kept in view until the user scrolls.
    pub anchor: usize,
    /// The pane has only the rows near its anchor, and fetches more as the user scrolls.
    pub is_partial: bool,
}

pub(in crate::tui) struct Content<'a> {
    /// The title to show in place of the pane's name.
    pub title: Option<String>,
    /// The words after the title. Both are drawn as they are, even under `--ascii`.
    pub subtitle: String,
    pub shape: Shape,
    /// Makes the rows in a range.
    pub rows: Box<dyn FnMut(Range<usize>) -> Vec<Row> + 'a>,
}

impl<'a> Content<'a> {
    /// Content whose rows are made when they are asked for.
    pub(super) fn lazy(
        len: usize,
        anchor: usize,
        rows: impl FnMut(Range<usize>) -> Vec<Row> + 'a,
    ) -> Self {
        let shape = Shape { len, anchor, is_partial: false };
        Content { title: None, subtitle: String::new(), shape, rows: Box::new(rows) }
    }

    /// Content whose rows have all been made.
    pub(super) fn of(rows: Vec<Row>, anchor: usize) -> Self {
        let len = rows.len();
        Content::lazy(len, anchor, move |wanted| rows.get(wanted).unwrap_or_default().to_vec())
    }

    /// Sets [`Shape::is_partial`].
    pub(super) fn partial(self) -> Self {
        Content { shape: Shape { is_partial: true, ..self.shape }, ..self }
    }

    pub(super) fn title(self, title: impl Into<String>) -> Self {
        Content { title: Some(title.into()), ..self }
    }

    pub(super) fn subtitle(self, subtitle: impl Into<String>) -> Self {
        Content { subtitle: subtitle.into(), ..self }
    }
}

#[derive(Clone, Default)]
pub(in crate::tui) struct Row {
    pub line: Line<'static>,
    /// A few words that are drawn to the right of the line, such as `dead`.
    pub note: Line<'static>,
    pub target: RowTarget,
}

impl Row {
    pub(super) fn new(line: impl Into<Line<'static>>) -> Self {
        Row { line: line.into(), ..Row::default() }
    }

    pub(super) fn note(self, note: impl Into<Line<'static>>) -> Self {
        Row { note: note.into(), ..self }
    }

    pub(super) fn target(self, target: RowTarget) -> Self {
        Row { target, ..self }
    }
}

/// What a row is about, which decides what the keys do while it is selected.
#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct RowTarget {
    /// The step that Enter goes to.
    pub step: Option<u64>,
    /// The source that the Source pane shows.
    pub span: Option<Span>,
    /// The name that `why`, `print`, `retainers` and `break` take when a key runs them.
    pub name: Option<NameRef>,
    /// The line of a file of the user's that `break` stops at, in place of a name.
    pub line: Option<SourceLine>,
}

/// A name on the screen.
#[derive(Clone, Debug)]
pub(in crate::tui) enum NameRef {
    /// The name stands for exactly this binder.
    Binder(Name),
    /// The name is a word of some text, and means what it would mean if it were typed.
    Word(String),
}

impl RowTarget {
    pub(super) fn at(span: Span) -> Self {
        RowTarget { span: Some(span).filter(|&span| span != Span::NOWHERE), ..RowTarget::default() }
    }

    pub(super) fn binder(self, binder: impl Into<Option<Name>>) -> Self {
        RowTarget { name: binder.into().map(NameRef::Binder), ..self }
    }

    pub(super) fn step(self, step: impl Into<Option<u64>>) -> Self {
        RowTarget { step: step.into(), ..self }
    }
}
