//! Chooses where the lines of a term break, for `translate` and for the screen's Term pane.
//!
//! The work is done by `pretty`, an implementation of Wadler's pretty-printer: a group stays on one
//! line if it fits, and otherwise its breaks start new lines. This module turns a [`Text`] into one
//! of its documents, and reads off which breaks were taken. The document holds only the widths of
//! the tokens, so that the caller is free to write them out plain or in colours.

mod clauses;
mod document;
mod page;
#[cfg(test)]
mod tests;

use std::convert::Infallible;

pub(crate) use page::{Indentation, Page};
use pretty::{Arena, Render, RenderAnnotated};

use crate::term::Text;

/// A new line starts at the piece with this index. If that is a break, its space is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LineStart {
    pub piece: usize,
    pub indent: usize,
}

/// Writes a term as the lines of a file.
pub(crate) fn lay_out(term: &Text, indentation: Indentation) -> Vec<String> {
    let mut starts = line_starts(term, Page::File(indentation)).into_iter().peekable();
    let mut lines = Vec::new();
    let mut line = String::new();
    for (index, (_, spelling)) in term.pieces().enumerate() {
        match starts.next_if(|start| start.piece == index) {
            Some(start) => lines.push(std::mem::replace(&mut line, " ".repeat(start.indent))),
            None => line += spelling,
        }
    }
    lines.push(line);
    lines
}

/// Finds where each line but the first starts, in time that is linear in the length of the term.
pub(crate) fn line_starts(term: &Text, page: Page) -> Vec<LineStart> {
    let arena = Arena::new();
    let document = document::build(&arena, term, page);
    let mut recorder = Recorder::default();
    let Ok(()) = document.render_raw(page.width(), &mut recorder);
    recorder.starts
}

/// Receives what `pretty` renders. As tokens are blank, that is only newlines and indentation.
#[derive(Default)]
struct Recorder {
    /// The index of the break that was reached last.
    piece: usize,
    starts: Vec<LineStart>,
}

impl Render for Recorder {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        if text == "\n" {
            self.starts.push(LineStart { piece: self.piece, indent: 0 });
        } else if let Some(start) = self.starts.last_mut() {
            start.indent += text.len();
        }
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("the document has no `fail` in it")
    }
}

impl RenderAnnotated<'_, usize> for Recorder {
    fn push_annotation(&mut self, piece: &usize) -> Result<(), Infallible> {
        self.piece = *piece;
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
