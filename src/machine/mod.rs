//! The fast letrec machine, and the vocabulary that it shares with the other semantics.

mod blame;
mod event;
mod fast;
mod outcome;
mod phase;
mod printer;
mod rule;
mod semantics;
mod view;

pub(crate) use blame::{binders_by_line, heaviest_places, last_user_term};
pub(crate) use event::{Effect, Event};
pub(crate) use fast::{Act, BinderId, Key, Live, Machine, Probe, Roll, Root, Trial, Watch};
pub(crate) use outcome::{Cause, ControlFault, Demand, Forcer, Outcome, Stall, Stuck};
pub(crate) use phase::Phase;
pub(crate) use printer::{Goal, Identity, Printable, Printer, Request, infix_spelling};
pub(crate) use rule::{Rule, RuleInfo, RuleKind};
pub(crate) use semantics::{RuleCounts, Semantics};
pub(crate) use view::{BinderRow, BinderState, ContextRow, Extent, Role, RowKind};

/// How a machine is to run a program.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub goal: Goal,
    pub collection: Collection,
}

/// How far a run may go.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub steps: Option<u64>,
    pub memory: usize,
}

/// When dead binders are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Collection {
    Never,
    Standard,
    /// Whenever this many more binders have been made, so that tests see it often.
    #[cfg(test)]
    Every(u32),
}

/// The letrec machine at step 0 of a program.
pub(crate) fn start(
    program: std::rc::Rc<crate::term::Program>,
    settings: Settings,
) -> Box<dyn Semantics> {
    Box::new(Machine::new(program, settings))
}
