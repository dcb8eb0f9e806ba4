//! Which binders a closure, a frame or the focus mentions.
//!
//! A closure mentions the binders of its term's free variables, and not all of its environment. The
//! collector and the debugger both follow this, so they agree on what is live.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::stack::{Frame, FrameKind};
use super::state::{Focus, State};
use crate::machine::fast::code::{Code, Node};
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::TermId;

/// Visits the binders that something mentions, but only those from `floor` on.
#[derive(Clone, Copy)]
pub(crate) struct Mentions<'m> {
    pub code: &'m Code,
    pub state: &'m State,
    pub floor: BinderId,
    /// With this, a location mentions what the elements of its array do. Without, it mentions
    /// nothing.
    pub opened: Option<&'m OpenedArrays>,
}

/// The places of the arrays whose elements a search has visited. Many binders may hold one array,
/// and only the first that the search comes to counts as mentioning its elements.
#[derive(Default)]
pub(crate) struct OpenedArrays(RefCell<FxHashSet<u32>>);

impl<'m> Mentions<'m> {
    /// Follows mentions to binders of any age.
    pub(crate) fn all(code: &'m Code, state: &'m State) -> Self {
        Mentions { code, state, floor: BinderId(1), opened: None }
    }

    /// Visits the free variables of a closure, or the fields of a cell.
    #[inline]
    pub(crate) fn of_word(self, word: Word, visit: &mut impl FnMut(BinderId)) {
        match word.content() {
            Content::Thunk(term, env)
            | Content::Raised(term, env)
            | Content::Lambda(term, env)
            | Content::SourceCell(term, env) => {
                self.of_term(term, None, env, visit);
            }
            Content::Alias(binder) => self.visit(binder, visit),
            Content::Cell(_, mut field) => {
                while field >= self.floor {
                    visit(field);
                    field = self.state.heap[field].parent;
                }
            }
            Content::Location(place, _) => self.of_array(place, visit),
            _ => {}
        }
    }

    #[cold]
    fn of_array(self, place: u32, mut visit: &mut dyn FnMut(BinderId)) {
        if self.opened.is_some_and(|opened| opened.0.borrow_mut().insert(place)) {
            let elements = self.state.heap.arrays.get(place).pointers();
            elements.for_each(|element| self.of_word(element, &mut visit));
        }
    }

    /// Visits what a frame mentions outside its hole. A demand mentions its binder.
    pub(crate) fn of_frame(self, frame: &Frame, visit: &mut impl FnMut(BinderId)) {
        match (frame.kind, frame.demanded()) {
            (_, Some(binder)) => self.visit(binder, visit),
            (FrameKind::Right, _) => self.of_word(frame.payload, visit),
            _ => self.of_term(frame.term, strict_operand(self.code, frame.term), frame.env, visit),
        }
    }

    /// Visits what the focus mentions. The frame of a redex counts as a frame, and is left out.
    pub(crate) fn of_focus(self, visit: &mut impl FnMut(BinderId)) {
        match self.state.focus {
            Focus::Refocus(word) | Focus::Rebuild(word) | Focus::Reduce(_, word) => {
                self.of_word(word, visit)
            }
            Focus::Done(word) => self.of_word(word, visit),
            Focus::Need { binder, .. } => self.visit(binder, visit),
            Focus::Redex(term, env) => self.of_term(term, None, env, visit),
        }
    }

    #[inline]
    fn visit(self, binder: BinderId, visit: &mut impl FnMut(BinderId)) {
        if binder >= self.floor {
            visit(binder);
        }
    }

    /// Visits the free variables of `term` under `env`, or of the part of it that follows `after`.
    #[inline]
    fn of_term(
        self,
        term: TermId,
        after: Option<TermId>,
        mut env: BinderId,
        visit: &mut impl FnMut(BinderId),
    ) {
        self.code.scopes.with_free(term, after, |free| {
            free.statics
                .iter()
                .for_each(|var| self.visit(self.state.static_binder(self.code, *var), visit));
            let (depth, mut climbed) = (self.code.scopes.depth(term), 0);
            for &hops in &free.hops {
                // Environments run from young to old, so nothing above the floor lies further up.
                if env < self.floor {
                    break;
                }
                (env, climbed) =
                    (self.state.heap.climb(env, depth - climbed, hops - climbed), hops);
                self.visit(env, visit);
            }
        });
    }
}

/// Gives the subterm that is evaluated first, in the hole of the term's frame.
pub(crate) fn strict_operand(code: &Code, term: TermId) -> Option<TermId> {
    match code.nodes[term.index()] {
        Node::App(operand, ..)
        | Node::Select(_, operand)
        | Node::Prim(_, operand)
        | Node::Op(_, operand, _)
        | Node::If(operand, ..)
        | Node::Seq(operand, _)
        | Node::Case(operand, _) => Some(operand),
        _ => None,
    }
}
