//! Why an expression that the user typed has no result.

use crate::debugger::Failure;
use crate::report::{Reporter, counted};

impl Reporter<'_> {
    /// Why an expression that the user typed has no result, as a clause about it.
    pub(crate) fn failure(&self, failure: &Failure) -> String {
        match failure {
            Failure::OutOfBudget(steps) => {
                format!("it did not finish within its budget of {}", counted(*steps, "step"))
            }
            Failure::UnderEvaluation(name) => {
                format!("it needs {name}, which the run is still evaluating")
            }
            Failure::Stall(name) => format!("it stalls: {name} needs itself"),
            Failure::Stuck(cause) => format!("it is stuck: {}", self.cause(cause)),
            Failure::Unbound(name) => format!("no binder {name} has been made yet"),
            Failure::NotABoolean(value) => format!("its value is {value}, not True or False"),
        }
    }
}
