//! Draws a term in colours, with its focus in «guillemets», on one line or laid out to a width.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{MAX_PAINTED_FOCUS_LENGTH, Styler, wrap};
use crate::report::{Page, line_starts, printable};
use crate::term::{Mark, Piece, Text, TokenClass};
use crate::tui::config::StyleKey;

/// A token is cut to this many characters, since a number or a string can fill the memory.
const MAX_TOKEN_LENGTH: usize = 2000;

/// One row of a term that is laid out.
#[derive(Default)]
pub(in crate::tui) struct TermLine {
    pub line: Line<'static>,
    /// Whether the focus starts on this row.
    pub opens_focus: bool,
    /// The first of the user's variables on this row, which keys such as `w` ask about.
    pub variable: Option<String>,
}

impl Styler<'_> {
    /// Draws a term on one line.
    pub(in crate::tui) fn term_on_one_line(self, text: &Text) -> Vec<Span<'static>> {
        let spans = self.paint(&self.as_shown(text));
        spans.into_iter().filter(|span| !span.content.is_empty()).collect()
    }

    /// Draws a term on as many rows of `width` columns as it needs.
    pub(in crate::tui) fn lay_out(self, text: &Text, width: usize) -> Vec<TermLine> {
        let text = self.as_shown(text);
        let mut starts = line_starts(&text, Page::Pane { width }).into_iter().peekable();
        let mut lines = Vec::new();
        let mut current = TermLine::default();
        for (index, span) in self.paint(&text).into_iter().enumerate() {
            let (piece, spelling) = text.piece(index);
            if let Some(start) = starts.next_if(|start| start.piece == index) {
                lines.extend(std::mem::take(&mut current).wrap(width));
                current.line.push_span(" ".repeat(start.indent));
                if piece == Piece::Break {
                    continue;
                }
            }
            match piece {
                Piece::Mark(Mark::Focus) => current.opens_focus = true,
                Piece::Token(TokenClass::Variable) if current.variable.is_none() => {
                    current.variable = Some(spelling.to_owned());
                }
                _ => {}
            }
            current.line.push_span(span);
        }
        lines.extend(current.wrap(width));
        lines
    }

    /// Spells each piece as it will be on the screen, so that its width is known.
    fn as_shown(self, text: &Text) -> Text {
        let style = self.report_style(false);
        let bracketed = text.with_focus_in_brackets();
        style.term(&bracketed).respelt(|_, spelling| {
            printable(&style.shorten(spelling, MAX_TOKEN_LENGTH)).into_owned().into()
        })
    }

    /// Colours a text that is spelt already. There is one span for each piece.
    fn paint(self, text: &Text) -> Vec<Span<'static>> {
        let paints_focus = focus_width(text) <= MAX_PAINTED_FOCUS_LENGTH;
        let mut open_marks = Vec::new();
        let mut spans = Vec::new();
        for (piece, spelling) in text.pieces() {
            let style_key = match piece {
                // Of the marks, only the two ends of the focus have a spelling.
                Piece::Mark(mark) => {
                    open_marks.push(mark);
                    StyleKey::Focus
                }
                Piece::EndMark => {
                    open_marks.pop();
                    StyleKey::Focus
                }
                _ if paints_focus && open_marks.contains(&Mark::Focus) => StyleKey::Focus,
                _ if open_marks.last() == Some(&Mark::Changed) => StyleKey::Changed,
                Piece::Token(class) => style_key_of(class),
                Piece::Break | Piece::Group(_) | Piece::EndGroup => StyleKey::Text,
            };
            spans.push(self.verbatim(style_key, spelling));
        }
        spans
    }
}

fn style_key_of(class: TokenClass) -> StyleKey {
    match class {
        TokenClass::Keyword => StyleKey::Keyword,
        TokenClass::Variable => StyleKey::Variable,
        TokenClass::Library => StyleKey::Library,
        TokenClass::Constructor => StyleKey::Constructor,
        TokenClass::Number => StyleKey::Number,
        TokenClass::Literal => StyleKey::Literal,
        TokenClass::Operator => StyleKey::Operator,
        TokenClass::Punctuation => StyleKey::Text,
    }
}

/// Counts the columns between the brackets of the focus. Other marks may be nested in it.
fn focus_width(text: &Text) -> usize {
    let from_focus = text.pieces().skip_while(|(piece, _)| *piece != Piece::Mark(Mark::Focus));
    let mut open_marks = 0;
    let mut width = 0;
    for (piece, spelling) in from_focus {
        match piece {
            Piece::Mark(_) => open_marks += 1,
            Piece::EndMark if open_marks == 1 => break,
            Piece::EndMark => open_marks -= 1,
            _ => width += spelling.width(),
        }
    }
    width
}

impl TermLine {
    /// Wraps a row that is still too long, because the term offered no place to break it.
    fn wrap(self, width: usize) -> impl Iterator<Item = TermLine> {
        let indent = self.line.to_string().bytes().take_while(|&byte| byte == b' ').count();
        let lines = wrap(self.line, width, indent + 2);
        let has_bracket = |line: &Line<'_>| {
            let text = line.to_string();
            text.contains('«') || text.contains("<<")
        };
        let focus = self.opens_focus.then(|| lines.iter().position(has_bracket).unwrap_or(0));
        lines.into_iter().enumerate().map(move |(index, line)| TermLine {
            line,
            opens_focus: focus == Some(index),
            variable: self.variable.clone(),
        })
    }
}
