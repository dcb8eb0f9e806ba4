//! The notions of reduction, from term to term. The calculi and the initial machine share them.

use super::context::{Bindings, Cont, Plug};
use super::extension::{self, Body, Contractum};
use super::machine::failure;
use super::view::as_binder;
use super::{Context, Dialect, Frame, Hole, Strict, rules};
use crate::machine::{Request, RuleInfo};
use crate::semantics::ledger::Ledger;
use crate::semantics::system::{Halt, Step};
use crate::term::{Binding, Expr, Form, Name, Span};

pub(super) struct Notions<'a> {
    pub dialect: Dialect,
    pub ledger: &'a mut Ledger,
}

type Reduction = Result<Step<Expr>, Halt>;

impl Notions<'_> {
    fn plug(&self) -> Plug<'_> {
        Plug { dialect: self.dialect, ledger: self.ledger }
    }

    /// Contracts a frame with an answer in its hole.
    pub(super) fn answered(&mut self, frame: &Frame, answer: &Expr) -> Reduction {
        match (frame, as_binder(answer)) {
            (Frame::Cont(cont), None) => Ok(self.deref(cont, answer)),
            (Frame::Cont(cont), Some((bindings, inner))) => Ok(self.assoc(cont, bindings, inner)),
            (Frame::Strict(strict), Some((bindings, inner))) => {
                Ok(self.lift(strict, bindings, inner))
            }
            (Frame::Strict(strict), None) => self.delta(strict, answer),
            _ => Err(failure(answer)),
        }
    }

    /// `(λx.E[x]) v → (λx.E[v]) v`, and rules (2) and (3) of the letrec calculus.
    fn deref(&self, cont: &Cont, value: &Expr) -> Step<Expr> {
        let rule = rules::of_cont(cont, self.dialect).contract;
        let (bindings, body) = cont.unfold(value.clone(), value.clone(), self.plug());
        Step::new(rule, cont.needed.demand.site, self.plug().bind(bindings, body))
    }

    /// `(λx.E[x]) ((λy.a) t) → (λy.(λx.E[x]) a) t`, and rules (5) and (6).
    fn assoc(&self, cont: &Cont, lifted: Bindings, answer: Expr) -> Step<Expr> {
        let rule = rules::of_cont(cont, self.dialect).lift;
        let (bindings, body) = cont.unfold(answer, cont.needed.variable(), self.plug());
        let term = self.plug().bind([lifted, bindings].concat(), body);
        Step::new(rule, cont.needed.demand.site, term)
    }

    /// `(λx.a) t₁ t₂ → (λx.a t₂) t₁`, rule (4), and their like for the other strict positions.
    fn lift(&self, strict: &Strict, lifted: Bindings, answer: Expr) -> Step<Expr> {
        let rule = rules::of_strict(strict, &answer, self.dialect).lift;
        Step::new(rule, strict.site, self.plug().bind(lifted, strict.plug(answer)))
    }

    /// Rule (1), and what the extensions make of a value.
    fn delta(&mut self, strict: &Strict, value: &Expr) -> Reduction {
        let rule = rules::of_strict(strict, value, self.dialect).contract;
        let contractum = strict.contract(value, self.ledger)?;
        Ok(self.write(rule, strict.site, contractum))
    }

    /// Contracts `let`, or a constructor with its arguments.
    pub(super) fn immediate(&mut self, redex: &Expr) -> Reduction {
        let site = redex.span;
        match redex.form() {
            Form::Let(Binding { var, term }, body) => {
                let function = Expr::at(Form::Lam(*var, body.clone()), site);
                Ok(Step::new(rules::LET, site, Expr::at(Form::App(function, term.clone()), site)))
            }
            Form::Con(con, fields) => {
                let cell = extension::construct(*con, fields, site, self.ledger);
                Ok(self.write(rules::CONS, site, cell))
            }
            _ => Err(failure(redex)),
        }
    }

    /// What the printer puts in the place of an answer's value.
    pub(super) fn print(&mut self, request: Request<Name>, value: &Expr) -> Step<Expr> {
        let (rule, site, contractum) = extension::print(request, value, self.ledger);
        self.write(rule.info(), site, contractum)
    }

    fn write(&self, rule: &'static RuleInfo, site: Span, contractum: Contractum) -> Step<Expr> {
        let body = match contractum.body {
            Body::Term(term) | Body::Value(term) => term,
            Body::Needed(name, _) => Expr::at(Form::Var(name), site),
        };
        let bind = |body, binding| self.plug().bind(vec![binding], body);
        Step::new(rule, site, contractum.binders.into_iter().rfold(body, bind))
    }
}

/// Evaluation goes under the λ of `(λx.t₁) t₂`. Hygiene then wants a fresh name for `x`.
pub(super) fn go_under(
    context: &Context,
    frame: &Frame,
    answer: &Expr,
    ledger: &mut Ledger,
) -> Option<(Context, Expr)> {
    let Frame::Strict(Strict { hole: Hole::Operator(argument), .. }) = frame else { return None };
    let Form::Lam(x, body) = answer.form() else { return None };
    match extension::bind(*x, argument, body, ledger) {
        Contractum { binders, body: Body::Term(body) } => {
            Some((context.with(Frame::Binder(binders)), body))
        }
        _ => None,
    }
}

/// With a value for its left operand, an operator's right one is next.
pub(super) fn go_right(context: &Context, frame: &Frame, answer: &Expr) -> Option<(Context, Expr)> {
    let Frame::Strict(strict) = frame else { return None };
    let (right, term) = strict.following(answer).filter(|_| answer.form().is_value())?;
    Some((context.with(Frame::Strict(right)), term))
}
