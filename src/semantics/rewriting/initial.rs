//! The initial abstract machine of §3.2, from which the paper derives Figure 1.
//!
//! It has the same four groups of rules, but it is slower in three ways. Its rebuild and need rules
//! move one frame at a time. Its answers are terms, such as `(λx.λy.y) t`. And its reduce rules are
//! the calculus's notions of reduction, which move one binder at a time.

use std::rc::Rc;

use super::context::{Cont, NeededBinder, Plug, as_binder};
use super::notation::Notation;
use super::notion::{Notions, enter_lambda, enter_right_operand};
use super::rules::initial as rule;
use super::view::{TermView, answer_value};
use super::{Context, Frame, StrictFrame, Variant, rules};
use crate::machine::{Demand, Forcer, Phase, Request, RuleInfo};
use crate::semantics::common::configuration::{
    AnswerValue, Configuration, Failure, Step, StepResult,
};
use crate::semantics::common::globals::Globals;
use crate::term::{Expr, Form, Name, Span, Text};

/// A configuration of the initial machine: an evaluation context `E`, and what is in its hole.
#[derive(Clone)]
pub(crate) struct Initial {
    context: Context,
    focus: Focus,
}

/// What is in the hole of the context, together with the subscript of the configuration.
#[derive(Clone)]
enum Focus {
    /// `⟨E, t⟩f`
    Refocus(Expr),
    /// `⟨E, a⟩b`, where the answer `a` is a term.
    Rebuild(Expr),
    /// `⟨E₁, E₂, x⟩n`. The stack holds `E₂`, the frames that the search has passed, in reverse: the
    /// outermost is on top.
    Need(Context, Demand),
    /// `⟨E, r⟩d`, where the redex is a `let`, or a constructor with its arguments.
    ReduceTerm(Expr),
    /// `⟨E, r⟩d`, where the redex is a frame with an answer in its hole.
    ReduceFrame(Rc<Frame>, Expr),
    /// The final answer `a`. The context is empty.
    Done(Expr),
}

impl Initial {
    /// Returns the initial configuration `⟨[ ], t⟩f`.
    pub(crate) fn new(program: Expr) -> Self {
        Initial { context: Context::default(), focus: Focus::Refocus(program) }
    }

    /// Builds the step by `rule` to the configuration with this context and focus.
    fn step_to(
        &self,
        rule: &'static RuleInfo,
        site: Span,
        context: &Context,
        focus: Focus,
    ) -> Step<Self> {
        Step::new(rule, site, Initial { context: context.clone(), focus })
    }

    /// The refocus rules. The extensions add F.strict, which works like F.3, and F.redex.
    ///
    /// ```text
    /// F.1  ⟨E, x⟩f      ↦  ⟨E, [ ], x⟩n
    /// F.2  ⟨E, v⟩f      ↦  ⟨E, v⟩b
    /// F.3  ⟨E, t₁ t₂⟩f  ↦  ⟨E ∘ [□ t₂], t₁⟩f
    /// ```
    fn refocus(&self, term: &Expr) -> StepResult<Self> {
        let in_same_context = |rule, focus| Ok(self.step_to(rule, term.span, &self.context, focus));
        match term.form() {
            Form::Var(name) => {
                let demand = self.context.demand(*name, term.span);
                in_same_context(rule::F1, Focus::Need(Context::default(), demand))
            }
            form if form.is_value() => in_same_context(rule::F2, Focus::Rebuild(term.clone())),
            Form::Let(..) | Form::Con(..) => {
                in_same_context(rule::F_REDEX, Focus::ReduceTerm(term.clone()))
            }
            form => {
                let (strict, subterm) =
                    StrictFrame::split(term).ok_or_else(|| Failure::of_term(term))?;
                let rule = if matches!(form, Form::App(..)) { rule::F3 } else { rule::F_STRICT };
                let context = self.context.with(Frame::Strict(strict));
                Ok(self.step_to(rule, term.span, &context, Focus::Refocus(subterm)))
            }
        }
    }

