//! The constants of the core, and the escapes with which Haskell shows characters and strings.

use std::rc::Rc;

use num_bigint::BigInt;

use super::{ConId, Location, Symbol};

/// A value that has no subterms and no fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Const {
    Int(Rc<BigInt>),
    Char(char),
    /// A constructor without fields: `True`, `[]`, `Nothing`.
    Con(ConId),
    /// A free variable of a `.lam` file, which is an inert constant.
    Free(Symbol),
    /// The inert constant that stands for the parameter of a λ while the printer is under that λ.
    /// The number distinguishes it from enclosing parameters of the same spelling, and is not
    /// written when it is 1.
    Parameter(Symbol, u32),
    /// A reference, or an element of an array. Only a run makes these: no program spells one.
    Location(Location),
}

impl Const {
    pub(crate) fn int(value: impl Into<BigInt>) -> Self {
        Const::Int(Rc::new(value.into()))
    }

    pub(crate) fn bool(value: bool) -> Self {
        Const::Con(ConId::bool(value))
    }

    /// Tests whether this is an inert constant: one that stands for an unknown value. It can be
    /// applied to arguments, but the application never reduces.
    pub(crate) fn is_inert(&self) -> bool {
        matches!(self, Const::Free(_) | Const::Parameter(..))
    }
}

/// What follows the backslash in Haskell's escape for each of the characters 0 to 31.
const CONTROL_NAMES: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS",
    "RS", "US",
];

/// Writes a character as it appears inside a literal that is delimited by `quote`.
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

/// Writes a character as Haskell's `show` does, with its quotes: `'a'`, `'\n'`.
pub(crate) fn show_char(character: char) -> String {
    format!("'{}'", escape(character, '\''))
}

/// Writes a character as Haskell's `show` does inside a string. The empty escape `\&` goes before
/// it if it would otherwise be read as part of the previous character's escape, as in `"\233\&1"`
/// and `"\SO\&H"`.
pub(crate) fn escape_in_string(previous: Option<char>, character: char) -> String {
    let would_join = previous.is_some_and(|previous| {
        (!previous.is_ascii() && character.is_ascii_digit())
            || (previous, character) == ('\x0e', 'H')
    });
    let escaped = escape(character, '"');
    if would_join { format!("\\&{escaped}") } else { escaped }
}
