//! Runs a CPS term by head reduction, with the combinators of Figure 4.
//!
//! A CPS term needs no context, because its redex is always at its head. The combinators take a
//! continuation κ, a metacontinuation γ, and the number `q` of the next fresh prompt. Each is
//! contracted in one step, as soon as it has all the arguments that its equation names.

use std::sync::LazyLock;

use smallvec::SmallVec;

use super::answer;
use super::cps::{self, apply};
use super::demands::Demands;
use super::prompts::{self, expect_metacont, expect_prompt};
use super::pure_rules::{self, PureRules};
use super::simulation::Simulation;
use super::term::{Metacont, Operator, REDEX_PROMPT, Term, TermKind};
use super::view::ControlView;
use crate::machine::{Effect, Phase, Request, RuleInfo};
use crate::semantics::common::configuration::{AnswerValue, Configuration, Step, StepResult};
use crate::semantics::common::globals::Globals;
use crate::semantics::common::rule_table::{rules, with_printing};
use crate::semantics::common::stack::Stack;
use crate::term::{Expr, Name};

rules! { TABLE:
    NEW_PROMPT "newPrompt" Reduce "makes a fresh prompt"
        "newPrompt_c κ γ q" => "κ q γ (q + 1)";
    PUSH_PROMPT "pushPrompt" Reduce "delimits the continuation with a prompt"
        "pushPrompt_c p t κ γ" => "t κ₀ (p : κ : γ)";
    WITH_SUB_CONT "withSubCont" Need "captures the continuations up to a prompt"
        "withSubCont_c p f κ γ" => "f (κ : γ↑p) κ₀ γ↓p";
    PUSH_SUB_CONT "pushSubCont" Reduce "puts captured continuations back"
        "pushSubCont_c γ′ t κ γ" => "t κ₀ (γ′ ++ (κ : γ))";
    BASE "base" Rebuild "hands the value to the metacontinuation" "κ₀ v γ q" => "K v γ q";
    K_EMPTY "K.empty" Rebuild "ends with the value" "K v [] q" => "v";
    K_PROMPT "K.prompt" Rebuild "returns the value past a prompt" "K v (p : γ) q" => "K v γ q";
    K_CONTINUE "K.continue" Rebuild "returns the value to the next continuation"
        "K v (κ : γ) q" => "κ v γ q";
}

/// A CPS term, kept as `head a₁ … aₙ`, where the head is not an application.
#[derive(Clone)]
pub(crate) struct CpsMachine {
    head: Term,
    /// The arguments, with `a₁` on top.
    arguments: Stack<Term>,
    /// A copy of the prompt counter `q`. The result of a run does not contain `q`, but the printer
    /// needs it to go on.
    counter: u64,
    demands: Demands,
}

/// Builds `t κ₀ (γ ++ (0 : [])) q`, which runs the computation `t` in the metacontinuation γ, with
/// the redex prompt outermost.
pub(super) fn delimited(term: Term, gamma: &Metacont, counter: u64) -> Term {
    let outermost = Metacont::default().with(Term::prompt(REDEX_PROMPT));
    apply(term, [base(), Term::metacont(outermost.compose(gamma)), Term::prompt(counter)])
}

/// `Λᴾ⟦t⟧ = Λ⟦t⟧ κ₀ (0 : []) 1`
pub(super) fn program(term: &Expr, globals: &mut Globals) -> Term {
    let computation = pure(globals).instantiate(&Simulation::term(term), []);
    delimited(computation, &Metacont::default(), REDEX_PROMPT + 1)
}

/// Returns the base continuation κ₀.
pub(super) fn base() -> Term {
    Term::leaf(TermKind::Base)
}

/// Returns the pure rules for CPS terms.
fn pure(globals: &mut Globals) -> PureRules<'_> {
    PureRules { globals, convert: cps::computation }
}

impl CpsMachine {
    /// Starts on a term whose prompt counter is `counter`.
    pub(super) fn new(term: Term, counter: u64) -> Self {
        let unapplied = CpsMachine {
            head: term.clone(),
            arguments: Stack::default(),
            counter,
            demands: Demands::default(),
        };
        unapplied.replacing(0, term)
    }

    /// Starts on Λᴾ⟦t⟧, the translation of a call-by-need term.
    pub(crate) fn simulating(term: &Expr, globals: &mut Globals) -> Self {
        CpsMachine::new(program(term, globals), REDEX_PROMPT + 1)
    }

