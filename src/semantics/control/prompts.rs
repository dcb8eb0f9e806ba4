//! What the four control operators do to a metacontinuation, and what that means by need.

use super::pure::{Pure, operand};
use super::simulation::Simulation;
use super::term::{Head, Meta, Note, Own, Pattern, Prompt, Term, Var};
use super::view::{read_back, receiver, suspension_in, write_plain};
use crate::machine::{Cause, ControlFault, Demand, Effect, Forcer, Request, Rule};
use crate::semantics::ledger::Ledger;
use crate::semantics::stack::Stack;
use crate::semantics::system::{Halt, Step, Value};
use crate::term::delta::Operand;
use crate::term::{Expr, Form, Name, Span, VarId};

/// The number of `s`, which delimits every redex.
pub(super) const REDEX: u64 = 0;

pub(super) fn prompt(number: u64) -> Term {
    Term::leaf(Head::Prompt(Prompt { number, name: None }))
}

pub(super) fn meta(entries: Meta) -> Term {
    Term::leaf(Head::Meta(entries))
}

/// The prompt that this `newPrompt` makes, under the name of the variable that it stands for.
pub(super) fn new_prompt(operator: &Term, number: u64, ledger: &mut Ledger) -> Term {
    let var = match &operator.note {
        Some(Note::Variable(var)) => Some(*var),
        Some(Note::Like(function)) => {
            Some(parameter(function).unwrap_or(ledger.program.inert_fields[0]))
        }
        _ => None,
    };
    Term::leaf(Head::Prompt(Prompt { number, name: var.map(|var| ledger.fresh(var)) }))
}

fn parameter(function: &Term) -> Option<VarId> {
    if let Head::Lam(Pattern::Var(Var::Source(x))) = function.head { Some(x.var) } else { None }
}

pub(super) fn expect_prompt(value: &Term, site: Span) -> Result<Prompt, Halt> {
    value.as_prompt().ok_or_else(|| Halt::Stuck(Cause::Control(ControlFault::NotAPrompt), site))
}

pub(super) fn expect_meta(value: &Term, site: Span) -> Result<&Meta, Halt> {
    let Head::Meta(entries) = &value.head else {
        return Err(Halt::Stuck(Cause::Control(ControlFault::NotASubcontinuation), site));
    };
    Ok(entries)
}

/// `γ↑` and `γ↓`: what is above and below the innermost instance of a prompt, both without it.
pub(super) fn split(entries: &Meta, prompt: Prompt, site: Span) -> Result<(Meta, &Meta), Halt> {
    let missing = || Halt::Stuck(Cause::Control(ControlFault::PromptNotPushed), site);
    let (below, _, above) =
        entries.split(|it| it.as_prompt() == Some(prompt)).ok_or_else(missing)?;
    Ok((above, below))
}

/// The variables under evaluation, and whether each was forced. No rule looks at them.
#[derive(Clone, Default)]
pub(super) struct Demands(Stack<(Demand, bool)>);

impl Demands {
    /// Capturing up to the prompt of a variable, with its suspension under it, needs it.
    pub(super) fn capture(&self, prompt: Prompt, entries: &Meta, site: Span) -> (Demands, Effect) {
        let suspension = prompt.name.and_then(|_| suspension_in(under(prompt.number, entries)?));
        let (Some(name), Some(term)) = (prompt.name, suspension.and_then(read_back)) else {
            return (self.clone(), Effect::None);
        };
        let forcer = match under(REDEX, entries).and_then(|it| it.note.as_ref()) {
            Some(&Note::Receiver(forcer)) => forcer,
            _ => Forcer::Result,
        };
        let (demand, forces) = (Demand { name, site, forcer }, !term.form().is_value());
        (Demands(self.0.with((demand, forces))), Effect::Need { name, forces, by: None })
    }

    /// Pushing the prompt of the variable that was needed last gives it its value.
    pub(super) fn push(&self, prompt: Prompt) -> (Demands, Effect) {
        match self.0.pop() {
            Some((&(Demand { name, .. }, forced), rest)) if prompt.name == Some(name) => {
                (Demands(rest.clone()), Effect::Update { name, forced })
            }
            _ => (self.clone(), Effect::None),
        }
    }

    pub(super) fn outermost_first(&self) -> Vec<Demand> {
        self.0.rising().map(|&(demand, _)| demand).collect()
    }
}

/// What receives the result from the innermost instance of a prompt.
fn under(number: u64, entries: &Meta) -> Option<&Term> {
    let is_other = |entry: &&Term| entry.as_prompt().is_none_or(|it| it.number != number);
    entries.iter().skip_while(is_other).nth(1).and_then(receiver)
}

/// The result of a run, for the printer. A pair `⟨k_a, v⟩` is an answer, and stands for `v`.
pub(super) fn result(term: &Term, ledger: &Ledger) -> Value {
    let (value, is_answer) = match (&term.head, &term.parts[..]) {
        (Head::Tuple, [binders, value]) if matches!(binders.head, Head::Meta(_)) => (value, true),
        _ => (term, false),
    };
    let fields: Option<_> = value.parts.iter().map(|part| part.as_prompt()?.name).collect();
    let operand = match operand(value) {
        Ok(Operand::Cell(_)) if !is_answer || fields.is_none() => Operand::Function,
        seen => seen.unwrap_or(Operand::Function),
    };
    Value {
        operand,
        fields: fields.unwrap_or_default(),
        parameter: parameter(value).filter(|_| is_answer),
        term: read_back(value).filter(|_| is_answer).ok_or_else(|| write_plain(value, ledger)),
    }
}

/// P.1 or P.2, under the binders of the answer `⟨k_a, v_a⟩`, when the next prompt would be `count`.
pub(super) fn print(
    mut pure: Pure,
    answer: &Term,
    request: Request<Name>,
    count: u64,
) -> Step<Term> {
    let ledger = &*pure.ledger;
    let (rule, site) = match request {
        Request::Field(name) => (Rule::P1, ledger.program[name.var].span),
        Request::Body(_) => (Rule::P2, answer.span),
    };
    let n = Simulation { site };
    let next = match request {
        Request::Field(name) => {
            let later = ledger.names().len() - ledger.position(name).unwrap_or_default();
            let prompt = Prompt { number: count - later as u64, name: Some(name) };
            n.need(Term::leaf(Head::Prompt(prompt)))
        }
        Request::Body(parameter) => n.application(&Expr::at(Form::Const(parameter), site)),
    };
    let values = [Own::Ka, Own::Va].map(Var::from).into_iter().zip(&answer.parts);
    Step::new(rule.info(), site, pure.expand(site, values, |n| n.reinstate(next)))
}
