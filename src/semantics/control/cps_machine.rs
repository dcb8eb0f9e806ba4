//! Runs a CPS term by head reduction, with the combinators of Figure 4.

use std::sync::LazyLock;

use smallvec::SmallVec;

use super::cps::{self, apply};
use super::prompts::{self, Demands, REDEX, expect_meta, expect_prompt, meta, prompt};
use super::pure::{self, Pure};
use super::simulation::Simulation;
use super::term::{Head, Meta, Operator, Term};
use super::view::Picture;
use crate::machine::{Effect, Phase, Request, RuleInfo};
use crate::semantics::ledger::Ledger;
use crate::semantics::stack::Stack;
use crate::semantics::system::{Halt, Step, System, Value, rules, with_printing};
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

/// The term `head a₁ … aₙ`, whose head is no application.
#[derive(Clone)]
pub(crate) struct CpsMachine {
    head: Term,
    /// `a₁` is on top.
    arguments: Stack<Term>,
    /// The `q` that it was last given, which the result no longer holds.
    counter: u64,
    demands: Demands,
}

type Stepped = Result<Step<CpsMachine>, Halt>;

/// `t κ₀ (γ ++ (0 : [])) q`
pub(super) fn delimited(term: Term, entries: &Meta, counter: u64) -> Term {
    let entries = Meta::default().with(prompt(REDEX)).then(entries);
    apply(term, [base(), meta(entries), prompt(counter)])
}

/// Λᴾ⟦t⟧
pub(super) fn program(term: &Expr, ledger: &mut Ledger) -> Term {
    delimited(
        pure(ledger).expand(term.span, [], |_| Simulation::term(term)),
        &Meta::default(),
        REDEX + 1,
    )
}

pub(super) fn base() -> Term {
    Term::leaf(Head::Base)
}

fn pure(ledger: &mut Ledger) -> Pure<'_> {
    Pure { ledger, lower: cps::computation }
}

impl CpsMachine {
    pub(super) fn new(term: Term, counter: u64) -> Self {
        let (arguments, demands) = Default::default();
        CpsMachine { head: term.clone(), arguments, counter, demands }.replacing(0, term)
    }

    pub(crate) fn simulating(term: &Expr, ledger: &mut Ledger) -> Self {
        CpsMachine::new(program(term, ledger), REDEX + 1)
    }

    /// With `term` in the place of the head and its first arguments.
    fn replacing(&self, used: usize, mut term: Term) -> Self {
        let rest = self.arguments.layers().take(used).last().map(|(_, rest)| rest);
        let mut arguments = rest.unwrap_or(&self.arguments).clone();
        while let (Head::App, [function, argument]) = (&term.head, &term.parts[..]) {
            (arguments, term) = (arguments.with(argument.clone()), function.clone());
        }
        CpsMachine { head: term, arguments, counter: self.counter, demands: self.demands.clone() }
    }

    fn go(&self, rule: &'static RuleInfo, used: usize, term: Term) -> Step<Self> {
        Step::new(rule, self.head.span, self.replacing(used, term))
    }

    /// `t κ₀ γ`, in the place of a combinator with four arguments.
    fn jump(
        &self,
        rule: &'static RuleInfo,
        term: Term,
        gamma: Meta,
        by_need: (Demands, Effect),
    ) -> Step<Self> {
        let mut step = self.go(rule, 4, apply(term, [base(), meta(gamma)]));
        (step.next.demands, step.event.effect) = by_need;
        step
    }

    fn new_prompt(&self, [kappa, gamma, q]: [&Term; 3], ledger: &mut Ledger) -> Stepped {
        let number = expect_prompt(q, self.head.span)?.number;
        let fresh = prompts::new_prompt(&self.head, number, ledger);
        let call = apply(kappa.clone(), [fresh, gamma.clone(), prompt(number + 1)]);
        let mut step = self.go(NEW_PROMPT, 3, call);
        step.next.counter = number + 1;
        Ok(step)
    }

    fn push_prompt(&self, [p, t, kappa]: [&Term; 3], gamma: &Meta) -> Stepped {
        let by_need = self.demands.push(expect_prompt(p, self.head.span)?);
        Ok(self.jump(PUSH_PROMPT, t.clone(), gamma.with(kappa.clone()).with(p.clone()), by_need))
    }

    fn with_sub_cont(&self, [p, f, kappa]: [&Term; 3], gamma: &Meta) -> Stepped {
        let site = self.head.span;
        let prompt = expect_prompt(p, site)?;
        let (above, below) = prompts::split(gamma, prompt, site)?;
        let call = apply(f.clone(), [meta(above.with(kappa.clone()))]);
        Ok(self.jump(WITH_SUB_CONT, call, below.clone(), self.demands.capture(prompt, gamma, site)))
    }

