//! N⟦·⟧: the translation of call by need to call by value with control (Figure 3, and §8).

use super::term::Own::{Fk, Fth, K, Ka, S, Va, Vl, Xp};
use super::term::{Head, Note, Operator, Own, Pattern, Term, Var};
use crate::machine::Forcer;
use crate::semantics::rewriting::{Hole, Strict};
use crate::semantics::stack::Stack;
use crate::term::{
    Alternative, Binding, ConId, Const, Expr, Form, Name, Op, Span, VarId, deep, string_of,
};

/// Builds terms in which `s` is the redex prompt, for the source at `site`.
#[derive(Clone, Copy)]
pub(super) struct Simulation {
    pub site: Span,
}

/// The translation.
impl Simulation {
    /// Nᴾ⟦t⟧
    pub(super) fn program(term: &Expr) -> Term {
        let here = Simulation { site: term.span };
        let delimited = here.control(Operator::PushPrompt, S.into(), Simulation::term(term));
        here.let_(S, here.node(Head::Control(Operator::NewPrompt), []), delimited)
    }

    /// N⟦t⟧
    pub(super) fn term(term: &Expr) -> Term {
        let here = Simulation { site: term.span };
        deep(|| match term.form() {
            Form::Var(x) => here.need(variable(*x)),
            form if form.is_value() => here.return_(here.value(term)),
            Form::Let(binding, body) => here.local(binding, body),
            Form::Con(con, fields) => here.construction(*con, fields),
            _ => match Strict::split(term) {
                Some((strict, operand)) => {
                    here.do_(Simulation::term(&operand), here.frame(&strict))
                }
                None => here.failure(term),
            },
        })
    }

    pub(super) fn value(self, value: &Expr) -> Term {
        match value.form() {
            Form::Lam(x, body) => self
                .lambda(Pattern::Var(Var::Source(*x)), Simulation::term(body))
                .with_note(source(value)),
            Form::Cell(con, fields) => {
                self.node(Head::Cell(*con), fields.iter().map(|&x| variable(x)).collect::<Vec<_>>())
            }
            Form::Const(constant) => self.node(Head::Const(constant.clone()), []),
            _ => self.failure(value),
        }
    }

    /// What receives the answer of a strict position.
    fn frame(self, strict: &Strict) -> Term {
        let (value, rest) = self.after(strict);
        self.receive(value, rest).with_note(Note::Receiver(strict.forcer()))
    }

    /// The variable for the value of a strict position, and what happens once it has that.
    pub(super) fn after(self, strict: &Strict) -> (Own, Term) {
        let va = || Term::from(Va);
        let rest = match &strict.hole {
            Hole::Operator(argument) => self.application(argument),
            Hole::Select(side) => {
                self.let_(Xp, self.node(Head::Select(*side), [va()]), self.need(Xp.into()))
            }
            Hole::Prim(prim) => self.result(self.node(Head::Prim(*prim), [va()])),
            Hole::Left(op, right) => {
                let operation = self.receive(Va, self.operation(*op, Vl.into()));
                let operation = operation.with_note(Note::Receiver(Forcer::RightOperand(*op)));
                return (Vl, self.do_(Simulation::term(right), operation));
            }
            Hole::Right(op, left) => self.operation(*op, self.value(left)),
            Hole::If(yes, no) => {
                self.node(Head::If, [va(), Simulation::term(yes), Simulation::term(no)])
            }
            Hole::Seq(second) => Simulation::term(second),
            Hole::Case(alternatives, default) => self.case(alternatives, default.as_ref()),
        };
        (Va, rest)
    }

    /// `let x_p = newPrompt in delay N⟦t⟧ as x_p in v_a x_p`
    pub(super) fn application(self, argument: &Expr) -> Term {
        let call = self.node(Head::App, [Va.into(), Xp.into()]);
        self.fresh(
            Xp,
            Note::Like(Va.into()),
            self.delay(self.suspension(argument), Xp.into(), call),
        )
    }

