//! Recognizes the demands of call by need among the steps of a translated program.
//!
//! N⟦·⟧ needs a variable by capturing the context up to the variable's prompt, and stores the value
//! by pushing that prompt again. Watching for those two steps lets `where`, `why` and `break need`
//! work on the control machine and on CPS terms. No rule depends on it.

use super::read_back::{read_back, receiver, suspension_in};
use super::term::{Annotation, Metacont, Prompt, REDEX_PROMPT, Term};
use crate::machine::{Demand, Effect, Forcer};
use crate::semantics::common::stack::Stack;
use crate::term::Span;

/// The variables that are under evaluation, with the latest on top.
#[derive(Clone, Default)]
pub(super) struct Demands(Stack<Pending>);

struct Pending {
    demand: Demand,
    /// Whether the variable's term was not yet a value when it was needed.
    forced: bool,
}

impl Demands {
    /// Returns the demands after a `withSubCont` on `prompt`, and the effect of that step. The step
    /// is a demand if the prompt stands for a variable and has a suspension under it.
    pub(super) fn after_capture(
        &self,
        prompt: Prompt,
        entries: &Metacont,
        site: Span,
    ) -> (Demands, Effect) {
        let suspension =
            prompt.name.and_then(|_| suspension_in(receiver_under(prompt.number, entries)?));
        let (Some(name), Some(term)) = (prompt.name, suspension.and_then(read_back)) else {
            return (self.clone(), Effect::None);
        };
        let waiting = receiver_under(REDEX_PROMPT, entries);
        let forcer = match waiting.and_then(|lambda| lambda.annotation.as_ref()) {
            Some(&Annotation::Receiver(forcer)) => forcer,
            _ => Forcer::Result,
        };
        let forces = !term.form().is_value();
        let pending = Pending { demand: Demand { name, site, forcer }, forced: forces };
        (Demands(self.0.with(pending)), Effect::Need { name, forces, by: None })
    }

    /// Returns the demands after a `pushPrompt` of `prompt`, and the effect of that step. The step
    /// ends the latest demand if the prompt stands for that demand's variable.
    pub(super) fn after_push(&self, prompt: Prompt) -> (Demands, Effect) {
        match self.0.pop() {
            Some((&Pending { demand, forced }, rest)) if prompt.name == Some(demand.name) => {
                (Demands(rest.clone()), Effect::Update { name: demand.name, forced })
            }
            _ => (self.clone(), Effect::None),
        }
    }

    pub(super) fn outermost_first(&self) -> Vec<Demand> {
        self.0.bottom_up().map(|pending| pending.demand).collect()
    }
}

/// Finds the λ that receives whatever is returned past the innermost prompt with this number.
fn receiver_under(number: u64, entries: &Metacont) -> Option<&Term> {
    let is_other = |entry: &&Term| entry.as_prompt().is_none_or(|prompt| prompt.number != number);
    entries.iter().skip_while(is_other).nth(1).and_then(receiver)
}
