//! An error in a program as data: a message, and the places in the source that it is about.
//!
//! The parsers of all the languages return this type, and `report` draws it.

use super::{Sources, Span};

/// An error in a program, or in an expression that the user typed.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Diagnostic {
    pub message: String,
    /// The first span is the place at fault, and the others are related to it. Each has a few words
    /// that are shown under it, which may be empty.
    pub labels: Vec<(Span, String)>,
    /// A suggestion for how to mend the error.
    pub help: Option<String>,
    /// The files that the spans point into, so that the error can be shown without a program.
    pub sources: Sources,
}

impl Diagnostic {
    /// The place at fault.
    pub(crate) fn span(&self) -> Span {
        self.labels.first().map_or(Span::NOWHERE, |&(span, _)| span)
    }
}

/// The errors for which a program is not run. There is at least one.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", errors.first().map_or("", |first| &first.message))]
pub(crate) struct Refusal {
    pub errors: Vec<Diagnostic>,
    /// Whether all of the program could be read, and the errors are in its names and types.
    pub is_ill_typed: bool,
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Refusal { errors: vec![error], is_ill_typed: false }
    }
}

/// Finds the candidate that `wrong` is most likely a misspelling of, such as `total` for `totl`.
/// Case is ignored, and one edit is allowed for every three characters.
pub(crate) fn nearest<'a>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // Comparing two names takes quadratic time.
    const MAX_NAME_LENGTH: usize = 100;
    let tolerance = (wrong.chars().count() / 3).max(1);
    let wrong = wrong.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().max(wrong.len()) <= MAX_NAME_LENGTH)
        .map(|candidate| (strsim::osa_distance(&wrong, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}
