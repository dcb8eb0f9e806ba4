//! Puts errors, outcomes and the debugger's answers into words, JSON, LaTeX and DOT.
//!
//! The layers below return data, and this is the one place that words it. A [`Reporter`] holds the
//! program, to spell names and quote source, and the reader's [`Style`]. Each file in `text` and
//! `json` gives it the methods for one kind of report, and `layout` has the parts that they share.
//! Nothing here writes to a file or a terminal.

mod dot;
pub(crate) mod json;
mod latex;
mod layout;
mod reply;
mod text;

pub(crate) use latex::{LATEX_CLOSING, LATEX_OPENING};
pub(crate) use layout::breaking::{Indentation, Page, lay_out, line_starts};
pub(crate) use layout::characters::{first_characters, printable};
pub(crate) use layout::diagnostic::error;
pub(crate) use layout::line::{Line, Tone};
pub(crate) use layout::numbers::{bytes, counted, thousands};
pub(crate) use reply::Reply;
pub(crate) use text::break_note::break_note;
pub(crate) use text::encoding::encoding_note;
pub(crate) use text::files::{FILES_NOTE, unsaved_note};

use crate::term::{Name, Program};

/// The table that `byneed compare` prints, as text and as JSON.
pub(crate) mod comparison {
    pub(crate) use super::json::comparison::row_json;
    pub(crate) use super::text::comparison::{heading, row};
}

/// The reader's choices for how reports look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    /// Whether text is coloured with ANSI escape sequences.
    pub colour: bool,
    /// Whether byneed's own notation is spelt in ASCII.
    pub ascii: bool,
    /// Whether the library's binders and those that lowering invented are shown.
    pub library: bool,
}

/// Writes reports about runs of one program.
#[derive(Clone, Copy)]
pub(crate) struct Reporter<'p> {
    program: &'p Program,
    style: Style,
}

impl<'p> Reporter<'p> {
    pub(crate) fn new(program: &'p Program, style: Style) -> Self {
        Reporter { program, style }
    }

    fn spell(&self, name: Name) -> String {
        self.program.spell(name)
    }

    /// Makes a line of words and terms, and spells their notation as the reader chose. A line with
    /// a file name, source text or a program's output in it is made by [`Line::verbatim`].
    fn line(&self, text: impl AsRef<str>) -> Line {
        Line::new(self.style.message_line(text.as_ref()))
    }
}