    /// The paper binds `x` itself to the prompt, which would capture an outer `x` in `t₁`.
    fn local(self, Binding { var, term }: &Binding<Name, Expr>, body: &Expr) -> Term {
        let body = self.let_(Pattern::Var(Var::Source(*var)), Xp.into(), Simulation::term(body));
        self.fresh(Xp, Note::Variable(var.var), self.delay(self.suspension(term), Xp.into(), body))
    }

    fn construction(self, con: ConId, fields: &[Binding<Name, Expr>]) -> Term {
        let prompts: Vec<_> = (0..fields.len()).map(field).collect();
        let cell = self.return_(self.node(Head::Cell(con), prompts));
        let delayed = fields.iter().enumerate().rfold(cell, |body, (position, binding)| {
            self.delay(self.suspension(&binding.term), field(position), body)
        });
        fields.iter().enumerate().rfold(delayed, |body, (position, binding)| {
            self.fresh(Pattern::Var(Var::Field(position)), Note::Variable(binding.var.var), body)
        })
    }

    fn operation(self, op: Op, left: Term) -> Term {
        if op.is_comparison() || op == Op::Field {
            self.node(Head::Operate(op), [left, Va.into()])
        } else {
            self.result(self.node(Head::Op(op), [left, Va.into()]))
        }
    }

    /// `return (f v)`, with the operation done first, as a CPS term must have it.
    fn result(self, operation: Term) -> Term {
        self.let_(Va, operation, self.return_(Va.into()))
    }

    fn case(self, alternatives: &[Alternative<Name, Expr>], default: Option<&Expr>) -> Term {
        let branch = |fields: &[Option<Name>], body| {
            let pattern = Pattern::Tuple((0..fields.len()).map(Var::Field).collect());
            self.lambda(pattern, self.aliases(fields.iter().copied(), body))
        };
        let branches = alternatives.iter().map(|it| (Some(it.con), branch(&it.fields, &it.body)));
        let branches = branches.chain(default.map(|body| (None, branch(&[], body))));
        let (constructors, branches): (Vec<_>, Vec<_>) = branches.unzip();
        self.node(Head::Case(constructors.into()), [vec![Va.into()], branches].concat())
    }

    /// N⟦body⟧, under a binder for each variable that needs the field in its position.
    pub(super) fn aliases(
        self,
        variables: impl Iterator<Item = Option<Name>>,
        body: &Expr,
    ) -> Term {
        let named = variables.enumerate().filter_map(|(position, x)| Some((field(position), x?)));
        named.collect::<Vec<_>>().into_iter().rfold(Simulation::term(body), |body, (field, x)| {
            let alias = self.suspend(self.need(field.clone()), Note::Like(field));
            let body = self.delay(alias, variable(x), body);
            self.fresh(Pattern::Var(Var::Source(x)), Note::Variable(x.var), body)
        })
    }

    /// The inert constant `v_a`, applied to the prompt `x_p`. The constant takes that prompt over
    /// and hands its suspension to a new one, so that the binders come in the order of D.free.
    pub(super) fn inert_application(self, argument: VarId) -> Term {
        let cell = self.return_(self.node(Head::Cell(ConId::APPLY), [Xp.into(), field(0)]));
        let moved = self.delay(Fth.into(), field(0), cell);
        let moved = self.fresh(Pattern::Var(Var::Field(0)), Note::Variable(argument), moved);
        let cont = self.lambda(Fth, self.delay(self.memo(), Xp.into(), moved));
        self.control(Operator::WithSubCont, Xp.into(), self.lambda(K, cont))
    }

    /// `error` keeps a literal message for `.ctl` files. A run evaluates any message from the note.
    fn failure(self, term: &Expr) -> Term {
        let message = if let Form::Error(message) = term.form() { message } else { term };
        let text = String::from_iter(string_of(message).unwrap_or_default());
        self.node(Head::Error(text.into()), []).with_note(source(message))
    }
}

