//! The refocus rules, which look down into the term for the next thing to do.
//!
//! Most are kept from being inlined, so that the compiler holds each one's few values in registers.

use super::stepper::{Flow, Stepper, Suspended};
use crate::machine::Rule;
use crate::machine::fast::code::{NO_CALL, Node, TableRange};
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, NO_TERM};
use crate::machine::fast::observe::observer::Observer;
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::{ConId, Side, TermId, VarId};

impl<O: Observer> Stepper<'_, O> {
    /// The refocus phase, `⟨X | E, t⟩f`, where `t` is `term` under `env`.
    #[inline(never)]
    pub(crate) fn refocus(&mut self, term: TermId, env: BinderId) -> Flow {
        self.check_fuel(|| Focus::on(term, env))?;
        self.refocus_term(term, env)
    }

    /// Chooses the refocus rule by the form of the term.
    #[inline(always)]
    pub(crate) fn refocus_term(&mut self, term: TermId, env: BinderId) -> Flow {
        match self.node(term) {
            Node::Local(hops) => self.refocus_local(term, env, hops),
            Node::Distant(var) => self.refocus_distant(term, env, var),
            Node::Static(place) => self.refocus_static(term, env, place),
            Node::Constant(value) => self.f2(term, env, value),
            Node::Lam(..) => self.f2(term, env, Word::new(Content::Lambda(term, env))),
            Node::Cell(_) => self.f2(term, env, Word::new(Content::SourceCell(term, env))),
            Node::App(function, _, NO_CALL) => self.f3(term, env, function),
            Node::App(function, _, call) => self.fused_call_or_f3(term, env, function, call),
            Node::Letrec(bindings, body) => self.f4(term, env, bindings, body),
            Node::Let(var, bound, body) => self.f_let(term, env, var, bound, body),
            Node::Con(ConId::CONS, fields) => self.f_cons(term, env, fields),
            Node::Con(con, fields) => self.f_con(term, env, con, fields),
            Node::Select(Side::Car, pair) => self.f_car(term, env, pair),
            Node::Select(Side::Cdr, pair) => self.f_cdr(term, env, pair),
            Node::Prim(_, operand) => self.f_prim(term, env, operand),
            Node::Op(_, left, _) => self.f_op(term, env, left),
            Node::If(test, ..) => self.f_if(term, env, test),
            Node::Seq(first, _) => self.f_seq(term, env, first),
            Node::Case(scrutinee, _) => self.f_case(term, env, scrutinee),
            Node::Error(..) => self.b_fail(Word::thunk(term, env)),
        }
    }
}

/// The rules of Figure 2.
impl<O: Observer> Stepper<'_, O> {
    /// (F.1) `⟨X | E, x⟩f` ⟼ `⟨X | E, x⟩n`
    #[inline(always)]
    fn f1(&mut self, term: TermId, env: BinderId, x: BinderId) -> Flow {
        self.fire_refocus(Rule::F1, term, env)?;
        self.need(x, term, env)
    }

    /// (F.2) `⟨X | E, v⟩f` ⟼ `⟨X | E, v⟩b`
    #[inline(always)]
    fn f2(&mut self, term: TermId, env: BinderId, value: Word) -> Flow {
        self.fire_refocus(Rule::F2, term, env)?;
        self.rebuild(value)
    }

    /// (F.3) `⟨X | E, t₁ t₂⟩f` ⟼ `⟨X | E ∘ [□ t₂], t₁⟩f`
    #[inline(never)]
    pub(super) fn f3(&mut self, term: TermId, env: BinderId, function: TermId) -> Flow {
        self.fire_refocus(Rule::F3, term, env)?;
        let frame = self.strict_frame(FrameKind::Operand, term, env);
        self.fused_operand_or_push(frame, function, Self::d3)
    }

    /// (F.4) `⟨X | E, letrec D in t⟩f` ⟼ `⟨X | E, letrec D in t⟩d`
    #[inline(never)]
    fn f4(&mut self, term: TermId, env: BinderId, bindings: TableRange, body: TermId) -> Flow {
        self.fire_refocus(Rule::F4, term, env)?;
        self.d4(term, env, bindings, body)
    }
}

