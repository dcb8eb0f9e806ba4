//! The core language, which every source language is lowered to and every semantics runs.
//!
//! A [`Form`] is one node of a term. A [`Program`] keeps the terms that the front end has built in
//! an arena, with their variables, constructors and source files. An [`Expr`] is a term as a tree
//! of its own, which the literal semantics rewrite and the reports show. The other files have the
//! primitive operations and their results, and the notation in which terms are printed.

mod character;
mod constant;
mod constructor;
mod culprit;
pub(crate) mod delta;
mod diagnostic;
mod digits;
mod effect;
mod expr;
mod fieldwise;
pub(crate) mod floating;
mod form;
pub(crate) mod integer;
pub(crate) mod io;
mod name;
mod notation;
mod operation;
mod precision;
mod program;
mod provenance;
mod source;
mod symbol;
mod text;
mod variable;

pub(crate) use constant::{ByBits, Const, escape_in_string, show_char};
pub(crate) use constructor::{
    ConId, Constructor, ConstructorDeclaration, ConstructorSyntax, Constructors,
};
pub(crate) use culprit::{Culprit, Culprits, packed};
pub(crate) use diagnostic::{Diagnostic, Refusal, nearest};
pub(crate) use effect::{Fault, Feature, Location};
pub(crate) use expr::Expr;
pub(crate) use form::{Alternative, Binding, Form, Gap, Side, Term, TermId};
pub(crate) use name::{Name, NameSupply};
pub(crate) use notation::string_of;
pub(crate) use operation::{Op, Prim, comparison_result};
pub(crate) use precision::Precision;
pub(crate) use program::{Fieldwise, Program};
pub(crate) use provenance::{Construct, Lineage, Provenance, SourceForm};
pub(crate) use source::{FileId, FileKind, SourceFile, SourceLine, Sources, Span};
pub(crate) use symbol::{Symbol, Symbols};
pub(crate) use text::{Mark, Piece, Text, TokenClass};
pub(crate) use variable::{Origin, VarId, Variable};

/// Runs one level of a recursion on a stack that grows as needed. Every recursion whose depth the
/// input decides goes through this, so that no input can overflow the stack.
pub(crate) fn deep<T>(level: impl FnOnce() -> T) -> T {
    // When less than `RED_ZONE` bytes of stack are left, a new `SEGMENT` is allocated.
    const RED_ZONE: usize = 128 << 10;
    const SEGMENT: usize = 4 << 20;
    stacker::maybe_grow(RED_ZONE, SEGMENT, level)
}

/// Declares a type for the indices of one table, so that those of two tables cannot be mixed up.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub(crate) u32);

        impl $name {
            #[inline(always)]
            pub(crate) const fn at(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            #[allow(dead_code, reason = "some ids only tell things apart, and index no table")]
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use index_type;