    fn push_sub_cont(&self, [captured, t, kappa]: [&Term; 3], gamma: &Meta) -> Stepped {
        let gamma = gamma.with(kappa.clone()).then(expect_meta(captured, self.head.span)?);
        Ok(self.jump(PUSH_SUB_CONT, t.clone(), gamma, (self.demands.clone(), Effect::None)))
    }

    /// 𝒦
    fn unwind(&self, value: &Term, gamma: &Meta) -> Step<Self> {
        let Some((entry, rest)) = gamma.pop() else { return self.go(K_EMPTY, 3, value.clone()) };
        let arguments = [value.clone(), meta(rest.clone())];
        match entry.head {
            Head::Prompt(_) => self.go(K_PROMPT, 2, apply(self.head.clone(), arguments)),
            _ => self.go(K_CONTINUE, 2, apply(entry.clone(), arguments)),
        }
    }

    /// β, and the forms that compute with values alone.
    fn reduce(&self, argument: Option<&Term>, ledger: &mut Ledger) -> Stepped {
        let (head, mut pure) = (&self.head, pure(ledger));
        let (used, Step { event, next }) = match (&head.head, &head.parts[..], argument) {
            (_, _, Some(argument)) if head.is_value => {
                (1, pure.contract(&apply(head.clone(), [argument.clone()]))?)
            }
            (Head::Let, [operation, _], _) if !operation.is_value => {
                let Step { event, next } = pure.contract(operation)?;
                (0, Step { event, next: head.with_part(0, next) })
            }
            _ => (0, pure.contract(head)?),
        };
        Ok(Step { event, next: self.replacing(used, next) })
    }

    /// Whether its next step is a `withSubCont`.
    pub(super) fn is_capturing(&self) -> bool {
        matches!(self.head.head, Head::Combinator(Operator::WithSubCont))
    }

    pub(super) fn is_done(&self) -> bool {
        self.arguments.is_empty()
    }

    pub(super) fn as_term(&self) -> Term {
        apply(self.head.clone(), self.arguments.iter().cloned())
    }
}

impl System for CpsMachine {
    type Picture = Picture;

    fn rules(&self) -> &'static [RuleInfo] {
        static RULES: LazyLock<Vec<RuleInfo>> =
            LazyLock::new(|| with_printing(&[TABLE, pure::TABLE]));
        &RULES
    }

    fn transition(&self, ledger: &mut Ledger) -> Stepped {
        let arguments: SmallVec<[_; 4]> = self.arguments.iter().take(4).collect();
        let list = |gamma| expect_meta(gamma, self.head.span);
        match (&self.head.head, &arguments[..]) {
            (Head::Combinator(Operator::NewPrompt), &[k, gamma, q]) => {
                self.new_prompt([k, gamma, q], ledger)
            }
            (Head::Combinator(operator), &[first, second, kappa, gamma]) => match operator {
                Operator::PushPrompt => self.push_prompt([first, second, kappa], list(gamma)?),
                Operator::WithSubCont => self.with_sub_cont([first, second, kappa], list(gamma)?),
                _ => self.push_sub_cont([first, second, kappa], list(gamma)?),
            },
            (Head::Base, _) => Ok(self.go(BASE, 0, Term::leaf(Head::Unwind))),
            (Head::Unwind, &[value, gamma, _]) => Ok(self.unwind(value, list(gamma)?)),
            _ => self.reduce(arguments.first().copied(), ledger),
        }
    }

    fn answer(&self, ledger: &Ledger) -> Option<Value> {
        self.is_done().then(|| prompts::result(&self.head, ledger))
    }

    fn resume(&self, request: Request<Name>, ledger: &mut Ledger) -> Stepped {
        let Step { event, next } = prompts::print(pure(ledger), &self.head, request, self.counter);
        Ok(Step { event, next: self.replacing(0, delimited(next, &Meta::default(), self.counter)) })
    }

    fn phase(&self) -> Phase {
        match self.head.head {
            _ if self.is_done() => Phase::Done,
            Head::Base | Head::Unwind => Phase::Return,
            _ => Phase::Reduce,
        }
    }

    fn prompts(&self) -> Option<u64> {
        Some(self.counter - (REDEX + 1))
    }

    fn picture(&self) -> Picture {
        let arguments: Vec<_> = self.arguments.iter().cloned().collect();
        let entries = match arguments.iter().nth_back(1).map(|gamma| &gamma.head) {
            Some(Head::Meta(entries)) => entries.clone(),
            _ => Meta::default(),
        };
        let (focus, demands) = (self.head.clone(), self.demands.clone());
        Picture { focus, arguments: Some(arguments), entries, demands }
    }
}
