//! The call-by-need machine (Figure 1) and the letrec machine (Figure 2), by substitution.
//!
//! A configuration is `⟨X | E, ?⟩` with one of four subscripts, each with its own group of rules:
//!
//! - Refocus (f, the F rules) descends into a term, and pushes a frame at each level.
//! - Rebuild (b, the B rules) takes a value outwards, to the frame that waits for it.
//! - Need (n, the N rules) finds the binder of a variable, and starts to evaluate its term.
//! - Reduce (d, the D rules) contracts a redex.
//!
//! One type implements both machines, which differ only in D.1 and in how a binder is written.
//! Rules are named as in Figure 2, whose D.3 is the D.2 of Figure 1. The equations of the paper's
//! rules stand above their functions; `machine::Rule` lists the extensions' too.

use std::rc::Rc;

use super::context::{Bindings, Cont, Plug};
use super::contraction::{self, Body, Contractum};
use super::notation::Notation;
use super::view::{TermView, answer_value};
use super::{Answer, Context, Frame, Hole, StrictFrame, Variant, effects, rules};
use crate::machine::{Demand, Phase, Request, Rule, RuleInfo};
use crate::semantics::common::configuration::{
    AnswerValue, Configuration, Failure, Step, StepResult,
};
use crate::semantics::common::globals::Globals;
use crate::term::{Binding, ConId, Expr, Form, Name, Span, Text};

/// A configuration `⟨X | E, ?⟩`. X is kept in [`Globals`].
#[derive(Clone)]
pub(crate) struct Machine {
    pub variant: Variant,
    /// The evaluation context `E`.
    pub context: Context,
    pub focus: Focus,
    /// Whether rules insert the ghost frames of §7, which only the check of denotations needs.
    ghosts: bool,
}

/// The `?` of a configuration, together with its subscript.
#[derive(Clone)]
pub(crate) enum Focus {
    /// `⟨X | E, t⟩f`
    Refocus(Expr),
    /// `⟨X | E, v⟩b`
    Rebuild(Expr),
    /// `⟨X | E, x⟩n`
    Need(Demand),
    /// `⟨X | E, r⟩d`, where the redex is a term that needs no value: a `let`, a `letrec`, or a
    /// constructor with its arguments.
    ReduceTerm(Expr),
    /// `⟨X | E, r⟩d`, where the redex is a frame with an answer in its hole, such as `⟦Eb, v⟧ t`.
    ReduceFrame(Rc<Frame>, Answer),
    /// The final configuration `⟨X | ⟦Eb, v⟧⟩`. This is `v`, and the machine's context is `Eb`.
    Done(Expr),
}

impl Machine {
    /// Returns the initial configuration `⟨∅ | [ ], t⟩f`.
    pub(crate) fn new(variant: Variant, term: Expr) -> Self {
        Machine { variant, context: Context::default(), focus: Focus::Refocus(term), ghosts: false }
    }

    /// Returns the letrec machine at `⟨X | [LR D in □], t⟩f`, where the names of `bindings` are
    /// already in X.
    pub(crate) fn under(bindings: Bindings, term: Expr) -> Self {
        let context = Context::default().with(Frame::Binder(bindings));
        Machine { context, ..Machine::new(Variant::Letrec, term) }
    }

    /// Makes the rules insert ghost frames from here on.
    pub(crate) fn with_ghosts(self) -> Self {
        Machine { ghosts: true, ..self }
    }

    /// Builds the step by `rule` to the configuration with this context and focus.
    fn step_to(&self, rule: Rule, site: Span, context: Context, focus: Focus) -> Step<Self> {
        let rule = match self.variant {
            Variant::Basic => rules::basic(rule),
            Variant::Letrec => rule.info(),
        };
        Step::new(rule, site, Machine { context, focus, ..*self })
    }

    /// Returns `E ∘ [#]` if ghost frames are on, and `E` otherwise. Rules apply it to each context
    /// that they capture, and to each that they push another context onto.
    fn with_ghost(&self, context: &Context) -> Context {
        if self.ghosts { context.with(Frame::Ghost) } else { context.clone() }
    }

