//! A lambda term as it is written. Runs of binders and of arguments are flat, so only brackets
//! and the like make it deep.

use crate::term::{Span, deep};

/// `\x. let y = t in f a b`: some binders, around a function and its arguments.
pub(super) struct Term {
    pub binders: Vec<Binder>,
    pub function: Box<Operand>,
    pub arguments: Vec<Operand>,
    pub span: Span,
}

pub(super) struct Binder {
    /// Its `\` or `let`, or its name where it shares those with the binder before it.
    pub start: Span,
    pub name: Span,
    /// What a `let` binds it to; a λ has none.
    pub definition: Option<Term>,
}

pub(super) enum Operand {
    Name(Span),
    /// With the span of its brackets, if it has them.
    Term(Term, Span),
}

impl Operand {
    pub(super) fn span(&self) -> Span {
        match self {
            Operand::Name(span) | Operand::Term(_, span) => *span,
        }
    }
}

impl Drop for Term {
    fn drop(&mut self) {
        deep(|| {
            self.binders.clear();
            self.arguments.clear();
            *self.function = Operand::Name(Span::NOWHERE);
        });
    }
}
