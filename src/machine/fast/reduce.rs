//! The reduce rules. None has to move an answer's binders, which stay where they were made.

use super::code::{Code, Node, Run as Entries};
use super::compile::immediate;
use super::observer::{Act, Observer};
use super::run::{Going, LONGEST_TURN, Left, Run};
use super::stack::{Frame, FrameKind};
use super::state::{Focus, State, constructor};
use super::word::{BinderId, Content, Word};
use crate::machine::Rule;
use crate::term::delta::{self, Reduct, Undefined};
use crate::term::{ConId, Const, Fieldwise, Name, Op, Prim, Side, TermId, VarId};

pub(super) fn binding(var: VarId) -> Option<(Act, Name)> {
    Some((Act::Bind, Name { var, nth: 0 }))
}

impl<O: Observer> Run<'_, O> {
    #[inline(always)]
    fn fire_on(
        &mut self,
        rule: Rule,
        frame: Frame,
        value: Word,
        binder: Option<(Act, Name)>,
    ) -> Result<(), Left> {
        self.fire(rule, frame.term, binder, || Focus::Reduce(frame, value))
    }

    /// Notes that the binders made from now on are the last rule's.
    #[inline(always)]
    fn begin_binding(&mut self) {
        self.state.touched = self.state.heap.top();
    }

    /// D.1 and D.2, and in the same turn those of the demands just outside.
    #[inline(always)]
    pub(super) fn update(&mut self, mut frame: Frame, value: Word) -> Going {
        loop {
            self.end_demand(frame, value)?;
            match self.state.stack.peek() {
                Some(next)
                    if next.kind == FrameKind::Cont
                        && !O::IS_METERED
                        && self.fuel > LONGEST_TURN =>
                {
                    frame = self.pop(Rule::B3, value)?
                }
                _ => return self.rebuild(value),
            }
        }
    }

    #[inline(always)]
    fn end_demand(&mut self, frame: Frame, value: Word) -> Result<(), Left> {
        let rule = if frame.kind == FrameKind::Cont { Rule::D1 } else { Rule::D2 };
        let (binder, previous_owner) = frame.held.as_demand();
        let demanded = &self.state.heap[binder];
        let act = if demanded.content.is_forced() { Act::Update } else { Act::Return };
        self.fire_on(rule, frame, value, Some((act, demanded.name())))?;
        if frame.is_sorted && rule == Rule::D1 {
            self.state.heap.end_cont(binder);
        }
        self.state.heap.update(binder, value);
        (self.state.owner, self.state.touched) = (previous_owner, binder);
        Ok(())
    }

    /// D.3.
    #[inline(always)]
    pub(super) fn apply(&mut self, frame: Frame, function: Word, argument: TermId) -> Going {
        let lambda = function.as_lambda().map(|(term, env)| (self.node(term), env));
        let Some((Node::Lam(parameter, body), env)) = lambda else {
            return self.apply_inert(frame, function, argument);
        };
        self.fire_on(Rule::D3, frame, function, binding(parameter))?;
        self.begin_binding();
        let env = self.state.bind(self.code, parameter, Word::thunk(argument, frame.env), env);
        self.refocus_anew(body, env)
    }

    /// D.free.
    #[cold]
    #[inline(never)]
    fn apply_inert(&mut self, frame: Frame, function: Word, argument: TermId) -> Going {
        if !self.state.operand(self.code, function).is_inert() {
            return self.end(Focus::Reduce(frame, function));
        }
        self.fire_on(Rule::DFree, frame, function, None)?;
        self.begin_binding();
        let [head, last] = self.code.program.inert_fields;
        let head = self.state.bind(self.code, head, function, BinderId::NONE);
        let last = self.state.bind(self.code, last, Word::thunk(argument, frame.env), head);
        self.rebuild_anew(Word::new(Content::Cell(ConId::APPLY, last)))
    }

    /// D.let.
    #[inline(always)]
    pub(super) fn bind_let(
        &mut self,
        term: TermId,
        env: BinderId,
        var: VarId,
        bound: TermId,
        body: TermId,
    ) -> Going {
        self.fire(Rule::DLet, term, binding(var), || Focus::Redex(term, env))?;
        self.begin_binding();
        let env = self.state.bind(self.code, var, Word::thunk(bound, env), env);
        self.refocus_anew(body, env)
    }

    /// D.4.
    #[inline(always)]
    pub(super) fn bind_letrec(
        &mut self,
        term: TermId,
        env: BinderId,
        bindings: Entries,
        body: TermId,
    ) -> Going {
        self.fire(Rule::D4, term, None, || Focus::Redex(term, env))?;
        self.begin_binding();
        let env =
            self.state.bind_recursively(self.code, &self.code.bindings[bindings.range()], env);
        self.refocus_anew(body, env)
    }

    /// D.cons and D.con.
    #[inline(always)]
    pub(super) fn construct(
        &mut self,
        term: TermId,
        env: BinderId,
        con: ConId,
        fields: Entries,
    ) -> Going {
        let rule = if con == ConId::CONS { Rule::DCons } else { Rule::DCon };
        self.fire(rule, term, None, || Focus::Redex(term, env))?;
        self.begin_binding();
        let mut last = BinderId::NONE;
        for &(var, field) in &self.code.bindings[fields.range()] {
            last = self.state.bind(self.code, var, Word::thunk(field, env), last);
        }
        self.rebuild_anew(Word::new(Content::Cell(con, last)))
    }

    /// D.car and D.cdr.
    #[inline(always)]
    pub(super) fn select(&mut self, frame: Frame, pair: Word, side: Side) -> Going {
        if constructor(self.code, pair) != Some(ConId::CONS) {
            return self.end(Focus::Reduce(frame, pair));
        }
        let (rule, from_last) = if side == Side::Car { (Rule::DCar, 1) } else { (Rule::DCdr, 0) };
        self.fire_on(rule, frame, pair, None)?;
        self.need(self.state.field(self.code, pair, from_last), frame.term, frame.env)
    }

    /// D.prim.
    #[inline(always)]
    pub(super) fn primitive(&mut self, frame: Frame, operand: Word, prim: Prim) -> Going {
        if let Some(result) = small_unary(prim, operand) {
            self.fire_on(Rule::DPrim, frame, operand, None)?;
            return self.rebuild(result);
        }
        self.primitive_by_delta(frame, operand, prim)
    }

    #[cold]
    #[inline(never)]
    fn primitive_by_delta(&mut self, frame: Frame, operand: Word, prim: Prim) -> Going {
        let Ok(result) = self.state.unary(self.code, prim, operand) else {
            return self.end(Focus::Reduce(frame, operand));
        };
        self.fire_on(Rule::DPrim, frame, operand, None)?;
        let result = self.state.store(result);
        self.rebuild_anew(result)
    }

    /// D.left.
    #[inline(always)]
    pub(super) fn turn_right(&mut self, frame: Frame, left: Word, op: Op, right: TermId) -> Going {
        self.fire_on(Rule::DLeft, frame, left, None)?;
        let frame = self.frame(FrameKind::Right, frame.term, frame.env, left);
        self.operand(
            frame,
            right,
            #[inline(always)]
            |run, frame, right| run.operate(frame, right, op),
        )
    }

    /// D.op.
    #[inline(always)]
    pub(super) fn operate(&mut self, frame: Frame, right: Word, op: Op) -> Going {
        if let Some(result) = small_binary(op, frame.held, right) {
            self.fire_on(Rule::DOp, frame, right, None)?;
            return self.rebuild(result);
        }
        self.state.focus = Focus::Reduce(frame, right);
        self.operate_by_delta(op)
    }

    #[cold]
    #[inline(never)]
    fn operate_by_delta(&mut self, op: Op) -> Going {
        let Focus::Reduce(frame, right) = self.state.focus else { return Err(Left) };
        let left = frame.held;
        let Ok(reduct) = self.state.binary(self.code, op, left, right) else {
            return self.end(Focus::Reduce(frame, right));
        };
        self.fire_on(Rule::DOp, frame, right, None)?;
        self.begin_binding();
        match reduct {
            Reduct::Const(result) => {
                let result = self.state.store(result);
                self.rebuild_anew(result)
            }
            Reduct::Fieldwise(comparison) => {
                let env = self.state.bind_fields(self.code, comparison, [left, right]);
                self.refocus_anew(comparison.body, env)
            }
            Reduct::Field(index) => {
                self.need(self.state.fields(self.code, left)[index], frame.term, frame.env)
            }
        }
    }

    /// D.if.
    #[inline(always)]
    pub(super) fn branch(&mut self, frame: Frame, test: Word, yes: TermId, no: TermId) -> Going {
        let taken = match test {
            Word::TRUE => yes,
            Word::FALSE => no,
            _ => return self.end(Focus::Reduce(frame, test)),
        };
        self.fire_on(Rule::DIf, frame, test, None)?;
        self.refocus(taken, frame.env)
    }

    /// D.seq.
    #[inline(always)]
    pub(super) fn sequence(&mut self, frame: Frame, first: Word, second: TermId) -> Going {
        self.fire_on(Rule::DSeq, frame, first, None)?;
        self.refocus(second, frame.env)
    }

    /// D.case.
    #[inline(always)]
    pub(super) fn choose(&mut self, frame: Frame, scrutinee: Word, branches: Entries) -> Going {
        let code = self.code;
        let Some(branch) = code.branch(branches, constructor(code, scrutinee)) else {
            return self.end(Focus::Reduce(frame, scrutinee));
        };
        self.fire_on(Rule::DCase, frame, scrutinee, None)?;
        self.begin_binding();
        let mut env = frame.env;
        for variable in &code.patterns[branch.pattern.range()] {
            let field = self.state.field(code, scrutinee, variable.from_last);
            env = self.state.bind(code, variable.var, Word::new(Content::Alias(field)), env);
        }
        self.refocus_anew(branch.body, env)
    }
}

