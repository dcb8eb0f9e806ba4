//! Why an expression that the user typed has no result.

use crate::debugger::Failure;
use crate::machine::SideLimit;
use crate::report::{Reporter, bytes, counted};

impl Reporter<'_> {
    /// Says why an expression has no result, in a clause that has the expression as "it".
    pub(crate) fn failure(&self, failure: &Failure) -> String {
        match failure {
            Failure::Limit(SideLimit::Output(most)) => {
                format!("its output is longer than the limit of {}", counted(*most as u64, "byte"))
            }
            Failure::Limit(SideLimit::Memory(most)) => {
                format!("it needs more memory than its limit of {}", bytes(*most))
            }
            Failure::Limit(SideLimit::Steps(steps)) => {
                format!("it did not finish within its budget of {}", counted(*steps, "step"))
            }
            Failure::Limit(SideLimit::Input) => "it needs input that has not been given yet".into(),
            Failure::UnderEvaluation(name) => {
                format!("it needs {name}, which the run is still evaluating")
            }
            Failure::Stall(name) => format!("it stalls: {name} needs itself"),
            Failure::Stuck(cause) => format!("it is stuck: {}", self.cause(cause)),
            Failure::Unbound(name) => format!("no binder {name} has been made yet"),
            Failure::IllTyped(message) => format!("it has a type error here: {message}"),
            Failure::NotABoolean(value) => {
                format!("its value is {}, not True or False", self.style.notation(value))
            }
        }
    }
}
