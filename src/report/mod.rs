//! Puts errors, outcomes and the debugger's answers into words, JSON, LaTeX and DOT.

mod dot;
pub(crate) mod json;
mod latex;
mod layout;
mod reply;
mod text;

pub(crate) use latex::{LATEX_CLOSING, LATEX_OPENING};
pub(crate) use layout::breaking::{Indentation, lay_out};
pub(crate) use layout::characters::printable;
pub(crate) use layout::diagnostic::error;
pub(crate) use layout::excerpt::first_characters;
pub(crate) use layout::line::{Line, Tone};
pub(crate) use layout::numbers::{bytes, counted, thousands};
pub(crate) use reply::Reply;
pub(crate) use text::comparison;
pub(crate) use text::encoding::encoding_note;

use crate::term::{Name, Program};

/// How the reader wants reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub colour: bool,
    pub ascii: bool,
    /// Whether library and invented binders are unfolded.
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

    fn line(&self, text: impl AsRef<str>) -> Line {
        Line::new(self.style.fit(text.as_ref()))
    }
}