    /// The rebuild rules. The extensions add B.strict, which works like B.2.
    ///
    /// ```text
    /// B.1  ⟨[ ], a⟩b               ↦  a
    /// B.2  ⟨E ∘ [□ t], a⟩b         ↦  ⟨E, a t⟩d
    /// B.3  ⟨E ∘ [(λx.□) t], a⟩b    ↦  ⟨E, (λx.a) t⟩b
    /// B.4  ⟨E₁ ∘ [(κx.E₂) □], a⟩b  ↦  ⟨E₁, (κx.E₂) a⟩d
    /// ```
    fn rebuild(&self, answer: &Expr, globals: &Globals) -> Step<Self> {
        let Some((frame, outer)) = self.context.pop() else {
            return self.step_to(rule::B1, answer.span, &self.context, Focus::Done(answer.clone()));
        };
        let redex = Focus::ReduceFrame(frame.clone(), answer.clone());
        match &**frame {
            Frame::Strict(strict) if strict.forcer() == Forcer::Application => {
                self.step_to(rule::B2, strict.site, outer, redex)
            }
            Frame::Strict(strict) => self.step_to(rule::B_STRICT, strict.site, outer, redex),
            Frame::Cont(_) => self.step_to(rule::B4, answer.span, outer, redex),
            binder => {
                let larger =
                    Plug { variant: Variant::Basic, globals }.frame(binder, answer.clone());
                self.step_to(rule::B3, answer.span, outer, Focus::Rebuild(larger))
            }
        }
    }

    /// The need rules, where `passed` is `E₂`.
    ///
    /// ```text
    /// N.1  ⟨E₁ ∘ [(λx.□) t], E₂, x⟩n  ↦  ⟨E₁ ∘ [(κx.E₂) □], t⟩f
    /// N.2  ⟨E₁ ∘ [f], E₂, x⟩n         ↦  ⟨E₁, [f] ∘ E₂, x⟩n       if f does not bind x
    /// ```
    fn need(&self, passed: &Context, demand: Demand) -> StepResult<Self> {
        let (frame, outer) = self.context.pop().ok_or(Failure::Stall(demand))?;
        match frame.bindings() {
            [binding] if binding.var == demand.name => {
                let needed = NeededBinder { demand, forced: !binding.term.form().is_value() };
                let context =
                    outer.with(Frame::Cont(Cont::new(needed, Vec::new(), reversed(passed))));
                let step = self.step_to(
                    rule::N1,
                    demand.site,
                    &context,
                    Focus::Refocus(binding.term.clone()),
                );
                Ok(step.needing(demand.name, needed.forced))
            }
            _ => {
                let passed = passed.with(frame.clone());
                Ok(self.step_to(rule::N2, demand.site, outer, Focus::Need(passed, demand)))
            }
        }
    }

    /// The reduce rules for a frame that holds an answer. D.1 to D.3 are the calculus's `deref`,
    /// `assoc` and `lift`. The extensions add D.left, and their rules from the calculus.
    ///
    /// ```text
    /// D.1  ⟨E₁, (κx.E₂) v⟩d             ↦  ⟨E₁, (λx.E₂[v]) v⟩f
    /// D.2  ⟨E₁, (κx₁.E₂) ((λx₂.a) t)⟩d  ↦  ⟨E₁, (λx₂.(λx₁.E₂[x₁]) a) t⟩f
    /// D.3  ⟨E, (λx.a) t₁ t₂⟩d           ↦  ⟨E, (λx.a t₂) t₁⟩f
    /// D.4  ⟨E, (λx.t₁) t₂⟩d             ↦  ⟨E ∘ [(λx′.□) t₂], t₁[x′/x]⟩f
    /// ```
    fn reduce_frame(
        &self,
        frame: &Frame,
        answer: &Expr,
        globals: &mut Globals,
    ) -> StepResult<Self> {
        let site = if let Frame::Strict(strict) = frame { strict.site } else { answer.span };
        if let Some((context, body)) = enter_lambda(&self.context, frame, answer, globals) {
            return Ok(self.step_to(rule::D4, site, &context, Focus::Refocus(body)));
        }
        if let Some((context, right)) = enter_right_operand(&self.context, frame, answer) {
            return Ok(self.step_to(rule::D_LEFT, site, &context, Focus::Refocus(right)));
        }
        let step = self
            .refocus_on(Notions { variant: Variant::Basic, globals }.reduce_frame(frame, answer)?);
        Ok(match frame {
            Frame::Cont(cont) if answer.form().is_value() => {
                step.updating(cont.needed.name(), cont.needed.forced)
            }
            _ => step,
        })
    }

