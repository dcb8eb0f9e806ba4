//! Constants, and Haskell's way of writing characters.

use std::rc::Rc;

use num_bigint::BigInt;

use super::{ConId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Const {
    Int(Rc<BigInt>),
    Char(char),
    /// A constructor without fields: `True`, `[]`, `Nothing`.
    Con(ConId),
    /// A free variable of a `.lam` file.
    Free(Symbol),
    /// The parameter of a λ that the printer has gone under. The number tells it from the
    /// enclosing ones of the same spelling; 1 is not written.
    Parameter(Symbol, u32),
}

impl Const {
    pub(crate) fn int(value: impl Into<BigInt>) -> Self {
        Const::Int(Rc::new(value.into()))
    }

    pub(crate) fn bool(value: bool) -> Self {
        Const::Con(ConId::bool(value))
    }

    pub(crate) fn is_inert(&self) -> bool {
        matches!(self, Const::Free(_) | Const::Parameter(..))
    }
}

const CONTROL_NAMES: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS",
    "RS", "US",
];

fn escape(character: char, quote: char) -> String {
    match character {
        '\\' => "\\\\".into(),
        '\x7f' => "\\DEL".into(),
        '\0'..' ' => format!("\\{}", CONTROL_NAMES[character as usize]),
        _ if character == quote => format!("\\{quote}"),
        _ if character.is_ascii() => character.into(),
        _ => format!("\\{}", character as u32),
    }
}

/// A character as Haskell shows it, with its quotes.
pub(crate) fn show_char(character: char) -> String {
    format!("'{}'", escape(character, '\''))
}

/// A character as Haskell shows it inside a string, where `\&` parts it from an escape before it.
pub(crate) fn escape_in_string(previous: Option<char>, character: char) -> String {
    let would_join = previous.is_some_and(|previous| {
        (!previous.is_ascii() && character.is_ascii_digit())
            || (previous, character) == ('\x0e', 'H')
    });
    let escaped = escape(character, '"');
    if would_join { format!("\\&{escaped}") } else { escaped }
}
