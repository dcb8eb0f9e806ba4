//! How large and how deep a source text may be.

use super::error::{Result, SourceError};
use crate::term::Span;

pub(crate) const MAX_SOURCE_BYTES: usize = 16 << 20;
const MAX_NESTING: u32 = 100_000;

/// Refuses the token at `span` if it stands inside too many brackets or other nested forms.
pub(crate) fn check_nesting(depth: u32, span: Span) -> Result<()> {
    if depth > MAX_NESTING {
        return Err(SourceError::at(span, "nesting is deeper than the limit of 100,000 levels"));
    }
    Ok(())
}
