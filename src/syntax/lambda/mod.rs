//! The syntax of `.lam` files, which hold pure lambda terms as courses and papers write them.

mod error;
mod parser;
mod tree;

pub(crate) use self::tree::{Atom, Binder, Term};
use super::error::Result;
use crate::term::{Sources, Span};

/// How a file holds its terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terms {
    /// The whole file is one term.
    One,
    /// Each line is a term.
    Lines,
}

/// Parses the one term that `span` covers.
pub(crate) fn parse(sources: &Sources, span: Span) -> Result<Term> {
    parser::parse(sources, span).map_err(|failure| error::explain(failure, sources, span))
}

/// The spans of the terms in the file that `whole` covers. Unless `terms` says how the file holds
/// them, it has a term on each line if every line parses alone.
pub(crate) fn term_spans(sources: &Sources, whole: Span, terms: Option<Terms>) -> Vec<Span> {
    let lines = code_lines(sources, whole);
    let is_by_line = match terms {
        Some(terms) => terms == Terms::Lines,
        None => lines.iter().all(|&line| parser::parse(sources, line).is_ok()),
    };
    if is_by_line && !lines.is_empty() { lines } else { vec![whole] }
}

/// The lines that are neither blank nor a comment.
fn code_lines(sources: &Sources, whole: Span) -> Vec<Span> {
    let file = sources.file(whole.file);
    let lines = (1..=file.line_count()).map(|line| Span::new(whole.file, file.line_bytes(line)));
    lines.filter(|&line| !parser::is_blank(sources.text(line))).collect()
}
