//! Standard reduction in the call-by-need calculus and in the letrec calculus: decompose the term
//! into an evaluation context and a redex, and contract the redex.
//!
//! What a reduction leaves around its contractum is still an evaluation context, so the next
//! decomposition starts there, with the result that starting from the root would have.

use std::rc::Rc;

use super::context::Plug;
use super::extension::rename_letrec;
use super::machine::failure;
use super::notion::{Notions, go_right, go_under};
use super::view::{Picture, value_of};
use super::{Context, Dialect, Frame, Strict, rules};
use crate::machine::{Phase, Request, RuleInfo};
use crate::semantics::ledger::Ledger;
use crate::semantics::system::{Halt, Step, System, Value};
use crate::term::{Expr, Form, Name};

/// A term, decomposed.
#[derive(Clone)]
pub(crate) struct Calculus {
    dialect: Dialect,
    context: Context,
    hole: Decomposed,
}

#[derive(Clone)]
enum Decomposed {
    /// A frame with an answer in its hole.
    Answered(Rc<Frame>, Expr),
    /// `let`, or a constructor with its arguments.
    Immediate(Expr),
    /// There is no redex: the context has only binders, and this is a value.
    Answer(Expr),
    /// There is no redex, and the term is no answer either.
    Halted(Expr, Halt),
}

impl Calculus {
    pub(crate) fn new(dialect: Dialect, term: Expr, ledger: &mut Ledger) -> Self {
        let (context, hole) = (Context::default(), Decomposed::Immediate(term.clone()));
        Calculus { dialect, context, hole }.decompose(term, ledger)
    }

    /// Decomposes this context with `term` in its hole, by the grammar of evaluation contexts.
    fn decompose(&self, mut term: Expr, ledger: &mut Ledger) -> Self {
        let mut context = self.context.clone();
        let hole = loop {
            (context, term) = match term.form() {
                Form::Var(name) => {
                    match context.split_at_binder(context.demand(*name, term.span)) {
                        Ok(need) => (need.outer.with(need.cont(need.inner.clone())), need.term),
                        Err(halt) => break Decomposed::Halted(term, halt),
                    }
                }
                Form::Letrec(bindings, body) => {
                    let (bindings, body) = rename_letrec(bindings, body, ledger);
                    (context.with(Frame::Binder(bindings)), body)
                }
                Form::Let(..) | Form::Con(..) => break Decomposed::Immediate(term),
                form if form.is_value() => {
                    let Some((outer, frame, binders)) = context.split_at_binders() else {
                        break Decomposed::Answer(term);
                    };
                    let answer = Plug { dialect: self.dialect, ledger }.context(&binders, term);
                    let under = || go_under(outer, frame, &answer, ledger);
                    let under = (self.dialect == Dialect::Lambda).then(under).flatten();
                    match under.or_else(|| go_right(outer, frame, &answer)) {
                        Some(deeper) => deeper,
                        None => {
                            let redex = Decomposed::Answered(frame.clone(), answer);
                            context = outer.clone();
                            break redex;
                        }
                    }
                }
                _ => match Strict::split(&term) {
                    Some((strict, subterm)) => (context.with(Frame::Strict(strict)), subterm),
                    None => break Decomposed::Halted(term.clone(), failure(&term)),
                },
            };
        };
        Calculus { context, hole, ..*self }
    }

    fn replace_redex(&self, reduction: Step<Expr>, ledger: &mut Ledger) -> Step<Self> {
        Step { event: reduction.event, next: self.decompose(reduction.next, ledger) }
    }
}

impl System for Calculus {
    type Picture = Picture;

    fn rules(&self) -> &'static [RuleInfo] {
        if self.dialect == Dialect::Letrec { &rules::LETREC_CALCULUS } else { &rules::CALCULUS }
    }

    fn transition(&self, ledger: &mut Ledger) -> Result<Step<Self>, Halt> {
        let mut notions = Notions { dialect: self.dialect, ledger };
        let reduction = match &self.hole {
            Decomposed::Answered(frame, answer) => notions.answered(frame, answer)?,
            Decomposed::Immediate(term) | Decomposed::Answer(term) => notions.immediate(term)?,
            Decomposed::Halted(_, halt) => return Err(halt.clone()),
        };
        Ok(self.replace_redex(reduction, ledger))
    }

    fn answer(&self, _: &Ledger) -> Option<Value> {
        if let Decomposed::Answer(value) = &self.hole { Some(value_of(value)) } else { None }
    }

    fn resume(&self, request: Request<Name>, ledger: &mut Ledger) -> Result<Step<Self>, Halt> {
        let field = Notions { dialect: self.dialect, ledger }.print(request, &self.picture().focus);
        Ok(self.replace_redex(field, ledger))
    }

    fn phase(&self) -> Phase {
        match self.hole {
            Decomposed::Answer(_) => Phase::Done,
            Decomposed::Halted(_, Halt::Stall(_)) => Phase::Need,
            _ => Phase::Reduce,
        }
    }

    fn picture(&self) -> Picture {
        let (redex, focus) = match &self.hole {
            Decomposed::Answered(frame, answer) => (Context::default().with(frame.clone()), answer),
            Decomposed::Immediate(term)
            | Decomposed::Answer(term)
            | Decomposed::Halted(term, _) => (Context::default(), term),
        };
        Picture {
            dialect: self.dialect,
            context: self.context.clone(),
            redex,
            focus: focus.clone(),
        }
    }
}
