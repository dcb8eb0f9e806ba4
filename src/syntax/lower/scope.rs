//! The variables that are in lexical scope.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::syntax::ast::{Fixity, Name};
use crate::syntax::fault::{Fault, Result, quote};
use crate::term::VarId;

#[derive(Clone, Copy)]
pub(super) struct Local {
    pub var: VarId,
    pub fixity: Fixity,
}

pub(super) struct Scope {
    /// What qualifies the module's own top-level names, as in `Main.lookup`.
    qualifier: String,
    /// What each name has meant, the innermost last.
    meanings: FxHashMap<Rc<str>, Vec<Local>>,
    /// The names in the order in which they entered.
    trail: Vec<Rc<str>>,
}

/// A state of the scope to return to.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl Scope {
    pub(super) fn of_module(name: Option<&Name>) -> Self {
        let qualifier = format!("{}.", name.map_or("Main", |name| &name.text));
        Scope { qualifier, meanings: FxHashMap::default(), trail: Vec::new() }
    }

    /// A name without the module's own qualifier.
    pub(super) fn own<'n>(&self, name: &'n str) -> &'n str {
        name.strip_prefix(&self.qualifier).unwrap_or(name)
    }

    pub(super) fn enter(&mut self, name: &Rc<str>, var: VarId, fixity: Fixity) {
        self.meanings.entry(name.clone()).or_default().push(Local { var, fixity });
        self.trail.push(name.clone());
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    pub(super) fn return_to(&mut self, mark: Mark) {
        for name in self.trail.drain(mark.0..) {
            self.meanings.get_mut(&name).and_then(Vec::pop);
        }
    }

    pub(super) fn find(&self, name: &str) -> Option<Local> {
        let meanings = self.meanings.get(self.own(name))?;
        if self.own(name) == name { meanings.last() } else { meanings.first() }.copied()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.trail.iter().map(|name| &**name)
    }
}

pub(super) fn check_distinct<'n>(names: impl IntoIterator<Item = &'n Name>) -> Result<()> {
    let mut seen = FxHashMap::default();
    for name in names {
        if let Some(first) = seen.insert(&name.text, name.span) {
            let message = format!("{} is defined twice", quote(&name.text));
            return Err(Fault::at(name.span, message).also(first, "first defined here"));
        }
    }
    Ok(())
}

pub(super) fn check_unqualified(name: &Name) -> Result<()> {
    match name.split() {
        (None, _) => Ok(()),
        _ => Err(Fault::at(name.span, "a qualified name cannot be defined")),
    }
}
