//! The scanner, which cuts any text into lexemes: blanks, comments, tokens and invalid pieces.
//!
//! It never fails, and every byte of the text belongs to one lexeme. So it serves both the parser,
//! which stops at the first invalid lexeme, and the screen, which colours broken programs too.

use std::ops::Range;

use nom::branch::alt;
use nom::{IResult, Parser};

use super::token::{Bracket, Kind};
use super::{lexeme, literal};
use crate::syntax::Dialect;

#[derive(Clone, Debug)]
pub(crate) struct Lexeme {
    pub class: Class,
    pub bytes: Range<usize>,
    /// Whether no token stands before it on its line.
    pub is_first_on_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Blank,
    Comment,
    Token(Kind),
    Invalid(Defect),
}

/// Why a lexeme is not a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Defect {
    /// A `'` that starts no character literal.
    LoneQuote,
    /// A string with an invalid escape, whose backslash is at this offset in the lexeme.
    InvalidEscape(usize),
    UnclosedString,
    /// A character that no token can start with.
    Stray(char),
}

/// An iterator over the lexemes of a text.
pub(crate) struct Scanner<'s> {
    /// The text up to where the scanner stops. Offsets count from its start.
    text: &'s str,
    /// The end of `text` that is still to be scanned.
    rest: &'s str,
    dialect: Dialect,
    on_new_line: bool,
    has_seen_token: bool,
    open_comments: usize,
    open_brackets: u32,
    /// For each λ whose parameters are being read, how many brackets were open at it. A dot ends
    /// the parameters, and is an operator anywhere else.
    open_lambdas: Vec<u32>,
    /// The offset of the `>` that closes the ASCII cell `<x, y>` that is being read.
    cell_end: Option<usize>,
}

impl Iterator for Scanner<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let first = self.rest.chars().next()?;
        let (class, length) = self.blank_or_comment().unwrap_or_else(|| self.token(first));
        let start = self.offset();
        let is_first_on_line = self.on_new_line;
        let (scanned, rest) = self.rest.split_at(length);
        self.rest = rest;
        match class {
            Class::Blank | Class::Comment => self.on_new_line |= scanned.contains('\n'),
            Class::Invalid(_) => self.on_new_line = false,
            Class::Token(kind) => {
                self.on_new_line = false;
                self.has_seen_token = true;
                self.track_nesting(kind);
            }
        }
        Some(Lexeme { class, bytes: start..start + length, is_first_on_line })
    }
}

impl<'s> Scanner<'s> {
    /// Scans these `bytes` of `text`, which start a line.
    pub(crate) fn new(text: &'s str, bytes: Range<usize>, dialect: Dialect) -> Self {
        Scanner {
            text: &text[..bytes.end],
            rest: &text[bytes],
            dialect,
            on_new_line: true,
            has_seen_token: false,
            open_comments: 0,
            open_brackets: 0,
            open_lambdas: Vec::new(),
            cell_end: None,
        }
    }

    /// Starts inside this many nested comments, which the text before has left open.
    pub(crate) fn inside_comments(self, open_comments: usize) -> Self {
        Scanner { open_comments, ..self }
    }

    /// How many `{-` are open. That is 0 unless the text has ended inside a comment.
    pub(crate) fn open_comments(&self) -> usize {
        self.open_comments
    }

