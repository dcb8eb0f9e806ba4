//! What reaches what, through free variables. The collector and the debugger agree on this.

use super::code::{Code, Node};
use super::stack::{Frame, FrameKind};
use super::state::{Focus, State};
use super::word::{BinderId, Content, Word};
use crate::term::TermId;

/// Follows mentions to the binders from `floor` on.
#[derive(Clone, Copy)]
pub(super) struct Mentions<'m> {
    pub code: &'m Code,
    pub state: &'m State,
    pub floor: BinderId,
}

impl Mentions<'_> {
    #[inline]
    pub(super) fn of_word(self, word: Word, visit: &mut impl FnMut(BinderId)) {
        match word.content() {
            Content::Thunk(term, env)
            | Content::Lambda(term, env)
            | Content::Written(term, env) => {
                self.of_term(term, None, env, visit);
            }
            Content::Alias(binder) => self.visit(binder, visit),
            Content::Cell(_, mut field) => {
                while field >= self.floor {
                    visit(field);
                    field = self.state.heap[field].parent;
                }
            }
            _ => {}
        }
    }

    pub(super) fn of_frame(self, frame: &Frame, visit: &mut impl FnMut(BinderId)) {
        match (frame.kind, frame.demanded()) {
            (_, Some(binder)) => self.visit(binder, visit),
            (FrameKind::Right, _) => self.of_word(frame.held, visit),
            _ => self.of_term(frame.term, strict_operand(self.code, frame.term), frame.env, visit),
        }
    }

    /// Without the frame of a redex.
    pub(super) fn of_focus(self, visit: &mut impl FnMut(BinderId)) {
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

/// The subterm that is the hole of a term's first frame.
pub(super) fn strict_operand(code: &Code, term: TermId) -> Option<TermId> {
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
