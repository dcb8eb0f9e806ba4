//! The reduce rules, which contract a redex.
//!
//! Most redexes are a frame with a value for its hole. The rule finds the rest of the redex in the
//! frame's term: for the frame `□ t₂` that is the application `t₁ t₂`.

use super::delta::{Quick, small_binary, small_unary};
use super::stepper::{Flow, Stepper, Suspended};
use crate::machine::Rule;
use crate::machine::fast::code::{Node, TableRange};
use crate::machine::fast::memory::slow::SlowResult;
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, Next, constructor};
use crate::machine::fast::observe::observer::{Access, Observer};
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::delta::{Reduct, Undefined};
use crate::term::integer::pack_text;
use crate::term::{ConId, Const, Fault, Name, Op, Prim, TermId, VarId};

/// The reduce phase, `⟨X | E, r⟩d`. A rule that leads there calls its reduce rule itself, so only a
/// run that has paused in this phase needs to choose.
impl<O: Observer> Stepper<'_, O> {
    /// Chooses the reduce rule for a frame and the value in its hole.
    pub(crate) fn reduce_frame(&mut self, frame: Frame, value: Word) -> Flow {
        match frame.kind {
            _ if value.is_failure() => self.reduce_failure(frame, value),
            FrameKind::Cont => self.d1(frame, value),
            FrameKind::Chain => self.d2(frame, value),
            FrameKind::Operand => self.d3(frame, value),
            FrameKind::Car => self.d_car(frame, value),
            FrameKind::Cdr => self.d_cdr(frame, value),
            FrameKind::Prim => self.d_prim(frame, value),
            FrameKind::Left => self.d_left(frame, value),
            FrameKind::Right => self.d_op(frame, value),
            FrameKind::If => self.d_if(frame, value),
            FrameKind::Seq => self.d_seq(frame, value),
            FrameKind::Case => self.d_case(frame, value),
            FrameKind::Bottom => self.stuck(frame, value),
        }
    }

    /// Chooses the reduce rule for a term that is a redex by itself.
    pub(crate) fn reduce_term(&mut self, term: TermId, env: BinderId) -> Flow {
        match self.node(term) {
            Node::Letrec(bindings, body) => self.d4(term, env, bindings, body),
            Node::Let(x, bound, body) => self.d_let(term, env, x, bound, body),
            Node::Con(ConId::CONS, fields) => self.d_cons(term, env, fields),
            Node::Con(con, fields) => self.d_con(term, env, con, fields),
            _ => self.halt(Focus::Redex(term, env)),
        }
    }
}

/// The rules of Figure 2.
impl<O: Observer> Stepper<'_, O> {
    /// (D.1) `⟨X | E₁, LR x = ⟦E₂, v⟧, D in E₃⟩d` ⟼ `⟨X | E₁ ∘ [LR x = v, F(E₂), D in □] ∘ E₃, v⟩b`
    ///
    /// The suspended context `E₃` is what lies under the frame of the demand, which B.3 has popped.
    #[inline(always)]
    pub(super) fn d1(&mut self, frame: Frame, value: Word) -> Flow {
        self.end_demand(Rule::D1, frame, value)?;
        self.fused_updates_or_rebuild(value)
    }

    /// (D.2) `⟨X | E₁, LR x = ⟦E₂, v⟧, ⟨y, E₄⟩::P, D in E₃⟩d`
    /// ⟼ `⟨X | E₁ ∘ [LR y = □, P, x = v, F(E₂), D in E₃] ∘ E₄, v⟩b`
    #[inline(always)]
    pub(super) fn d2(&mut self, frame: Frame, value: Word) -> Flow {
        self.end_demand(Rule::D2, frame, value)?;
        self.fused_updates_or_rebuild(value)
    }

    /// (D.3) `⟨X | E₁, ⟦E₂, λx.t₁⟧ t₂⟩d` ⟼ `⟨X, x′ | E₁ ∘ E₂ ∘ [LR x′ = t₂ in □], t₁[x′/x]⟩f`
    #[inline(always)]
    pub(super) fn d3(&mut self, frame: Frame, function: Word) -> Flow {
        let Node::App(_, argument, _) = self.node(frame.term) else {
            return self.stuck(frame, function);
        };
        let lambda = function.as_lambda().map(|(term, env)| (self.node(term), env));
        let Some((Node::Lam(x, body), env)) = lambda else {
            return self.d_free(frame, function, argument);
        };
        self.fire_reduce(Rule::D3, frame, function, binds(x))?;
        self.mark_new_binders();
        let env = self.state.bind(self.code, x, Word::thunk(argument, frame.env), env);
        self.collect_or_refocus(body, env)
    }

    /// (D.4) `⟨X | E, letrec xᵢ = tᵢ in t⟩d`
    /// ⟼ `⟨X, x′ᵢ | E ∘ [LR x′ᵢ = tᵢ[x′ᵢ/xᵢ] in □], t[x′ᵢ/xᵢ]⟩f`
    ///
    /// The figure leaves out the renaming of the body `t`, which is a misprint.
    #[inline(always)]
    pub(super) fn d4(
        &mut self,
        term: TermId,
        env: BinderId,
        bindings: TableRange,
        body: TermId,
    ) -> Flow {
        self.fire(Rule::D4, term, None, || Focus::Redex(term, env))?;
        self.mark_new_binders();
        let bindings = &self.code.bindings[bindings.range()];
        let env = self.state.bind_recursively(self.code, bindings, env);
        self.collect_or_refocus(body, env)
    }
}