    /// The refocus rules. F.let, F.cons and F.con work like F.4, and the others like F.3.
    ///
    /// ```text
    /// F.1  ⟨X | E, x⟩f              ↦  ⟨X | E, x⟩n
    /// F.2  ⟨X | E, v⟩f              ↦  ⟨X | E, v⟩b
    /// F.3  ⟨X | E, t₁ t₂⟩f          ↦  ⟨X | E ∘ [□ t₂], t₁⟩f
    /// F.4  ⟨X | E, letrec D in t⟩f  ↦  ⟨X | E, letrec D in t⟩d
    /// ```
    fn refocus(&self, term: &Expr) -> StepResult<Self> {
        let (rule, focus) = match term.form() {
            Form::Var(name) => (Rule::F1, Focus::Need(self.context.demand(*name, term.span))),
            form if form.is_value() => (Rule::F2, Focus::Rebuild(term.clone())),
            Form::Letrec(..) => (Rule::F4, Focus::ReduceTerm(term.clone())),
            Form::Let(..) => (Rule::FLet, Focus::ReduceTerm(term.clone())),
            Form::Con(ConId::CONS, _) => (Rule::FCons, Focus::ReduceTerm(term.clone())),
            Form::Con(..) => (Rule::FCon, Focus::ReduceTerm(term.clone())),
            Form::Error(..) if self.context.has_handler() => return Ok(self.rebuild(term)),
            // F.3, and the extensions that push a frame.
            _ => {
                let (strict, subterm) =
                    StrictFrame::split(term).ok_or_else(|| Failure::of_term(term))?;
                let rule = rules::of_machine(&strict).refocus;
                let context = self.context.with(Frame::Strict(strict));
                return Ok(self.step_to(rule, term.span, context, Focus::Refocus(subterm)));
            }
        };
        Ok(self.step_to(rule, term.span, self.context.clone(), focus))
    }

    /// The rebuild rules, which capture the binder frames `Eb` around a value to form an answer.
    /// Those of the extensions work like B.2, and B.fail treats an `error` as they do a value.
    ///
    /// ```text
    /// B.1  ⟨X | Eb, v⟩b                                ↦  ⟨X | ⟦Eb, v⟧⟩
    /// B.2  ⟨X | E ∘ [□ t] ∘ Eb, v⟩b                    ↦  ⟨X | E, ⟦Eb, v⟧ t⟩d
    /// B.3  ⟨X | E₁ ∘ [LR x = □, D in E₂] ∘ Eb, v⟩b     ↦  ⟨X | E₁, LR x = ⟦Eb, v⟧, D in E₂⟩d
    /// B.4  ⟨X | E₁ ∘ [LR x = □, ⟨y, E₃⟩::P, D in E₂] ∘ Eb, v⟩b
    ///          ↦  ⟨X | E₁, LR x = ⟦Eb, v⟧, ⟨y, E₃⟩::P, D in E₂⟩d
    /// ```
    fn rebuild(&self, value: &Expr) -> Step<Self> {
        let Some((outer, frame, binders)) = self.context.split_at_redex_frame() else {
            let binders = self.with_ghost(&self.context);
            return self.step_to(Rule::B1, value.span, binders, Focus::Done(value.clone()));
        };
        let (rule, site) = match &**frame {
            Frame::Strict(strict) => (rules::of_machine(strict).rebuild, strict.site),
            Frame::Cont(cont) if !cont.chain.is_empty() => (Rule::B4, value.span),
            _ => (Rule::B3, value.span),
        };
        let rule = if value.form().is_value() { rule } else { Rule::BFail };
        let answer = Answer { binders: self.with_ghost(&binders), value: value.clone() };
        self.step_to(rule, site, outer.clone(), Focus::ReduceFrame(frame.clone(), answer))
    }

    /// The need rules. N.2 applies when the letrec that binds `x` is already evaluating another of
    /// its variables, `y`, which then joins the chain of dependencies `P`.
    ///
    /// ```text
    /// N.1  ⟨X | E₁ ∘ [LR x = t, D in □] ∘ E₂, x⟩n  ↦  ⟨X | E₁ ∘ [LR x = □, D in E₂], t⟩f
    /// N.2  ⟨X | E₁ ∘ [LR y = □, P, x = t, D in E₂] ∘ E₃, x⟩n
    ///        ↦  ⟨X | E₁ ∘ [LR x = □, ⟨y, E₃⟩::P, D in E₂], t⟩f
    /// ```
    fn need(&self, demand: Demand) -> StepResult<Self> {
        let split = self.context.split_at_binder(demand)?;
        let rule = if matches!(split.frame, Frame::Cont(_)) { Rule::N2 } else { Rule::N1 };
        let context = split.outer.with(split.cont(self.with_ghost(&split.inner)));
        let step = self.step_to(rule, demand.site, context, Focus::Refocus(split.term));
        Ok(step.needing(demand.name, split.needed.forced))
    }

