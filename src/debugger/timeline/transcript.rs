//! What a terminal would show between the pieces of a program's output: what the program has
//! written to standard error, and the lines that the user has typed for it.

use std::ops::Range;

use super::Cursor;
use crate::machine::ErrorText;

/// Who has written a piece of the transcript.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Writer {
    Output,
    Errors,
    User,
}

/// All the asides up to the furthest step.
#[derive(Default)]
pub(in crate::debugger) struct Asides {
    /// What has been written to standard error.
    pub errors: String,
    /// The asides in the order in which they came.
    all: Vec<Aside>,
}

struct Aside {
    /// How many bytes of output come before it.
    after: usize,
    text: AsideText,
}

enum AsideText {
    Errors(Range<usize>),
    /// The user has typed this while the run waited at this step.
    Typed(u64, String),
}

impl Asides {
    /// Notes the next text that a cursor has written, of which a replay has seen some or all.
    pub(super) fn add_errors(&mut self, cursor: &mut Cursor, ErrorText { after, text }: ErrorText) {
        let start = self.errors.len();
        self.errors += text.get(start - cursor.errors_written..).unwrap_or_default();
        cursor.errors_written += text.len();
        if self.errors.len() > start {
            self.all.push(Aside { after, text: AsideText::Errors(start..self.errors.len()) });
        }
    }

    pub(in crate::debugger) fn add_typed(&mut self, cursor: &Cursor, text: &str) {
        let text = AsideText::Typed(cursor.step(), text.to_owned());
        self.all.push(Aside { after: cursor.printed, text });
    }

    /// Lists the pieces of the transcript up to a cursor's step, the latest first. `output` is all
    /// that the run has printed.
    pub(in crate::debugger) fn among<'a>(
        &'a self,
        output: &'a str,
        cursor: &Cursor,
    ) -> impl Iterator<Item = (Writer, &'a str)> + use<'a> {
        let (errors_written, mut end) = (cursor.errors_written, cursor.printed);
        let past = &self.all[..self.all.partition_point(|aside| match &aside.text {
            AsideText::Errors(range) => range.start < errors_written,
            AsideText::Typed(step, _) => *step < cursor.step(),
        })];
        let first = &output[..past.first().map_or(end, |aside| aside.after)];
        let with_output_after = move |aside: &'a Aside| {
            let piece = match &aside.text {
                AsideText::Errors(range) => {
                    (Writer::Errors, &self.errors[range.start..range.end.min(errors_written)])
                }
                AsideText::Typed(_, text) => (Writer::User, text.as_str()),
            };
            [
                (Writer::Output, &output[aside.after..std::mem::replace(&mut end, aside.after)]),
                piece,
            ]
        };
        let pieces = past.iter().rev().flat_map(with_output_after).chain([(Writer::Output, first)]);
        pieces.filter(|(_, text)| !text.is_empty())
    }

    pub(super) fn memory(&self) -> usize {
        self.errors.len() + size_of_val(self.all.as_slice())
    }
}
