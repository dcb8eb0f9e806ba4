//! Lays a term out to a width, in colours, with its focus in «guillemets».

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::layout::{Part, line_starts};
use super::{Ink, LONGEST_PAINTED_FOCUS, wrap};
use crate::report::first_characters;
use crate::term::{Class, Mark, Piece, Text};
use crate::tui::config::Role;

/// A number or a string can be as long as memory allows.
const LONGEST_TOKEN: usize = 2000;

#[derive(Default)]
pub(in crate::tui) struct TermLine {
    pub line: Line<'static>,
    pub opens_focus: bool,
    /// The first of the user's variables on it.
    pub variable: Option<String>,
}

impl Ink<'_> {
    /// The term on one line.
    pub(in crate::tui) fn flat(self, text: &Text) -> Vec<Span<'static>> {
        let spans = self.painted(text).into_iter().map(|(_, span)| span);
        spans.filter(|span| !span.content.is_empty()).collect()
    }

    pub(in crate::tui) fn lay_out(self, text: &Text, width: usize) -> Vec<TermLine> {
        let painted = self.painted(text);
        let parts = painted.iter().map(|(piece, span)| match *piece {
            Piece::Token(_) | Piece::EndMark => Part::Token(&span.content),
            Piece::Mark(_) => Part::Focus(&span.content),
            Piece::Break => Part::Break,
            Piece::Group(indent) => Part::Open(indent.into()),
            Piece::EndGroup => Part::Close,
        });
        let starts = line_starts(&Vec::from_iter(parts), width);

        let (mut lines, mut current) = (Vec::new(), TermLine::default());
        for ((piece, span), start) in painted.into_iter().zip(starts) {
            if let Some(indent) = start {
                lines.extend(std::mem::take(&mut current).fit(width));
                current.line.push_span(" ".repeat(indent));
            }
            match piece {
                Piece::Break if start.is_some() => continue,
                Piece::Mark(_) => current.opens_focus = true,
                Piece::Token(Class::Variable) if current.variable.is_none() => {
                    current.variable = Some(span.content.to_string());
                }
                _ => {}
            }
            current.line.push_span(span);
        }
        lines.extend(current.fit(width));
        lines
    }

    /// Each piece as it is drawn. Of the marks, only the focus's are left, as its brackets.
    fn painted(self, text: &Text) -> Vec<(Piece, Span<'static>)> {
        let paints_focus = focus_width(text) <= LONGEST_PAINTED_FOCUS;
        let mut marks = Vec::new();
        let paint = |(piece, spelling)| {
            let role = match (piece, marks.last()) {
                (Piece::Mark(mark), _) => {
                    marks.push(mark);
                    return (mark == Mark::Focus).then(|| (piece, self.span(Role::Focus, "«")));
                }
                (Piece::EndMark, _) => {
                    let closes_focus = marks.pop() == Some(Mark::Focus);
                    return closes_focus.then(|| (piece, self.span(Role::Focus, "»")));
                }
                _ if paints_focus && marks.contains(&Mark::Focus) => Role::Focus,
                (_, Some(Mark::Changed)) => Role::Changed,
                (Piece::Token(class), _) => role_of(class),
                _ => Role::Text,
            };
            Some((piece, self.span(role, first_characters(spelling, LONGEST_TOKEN))))
        };
        text.pieces().filter_map(paint).collect()
    }
}

fn role_of(class: Class) -> Role {
    match class {
        Class::Keyword => Role::Keyword,
        Class::Variable => Role::Variable,
        Class::Folded => Role::Library,
        Class::Constructor => Role::Constructor,
        Class::Number => Role::Number,
        Class::Literal => Role::Literal,
        Class::Operator => Role::Operator,
        Class::Punctuation => Role::Text,
    }
}

fn focus_width(text: &Text) -> usize {
    let mut depth = 0;
    let from_focus = text.pieces().skip_while(|(piece, _)| *piece != Piece::Mark(Mark::Focus));
    let inside = from_focus.take_while(|(piece, _)| {
        depth += i32::from(matches!(piece, Piece::Mark(_))) - i32::from(*piece == Piece::EndMark);
        depth > 0
    });
    inside.map(|(_, spelling)| spelling.width()).sum()
}

impl TermLine {
    /// Breaks a line that has no better place to break.
    fn fit(self, width: usize) -> impl Iterator<Item = TermLine> {
        let margin = self.line.to_string().bytes().take_while(|&byte| byte == b' ').count();
        let lines = wrap(self.line, width, margin + 2);
        let has_bracket =
            |line: &Line<'_>| ["«", "<<"].iter().any(|b| line.to_string().contains(b));
        let focus = self.opens_focus.then(|| lines.iter().position(has_bracket).unwrap_or(0));
        lines.into_iter().enumerate().map(move |(index, line)| TermLine {
            line,
            opens_focus: focus == Some(index),
            variable: self.variable.clone(),
        })
    }
}
