//! The evaluator's values, binders and environments. Nothing is freed: a run is short.

use smallvec::SmallVec;

use crate::machine::{Identity, Printable};
use crate::semantics::tree::{constant_bytes, letrecs_of};
use crate::term::delta::Operand;
use crate::term::{ConId, Const, Program, TermId, VarId, index_type};

index_type! {
    /// A place for a value.
    Binder
}

index_type! {
    /// The variables in scope. The first is empty.
    Scope
}

#[derive(Clone)]
pub(super) enum Value {
    Const(Const),
    /// Its fields are binders in a row, from this one.
    Cell(ConId, Binder),
    Function(VarId, TermId, Scope),
}

#[derive(Clone)]
pub(super) enum State {
    Delayed(TermId, Scope),
    Alias(Binder),
    Evaluating,
    Evaluated(Value),
}

pub(super) struct Entry {
    pub state: State,
    /// Whether it keeps the value that it is evaluated to.
    pub is_shared: bool,
    /// For the printer, in the first field of a cell.
    stamp: u32,
}

/// A variable, or all those of a letrec from this one, with their binders in a row.
struct Link {
    first: VarId,
    binder: Binder,
    outer: Scope,
}

pub(super) struct Store {
    entries: Vec<Entry>,
    links: Vec<Link>,
    /// For each variable, the first of those that are bound with it, and how far from that it is.
    places: Vec<(VarId, usize)>,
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

    /// The binder that will be made next.
    pub(super) fn next(&self) -> Binder {
        Binder::at(self.entries.len())
    }

    pub(super) fn make(&mut self, state: State, is_shared: bool) -> Binder {
        self.entries.push(Entry { state, is_shared, stamp: 0 });
        Binder::at(self.entries.len() - 1)
    }

    pub(super) fn entry(&mut self, binder: Binder) -> &mut Entry {
        &mut self.entries[binder.index()]
    }

    pub(super) fn extend(&mut self, outer: Scope, first: VarId, binder: Binder) -> Scope {
        self.links.push(Link { first, binder, outer });
        Scope::at(self.links.len())
    }

    pub(super) fn look_up(&self, var: VarId, scope: Scope) -> Option<Binder> {
        let (first, offset) = self.places[var.index()];
        let innermost = |scope: Scope| self.links.get(scope.index().checked_sub(1)?);
        let mut links = std::iter::successors(innermost(scope), |link| innermost(link.outer));
        links.find(|link| link.first == first).map(|link| link.binder.plus(offset))
    }

    /// Takes account of a constant that δ has made.
    pub(super) fn made(&mut self, constant: Const) -> Value {
        self.constant_bytes += constant_bytes(&constant);
        Value::Const(constant)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.entries) + size_of_val(&*self.links) + self.constant_bytes
    }
}

impl Binder {
    pub(super) fn plus(self, offset: usize) -> Binder {
        Binder::at(self.index() + offset)
    }
}

impl Value {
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

/// A value for the printer, which decides what is needed next. Its text is of no use here.
pub(super) struct Answer<'a> {
    pub value: &'a Value,
    pub store: &'a mut Store,
    pub program: &'a Program,
}

impl Printable for Answer<'_> {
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
