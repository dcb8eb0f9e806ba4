//! What the core has for references, arrays and exceptions.
//!
//! These are not in the paper. Their primitives are rows of the usual tables, but what they do
//! depends on the store or on the context, so each has a rule of its own in place of δ. Only the
//! letrec machine has those rules.

use std::fmt;

use super::{Form, Op, Prim};

/// An element of an array in the store. An array is known by its first element, and a reference is
/// an array of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Location {
    /// The array's number. A run numbers its arrays from 1, in the order of their creation.
    pub array: u64,
    pub index: u32,
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.index {
            0 => write!(formatter, "ref#{}", self.array),
            index => write!(formatter, "ref#{}[{index}]", self.array),
        }
    }
}

/// The kinds of failure that a handler can catch. It is told which by the number, which the
/// library's `raisedException` must agree with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fault {
    /// The program has called `error` with a message.
    Call = 0,
    /// The program has called `throw#prim` with a constructor of two fields: the text that reports
    /// the exception, and the exception.
    Throw = 1,
    /// No equation or guard matches. Lowering has written the message.
    Match = 2,
    /// A `case` has no alternative for its value.
    NoAlternative = 3,
    DivisionByZero = 4,
    Overflow = 5,
}

impl Fault {
    /// Every fault, at the position of its number.
    pub(crate) const ALL: [Fault; 6] = [
        Fault::Call,
        Fault::Throw,
        Fault::Match,
        Fault::NoAlternative,
        Fault::DivisionByZero,
        Fault::Overflow,
    ];

    /// Gives the message of a fault that the machine finds by itself, and so has no term for.
    pub(crate) fn message(self) -> Option<&'static str> {
        match self {
            Fault::Call | Fault::Throw | Fault::Match => None,
            Fault::NoAlternative => Some("no alternative of the case matches"),
            Fault::DivisionByZero => Some("division by zero"),
            Fault::Overflow => Some("arithmetic overflow"),
        }
    }
}

/// Something that a program can have, and that only the letrec machine can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    Store,
    Handlers,
    Input,
}

impl Feature {
    /// Names the feature, as it follows "has no".
    pub(crate) fn name(self) -> &'static str {
        match self {
            Feature::Store => "references or arrays",
            Feature::Handlers => "exception handlers",
            Feature::Input => "input, files or arguments",
        }
    }
}

impl<V, T> Form<V, T> {
    /// Gives the feature that a semantics must have in order to run this form.
    pub(crate) fn feature(&self) -> Option<Feature> {
        match self {
            Form::Op(Op::New | Op::Write, ..) | Form::Prim(Prim::Read | Prim::Copy, _) => {
                Some(Feature::Store)
            }
            Form::Prim(Prim::Try, _) => Some(Feature::Handlers),
            Form::Op(Op::Get | Op::Call, ..) => Some(Feature::Input),
            _ => None,
        }
    }

    /// Whether the letrec machine runs this form by a rule that pure programs never need. Any semantics
    /// can write output, and can answer `isHandled#prim`, for which δ says that there is none.
    pub(super) fn has_effect(&self) -> bool {
        match self {
            Form::Op(op, ..) if op.is_io() => true,
            Form::Prim(Prim::IsHandled, _) => true,
            _ => self.feature().is_some(),
        }
    }
}
