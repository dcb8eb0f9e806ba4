//! How large and how deep a source text may be.

use super::fault::{Fault, Result};
use crate::term::{FileId, Span};

const NESTING: u32 = 100_000;
/// Each variable of a lazy pattern matches the whole pattern, so the code grows as their product.
const LAZY_PATTERN_WORK: usize = 1_000_000;

pub(super) fn check_size(text: &str, file: FileId) -> Result<()> {
    if text.len() > super::MAX_SOURCE_BYTES {
        return Err(Fault::at(Span::new(file, 0..0), "the source is over the limit of 16 MiB"));
    }
    Ok(())
}

pub(super) fn check_nesting(depth: u32, span: Span) -> Result<()> {
    if depth > NESTING {
        return Err(Fault::at(span, "nesting is over the limit of 100,000 levels"));
    }
    Ok(())
}

pub(super) fn check_lazy_pattern(variables: usize, parts: usize, span: Span) -> Result<()> {
    if variables.saturating_mul(parts) > LAZY_PATTERN_WORK {
        let message =
            "this lazy pattern's variables times its parts are over the limit of 1,000,000";
        return Err(Fault::at(span, message).help("match it with `case`, which has no limit"));
    }
    Ok(())
}
