//! The front end: parsers for the source languages, and lowering to the core.

mod decode;
mod lambda;

use std::rc::Rc;

pub(crate) use self::decode::{DecodeError, MAX_SOURCE_BYTES, decode};
pub(crate) use self::lambda::Terms;
use crate::term::{Diagnostic, Program, SourceFile};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Need,
    Haskell,
    LiterateHaskell,
    Lambda,
}

/// A program, with what is needed to read more expressions in its scope.
#[derive(Clone, Debug)]
pub(crate) struct Loaded {
    pub program: Rc<Program>,
}

/// An expression typed at the debugger.
#[derive(Clone, Debug)]
pub(crate) struct Fragment {
    /// The loaded program, grown: its root is `λp1.…λpn.letrec <library> in <expression>`.
    pub program: Rc<Program>,
    /// The name, as typed, of the binder that each of `p1` to `pn` stands for.
    pub parameters: Vec<String>,
}

/// Reads a program. `expression` is evaluated among the file's definitions in place of `main`.
pub(crate) fn load(
    file: SourceFile,
    language: Language,
    expression: Option<&str>,
) -> Result<Loaded, Diagnostic> {
    todo!()
}

impl Loaded {
    /// Reads an expression whose names mean binders where `is_binder` says so, and otherwise what
    /// the whole library offers. The program's constructors and fixities hold in it.
    pub(crate) fn fragment(
        &self,
        expression: &str,
        is_binder: &dyn Fn(&str) -> bool,
    ) -> Result<Fragment, Diagnostic> {
        todo!()
    }
}
