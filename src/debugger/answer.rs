//! What the debugger answers, as data. The `report` module puts it into words and JSON.

use std::collections::VecDeque;
use std::path::PathBuf;

use super::command::BreakSpec;
pub(crate) use crate::machine::Root;
use crate::machine::world::FileSummary;
use crate::machine::{
    BinderRow, BinderState, Cause, ContextRow, Demand, Event, Outcome, PartialValue, RuleCounts,
    RuleInfo, SideLimit, Stall,
};
use crate::term::{Name, SourceLine, Span, Text, VarId};

/// Where the run stands.
#[derive(Clone, Debug)]
pub(crate) struct Position {
    pub step: u64,
    /// The rule that led to this step.
    pub rule: Option<&'static RuleInfo>,
    pub next: Option<Event>,
    /// The source to show for this step. While the library is folded, it is the user's own.
    pub site: Span,
    pub status: Status,
}

/// Why the run stands where it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Paused,
    /// The user stopped a long command here. In JSON this is `paused` too.
    Interrupted,
    Breakpoint {
        number: u32,
        /// Why the breakpoint's condition could not be decided, if that is what stopped the run.
        fault: Option<Failure>,
    },
    /// A movement has come to a step that reads input, and the user has yet to type that.
    WaitsForInput,
    Ended(Outcome),
    Limit(Limit),
}

/// The limit that the run has reached, in steps or in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Steps(u64),
    Memory(usize),
}

/// Why a condition, a `log` or an `eval` has no result. Binders are given by their spelling,
/// because those of the expression itself are not in the run's program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Limit(SideLimit),
    /// The expression needs this binder, which the run itself is evaluating.
    UnderEvaluation(String),
    /// The expression stalls on a cycle of its own, through this binder.
    Stall(String),
    Stuck(Cause),
    /// No binder of this name has been made yet.
    Unbound(String),
    /// The expression has this error where its variables have the types that they have now.
    IllTyped(String),
    /// A condition has printed this value, which is neither `True` nor `False`.
    NotABoolean(String),
}

/// The answer to a command that has succeeded.
#[derive(Clone, Debug)]
pub(crate) enum Answer {
    /// The run has moved, and its [`Position`] is all that there is to say.
    Moved,
    Marked(String),
    /// The breakpoints that `break`, `delete`, `enable` or `disable` touched, or all of them.
    Breakpoints(Vec<Breakpoint>),
    Printed(Printed),
    Evaluated {
        /// What the expression printed, up to its failure if it had one.
        text: String,
        /// Whether the expression is an action, so that the text is the program's own.
        performs: bool,
        failure: Option<Failure>,
        /// The binders that it used for want of one in scope: each the latest of its spelling.
        out_of_scope: Vec<Name>,
        /// The type error for which it was read without types.
        type_error: Option<String>,
    },
    /// An expression as it was typed, and its type.
    Type {
        expression: String,
        written: String,
    },
    /// The warnings are those that the program holds.
    Warnings,
    Why(BinderHistory),
    Where(LongList<TimedDemand>),
    Stall {
        /// The stall, folded unless `all` was asked for.
        stall: Stall,
        /// The step at which each binder of the lead-in, and then of the cycle, was needed.
        steps: Vec<u64>,
    },
    Retainers {
        name: Name,
        /// What holds the first binder of the path. It is `None` if the binder is dead.
        root: Option<Root>,
        /// Every binder from the root to `name`.
        path: LongList<Name>,
        /// The path as a reader sees it, which is shorter while the library is folded.
        links: LongList<Link>,
    },
    Term(Text),
    Context(Vec<ContextRow>),
    Names(Vec<BinderRow>),
    /// The source of the focus.
    Source(Span),
    Output {
        text: String,
        /// Whether an action has written the text, rather than the printer showing a value.
        performs: bool,
        /// What the program has written to standard error.
        errors: String,
    },
    /// The files that the program has written.
    Files(Vec<FileSummary>),
    /// The whole of this answer would take more than `room` bytes, so it has only the part that is
    /// newest, or nearest to the focus.
    Abridged {
        part: Box<Answer>,
        room: usize,
    },
    Stats(Stats),
    Profile(Profile),
    /// The graph, which the front end is to write to this file.
    Graph(PathBuf, Graph),
    /// Whether the library is now shown.
    Library(bool),
    /// The command to explain, or `None` to list them all.
    Help(Option<String>),
    Quit,
}

/// A row of the chain that keeps a binder live.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    Binder(Name),
    /// A run of library and invented binders.
    Folded {
        count: u64,
        /// The first place in the user's text that one of them was made for.
        site: Option<Span>,
    },
}

