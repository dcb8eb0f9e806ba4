//! The message of an `error`, evaluated apart from the run that it has ended.

use super::heap::Heap;
use super::ledger::Ledger;
use super::rewriting::Machine;
use super::run::Run;
use super::system::{Halt, System};
use crate::machine::{Cause, Goal, Semantics};
use crate::term::{Binding, ConId, Expr, Form, Name};

const STEPS: u64 = 20_000;
const BYTES: usize = 64 << 20;

/// What the letrec machine writes of a string, or shows of another value, within its budget.
pub(super) fn evaluate(message: &Expr, heap: &Heap, ledger: &Ledger) -> String {
    let attempt = |term| {
        let machine = Machine::under(heap.bindings_for(message, ledger), term);
        let mut run = Run::new(Machine::transition, machine, ledger.clone(), Goal::Value);
        run.run(STEPS, run.memory() + BYTES, None);
        run
    };
    let text = Binding { var: Name::source(ledger.program.inert_fields[0]), term: message.clone() };
    let mut run = attempt(Expr::new(Form::Con(ConId::PUT_STR, [text].into())));
    if let Some(Halt::Stuck(Cause::NotAString(_), _)) = run.halt() {
        run = attempt(message.clone());
    }
    let is_whole = run.halt().is_none() && run.next_rule().is_none();
    run.take_output() + if is_whole { "" } else { "…" }
}
