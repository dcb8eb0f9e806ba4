//! Finds binders by name, and reads them without evaluating anything.

use super::binder_list::BinderList;
use super::live::Live;
use super::partial::Copier;
use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::heap::BinderKey;
use crate::machine::fast::memory::stack::Frame;
use crate::machine::fast::memory::state::needs_work;
use crate::machine::fast::reify::NODES_PER_LINE;
use crate::machine::fast::word::BinderId;
use crate::machine::{BinderRow, BinderState, PartialValue};
use crate::term::{Name, Symbol, TermId, Text, VarId};

/// Where the binders of a variable can be referred to by its spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// The variable is bound at most once in the run, as a top-level definition is.
    Static,
    /// The variable belongs to a function, so each call has a binder of its own.
    Local,
    /// The variable only names the field of a constructor, as `hd` does, and is in scope nowhere.
    Field,
}

/// Looks binders up, and reads them.
pub(crate) trait Binders {
    fn name(&self, binder: BinderId) -> Name;

    /// How many binders of this spelling have been made.
    fn count_of(&self, symbol: Symbol) -> u64;

    /// How many binders have been made in all.
    fn binders_made(&self) -> u64;

    /// Finds a binder by its name. It is `None` if the binder has been dropped, or is yet to be
    /// made.
    fn find(&self, key: BinderKey) -> Option<BinderId>;

    /// Finds the binder that a spelling means at the focus, even if its term has been dropped.
    fn in_scope(&self, symbol: Symbol) -> Option<BinderKey>;

    fn scope_of(&self, var: VarId) -> Scope;

    /// Whether `term` lies inside the scope of `var`.
    fn is_bound_around(&self, var: VarId, term: TermId) -> bool;

    /// Gives the binder of a static variable, once it has been made.
    fn static_binder(&self, var: VarId) -> Option<BinderKey>;

    /// Brings `list` up to date with this machine, and gives its binders, oldest first.
    fn listed<'l>(&self, list: &'l mut BinderList) -> &'l [BinderId];

    /// Makes the row of the Names pane for a binder.
    fn row(&self, binder: BinderId, live: Option<&Live>) -> BinderRow;

    /// Copies a binder's value as far as it is evaluated, up to about `size` nodes. With
    /// `through_aliases`, a binder whose term only names another counts as having that one's value.
    fn partial_value(&self, binder: BinderId, through_aliases: bool, size: usize) -> PartialValue;
}

impl Binders for Machine {
    fn name(&self, binder: BinderId) -> Name {
        self.state.heap[binder].name()
    }

    fn count_of(&self, symbol: Symbol) -> u64 {
        self.state.binder_counts.get(symbol.index()).copied().unwrap_or_default()
    }

    fn binders_made(&self) -> u64 {
        self.state.binder_counts.iter().sum()
    }

    fn find(&self, key: BinderKey) -> Option<BinderId> {
        self.state.find(&self.code, key)
    }

    fn in_scope(&self, symbol: Symbol) -> Option<BinderKey> {
        let binder = self.state.in_scope(&self.code, symbol)?;
        Some(self.state.key(&self.code, binder))
    }

    fn scope_of(&self, var: VarId) -> Scope {
        match self.code.slots[var.index()].static_place {
            Some(_) => Scope::Static,
            None if self.code.scopes.has_scope(var) => Scope::Local,
            None => Scope::Field,
        }
    }

    fn is_bound_around(&self, var: VarId, term: TermId) -> bool {
        self.code.scopes.encloses(var, term)
    }

    fn static_binder(&self, var: VarId) -> Option<BinderKey> {
        let binder = self.state.static_binder(&self.code, var);
        (binder != BinderId::NONE).then(|| self.state.key(&self.code, binder))
    }

    fn listed<'l>(&self, list: &'l mut BinderList) -> &'l [BinderId] {
        list.update(self)
    }

    fn row(&self, binder: BinderId, live: Option<&Live>) -> BinderRow {
        let content = self.state.heap[binder].content;
        let term = match content.is_evaluating() {
            true => Text::default(),
            false => self.code.program.write(&self.reifier(NODES_PER_LINE).word(content)),
        };
        let live = live.map(|live| live.contains(binder));
        BinderRow { name: self.name(binder), state: self.binder_state(binder), term, live }
    }

    fn partial_value(&self, binder: BinderId, through_aliases: bool, size: usize) -> PartialValue {
        Copier::new(self, size).copy(binder, through_aliases)
    }
}

impl Machine {
    pub(super) fn binder_state(&self, binder: BinderId) -> BinderState {
        let content = self.state.heap[binder].content;
        // A binder that is needed again keeps its value, so only the frame shows the demand.
        let is_looked_up = self.state.frames().next().and_then(Frame::demanded) == Some(binder);
        if content.is_evaluating() || is_looked_up {
            BinderState::Evaluating
        } else if needs_work(&self.code, content) {
            BinderState::Unevaluated
        } else {
            BinderState::Value
        }
    }
}
