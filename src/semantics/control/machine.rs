//! The call-by-value machine with prompts, of Dybvig, Peyton Jones and Sabry (§6.1).

use std::sync::LazyLock;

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

/// `E[t], M, p`, where `t` is a redex, or a value and `E` is empty.
#[derive(Clone)]
pub(crate) struct ControlMachine {
    term: Term,
    context: Stack<Term>,
    meta: Meta,
    prompts: u64,
    demands: Demands,
}

type Stepped = Result<Step<ControlMachine>, Halt>;

impl ControlMachine {
    pub(super) fn new(term: Term) -> Self {
        let (context, meta, demands) = Default::default();
        ControlMachine { term, context, meta, prompts: 0, demands }.decomposed()
    }

    /// About to run Nᴾ⟦t⟧.
    pub(crate) fn simulating(term: &Expr) -> Self {
        ControlMachine::new(Simulation::program(term))
    }

    /// Moves the focus to the next redex, left to right and by value.
    fn decomposed(mut self) -> Self {
        loop {
            let strict = self.term.parts.iter().take(strict_parts(&self.term));
            if let Some(position) = strict.clone().position(|part| !part.is_value) {
                self.context =
                    self.context.with(self.term.with_part(position, Term::leaf(Head::Hole)));
                self.term = self.term.parts[position].clone();
            } else if let Some((frame, outer)) = self.context.pop().filter(|_| self.term.is_value) {
                (self.term, self.context) = (frame.plug(self.term.clone()), outer.clone());
            } else {
                return self;
            }
        }
    }

    fn go(&self, rule: &'static RuleInfo, next: ControlMachine) -> Step<Self> {
        Step::new(rule, self.term.span, next.decomposed())
    }

    /// `□[t], M`, and what that does to a variable.
    fn jump(
        &self,
        rule: &'static RuleInfo,
        term: Term,
        meta: Meta,
        by_need: (Demands, Effect),
    ) -> Step<Self> {
        let (context, (demands, effect)) = (Stack::default(), by_need);
        let mut step = self.go(rule, ControlMachine { term, context, meta, demands, ..*self });
        step.event.effect = effect;
        step
    }

    /// `E : M`
    fn saved(&self, entries: &Meta) -> Meta {
        entries.with(Term::leaf(Head::Context(self.context.clone())))
    }

    fn new_prompt(&self, ledger: &mut Ledger) -> Step<Self> {
        let term = prompts::new_prompt(&self.term, self.prompts, ledger);
        self.go(NEW_PROMPT, ControlMachine { term, prompts: self.prompts + 1, ..self.clone() })
    }

    fn push_prompt(&self, prompt: &Term, body: &Term) -> Stepped {
        let by_need = self.demands.push(expect_prompt(prompt, self.term.span)?);
        let meta = self.saved(&self.meta).with(prompt.clone());
        Ok(self.jump(PUSH_PROMPT, body.clone(), meta, by_need))
    }

    fn with_sub_cont(&self, prompt: &Term, function: &Term, ledger: &mut Ledger) -> Stepped {
        let site = self.term.span;
        let prompt = expect_prompt(prompt, site)?;
        let (above, below) = prompts::split(&self.meta, prompt, site)?;
        let body = pure(ledger).enter(function, &meta(self.saved(&above)));
        let body = body.map_err(|cause| Halt::Stuck(cause, site))?;
        Ok(self.jump(
            WITH_SUB_CONT,
            body,
            below.clone(),
            self.demands.capture(prompt, &self.meta, site),
        ))
    }

    fn push_sub_cont(&self, captured: &Term, body: &Term) -> Stepped {
        let meta = self.saved(&self.meta).then(expect_meta(captured, self.term.span)?);
        Ok(self.jump(PUSH_SUB_CONT, body.clone(), meta, (self.demands.clone(), Effect::None)))
    }

    fn pop(&self, entry: &Term, rest: &Meta) -> Step<Self> {
        let popped = ControlMachine { meta: rest.clone(), ..self.clone() };
        match &entry.head {
            Head::Context(frames) => {
                self.go(POP_CONTEXT, ControlMachine { context: frames.clone(), ..popped })
            }
            _ => self.go(POP_PROMPT, popped),
        }
    }

    fn replace_redex(&self, Step { event, next }: Step<Term>) -> Step<Self> {
        Step { event, next: ControlMachine { term: next, ..self.clone() }.decomposed() }
    }
}

/// How many of a term's first parts are evaluated before it is contracted.
fn strict_parts(term: &Term) -> usize {
    match term.head {
        Head::Lam(_) => 0,
        Head::Let | Head::If | Head::Case(_) => 1,
        Head::Control(Operator::PushPrompt | Operator::PushSubCont) => 1,
        _ => term.parts.len(),
    }
}

fn pure(ledger: &mut Ledger) -> Pure<'_> {
    Pure { ledger, lower: Term::clone }
}

impl System for ControlMachine {
    type Picture = Picture;

    fn rules(&self) -> &'static [RuleInfo] {
        static RULES: LazyLock<Vec<RuleInfo>> =
            LazyLock::new(|| with_printing(&[TABLE, pure::TABLE]));
        &RULES
    }

    fn transition(&self, ledger: &mut Ledger) -> Stepped {
        match (&self.term.head, &self.term.parts[..], self.meta.pop()) {
            (_, _, Some((entry, rest))) if self.term.is_value => Ok(self.pop(entry, rest)),
            (Head::Control(Operator::NewPrompt), ..) => Ok(self.new_prompt(ledger)),
            (Head::Control(Operator::PushPrompt), [p, t], _) => self.push_prompt(p, t),
            (Head::Control(Operator::WithSubCont), [p, f], _) => self.with_sub_cont(p, f, ledger),
            (Head::Control(Operator::PushSubCont), [k, t], _) => self.push_sub_cont(k, t),
            _ => Ok(self.replace_redex(pure(ledger).contract(&self.term)?)),
        }
    }

    fn answer(&self, ledger: &Ledger) -> Option<Value> {
        (self.phase() == Phase::Done).then(|| prompts::result(&self.term, ledger))
    }

    fn resume(&self, request: Request<Name>, ledger: &mut Ledger) -> Stepped {
        let field = prompts::print(pure(ledger), &self.term, request, self.prompts);
        let delimited =
            ControlMachine { meta: Meta::default().with(prompt(REDEX)), ..self.clone() };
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

    fn picture(&self) -> Picture {
        let entries =
            if self.context.is_empty() { self.meta.clone() } else { self.saved(&self.meta) };
        Picture {
            focus: self.term.clone(),
            arguments: None,
            entries,
            demands: self.demands.clone(),
        }
    }
}
