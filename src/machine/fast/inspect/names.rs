//! Finds binders by name, and reads them without evaluating anything.

use rustc_hash::FxHashMap;

use super::binder_list::BinderList;
use super::live::Live;
use crate::machine::fast::code::Node;
use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::heap::BinderKey;
use crate::machine::fast::memory::stack::Frame;
use crate::machine::fast::memory::state::{constructor, needs_work};
use crate::machine::fast::reify::NODES_PER_LINE;
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::machine::{BinderRow, BinderState, PartialValue, ValueNode};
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
        let mut nodes = vec![ValueNode::Omitted];
        let mut positions = FxHashMap::from_iter([(binder, 0)]);
        // The binders are visited in the order in which they are printed, so that what is omitted
        // comes last.
        let (mut pending, mut room) = (vec![binder], size);
        while let Some(binder) = pending.pop().filter(|_| room > 0) {
            let position = positions[&binder];
            if nodes[position] != ValueNode::Omitted {
                continue;
            }
            room -= 1;
            nodes[position] = match self.value_at_hand(binder, through_aliases) {
                None => ValueNode::Unevaluated,
                Some(value) if let Some(constant) = self.state.constant(&self.code, value) => {
                    ValueNode::Const(constant)
                }
                Some(value) if let Some(con) = constructor(&self.code, value) => {
                    let fields = self.state.fields(&self.code, value);
                    pending.extend(fields.iter().rev());
                    let position_of = |field| {
                        *positions.entry(field).or_insert_with(|| {
                            nodes.push(ValueNode::Omitted);
                            nodes.len() - 1
                        })
                    };
                    ValueNode::Cell(con, fields.into_iter().map(position_of).collect())
                }
                Some(function) => {
                    let term = self.code.program.write(&self.reifier(room).word(function));
                    room = room.saturating_sub(term.as_str().len());
                    ValueNode::Term(term)
                }
            };
        }
        PartialValue { nodes }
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

    /// Gives the value that a binder has been given, or that its term is already.
    fn value_at_hand(&self, mut binder: BinderId, through_aliases: bool) -> Option<Word> {
        const MAX_ALIASES: usize = 1000;
        let max_binders = if through_aliases { MAX_ALIASES } else { 1 };
        for _ in 0..max_binders {
            let content = self.state.heap[binder].content;
            binder = match content.content() {
                Content::Alias(target) => target,
                Content::Thunk(term, env) => match self.code.nodes[term.index()] {
                    Node::Local(hops) => self.state.heap.up(env, hops),
                    Node::Distant(var) => self.state.look_up(&self.code, var, term, env),
                    Node::Static(place) => self.state.statics[place as usize],
                    Node::Constant(value) => return Some(value),
                    Node::Lam(..) => return Some(Word::new(Content::Lambda(term, env))),
                    Node::Cell(_) => return Some(Word::new(Content::SourceCell(term, env))),
                    _ => return None,
                },
                _ => return content.is_value().then_some(content),
            };
        }
        None
    }
}