    /// Replaces the head and its first `used` arguments with `term`, and finds the new head.
    fn replacing(&self, used: usize, mut term: Term) -> Self {
        let mut arguments = self.arguments.without_top(used).clone();
        while let (TermKind::App, [function, argument]) = (&term.kind, &term.parts[..]) {
            arguments = arguments.with(argument.clone());
            term = function.clone();
        }
        CpsMachine { head: term, arguments, counter: self.counter, demands: self.demands.clone() }
    }

    /// Builds the step by `rule` that contracts the head and its first `used` arguments to `term`.
    fn step_to(&self, rule: &'static RuleInfo, used: usize, term: Term) -> Step<Self> {
        Step::new(rule, self.head.span, self.replacing(used, term))
    }

    /// Builds the step that contracts a combinator and its four arguments to `term κ₀ γ`. `demands`
    /// and `effect` describe the step in call-by-need terms, for the debugger.
    fn jump(
        &self,
        rule: &'static RuleInfo,
        term: Term,
        gamma: Metacont,
        (demands, effect): (Demands, Effect),
    ) -> Step<Self> {
        let mut step = self.step_to(rule, 4, apply(term, [base(), Term::metacont(gamma)]));
        step.next.demands = demands;
        step.event.effect = effect;
        step
    }

    /// `newPrompt_c κ γ q  →  κ q γ (q + 1)`
    fn new_prompt(&self, [kappa, gamma, q]: [&Term; 3], globals: &mut Globals) -> StepResult<Self> {
        let number = expect_prompt(q, self.head.span)?.number;
        let fresh = prompts::new_prompt(&self.head, number, globals);
        let call = apply(kappa.clone(), [fresh, gamma.clone(), Term::prompt(number + 1)]);
        let mut step = self.step_to(NEW_PROMPT, 3, call);
        step.next.counter = number + 1;
        Ok(step)
    }

    /// `pushPrompt_c p t κ γ  →  t κ₀ (p : κ : γ)`
    fn push_prompt(&self, [p, t, kappa]: [&Term; 3], gamma: &Metacont) -> StepResult<Self> {
        let by_need = self.demands.after_push(expect_prompt(p, self.head.span)?);
        Ok(self.jump(PUSH_PROMPT, t.clone(), gamma.with(kappa.clone()).with(p.clone()), by_need))
    }

    /// `withSubCont_c p f κ γ  →  f (κ : γ↑p) κ₀ γ↓p`
    fn with_sub_cont(&self, [p, f, kappa]: [&Term; 3], gamma: &Metacont) -> StepResult<Self> {
        let site = self.head.span;
        let prompt = expect_prompt(p, site)?;
        let (above, below) = prompts::split(gamma, prompt, site)?;
        let call = apply(f.clone(), [Term::metacont(above.with(kappa.clone()))]);
        Ok(self.jump(
            WITH_SUB_CONT,
            call,
            below.clone(),
            self.demands.after_capture(prompt, gamma, site),
        ))
    }

    /// `pushSubCont_c γ′ t κ γ  →  t κ₀ (γ′ ++ (κ : γ))`
    fn push_sub_cont(
        &self,
        [captured, t, kappa]: [&Term; 3],
        gamma: &Metacont,
    ) -> StepResult<Self> {
        let gamma = gamma.with(kappa.clone()).compose(expect_metacont(captured, self.head.span)?);
        Ok(self.jump(PUSH_SUB_CONT, t.clone(), gamma, (self.demands.clone(), Effect::None)))
    }

    /// The function 𝒦, which passes a value up the metacontinuation.
    ///
    /// ```text
    /// K.empty     K v [] q       →  v
    /// K.prompt    K v (p : γ) q  →  K v γ q
    /// K.continue  K v (κ : γ) q  →  κ v γ q
    /// ```
    fn unwind(&self, value: &Term, gamma: &Metacont) -> Step<Self> {
        let Some((entry, rest)) = gamma.pop() else {
            return self.step_to(K_EMPTY, 3, value.clone());
        };
        let arguments = [value.clone(), Term::metacont(rest.clone())];
        match entry.kind {
            TermKind::Prompt(_) => self.step_to(K_PROMPT, 2, apply(self.head.clone(), arguments)),
            _ => self.step_to(K_CONTINUE, 2, apply(entry.clone(), arguments)),
        }
    }