/// The macros.
impl Simulation {
    /// `return v ≡ withSubCont s λk_a.⟨k_a, v⟩`
    pub(super) fn return_(self, value: Term) -> Term {
        let answer = self.lambda(Ka, self.node(Head::Tuple, [Ka.into(), value]));
        self.control(Operator::WithSubCont, S.into(), answer)
    }

    /// `do x ⇐ t₁ in t₂ ≡ let ⟨k_a, x⟩ = pushPrompt s t₁ in pushSubCont k_a t₂`
    fn do_(self, first: Term, receiver: Term) -> Term {
        self.node(Head::Let, [self.control(Operator::PushPrompt, S.into(), first), receiver])
    }

    /// `λ⟨k_a, x⟩.pushSubCont k_a t₂`, the second half of `do`.
    pub(super) fn receive(self, value: Own, rest: Term) -> Term {
        self.lambda(Pattern::Tuple([Ka.into(), value.into()].into()), self.reinstate(rest))
    }

    pub(super) fn reinstate(self, rest: Term) -> Term {
        self.control(Operator::PushSubCont, Ka.into(), rest)
    }

    /// `delay t₁ as x in t₂ ≡ let f_k = pushPrompt x t₂ in f_k λ().t₁`
    fn delay(self, suspension: Term, prompt: Term, body: Term) -> Term {
        let delimited = self.control(Operator::PushPrompt, prompt, body);
        self.node(Head::Let, [delimited, self.supply(suspension)])
    }

    /// `λf_k.f_k λ().t₁`, the second half of `delay`.
    pub(super) fn supply(self, suspension: Term) -> Term {
        self.lambda(Fk, self.node(Head::App, [Fk.into(), suspension]))
    }

    /// `need x ≡ withSubCont x λk.λf_th.do v_a ⇐ force f_th in …`
    pub(super) fn need(self, prompt: Term) -> Term {
        let force =
            self.node(Head::App, [Fth.into(), self.node(Head::Const(Const::Con(ConId::UNIT)), [])]);
        let cont = self.lambda(Fth, self.do_(force, self.receive(Va, self.update(prompt.clone()))));
        self.control(Operator::WithSubCont, prompt, self.lambda(K, cont))
    }

    /// `delay (return v_a) as x in pushSubCont k (return v_a)`, the end of `need`.
    pub(super) fn update(self, prompt: Term) -> Term {
        let resume = self.control(Operator::PushSubCont, K.into(), self.return_(Va.into()));
        self.delay(self.memo(), prompt, resume)
    }

    /// `λ().return v_a`
    fn memo(self) -> Term {
        self.suspend(self.return_(Va.into()), Note::Like(Va.into()))
    }

    /// `λ().N⟦t⟧`
    pub(super) fn suspension(self, term: &Expr) -> Term {
        self.suspend(Simulation::term(term), source(term))
    }

    fn suspend(self, computation: Term, note: Note) -> Term {
        self.lambda(Pattern::Tuple([].into()), computation).with_note(note)
    }

    /// `let x = newPrompt in t`
    fn fresh(self, prompt: impl Into<Pattern>, note: Note, body: Term) -> Term {
        self.let_(prompt, self.node(Head::Control(Operator::NewPrompt), []).with_note(note), body)
    }

    fn let_(self, pattern: impl Into<Pattern>, term: Term, body: Term) -> Term {
        self.node(Head::Let, [term, self.lambda(pattern, body)])
    }

    fn lambda(self, pattern: impl Into<Pattern>, body: Term) -> Term {
        self.node(Head::Lam(pattern.into()), [body])
    }

    pub(super) fn control(self, operator: Operator, first: Term, second: Term) -> Term {
        self.node(Head::Control(operator), [first, second])
    }

    fn node(self, head: Head, parts: impl Into<Vec<Term>>) -> Term {
        Term::new(head, parts, self.site)
    }
}

pub(super) fn variable(name: Name) -> Term {
    Term::leaf(Head::Var(Var::Source(name)))
}

fn field(position: usize) -> Term {
    Term::leaf(Head::Var(Var::Field(position)))
}

fn source(term: &Expr) -> Note {
    Note::Source(term.clone(), Stack::default())
}
