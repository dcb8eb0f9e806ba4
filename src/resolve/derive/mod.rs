//! Derived instances, as Haskell text for one method at a time.

use super::Environment;
use super::declarations::TypeId;
use crate::syntax::error::Result;
use crate::term::Span;

pub(super) fn is_stock(class: &str) -> bool {
    ["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix", "Functor", "Foldable", "Traversable"]
        .contains(&class)
}

pub(super) fn check(_: &mut Environment, _: TypeId, _: &str, _: Span) -> Result<()> {
    Ok(())
}

pub(super) fn method_text(
    _: &mut Environment,
    _: TypeId,
    _: &str,
    _: &str,
) -> Result<Option<String>> {
    Ok(None)
}
