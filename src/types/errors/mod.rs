//! Words type errors for a beginner: what was expected and found, where the expectation comes from,
//! and the likely cure.

mod constraint;
mod cure;
mod mismatch;

use super::Checker;
use super::expectation::Reason;
use crate::syntax::error::{SourceError, quote};
use crate::term::Span;

/// Source text that is longer than this is called "this" in a message, and not quoted.
const MAX_QUOTED_LENGTH: usize = 30;

impl Checker {
    /// The source at `span`, for use in a sentence.
    fn phrase(&self, span: Span) -> String {
        let text = self.environment.sources().text(span);
        let is_short = (1..=MAX_QUOTED_LENGTH).contains(&text.len()) && !text.contains(['\n', '`']);
        if is_short { quote(text) } else { "this".to_owned() }
    }

    /// Points at the place that makes a type, which is written `expected`, the expected one.
    fn with_reason(
        &self,
        error: Box<SourceError>,
        reason: Reason,
        expected: &str,
    ) -> Box<SourceError> {
        let (span, label) = match reason {
            Reason::Inferred => return error,
            Reason::Condition => return error.with_own_label("a condition is a `Bool`"),
            Reason::Generator => return error.with_own_label("a generator draws from a list"),
            Reason::Signature(span) if !self.environment.sources().is_user(span) => {
                let declared = quote(self.environment.sources().text(span));
                return error.with_own_label(format!("its class declares the type {declared}"));
            }
            Reason::Signature(span) => (span, format!("this signature asks for {expected}")),
            Reason::Argument { function, position } => (
                function,
                format!("argument {position} of {} must be {expected}", self.phrase(function)),
            ),
            Reason::Operand { operator, is_left } => {
                let side = if is_left { "left" } else { "right" };
                (
                    operator,
                    format!("the {side} operand of {} must be {expected}", self.phrase(operator)),
                )
            }
            Reason::EarlierResult(span) => (span, format!("this earlier result is {expected}")),
            Reason::FirstElement(span) => (span, format!("this earlier element is {expected}")),
            Reason::Matched(span) => (span, format!("matching this needs {expected}")),
            Reason::Field(span) => (span, format!("this needs {expected}")),
            Reason::Statement(span) => (span, format!("each statement here must be {expected}")),
        };
        error.with_label(span, label)
    }
}
