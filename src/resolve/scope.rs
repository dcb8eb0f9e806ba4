//! The variables that are in lexical scope, and the checks on the names that bind them.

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
    /// Where the variable is bound.
    pub span: Span,
}

/// A stack of variables. To leave a scope, take a [`Mark`] before it and return to that afterwards.
pub(super) struct Scope {
    /// The qualifier of the module's own names: the `Main.` of `Main.lookup`.
    qualifier: String,
    /// The variables of each name, from the outermost to the innermost.
    by_name: FxHashMap<Rc<str>, Vec<InScope>>,
    /// The names in the order in which they entered the scope.
    entered: Vec<Rc<str>>,
    local_count: usize,
    /// The names that the enclosing non-recursive `let`s are defining. They are not in scope, but
    /// a use of one gets a hint about `letrec`.
    pub being_defined: Vec<Name>,
}

/// An earlier state of the scope.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl Scope {
    /// The empty scope of a module with this name, or else of `Main`.
    pub(super) fn of_module(name: Option<&Name>) -> Self {
        Scope {
            qualifier: format!("{}.", name.map_or("Main", |name| &name.text)),
            by_name: FxHashMap::default(),
            entered: Vec::new(),
            local_count: 0,
            being_defined: Vec::new(),
        }
    }

    pub(super) fn without_own_qualifier<'n>(&self, name: &'n str) -> &'n str {
        name.strip_prefix(&self.qualifier).unwrap_or(name)
    }

    /// Makes a variable for a binding site. It is not in scope until it is entered.
    pub(super) fn new_local(&mut self, name: &Name) -> Result<Local> {
        check_unqualified(name)?;
        let id = LocalId::at(self.local_count);
        self.local_count += 1;
        Ok(Local { id, name: name.clone() })
    }

    pub(super) fn local_count(&self) -> usize {
        self.local_count
    }

    pub(super) fn enter(&mut self, local: &Local, fixity: Fixity) {
        let Local { id, name } = local;
        let variable = InScope { id: *id, fixity, span: name.span };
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

    /// The innermost variable of this name, or the outermost for a name such as `Main.x`.
    pub(super) fn find(&self, name: &str) -> Option<InScope> {
        let unqualified = self.without_own_qualifier(name);
        let variables = self.by_name.get(unqualified)?;
        if unqualified == name { variables.last().copied() } else { variables.first().copied() }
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
            let message = format!("{} is defined twice", quote(&name.text));
            return Err(SourceError::at(name.span, message).with_label(first, "first defined here"));
        }
    }
    Ok(())
}

pub(super) fn check_unqualified(name: &Name) -> Result<()> {
    if name.is_qualified() {
        return Err(SourceError::at(name.span, "a qualified name cannot be defined"));
    }
    Ok(())
}
