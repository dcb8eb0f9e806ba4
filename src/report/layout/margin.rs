//! Draws quoted source in the manner of rustc, with the `annotate-snippets` crate.
//!
//! ```text
//!  --> bill.need:5:17                       an origin
//! 5 | total = price + tax                   a quote: the source line,
//!   |                 ^^^ total needs tax   and the carets with their label
//!   = reached from: bill                    a note
//! ```
//!
//! The crate draws each of these by itself, and not a whole report at once. That way every row
//! stays a [`Line`] that the screen can jump from, and the links of a stall can be quoted in the
//! order of the cycle. Nothing here is respelt for `--ascii`, as nearly all of it is the user's
//! text.

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

use super::characters::printable;
use super::excerpt::Excerpt;
use crate::report::{Line, Reporter, Style, Tone};
use crate::term::{Sources, Span};

/// The margin that the rows of one report share. It is as wide as their greatest line number.
#[derive(Clone, Copy)]
pub(in crate::report) struct Margin<'p> {
    sources: &'p Sources,
    style: Style,
    width: usize,
}

impl<'p> Reporter<'p> {
    /// Makes the margin of a report that will quote these spans.
    pub(in crate::report) fn margin(self, spans: impl IntoIterator<Item = Span>) -> Margin<'p> {
        Margin::new(&self.program.sources, self.style, spans)
    }
}

impl<'p> Margin<'p> {
    pub(super) fn new(
        sources: &'p Sources,
        style: Style,
        spans: impl IntoIterator<Item = Span>,
    ) -> Self {
        let greatest = spans.into_iter().map(|span| sources.line(span)).max();
        Margin { sources, style, width: digits(greatest.unwrap_or(1)) }
    }

    /// Draws the row that says where the next quotes come from.
    pub(in crate::report) fn origin(self, place: &str) -> Line {
        self.unnumbered(Origin::path(printable(place))).tone(Tone::Faint)
    }

    /// Draws a remark that belongs to no source line.
    pub(in crate::report) fn note(self, note: &str) -> Line {
        self.unnumbered(Level::NOTE.no_name().message(printable(note)))
    }

    /// Draws the line on which a span starts, without carets.
    pub(in crate::report) fn source(self, span: Span) -> Line {
        let [source, _carets] = self.snippet(span, "");
        source
    }

    /// Draws the line on which a span starts, and under it the carets with their label. A span that
    /// is in no file leaves only its label, as a note.
    pub(in crate::report) fn quote(self, span: Span, label: &str, tone: Tone) -> Vec<Line> {
        match (span, label) {
            (Span::NOWHERE, "") => Vec::new(),
            (Span::NOWHERE, _) => vec![self.note(label)],
            _ => {
                let [source, carets] = self.snippet(span, label);
                vec![source, carets.tone(tone)]
            }
        }
    }

    /// Draws the row of source and the row of carets.
    fn snippet(self, span: Span, label: &str) -> [Line; 2] {
        // The crate cuts off deep indentation that all the lines of a snippet share, which would
        // shift this line against its neighbours. An unindented line before it prevents that.
        const UNINDENTED: &str = ".\n";
        let Excerpt { line, text, marked } = Excerpt::new(self.sources, span, self.style);
        let marked = UNINDENTED.len() + marked.start..UNINDENTED.len() + marked.end;
        let label = (!label.is_empty()).then(|| printable(label));
        let snippet = Snippet::source(format!("{UNINDENTED}{text}\n"))
            .line_start(line as usize - 1)
            .fold(false)
            .annotation(AnnotationKind::Primary.span(marked).label(label));

        let padding = " ".repeat(self.width.saturating_sub(digits(line)));
        let drawn = draw(snippet);
        // The first two rows are an empty one and the unindented line.
        let mut rows = drawn.lines().skip(2);
        std::array::from_fn(|_| {
            Line::new(format!("{padding}{}", rows.next().unwrap_or_default())).span(span)
        })
    }

    /// Draws a row that has no line number. Its sign, `-->` or `=`, is moved over by the margin.
    fn unnumbered<'e>(self, element: impl Into<Element<'e>>) -> Line {
        Line::new(format!("{}{}", " ".repeat(self.width), draw(element)))
    }
}

/// Draws one element without colours, and without cutting lines to the width of a terminal.
fn draw<'e>(element: impl Into<Element<'e>>) -> String {
    const WIDER_THAN_ANY_EXCERPT: usize = 1 << 16;
    let report = [Group::with_level(Level::ERROR).element(element)];
    Renderer::plain().term_width(WIDER_THAN_ANY_EXCERPT).render(&report)
}

fn digits(line: u32) -> usize {
    line.to_string().len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::{FileKind, SourceFile};

    /// Quotes the first `word` in a text, with the label `here`.
    fn quote(text: &str, word: &str) -> String {
        let mut sources = Sources::default();
        let file = sources.add(SourceFile::new("test", text, FileKind::User));
        let start = text.find(word).unwrap();
        let span = Span::new(file, start..start + word.len());
        let margin = Margin::new(&sources, Style::default(), [span]);
        Line::join(&margin.quote(span, "here", Tone::Error), false)
    }

    #[test]
    fn carets_allow_for_tabs_wide_characters_and_escapes() {
        let quoted = quote("first\n\t世界 e\u{301}\x1b word\n", "word");
        assert_eq!(quoted, "2 |     世界 e\u{301}\\ESC word\n  |                ^^^^ here");
    }

    #[test]
    fn a_span_of_several_lines_is_marked_on_its_first() {
        assert_eq!(quote("a bc\nd\n", "bc\nd"), "1 | a bc\n  |   ^^ here");
    }

    #[test]
    fn a_span_with_no_width_has_one_caret() {
        assert_eq!(quote("ab\nc\n", "\n"), "1 | ab\n  |   ^ here");
        assert_eq!(quote("\nc\n", "\n"), "1 |\n  | ^ here");
        assert_eq!(quote("e\u{301}x\n", "\u{301}"), "1 | e\u{301}x\n  |  ^ here");
    }

    #[test]
    fn deep_indentation_is_kept() {
        let indent = " ".repeat(60);
        assert_eq!(
            quote(&format!("{indent}x\n"), "x"),
            format!("1 | {indent}x\n  | {indent}^ here")
        );
    }

    #[test]
    fn all_rows_share_the_margin_of_the_greatest_line_number() {
        let mut sources = Sources::default();
        let file = sources.add(SourceFile::new("test", "x\n".repeat(10), FileKind::User));
        let [ninth, tenth] = [16..17, 18..19].map(|bytes| Span::new(file, bytes));
        let margin = Margin::new(&sources, Style::default(), [ninth, tenth]);

        let mut lines = vec![margin.origin("test:9:1")];
        lines.extend(margin.quote(ninth, "", Tone::Error));
        lines.extend([margin.source(tenth), margin.note("a note")]);
        let expected = "  --> test:9:1\n 9 | x\n   | ^\n10 | x\n   = a note";
        assert_eq!(Line::join(&lines, false), expected);
    }
}
