//! N⟦·⟧: the translation of call by need to call by value with control (Figure 3, and §8).
//!
//! The translated program imitates the call-by-need machine:
//!
//! - A binder frame `(λx.□) t` is a prompt for `x`, with the suspension `λ().N⟦t⟧` under it.
//! - Every other frame is delimited by the one redex prompt `s`.
//! - A value captures the binders up to `s`, as the rebuild rules do, and returns the pair
//!   `⟨k_a, v⟩` of those binders and itself. That pair is the answer `⟦Eb, v⟧`.
//! - A variable captures the context up to its own prompt, as the need rule does.
//!
//! The first `impl` block has the cases of the translation, and the second has Figure 3's macros.

use super::term::Aux::{Fk, Fth, K, Ka, S, Va, Vl, Xp};
use super::term::{Annotation, Aux, Operator, Pattern, Term, TermKind, Var};
use crate::machine::Forcer;
use crate::semantics::common::stack::Stack;
use crate::semantics::rewriting::{Hole, StrictFrame};
use crate::term::{
    Alternative, Binding, ConId, Const, Expr, Form, Name, Op, Span, VarId, deep, string_of,
};

/// A builder of translated terms, in which the variable `s` is free.
#[derive(Clone, Copy)]
pub(super) struct Simulation {
    /// The span of the source term, which every node that is built gets.
    pub site: Span,
}

/// The cases of the translation.
impl Simulation {
    /// `Nᴾ⟦t⟧ = let s = newPrompt in pushPrompt s N⟦t⟧`
    pub(super) fn program(term: &Expr) -> Term {
        let here = Simulation { site: term.span };
        let delimited = here.control(Operator::PushPrompt, S.into(), Simulation::term(term));
        here.let_(S, here.node(TermKind::Control(Operator::NewPrompt), []), delimited)
    }

    /// Computes N⟦t⟧.
    ///
    /// ```text
    /// N⟦x⟧      = need x
    /// N⟦λx.t⟧   = return λx.N⟦t⟧
    /// N⟦t₁ t₂⟧  = do v_a ⇐ N⟦t₁⟧ in let x_p = newPrompt in delay N⟦t₂⟧ as x_p in v_a x_p
    /// ```
    ///
    /// Every strict extension starts with `do`, as an application does.
    pub(super) fn term(term: &Expr) -> Term {
        let here = Simulation { site: term.span };
        deep(|| match term.form() {
            Form::Var(x) => here.need(variable(*x)),
            form if form.is_value() => here.return_(here.value(term)),
            Form::Let(binding, body) => here.let_binding(binding, body),
            Form::Con(con, fields) => here.construction(*con, fields),
            _ => match StrictFrame::split(term) {
                Some((strict, operand)) => {
                    here.do_(Simulation::term(&operand), here.frame(&strict))
                }
                None => here.error(term),
            },
        })
    }

    /// Translates a value, without the `return` around it. `λx.t` becomes `λx.N⟦t⟧`, and the fields
    /// of a cell are variables that will hold prompts.
    pub(super) fn value(self, value: &Expr) -> Term {
        match value.form() {
            Form::Lam(x, body) => self
                .lambda(Pattern::Var(Var::Source(*x)), Simulation::term(body))
                .with_annotation(source(value)),
            Form::Cell(con, fields) => self.node(
                TermKind::Cell(*con),
                fields.iter().map(|&x| variable(x)).collect::<Vec<_>>(),
            ),
            Form::Const(constant) => self.node(TermKind::Const(constant.clone()), []),
            _ => self.error(value),
        }
    }

    /// Translates a strict frame to the second half of a `do`: the λ that receives the answer.
    fn frame(self, strict: &StrictFrame) -> Term {
        let (value, rest) = self.after_value(strict);
        self.receive(value, rest).with_annotation(Annotation::Receiver(strict.forcer()))
    }

