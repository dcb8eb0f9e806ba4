//! The type that a place expects, with the reason, so that an error can say where that comes from.

use super::store::Type;
use crate::term::Span;

#[derive(Clone, Copy)]
pub(super) struct Expected {
    pub wanted: Type,
    pub reason: Reason,
}

#[derive(Clone, Copy)]
pub(super) enum Reason {
    /// Only the other uses of the same thing decide the type.
    Inferred,
    /// The signature or annotation at this span says so.
    Signature(Span),
    /// The place is the argument at `position`, from 1, of what is written at `function`.
    Argument {
        function: Span,
        position: usize,
    },
    /// The place is an operand of the operator at this span.
    Operand {
        operator: Span,
        is_left: bool,
    },
    Condition,
    /// The place is a result, and an earlier one at this span has the type.
    EarlierResult(Span),
    /// The place is an element of a list whose first element is at this span.
    FirstElement(Span),
    /// The place is a pattern for the value at this span.
    Matched(Span),
    /// The place is a field of the constructor in the pattern or record at this span.
    Field(Span),
    /// The place is an action of the `do` block that starts at this span.
    Statement(Span),
    /// The place is the list after a `<-` in a comprehension.
    Generator,
}

impl Expected {
    pub(super) fn new(wanted: Type, reason: Reason) -> Self {
        Expected { wanted, reason }
    }

    pub(super) fn inferred(wanted: Type) -> Self {
        Expected { wanted, reason: Reason::Inferred }
    }

    /// The expectation of a part, such as a function's result, which has the same reason.
    pub(super) fn part(self, wanted: Type) -> Self {
        Expected { wanted, ..self }
    }
}
