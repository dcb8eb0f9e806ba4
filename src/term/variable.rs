//! Variables: the places in a program that bind a name, such as the `x` of `λx.t`.
//!
//! A variable belongs to the text of the program, and is the same in every run. The binders that a
//! run makes for it are named in [`super::name`].

use super::{Span, Symbol};

super::index_type! {
    /// A place in the program that binds a variable. No two places share one.
    VarId
}

/// Who chose the name of a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The user wrote it, or it is a field of a constructor that the user applied.
    User,
    /// It is a variable of the library's source.
    Library,
    /// No source has it: lowering or the machine invented it.
    Invented,
}

/// What the program knows about a variable.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub symbol: Symbol,
    /// Where the variable is bound. For a constructor's field, this is the argument.
    pub span: Span,
    pub origin: Origin,
    /// The innermost definition that the variable is bound inside. `break need f.x` uses it.
    pub within: Option<VarId>,
    /// How many parameters the variable's definition has left of its `=`. `break call` uses it.
    pub parameters: u32,
}

impl Variable {
    /// Makes a variable that the machine needs and no source file has.
    pub(super) fn built_in(symbol: Symbol) -> Self {
        Variable {
            symbol,
            span: Span::NOWHERE,
            origin: Origin::Invented,
            within: None,
            parameters: 0,
        }
    }
}

/// Splits the spelling `x#3` into `x` and 3.
pub(super) fn split_number(spelling: &str) -> Option<(&str, u64)> {
    let (stem, digits) = spelling.rsplit_once('#')?;
    let number = digits.parse().ok().filter(|_| !digits.starts_with(['0', '+']))?;
    Some((stem, number))
}
