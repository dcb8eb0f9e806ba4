//! The lexer: text to tokens, each with the column that the layout rule needs.

pub(super) mod lexeme;
pub(super) mod literal;
mod token;

use std::ops::Range;

use nom::{IResult, Parser};
pub(super) use token::{Bracket, Kind, Token};

use super::fault::{Fault, Result, quote};
use super::{Dialect, limits, subset, typography};
use crate::term::{FileId, Span};

/// Part of a file's text, to be read in one dialect.
#[derive(Clone, Debug)]
pub(super) struct Passage<'s> {
    pub text: &'s str,
    pub bytes: Range<usize>,
    pub file: FileId,
    pub dialect: Dialect,
}

impl<'s> Passage<'s> {
    pub(super) fn whole(text: &'s str, file: FileId, dialect: Dialect) -> Self {
        Passage { text, bytes: 0..text.len(), file, dialect }
    }
}

/// The tokens of a passage, of which the last is [`Kind::End`].
pub(super) fn tokens(passage: &Passage) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
        passage,
        rest: &passage.text[passage.bytes.clone()],
        tokens: Vec::new(),
        column: 1,
        on_new_line: true,
        depth: 0,
        open_lambdas: Vec::new(),
        cell_end: None,
    };
    lexer.skip_blanks()?;
    while !lexer.rest.is_empty() {
        let (kind, length) = lexer.next()?;
        lexer.push(kind, length)?;
        lexer.skip_blanks()?;
    }
    let end = lexer.tokens.last().map_or(passage.bytes.start, |last| last.span.end as usize);
    let span = Span::new(passage.file, end..end);
    lexer.tokens.push(Token { kind: Kind::End, span, column: 0, starts_line: true });
    Ok(lexer.tokens)
}

struct Lexer<'s> {
    passage: &'s Passage<'s>,
    rest: &'s str,
    tokens: Vec<Token>,
    column: u32,
    on_new_line: bool,
    /// How many brackets are open.
    depth: u32,
    /// The depth of each λ whose parameters are being read, which a dot may end.
    open_lambdas: Vec<u32>,
    /// Where the `>` of the `<x, y>` being read is.
    cell_end: Option<usize>,
}

impl<'s> Lexer<'s> {
    fn offset(&self) -> usize {
        self.passage.bytes.end - self.rest.len()
    }

    fn span(&self, ahead: Range<usize>) -> Span {
        Span::new(self.passage.file, self.offset() + ahead.start..self.offset() + ahead.end)
    }

    fn is_need(&self) -> bool {
        self.passage.dialect == Dialect::Need
    }