impl State {
    /// Pushes one binder frame for all the bindings, and gives the environment of their terms.
    fn bind_recursively(
        &mut self,
        code: &Code,
        bindings: &[(VarId, TermId)],
        outer: BinderId,
    ) -> BinderId {
        let first = self.heap.top();
        let is_local =
            bindings.first().is_some_and(|(var, _)| code.slots[var.index()].static_place.is_none());
        let inner = if is_local { BinderId::at(first.index() + bindings.len() - 1) } else { outer };
        let mut env = outer;
        for &(var, term) in bindings {
            let id = self.heap.top();
            env = self.bind(code, var, Word::thunk(term, inner), env);
            if id != first {
                self.heap[id].join(first);
            }
        }
        inner
    }

    fn bind_fields(&mut self, code: &Code, comparison: &Fieldwise, cells: [Word; 2]) -> BinderId {
        let fields = cells.map(|cell| self.fields(code, cell));
        let mut env = BinderId::NONE;
        for (&var, field) in comparison.fields.iter().zip(fields.into_iter().flatten()) {
            env = self.bind(code, var, Word::new(Content::Alias(field)), env);
        }
        env
    }

    #[inline(never)]
    pub(super) fn unary(&self, code: &Code, prim: Prim, operand: Word) -> Result<Const, Undefined> {
        delta::unary(&code.program, prim, &self.operand(code, operand))
    }

