//! From text to syntax trees: the first pass of the front end.
//!
//! [`decode`] turns a file's bytes into text. `.need` and Haskell share one grammar:
//! [`pragmas`] finds a file's extensions, [`cpp`] blanks out what its conditionals leave out, [`lex`]
//! cuts the text into tokens, and [`parse`] builds the trees of [`ast`] from those. [`lambda`] parses
//! `.lam` files, and [`control`] `.ctl` files. Nothing here knows what a name refers to; that is
//! the job of `resolve`.

pub(crate) mod ast;
pub(crate) mod control;
mod cpp;
pub(crate) mod decode;
pub(crate) mod error;
pub(crate) mod extensions;
pub(crate) mod lambda;
pub(crate) mod lex;
mod limits;
pub(crate) mod literate;
pub(crate) mod parse;
mod pragmas;
pub(crate) mod subset;
mod typography;

pub(crate) use self::lambda::Terms;
pub(crate) use self::lex::literal::integer;
pub(crate) use self::limits::{MAX_SOURCE_BYTES, check_nesting};
pub(crate) use self::typography::stray;

/// A variant of the grammar that `.need` and Haskell share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Haskell with the paper's notation added: `λx.t`, `letrec`, and a `let` that is not
    /// recursive.
    Need,
    Haskell,
    /// Haskell in which a name may contain `#`, as in `tag#prim` or `x#2`. The library is written
    /// in it, and so is an expression that is typed at the debugger about a Haskell program.
    Internal,
}
