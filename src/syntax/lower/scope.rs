//! The variables that are in lexical scope.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::syntax::ast::Fixity;
use crate::term::VarId;

#[derive(Clone, Copy)]
pub(super) struct Local {
    pub var: VarId,
    pub fixity: Fixity,
}

#[derive(Default)]
pub(super) struct Scope {
    /// What each name has meant, the innermost last.
    meanings: FxHashMap<Rc<str>, Vec<Local>>,
    /// The names in the order in which they entered.
    trail: Vec<Rc<str>>,
}

/// A state of the scope to return to.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl Scope {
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
        self.meanings.get(name)?.last().copied()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.trail.iter().map(|name| &**name)
    }
}
