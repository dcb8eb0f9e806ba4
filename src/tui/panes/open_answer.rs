//! An answer of the debugger that stays on the screen, in the Answer pane, until it is closed.

use crate::debugger::Profile;
use crate::debugger::command::Command;
use crate::machine::Stall;
use crate::report::{self, Tone};

pub(in crate::tui) struct OpenAnswer {
    pub title: String,
    pub body: AnswerBody,
    /// The command to run again after every move, which keeps the answer of `print` up to date.
    pub watched: Option<Command>,
}

pub(in crate::tui) enum AnswerBody {
    /// The lines of a report, as `--batch` prints them.
    Lines(Vec<report::Line>),
    /// A stall, which is drawn as a ring.
    Stall {
        stall: Stall,
        /// The step at which the stall was found.
        step: u64,
        /// The step of each demand of the lead-in and the cycle, or nothing if they are unknown.
        needed_at: Vec<u64>,
    },
    /// A profile, which is drawn as a chart and a table.
    Profile(Profile),
}

impl OpenAnswer {
    pub(in crate::tui) fn new(title: impl Into<String>, body: AnswerBody) -> Self {
        OpenAnswer { title: title.into(), body, watched: None }
    }

    /// An error message of several lines, of which the first is styled as the error.
    pub(in crate::tui) fn error(title: impl Into<String>, message: &str) -> Self {
        let line = |(index, text): (usize, &str)| {
            let tone = if index == 0 { Tone::Error } else { Tone::Plain };
            report::Line { text: text.to_owned(), tone, ..report::Line::default() }
        };
        OpenAnswer::new(title, AnswerBody::Lines(message.lines().enumerate().map(line).collect()))
    }

    pub(in crate::tui) fn is_profile(&self) -> bool {
        matches!(self.body, AnswerBody::Profile(_))
    }
}
