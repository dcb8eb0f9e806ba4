//! The abstract machine for the control language (§6.1), after Dybvig, Peyton Jones and Sabry.
//!
//! It evaluates by value and from left to right. A state is `E[t], M, p`: a term in its evaluation
//! context, the metacontinuation, and the number of the next fresh prompt. Finding the next redex
//! in `E[t]` is not a step. The rules that involve no control are in `pure_rules`.

use std::sync::LazyLock;

use super::answer;
use super::demands::Demands;
use super::prompts::{self, expect_metacont, expect_prompt};
use super::pure_rules::{self, PureRules};
use super::simulation::Simulation;
use super::term::{Metacont, Operator, REDEX_PROMPT, Term, TermKind};
use super::view::ControlView;
use crate::machine::{Effect, Phase, Request, RuleInfo};
use crate::semantics::common::configuration::{
    AnswerValue, Configuration, Failure, Step, StepResult,
};
use crate::semantics::common::globals::Globals;
use crate::semantics::common::rule_table::{rules, with_printing};
use crate::semantics::common::stack::Stack;
use crate::term::{Expr, Name};

rules! { TABLE:
    NEW_PROMPT "newPrompt" Reduce "makes a fresh prompt"
        "E[newPrompt], M, p" => "E[p], M, p + 1";
    PUSH_PROMPT "pushPrompt" Reduce "delimits the context with a prompt"
        "E[pushPrompt p₁ t], M, p₂" => "□[t], p₁ : E : M, p₂";
    WITH_SUB_CONT "withSubCont" Need "captures the context up to a prompt, and hands it to a function"
        "E[withSubCont p₁ λx.t], M₁ ++ (p₁ : M₂), p₂" => "□[t[⟨E : M₁⟩/x]], M₂, p₂";
    PUSH_SUB_CONT "pushSubCont" Reduce "puts a captured context back"
        "E[pushSubCont ⟨M₁⟩ t], M₂, p" => "□[t], M₁ ++ (E : M₂), p";
    POP_CONTEXT "pop-context" Rebuild "returns the value to the next context"
        "□[v], E : M, p" => "E[v], M, p";
    POP_PROMPT "pop-prompt" Rebuild "returns the value past a prompt"
        "□[v], p₁ : M, p₂" => "□[v], M, p₂";
}

/// The state `E[t], M, p`.
#[derive(Clone)]
pub(crate) struct ControlMachine {
    /// `t`, which is either a redex or, when the context is empty, a value.
    term: Term,
    /// `E`, whose innermost frame is on top.
    context: Stack<Term>,
    /// `M`
    meta: Metacont,
    /// `p`, the number of the next fresh prompt.
    prompts: u64,
    demands: Demands,
}

impl ControlMachine {
    /// Returns the initial state `□[t], [], 0`.
    pub(super) fn new(term: Term) -> Self {
        let machine = ControlMachine {
            term,
            context: Stack::default(),
            meta: Metacont::default(),
            prompts: 0,
            demands: Demands::default(),
        };
        machine.decomposed()
    }

    /// Returns the initial state for Nᴾ⟦t⟧, the translation of a call-by-need term.
    pub(crate) fn simulating(term: &Expr) -> Self {
        ControlMachine::new(Simulation::program(term))
    }

    /// Moves the focus to the next redex: down into the first operand that is not a value, or up
    /// from a value into the frame around it.
    fn decomposed(mut self) -> Self {
        loop {
            let mut operands = self.term.parts.iter().take(strict_parts(&self.term));
            if let Some(position) = operands.position(|part| !part.is_value) {
                let frame = self.term.with_part(position, Term::leaf(TermKind::Hole));
                self.context = self.context.with(frame);
                self.term = self.term.parts[position].clone();
            } else if self.term.is_value
                && let Some((frame, outer)) = self.context.pop()
            {
                self.term = frame.plug(self.term.clone());
                self.context = outer.clone();
            } else {
                return self;
            }
        }
    }

    fn step_to(&self, rule: &'static RuleInfo, next: ControlMachine) -> Step<Self> {
        Step::new(rule, self.term.span, next.decomposed())
    }

    /// Builds the step to `□[term], meta, p`, which starts on `term` in an empty context. The last
    /// argument says what the step means by need.
    fn jump(
        &self,
        rule: &'static RuleInfo,
        term: Term,
        meta: Metacont,
        (demands, effect): (Demands, Effect),
    ) -> Step<Self> {
        let context = Stack::default();
        let mut step = self.step_to(rule, ControlMachine { term, context, meta, demands, ..*self });
        step.event.effect = effect;
        step
    }

    /// Returns `E : M`: the current context, put on top of the metacontinuation `entries`.
    fn context_onto(&self, entries: &Metacont) -> Metacont {
        entries.with(Term::leaf(TermKind::Context(self.context.clone())))
    }

    /// `E[newPrompt], M, p  ↦  E[p], M, p + 1`
    fn new_prompt(&self, globals: &mut Globals) -> Step<Self> {
        let term = prompts::new_prompt(&self.term, self.prompts, globals);
        self.step_to(NEW_PROMPT, ControlMachine { term, prompts: self.prompts + 1, ..self.clone() })
    }

    /// `E[pushPrompt p₁ t], M, p₂  ↦  □[t], p₁ : E : M, p₂`
    fn push_prompt(&self, prompt: &Term, body: &Term) -> StepResult<Self> {
        let by_need = self.demands.after_push(expect_prompt(prompt, self.term.span)?);
        let meta = self.context_onto(&self.meta).with(prompt.clone());
        Ok(self.jump(PUSH_PROMPT, body.clone(), meta, by_need))
    }

