//! A syntax error in a lambda term, put into words.

use super::parser::{self, Stop};
use crate::syntax::fault::{Fault, quote};
use crate::syntax::typography;
use crate::term::{Sources, Span};

/// `whole` is the text that was being read.
pub(super) fn explain(stop: Stop, sources: &Sources, whole: Span) -> Box<Fault> {
    match stop {
        Stop::Mismatch => Fault::at(whole, "this is not a lambda term"),
        Stop::Fault(fault) => fault,
        Stop::Expected { what, at, inside: None } => missing(what, at, sources, whole),
        Stop::Expected { what, at, inside: Some(opener) } => missing(what, at, sources, whole)
            .also(opener, format!("this {} is not closed", quote(sources.text(opener)))),
    }
}

fn missing(what: &str, at: Span, sources: &Sources, whole: Span) -> Box<Fault> {
    let rest = sources.text(at.to(whole));
    let Some(first) = rest.chars().next() else {
        let end = whole.start + sources.text(whole).trim_end().len() as u32;
        let message = format!("expected {what}, found the end of the input");
        return Fault::at(Span { start: end, end, ..at }, message);
    };
    let word = parser::word(rest).map(|(_, word)| word).ok();
    let token = word.unwrap_or(&rest[..first.len_utf8()]);
    let span = Span { end: at.start + token.len() as u32, ..at };
    match word.is_some() || first.is_ascii_graphic() {
        true => Fault::at(span, format!("expected {what}, found {}", quote(token))),
        false => typography::stray(first, span),
    }
}