    /// Applies a pure rule at the head: β if the head is a value, δ inside a `let` that binds the
    /// result of an operation, and otherwise the rule for the head's own form.
    fn reduce(&self, argument: Option<&Term>, globals: &mut Globals) -> StepResult<Self> {
        let head = &self.head;
        let mut pure = pure(globals);
        let (used, Step { event, next }) = match (&head.kind, &head.parts[..], argument) {
            (_, _, Some(argument)) if head.is_value => {
                (1, pure.contract(&apply(head.clone(), [argument.clone()]))?)
            }
            (TermKind::Let, [operation, _], _) if !operation.is_value => {
                let Step { event, next } = pure.contract(operation)?;
                (0, Step { event, next: head.with_part(0, next) })
            }
            _ => (0, pure.contract(head)?),
        };
        Ok(Step { event, next: self.replacing(used, next) })
    }

    /// Tests whether the next step is a `withSubCont`.
    pub(super) fn is_capturing(&self) -> bool {
        matches!(self.head.kind, TermKind::Combinator(Operator::WithSubCont))
    }

    /// Tests whether the term is a final result, which has no arguments left.
    pub(super) fn is_done(&self) -> bool {
        self.arguments.is_empty()
    }

    /// Puts the head and its arguments together again.
    pub(super) fn as_term(&self) -> Term {
        apply(self.head.clone(), self.arguments.iter().cloned())
    }
}

impl Configuration for CpsMachine {
    type View = ControlView;

    fn rules(&self) -> &'static [RuleInfo] {
        static RULES: LazyLock<Vec<RuleInfo>> =
            LazyLock::new(|| with_printing(&[TABLE, pure_rules::TABLE]));
        &RULES
    }

    fn transition(&self, globals: &mut Globals) -> StepResult<Self> {
        let arguments: SmallVec<[_; 4]> = self.arguments.iter().take(4).collect();
        let metacont = |gamma| expect_metacont(gamma, self.head.span);
        match (&self.head.kind, &arguments[..]) {
            (TermKind::Combinator(Operator::NewPrompt), &[kappa, gamma, q]) => {
                self.new_prompt([kappa, gamma, q], globals)
            }
            (TermKind::Combinator(Operator::PushPrompt), &[p, t, kappa, gamma]) => {
                self.push_prompt([p, t, kappa], metacont(gamma)?)
            }
            (TermKind::Combinator(Operator::WithSubCont), &[p, f, kappa, gamma]) => {
                self.with_sub_cont([p, f, kappa], metacont(gamma)?)
            }
            (TermKind::Combinator(Operator::PushSubCont), &[captured, t, kappa, gamma]) => {
                self.push_sub_cont([captured, t, kappa], metacont(gamma)?)
            }
            // base: `κ₀ v γ q  →  K v γ q`
            (TermKind::Base, _) => Ok(self.step_to(BASE, 0, Term::leaf(TermKind::Unwind))),
            (TermKind::Unwind, &[value, gamma, _]) => Ok(self.unwind(value, metacont(gamma)?)),
            _ => self.reduce(arguments.first().copied(), globals),
        }
    }

    fn answer(&self, globals: &Globals) -> Option<AnswerValue> {
        self.is_done().then(|| answer::answer_value(&self.head, globals))
    }

    fn resume(&self, request: Request<Name>, globals: &mut Globals) -> StepResult<Self> {
        let Step { event, next } = answer::resume(pure(globals), &self.head, request, self.counter);
        Ok(Step {
            event,
            next: self.replacing(0, delimited(next, &Metacont::default(), self.counter)),
        })
    }

    fn phase(&self) -> Phase {
        match self.head.kind {
            _ if self.is_done() => Phase::Done,
            TermKind::Base | TermKind::Unwind => Phase::Return,
            _ => Phase::Reduce,
        }
    }

    fn prompts(&self) -> Option<u64> {
        Some(self.counter - (REDEX_PROMPT + 1))
    }

    fn view(&self) -> ControlView {
        let arguments: Vec<_> = self.arguments.iter().cloned().collect();
        // Every unfinished term ends in the two arguments γ and q.
        let entries = match arguments.iter().nth_back(1).map(|gamma| &gamma.kind) {
            Some(TermKind::Metacont(entries)) => entries.clone(),
            _ => Metacont::default(),
        };
        ControlView {
            focus: self.head.clone(),
            arguments: Some(arguments),
            entries,
            demands: self.demands.clone(),
        }
    }
}
