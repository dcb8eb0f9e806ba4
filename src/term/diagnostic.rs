//! A message about places in the source.

use super::{Sources, Span};

#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Diagnostic {
    pub message: String,
    /// The place at fault first, then related ones; each with a few words, or none.
    pub labels: Vec<(Span, String)>,
    pub help: Option<String>,
    pub sources: Sources,
}

/// The candidate that `wrong` is most likely a slip for.
pub(crate) fn nearest<'a>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST_NAME: usize = 100;
    let tolerance = (wrong.chars().count() / 3).max(1);
    let wrong = wrong.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().max(wrong.len()) <= LONGEST_NAME)
        .map(|candidate| (strsim::osa_distance(&wrong, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}
