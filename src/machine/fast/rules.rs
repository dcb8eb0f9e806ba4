//! The refocus, rebuild and need rules of Figure 2 and its extensions.
//!
//! Where nobody is watching, a look-up of a value is taken as one move, and so is the way from a
//! strict form to its redex when the operand is a value already. The steps still count.

use super::code::Node;
use super::observer::Observer;
use super::run::{Go, Going, Left, Run};
use super::stack::{Frame, FrameKind};
use super::state::{Focus, NO_TERM, needs_work};
use super::word::{BinderId, Content, Word};
use crate::machine::Rule;
use crate::term::{ConId, Side, TermId};

/// N, F.2, B and D, for a binder that has its value.
const LOOK_UP_STEPS: u64 = 4;

impl<O: Observer> Run<'_, O> {
    #[inline(always)]
    pub(super) fn refocus(&mut self, term: TermId, env: BinderId) -> Going {
        let here = move || Focus::Refocus(Word::new(Content::Thunk(term, env)));
        macro_rules! fire {
            ($rule:expr) => {{
                self.fire($rule, term, None, here)?;
                self.state.previous = term;
            }};
        }
        macro_rules! value {
            ($value:expr) => {{
                fire!(Rule::F2);
                Ok(Go::Rebuild($value))
            }};
        }
        macro_rules! strict {
            ($rule:expr, $kind:ident, $operand:expr, $reduce:ident($($part:expr),*)) => {{
                fire!($rule);
                let frame = self.frame(FrameKind::$kind, term, env, Word::FALSE);
                match self.glance($operand, env, $rule) {
                    Some(value) => self.$reduce(frame, value, $($part),*),
                    None => self.descend(frame, $operand),
                }
            }};
        }
        match self.code.nodes[term.index()] {
            Node::Local(hops) => {
                fire!(Rule::F1);
                self.need(self.state.heap.up(env, hops), term, env)
            }
            Node::Static(place) => {
                fire!(Rule::F1);
                self.need(self.state.statics[place as usize], term, env)
            }
            Node::Constant(value) => value!(value),
            Node::Lam(..) => value!(Word::new(Content::Lambda(term, env))),
            Node::Cell(_) => value!(Word::new(Content::Written(term, env))),
            Node::App(function, argument) => strict!(Rule::F3, Operand, function, apply(argument)),
            Node::Select(Side::Car, pair) => strict!(Rule::FCar, Select, pair, select(Side::Car)),
            Node::Select(Side::Cdr, pair) => strict!(Rule::FCdr, Select, pair, select(Side::Cdr)),
            Node::Prim(prim, operand) => strict!(Rule::FPrim, Prim, operand, primitive(prim)),
            Node::Op(op, left, right) => strict!(Rule::FOp, Left, left, turn_right(op, right)),
            Node::If(test, yes, no) => strict!(Rule::FIf, If, test, branch(yes, no)),
            Node::Seq(first, second) => strict!(Rule::FSeq, Seq, first, sequence(second)),
            Node::Case(scrutinee, branches) => {
                strict!(Rule::FCase, Case, scrutinee, choose(branches))
            }
            Node::Let(var, bound, body) => {
                fire!(Rule::FLet);
                self.bind_let(term, env, var, bound, body)
            }
            Node::Letrec(bindings, body) => {
                fire!(Rule::F4);
                self.bind_letrec(term, env, bindings, body)
            }
            Node::Con(con, fields) => {
                fire!(if con == ConId::CONS { Rule::FCons } else { Rule::FCon });
                self.construct(term, env, con, fields)
            }
            Node::Error(_) => self.end(here()),
        }
    }

    #[inline(always)]
    pub(super) fn frame(&self, kind: FrameKind, term: TermId, env: BinderId, held: Word) -> Frame {
        Frame { kind, term, env, held, height: self.state.heap.top() }
    }

    #[inline(always)]
    pub(super) fn descend(&mut self, frame: Frame, operand: TermId) -> Going {
        self.state.stack.push(frame);
        Ok(Go::Refocus(operand, frame.env))
    }

    /// The value of an operand that is a constant or an evaluated variable, having taken all the
    /// steps to the redex of the frame that `pushed` would push.
    #[inline(always)]
    pub(super) fn glance(&mut self, operand: TermId, env: BinderId, pushed: Rule) -> Option<Word> {
        let state = &mut *self.state;
        let (value, steps) = match self.code.nodes[operand.index()] {
            Node::Constant(value) => (value, 2),
            Node::Local(hops) => (state.heap[state.heap.up(env, hops)].content, LOOK_UP_STEPS + 2),
            Node::Static(place) => {
                (state.heap[state.statics[place as usize]].content, LOOK_UP_STEPS + 2)
            }
            _ => return None,
        };
        if !value.is_value()
            || self.fuel < steps
            || !self.observer.overlooks_term(operand, state.previous)
        {
            return None;
        }
        self.fuel -= steps;
        (state.previous, state.last) = (operand, Some(returning(pushed)));
        Some(value)
    }

    /// N.1 and N.2, and from there on to the binder's term.
    #[inline(always)]
    pub(super) fn need(
        &mut self,
        mut binder: BinderId,
        mut site: TermId,
        mut env: BinderId,
    ) -> Going {
        loop {
            let (content, var) = (self.state.heap[binder].content, self.state.heap[binder].var);
            if content.is_value()
                && self.fuel >= LOOK_UP_STEPS
                && self.observer.overlooks_binder(var)
            {
                self.fuel -= LOOK_UP_STEPS;
                (self.state.touched, self.state.last) = (binder, Some(Rule::D1));
                return Ok(Go::Rebuild(content));
            }
            self.demand(binder, content, site, env)?;
            match content.as_thunk() {
                Some((term, env)) => return Ok(Go::Refocus(term, env)),
                None => match self.refocus_word(content)? {
                    Some(target) => (binder, site, env) = (target, NO_TERM, BinderId::NONE),
                    None => return Ok(Go::Rebuild(content)),
                },
            }
        }
    }

    /// F.1 on an alias, which gives the binder to need, or F.2 on a binder's value.
    #[inline(always)]
    pub(super) fn refocus_word(&mut self, word: Word) -> Result<Option<BinderId>, Left> {
        let rule = if word.is_value() { Rule::F2 } else { Rule::F1 };
        self.fire(rule, NO_TERM, None, || Focus::Refocus(word))?;
        Ok(word.as_alias())
    }

    /// N.1 makes the binder's frame a cont; N.2 finds it one already, and extends its chain.
    #[inline(always)]
    fn demand(
        &mut self,
        binder: BinderId,
        content: Word,
        site: TermId,
        env: BinderId,
    ) -> Result<(), Left> {
        let here = move || Focus::Need { binder, site, env };
        if content.is_evaluating() {
            return self.end(here());
        }
        let group = self.state.heap.find_group(binder);
        let is_chained = self.state.heap[group].is_busy();
        let (rule, kind) =
            if is_chained { (Rule::N2, FrameKind::Chain) } else { (Rule::N1, FrameKind::Cont) };
        self.fire(rule, site, Some(self.state.heap[binder].var), here)?;
        self.state.heap[group].set_busy(true);
        if !content.is_value() {
            let forced = needs_work(self.code, content);
            self.state.heap[binder].content =
                Word::new(Content::Evaluating { since: self.steps(), forced });
        }
        let previous_owner = std::mem::replace(&mut self.state.owner, binder);
        let frame = self.frame(kind, site, env, Word::demand(binder, previous_owner));
        self.state.stack.push(frame);
        Ok(())
    }

    /// The B rules but B.1, which is the printer's business. Binder frames are not on the stack,
    /// so the nearest other frame is the one on top.
    #[inline(always)]
    pub(super) fn rebuild(&mut self, value: Word) -> Going {
        let depth = self.state.stack.len();
        let frame = self.state.stack.pop();
        let Some(rule) = self.rebuild_rule(frame) else {
            return Err(self.state.resume_at(Focus::Rebuild(value)));
        };
        if let Err(left) = self.fire_at(depth, rule, frame.term, None, || Focus::Rebuild(value)) {
            self.state.stack.push(frame);
            return Err(left);
        }
        self.reduce(frame, value)
    }

    #[inline(always)]
    fn rebuild_rule(&self, frame: Frame) -> Option<Rule> {
        Some(match frame.kind {
            FrameKind::Bottom => return None,
            FrameKind::Operand => Rule::B2,
            FrameKind::Cont => Rule::B3,
            FrameKind::Chain => Rule::B4,
            FrameKind::Select => match self.code.nodes[frame.term.index()] {
                Node::Select(Side::Car, _) => Rule::BCar,
                _ => Rule::BCdr,
            },
            FrameKind::Prim => Rule::BPrim,
            FrameKind::Left => Rule::BLeft,
            FrameKind::Right => Rule::BOp,
            FrameKind::If => Rule::BIf,
            FrameKind::Seq => Rule::BSeq,
            FrameKind::Case => Rule::BCase,
        })
    }
}

/// The B rule that returns to the frame that a rule pushes.
#[inline(always)]
const fn returning(pushed: Rule) -> Rule {
    match pushed {
        Rule::F3 => Rule::B2,
        Rule::FCar => Rule::BCar,
        Rule::FCdr => Rule::BCdr,
        Rule::FPrim => Rule::BPrim,
        Rule::FOp => Rule::BLeft,
        Rule::FIf => Rule::BIf,
        Rule::FSeq => Rule::BSeq,
        Rule::FCase => Rule::BCase,
        _ => Rule::BOp,
    }
}
