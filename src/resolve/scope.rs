//! The local variables that are in scope, and the checks on the names that bind them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tree::{Local, LocalId};
use crate::syntax::ast::{Fixity, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::Span;

/// What the scope knows about a variable.
#[derive(Clone, Copy)]
pub(super) struct InScope {
    pub id: LocalId,
    pub fixity: Fixity,
}

/// A stack of variables. To leave a scope, take a [`Mark`] before it and return to that afterwards.
#[derive(Default)]
pub(super) struct Scope {
    /// The variables of each name, from the outermost to the innermost.
    by_name: FxHashMap<Rc<str>, Vec<InScope>>,
    /// The names in the order in which they entered the scope.
    entered: Vec<Rc<str>>,
    /// The names that the enclosing non-recursive `let`s are defining. They are not in scope, but
    /// a use of one gets a hint about `letrec`.
    pub being_defined: Vec<Name>,
}

/// An earlier state of the scope.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl Scope {
    pub(super) fn enter(&mut self, local: &Local, fixity: Fixity) {
        let Local { id, name } = local;
        let variable = InScope { id: *id, fixity };
        self.by_name.entry(name.text.clone()).or_default().push(variable);
        self.entered.push(name.text.clone());
    }

    /// Enters the variables of patterns or parameters, which cannot have fixity declarations.
    pub(super) fn enter_all<'l>(&mut self, locals: impl IntoIterator<Item = &'l Local>) {
        locals.into_iter().for_each(|local| self.enter(local, Fixity::DEFAULT));
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.entered.len())
    }

    /// Removes the variables that have been entered since `mark` was taken.
    pub(super) fn return_to(&mut self, mark: Mark) {
        for name in self.entered.drain(mark.0..) {
            if let Some(variables) = self.by_name.get_mut(&name) {
                variables.pop();
            }
        }
    }

    /// The innermost variable of this name.
    pub(super) fn find(&self, name: &str) -> Option<InScope> {
        self.by_name.get(name)?.last().copied()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.entered.iter().map(|name| &**name)
    }
}

/// Refuses two variables of one name that are bound side by side, as in `f x x`.
pub(super) fn check_distinct<'l>(locals: impl IntoIterator<Item = &'l Local>) -> Result<()> {
    let mut seen = FxHashMap::default();
    for Local { name, .. } in locals {
        if let Some(first) = seen.insert(&name.text, name.span) {
            return Err(defined_twice(name, first));
        }
    }
    Ok(())
}

pub(super) fn defined_twice(name: &Name, first: Span) -> Box<SourceError> {
    let message = format!("{} is defined twice", quote(&name.text));
    SourceError::at(name.span, message).with_label(first, "first defined here")
}

pub(super) fn check_unqualified(name: &Name) -> Result<()> {
    if name.is_qualified() {
        return Err(SourceError::at(name.span, "a qualified name cannot be defined"));
    }
    Ok(())
}
