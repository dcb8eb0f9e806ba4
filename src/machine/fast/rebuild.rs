//! The rebuild rules but B.1, which is the printer's business, and the reduce rule that each leads to.

use super::code::Node;
use super::observer::Observer;
use super::run::{Going, Left, Run};
use super::stack::{Frame, FrameKind};
use super::state::{Focus, Next};
use super::word::{BinderId, Word};
use crate::machine::Rule;
use crate::term::{Side, TermId};

impl<O: Observer> Run<'_, O> {
    /// Binder frames are not on the stack, so the nearest other frame is the one on top.
    #[inline(never)]
    pub(super) fn rebuild(&mut self, value: Word) -> Going {
        self.turn(|| Focus::Rebuild(value))?;
        match self.state.stack.peek() {
            Some(&frame) => self.reduce(frame, value, Self::pop),
            None => self.leave(Focus::Rebuild(value), Next::Resumption),
        }
    }

    /// Fires a B rule, and gives the frame that it has come to.
    #[inline(always)]
    pub(super) fn pop(&mut self, rule: Rule, value: Word) -> Result<Frame, Left> {
        let Some(&frame) = self.state.stack.peek() else {
            return self.leave(Focus::Rebuild(value), Next::Resumption);
        };
        self.fire(rule, frame.term, None, || Focus::Rebuild(value))?;
        self.state.stack.drop_top();
        Ok(frame)
    }

    /// Contracts the redex that a frame makes with a value. `reach` is given the B rule that leads
    /// there, which may have fired already.
    #[inline(always)]
    pub(super) fn reduce(
        &mut self,
        frame: Frame,
        value: Word,
        reach: impl Fn(&mut Self, Rule, Word) -> Result<Frame, Left>,
    ) -> Going {
        macro_rules! rules {
            ($rule:ident, $reduce:ident($($part:ident),*)) => {
                self.apart(value, ($($part,)*), move |run, value, ($($part,)*)| {
                    let frame = reach(run, Rule::$rule, value)?;
                    run.$reduce(frame, value, $($part),*)
                })
            };
        }
        match frame.kind {
            FrameKind::Cont => return rules!(B3, update()),
            FrameKind::Chain => return rules!(B4, update()),
            _ => {}
        }
        match self.node(frame.term) {
            Node::App(_, argument, _) => rules!(B2, apply(argument)),
            Node::Select(side @ Side::Car, _) => rules!(BCar, select(side)),
            Node::Select(side @ Side::Cdr, _) => rules!(BCdr, select(side)),
            Node::Prim(prim, _) => rules!(BPrim, primitive(prim)),
            Node::Op(op, _, right) if frame.kind == FrameKind::Left => {
                rules!(BLeft, turn_right(op, right))
            }
            Node::Op(op, ..) => rules!(BOp, operate(op)),
            Node::If(_, yes, no) => rules!(BIf, branch(yes, no)),
            Node::Seq(_, second) => rules!(BSeq, sequence(second)),
            Node::Case(_, branches) => rules!(BCase, choose(branches)),
            _ => self.end(Focus::Rebuild(value)),
        }
    }

    /// Makes `rules` a function of its own, so that the compiler keeps its few values in registers.
    #[inline(never)]
    fn apart<P>(
        &mut self,
        value: Word,
        parts: P,
        rules: impl FnOnce(&mut Self, Word, P) -> Going,
    ) -> Going {
        rules(self, value, parts)
    }

    /// Contracts a redex that is a term.
    pub(super) fn contract(&mut self, term: TermId, env: BinderId) -> Going {
        match self.node(term) {
            Node::Let(var, bound, body) => self.bind_let(term, env, var, bound, body),
            Node::Letrec(bindings, body) => self.bind_letrec(term, env, bindings, body),
            Node::Con(con, fields) => self.construct(term, env, con, fields),
            _ => self.end(Focus::Redex(term, env)),
        }
    }
}
