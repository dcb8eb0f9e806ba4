//! Lays a term out to a width, in colours, with its focus in «guillemets».

use std::fmt;

use pretty::{Arena, DocAllocator, DocBuilder, Render, RenderAnnotated};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{Ink, LONGEST_PAINTED_FOCUS, wrap};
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

#[derive(Clone, Copy)]
struct Look {
    style: Style,
    opens_focus: bool,
    is_variable: bool,
}

enum Part {
    Token(String, Look),
    Break(Look),
    Open(u8),
    Close,
}

impl Ink<'_> {
    /// The term on one line.
    pub(in crate::tui) fn flat(self, text: &Text) -> Vec<Span<'static>> {
        let span = |part| match part {
            Part::Token(spelling, look) => Some(Span::styled(spelling, look.style)),
            Part::Break(look) => Some(Span::styled(" ", look.style)),
            Part::Open(_) | Part::Close => None,
        };
        self.parts(text).into_iter().filter_map(span).collect()
    }

    pub(in crate::tui) fn lay_out(self, text: &Text, width: usize) -> Vec<TermLine> {
        let arena = Arena::new();
        let mut enclosing = Vec::new();
        let mut document = arena.nil();
        for part in self.parts(text) {
            document = match part {
                Part::Token(spelling, look) => document.append(arena.text(spelling).annotate(look)),
                Part::Break(look) => document.append(arena.line().annotate(look)),
                Part::Open(indent) => {
                    enclosing.push((document, indent));
                    arena.nil()
                }
                Part::Close => match enclosing.pop() {
                    Some((before, indent)) => before.append(hang(document, indent, width / 2)),
                    None => document,
                },
            };
        }
        let mut page = Page { lines: Vec::new(), current: TermLine::default(), look: None };
        // Neither the page nor a document without alternatives can fail.
        let _ = document.group().render_raw(width, &mut page);
        page.lines.into_iter().chain([page.current]).flat_map(|line| line.fit(width)).collect()
    }

    fn parts(self, text: &Text) -> Vec<Part> {
        let paints_focus = focus_width(text) <= LONGEST_PAINTED_FOCUS;
        let mut marks = Vec::new();
        let bracket = |spelling, opens_focus| {
            let Span { content, style } = self.span(Role::Focus, spelling);
            Part::Token(content.into_owned(), Look { style, opens_focus, is_variable: false })
        };
        let mut parts = Vec::new();
        for (piece, spelling) in text.pieces() {
            let look = |role| {
                let style = match marks.last() {
                    _ if paints_focus && marks.contains(&Mark::Focus) => self.style(Role::Focus),
                    Some(Mark::Changed) => self.style(Role::Changed),
                    _ => self.style(role),
                };
                Look { style, opens_focus: false, is_variable: role == Role::Variable }
            };
            match piece {
                Piece::Token(class) => {
                    let spelling = crate::report::first_characters(spelling, LONGEST_TOKEN);
                    let spelling = self.span(Role::Text, spelling).content.into_owned();
                    parts.push(Part::Token(spelling, look(role_of(class))));
                }
                Piece::Break => parts.push(Part::Break(look(Role::Text))),
                Piece::Group(indent) => parts.push(Part::Open(indent)),
                Piece::EndGroup => parts.push(Part::Close),
                Piece::Mark(mark) => {
                    marks.push(mark);
                    parts.extend((mark == Mark::Focus).then(|| bracket("«", true)));
                }
                Piece::EndMark => {
                    parts.extend((marks.pop() == Some(Mark::Focus)).then(|| bracket("»", false)));
                }
            }
        }
        parts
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

type Document<'a> = DocBuilder<'a, Arena<'a, Look>, Look>;

/// A group whose lines start `indent` right of where it does, but never right of `furthest`: a deep
/// term would otherwise leave the pane.
fn hang<'a>(group: Document<'a>, indent: u8, furthest: usize) -> Document<'a> {
    let (arena, group) = (group.0, group.group().into_doc());
    arena.column(move |column| {
        let wanted = (column + usize::from(indent)).min(furthest) as isize;
        let nest = move |nesting: usize| {
            DocBuilder(arena, group.into()).nest(wanted - nesting as isize).into_doc()
        };
        arena.nesting(nest).into_doc()
    })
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

struct Page {
    lines: Vec<TermLine>,
    current: TermLine,
    look: Option<Look>,
}

impl Render for Page {
    type Error = fmt::Error;

    fn write_str(&mut self, text: &str) -> Result<usize, fmt::Error> {
        if text == "\n" {
            self.lines.push(std::mem::take(&mut self.current));
            // The indentation that follows is not part of the term.
            self.look = None;
        } else {
            let style = self.look.map(|look| look.style).unwrap_or_default();
            self.current.line.push_span(Span::styled(text.to_owned(), style));
            self.current.opens_focus |= self.look.is_some_and(|look| look.opens_focus);
            if self.look.is_some_and(|look| look.is_variable) {
                self.current.variable.get_or_insert_with(|| text.to_owned());
            }
        }
        Ok(text.len())
    }

    fn fail_doc(&self) -> fmt::Error {
        fmt::Error
    }
}

impl RenderAnnotated<'_, Look> for Page {
    fn push_annotation(&mut self, look: &Look) -> fmt::Result {
        self.look = Some(*look);
        Ok(())
    }

    fn pop_annotation(&mut self) -> fmt::Result {
        self.look = None;
        Ok(())
    }
}
