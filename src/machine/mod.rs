//! The letrec machine, and what it shares with the paper's other semantics.
//!
//! [`Semantics`] is the interface of every run: it steps, says what its next rule will do, and
//! shows its state. The types beside it are the data that passes through that interface, and the
//! [`Printer`] turns any run's answers into output. [`fast`] is the machine that runs programs by
//! default, and [`FastMachine`] is what it offers the debugger beyond [`Semantics`].

mod demand;
mod event;
mod fast;
mod interrupt;
mod outcome;
mod phase;
mod printer;
mod rule;
mod semantics;
mod settings;
mod tally;
mod value;
mod view;
pub(crate) mod world;

pub(crate) use demand::{Demand, DemandFolder, Forcer};
pub(crate) use event::{Effect, Event};
pub(crate) use fast::{
    Access, ActionPart, Attribution, BinderId, BinderKey, BinderList, CompiledExpression,
    FastMachine, Live, MAX_SIDE_OUTPUT, Root, Scope, SideFailure, SideLimit, SideRequest,
    SideResult, Watch, start,
};
pub(crate) use interrupt::{Interrupted, Poll, Ticker};
pub(crate) use outcome::{Cause, ControlFault, Outcome, Stall, Stuck};
pub(crate) use phase::Phase;
pub(crate) use printer::{
    ErrorText, Goal, Identity, OpenCells, Printable, Printer, Request, infix_spelling,
};
pub(crate) use rule::{Rule, RuleInfo, RuleKind};
pub(crate) use semantics::{RuleCounts, Semantics};
pub(crate) use settings::{Collection, Limits, Settings};
pub(crate) use tally::{BinderTally, heaviest_places};
pub(crate) use value::{PartialValue, ValueNode};
pub(crate) use view::{BinderRow, BinderState, ContextRow, Extent, Role, RowKind};