    /// Turns a reduction of the calculus into a step of the machine, which refocuses on its result.
    fn refocus_on(&self, Step { event, next }: Step<Expr>) -> Step<Self> {
        self.step_to(rules::in_initial(event.rule), event.site, &self.context, Focus::Refocus(next))
    }
}

/// Returns the same frames in the opposite order.
fn reversed(frames: &Context) -> Context {
    frames.iter().fold(Context::default(), |context, frame| context.with(frame.clone()))
}

/// Splits an answer that is a term into its binders, as a context, and the value inside them.
fn split_answer(answer: &Expr) -> (Context, Expr) {
    let mut binders = Context::default();
    let mut inner = answer.clone();
    while let Some((bindings, body)) = as_binder(&inner) {
        binders = binders.with(Frame::Binder(bindings));
        inner = body;
    }
    (binders, inner)
}

impl Configuration for Initial {
    type View = TermView;

    fn rules(&self) -> &'static [RuleInfo] {
        &rules::INITIAL
    }

    fn transition(&self, globals: &mut Globals) -> StepResult<Self> {
        match &self.focus {
            Focus::Refocus(term) => self.refocus(term),
            Focus::Rebuild(answer) | Focus::Done(answer) => Ok(self.rebuild(answer, globals)),
            Focus::Need(passed, demand) => self.need(passed, *demand),
            Focus::ReduceFrame(frame, answer) => self.reduce_frame(frame, answer, globals),
            Focus::ReduceTerm(redex) => {
                Ok(self
                    .refocus_on(Notions { variant: Variant::Basic, globals }.reduce_term(redex)?))
            }
        }
    }

    fn answer(&self, _: &Globals) -> Option<AnswerValue> {
        if let Focus::Done(answer) = &self.focus {
            Some(answer_value(&split_answer(answer).1))
        } else {
            None
        }
    }

    fn resume(&self, request: Request<Name>, globals: &mut Globals) -> StepResult<Self> {
        let (context, value) = split_answer(&self.view().focus);
        let field = Notions { variant: Variant::Basic, globals }.print(request, &value);
        Ok(Initial { context, ..self.clone() }.refocus_on(field))
    }

    fn phase(&self) -> Phase {
        match self.focus {
            Focus::Refocus(_) => Phase::Refocus,
            Focus::Rebuild(_) => Phase::Rebuild,
            Focus::Need(..) => Phase::Need,
            Focus::ReduceTerm(_) | Focus::ReduceFrame(..) => Phase::Reduce,
            Focus::Done(_) => Phase::Done,
        }
    }

    fn notation(&self, _: &[Name], globals: &Globals) -> Text {
        Notation::of(Plug { variant: Variant::Basic, globals }, |out| {
            if !matches!(self.focus, Focus::Done(_)) {
                out.punctuation("⟨").context(&self.context).punctuation(", ");
            }
            match &self.focus {
                Focus::Refocus(term) => out.term(term).punctuation("⟩f"),
                Focus::Rebuild(answer) => out.term(answer).punctuation("⟩b"),
                Focus::Need(passed, demand) => out
                    .context(&reversed(passed))
                    .punctuation(", ")
                    .name(demand.name)
                    .punctuation("⟩n"),
                Focus::ReduceTerm(redex) => out.term(redex).punctuation("⟩d"),
                Focus::ReduceFrame(frame, answer) => {
                    out.frame(frame, |out| out.operand(answer)).punctuation("⟩d")
                }
                Focus::Done(answer) => out.term(answer),
            }
        })
    }

    fn view(&self) -> TermView {
        let (redex, focus) = match &self.focus {
            Focus::Refocus(term)
            | Focus::Rebuild(term)
            | Focus::ReduceTerm(term)
            | Focus::Done(term) => (Context::default(), term.clone()),
            Focus::Need(passed, demand) => {
                (reversed(passed), Expr::at(Form::Var(demand.name), demand.site))
            }
            Focus::ReduceFrame(frame, answer) => {
                (Context::default().with(frame.clone()), answer.clone())
            }
        };
        TermView { variant: Variant::Basic, context: self.context.clone(), redex, focus }
    }
}
