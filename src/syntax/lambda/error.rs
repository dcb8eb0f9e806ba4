//! Words the syntax errors of lambda terms.

use super::parser::{self, ParseFailure};
use crate::syntax::error::{SourceError, quote};
use crate::syntax::typography;
use crate::term::{Sources, Span};

/// Turns the parser's failure into an error. `whole` is the span that was being parsed.
pub(super) fn explain(failure: ParseFailure, sources: &Sources, whole: Span) -> Box<SourceError> {
    match failure {
        ParseFailure::Mismatch => SourceError::at(whole, "this is not a lambda term"),
        ParseFailure::Error(error) => error,
        ParseFailure::Expected { what, at, inside: None } => missing(what, at, sources, whole),
        ParseFailure::Expected { what, at, inside: Some(opener) } => {
            missing(what, at, sources, whole)
                .with_label(opener, format!("this {} is not closed", quote(sources.text(opener))))
        }
    }
}

/// Words the error that `what` was expected at `at`, and names what stands there instead.
fn missing(what: &str, at: Span, sources: &Sources, whole: Span) -> Box<SourceError> {
    let rest = sources.text(at.to(whole));
    let Some(first) = rest.chars().next() else {
        let end = whole.start + sources.text(whole).trim_end().len() as u32;
        let message = format!("expected {what}, found the end of the input");
        return SourceError::at(Span { start: end, end, ..at }, message);
    };
    let word = parser::word(rest).map(|(_, word)| word).ok();
    let token = word.unwrap_or(&rest[..first.len_utf8()]);
    let span = Span { end: at.start + token.len() as u32, ..at };
    if word.is_none() && !first.is_ascii_graphic() {
        return typography::stray(first, span);
    }
    SourceError::at(span, format!("expected {what}, found {}", quote(token)))
}