/// The rules of the extensions.
impl<O: Observer> Stepper<'_, O> {
    /// (D.let) `⟨X | E, let x = t₁ in t₂⟩d` ⟼ `⟨X, x′ | E ∘ [LR x′ = t₁ in □], t₂[x′/x]⟩f`
    #[inline(always)]
    pub(super) fn d_let(
        &mut self,
        term: TermId,
        env: BinderId,
        x: VarId,
        bound: TermId,
        body: TermId,
    ) -> Flow {
        self.fire(Rule::DLet, term, binds(x), || Focus::Redex(term, env))?;
        self.mark_new_binders();
        let env = self.state.bind(self.code, x, Word::thunk(bound, env), env);
        self.collect_or_refocus(body, env)
    }

    /// (D.cons) `⟨X | E, cons t₁ t₂⟩d`
    /// ⟼ `⟨X, hd, tl | E ∘ [LR hd = t₁ in □] ∘ [LR tl = t₂ in □], ⟨hd, tl⟩⟩b`
    #[inline(always)]
    pub(super) fn d_cons(&mut self, term: TermId, env: BinderId, fields: TableRange) -> Flow {
        self.fire(Rule::DCons, term, None, || Focus::Redex(term, env))?;
        let cell = self.make_cell(ConId::CONS, fields, env);
        self.collect_or_rebuild(cell)
    }

    /// (D.con) `⟨X | E, C t₁ … tₙ⟩d` ⟼ `⟨X, xᵢ | E ∘ [LR xᵢ = tᵢ in □] …, ⟨C x₁ … xₙ⟩⟩b`
    #[inline(always)]
    pub(super) fn d_con(
        &mut self,
        term: TermId,
        env: BinderId,
        con: ConId,
        fields: TableRange,
    ) -> Flow {
        self.fire(Rule::DCon, term, None, || Focus::Redex(term, env))?;
        let cell = self.make_cell(con, fields, env);
        self.collect_or_rebuild(cell)
    }

    /// (D.car) `⟨X | E₁, car ⟦E₂, ⟨x₁, x₂⟩⟧⟩d` ⟼ `⟨X | E₁ ∘ E₂, x₁⟩n`
    #[inline(always)]
    pub(super) fn d_car(&mut self, frame: Frame, pair: Word) -> Flow {
        if constructor(self.code, pair) != Some(ConId::CONS) {
            return self.stuck(frame, pair);
        }
        self.fire_reduce(Rule::DCar, frame, pair, None)?;
        self.need(self.state.field_from_last(self.code, pair, 1), frame.term, frame.env)
    }

    /// (D.cdr) `⟨X | E₁, cdr ⟦E₂, ⟨x₁, x₂⟩⟧⟩d` ⟼ `⟨X | E₁ ∘ E₂, x₂⟩n`
    #[inline(always)]
    pub(super) fn d_cdr(&mut self, frame: Frame, pair: Word) -> Flow {
        if constructor(self.code, pair) != Some(ConId::CONS) {
            return self.stuck(frame, pair);
        }
        self.fire_reduce(Rule::DCdr, frame, pair, None)?;
        self.need(self.state.field_from_last(self.code, pair, 0), frame.term, frame.env)
    }

    /// (D.prim) `⟨X | E, f ⟦Eb, v⟧⟩d` ⟼ `⟨X | E ∘ Eb, δ(f, v)⟩b`
    #[inline(always)]
    pub(super) fn d_prim(&mut self, frame: Frame, operand: Word) -> Flow {
        let Node::Prim(prim, _) = self.node(frame.term) else { return self.stuck(frame, operand) };
        let Some(result) = small_unary(prim, operand) else {
            return self.d_prim_in_general(frame, operand, prim);
        };
        self.fire_reduce(Rule::DPrim, frame, operand, None)?;
        self.rebuild(result)
    }

    /// (D.left) `⟨X | E, ⟦Eb, v⟧ op t⟩d` ⟼ `⟨X | E ∘ Eb ∘ [v op □], t⟩f`
    #[inline(always)]
    pub(super) fn d_left(&mut self, frame: Frame, left: Word) -> Flow {
        let Node::Op(op, _, right) = self.node(frame.term) else { return self.stuck(frame, left) };
        self.fire_reduce(Rule::DLeft, frame, left, None)?;
        let frame = self.frame(FrameKind::Right, frame.term, frame.env, left);
        self.fused_operand_or_push(
            frame,
            right,
            #[inline(always)]
            |this, frame, right| this.apply_operator(frame, right, op),
        )
    }

    /// (D.op) `⟨X | E, v₁ op ⟦Eb, v₂⟧⟩d` ⟼ `⟨X | E ∘ Eb, δ(op, v₁, v₂)⟩b`
    #[inline(always)]
    pub(super) fn d_op(&mut self, frame: Frame, right: Word) -> Flow {
        let Node::Op(op, ..) = self.node(frame.term) else { return self.stuck(frame, right) };
        self.apply_operator(frame, right, op)
    }

    /// (D.if) `⟨X | E, if ⟦Eb, b⟧ then t₁ else t₂⟩d` ⟼ `⟨X | E ∘ Eb, t₁ or t₂⟩f`
    #[inline(always)]
    pub(super) fn d_if(&mut self, frame: Frame, test: Word) -> Flow {
        let branch = match (self.node(frame.term), test) {
            (Node::If(_, yes, _), Word::TRUE) => yes,
            (Node::If(_, _, no), Word::FALSE) => no,
            _ => return self.stuck(frame, test),
        };
        self.fire_reduce(Rule::DIf, frame, test, None)?;
        self.refocus(branch, frame.env)
    }

    /// (D.seq) `⟨X | E, seq ⟦Eb, v⟧ t⟩d` ⟼ `⟨X | E ∘ Eb, t⟩f`
    #[inline(always)]
    pub(super) fn d_seq(&mut self, frame: Frame, first: Word) -> Flow {
        let Node::Seq(_, second) = self.node(frame.term) else { return self.stuck(frame, first) };
        self.fire_reduce(Rule::DSeq, frame, first, None)?;
        self.refocus(second, frame.env)
    }

    /// (D.case) `⟨X | E, case ⟦Eb, ⟨C yᵢ⟩⟧ of { C xᵢ -> t; … }⟩d`
    /// ⟼ `⟨X, x′ᵢ | E ∘ Eb ∘ [LR x′ᵢ = yᵢ in □] …, t[x′ᵢ/xᵢ]⟩f`
    #[inline(always)]
    pub(super) fn d_case(&mut self, frame: Frame, cell: Word) -> Flow {
        let code = self.code;
        let Node::Case(_, branches) = self.node(frame.term) else { return self.stuck(frame, cell) };
        let Some(branch) = code.branch(branches, constructor(code, cell)) else {
            self.state.focus = Focus::Reduce(frame, cell);
            return self.d_fail(Fault::NoAlternative);
        };
        self.fire_reduce(Rule::DCase, frame, cell, None)?;
        self.mark_new_binders();
        let mut env = frame.env;
        for variable in &code.patterns[branch.pattern.range()] {
            let field = self.state.field_from_last(code, cell, variable.from_last);
            env = self.state.bind(code, variable.var, Word::new(Content::Alias(field)), env);
        }
        self.collect_or_refocus(branch.body, env)
    }

    /// (D.free) `⟨X | E, ⟦Eb, v⟧ t⟩d`
    /// ⟼ `⟨X, f, a | E ∘ Eb ∘ [LR f = v in □] ∘ [LR a = t in □], ⟨Apply f a⟩⟩b`
    #[cold]
    #[inline(never)]
    fn d_free(&mut self, frame: Frame, function: Word, argument: TermId) -> Flow {
        if !self.state.operand(self.code, function).is_inert() {
            return self.stuck(frame, function);
        }
        self.fire_reduce(Rule::DFree, frame, function, None)?;
        self.mark_new_binders();
        let [f, a] = self.code.program.inert_fields;
        let f = self.state.bind(self.code, f, function, BinderId::NONE);
        let a = self.state.bind(self.code, a, Word::thunk(argument, frame.env), f);
        self.collect_or_rebuild(Word::new(Content::Cell(ConId::APPLY, a)))
    }
}

