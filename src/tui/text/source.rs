//! Source lines in colours, with a span in «guillemets».

use std::ops::Range;

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::highlight::Highlighter;
use super::{Ink, LONGEST_PAINTED_FOCUS};
use crate::term::SourceFile;
use crate::tui::config::Role;

const TAB: usize = 8;
/// How many bytes of a line are read, on each side of the mark.
const REACH: usize = 1000;
/// How far back a comment may have opened, in bytes.
const LOOK_BACK: usize = 32 << 10;

/// Writes consecutive lines of a file.
pub(in crate::tui) struct SourceLines<'a> {
    ink: Ink<'a>,
    file: &'a SourceFile,
    highlighter: Highlighter,
    next: u32,
    marked: Option<Range<usize>>,
}

impl<'a> SourceLines<'a> {
    pub(in crate::tui) fn new(
        ink: Ink<'a>,
        file: &'a SourceFile,
        first: u32,
        marked: Option<Range<usize>>,
    ) -> Self {
        let mut highlighter = Highlighter::default();
        let start = file.line_bytes(first).start;
        let near = file.line_of(start.saturating_sub(LOOK_BACK) as u32);
        let before = (near..first).map(|line| file.line(line)).filter(|line| line.len() < REACH);
        for line in before.filter(|line| line.contains("{-") || line.contains("-}")) {
            highlighter.tokens(line);
        }
        let marked =
            marked.filter(|marked| !marked.is_empty() && file.text.get(marked.clone()).is_some());
        SourceLines { ink, file, highlighter, next: first, marked }
    }

    /// The next line. If the mark starts on it beyond `width`, its start gives way.
    pub(in crate::tui) fn next_line(&mut self, width: usize) -> Vec<Span<'static>> {
        let (text, whole) = (&self.file.text, self.file.line_bytes(self.next));
        self.next += 1;
        let shown_from = self.first_shown(&whole, width);
        let boundary = |at: usize| (at..whole.end).find(|&at| text.is_char_boundary(at));
        let start = boundary(shown_from.saturating_sub(REACH).max(whole.start));
        let (start, end) = (start.unwrap_or(whole.end), boundary(shown_from + REACH));
        let read = &text[start..end.unwrap_or(whole.end)];
        let is_prose = self.file.name.ends_with(".lhs") && !read.starts_with(['>', ' ']);
        let tokens = match is_prose && text.contains("\n>") {
            true => vec![(Role::Comment, read)],
            false => self.highlighter.tokens(read),
        };

        let mut pen = Pen { ink: self.ink, spans: Vec::new(), column: 0 };
        if shown_from > whole.start {
            pen.write(Role::Faint, "…");
        }
        let mut at = start;
        for (role, token) in tokens {
            self.write_token(&mut pen, role, at.max(shown_from)..at + token.len());
            at += token.len();
        }
        if end.is_some() {
            pen.write(Role::Faint, "…");
        }
        pen.spans
    }

    fn first_shown(&self, line: &Range<usize>, width: usize) -> usize {
        let Some(marked) = self.marked.as_ref().filter(|marked| line.contains(&marked.start))
        else {
            return line.start;
        };
        let before = &self.file.text[line.start..marked.start];
        let wanted = marked.len().min(width / 2) + "«»".width();
        if before.len() < REACH && before.replace('\t', "        ").width() + wanted <= width {
            return line.start;
        }
        line.start + before.char_indices().nth_back(width / 3).map_or(0, |(at, _)| at)
    }

    /// A mark may start or end inside a token, such as a string.
    fn write_token(&self, pen: &mut Pen<'_>, role: Role, token: Range<usize>) {
        if token.is_empty() {
            return;
        }
        let text = &self.file.text;
        let Some(marked) = &self.marked else { return pen.write(role, &text[token]) };
        let [start, end] = [marked.start, marked.end].map(|at| at.clamp(token.start, token.end));
        let inside = if marked.len() <= LONGEST_PAINTED_FOCUS { Role::Focus } else { role };
        pen.write(role, &text[token.start..start]);
        if token.contains(&marked.start) {
            pen.bracket("«");
        }
        pen.write(inside, &text[start..end]);
        if token.contains(&(marked.end - 1)) {
            pen.bracket("»");
        }
        pen.write(role, &text[end..token.end]);
    }
}

impl Ink<'_> {
    /// A line that the program printed.
    pub(in crate::tui) fn program_text(self, line: &str) -> Line<'static> {
        let mut pen = Pen { ink: self, spans: Vec::new(), column: 0 };
        pen.write(Role::Text, line);
        pen.spans.into()
    }
}

struct Pen<'a> {
    ink: Ink<'a>,
    spans: Vec<Span<'static>>,
    /// Of the source, for its tab stops.
    column: usize,
}

impl Pen<'_> {
    fn write(&mut self, role: Role, text: &str) {
        for (index, between_tabs) in text.split('\t').enumerate() {
            let tab = if index == 0 { 0 } else { TAB - self.column % TAB };
            let span = self.ink.span(role, " ".repeat(tab) + between_tabs);
            self.column += span.width();
            self.spans.extend(Some(span).filter(|span| !span.content.is_empty()));
        }
    }

    fn bracket(&mut self, spelling: &str) {
        self.spans.push(self.ink.span(Role::Focus, spelling));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::FileKind;
    use crate::tui::config::{Config, Overrides};

    fn shown(text: &str, word: &str, width: usize) -> String {
        let config = Config::load(None, Overrides::default()).unwrap();
        let file = SourceFile::new("test.hs", text, FileKind::User);
        let start = text.find(word).unwrap();
        let mut lines =
            SourceLines::new(Ink::new(&config), &file, 1, Some(start..start + word.len()));
        lines.next_line(width).iter().map(|span| span.content.as_ref()).collect()
    }

    #[test]
    fn tabs_wide_characters_and_controls_leave_the_mark_in_place() {
        let line = shown("世界\t= \"\x1b[2J\" ++ e\u{301}x\n", "e\u{301}x", 80);
        assert_eq!(line, "世界    = \"\\ESC[2J\" ++ «e\u{301}x»");
    }

    #[test]
    fn a_mark_far_along_a_line_comes_into_view() {
        let line = shown(&format!("{0}word{0}\n", "é,".repeat(50_000)), "word", 12);
        assert!(line.starts_with("…,é,é,«word»é,") && line.len() < 2 * REACH, "{line}");
    }
}