/// The rules of the extensions.
impl<O: Observer> Stepper<'_, O> {
    /// (F.let) `⟨X | E, let x = t₁ in t₂⟩f` ⟼ `⟨X | E, let x = t₁ in t₂⟩d`
    #[inline(never)]
    fn f_let(
        &mut self,
        term: TermId,
        env: BinderId,
        x: VarId,
        bound: TermId,
        body: TermId,
    ) -> Flow {
        self.fire_refocus(Rule::FLet, term, env)?;
        self.d_let(term, env, x, bound, body)
    }

    /// (F.cons) `⟨X | E, cons t₁ t₂⟩f` ⟼ `⟨X | E, cons t₁ t₂⟩d`
    #[inline(never)]
    fn f_cons(&mut self, term: TermId, env: BinderId, fields: TableRange) -> Flow {
        self.fire_refocus(Rule::FCons, term, env)?;
        self.d_cons(term, env, fields)
    }

    /// (F.con) `⟨X | E, C t₁ … tₙ⟩f` ⟼ `⟨X | E, C t₁ … tₙ⟩d`
    #[inline(never)]
    fn f_con(&mut self, term: TermId, env: BinderId, con: ConId, fields: TableRange) -> Flow {
        self.fire_refocus(Rule::FCon, term, env)?;
        self.d_con(term, env, con, fields)
    }

    /// (F.car) `⟨X | E, car t⟩f` ⟼ `⟨X | E ∘ [car □], t⟩f`
    #[inline(never)]
    fn f_car(&mut self, term: TermId, env: BinderId, pair: TermId) -> Flow {
        self.fire_refocus(Rule::FCar, term, env)?;
        let frame = self.strict_frame(FrameKind::Car, term, env);
        self.fused_operand_or_push(frame, pair, Self::d_car)
    }

    /// (F.cdr) `⟨X | E, cdr t⟩f` ⟼ `⟨X | E ∘ [cdr □], t⟩f`
    #[inline(never)]
    fn f_cdr(&mut self, term: TermId, env: BinderId, pair: TermId) -> Flow {
        self.fire_refocus(Rule::FCdr, term, env)?;
        let frame = self.strict_frame(FrameKind::Cdr, term, env);
        self.fused_operand_or_push(frame, pair, Self::d_cdr)
    }

    /// (F.prim) `⟨X | E, f t⟩f` ⟼ `⟨X | E ∘ [f □], t⟩f`
    #[inline(never)]
    fn f_prim(&mut self, term: TermId, env: BinderId, operand: TermId) -> Flow {
        self.fire_refocus(Rule::FPrim, term, env)?;
        let frame = self.strict_frame(FrameKind::Prim, term, env);
        self.fused_operand_or_push(frame, operand, Self::d_prim)
    }

    /// (F.op) `⟨X | E, t₁ op t₂⟩f` ⟼ `⟨X | E ∘ [□ op t₂], t₁⟩f`
    #[inline(never)]
    fn f_op(&mut self, term: TermId, env: BinderId, left: TermId) -> Flow {
        self.fire_refocus(Rule::FOp, term, env)?;
        let frame = self.strict_frame(FrameKind::Left, term, env);
        self.fused_operand_or_push(frame, left, Self::d_left)
    }

    /// (F.if) `⟨X | E, if t then t₁ else t₂⟩f` ⟼ `⟨X | E ∘ [if □ then t₁ else t₂], t⟩f`
    #[inline(never)]
    fn f_if(&mut self, term: TermId, env: BinderId, test: TermId) -> Flow {
        self.fire_refocus(Rule::FIf, term, env)?;
        let frame = self.strict_frame(FrameKind::If, term, env);
        self.fused_operand_or_push(frame, test, Self::d_if)
    }

    /// (F.seq) `⟨X | E, seq t₁ t₂⟩f` ⟼ `⟨X | E ∘ [seq □ t₂], t₁⟩f`
    #[inline(never)]
    fn f_seq(&mut self, term: TermId, env: BinderId, first: TermId) -> Flow {
        self.fire_refocus(Rule::FSeq, term, env)?;
        let frame = self.strict_frame(FrameKind::Seq, term, env);
        self.fused_operand_or_push(frame, first, Self::d_seq)
    }

    /// (F.case) `⟨X | E, case t of A⟩f` ⟼ `⟨X | E ∘ [case □ of A], t⟩f`
    #[inline(never)]
    fn f_case(&mut self, term: TermId, env: BinderId, scrutinee: TermId) -> Flow {
        self.fire_refocus(Rule::FCase, term, env)?;
        let frame = self.strict_frame(FrameKind::Case, term, env);
        self.fused_operand_or_push(frame, scrutinee, Self::d_case)
    }
}

/// What the rules share, and the ways in which a variable or a value can be stored.
impl<O: Observer> Stepper<'_, O> {
    /// Fires a refocus rule on a term of the program.
    #[inline(always)]
    pub(super) fn fire_refocus(
        &mut self,
        rule: Rule,
        term: TermId,
        env: BinderId,
    ) -> Result<(), Suspended> {
        self.fire(rule, term, None, || Focus::on(term, env))?;
        self.state.previous_term = term;
        Ok(())
    }

    /// Makes the frame that is all of `term` but its first operand, such as `□ t₂` for `t₁ t₂`.
    #[inline(always)]
    fn strict_frame(&self, kind: FrameKind, term: TermId, env: BinderId) -> Frame {
        // Such a frame holds no value, so any word will do that points to no binder.
        self.frame(kind, term, env, Word::FALSE)
    }

    #[inline(never)]
    fn refocus_local(&mut self, term: TermId, env: BinderId, hops: u32) -> Flow {
        self.f1(term, env, self.state.heap.up(env, hops))
    }

    #[inline(never)]
    fn refocus_distant(&mut self, term: TermId, env: BinderId, var: VarId) -> Flow {
        self.f1(term, env, self.state.look_up(self.code, var, term, env))
    }

    #[inline(never)]
    fn refocus_static(&mut self, term: TermId, env: BinderId, place: u32) -> Flow {
        self.f1(term, env, self.state.statics[place as usize])
    }

    /// Refocuses on a binder's term that is no term of the program. That is F.1 if D.case made it
    /// an alias of another binder, and F.2 if it is a value that an earlier demand has stored. It may
    /// also be the failure that such a demand has ended in.
    #[inline(always)]
    pub(crate) fn refocus_word(&mut self, word: Word) -> Flow {
        if word.is_failure() {
            return self.b_fail(word);
        }
        let rule = if word.is_value() { Rule::F2 } else { Rule::F1 };
        self.fire(rule, NO_TERM, None, || Focus::Refocus(word))?;
        match word.as_alias() {
            Some(binder) => self.need(binder, NO_TERM, BinderId::NONE),
            None => self.rebuild(word),
        }
    }
}