    /// The reduce rules that store a value in the binder that was needed, and resume the context
    /// that needed it. D.keep does the same with an `error`.
    ///
    /// ```text
    /// D.1 of Figure 1  ⟨X | E₁, (κx.E₂) ⟦E₃, v⟧⟩d  ↦  ⟨X | E₁ ∘ E₃ ∘ [(λx.□) v] ∘ E₂, v⟩b
    /// D.1 of Figure 2  ⟨X | E₁, LR x = ⟦E₂, v⟧, D in E₃⟩d
    ///                    ↦  ⟨X | E₁ ∘ [LR x = v, F(E₂), D in □] ∘ E₃, v⟩b
    /// D.2 of Figure 2  ⟨X | E₁, LR x = ⟦E₂, v⟧, ⟨y, E₄⟩::P, D in E₃⟩d
    ///                    ↦  ⟨X | E₁ ∘ [LR y = □, P, x = v, F(E₂), D in E₃] ∘ E₄, v⟩b
    /// ```
    fn update(&self, cont: &Cont, answer: &Answer) -> Step<Self> {
        let (rule, context) = match (self.variant, cont.chain.pop()) {
            (Variant::Basic, _) => {
                let binder = Frame::binder(cont.needed.name(), answer.value.clone());
                let outer = self.with_ghost(&self.context).compose(&answer.binders).with(binder);
                (Rule::D1, self.with_ghost(&outer).compose(&cont.body))
            }
            (Variant::Letrec, None) => {
                let binder = Frame::Binder(flatten(cont, answer));
                (Rule::D1, self.context.with(binder).compose(&cont.body))
            }
            (Variant::Letrec, Some(((needed, waiting), chain))) => {
                let resumed = Cont {
                    needed: *needed,
                    chain: chain.clone(),
                    bindings: flatten(cont, answer),
                    body: cont.body.clone(),
                };
                (Rule::D2, self.context.with(Frame::Cont(resumed)).compose(waiting))
            }
        };
        let value = &answer.value;
        let (rule, focus) = match value.form() {
            Form::Error(..) => (Rule::DKeep, Focus::Refocus(value.clone())),
            _ => (rule, Focus::Rebuild(value.clone())),
        };
        let step = self.step_to(rule, value.span, context, focus);
        step.updating(cont.needed.name(), cont.needed.forced)
    }

    /// The reduce rules for a strict frame that holds an answer: D.3, and D.car, D.op and the other
    /// extensions. All of them first push the answer's binders back onto the context.
    ///
    /// ```text
    /// D.3  ⟨X | E₁, ⟦E₂, λx.t₁⟧ t₂⟩d  ↦  ⟨X, x′ | E₁ ∘ E₂ ∘ [LR x′ = t₂ in □], t₁[x′/x]⟩f
    /// ```
    fn reduce_frame(
        &self,
        strict: &StrictFrame,
        answer: &Answer,
        globals: &mut Globals,
    ) -> StepResult<Self> {
        let context = self.with_ghost(&self.context).compose(&answer.binders);
        if let Form::Error(fault, detail) = answer.value.form() {
            let (rule, contractum) = strict.pass_on(&answer.value, *fault, detail, globals);
            return Ok(self.enter(rule, strict.site, context, contractum));
        }
        if self.variant == Variant::Letrec
            && let Some((rule, result)) = strict.perform(&answer.value, &context, globals)
        {
            return Ok(self.step_to(rule, strict.site, context, Focus::Rebuild(result)));
        }
        if let Some((right, term)) = strict.next_operand(&answer.value) {
            let context = context.with(Frame::Strict(right));
            return Ok(self.step_to(Rule::DLeft, strict.site, context, Focus::Refocus(term)));
        }
        let rule = match (&strict.hole, answer.value.form()) {
            (Hole::Operator(_), Form::Const(_) | Form::Cell(..)) => Rule::DFree,
            _ => rules::of_machine(strict).reduce,
        };
        match strict.contract(&answer.value, globals) {
            Err(Failure::Stuck(cause, site))
                if let Some(error) = effects::as_error(&cause, site)
                    && context.has_handler() =>
            {
                Ok(self.step_to(Rule::DFail, site, context, Focus::Refocus(error)))
            }
            contracted => Ok(self.enter(rule, strict.site, context, contracted?)),
        }
    }

    /// The reduce rules for a term that needs no value: D.4, D.let, D.cons and D.con.
    ///
    /// ```text
    /// D.4  ⟨X | E, letrec xᵢ = tᵢ in t⟩d
    ///        ↦  ⟨X, x′ᵢ | E ∘ [LR x′ᵢ = tᵢ[x′ᵢ/xᵢ] in □], t[x′ᵢ/xᵢ]⟩f
    /// ```
    fn reduce_term(&self, redex: &Expr, globals: &mut Globals) -> StepResult<Self> {
        let context = self.context.clone();
        let site = redex.span;
        match redex.form() {
            Form::Letrec(bindings, body) => {
                let (bindings, body) = contraction::rename_letrec(bindings, body, globals);
                let context = context.with(Frame::Binder(bindings));
                Ok(self.step_to(Rule::D4, site, context, Focus::Refocus(body)))
            }
            Form::Let(Binding { var, term }, body) => {
                let contractum = contraction::bind(*var, term, body, globals);
                Ok(self.enter(Rule::DLet, site, context, contractum))
            }
            Form::Con(con, fields) => {
                let rule = if *con == ConId::CONS { Rule::DCons } else { Rule::DCon };
                let contractum = contraction::construct(*con, fields, site, globals);
                Ok(self.enter(rule, site, context, contractum))
            }
            _ => Err(Failure::of_term(redex)),
        }
    }

