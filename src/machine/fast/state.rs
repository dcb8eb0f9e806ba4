//! A configuration ⟨X | E, ?⟩ as the fast machine holds it.

use smallvec::SmallVec;

use super::code::{Code, Node};
use super::heap::{Binder, Heap};
use super::stack::{Frame, Stack};
use super::word::{BinderId, Content, Word};
use crate::machine::Rule;
use crate::term::delta::Operand;
use crate::term::{ConId, Const, Form, Name, TermId, VarId};

/// The site of a demand that no term spells: an alias's, or the printer's.
pub(super) const NO_TERM: TermId = TermId(0);

/// The phase, with what is under the focus.
#[derive(Clone, Copy, Debug)]
pub(super) enum Focus {
    /// A thunk, an alias, or the value of a binder that is needed again.
    Refocus(Word),
    Rebuild(Word),
    Need {
        binder: BinderId,
        site: TermId,
        env: BinderId,
    },
    /// A frame with the value for its hole.
    Reduce(Frame, Word),
    /// The reduce phase of a `let`, a `letrec` or a constructor.
    Redex(TermId, BinderId),
    Done(Word),
}

impl Focus {
    #[inline(always)]
    pub(super) fn on(term: TermId, env: BinderId) -> Focus {
        Focus::Refocus(Word::thunk(term, env))
    }
}

/// What follows the configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Next {
    Rule(Rule),
    /// No rule applies.
    End,
    /// Only inside a run: the collector's turn.
    Collection,
    /// Only inside a run: the end of a slice, or a rare phase.
    Resumption,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    pub focus: Focus,
    pub stack: Stack,
    pub heap: Heap,
    /// The innermost binder under evaluation.
    pub owner: BinderId,
    /// The binders of the static variables.
    pub statics: Vec<BinderId>,
    /// By spelling: how many binders have been made.
    pub made: Vec<u64>,
    /// The top of the heap at which the next collection is due.
    pub collect_at: BinderId,
    pub steps: u64,
    pub next: Next,
    pub last: Option<Rule>,
    /// The binder that the last rule updated, or the first that it made, if it did either.
    pub touched: BinderId,
    /// The term last refocused on.
    pub previous: TermId,
}

impl State {
    pub(super) fn new(code: &Code, collect_at: BinderId) -> Self {
        State {
            focus: Focus::on(code.main, BinderId::NONE),
            stack: Stack::default(),
            heap: Heap::default(),
            owner: BinderId::NONE,
            statics: vec![BinderId::NONE; code.statics.len()],
            made: vec![0; code.program.symbols.len()],
            collect_at,
            steps: 0,
            next: Next::End,
            last: None,
            touched: BinderId::NONE,
            previous: NO_TERM,
        }
    }

    /// Pushes a binder frame with a fresh name, and gives the environment that has it in scope.
    #[inline(always)]
    pub(super) fn bind(
        &mut self,
        code: &Code,
        var: VarId,
        content: Word,
        env: BinderId,
    ) -> BinderId {
        let slot = code.slots[var.index()];
        let made = &mut self.made[slot.symbol.index()];
        *made += 1;
        let id = self.heap.top();
        self.heap.binders.push(Binder::new(Name { var, nth: *made }, content, env, self.owner));
        if let Some(place) = slot.static_place {
            self.statics[place as usize] = id;
            return env;
        }
        id
    }

    /// The binder of a variable that is bound around `term`.
    pub(super) fn look_up(&self, code: &Code, var: VarId, term: TermId, env: BinderId) -> BinderId {
        match code.scopes.hops(term, var) {
            Some(hops) => self.heap.climb(env, code.scopes.depth(term), hops),
            None => self.static_binder(code, var),
        }
    }

    #[inline]
    pub(super) fn static_binder(&self, code: &Code, var: VarId) -> BinderId {
        code.slots[var.index()]
            .static_place
            .map_or(BinderId::NONE, |place| self.statics[place as usize])
    }

    /// The frames of the context, innermost first, with that of a redex.
    pub(super) fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        let redex = match &self.focus {
            Focus::Reduce(frame, _) => Some(frame),
            _ => None,
        };
        redex.into_iter().chain(self.stack.frames())
    }

    pub(super) fn frame_count(&self) -> usize {
        self.stack.len() + usize::from(matches!(self.focus, Focus::Reduce(..)))
    }

    pub(super) fn constant(&self, code: &Code, value: Word) -> Option<Const> {
        match value.content() {
            Content::Int(n) => Some(Const::int(n)),
            Content::Char(character) => Some(Const::Char(character)),
            Content::Cell(con, BinderId::NONE) => Some(Const::Con(con)),
            Content::Big(place) => Some(Const::Int(self.heap.bigs.get(place))),
            Content::Parameter(symbol, number) => Some(Const::Parameter(symbol, number)),
            Content::Literal(term) => match &code.program[term] {
                Form::Const(constant) => Some(constant.clone()),
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn operand(&self, code: &Code, value: Word) -> Operand {
        match self.constant(code, value) {
            Some(constant) => Operand::Const(constant),
            None => constructor(code, value).map_or(Operand::Function, Operand::Cell),
        }
    }

    /// The field of a cell that `from_last` others follow.
    #[inline(always)]
    pub(super) fn field(&self, code: &Code, cell: Word, from_last: u32) -> BinderId {
        match cell.as_cell() {
            Some((_, last)) => self.heap.up(last, from_last),
            None => self.written_field(code, cell, from_last),
        }
    }

    #[cold]
    fn written_field(&self, code: &Code, cell: Word, from_last: u32) -> BinderId {
        self.fields(code, cell).into_iter().nth_back(from_last as usize).unwrap_or_default()
    }

    /// The fields of a value, of which only a cell has any.
    pub(super) fn fields(&self, code: &Code, value: Word) -> SmallVec<[BinderId; 2]> {
        match value.content() {
            Content::Cell(con, last) => {
                let upwards =
                    std::iter::successors(Some(last), |&field| Some(self.heap[field].parent));
                let mut fields: SmallVec<_> =
                    upwards.take(code.program[con].fields.len()).collect();
                fields.reverse();
                fields
            }
            Content::Written(term, env) => match &code.program[term] {
                Form::Cell(_, fields) => {
                    fields.iter().map(|&var| self.look_up(code, var, term, env)).collect()
                }
                _ => SmallVec::new(),
            },
            _ => SmallVec::new(),
        }
    }
}

#[inline(always)]
pub(super) fn constructor(code: &Code, value: Word) -> Option<ConId> {
    if let Some((con, _)) = value.as_cell() {
        return Some(con);
    }
    let Content::Written(term, _) = value.content() else { return None };
    let Node::Cell(con) = code.nodes[term.index()] else { return None };
    Some(con)
}

/// Whether a binder's content is a term that is not yet a value.
#[inline(always)]
pub(super) fn needs_work(code: &Code, content: Word) -> bool {
    match content.as_thunk() {
        Some((term, _)) => {
            !matches!(code.nodes[term.index()], Node::Constant(_) | Node::Lam(..) | Node::Cell(_))
        }
        None => !content.is_value(),
    }
}
