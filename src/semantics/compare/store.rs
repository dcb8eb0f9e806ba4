//! The evaluator's values, binders and environments.
//!
//! Binders and the links of environments are kept in two growing tables, and referred to by index.
//! Nothing is ever freed, since a measured run is short.

use smallvec::SmallVec;

use crate::machine::{Identity, Printable};
use crate::semantics::common::walk::{constant_bytes, letrecs_of};
use crate::term::delta::Operand;
use crate::term::{ConId, Const, Program, TermId, VarId, index_type};

index_type! {
    /// The place in the store that holds the term or the value of one variable.
    Binder
}

index_type! {
    /// An environment. 0 is the empty one, and `n` is the one whose innermost link is link `n - 1`.
    Scope
}

#[derive(Clone)]
pub(super) enum Value {
    Const(Const),
    /// A constructor whose fields are consecutive binders, starting with this one.
    Cell(ConId, Binder),
    /// A closure: the parameter and the body of a λ, and its environment.
    Function(VarId, TermId, Scope),
}

/// What a binder holds.
#[derive(Clone)]
pub(super) enum State {
    Delayed(TermId, Scope),
    /// The binder stands for another one.
    Alias(Binder),
    Evaluating,
    Evaluated(Value),
}

/// The store's record of one binder.
pub(super) struct StoredBinder {
    pub state: State,
    /// Whether the binder keeps its value once it has been evaluated. It does not by name.
    pub is_shared: bool,
    /// Lets the printer recognize a cell that it is already printing. A cell uses the stamp of its
    /// first field.
    stamp: u32,
}

/// One level of an environment. It binds the variable `first` to `binder`. If that is the first
/// variable of a letrec, it also binds the others, to the binders that follow.
struct Link {
    first: VarId,
    binder: Binder,
    outer: Scope,
}

pub(super) struct Store {
    entries: Vec<StoredBinder>,
    links: Vec<Link>,
    /// For each variable, the `first` variable of the link that binds it, and its offset from that.
    places: Vec<(VarId, usize)>,
    /// The total size of the integers that δ has computed.
    constant_bytes: usize,
}

impl Store {
    pub(super) fn new(program: &Program) -> Self {
        let mut places: Vec<_> = program.variables().map(|var| (var, 0)).collect();
        for bindings in letrecs_of(program) {
            for (offset, binding) in bindings.iter().enumerate() {
                places[binding.var.index()] = (bindings[0].var, offset);
            }
        }
        Store { entries: Vec::new(), links: Vec::new(), places, constant_bytes: 0 }
    }

    /// Returns the binder that [`Self::make`] will make next.
    pub(super) fn next(&self) -> Binder {
        Binder::at(self.entries.len())
    }

    pub(super) fn make(&mut self, state: State, is_shared: bool) -> Binder {
        self.entries.push(StoredBinder { state, is_shared, stamp: 0 });
        Binder::at(self.entries.len() - 1)
    }

    pub(super) fn entry(&mut self, binder: Binder) -> &mut StoredBinder {
        &mut self.entries[binder.index()]
    }

    /// Returns the environment `outer` with one more link.
    pub(super) fn extend(&mut self, outer: Scope, first: VarId, binder: Binder) -> Scope {
        self.links.push(Link { first, binder, outer });
        Scope::at(self.links.len())
    }

    /// Finds the binder of a variable, by following the links outwards.
    pub(super) fn look_up(&self, var: VarId, scope: Scope) -> Option<Binder> {
        let (first, offset) = self.places[var.index()];
        let innermost = |scope: Scope| self.links.get(scope.index().checked_sub(1)?);
        let mut links = std::iter::successors(innermost(scope), |link| innermost(link.outer));
        links.find(|link| link.first == first).map(|link| link.binder.plus(offset))
    }

    /// Counts the memory of a constant that δ has computed, and returns it as a value.
    pub(super) fn count_constant(&mut self, constant: Const) -> Value {
        self.constant_bytes += constant_bytes(&constant);
        Value::Const(constant)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.entries) + size_of_val(&*self.links) + self.constant_bytes
    }
}

impl Binder {
    /// Returns the binder that was made `offset` places after this one.
    pub(super) fn plus(self, offset: usize) -> Binder {
        Binder::at(self.index() + offset)
    }
}

impl Value {
    /// Describes the value as an operand of δ.
    pub(super) fn operand(&self) -> Operand {
        match self {
            Value::Const(constant) => Operand::Const(constant.clone()),
            Value::Cell(con, _) => Operand::Cell(*con),
            Value::Function(..) => Operand::Function,
        }
    }

    pub(super) fn fields(&self, program: &Program) -> SmallVec<[Binder; 2]> {
        let &Value::Cell(con, first) = self else { return SmallVec::new() };
        (0..program[con].fields.len()).map(|offset| first.plus(offset)).collect()
    }
}

/// Presents a value to the printer. The printer runs only because it decides which fields are
/// needed, so no text is made for a term.
pub(super) struct PrintableValue<'a> {
    pub value: &'a Value,
    pub store: &'a mut Store,
    pub program: &'a Program,
}

impl Printable for PrintableValue<'_> {
    type Field = Binder;

    fn operand(&self) -> Operand {
        self.value.operand()
    }

    fn fields(&self) -> SmallVec<[Binder; 2]> {
        self.value.fields(self.program)
    }

    fn identity(&mut self) -> Identity<'_> {
        match self.value {
            Value::Cell(_, first) => Identity::Stamp(&mut self.store.entry(*first).stamp),
            _ => Identity::Acyclic,
        }
    }

    fn parameter(&self) -> Option<VarId> {
        if let Value::Function(parameter, ..) = self.value { Some(*parameter) } else { None }
    }

    fn as_term(&self) -> String {
        String::new()
    }
}