    /// Translates what a strict frame does once its hole has a value. Returns the variable that
    /// holds the value, and the term that uses it.
    pub(super) fn after_value(self, strict: &StrictFrame) -> (Aux, Term) {
        let va = || Term::from(Va);
        let rest = match &strict.hole {
            Hole::Operator(argument) => self.application(argument),
            Hole::Select(side) => {
                self.let_(Xp, self.node(TermKind::Select(*side), [va()]), self.need(Xp.into()))
            }
            Hole::Prim(prim) => self.return_result(self.node(TermKind::Prim(*prim), [va()])),
            Hole::Left(op, right) => {
                let operation = self.receive(Va, self.operation(*op, Vl.into()));
                let operation =
                    operation.with_annotation(Annotation::Receiver(Forcer::RightOperand(*op)));
                return (Vl, self.do_(Simulation::term(right), operation));
            }
            Hole::Right(op, left) => self.operation(*op, self.value(left)),
            Hole::If(yes, no) => {
                self.node(TermKind::If, [va(), Simulation::term(yes), Simulation::term(no)])
            }
            Hole::Seq(second) => Simulation::term(second),
            Hole::Case(alternatives, default) => self.case(alternatives, default.as_ref()),
        };
        (Va, rest)
    }

    /// Applies the function `v_a` to `t`: `let x_p = newPrompt in delay N⟦t⟧ as x_p in v_a x_p`.
    pub(super) fn application(self, argument: &Expr) -> Term {
        let call = self.node(TermKind::App, [Va.into(), Xp.into()]);
        self.let_new_prompt(
            Xp,
            Annotation::SameAs(Va.into()),
            self.delay(self.suspension(argument), Xp.into(), call),
        )
    }

    /// ```text
    /// N⟦let x = t₁ in t₂⟧ = let x_p = newPrompt in delay N⟦t₁⟧ as x_p in let x = x_p in N⟦t₂⟧
    /// ```
    ///
    /// The paper binds `x` itself to the prompt, but that would capture an outer `x` in `t₁`.
    fn let_binding(self, Binding { var, term }: &Binding<Name, Expr>, body: &Expr) -> Term {
        let body = self.let_(Pattern::Var(Var::Source(*var)), Xp.into(), Simulation::term(body));
        self.let_new_prompt(
            Xp,
            Annotation::Variable(var.var),
            self.delay(self.suspension(term), Xp.into(), body),
        )
    }

    /// Translates a constructor with its arguments. For `cons t₁ t₂` that gives
    ///
    /// ```text
    /// let x₁ = newPrompt in let x₂ = newPrompt in
    /// delay N⟦t₁⟧ as x₁ in delay N⟦t₂⟧ as x₂ in return (cons x₁ x₂)
    /// ```
    fn construction(self, con: ConId, fields: &[Binding<Name, Expr>]) -> Term {
        let prompts: Vec<_> = (0..fields.len()).map(field).collect();
        let cell = self.return_(self.node(TermKind::Cell(con), prompts));
        let delayed = fields.iter().enumerate().rfold(cell, |body, (position, binding)| {
            self.delay(self.suspension(&binding.term), field(position), body)
        });
        fields.iter().enumerate().rfold(delayed, |body, (position, binding)| {
            self.let_new_prompt(
                Pattern::Var(Var::Field(position)),
                Annotation::Variable(binding.var.var),
                body,
            )
        })
    }

    /// Returns the result of `left op v_a`. An operator that may need the fields of its operands
    /// goes through `operate`.
    fn operation(self, op: Op, left: Term) -> Term {
        if op.is_comparison() || op == Op::Field {
            self.node(TermKind::Operate(op), [left, Va.into()])
        } else {
            self.return_result(self.node(TermKind::Op(op), [left, Va.into()]))
        }
    }

    /// Builds `let v_a = f v in return v_a`. The `let` is there because `return` takes only a
    /// value.
    fn return_result(self, operation: Term) -> Term {
        self.let_(Va, operation, self.return_(Va.into()))
    }

