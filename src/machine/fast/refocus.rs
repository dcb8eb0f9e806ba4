//! The refocus rules of Figure 2 and its extensions. Each is a function of its own, so that the
//! compiler keeps its few values in registers.

use super::code::{NO_CALL, Node, Run as Entries};
use super::observer::Observer;
use super::run::{Going, Left, Run};
use super::stack::{Frame, FrameKind};
use super::state::{Focus, NO_TERM};
use super::word::{BinderId, Content, Word};
use crate::machine::Rule;
use crate::term::{ConId, Op, Prim, Side, TermId, VarId};

impl<O: Observer> Run<'_, O> {
    #[inline(never)]
    pub(super) fn refocus(&mut self, term: TermId, env: BinderId) -> Going {
        self.turn(|| Focus::on(term, env))?;
        self.refocus_term(term, env)
    }

    #[inline(always)]
    pub(super) fn refocus_term(&mut self, term: TermId, env: BinderId) -> Going {
        match self.node(term) {
            Node::Local(hops) => self.on_local(term, env, hops),
            Node::Distant(var) => self.on_distant(term, env, var),
            Node::Static(place) => self.on_static(term, env, place),
            Node::Constant(value) => self.on_value(term, env, value),
            Node::Lam(..) => self.on_value(term, env, Word::new(Content::Lambda(term, env))),
            Node::Cell(_) => self.on_value(term, env, Word::new(Content::Written(term, env))),
            Node::App(function, argument, NO_CALL) => {
                self.on_application(term, env, function, argument)
            }
            Node::App(function, argument, call) => {
                self.on_call(term, env, function, argument, call)
            }
            Node::Select(side, pair) => self.on_selection(term, env, side, pair),
            Node::Prim(prim, operand) => self.on_primitive(term, env, prim, operand),
            Node::Op(op, left, right) => self.on_operation(term, env, op, left, right),
            Node::If(test, yes, no) => self.on_if(term, env, test, yes, no),
            Node::Seq(first, second) => self.on_seq(term, env, first, second),
            Node::Case(subject, branches) => self.on_case(term, env, subject, branches),
            Node::Let(var, bound, body) => self.on_let(term, env, var, bound, body),
            Node::Letrec(bindings, body) => self.on_letrec(term, env, bindings, body),
            Node::Con(con, fields) => self.on_constructor(term, env, con, fields),
            Node::Error(_) => self.end(Focus::on(term, env)),
        }
    }

    /// F.1 on an alias, or F.2 on the value of a binder that is needed again.
    #[inline(always)]
    pub(super) fn refocus_word(&mut self, word: Word) -> Going {
        let rule = if word.is_value() { Rule::F2 } else { Rule::F1 };
        self.fire(rule, NO_TERM, None, || Focus::Refocus(word))?;
        match word.as_alias() {
            Some(binder) => self.need(binder, NO_TERM, BinderId::NONE),
            None => self.rebuild(word),
        }
    }

    #[inline(always)]
    pub(super) fn fire_on_term(
        &mut self,
        rule: Rule,
        term: TermId,
        env: BinderId,
    ) -> Result<(), Left> {
        self.fire(rule, term, None, || Focus::on(term, env))?;
        self.state.previous = term;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn frame(&self, kind: FrameKind, term: TermId, env: BinderId, held: Word) -> Frame {
        Frame { kind, is_sorted: false, term, env, held, height: self.state.heap.top() }
    }

    /// Fires the rule of a strict form, and gives the frame that it pushes.
    #[inline(always)]
    fn open(
        &mut self,
        rule: Rule,
        kind: FrameKind,
        term: TermId,
        env: BinderId,
    ) -> Result<Frame, Left> {
        self.fire_on_term(rule, term, env)?;
        Ok(self.frame(kind, term, env, Word::FALSE))
    }

    #[inline(never)]
    fn on_local(&mut self, term: TermId, env: BinderId, hops: u32) -> Going {
        self.fire_on_term(Rule::F1, term, env)?;
        self.need(self.state.heap.up(env, hops), term, env)
    }

    #[inline(never)]
    fn on_distant(&mut self, term: TermId, env: BinderId, var: VarId) -> Going {
        self.fire_on_term(Rule::F1, term, env)?;
        self.need(self.state.look_up(self.code, var, term, env), term, env)
    }

    #[inline(never)]
    fn on_static(&mut self, term: TermId, env: BinderId, place: u32) -> Going {
        self.fire_on_term(Rule::F1, term, env)?;
        self.need(self.state.statics[place as usize], term, env)
    }

    #[inline(always)]
    fn on_value(&mut self, term: TermId, env: BinderId, value: Word) -> Going {
        self.fire_on_term(Rule::F2, term, env)?;
        self.rebuild(value)
    }

    #[inline(never)]
    pub(super) fn on_application(
        &mut self,
        term: TermId,
        env: BinderId,
        function: TermId,
        argument: TermId,
    ) -> Going {
        let frame = self.open(Rule::F3, FrameKind::Operand, term, env)?;
        self.operand(
            frame,
            function,
            #[inline(always)]
            |run, frame, value| run.apply(frame, value, argument),
        )
    }

    #[inline(never)]
    fn on_selection(&mut self, term: TermId, env: BinderId, side: Side, pair: TermId) -> Going {
        let rule = if side == Side::Car { Rule::FCar } else { Rule::FCdr };
        let frame = self.open(rule, FrameKind::Select, term, env)?;
        self.operand(
            frame,
            pair,
            #[inline(always)]
            |run, frame, value| run.select(frame, value, side),
        )
    }

    #[inline(never)]
    fn on_primitive(&mut self, term: TermId, env: BinderId, prim: Prim, operand: TermId) -> Going {
        let frame = self.open(Rule::FPrim, FrameKind::Prim, term, env)?;
        self.operand(
            frame,
            operand,
            #[inline(always)]
            |run, frame, value| run.primitive(frame, value, prim),
        )
    }

    #[inline(never)]
    fn on_operation(
        &mut self,
        term: TermId,
        env: BinderId,
        op: Op,
        left: TermId,
        right: TermId,
    ) -> Going {
        let frame = self.open(Rule::FOp, FrameKind::Left, term, env)?;
        self.operand(
            frame,
            left,
            #[inline(always)]
            |run, frame, value| run.turn_right(frame, value, op, right),
        )
    }

    #[inline(never)]
    fn on_if(
        &mut self,
        term: TermId,
        env: BinderId,
        test: TermId,
        yes: TermId,
        no: TermId,
    ) -> Going {
        let frame = self.open(Rule::FIf, FrameKind::If, term, env)?;
        self.operand(
            frame,
            test,
            #[inline(always)]
            |run, frame, value| run.branch(frame, value, yes, no),
        )
    }

    #[inline(never)]
    fn on_seq(&mut self, term: TermId, env: BinderId, first: TermId, second: TermId) -> Going {
        let frame = self.open(Rule::FSeq, FrameKind::Seq, term, env)?;
        self.operand(
            frame,
            first,
            #[inline(always)]
            |run, frame, value| run.sequence(frame, value, second),
        )
    }

    #[inline(never)]
    fn on_case(
        &mut self,
        term: TermId,
        env: BinderId,
        subject: TermId,
        branches: Entries,
    ) -> Going {
        let frame = self.open(Rule::FCase, FrameKind::Case, term, env)?;
        self.operand(
            frame,
            subject,
            #[inline(always)]
            |run, frame, value| run.choose(frame, value, branches),
        )
    }

    #[inline(never)]
    fn on_let(
        &mut self,
        term: TermId,
        env: BinderId,
        var: VarId,
        bound: TermId,
        body: TermId,
    ) -> Going {
        self.fire_on_term(Rule::FLet, term, env)?;
        self.bind_let(term, env, var, bound, body)
    }

    #[inline(never)]
    fn on_letrec(&mut self, term: TermId, env: BinderId, bindings: Entries, body: TermId) -> Going {
        self.fire_on_term(Rule::F4, term, env)?;
        self.bind_letrec(term, env, bindings, body)
    }

    #[inline(never)]
    fn on_constructor(
        &mut self,
        term: TermId,
        env: BinderId,
        con: ConId,
        fields: Entries,
    ) -> Going {
        self.fire_on_term(if con == ConId::CONS { Rule::FCons } else { Rule::FCon }, term, env)?;
        self.construct(term, env, con, fields)
    }
}
