//! The parser's position in the text: takes tokens, measures spans, and records the first error.

use nom::Parser;

use super::lexeme::{self, keyword};
use crate::syntax::error::SourceError;
use crate::syntax::stray;
use crate::term::{Sources, Span};

/// A position in the program's main file. After an error it behaves as if it were at the end of the
/// text, so the parser finds no more tokens and finishes the constructs that it has begun.
pub(super) struct Cursor<'a> {
    text: &'a str,
    /// The text from the next token on.
    rest: &'a str,
    /// The offset at which the last token that was taken ends.
    end: usize,
    /// The innermost bracket that is still open, which an error points out.
    pub open_bracket: Option<Span>,
    pub error: Option<Box<SourceError>>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Cursor { text, rest: lexeme::skip_blanks(text), end: 0, open_bracket: None, error: None }
    }

    /// Returns the offset of the next token.
    pub(super) fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Returns the span from the offset `start` to the end of the last token.
    pub(super) fn span_from(&self, start: usize) -> Span {
        Span::new(Sources::MAIN, start..self.end.max(start))
    }

    /// Returns the text from the offset `start` to the end of the last token.
    pub(super) fn text_from(&self, start: usize) -> &'a str {
        &self.text[start..self.end.max(start)]
    }

    /// Recognizes the next token without taking it.
    pub(super) fn peek<T>(
        &self,
        mut token: impl Parser<&'a str, Output = T, Error = ()>,
    ) -> Option<T> {
        token.parse(self.rest).ok().map(|(_, found)| found)
    }

    /// Takes the next token if `token` recognizes it, and skips the blanks after it.
    pub(super) fn take<T>(
        &mut self,
        mut token: impl Parser<&'a str, Output = T, Error = ()>,
    ) -> Option<T> {
        let (rest, found) = token.parse(self.rest).ok()?;
        if rest.len() < self.rest.len() {
            self.end = self.text.len() - rest.len();
        }
        self.rest = lexeme::skip_blanks(rest);
        Some(found)
    }

    /// Takes the next token if it is this keyword, and says whether it was.
    pub(super) fn take_keyword(&mut self, word: &str) -> bool {
        self.take(keyword(word)).is_some()
    }

    /// Takes a token that must come next. If it does not, fails with "expected `what`".
    pub(super) fn expect<T>(
        &mut self,
        what: &str,
        token: impl Parser<&'a str, Output = T, Error = ()>,
    ) -> Option<T> {
        let found = self.take(token);
        if found.is_none() {
            self.fail_expecting(what);
        }
        found
    }

    /// Fails at the next token, with a message that says what was expected and what is there.
    pub(super) fn fail_expecting(&mut self, what: &str) {
        let next = self.rest.chars().next();
        let start = if next.is_some() { self.offset() } else { self.end };
        let place = Span::new(Sources::MAIN, start..start + next.map_or(0, char::len_utf8));
        let found = match (self.peek(lexeme::word), next) {
            (Some(word), _) => format!("`{word}`"),
            (_, Some(other)) if !other.is_ascii_graphic() && !"λ⟨⟩→".contains(other) => {
                return self.fail(stray(other, place));
            }
            (_, Some(other)) => format!("`{other}`"),
            (_, None) => "the end of the file".to_owned(),
        };
        let mut error = SourceError::at(place, format!("expected {what}, found {found}"));
        if let Some(bracket) = self.open_bracket {
            error = error.with_label(bracket, "this bracket is still open");
        }
        self.fail(error);
    }

    /// Records an error, unless there is one already, and drops the rest of the text.
    pub(super) fn fail(&mut self, error: Box<SourceError>) {
        self.error.get_or_insert(error);
        self.rest = "";
    }

    pub(super) fn has_failed(&self) -> bool {
        self.error.is_some()
    }
}