    /// `E[withSubCont p₁ λx.t], M₁ ++ (p₁ : M₂), p₂  ↦  □[t[⟨E : M₁⟩/x]], M₂, p₂`, where `p₁ ∉ M₁`
    fn with_sub_cont(
        &self,
        prompt: &Term,
        function: &Term,
        globals: &mut Globals,
    ) -> StepResult<Self> {
        let site = self.term.span;
        let prompt = expect_prompt(prompt, site)?;
        let (above, below) = prompts::split(&self.meta, prompt, site)?;
        let captured = Term::metacont(self.context_onto(&above));
        let body = pure(globals).enter(function, &captured);
        let body = body.map_err(|cause| Failure::Stuck(cause, site))?;
        let by_need = self.demands.after_capture(prompt, &self.meta, site);
        Ok(self.jump(WITH_SUB_CONT, body, below.clone(), by_need))
    }

    /// `E[pushSubCont ⟨M₁⟩ t], M₂, p  ↦  □[t], M₁ ++ (E : M₂), p`
    fn push_sub_cont(&self, captured: &Term, body: &Term) -> StepResult<Self> {
        let captured = expect_metacont(captured, self.term.span)?;
        let meta = self.context_onto(&self.meta).compose(captured);
        Ok(self.jump(PUSH_SUB_CONT, body.clone(), meta, (self.demands.clone(), Effect::None)))
    }

    /// Returns a value to `entry`, the top of the metacontinuation.
    ///
    /// ```text
    /// pop-context  □[v], E : M, p    ↦  E[v], M, p
    /// pop-prompt   □[v], p₁ : M, p₂  ↦  □[v], M, p₂
    /// ```
    fn pop(&self, entry: &Term, rest: &Metacont) -> Step<Self> {
        let popped = ControlMachine { meta: rest.clone(), ..self.clone() };
        match &entry.kind {
            TermKind::Context(frames) => {
                self.step_to(POP_CONTEXT, ControlMachine { context: frames.clone(), ..popped })
            }
            _ => self.step_to(POP_PROMPT, popped),
        }
    }

    /// Puts the result of a reduction in the place of the redex, and finds the next redex.
    fn replace_redex(&self, Step { event, next }: Step<Term>) -> Step<Self> {
        Step { event, next: ControlMachine { term: next, ..self.clone() }.decomposed() }
    }
}

/// Counts how many of a term's parts, from the left, are evaluated before it is contracted. The two
/// `push` operators do not evaluate their second operand until they have extended the context.
fn strict_parts(term: &Term) -> usize {
    match term.kind {
        TermKind::Lam(_) => 0,
        TermKind::Let | TermKind::If | TermKind::Case(_) => 1,
        TermKind::Control(Operator::PushPrompt | Operator::PushSubCont) => 1,
        _ => term.parts.len(),
    }
}

/// Returns the pure rules for the control language, which runs N⟦·⟧ as it is.
fn pure(globals: &mut Globals) -> PureRules<'_> {
    PureRules { globals, convert: Term::clone }
}

impl Configuration for ControlMachine {
    type View = ControlView;

    fn rules(&self) -> &'static [RuleInfo] {
        static RULES: LazyLock<Vec<RuleInfo>> =
            LazyLock::new(|| with_printing(&[TABLE, pure_rules::TABLE]));
        &RULES
    }

    fn transition(&self, globals: &mut Globals) -> StepResult<Self> {
        match (&self.term.kind, &self.term.parts[..], self.meta.pop()) {
            (_, _, Some((entry, rest))) if self.term.is_value => Ok(self.pop(entry, rest)),
            (TermKind::Control(Operator::NewPrompt), ..) => Ok(self.new_prompt(globals)),
            (TermKind::Control(Operator::PushPrompt), [p, t], _) => self.push_prompt(p, t),
            (TermKind::Control(Operator::WithSubCont), [p, f], _) => {
                self.with_sub_cont(p, f, globals)
            }
            (TermKind::Control(Operator::PushSubCont), [k, t], _) => self.push_sub_cont(k, t),
            _ => Ok(self.replace_redex(pure(globals).contract(&self.term)?)),
        }
    }

    fn answer(&self, globals: &Globals) -> Option<AnswerValue> {
        (self.phase() == Phase::Done).then(|| answer::answer_value(&self.term, globals))
    }

    fn resume(&self, request: Request<Name>, globals: &mut Globals) -> StepResult<Self> {
        let field = answer::resume(pure(globals), &self.term, request, self.prompts);
        let delimited = ControlMachine {
            meta: Metacont::default().with(Term::prompt(REDEX_PROMPT)),
            ..self.clone()
        };
        Ok(delimited.replace_redex(field))
    }

    fn phase(&self) -> Phase {
        match (self.term.is_value, self.meta.is_empty()) {
            (true, true) => Phase::Done,
            (true, false) => Phase::Return,
            (false, _) => Phase::Reduce,
        }
    }

    fn prompts(&self) -> Option<u64> {
        Some(self.prompts)
    }

    fn view(&self) -> ControlView {
        let entries =
            if self.context.is_empty() { self.meta.clone() } else { self.context_onto(&self.meta) };
        ControlView {
            focus: self.term.clone(),
            arguments: None,
            entries,
            demands: self.demands.clone(),
        }
    }
}
