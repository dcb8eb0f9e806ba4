//! The notions of reduction of the calculi (§2, §5.4): each takes a redex to a term.
//!
//! The initial machine uses them too, as its reduce rules. A redex arrives already split into a
//! frame and the answer in its hole, and the equations below are in the notation of the calculus.
//! `rules` has those of the extensions.

use super::context::{Bindings, Cont, Plug, as_binder};
use super::contraction::{self, Body, Contractum};
use super::{Context, Frame, Hole, StrictFrame, Variant, rules};
use crate::machine::{Request, RuleInfo};
use crate::semantics::common::configuration::{Failure, Step, StepResult};
use crate::semantics::common::globals::Globals;
use crate::term::{Binding, Expr, Form, Name, Span};

/// The notions of reduction of one calculus.
pub(super) struct Notions<'a> {
    pub variant: Variant,
    pub globals: &'a mut Globals,
}

impl Notions<'_> {
    fn plug(&self) -> Plug<'_> {
        Plug { variant: self.variant, globals: self.globals }
    }

    /// Contracts the redex that a frame forms with the answer in its hole. If the answer still has
    /// binders, the outermost one moves out of the frame; otherwise its value is used.
    pub(super) fn reduce_frame(&mut self, frame: &Frame, answer: &Expr) -> StepResult<Expr> {
        match (frame, as_binder(answer)) {
            (Frame::Cont(cont), None) => Ok(self.deref(cont, answer)),
            (Frame::Cont(cont), Some((bindings, inner))) => Ok(self.assoc(cont, bindings, inner)),
            (Frame::Strict(strict), Some((bindings, inner))) => {
                Ok(self.lift(strict, bindings, inner))
            }
            (Frame::Strict(strict), None) => self.contract(strict, answer),
            _ => Err(Failure::of_term(answer)),
        }
    }

    /// Replaces the needed occurrence of a variable with its value.
    ///
    /// ```text
    /// deref          (λx.E[x]) v                      →  (λx.E[v]) v
    /// deref (2)      letrec D, x = v in E[x]          →  letrec D, x = v in E[v]
    /// deref-env (3)  letrec xₙ = v, D[x, xₙ] in E[x]  →  letrec xₙ = v, D[x, v] in E[x]
    /// ```
    fn deref(&self, cont: &Cont, value: &Expr) -> Step<Expr> {
        let rule = rules::of_cont(cont, self.variant).contract;
        let (bindings, body) = cont.unfold(value.clone(), value.clone(), self.plug());
        Step::new(rule, cont.needed.demand.site, self.plug().bind(bindings, body))
    }

    /// Moves the binder `lifted` out of the term of the binder that is needed.
    ///
    /// ```text
    /// assoc          (λx.E[x]) ((λy.a) t)  →  (λy.(λx.E[x]) a) t
    /// assoc-env (5)  letrec xₙ = (letrec D in a), D[x, xₙ] in E[x]
    ///                  →  letrec D, xₙ = a, D[x, xₙ] in E[x]
    /// assoc (6)      letrec D₁, x = (letrec D₂ in a) in E[x]  →  letrec D₂, D₁, x = a in E[x]
    /// ```
    fn assoc(&self, cont: &Cont, lifted: Bindings, answer: Expr) -> Step<Expr> {
        let rule = rules::of_cont(cont, self.variant).lift;
        let (bindings, body) = cont.unfold(answer, cont.needed.variable(), self.plug());
        let term = self.plug().bind([lifted, bindings].concat(), body);
        Step::new(rule, cont.needed.demand.site, term)
    }

    /// Moves the binder `lifted` out of a strict position. `lift-car` and the other extensions work
    /// like these two:
    ///
    /// ```text
    /// lift      (λx.a) t₁ t₂       →  (λx.a t₂) t₁
    /// lift (4)  (letrec D in a) t  →  letrec D in a t
    /// ```
    fn lift(&self, strict: &StrictFrame, lifted: Bindings, answer: Expr) -> Step<Expr> {
        let rule = rules::of_strict(strict, &answer, self.variant).lift;
        Step::new(rule, strict.site, self.plug().bind(lifted, strict.plug(answer)))
    }

    /// Contracts a strict frame that holds a value: by `car`, `op` or another extension, or by
    ///
    /// ```text
    /// beta (1)  (λx.t₁) t₂  →  letrec x = t₂ in t₁
    /// ```
    fn contract(&mut self, strict: &StrictFrame, value: &Expr) -> StepResult<Expr> {
        let rule = rules::of_strict(strict, value, self.variant).contract;
        let contractum = strict.contract(value, self.globals)?;
        Ok(self.write(rule, strict.site, contractum))
    }

    /// Contracts a redex that needs no value, by `cons` or by
    ///
    /// ```text
    /// let  let x = t₁ in t₂  →  (λx.t₂) t₁
    /// ```
    pub(super) fn reduce_term(&mut self, redex: &Expr) -> StepResult<Expr> {
        let site = redex.span;
        match redex.form() {
            Form::Let(Binding { var, term }, body) => {
                let function = Expr::at(Form::Lam(*var, body.clone()), site);
                Ok(Step::new(rules::LET, site, Expr::at(Form::App(function, term.clone()), site)))
            }
            Form::Con(con, fields) => {
                let cell = contraction::construct(*con, fields, site, self.globals);
                Ok(self.write(rules::CONS, site, cell))
            }
            _ => Err(Failure::of_term(redex)),
        }
    }

    /// P.1 and P.2: replaces the value of a final answer with the term that the printer asks for.
    pub(super) fn print(&mut self, request: Request<Name>, value: &Expr) -> Step<Expr> {
        let (rule, site, contractum) = contraction::print(request, value, self.globals);
        self.write(rule.info(), site, contractum)
    }

    /// Turns a contractum into a term, with its binders written around its body.
    fn write(&self, rule: &'static RuleInfo, site: Span, contractum: Contractum) -> Step<Expr> {
        let body = match contractum.body {
            Body::Term(term) | Body::Value(term) => term,
            Body::Needed(name, _) => Expr::at(Form::Var(name), site),
        };
        let bind = |body, binding| self.plug().bind(vec![binding], body);
        Step::new(rule, site, contractum.binders.into_iter().rfold(body, bind))
    }
}