/// What the rules share, and the rare cases of δ.
impl<O: Observer> Stepper<'_, O> {
    #[inline(always)]
    pub(super) fn fire_reduce(
        &mut self,
        rule: Rule,
        frame: Frame,
        value: Word,
        binder: Option<(Access, Name)>,
    ) -> Result<(), Suspended> {
        self.fire(rule, frame.term, binder, || Focus::Reduce(frame, value))
    }

    /// Ends the run, because no rule applies to this value in this frame.
    #[inline(always)]
    pub(super) fn stuck(&mut self, frame: Frame, value: Word) -> Flow {
        self.halt(Focus::Reduce(frame, value))
    }

    /// Notes that the binders made from now on are the last rule's, for the screen to mark them.
    #[inline(always)]
    pub(super) fn mark_new_binders(&mut self) {
        self.state.changed = self.state.heap.top();
    }

    /// Fires D.1 or D.2, which turns `x = □` into `x = v`.
    #[inline(always)]
    pub(super) fn end_demand(
        &mut self,
        rule: Rule,
        frame: Frame,
        value: Word,
    ) -> Result<(), Suspended> {
        let (x, _) = frame.payload.as_demand();
        let binder = &self.state.heap[x];
        let access = if binder.content.is_forced() { Access::Update } else { Access::Return };
        self.fire_reduce(rule, frame, value, Some((access, binder.name())))?;
        self.store_in_binder(frame, rule == Rule::D1, value);
        Ok(())
    }

    /// Gives its result to the binder that `frame` demands. `is_cont` is false in a chain.
    #[inline(always)]
    pub(super) fn store_in_binder(&mut self, frame: Frame, is_cont: bool, result: Word) {
        let (x, previous_owner) = frame.payload.as_demand();
        if is_cont && frame.is_classified {
            self.state.heap.end_cont(x);
        }
        self.state.heap.update(x, result);
        self.state.owner = previous_owner;
        self.state.changed = x;
    }

    /// Goes on from a redex whose δ is undefined: to a handler if one can catch that.
    fn undefined(&mut self, frame: Frame, value: Word, undefined: &Undefined) -> Flow {
        let Some(fault) = undefined.fault() else { return self.stuck(frame, value) };
        self.state.focus = Focus::Reduce(frame, value);
        self.d_fail(fault)
    }

    /// Makes a binder for each field. Each is the parent of the next, so a cell holds only the
    /// last.
    #[inline(always)]
    fn make_cell(&mut self, con: ConId, fields: TableRange, env: BinderId) -> Word {
        self.mark_new_binders();
        let mut last = BinderId::NONE;
        for &(var, field) in &self.code.bindings[fields.range()] {
            last = self.state.bind(self.code, var, Word::thunk(field, env), last);
        }
        Word::new(Content::Cell(con, last))
    }

    /// Does D.prim where the operand or the result is no small integer.
    #[cold]
    #[inline(never)]
    fn d_prim_in_general(&mut self, frame: Frame, operand: Word, prim: Prim) -> Flow {
        match prim {
            Prim::Read => return self.d_read(frame, operand),
            Prim::Copy => return self.d_copy(frame, operand),
            Prim::Try => return self.d_try(frame, operand),
            Prim::IsHandled => return self.d_ask(frame, operand),
            _ => {}
        }
        self.state.focus = Focus::Reduce(frame, operand);
        if prim == Prim::Show && self.state.next_slow_task(self.code).is_some() {
            return self.reduce_slowly(Rule::DPrim, frame, operand);
        }
        let result = match self.state.unary(self.code, prim, operand) {
            Ok(result) => result,
            Err(undefined) => return self.undefined(frame, operand, &undefined),
        };
        self.fire_reduce(Rule::DPrim, frame, operand, None)?;
        let result = self.state.store(result);
        if self.state.has_worked_long(self.code, &[operand]) {
            return self.collect_or_return(result);
        }
        self.collect_or_rebuild(result)
    }

    /// Does D.op, for a caller that knows the operator. The frame holds the left operand.
    #[inline(always)]
    fn apply_operator(&mut self, frame: Frame, right: Word, op: Op) -> Flow {
        let Some(result) = small_binary(op, frame.payload, right) else {
            // Passing the redex through the state keeps the frame out of memory on the common path.
            self.state.focus = Focus::Reduce(frame, right);
            return self.d_op_out_of_line(op);
        };
        self.fire_reduce(Rule::DOp, frame, right, None)?;
        self.rebuild(result)
    }

    /// Does D.op on the redex under the focus, by a quick path for doubles or wide integers if it can.
    #[cold]
    #[inline(never)]
    fn d_op_out_of_line(&mut self, op: Op) -> Flow {
        let Focus::Reduce(frame, right) = self.state.focus else { return Err(Suspended) };
        let Some(result) = self.state.quick_binary(self.code, op, frame.payload, right) else {
            return self.d_op_in_general(frame, right, op);
        };
        self.fire_reduce(Rule::DOp, frame, right, None)?;
        match result {
            Quick::Word(word) => self.rebuild(word),
            Quick::ToStore(constant) => {
                let word = self.state.store(constant);
                self.collect_or_rebuild(word)
            }
        }
    }

    /// Does D.op on any operands.
    #[inline(always)]
    fn d_op_in_general(&mut self, frame: Frame, right: Word, op: Op) -> Flow {
        match op {
            Op::New => return self.d_new(frame, right),
            Op::Write => return self.d_write(frame, right),
            _ => {}
        }
        let left = frame.payload;
        if op.is_io() {
            return self.suspend(self.state.focus, Next::Driver);
        }
        if self.state.next_slow_task(self.code).is_some() {
            return self.reduce_slowly(Rule::DOp, frame, right);
        }
        let reduct = match self.state.binary(self.code, op, left, right) {
            Ok(reduct) => reduct,
            Err(undefined) => return self.undefined(frame, right, &undefined),
        };
        self.fire_reduce(Rule::DOp, frame, right, None)?;
        self.mark_new_binders();
        match reduct {
            Reduct::Const(result) => {
                let result = self.state.store(result);
                if op != Op::Unpack && self.state.has_worked_long(self.code, &[left, right]) {
                    return self.collect_or_return(result);
                }
                self.collect_or_rebuild(result)
            }
            Reduct::Fieldwise(comparison) => {
                let env = self.state.bind_fields(self.code, comparison, [left, right]);
                self.collect_or_refocus(comparison.body, env)
            }
            Reduct::Field(index) => {
                self.need(self.state.fields(self.code, left)[index], frame.term, frame.env)
            }
            Reduct::Io(_) | Reduct::Mark(_) => self.stuck(frame, right),
        }
    }

    /// Does D.prim or D.op on integers so large that the driver has to work the result out
    /// beforehand.
    fn reduce_slowly(&mut self, rule: Rule, frame: Frame, operand: Word) -> Flow {
        self.await_slow_work(rule)?;
        self.fire_reduce(rule, frame, operand, None)?;
        self.mark_new_binders();
        let result = match self.state.slow_work.take() {
            Some(SlowResult::Integer(n)) => Const::int(n),
            Some(SlowResult::Digits(digits)) => pack_text(&digits),
            None => return self.stuck(frame, operand),
        };
        let result = self.state.store(result);
        self.collect_or_return(result)
    }
}

/// Tells an observer that a rule makes one binder, for `var`. The binder has no number yet.
pub(super) fn binds(var: VarId) -> Option<(Access, Name)> {
    Some((Access::Bind, Name::source(var)))
}