/// A list that may be millions long, and then keeps only its two ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LongList<T> {
    first: Vec<T>,
    /// How many items are missing between the two ends.
    pub omitted: usize,
    last: VecDeque<T>,
}

impl<T> Default for LongList<T> {
    fn default() -> Self {
        LongList { first: Vec::new(), omitted: 0, last: VecDeque::new() }
    }
}

impl<T> LongList<T> {
    /// Adds an item at the end, and drops one from the middle if there are more than `room`.
    pub(super) fn push(&mut self, item: T, room: usize) {
        if self.first.len() < room / 2 {
            self.first.push(item);
            return;
        }
        self.last.push_back(item);
        if self.last.len() > room / 2 {
            self.last.pop_front();
            self.omitted += 1;
        }
    }

    /// Lists the items that are kept, in order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        self.first.iter().chain(&self.last)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.first.is_empty() && self.last.is_empty()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Breakpoint {
    pub number: u32,
    pub spec: BreakSpec,
    pub enabled: bool,
    /// The lines of the user's files that the breakpoint is about, for the screen to mark.
    pub lines: Vec<SourceLine>,
    /// The type error for which its condition or its log was read without types.
    pub type_error: Option<String>,
}

/// The answer of `print`.
#[derive(Clone, Debug)]
pub(crate) struct Printed {
    pub name: Name,
    pub state: BinderState,
    pub value: PartialValue,
    /// The value as it looks through binders that only name another, which may show more.
    pub through_aliases: Option<PartialValue>,
    /// The bound term, while the binder is unevaluated.
    pub term: Option<Text>,
    /// The name that was typed is not in scope, and this is only the latest binder of its spelling.
    pub is_out_of_scope: bool,
}

/// A step in a binder's history: the one that the rule led to, and the source of that rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Moment {
    pub step: u64,
    pub site: Span,
}

/// The answer of `why`: what has happened to a binder up to the current step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BinderHistory {
    pub name: Name,
    pub created: Option<Moment>,
    pub first_demand: Option<Moment>,
    pub updated: Option<Moment>,
    /// Whether that update left an exception in the binder, and no value.
    pub has_failed: bool,
    /// The innermost binder, of those that are shown, under evaluation at the first demand.
    pub demanded_by: Option<Name>,
    /// The function whose folded binder made the first demand, if one did.
    pub through: Option<VarId>,
    pub demands: u64,
}

/// A waiting demand, with the step that its N rule led to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TimedDemand {
    pub demand: Demand,
    pub step: u64,
}

/// The answer of `stats`, about the steps up to the current one.
#[derive(Clone, Debug)]
pub(crate) struct Stats {
    pub rules: RuleCounts,
    /// How many binders have been made, and how many of them are live.
    pub binders: u64,
    pub live: u64,
    pub memory: usize,
    pub checkpoints: usize,
}

/// The answer of `profile`. It covers the whole run, or the first `steps` of one that goes on.
#[derive(Clone, Debug)]
pub(crate) struct Profile {
    pub steps: u64,
    /// The live binders at evenly spaced steps.
    pub samples: Vec<Sample>,
    pub peak: Sample,
    /// The cost of each source line, the line with most steps first.
    pub lines: Vec<LineCost>,
}

/// How many binders are live at a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sample {
    pub step: u64,
    pub live: u64,
}

/// The steps and the memory that are charged to one source line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LineCost {
    /// Some place on the line.
    pub site: Span,
    pub steps: u64,
    /// How many of the line's binders are live at the peak.
    pub live: u64,
    /// One of those binders, as a name to give to `retainers` at the peak.
    pub example: Option<Name>,
}

/// The live binders, and which of them mentions which.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub binders: Vec<BinderRow>,
    /// Each mention, as the positions in `binders` of the binder that makes it and of its target.
    pub edges: Vec<(usize, usize)>,
    /// Each root, with the position of a binder that it holds.
    pub roots: Vec<(Root, usize)>,
}

/// A rule that has fired, or will, for the History pane.
#[derive(Clone, Debug)]
pub(crate) struct HistoryRow {
    /// The step that the rule leads to.
    pub step: u64,
    pub event: Event,
    /// The focus that the rule works on, folded to about a line.
    pub subject: Text,
}

/// What a `log` breakpoint has written at a step.
#[derive(Clone, Debug)]
pub(crate) struct LogLine {
    pub breakpoint: u32,
    pub step: u64,
    pub text: Result<String, Failure>,
    /// Whether the expression is an action, so that the text is the program's own.
    pub performs: bool,
}
