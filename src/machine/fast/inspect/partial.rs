//! Copies a value as far as it has been evaluated, for `print`.

use rustc_hash::FxHashMap;

use crate::machine::fast::code::Node;
use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::state::constructor;
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::machine::{PartialValue, ValueNode};
use crate::term::{ConId, Const};

/// A copy that is under way.
pub(super) struct Copier<'m> {
    machine: &'m Machine,
    nodes: Vec<ValueNode>,
    /// The position among the nodes of each binder that has been met.
    positions: FxHashMap<BinderId, usize>,
    /// The binders to visit, each with whether to look through aliases. The next to be printed is
    /// the last, so that what is omitted is the end of the value.
    pending: Vec<(BinderId, bool)>,
    /// How many more nodes may be copied.
    room: usize,
}

impl<'m> Copier<'m> {
    pub(super) fn new(machine: &'m Machine, room: usize) -> Self {
        let (nodes, positions, pending) = Default::default();
        Copier { machine, nodes, positions, pending, room }
    }

    pub(super) fn copy(mut self, root: BinderId, through_aliases: bool) -> PartialValue {
        self.visit_later(root, through_aliases);
        while let Some((binder, through_aliases)) = self.pending.pop().filter(|_| self.room > 0) {
            let position = self.positions[&binder];
            if self.nodes[position] != ValueNode::Omitted {
                continue;
            }
            self.room -= 1;
            let earlier = self.pending.len();
            self.nodes[position] = match self.machine.value_at_hand(binder, through_aliases) {
                Some(value) => self.node(value, through_aliases),
                None => ValueNode::Unevaluated,
            };
            self.pending[earlier..].reverse();
        }
        PartialValue { nodes: self.nodes }
    }

    fn add(&mut self, node: ValueNode) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Gives the position that a binder's value will have.
    fn visit_later(&mut self, binder: BinderId, through_aliases: bool) -> usize {
        self.pending.push((binder, through_aliases));
        let known = self.positions.get(&binder).copied();
        let position = known.unwrap_or_else(|| self.add(ValueNode::Omitted));
        self.positions.insert(binder, position);
        position
    }

    fn node(&mut self, value: Word, through_aliases: bool) -> ValueNode {
        let Machine { code, state, .. } = self.machine;
        match (state.constant(code, value), constructor(code, value)) {
            (Some(Const::Location(location)), _) if let Some((place, 0)) = value.as_location() => {
                ValueNode::Stored(location, self.contents(place))
            }
            (Some(constant), _) => ValueNode::Const(constant),
            (None, Some(con)) => {
                let fields = state.fields(code, value).into_iter();
                ValueNode::Cell(
                    con,
                    fields.map(|it| self.visit_later(it, through_aliases)).collect(),
                )
            }
            (None, None) => {
                let term = code.program.write(&self.machine.reifier(self.room).word(value));
                self.room = self.room.saturating_sub(term.as_str().len());
                ValueNode::Term(term)
            }
        }
    }

    /// Copies the one element of a reference, or the first elements of an array as a list.
    fn contents(&mut self, place: u32) -> usize {
        let array = self.machine.state.heap.arrays.get(place);
        // Half of the room is left for what the elements hold.
        let shown = array.elements().take(self.room.div_ceil(2));
        let elements: Vec<_> = shown.map(|element| self.element(element)).collect();
        self.room = self.room.saturating_sub(elements.len());
        let end = match elements[..] {
            _ if elements.len() < array.len() as usize => ValueNode::Omitted,
            [only] => return only,
            _ => ValueNode::Const(Const::Con(ConId::NIL)),
        };
        let end = self.add(end);
        elements
            .into_iter()
            .rfold(end, |tail, head| self.add(ValueNode::Cell(ConId::CONS, [head, tail].into())))
    }

    /// Copies an element without its box. The box's field only renames what the program has stored,
    /// so aliases are always looked through.
    fn element(&mut self, element: Word) -> usize {
        match self.machine.state.fields(&self.machine.code, element)[..] {
            [boxed] => self.visit_later(boxed, true),
            _ => {
                let node = self.node(element, true);
                self.add(node)
            }
        }
    }
}

impl Machine {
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
