//! Connects the result of a control program or a CPS term to the printer.
//!
//! A translated program ends in a pair `⟨k_a, v_a⟩`, which stands for the answer `⟦Eb, v⟧`: the
//! subcontinuation `k_a` holds the binders. The printer treats such a pair as the lazy value `v`,
//! so a translation prints what its source does.

use super::notation::{Calculus, write};
use super::pure_rules::{PureRules, operand};
use super::read_back::{parameter, read_back};
use super::simulation::Simulation;
use super::term::{Aux, Prompt, Term, TermKind, Var};
use crate::machine::{Request, Rule};
use crate::semantics::common::configuration::{AnswerValue, Step, ValueTerm};
use crate::semantics::common::globals::Globals;
use crate::term::delta::Operand;
use crate::term::{Expr, Form, Name};

/// Describes the result of a run for the printer. A result that the printer cannot take apart, such
/// as a tuple of a `.ctl` program, is passed off as a function, which it writes as a term.
pub(super) fn answer_value(result: &Term, globals: &Globals) -> AnswerValue {
    let (value, is_answer) = match (&result.kind, &result.parts[..]) {
        (TermKind::Tuple, [binders, value]) if matches!(binders.kind, TermKind::Metacont(_)) => {
            (value, true)
        }
        _ => (result, false),
    };
    let fields: Option<_> = value.parts.iter().map(|part| part.as_prompt()?.name).collect();
    let operand = match operand(value) {
        Ok(Operand::Cell(_)) if !is_answer || fields.is_none() => Operand::Function,
        Ok(operand) => operand,
        Err(_) => Operand::Function,
    };
    let term = match read_back(value) {
        Some(term) if is_answer => ValueTerm::ByNeed(term),
        _ => ValueTerm::Written(write(value, &globals.program, Calculus::Control)),
    };
    AnswerValue {
        operand,
        fields: fields.unwrap_or_default(),
        parameter: parameter(value).filter(|_| is_answer),
        term,
    }
}

/// P.1 and P.2: builds the term that carries out the printer's request. It pushes the binders of
/// the answer `⟨k_a, v_a⟩` back, and then needs a field of `v_a`, or applies `v_a` to an inert
/// constant. `next_prompt` is the number that `newPrompt` would give next.
pub(super) fn resume(
    mut rules: PureRules,
    answer: &Term,
    request: Request<Name>,
    next_prompt: u64,
) -> Step<Term> {
    let globals = &*rules.globals;
    let (rule, site) = match request {
        Request::Field(name) => (Rule::P1, globals.program[name.var].span),
        Request::Body(_) => (Rule::P2, answer.span),
    };
    let simulation = Simulation { site };
    let next = match request {
        Request::Field(name) => {
            // Prompts and names are made in step, so a name's place in X gives its prompt.
            let age = globals.names().len() - globals.position(name).unwrap_or_default();
            let prompt = Prompt { number: next_prompt - age as u64, name: Some(name) };
            simulation.need(Term::leaf(TermKind::Prompt(prompt)))
        }
        Request::Body(parameter) => simulation.application(&Expr::at(Form::Const(parameter), site)),
    };
    let values = [Aux::Ka, Aux::Va].map(Var::from).into_iter().zip(&answer.parts);
    Step::new(rule.info(), site, rules.instantiate(&simulation.reinstate(next), values))
}
