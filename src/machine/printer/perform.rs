//! Performs a Haskell `main`.
//!
//! An action is data: `Print#io x`, `PutStr#io s`, `Then#io a b` or `Return#io`. Performing it is
//! only a matter of needing its fields in the right order, and writing what they hold.

use super::show::{ANYWHERE, Place};
use super::{Job, Printable, Printer, Task};
use crate::machine::Cause;
use crate::term::delta::Operand;
use crate::term::{ConId, Const};

/// What a value must be for an action to go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expected {
    Action,
    /// The rest of the string that `putStr` is writing.
    String,
    Character,
}

const ACTION: Job = Job::Perform(Expected::Action);
pub(super) const STRING: Job = Job::Perform(Expected::String);
const CHARACTER: Job = Job::Perform(Expected::Character);

pub(super) fn is_action(operand: &Operand) -> bool {
    operand.constructor().is_some_and(ConId::is_action)
}

impl<F: Clone> Printer<F> {
    /// Says why B.1 cannot hand this value over, if it cannot. Only a program that performs can
    /// give the printer something that it has no use for.
    pub(crate) fn refusal(&self, operand: &Operand) -> Option<Cause> {
        let is_list = matches!(operand.constructor(), Some(ConId::NIL | ConId::CONS));
        let is_character = matches!(operand, Operand::Const(Const::Char(_)));
        match self.job {
            ACTION if !is_action(operand) => Some(Cause::NotAnAction(operand.clone())),
            STRING if !is_list => Some(Cause::NotAString(operand.clone())),
            CHARACTER if !is_character => Some(Cause::NotAString(operand.clone())),
            Job::Show(Place::Value { .. } | Place::FirstElement)
                if self.performs && is_action(operand) =>
            {
                Some(Cause::ShownAction)
            }
            _ => None,
        }
    }

    /// Goes on with a value that is what was expected.
    pub(super) fn perform(&mut self, expected: Expected, value: &impl Printable<Field = F>) {
        match (expected, value.operand()) {
            (Expected::Action, action) => self.perform_action(action.constructor(), value),
            (Expected::Character, Operand::Const(Const::Char(character))) => {
                self.output.push(character)
            }
            (Expected::String | Expected::Character, _) => self.need(value, [CHARACTER, STRING]),
        }
    }

    fn perform_action(&mut self, con: Option<ConId>, action: &impl Printable<Field = F>) {
        self.performs = true;
        match con {
            Some(ConId::PRINT) => {
                self.tasks.push(Task::Write("\n"));
                self.need(action, [ANYWHERE]);
            }
            Some(ConId::PUT_STR) => self.need(action, [STRING]),
            // `Then#io` has two actions for its fields, and `Return#io` has no field.
            _ => self.need(action, [ACTION, ACTION]),
        }
    }
}