    /// Translates the alternatives of a `case` on `v_a`. Each branch binds the prompts of the
    /// cell's fields to `x₁`, `x₂` and so on.
    fn case(self, alternatives: &[Alternative<Name, Expr>], default: Option<&Expr>) -> Term {
        let branch = |fields: &[Option<Name>], body| {
            let pattern = Pattern::Tuple((0..fields.len()).map(Var::Field).collect());
            self.lambda(pattern, self.aliases(fields.iter().copied(), body))
        };
        let branches = alternatives
            .iter()
            .map(|Alternative { con, fields, body }| (Some(*con), branch(fields, body)));
        let branches = branches.chain(default.map(|body| (None, branch(&[], body))));
        let (constructors, branches): (Vec<_>, Vec<_>) = branches.unzip();
        self.node(TermKind::Case(constructors.into()), [vec![Va.into()], branches].concat())
    }

    /// Builds N⟦body⟧ under a binder for each variable of a pattern. The binder for the variable in
    /// position `i` delays `need xᵢ`, and a wildcard, which is `None`, gets no binder.
    pub(super) fn aliases(
        self,
        variables: impl Iterator<Item = Option<Name>>,
        body: &Expr,
    ) -> Term {
        let variables: Vec<_> = variables.collect();
        let mut term = Simulation::term(body);
        for (position, x) in variables.into_iter().enumerate().rev() {
            let Some(x) = x else { continue };
            let alias =
                self.suspend(self.need(field(position)), Annotation::SameAs(field(position)));
            term = self.delay(alias, variable(x), term);
            term = self.let_new_prompt(
                Pattern::Var(Var::Source(x)),
                Annotation::Variable(x.var),
                term,
            );
        }
        term
    }

    /// Applies the inert constant `v_a` to the prompt `x_p`, which builds the cell `Apply f a`.
    ///
    /// D.free makes the binder for the function before the one for the argument, but `x_p` already
    /// delays the argument. So `x_p` is made to hold the function, and its suspension moves to a
    /// new prompt, which is named for the variable `argument`.
    pub(super) fn inert_application(self, argument: VarId) -> Term {
        let cell = self.return_(self.node(TermKind::Cell(ConId::APPLY), [Xp.into(), field(0)]));
        let moved = self.delay(Fth.into(), field(0), cell);
        let moved =
            self.let_new_prompt(Pattern::Var(Var::Field(0)), Annotation::Variable(argument), moved);
        let cont = self.lambda(Fth, self.delay(self.memoized(), Xp.into(), moved));
        self.control(Operator::WithSubCont, Xp.into(), self.lambda(K, cont))
    }

    /// Translates `error t`. The annotation keeps `t`, so that a run can evaluate any message. The
    /// node keeps the text if `t` is a string literal, so that it can be written to a `.ctl` file.
    fn error(self, term: &Expr) -> Term {
        let message = term.error_message().unwrap_or(term);
        let text = String::from_iter(string_of(message).unwrap_or_default());
        self.node(TermKind::Error(text.into()), []).with_annotation(source(message))
    }
}

/// The macros of Figure 3, and builders for the plain forms.
impl Simulation {
    /// `return v ≡ withSubCont s λk_a.⟨k_a, v⟩`
    pub(super) fn return_(self, value: Term) -> Term {
        let answer = self.lambda(Ka, self.node(TermKind::Tuple, [Ka.into(), value]));
        self.control(Operator::WithSubCont, S.into(), answer)
    }

    /// `do x ⇐ t₁ in t₂ ≡ let ⟨k_a, x⟩ = pushPrompt s t₁ in pushSubCont k_a t₂`
    fn do_(self, first: Term, receiver: Term) -> Term {
        self.node(TermKind::Let, [self.control(Operator::PushPrompt, S.into(), first), receiver])
    }

    /// Builds `λ⟨k_a, x⟩.pushSubCont k_a t₂`, the second half of `do`.
    pub(super) fn receive(self, value: Aux, rest: Term) -> Term {
        self.lambda(Pattern::Tuple([Ka.into(), value.into()].into()), self.reinstate(rest))
    }