    /// Finishes a reduce rule: pushes a frame for each new binder of the contractum, and puts its
    /// body in focus.
    fn enter(
        &self,
        rule: Rule,
        site: Span,
        mut context: Context,
        contractum: Contractum,
    ) -> Step<Self> {
        let focus = match contractum.body {
            Body::Term(term) => Focus::Refocus(term),
            Body::Value(value) => Focus::Rebuild(value),
            Body::Needed(name, None) => Focus::Need(context.demand(name, site)),
            Body::Needed(name, Some(forcer)) => Focus::Need(Demand { name, site, forcer }),
        };
        for binding in contractum.binders {
            context = context.with(Frame::Binder(vec![binding]));
        }
        self.step_to(rule, site, context, focus)
    }
}

/// Computes `x = v, F(Eb), D`, the bindings that D.1 and D.2 leave in the letrec: the stored value,
/// the answer's binder frames flattened into one set, and the letrec's other bindings.
fn flatten(cont: &Cont, answer: &Answer) -> Bindings {
    let stored = Binding { var: cont.needed.name(), term: answer.value.clone() };
    let lifted = answer.binders.bottom_up().flat_map(|frame| frame.bindings());
    cont.bindings.iter().chain(lifted).cloned().chain([stored]).collect()
}

impl Configuration for Machine {
    type View = TermView;

    fn rules(&self) -> &'static [RuleInfo] {
        if self.variant == Variant::Letrec { Rule::TABLE } else { &rules::BASIC }
    }

    fn transition(&self, globals: &mut Globals) -> StepResult<Self> {
        match &self.focus {
            Focus::Refocus(term) => self.refocus(term),
            Focus::Rebuild(value) | Focus::Done(value) => Ok(self.rebuild(value)),
            Focus::Need(demand) => self.need(*demand),
            Focus::ReduceTerm(redex) => self.reduce_term(redex, globals),
            Focus::ReduceFrame(frame, answer) => match &**frame {
                Frame::Strict(strict) => self.reduce_frame(strict, answer, globals),
                Frame::Cont(cont) => Ok(self.update(cont, answer)),
                _ => Err(Failure::of_term(&answer.value)),
            },
        }
    }

    fn answer(&self, _: &Globals) -> Option<AnswerValue> {
        if let Focus::Done(value) = &self.focus { Some(answer_value(value)) } else { None }
    }

    fn resume(&self, request: Request<Name>, globals: &mut Globals) -> StepResult<Self> {
        let value = self.view().focus;
        let (rule, site, contractum) = contraction::print(request, &value, globals);
        Ok(self.enter(rule, site, self.context.clone(), contractum))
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

    fn notation(&self, names: &[Name], globals: &Globals) -> Text {
        Notation::of(Plug { variant: self.variant, globals }, |out| {
            let done = matches!(self.focus, Focus::Done(_));
            out.punctuation("⟨").names(names).punctuation(if done { " | ⟦" } else { " | " });
            out.context(&self.context).punctuation(", ");
            match &self.focus {
                Focus::Refocus(term) => out.term(term).punctuation("⟩f"),
                Focus::Rebuild(value) => out.term(value).punctuation("⟩b"),
                Focus::Need(demand) => out.name(demand.name).punctuation("⟩n"),
                Focus::ReduceTerm(redex) => out.term(redex).punctuation("⟩d"),
                Focus::ReduceFrame(frame, answer) => {
                    out.frame(frame, |out| out.answer(answer)).punctuation("⟩d")
                }
                Focus::Done(value) => out.term(value).punctuation("⟧⟩"),
            }
        })
    }

    fn view(&self) -> TermView {
        let (redex, focus) = match &self.focus {
            Focus::Refocus(term)
            | Focus::Rebuild(term)
            | Focus::ReduceTerm(term)
            | Focus::Done(term) => (Context::default(), term.clone()),
            Focus::Need(demand) => {
                (Context::default(), Expr::at(Form::Var(demand.name), demand.site))
            }
            Focus::ReduceFrame(frame, Answer { binders, value }) => {
                (Context::default().with(frame.clone()).compose(binders), value.clone())
            }
        };
        TermView { variant: self.variant, context: self.context.clone(), redex, focus }
    }
}
