//! Evaluates the message of a call of `error`.
//!
//! The message is a lazy string like any other. It is evaluated in a separate run of the letrec
//! machine, so that it adds no steps to the run that failed, and under a budget, since it may be
//! endless or fail itself.

use super::{Lookahead, Run};
use crate::machine::{Cause, Goal, Semantics};
use crate::semantics::common::configuration::{Configuration, Failure, View};
use crate::semantics::rewriting::Machine;
use crate::term::{Binding, ConId, Expr, Form, Name};

const MAX_STEPS: u64 = 20_000;
const MAX_BYTES: usize = 64 << 20;

impl<C: Configuration> Run<C> {
    /// Evaluates `message` under the binders of the current configuration. A string is written as
    /// `putStr` would write it, and any other value is shown. A message that is cut short ends in
    /// `…`.
    pub(super) fn error_message(&self, message: &Expr) -> String {
        let globals = &self.globals;
        let heap = self.state.view().heap(globals);
        let evaluate = |term| {
            let bindings = heap.bindings_for(globals.store.values().chain([message]), globals);
            let machine = Machine::under(bindings, term);
            let mut run = Run::new(Machine::transition, machine, globals.clone(), Goal::Value);
            run.run(MAX_STEPS, run.memory() + MAX_BYTES, None);
            run
        };
        // The field's name is never shown, so any variable will do.
        let var = Name::source(globals.program.inert_fields[0]);
        let field = Binding { var, term: message.clone() };
        let mut run = evaluate(Expr::new(Form::Con(ConId::PUT_STR, [field].into())));
        if let Lookahead::Failure(Failure::Stuck(Cause::NotAString(_), _)) = run.lookahead {
            run = evaluate(message.clone());
        }
        let is_whole = matches!(run.lookahead, Lookahead::Finished);
        run.take_output() + if is_whole { "" } else { "…" }
    }
}
