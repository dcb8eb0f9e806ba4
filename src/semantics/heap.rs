//! The binders of a configuration as a table, for what the debugger and the printer ask of them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ledger::Ledger;
use super::tree;
use crate::term::{Binding, Expr, Form, Name};

#[derive(Default)]
pub(super) struct Heap {
    /// The term of each binder that is not under evaluation.
    pub terms: FxHashMap<Name, Expr>,
    /// The names that the focus and the waiting frames use, if the semantics can tell.
    pub roots: Option<Vec<Name>>,
}

impl Heap {
    pub(super) fn reached_from(&self, mut pending: Vec<Name>) -> FxHashSet<Name> {
        let mut reached = FxHashSet::default();
        while let Some(name) = pending.pop() {
            if reached.insert(name) {
                pending.extend(self.terms.get(&name).into_iter().flat_map(tree::free_variables));
            }
        }
        reached
    }

    /// The binders that a term reaches, in order of creation.
    pub(super) fn bindings_for(&self, term: &Expr, ledger: &Ledger) -> Vec<Binding<Name, Expr>> {
        let mut names = Vec::from_iter(self.reached_from(tree::free_variables(term)));
        names.sort_by_cached_key(|&name| ledger.position(name));
        let binding = |var| Some(Binding { var, term: self.terms.get(&var)?.clone() });
        names.into_iter().filter_map(binding).collect()
    }

    /// A term under one letrec of the binders that it reaches.
    pub(super) fn close(&self, term: &Expr, ledger: &Ledger) -> Expr {
        match self.bindings_for(term, ledger) {
            bindings if bindings.is_empty() => term.clone(),
            bindings => Expr::new(Form::Letrec(bindings.into(), term.clone())),
        }
    }
}
