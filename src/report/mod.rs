//! Puts errors, outcomes and the debugger's answers into words, JSON, LaTeX and DOT.

mod answer;
mod characters;
mod check;
pub(crate) mod comparison;
mod diagnostic;
mod dot;
mod ending;
mod excerpt;
mod help;
pub(crate) mod json;
mod latex;
mod layout;
mod line;
mod position;
mod reply;
mod sentence;
mod stall;
mod statistics;
mod trace;
mod words;

pub(crate) use characters::printable;
pub(crate) use diagnostic::error;
pub(crate) use excerpt::first_characters;
pub(crate) use latex::{LATEX_CLOSING, LATEX_OPENING};
pub(crate) use layout::{Indentation, lay_out};
pub(crate) use line::{Line, Tone};
pub(crate) use reply::Reply;
pub(crate) use words::{bytes, counted, thousands};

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
