//! What a semantics shows of its state, as data for the panes and the reports.

use super::Forcer;
use crate::term::{Name, Span, Text};

/// How much of a configuration to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// The whole configuration is shown, exactly.
    Whole,
    /// Only what is nearest to the focus is shown, at a cost that does not depend on the size of
    /// the state: enough frames, binders and terms for about this many `rows`. The rest is folded
    /// to `…`, and so are library and invented binders unless `library` is set.
    Near { rows: usize, library: bool },
}

/// A row of the Context pane, which lists them outermost first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ContextRow {
    pub kind: RowKind,
    /// The frame or the binding in the paper's notation.
    pub text: Text,
    pub role: Option<Role>,
    /// How many conts have captured the row.
    pub depth: usize,
    pub site: Span,
}

/// What a row of the context stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowKind {
    /// The row is a frame that is no binder, or a prompt.
    Frame,
    Binder(Name, BinderState),
    /// The row is a field that the printer has yet to print.
    Pending(Name),
    /// The row stands for rows that are left out.
    Folded,
}

/// The part that a row plays in the context. A report puts it into words beside the row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The row is a frame that waits for a value in this position.
    Hole(Forcer),
    /// The row is the innermost binder of a chain, whose term the focus is in.
    BeingEvaluated,
    /// The row is a captured context, or a binder of a chain, that waits for this binder.
    WaitsFor(Name),
    /// The row is a field that the printer will come to.
    YetToPrint,
    /// The row stands for the bindings of a `letrec` that are left out.
    MoreBindings,
    /// The row stands for the binder frames that are left out.
    OlderBindings,
    /// The row stands for this many frames that are left out.
    OuterFrames(usize),
    /// Under delimited control, the row is a prompt that belongs to no suspension.
    Prompt,
    /// Under delimited control, the row is the prompt that delimits the current redex.
    RedexPrompt,
    /// Under delimited control, the row stands for this many empty contexts.
    GhostFrames(usize),
    /// Under delimited control, the row is the frame that holds a variable's suspension.
    HoldsSuspension,
    /// Under delimited control, the row is the prompt of this binder, which has this term.
    PromptOf(Name, Text),
}

/// How far the evaluation of a binder has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinderState {
    Unevaluated,
    Evaluating,
    Value,
}

/// A row of the Names pane.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BinderRow {
    pub name: Name,
    pub state: BinderState,
    /// The bound term, folded to about a line. It is empty while the binder is under evaluation.
    pub term: Text,
    /// Whether the binder is live, once that has been worked out for this step.
    pub live: Option<bool>,
}
