//! What rules draw on besides their configuration: the program's tables, and fresh names.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tree;
use crate::term::{Const, Expr, Name, NameSupply, Program, VarId};

#[derive(Clone)]
pub(super) struct Ledger {
    pub program: Rc<Program>,
    supply: NameSupply,
    /// The paper's X.
    names: Vec<Name>,
    positions: FxHashMap<Name, usize>,
    /// The bytes that rules have allocated, freed or not, since the run last weighed its state.
    pub allocated: usize,
}

impl Ledger {
    pub(super) fn new(program: Rc<Program>) -> Self {
        let (supply, names, positions) = Default::default();
        Ledger { program, supply, names, positions, allocated: 0 }
    }

    /// The paper's `x′ ∉ X`, which joins X.
    pub(super) fn fresh(&mut self, var: VarId) -> Name {
        let name = self.supply.fresh(&self.program, var);
        self.positions.insert(name, self.names.len());
        self.names.push(name);
        name
    }

    pub(super) fn names(&self) -> &[Name] {
        &self.names
    }

    /// Where a name stands in X, from 0.
    pub(super) fn position(&self, name: Name) -> Option<usize> {
        self.positions.get(&name).copied()
    }

    /// `t[x′ᵢ/xᵢ]`, with each `x′ᵢ` a name made for the source's `xᵢ`.
    pub(super) fn rename(&mut self, term: &Expr, fresh: &[Name]) -> Expr {
        if fresh.is_empty() {
            return term.clone();
        }
        let renaming = fresh.iter().map(|&name| (Name::source(name.var), name)).collect();
        tree::rename(term, &renaming, &mut self.allocated)
    }

    /// Takes account of a constant that δ has made.
    pub(super) fn made(&mut self, constant: Const) -> Const {
        self.allocated += tree::constant_bytes(&constant);
        constant
    }

    pub(super) fn bytes(&self) -> usize {
        self.names.len() * 4 * size_of::<Name>()
    }
}