    /// Builds `pushSubCont k_a t`, which runs `t` under the binders of an answer.
    pub(super) fn reinstate(self, rest: Term) -> Term {
        self.control(Operator::PushSubCont, Ka.into(), rest)
    }

    /// `delay t₁ as x in t₂ ≡ let f_k = pushPrompt x t₂ in f_k λ().t₁`
    fn delay(self, suspension: Term, prompt: Term, body: Term) -> Term {
        let delimited = self.control(Operator::PushPrompt, prompt, body);
        self.node(TermKind::Let, [delimited, self.supply(suspension)])
    }

    /// Builds `λf_k.f_k λ().t₁`, the second half of `delay`, which hands the suspension to a cont.
    pub(super) fn supply(self, suspension: Term) -> Term {
        self.lambda(Fk, self.node(TermKind::App, [Fk.into(), suspension]))
    }

    /// ```text
    /// need x ≡ withSubCont x λk.λf_th.
    ///            do v_a ⇐ force f_th in delay (return v_a) as x in pushSubCont k (return v_a)
    /// force f ≡ f ()
    /// ```
    pub(super) fn need(self, prompt: Term) -> Term {
        let force = self.node(
            TermKind::App,
            [Fth.into(), self.node(TermKind::Const(Const::Con(ConId::UNIT)), [])],
        );
        let cont = self.lambda(Fth, self.do_(force, self.receive(Va, self.update(prompt.clone()))));
        self.control(Operator::WithSubCont, prompt, self.lambda(K, cont))
    }

    /// Builds `delay (return v_a) as x in pushSubCont k (return v_a)`, the end of `need`. It stores
    /// the value and resumes the context that needed it, as D.1 does.
    pub(super) fn update(self, prompt: Term) -> Term {
        let resume = self.control(Operator::PushSubCont, K.into(), self.return_(Va.into()));
        self.delay(self.memoized(), prompt, resume)
    }

    /// Builds `λ().return v_a`, the suspension of a variable that has been evaluated.
    fn memoized(self) -> Term {
        self.suspend(self.return_(Va.into()), Annotation::SameAs(Va.into()))
    }

    /// Builds `λ().N⟦t⟧`, the suspension of a variable that has not been evaluated.
    pub(super) fn suspension(self, term: &Expr) -> Term {
        self.suspend(Simulation::term(term), source(term))
    }

    fn suspend(self, computation: Term, annotation: Annotation) -> Term {
        self.lambda(Pattern::Tuple([].into()), computation).with_annotation(annotation)
    }

    /// Builds `let x = newPrompt in t`. The annotation says which binder the prompt stands for.
    fn let_new_prompt(
        self,
        prompt: impl Into<Pattern>,
        annotation: Annotation,
        body: Term,
    ) -> Term {
        self.let_(
            prompt,
            self.node(TermKind::Control(Operator::NewPrompt), []).with_annotation(annotation),
            body,
        )
    }

    fn let_(self, pattern: impl Into<Pattern>, term: Term, body: Term) -> Term {
        self.node(TermKind::Let, [term, self.lambda(pattern, body)])
    }

    fn lambda(self, pattern: impl Into<Pattern>, body: Term) -> Term {
        self.node(TermKind::Lam(pattern.into()), [body])
    }

    pub(super) fn control(self, operator: Operator, first: Term, second: Term) -> Term {
        self.node(TermKind::Control(operator), [first, second])
    }

    fn node(self, kind: TermKind, parts: impl Into<Vec<Term>>) -> Term {
        Term::new(kind, parts, self.site)
    }
}

pub(super) fn variable(name: Name) -> Term {
    Term::leaf(TermKind::Var(Var::Source(name)))
}

/// Returns the variable for the prompt of the field at this position.
fn field(position: usize) -> Term {
    Term::leaf(TermKind::Var(Var::Field(position)))
}

/// Returns the annotation for the translation of `term`.
fn source(term: &Expr) -> Annotation {
    Annotation::Source(term.clone(), Stack::default())
}
