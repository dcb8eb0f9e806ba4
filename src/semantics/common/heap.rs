//! The binders of a configuration, collected in a table.
//!
//! The paper's semantics have no heap: binders are frames of the context. This table is built from
//! a configuration on request, to show the binders and to print a value under those that it uses.

use rustc_hash::{FxHashMap, FxHashSet};

use super::globals::Globals;
use super::walk;
use crate::term::{Binding, Expr, Form, Name};

#[derive(Default)]
pub(crate) struct Heap {
    /// The term of each binder. A binder that is under evaluation has no entry.
    pub terms: FxHashMap<Name, Expr>,
    /// The names that the focus and the waiting frames use, from which all live binders are
    /// reachable. It is `None` in a semantics that cannot tell which they are.
    pub roots: Option<Vec<Name>>,
}

impl Heap {
    /// Returns the names in `pending`, and all that their terms use directly or indirectly.
    pub(crate) fn reached_from(&self, mut pending: Vec<Name>) -> FxHashSet<Name> {
        let mut reached = FxHashSet::default();
        while let Some(name) = pending.pop() {
            if reached.insert(name) {
                pending.extend(self.terms.get(&name).into_iter().flat_map(walk::free_variables));
            }
        }
        reached
    }

    /// Lists the binders that `terms` use directly or indirectly, in order of creation.
    pub(crate) fn bindings_for<'t>(
        &self,
        terms: impl IntoIterator<Item = &'t Expr>,
        globals: &Globals,
    ) -> Vec<Binding<Name, Expr>> {
        let used = terms.into_iter().flat_map(walk::free_variables).collect();
        let mut names = Vec::from_iter(self.reached_from(used));
        names.sort_by_cached_key(|&name| globals.position(name));
        let binding = |var| Some(Binding { var, term: self.terms.get(&var)?.clone() });
        names.into_iter().filter_map(binding).collect()
    }

    /// Closes `term` by wrapping it in one letrec of all the binders that it uses.
    pub(crate) fn close(&self, term: &Expr, globals: &Globals) -> Expr {
        match self.bindings_for([term], globals) {
            bindings if bindings.is_empty() => term.clone(),
            bindings => Expr::new(Form::Letrec(bindings.into(), term.clone())),
        }
    }
}