    #[inline(never)]
    pub(super) fn binary<'c>(
        &self,
        code: &'c Code,
        op: Op,
        left: Word,
        right: Word,
    ) -> Result<Reduct<'c>, Undefined> {
        delta::binary(&code.program, op, &self.operand(code, left), &self.operand(code, right))
    }

    /// A result of δ as a word. Huge integers bring the next collection nearer.
    #[inline(never)]
    pub(super) fn store(&mut self, constant: Const) -> Word {
        const BYTES_BETWEEN_COLLECTIONS: usize = 4 << 20;
        match (immediate(&constant), constant) {
            (None, Const::Int(n)) => {
                let word = self.heap.bigs.add(n);
                if self.heap.bigs.young_bytes > BYTES_BETWEEN_COLLECTIONS {
                    self.collect_at = BinderId::NONE;
                }
                word
            }
            (word, _) => word.unwrap_or(Word::FALSE),
        }
    }
}

/// δ where operand and result fit in a word.
#[inline(always)]
fn small_unary(prim: Prim, operand: Word) -> Option<Word> {
    match (prim, operand.as_int()) {
        (Prim::Add1, Some(n)) => Word::int(n + 1),
        (Prim::Sub1, Some(n)) => Word::int(n - 1),
        (Prim::Tag, Some(_)) => Some(operand),
        (Prim::Tag, None) => Word::int(operand.as_char()?.into()),
        (Prim::Kind, Some(_)) => Word::int(0),
        _ => None,
    }
}

/// δ where operands and result fit in a word.
#[inline(always)]
pub(super) fn small_binary(op: Op, left: Word, right: Word) -> Option<Word> {
    let (a, b) = match (left.as_int(), right.as_int()) {
        (Some(a), Some(b)) => (a, b),
        _ if op.is_comparison() => (left.as_char()?.into(), right.as_char()?.into()),
        _ => return None,
    };
    let verdict = |op| Some(Word::constant(delta::verdict(op, a.cmp(&b))));
    match op {
        Op::Add => Word::int(a + b),
        Op::Sub => Word::int(a - b),
        Op::Mul => Word::int(a.checked_mul(b)?),
        Op::Quot => Word::int(a.checked_div(b)?),
        Op::Rem => Word::int(a.checked_rem(b)?),
        Op::Div if b > 0 => Word::int(a.div_euclid(b)),
        Op::Mod if b > 0 => Word::int(a.rem_euclid(b)),
        Op::Eq => verdict(Op::Eq),
        Op::Ne => verdict(Op::Ne),
        Op::Lt => verdict(Op::Lt),
        Op::Le => verdict(Op::Le),
        Op::Gt => verdict(Op::Gt),
        Op::Ge => verdict(Op::Ge),
        Op::Compare => verdict(Op::Compare),
        Op::Sibling => Some(right),
        Op::Div | Op::Mod | Op::Field | Op::Letter => None,
    }
}
