//! The mutable state that rules use besides their configuration.
//!
//! The paper's machines carry X, the list of the names that have been given to binders, in every
//! configuration. X only ever grows, so it is kept here once for the whole run.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::store::Store;
use super::walk;
use crate::machine::OpenCells;
use crate::machine::world::{Performed, Printed, World};
use crate::term::io::IoRequest;
use crate::term::{Const, Expr, Name, NameSupply, Program, VarId};

/// The program, the list X, the store, the world, and a count of allocated memory.
#[derive(Clone)]
pub(crate) struct Globals {
    /// Holds the tables of variables, constructors and spellings that terms refer to.
    pub program: Rc<Program>,
    supply: NameSupply,
    /// The paper's X: the name of every binder made so far, in order of creation.
    names: Vec<Name>,
    /// The index of each name in `names`.
    positions: FxHashMap<Name, usize>,
    pub store: Store,
    /// The bytes that rules have allocated since `Run` last measured the configuration, whether or
    /// not they have been freed since.
    pub allocated: usize,
    pub world: World,
    /// The cells that the library's `print` is inside.
    pub open_cells: OpenCells,
    /// What the last step has printed, until `Run` hands it to the printer.
    pub printed: Option<Printed>,
    /// The request of a step that is void, because its input had not come.
    pub awaited: Option<IoRequest>,
}

impl Globals {
    pub(crate) fn new(program: Rc<Program>) -> Self {
        Globals {
            program,
            supply: NameSupply::default(),
            names: Vec::new(),
            positions: FxHashMap::default(),
            store: Store::default(),
            allocated: 0,
            world: World::default(),
            open_cells: OpenCells::default(),
            printed: None,
            awaited: None,
        }
    }

    /// Makes a name for a new binder of `var` and adds it to X: the paper's `X, x′` with `x′ ∉ X`.
    pub(crate) fn fresh(&mut self, var: VarId) -> Name {
        let name = self.supply.fresh(&self.program, var);
        self.positions.insert(name, self.names.len());
        self.names.push(name);
        name
    }

    /// Returns X.
    pub(crate) fn names(&self) -> &[Name] {
        &self.names
    }

    /// Returns the index of a name in X, counted from 0.
    pub(crate) fn position(&self, name: Name) -> Option<usize> {
        self.positions.get(&name).copied()
    }

    /// Computes `t[x′ᵢ/xᵢ]`, where the `x′ᵢ` are the names in `fresh`. A name knows the source
    /// variable `xᵢ` that it was made for, so the caller need not list those.
    pub(crate) fn rename(&mut self, term: &Expr, fresh: &[Name]) -> Expr {
        if fresh.is_empty() {
            return term.clone();
        }
        let renaming = fresh.iter().map(|&name| (Name::source(name.var), name)).collect();
        walk::rename(term, &renaming, &mut self.allocated)
    }

    /// Adds the size of a constant that δ has computed to `allocated`, and returns the constant. An
    /// integer can be arbitrarily large.
    pub(crate) fn count_constant(&mut self, constant: Const) -> Const {
        self.allocated += walk::constant_bytes(&constant);
        constant
    }

    /// Computes `io(op, v₁, v₂)`, the world's answer to a request. If that must wait, the world
    /// stays as it is, and the step has to be computed again.
    pub(crate) fn perform(&mut self, request: IoRequest) -> Const {
        if self.world.must_wait(request) {
            self.awaited = Some(request);
            return Const::bool(false);
        }
        let Performed { result, printed } = self.world.perform(request);
        self.printed = printed;
        result
    }

    /// Estimates the memory that X, its index and the world take.
    pub(crate) fn bytes(&self) -> usize {
        self.names.len() * 4 * size_of::<Name>() + self.world.memory()
    }
}