/// Goes under the λ of `(λx.t₁) t₂`, where `frame` is `□ t₂` and `answer` is the λ. Returns the
/// context `E ∘ [(λx′.□) t₂]` and the term `t₁[x′/x]`, or `None` if the two do not form such a
/// term. The fresh name `x′` keeps the binders of the context distinct (§4.5).
pub(super) fn enter_lambda(
    context: &Context,
    frame: &Frame,
    answer: &Expr,
    globals: &mut Globals,
) -> Option<(Context, Expr)> {
    let Frame::Strict(StrictFrame { hole: Hole::Operator(argument), .. }) = frame else {
        return None;
    };
    let Form::Lam(x, body) = answer.form() else { return None };
    match contraction::bind(*x, argument, body, globals) {
        Contractum { binders, body: Body::Term(body) } => {
            Some((context.with(Frame::Binder(binders)), body))
        }
        _ => None,
    }
}

/// Goes on to the right operand of `v op t`, where `frame` is `□ op t` and `answer` is `v`. Returns
/// the context `E ∘ [v op □]` and the term `t`, or `None` if the two do not form such a term.
pub(super) fn enter_right_operand(
    context: &Context,
    frame: &Frame,
    answer: &Expr,
) -> Option<(Context, Expr)> {
    let Frame::Strict(strict) = frame else { return None };
    let (right, term) = strict.next_operand(answer).filter(|_| answer.form().is_value())?;
    Some((context.with(Frame::Strict(right)), term))
}