    pub(super) fn open_brackets(&self) -> u32 {
        self.open_brackets
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Whether a `#!` line starts here. A script for Nix has several, and GHC skips them anywhere.
    /// `.need` skips them only before its first token, since any later line may start with an
    /// operator.
    fn at_shebang(&self) -> bool {
        let before = &self.text[..self.offset()];
        self.rest.starts_with("#!")
            && (before.is_empty() || before.ends_with('\n'))
            && !(self.is_need() && self.has_seen_token)
    }

    fn is_need(&self) -> bool {
        self.dialect == Dialect::Need
    }

    /// The length of what `parser` accepts at the start of the remaining text, if it accepts.
    fn length<T>(&self, mut parser: impl FnMut(&'s str) -> IResult<&'s str, T>) -> Option<usize> {
        parser(self.rest).ok().map(|(after, _)| self.rest.len() - after.len())
    }

    fn track_nesting(&mut self, kind: Kind) {
        match kind {
            Kind::Open(_) => self.open_brackets += 1,
            Kind::Close(_) => self.open_brackets = self.open_brackets.saturating_sub(1),
            Kind::Lambda if self.is_need() => self.open_lambdas.push(self.open_brackets),
            Kind::Arrow | Kind::Case if self.in_parameters() => {
                self.open_lambdas.pop();
            }
            _ => {}
        }
    }

    /// Whether the scanner stands between a λ of `.need` and its dot.
    fn in_parameters(&self) -> bool {
        self.open_lambdas.last() == Some(&self.open_brackets)
    }

    fn blank_or_comment(&mut self) -> Option<(Class, usize)> {
        if self.open_comments > 0 || self.rest.starts_with("{-") {
            let (length, still_open) = lexeme::block_comment(self.rest, self.open_comments);
            self.open_comments = still_open;
            return Some((Class::Comment, length));
        }
        let blanks = self.rest.len() - self.rest.trim_start_matches(lexeme::is_space).len();
        if blanks > 0 {
            return Some((Class::Blank, blanks));
        }
        // In `.need`, a line that starts with `--` is a comment even if it starts with `-->`.
        let is_comment_line = self.is_need() && self.on_new_line && self.rest.starts_with("--");
        let comment = if self.at_shebang() || is_comment_line {
            lexeme::rest_of_line
        } else {
            lexeme::line_comment
        };
        self.length(comment).map(|length| (Class::Comment, length))
    }

    /// The class and the length of the token, valid or not, that starts with `first`.
    fn token(&mut self, first: char) -> (Class, usize) {
        if let Some((kind, length)) = self.paper_token(first).or_else(|| self.name_or_operator()) {
            return (Class::Token(kind), length);
        }
        match first {
            '0'..='9' => self.number(),
            '\'' => self.character(),
            '"' => self.string(),
            _ => match Kind::reserved(&self.rest[..first.len_utf8()]) {
                Some(kind) => (Class::Token(kind), first.len_utf8()),
                None => (Class::Invalid(Defect::Stray(first)), first.len_utf8()),
            },
        }
    }

    /// A token that `.need` reads differently from Haskell, such as the `λ` and the dot of `λx.t`.
    fn paper_token(&mut self, first: char) -> Option<(Kind, usize)> {
        let starts = |spelling: &str| self.rest.starts_with(spelling);
        match first {
            _ if !self.is_need() => None,
            _ if lexeme::is_lambda(first) => Some((Kind::Lambda, first.len_utf8())),
            '.' if self.in_parameters() => Some((Kind::Arrow, 1)),
            _ if starts("->") && self.in_parameters() => Some((Kind::Arrow, 2)),
            // `f=\x.x` needs no space between its `=` and its backslash.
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

    /// Whether a name, a literal or a closing bracket ends just here, with no space after it.
    fn follows_operand(&self) -> bool {
        let before = &self.text[..self.offset()];
        before.ends_with(|c| lexeme::is_in_word(c) || ")]\"".contains(c))
            || (before.ends_with('}') && !before.ends_with("-}"))
    }

    fn name_or_operator(&self) -> Option<(Kind, usize)> {
        // In `λX.y` the dot ends the parameters, so `X.` is not a qualifier.
        let qualifier = if self.in_parameters() { 0 } else { self.length(lexeme::qualifier)? };
        let mut unqualified = alt((lexeme::name(self.dialect), lexeme::operator));
        let (after, base) = unqualified.parse(&self.rest[qualifier..]).ok()?;
        let length = qualifier + base.len();
        // As in GHC, `f !x` has a bang pattern, while `f ! x` and `f!x` have an operator.
        let is_prefix = || {
            !self.follows_operand()
                && after.starts_with(|c| lexeme::is_in_word(c) || "([\"".contains(c))
        };
        let ordinary =
            if base.starts_with(lexeme::is_symbol) { Kind::Operator } else { Kind::Variable };
        let kind = match &self.rest[..length] {
            "letrec" if self.is_need() => Kind::Letrec,
            "be" if self.is_need() => Kind::Equals,
            "!" if is_prefix() => Kind::Bang,
            "~" if is_prefix() => Kind::Tilde,
            "@" if is_prefix() => Kind::PrefixAt,
            _ if base.starts_with(char::is_uppercase) => Kind::Constructor,
            whole => Kind::reserved(whole).unwrap_or(ordinary),
        };
        Some((kind, length))
    }

    fn number(&self) -> (Class, usize) {
        match self.length(literal::fraction_parts) {
            Some(length) if !self.in_parameters() => (Class::Token(Kind::Fraction), length),
            _ => (Class::Token(Kind::Integer), self.length(literal::numeral).unwrap_or(1)),
        }
    }

    fn character(&self) -> (Class, usize) {
        match self.length(literal::character) {
            Some(length) => (Class::Token(Kind::Character), length),
            None => (Class::Invalid(Defect::LoneQuote), 1),
        }
    }

    /// A string literal. One that is invalid reaches to the end of its line.
    fn string(&self) -> (Class, usize) {
        let valid = self.length(literal::open_string).unwrap_or(1);
        let after = &self.rest[valid..];
        match after.chars().next() {
            Some('"') => (Class::Token(Kind::String), valid + 1),
            Some('\\') => {
                let rest_of_line = after.find('\n').unwrap_or(after.len());
                (Class::Invalid(Defect::InvalidEscape(valid)), valid + rest_of_line)
            }
            _ => (Class::Invalid(Defect::UnclosedString), valid),
        }
    }
}
