//! Takes tokens, and says what is wrong when the wanted one is not there.

use nom::Parser;

use super::{Read, Reader};
use crate::semantics::control::lexeme::{self, keyword};
use crate::syntax;
use crate::term::{Diagnostic, Sources, Span};

impl<'a> Reader<'a> {
    pub(super) fn at(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(Sources::MAIN, start..self.end.max(start))
    }

    pub(super) fn take<T>(
        &mut self,
        mut token: impl Parser<&'a str, Output = T, Error = ()>,
    ) -> Option<T> {
        let (rest, found) = token.parse(self.rest).ok()?;
        if rest.len() < self.rest.len() {
            self.end = self.text.len() - rest.len();
        }
        self.rest = lexeme::blank(rest).map_or(rest, |(rest, _)| rest);
        Some(found)
    }

    pub(super) fn has(&mut self, word: &str) -> bool {
        self.take(keyword(word)).is_some()
    }

    pub(super) fn expect<T>(
        &mut self,
        what: &str,
        token: impl Parser<&'a str, Output = T, Error = ()>,
    ) -> Read<T> {
        self.take(token).ok_or_else(|| self.expected(what))
    }

    pub(super) fn expected(&self, what: &str) -> Box<Diagnostic> {
        let next = self.rest.chars().next();
        let start = if next.is_some() { self.at() } else { self.end };
        let place = Span::new(Sources::MAIN, start..start + next.map_or(0, char::len_utf8));

        let found = match (lexeme::word(self.rest), next) {
            (Ok((_, word)), _) => format!("`{word}`"),
            (_, Some(other)) if !other.is_ascii_graphic() && !"λ⟨⟩→".contains(other) => {
                return Box::new(syntax::stray(other, place).among(&self.program.sources));
            }
            (_, Some(other)) => format!("`{other}`"),
            (_, None) => "the end of the file".to_owned(),
        };
        let mut fault = self.fault(format!("expected {what}, found {found}"), place);

        fault
            .labels
            .extend(self.bracket.map(|open| (open, "this bracket is still open".to_owned())));
        fault
    }

    pub(super) fn fault(&self, message: String, place: Span) -> Box<Diagnostic> {
        let (labels, sources) = (vec![(place, String::new())], self.program.sources.clone());
        Box::new(Diagnostic { message, labels, help: None, sources })
    }
}
