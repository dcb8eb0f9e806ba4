//! The letrec machine, at a constant cost a step.
//!
//! Run literally, the paper's machine substitutes into terms and searches its context, so a step
//! costs their size. Here terms never change, and a term under substitution is a closure: a term
//! with an environment. Binders live in a heap, in the order of their creation, and the other
//! frames on a stack. A demand pushes a frame and leaves the context that it suspends where it is.
//! The paper's context, with its nested conts and chains, is rebuilt from these only to be shown.
//!
//! Each part uses only those before it:
//!
//! | Part | Job |
//! |---|---|
//! | [`word`] | A closure or a value in one machine word |
//! | [`code`] | The program, compiled for the rules |
//! | [`memory`] | The configuration: heap, stack and collector |
//! | [`reify`], [`printable`] | Words as terms again, and as values for the printer |
//! | [`observe`] | The observers that rules report to: breakpoints, counts, the profile |
//! | [`rules`] | Figure 2 and its extensions |
//! | [`driver`] | The machine itself, and the loop that runs its rules |
//! | [`side`] | Evaluation that leaves the run as it was |
//! | [`inspect`] | Questions about a paused machine |
//! | [`semantics`] | The machine behind the traits that the debugger uses |

mod code;
mod driver;
mod inspect;
mod memory;
mod observe;
mod printable;
mod reify;
mod rules;
mod semantics;
mod side;
#[cfg(test)]
mod tests;
mod word;

use std::rc::Rc;

use driver::{Machine, Replay};
pub(crate) use inspect::binder_list::BinderList;
use inspect::events::Events;
use inspect::live::Liveness;
pub(crate) use inspect::live::{Live, Root};
use inspect::names::Binders;
pub(crate) use inspect::names::Scope;
use inspect::whole::WholeConfiguration;
pub(crate) use memory::actions::ActionPart;
pub(crate) use memory::heap::BinderKey;
pub(crate) use observe::attribution::Attribution;
pub(crate) use observe::observer::Access;
pub(crate) use observe::watch::Watch;
use side::SideEvaluation;
pub(crate) use side::{
    CompiledExpression, MAX_SIDE_OUTPUT, SideFailure, SideLimit, SideRequest, SideResult,
};
pub(crate) use word::BinderId;

use super::{Semantics, Settings};
use crate::term::Program;

/// Everything that the debugger can ask of the fast machine and of no other semantics. Each of the
/// traits that it gathers is defined in the file that implements it.
pub(crate) trait FastMachine:
    Semantics + Replay + Events + Binders + Liveness + WholeConfiguration + SideEvaluation
{
    /// Makes a copy as [`Semantics::duplicate`] does, which is still known to be the fast machine.
    fn duplicate_fast(&self) -> Box<dyn FastMachine>;
}

impl FastMachine for Machine {
    fn duplicate_fast(&self) -> Box<dyn FastMachine> {
        Box::new(self.clone())
    }
}

/// Starts the fast machine at step 0 of a program.
pub(crate) fn start(program: Rc<Program>, settings: Settings) -> Box<dyn FastMachine> {
    Box::new(Machine::new(program, settings))
}
