//! A syntax error in a lambda term, put into words.

use super::parser::{self, Fault};
use crate::term::{Diagnostic, Sources, Span};

/// `whole` is the text that was being read.
pub(super) fn explain(fault: Fault, sources: &Sources, whole: Span) -> Diagnostic {
    let (message, labels) = match fault {
        Fault::Mismatch => ("this is not a lambda term".into(), vec![(whole, String::new())]),
        Fault::TooDeep(at) => {
            ("nesting is deeper than the limit of 100,000 levels".into(), vec![(at, String::new())])
        }
        Fault::Expected { what, at, inside } => {
            let (found, span) = token_at(sources, at, whole);
            let opener = inside
                .map(|opener| (opener, format!("this `{}` is still open", sources.text(opener))));
            let labels = [(span, format!("expected {what}"))].into_iter().chain(opener);
            (format!("expected {what}, found {found}"), labels.collect())
        }
    };
    Diagnostic { message, labels, help: None, sources: sources.clone() }
}

/// What stands at a place, in words, and its span.
fn token_at(sources: &Sources, at: Span, whole: Span) -> (String, Span) {
    let rest = sources.text(at.to(whole));
    let Some(first) = rest.chars().next() else {
        let end = whole.start + sources.text(whole).trim_end().len() as u32;
        return ("the end of the text".into(), Span { start: end, end, ..at });
    };
    let token = parser::word(rest).map_or(&rest[..first.len_utf8()], |(_, word)| word);
    (format!("`{token}`"), Span { end: at.start + token.len() as u32, ..at })
}
