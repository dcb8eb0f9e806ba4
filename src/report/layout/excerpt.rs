//! The source line of a span, cut to a length that a message can show.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::report::{Line, Reporter, Style, Tone};
use crate::term::{Sources, Span};

/// How many characters are kept before the span, of the span, and after it.
const MOST_BEFORE: usize = 70;
const MOST_MARKED: usize = 70;
const MOST_AFTER: usize = 50;

struct Excerpt {
    line: u32,
    text: String,
    /// The bytes of `text` that are the span's, as far as its first line goes.
    marked: Range<usize>,
}

impl Excerpt {
    fn new(sources: &Sources, span: Span, style: Style) -> Self {
        let (file, line) = (sources.file(span.file), sources.line(span));
        let whole = file.line_bytes(line);
        let on_line = |offset: u32| (offset as usize).clamp(whole.start, whole.end);
        let (start, end) = (on_line(span.start), on_line(span.end.max(span.start)));
        let part = |bytes: Range<usize>| file.text.get(bytes).unwrap_or_default();
        let fit = |text: String| style.fit(&text.replace('\t', "    "));

        let before = fit(last_characters(part(whole.start..start), MOST_BEFORE));
        let marked = fit(first_characters(part(start..end), MOST_MARKED));
        let after = fit(first_characters(part(end..whole.end), MOST_AFTER));
        let text = format!("{before}{marked}{after}");
        Excerpt { line, text, marked: before.len()..before.len() + marked.len() }
    }

    fn carets(&self) -> String {
        let indent = " ".repeat(self.text[..self.marked.start].width());
        indent + &"^".repeat(self.text[self.marked.clone()].width().max(1))
    }
}

pub(crate) fn first_characters(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

fn last_characters(text: &str, most: usize) -> String {
    match text.char_indices().nth_back(most) {
        Some((cut, character)) => format!("…{}", &text[cut + character.len_utf8()..]),
        None => text.to_owned(),
    }
}

/// The margin of a report that quotes source lines, as wide as the greatest line number.
#[derive(Clone, Copy)]
pub(in crate::report) struct Margin<'p> {
    sources: &'p Sources,
    style: Style,
    width: usize,
}

impl<'p> Reporter<'p> {
    pub(in crate::report) fn margin(self, spans: impl IntoIterator<Item = Span>) -> Margin<'p> {
        Margin::new(&self.program.sources, self.style, spans)
    }

    /// `bill.need:4:7`.
    pub(crate) fn place(&self, span: Span) -> String {
        place(&self.program.sources, span)
    }

    /// The start of a span's text, to name it in a sentence.
    pub(in crate::report) fn opening(&self, span: Span) -> String {
        const MOST: usize = 40;
        let text = first_characters(self.program.sources.text(span), MOST);
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

pub(in crate::report) fn place(sources: &Sources, span: Span) -> String {
    let (file, place) = (&sources.file(span.file).name, sources.place(span));
    match span {
        Span::NOWHERE => file.clone(),
        _ => format!("{file}:{}:{}", place.line, place.column),
    }
}

impl<'p> Margin<'p> {
    pub(in crate::report) fn new(
        sources: &'p Sources,
        style: Style,
        spans: impl IntoIterator<Item = Span>,
    ) -> Self {
        let greatest = spans.into_iter().map(|span| sources.line(span)).max();
        Margin { sources, style, width: greatest.unwrap_or(1).to_string().len() }
    }

    fn line(self, text: impl AsRef<str>) -> Line {
        Line::new(self.style.fit(text.as_ref()))
    }

    pub(in crate::report) fn origin(self, place: &str) -> Line {
        self.line(format!("{:1$}--> {place}", "", self.width)).tone(Tone::Faint)
    }

    pub(in crate::report) fn note(self, note: &str) -> Line {
        self.line(format!("{:1$} = {note}", "", self.width))
    }

    pub(in crate::report) fn source(self, span: Span) -> Line {
        let Excerpt { line, text, .. } = self.excerpt(span);
        Line::new(format!("{line:>0$} | {text}", self.width)).span(span)
    }

    /// The span's line, and under it the carets with their label.
    pub(in crate::report) fn quote(self, span: Span, label: &str, tone: Tone) -> Vec<Line> {
        if span == Span::NOWHERE {
            return Vec::from_iter((!label.is_empty()).then(|| self.note(label)));
        }
        let carets = format!("{:1$} | {2} {label}", "", self.width, self.excerpt(span).carets());
        vec![self.source(span), self.line(carets.trim_end()).tone(tone).span(span)]
    }

    fn excerpt(self, span: Span) -> Excerpt {
        Excerpt::new(self.sources, span, self.style)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::{FileKind, SourceFile};

    fn excerpt(text: &str, word: &str) -> Excerpt {
        let mut sources = Sources::default();
        let file = sources.add(SourceFile::new("test", text, FileKind::User));
        let start = text.find(word).unwrap();
        Excerpt::new(&sources, Span::new(file, start..start + word.len()), Style::default())
    }

    #[test]
    fn carets_allow_for_tabs_and_wide_characters() {
        let excerpt = excerpt("first\n\t世界 e\u{301} word\n", "word");
        assert_eq!((excerpt.line, excerpt.carets().as_str()), (2, "           ^^^^"));
    }

    #[test]
    fn an_enormous_line_is_clipped_around_the_span() {
        let excerpt = excerpt(&format!("{0}word{0}", "é".repeat(100_000)), "word");
        assert_eq!(&excerpt.text[excerpt.marked], "word");
        assert_eq!(excerpt.text.chars().count(), MOST_BEFORE + MOST_AFTER + "word".len() + 2);
    }

    #[test]
    fn a_span_of_several_lines_is_marked_on_its_first() {
        assert_eq!(excerpt("a bc\nd\n", "bc\nd").carets(), "  ^^");
    }
}
