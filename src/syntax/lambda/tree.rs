//! The syntax tree of a lambda term.
//!
//! A row of binders or of arguments is a vector, so only brackets and definitions make the tree
//! deep. A name is just its span.

use crate::term::{Span, deep};

/// `\x. let y = t in f a b`: some binders, around a function and its arguments.
pub(crate) struct Term {
    pub binders: Vec<Binder>,
    pub function: Box<Atom>,
    pub arguments: Vec<Atom>,
    pub span: Span,
}

/// One parameter of a λ, or one definition of a `let`.
pub(crate) struct Binder {
    /// Where the binder's term starts: at the `\` or `let`, or at the name for the `y` of `\x y.t`.
    pub start: Span,
    pub name: Span,
    /// The term that a `let` binds the name to. A λ has none.
    pub definition: Option<Term>,
}

/// The function or an argument of an application.
pub(crate) enum Atom {
    Name(Span),
    /// A nested term, and its span including any brackets around it.
    Term(Term, Span),
}

impl Atom {
    pub(crate) fn span(&self) -> Span {
        match self {
            Atom::Name(span) | Atom::Term(_, span) => *span,
        }
    }
}

/// A tree may be deeper than the stack, so it is dropped on a stack that grows.
impl Drop for Term {
    fn drop(&mut self) {
        deep(|| {
            self.binders.clear();
            self.arguments.clear();
            *self.function = Atom::Name(Span::NOWHERE);
        });
    }
}
