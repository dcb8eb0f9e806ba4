//! Collects the errors of a program, so that one report can show several.

use crate::syntax::error::{Result, SourceError};

/// The search for a similar name takes time in proportion to the program, so the errors that need
/// one are limited.
pub(super) const MAX_ERRORS: usize = 20;

#[derive(Default)]
pub(super) struct Errors(Vec<SourceError>);

impl Errors {
    pub(super) fn add(&mut self, error: SourceError) {
        self.0.push(error);
    }

    /// Returns the value of a result, or else keeps its error.
    pub(super) fn note<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.add(*error)).ok()
    }

    /// Runs a check, unless there are errors enough already.
    pub(super) fn attempt(&mut self, check: impl FnOnce() -> Result<()>) {
        if self.count() < MAX_ERRORS {
            self.note(check());
        }
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// Fails with the errors so far, in the order in which they were found, if there are any.
    pub(super) fn check(&mut self) -> std::result::Result<(), Vec<SourceError>> {
        if self.0.is_empty() { Ok(()) } else { Err(std::mem::take(&mut self.0)) }
    }
}
