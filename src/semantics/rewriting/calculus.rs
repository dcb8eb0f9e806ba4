//! Standard reduction in the call-by-need calculus (§2) and in the letrec calculus (§5.4).
//!
//! A step decomposes the term into an evaluation context and a redex, and contracts the redex by a
//! notion of reduction. Only the contraction counts as a step.
//!
//! The paper decomposes the whole term again at each step. Here the next decomposition starts at
//! the contractum: the context around it is still an evaluation context, so the result is the same.

use std::rc::Rc;

use super::context::Plug;
use super::contraction::rename_letrec;
use super::notion::{Notions, enter_lambda, enter_right_operand};
use super::view::{TermView, answer_value};
use super::{Context, Frame, StrictFrame, Variant, rules};
use crate::machine::{Phase, Request, RuleInfo};
use crate::semantics::common::configuration::{
    AnswerValue, Configuration, Failure, Step, StepResult,
};
use crate::semantics::common::globals::Globals;
use crate::term::{Expr, Form, Name};

/// A term of a calculus, kept in its unique decomposition `E[r]`.
#[derive(Clone)]
pub(crate) struct Calculus {
    variant: Variant,
    context: Context,
    hole: Decomposed,
}

/// What decomposition has found in the hole of the evaluation context.
#[derive(Clone)]
enum Decomposed {
    /// A redex that is a frame with an answer in its hole.
    FrameRedex(Rc<Frame>, Expr),
    /// A redex that needs no value: a `let`, or a constructor with its arguments.
    TermRedex(Expr),
    /// A value in a context that has only binders, so the whole term is an answer.
    Value(Expr),
    /// A term that is neither a redex nor a value, and the reason why evaluation ends there.
    Failed(Expr, Failure),
}

impl Calculus {
    pub(crate) fn new(variant: Variant, term: Expr, globals: &mut Globals) -> Self {
        Calculus::decompose(variant, Context::default(), term, globals)
    }

    /// Finds the next redex of `context[term]`, by following the grammar of evaluation contexts. In
    /// the calculus of §2 that is
    ///
    /// ```text
    /// E ::= □ | E t | (λx.E[x]) E | (λx.E) t
    /// ```
    fn decompose(
        variant: Variant,
        mut context: Context,
        mut term: Expr,
        globals: &mut Globals,
    ) -> Self {
        let hole = loop {
            (context, term) = match term.form() {
                // `(λx.E[x]) E`: the variable is needed, so the search moves to its binder's term.
                Form::Var(name) => {
                    match context.split_at_binder(context.demand(*name, term.span)) {
                        Ok(split) => {
                            (split.outer.with(split.cont(split.inner.clone())), split.term)
                        }
                        Err(failure) => break Decomposed::Failed(term, failure),
                    }
                }
                // `letrec D in E`
                Form::Letrec(bindings, body) => {
                    let (bindings, body) = rename_letrec(bindings, body, globals);
                    (context.with(Frame::Binder(bindings)), body)
                }
                Form::Let(..) | Form::Con(..) => break Decomposed::TermRedex(term),
                form if form.is_value() => {
                    let Some((outer, frame, binders)) = context.split_at_redex_frame() else {
                        break Decomposed::Value(term);
                    };
                    let answer = Plug { variant, globals }.context(&binders, term);
                    if variant == Variant::Basic
                        && let Some(body) = enter_lambda(outer, frame, &answer, globals)
                    {
                        // `(λx.E) t`. In the letrec calculus this application is a redex.
                        body
                    } else if let Some(operand) = enter_right_operand(outer, frame, &answer) {
                        // `v op E`
                        operand
                    } else {
                        let redex = Decomposed::FrameRedex(frame.clone(), answer);
                        context = outer.clone();
                        break redex;
                    }
                }
                // `E t`, and the strict positions of the extensions.
                _ => match StrictFrame::split(&term) {
                    Some((strict, subterm)) => (context.with(Frame::Strict(strict)), subterm),
                    None => break Decomposed::Failed(term.clone(), Failure::of_term(&term)),
                },
            };
        };
        Calculus { variant, context, hole }
    }

    /// Puts the result of a reduction in the place of the redex, and finds the next redex.
    fn replace_redex(&self, reduction: Step<Expr>, globals: &mut Globals) -> Step<Self> {
        let next = Calculus::decompose(self.variant, self.context.clone(), reduction.next, globals);
        Step { event: reduction.event, next }
    }
}

impl Configuration for Calculus {
    type View = TermView;

    fn rules(&self) -> &'static [RuleInfo] {
        if self.variant == Variant::Letrec { &rules::LETREC_CALCULUS } else { &rules::CALCULUS }
    }

    fn transition(&self, globals: &mut Globals) -> StepResult<Self> {
        let mut notions = Notions { variant: self.variant, globals };
        let reduction = match &self.hole {
            Decomposed::FrameRedex(frame, answer) => notions.reduce_frame(frame, answer)?,
            Decomposed::TermRedex(term) | Decomposed::Value(term) => notions.reduce_term(term)?,
            Decomposed::Failed(_, failure) => return Err(failure.clone()),
        };
        Ok(self.replace_redex(reduction, globals))
    }

    fn answer(&self, _: &Globals) -> Option<AnswerValue> {
        if let Decomposed::Value(value) = &self.hole { Some(answer_value(value)) } else { None }
    }

    fn resume(&self, request: Request<Name>, globals: &mut Globals) -> StepResult<Self> {
        let field = Notions { variant: self.variant, globals }.print(request, &self.view().focus);
        Ok(self.replace_redex(field, globals))
    }

    fn phase(&self) -> Phase {
        match self.hole {
            Decomposed::Value(_) => Phase::Done,
            Decomposed::Failed(_, Failure::Stall(_)) => Phase::Need,
            _ => Phase::Reduce,
        }
    }

    fn view(&self) -> TermView {
        let (redex, focus) = match &self.hole {
            Decomposed::FrameRedex(frame, answer) => {
                (Context::default().with(frame.clone()), answer)
            }
            Decomposed::TermRedex(term) | Decomposed::Value(term) | Decomposed::Failed(term, _) => {
                (Context::default(), term)
            }
        };
        TermView {
            variant: self.variant,
            context: self.context.clone(),
            redex,
            focus: focus.clone(),
        }
    }
}
