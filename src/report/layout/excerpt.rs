//! Cites the source: the place of a span, and as much of its text as a message can show.

use std::ops::Range;

use super::characters::printable;
use crate::report::{Reporter, Style};
use crate::term::{Sources, Span};

/// An excerpt keeps this many characters before its span.
const MAX_BEFORE: usize = 70;
/// An excerpt keeps this many characters of the span itself.
const MAX_MARKED: usize = 70;
/// An excerpt keeps this many characters after its span.
const MAX_AFTER: usize = 50;

/// The line on which a span starts, made printable, and cut down to the part around the span. A
/// source line can be 16 MiB long, so only the part that is kept is ever read.
pub(super) struct Excerpt {
    /// The line's number, counted from 1.
    pub line: u32,
    pub text: String,
    /// The bytes of `text` that belong to the span.
    pub marked: Range<usize>,
}

impl Excerpt {
    pub(super) fn new(sources: &Sources, span: Span, style: Style) -> Self {
        let file = sources.file(span.file);
        let line = sources.line(span);
        let whole = file.line_bytes(line);
        let on_line = |offset: u32| (offset as usize).clamp(whole.start, whole.end);
        let (start, end) = (on_line(span.start), on_line(span.end.max(span.start)));
        let part = |bytes: Range<usize>| file.text.get(bytes).unwrap_or_default();
        let shown = |text: String| printable(&text.replace('\t', "    ")).into_owned();

        let before = shown(style.shorten_from_start(part(whole.start..start), MAX_BEFORE));
        let marked = shown(style.shorten(part(start..end), MAX_MARKED));
        let after = shown(style.shorten(part(end..whole.end), MAX_AFTER));
        let text = format!("{before}{marked}{after}");
        Excerpt { line, text, marked: before.len()..before.len() + marked.len() }
    }
}

/// Writes where a span starts, as editors understand it: `bill.need:4:7`.
pub(in crate::report) fn place(sources: &Sources, span: Span) -> String {
    let file = &sources.file(span.file).name;
    if span == Span::NOWHERE {
        return file.clone();
    }
    let place = sources.place(span);
    format!("{file}:{}:{}", place.line, place.column)
}

impl Reporter<'_> {
    /// Writes where a span starts, as editors understand it: `bill.need:4:7`.
    pub(crate) fn place(&self, span: Span) -> String {
        place(&self.program.sources, span)
    }

    /// Returns the first few words of a span's text on one line, to name the span in a sentence.
    pub(in crate::report) fn first_words(&self, span: Span) -> String {
        const LONGEST: usize = 40;
        let text = self.style.shorten(self.program.sources.text(span), LONGEST);
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::{FileKind, SourceFile};

    #[test]
    fn an_enormous_line_is_clipped_around_the_span() {
        let filler = "é".repeat(100_000);
        let mut sources = Sources::default();
        let file =
            sources.add(SourceFile::new("test", format!("{filler}word{filler}"), FileKind::User));
        let span = Span::new(file, filler.len()..filler.len() + "word".len());

        let excerpt = Excerpt::new(&sources, span, Style::default());
        assert_eq!(&excerpt.text[excerpt.marked], "word");
        assert_eq!(excerpt.text.chars().count(), MAX_BEFORE + MAX_AFTER + "…word…".chars().count());
    }
}
