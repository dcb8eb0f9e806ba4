//! Draws lines of source in colour, with one marked span in «guillemets».
//!
//! The cost of a line does not grow with the file or with the line's length: only a bounded stretch
//! before the first line and around the mark is read.

use std::ops::Range;

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::highlight::Highlighter;
use super::{MAX_PAINTED_FOCUS_LENGTH, Styler};
use crate::term::SourceFile;
use crate::tui::config::StyleKey;

const TAB_WIDTH: usize = 8;
/// How many bytes of a line are read on each side of the first one that is shown.
const LINE_WINDOW: usize = 1000;
/// How many bytes before the first line are searched for a block comment that is still open.
const LOOK_BACK: usize = 32 << 10;

/// Writes consecutive lines of a file.
pub(in crate::tui) struct SourceLines<'a> {
    styler: Styler<'a>,
    file: &'a SourceFile,
    highlighter: Highlighter,
    /// Whether the file is literate Haskell in which only the lines with a `>` are code.
    has_prose: bool,
    /// The number of the next line.
    next: u32,
    /// The bytes of the file that are put in guillemets.
    marked: Option<Range<usize>>,
}

impl<'a> SourceLines<'a> {
    /// Starts at the line with the number `first`.
    pub(in crate::tui) fn new(
        styler: Styler<'a>,
        file: &'a SourceFile,
        first: u32,
        marked: Option<Range<usize>>,
    ) -> Self {
        let mut highlighter = Highlighter::for_file(file);
        let start = file.line_bytes(first).start;
        let near = file.line_of(start.saturating_sub(LOOK_BACK) as u32);
        let before =
            (near..first).map(|line| file.line(line)).filter(|line| line.len() < LINE_WINDOW);
        // These lines are scanned only to learn how many comments are open.
        for line in before.filter(|line| line.contains("{-") || line.contains("-}")) {
            highlighter.pieces(line);
        }
        let marked =
            marked.filter(|marked| !marked.is_empty() && file.text.get(marked.clone()).is_some());
        let has_prose = file.name.ends_with(".lhs") && file.text.contains("\n>");
        SourceLines { styler, file, highlighter, has_prose, next: first, marked }
    }

    /// Draws the next line. If the mark would start beyond `width`, the start of the line is left
    /// out.
    pub(in crate::tui) fn next_line(&mut self, width: usize) -> Vec<Span<'static>> {
        let text = &self.file.text;
        let whole = self.file.line_bytes(self.next);
        self.next += 1;
        let shown_from = self.first_shown(&whole, width);
        let boundary = |at: usize| (at..whole.end).find(|&at| text.is_char_boundary(at));
        let start =
            boundary(shown_from.saturating_sub(LINE_WINDOW).max(whole.start)).unwrap_or(whole.end);
        let cut_at = boundary(shown_from + LINE_WINDOW);
        let read = &text[start..cut_at.unwrap_or(whole.end)];
        let is_prose = self.has_prose && !read.starts_with(['>', ' ']);
        let pieces =
            if is_prose { vec![(StyleKey::Comment, read)] } else { self.highlighter.pieces(read) };

        let mut pen = Pen { styler: self.styler, spans: Vec::new(), column: 0 };
        if shown_from > whole.start {
            pen.write(StyleKey::Faint, &self.styler.report_style(false).ellipsis());
        }
        let mut at = start;
        for (style_key, piece) in pieces {
            self.write_piece(&mut pen, style_key, at.max(shown_from)..at + piece.len());
            at += piece.len();
        }
        if cut_at.is_some() {
            pen.write(StyleKey::Faint, &self.styler.report_style(false).ellipsis());
        }
        pen.spans
    }

    /// The offset from which a line is shown: its start, unless that would push the mark out of
    /// view.
    fn first_shown(&self, line: &Range<usize>, width: usize) -> usize {
        let Some(marked) = self.marked.as_ref().filter(|marked| line.contains(&marked.start))
        else {
            return line.start;
        };
        let before = &self.file.text[line.start..marked.start];
        let wanted = marked.len().min(width / 2) + "«»".width();
        if before.len() < LINE_WINDOW && before.replace('\t', "        ").width() + wanted <= width
        {
            return line.start;
        }
        line.start + before.char_indices().nth_back(width / 3).map_or(0, |(at, _)| at)
    }

    /// Writes the bytes of one piece. The mark may start or end inside it, as in a string.
    fn write_piece(&self, pen: &mut Pen<'_>, style_key: StyleKey, piece: Range<usize>) {
        if piece.is_empty() {
            return;
        }
        let text = &self.file.text;
        let Some(marked) = &self.marked else { return pen.write(style_key, &text[piece]) };
        let [start, end] = [marked.start, marked.end].map(|at| at.clamp(piece.start, piece.end));
        let inside =
            if marked.len() <= MAX_PAINTED_FOCUS_LENGTH { StyleKey::Focus } else { style_key };
        pen.write(style_key, &text[piece.start..start]);
        if piece.contains(&marked.start) {
            pen.bracket("«");
        }
        pen.write(inside, &text[start..end]);
        if piece.contains(&(marked.end - 1)) {
            pen.bracket("»");
        }
        pen.write(style_key, &text[end..piece.end]);
    }
}

impl Styler<'_> {
    /// Draws a line that the program has printed.
    pub(in crate::tui) fn program_text(self, parts: &[(StyleKey, &str)]) -> Line<'static> {
        let mut pen = Pen { styler: self, spans: Vec::new(), column: 0 };
        parts.iter().for_each(|&(style_key, text)| pen.write(style_key, text));
        pen.spans.into()
    }
}

/// Collects the styled spans of one line, and expands its tabs.
struct Pen<'a> {
    styler: Styler<'a>,
    spans: Vec<Span<'static>>,
    /// The column in the source, from which the tab stops are counted. Guillemets do not advance
    /// it.
    column: usize,
}

impl Pen<'_> {
    fn write(&mut self, style_key: StyleKey, text: &str) {
        for (index, between_tabs) in text.split('\t').enumerate() {
            let tab = if index == 0 { 0 } else { TAB_WIDTH - self.column % TAB_WIDTH };
            let span = self.styler.verbatim(style_key, " ".repeat(tab) + between_tabs);
            self.column += span.width();
            self.spans.extend(Some(span).filter(|span| !span.content.is_empty()));
        }
    }

    fn bracket(&mut self, spelling: &str) {
        self.spans.push(self.styler.span(StyleKey::Focus, spelling));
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
            SourceLines::new(Styler::new(&config), &file, 1, Some(start..start + word.len()));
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
        assert!(line.starts_with("…,é,é,«word»é,") && line.len() < 2 * LINE_WINDOW, "{line}");
    }
}