    /// The length of the lexeme of this shape that comes next, if one does.
    fn length<T>(&self, mut shape: impl FnMut(&'s str) -> IResult<&'s str, T>) -> Option<usize> {
        shape(self.rest).ok().map(|(after, _)| self.rest.len() - after.len())
    }

    fn advance(&mut self, length: usize) {
        let (passed, rest) = self.rest.split_at(length);
        self.rest = rest;
        for character in passed.chars() {
            self.on_new_line |= character == '\n';
            self.column = match character {
                '\n' => 1,
                '\t' => self.column.next_multiple_of(8) + 1,
                _ => self.column + 1,
            };
        }
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start_matches(lexeme::is_space).len());
            match self.comment()? {
                Some(length) => self.advance(length),
                None => return Ok(()),
            }
        }
    }

    fn comment(&self) -> Result<Option<usize>> {
        if self.rest.starts_with("{-") {
            let length = lexeme::block_comment_length(self.rest)
                .ok_or_else(|| Fault::at(self.span(0..2), "this comment has no closing `-}`"))?;
            subset::check_pragma(&self.rest[..length], self.span(0..length))?;
            return Ok(Some(length));
        }
        let is_shebang = self.offset() == 0 && self.rest.starts_with("#!");
        let is_whole_line = self.is_need() && self.on_new_line && self.rest.starts_with("--");
        let whole = is_shebang || is_whole_line;
        Ok(self.length(if whole { lexeme::rest_of_line } else { lexeme::line_comment }))
    }

    fn push(&mut self, kind: Kind, length: usize) -> Result<()> {
        let span = self.span(0..length);
        match kind {
            Kind::Open(_) => self.depth += 1,
            Kind::Close(_) => self.depth = self.depth.saturating_sub(1),
            Kind::Lambda if self.is_need() => self.open_lambdas.push(self.depth),
            Kind::Arrow | Kind::Case if self.in_parameters() => drop(self.open_lambdas.pop()),
            _ => {}
        }
        limits::check_nesting(self.depth, span)?;
        // The paper's notation is free in form: a phrase that cannot end goes on in the next line.
        let is_awaited = self.is_need()
            && self.column > 1
            && self.tokens.last().is_some_and(|last| last.kind.awaits_more());
        let starts_line = self.on_new_line && !kind.continues() && !is_awaited;
        self.tokens.push(Token { kind, span, column: self.column, starts_line });
        self.advance(length);
        self.on_new_line = false;
        Ok(())
    }

    fn in_parameters(&self) -> bool {
        self.open_lambdas.last() == Some(&self.depth)
    }

    /// The kind and the length of the token that comes next.
    fn next(&mut self) -> Result<(Kind, usize)> {
        if let Some(token) = self.paper_token().or_else(|| self.name_or_operator()) {
            return Ok(token);
        }
        let first = self.rest.chars().next().unwrap_or_default();
        match first {
            '0'..='9' => self.number(),
            '\'' => self.character(),
            '"' => self.string(),
            _ => match Kind::reserved(&self.rest[..first.len_utf8()]) {
                Some(kind) => Ok((kind, first.len_utf8())),
                None => Err(self.stray(first, 0)),
            },
        }
    }

    /// What the paper's notation reads otherwise than Haskell does.
    fn paper_token(&mut self) -> Option<(Kind, usize)> {
        let starts = |spelling: &str| self.rest.starts_with(spelling);
        match self.rest.chars().next().filter(|_| self.is_need())? {
            first if lexeme::is_lambda(first) => Some((Kind::Lambda, first.len_utf8())),
            '.' if self.in_parameters() => Some((Kind::Arrow, 1)),
            _ if starts("->") && self.in_parameters() => Some((Kind::Arrow, 2)),
            _ if starts("=\\") && !self.rest[2..].starts_with(lexeme::is_symbol) => {
                Some((Kind::Equals, 1))
            }
            _ if self.cell_end == Some(self.offset()) => Some((Kind::Close(Bracket::Angle), 1)),
            '<' if !self.follows_operand() => {
                self.cell_end = Some(self.offset() + self.length(lexeme::ascii_cell)? - 1);
                Some((Kind::Open(Bracket::Angle), 1))
            }
            _ => None,
        }
    }

    /// Whether a name, a literal or a closing bracket ends just here.
    fn follows_operand(&self) -> bool {
        let before = &self.passage.text[..self.offset()];
        before.ends_with(|c| lexeme::is_in_word(c) || ")]\"".contains(c))
    }

    fn name_or_operator(&self) -> Option<(Kind, usize)> {
        let start = if self.in_parameters() { 0 } else { self.length(lexeme::qualifier)? };
        let unqualified = &self.rest[start..];
        let mut shape = nom::branch::alt((lexeme::name(self.passage.dialect), lexeme::operator));
        let (after, spelling) = shape.parse(unqualified).ok()?;
        let is_prefix = || {
            !self.follows_operand()
                && after.starts_with(|c| lexeme::is_in_word(c) || "([\"".contains(c))
        };
        let kind = match &self.rest[..start + spelling.len()] {
            "letrec" if self.is_need() => Kind::Letrec,
            "be" if self.is_need() => Kind::Equals,
            "!" if is_prefix() => Kind::Bang,
            "~" if is_prefix() => Kind::Tilde,
            _ if spelling.starts_with(char::is_uppercase) => Kind::Constructor,
            whole => Kind::reserved(whole).unwrap_or(if spelling.starts_with(lexeme::is_symbol) {
                Kind::Operator
            } else {
                Kind::Variable
            }),
        };
        Some((kind, start + spelling.len()))
    }

    fn number(&self) -> Result<(Kind, usize)> {
        match self.length(literal::floating).filter(|_| !self.in_parameters()) {
            Some(length) => {
                let what = format!("the floating-point literal {}", quote(&self.rest[..length]));
                Err(Fault::unsupported(self.span(0..length), &what, subset::ONLY_INTEGERS))
            }
            None => Ok((Kind::Integer, self.length(literal::numeral).unwrap_or(1))),
        }
    }

    fn character(&self) -> Result<(Kind, usize)> {
        let length = self.length(literal::character).ok_or_else(|| {
            self.typographic_quote(self.rest.char_indices().take(4)).unwrap_or_else(|| {
                Fault::at(self.span(0..1), "this is not a character literal")
                    .help("write one character or escape between single quotes, as in 'a' or '\\n'")
            })
        })?;
        Ok((Kind::Character, length))
    }

    fn string(&self) -> Result<(Kind, usize)> {
        let length = self.length(literal::open_string).unwrap_or(1);
        match self.rest[length..].chars().next() {
            Some('"') => Ok((Kind::String, length + 1)),
            Some('\\') => Err(Fault::at(self.span(length..length + 1), "this escape is not valid")
                .help("a backslash itself is written `\\\\`")),
            _ => Err(self.typographic_quote(self.rest[..length].char_indices()).unwrap_or_else(
                || Fault::at(self.span(0..length), "this string has no closing `\"` on its line"),
            )),
        }
    }

    /// Blames a literal that does not end on a typographic quote that was meant to end it.
    fn typographic_quote(&self, text: impl Iterator<Item = (usize, char)>) -> Option<Box<Fault>> {
        let mut quotes = text.filter(|&(_, character)| {
            typography::ascii_of(character).is_some_and(|ascii| self.rest.starts_with(ascii))
        });
        quotes.next().map(|(at, character)| self.stray(character, at))
    }

    fn stray(&self, character: char, at: usize) -> Box<Fault> {
        typography::stray(character, self.span(at..at + character.len_utf8()))
    }
}
