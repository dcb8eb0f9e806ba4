//! The constants of the core, and the escapes with which Haskell shows characters and strings.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{ConId, Location, Precision, Symbol};

/// A value that has no subterms and no fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Const {
    Int(Rc<BigInt>),
    Double(ByBits<f64>),
    Float(ByBits<f32>),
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

    pub(crate) fn double(value: f64) -> Self {
        Const::Double(ByBits(value))
    }

    pub(crate) fn float(value: f32) -> Self {
        Const::Float(ByBits(value))
    }

    /// Makes the `Double` or the `Float` that is nearest to a value.
    #[inline]
    pub(super) fn floating(precision: Precision, value: f64) -> Self {
        match precision {
            Precision::Single => Const::float(value as f32),
            Precision::Double => Const::double(value),
        }
    }

    /// Makes the `Double` or the `Float` that is nearest to `mantissa * 10^exponent`.
    pub(crate) fn decimal(precision: Precision, mantissa: &BigInt, exponent: i64) -> Self {
        Const::floating(precision, precision.decimal(mantissa, exponent))
    }

    pub(crate) fn bool(value: bool) -> Self {
        Const::Con(ConId::bool(value))
    }

    /// Tests whether this is an inert constant: one that stands for an unknown value. It can be
    /// applied to arguments, but the application never reduces.
    pub(crate) fn is_inert(&self) -> bool {
        matches!(self, Const::Free(_) | Const::Parameter(..))
    }

    /// Tests whether this is a number that is written with a minus sign, as `-0.0` is.
    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Const::Int(n) => n.is_negative(),
            Const::Double(ByBits(x)) => x.is_sign_negative() && !x.is_nan(),
            Const::Float(ByBits(x)) => x.is_sign_negative() && !x.is_nan(),
            _ => false,
        }
    }
}

/// A floating-point number as part of a term. Two terms are the same if their bits are, so here a
/// NaN equals itself, and `0.0` differs from `-0.0`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByBits<F>(pub F);

impl<F: Copy + Into<f64>> PartialEq for ByBits<F> {
    fn eq(&self, other: &Self) -> bool {
        self.0.into().to_bits() == other.0.into().to_bits()
    }
}

impl<F: Copy + Into<f64>> Eq for ByBits<F> {}

impl<F: Copy + Into<f64>> Hash for ByBits<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.into().to_bits().hash(state);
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
