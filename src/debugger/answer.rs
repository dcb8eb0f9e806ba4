//! What the debugger answers, as data.

use std::path::PathBuf;

use super::command::BreakSpec;
pub(crate) use crate::machine::Root;
use crate::machine::{
    BinderRow, BinderState, ContextRow, Demand, Event, Outcome, RuleCounts, RuleInfo, Stall,
};
use crate::semantics::Kind;
use crate::term::{Diagnostic, Name, Span, Text};

/// Where the run stands.
#[derive(Clone, Debug)]
pub(crate) struct Position {
    pub step: u64,
    pub rule: Option<&'static RuleInfo>,
    pub next: Option<Event>,
    pub status: Status,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Paused,
    /// The user stopped a long command here. In JSON it is `paused`.
    Interrupted,
    /// With the reason, when its condition could not be decided.
    Breakpoint {
        number: u32,
        fault: Option<Failure>,
    },
    Ended(Outcome),
    Limit(Limit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Steps(u64),
    Memory(usize),
}

/// Why a condition, a `log` or an `eval` has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// It used up this many steps.
    OutOfBudget(u64),
    /// It needs this binder, which the run itself is evaluating.
    UnderEvaluation(String),
    /// It stalls on a cycle of its own, through this binder.
    Stall(String),
    Stuck(crate::machine::Cause),
    /// No binder of this name has been made yet.
    Unbound(String),
    /// A condition's value, which is neither `True` nor `False`.
    NotABoolean(String),
}

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    /// The position says it all.
    Moved,
    Marked(String),
    /// The breakpoints that `break`, `delete`, `enable` or `disable` touched, or all of them.
    Breakpoints(Vec<Breakpoint>),
    Printed(Printed),
    /// With what was printed before a failure, if there was one.
    Evaluated {
        text: String,
        failure: Option<Failure>,
    },
    Why(BinderHistory),
    Where(Vec<TimedDemand>),
    /// Folded unless `all` was asked for. `steps` has the step at which each of the lead-in and
    /// then of the cycle was needed.
    Stall {
        stall: Stall,
        steps: Vec<u64>,
    },
    /// The path is from the root to the name, and empty when that is dead.
    Retainers {
        name: Name,
        root: Option<Root>,
        path: Vec<Name>,
    },
    Term(Text),
    Context(Vec<ContextRow>),
    Names(Vec<BinderRow>),
    /// The span of the focus.
    Source(Span),
    Output(String),
    Stats(Stats),
    Profile(Profile),
    Graph(PathBuf, Graph),
    Library(bool),
    Help(Option<String>),
    Quit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Breakpoint {
    pub number: u32,
    pub spec: BreakSpec,
    pub enabled: bool,
    /// The lines of the user's file that it is about, for the gutter.
    pub lines: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Printed {
    pub name: Name,
    pub state: BinderState,
    /// With `_` for what is unevaluated.
    pub text: String,
    /// The same, looking through binders that only name another, when that shows more.
    pub through_aliases: Option<String>,
    /// The bound term, while it is unevaluated.
    pub term: Option<Text>,
}

/// A step in a binder's life: the one that the rule led to, and the source of that rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Moment {
    pub step: u64,
    pub site: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BinderHistory {
    pub name: Name,
    pub created: Option<Moment>,
    pub first_demand: Option<Moment>,
    pub updated: Option<Moment>,
    pub demanded_by: Option<Name>,
    pub demands: u64,
}

/// A waiting demand, with the step that its N rule led to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TimedDemand {
    pub demand: Demand,
    pub step: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Stats {
    pub rules: RuleCounts,
    pub binders: u64,
    pub live: u64,
    pub memory: usize,
    pub checkpoints: usize,
}

/// Of the whole run; of its first `steps` if it does not end soon.
#[derive(Clone, Debug)]
pub(crate) struct Profile {
    pub steps: u64,
    /// Live binders at evenly spaced steps.
    pub samples: Vec<Sample>,
    pub peak: Sample,
    /// By source line, most steps first.
    pub lines: Vec<LineCost>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sample {
    pub step: u64,
    pub live: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LineCost {
    /// A term on that line.
    pub site: Span,
    pub steps: u64,
    /// Its binders that are live at the peak.
    pub live: u64,
    /// The oldest of them: a name to give to `retainers` there.
    pub example: Option<Name>,
}

/// The live binders, and which mentions which.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub binders: Vec<BinderRow>,
    /// Positions in `binders`.
    pub edges: Vec<(usize, usize)>,
    /// Each root, with the position of a binder that it holds.
    pub roots: Vec<(Root, usize)>,
}

/// A rule that has fired, or will, for the History pane.
#[derive(Clone, Debug)]
pub(crate) struct HistoryRow {
    /// The step that it leads to.
    pub step: u64,
    pub event: Event,
    /// The focus that it works on, folded to about a line.
    pub subject: Text,
}

#[derive(Clone, Debug)]
pub(crate) struct LogLine {
    pub breakpoint: u32,
    pub step: u64,
    pub text: Result<String, Failure>,
}

/// A command that cannot be carried out. The run stays where it was.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum CommandError {
    #[error("there is no {what} `{name}`{}", suggestion.as_ref().map(|s| format!("; did you mean `{s}`?")).unwrap_or_default())]
    Unknown { what: &'static str, name: String, suggestion: Option<String> },
    #[error("no binder `{0}` has been made by this step")]
    NotYetBound(String),
    #[error("`{0}` is not defined by a let or a letrec, so it has no body to stop in")]
    NotAFunction(String),
    #[error("no term of the program starts on line {0}")]
    EmptyLine(u32),
    #[error("no binder is under evaluation")]
    NothingToFinish,
    #[error("the run is not stalled at this step")]
    NotStalled,
    #[error("{0} has no meaning in this semantics; the letrec machine has it (--machine letrec)")]
    OnlyLetrec(&'static str),
    #[error("this semantics has no rule `{label}`; --machine {} has it", .owner.name())]
    ForeignRule { label: String, owner: Kind },
    #[error("interrupted")]
    Interrupted,
    #[error(transparent)]
    Expression(#[from] Diagnostic),
}
