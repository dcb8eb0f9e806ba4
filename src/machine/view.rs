//! What a semantics shows of its state.

use super::Forcer;
use crate::term::{Name, Span, Text};

/// How much of a configuration to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// All of it, exactly.
    Whole,
    /// Only what is nearest to the focus, at a cost that the size of the state does not change:
    /// about this many `frames`, binders and lines' worth of terms. The rest is folded to `…`, and
    /// so are library and invented binders unless `library` is set.
    Near { rows: usize, library: bool },
}

/// A line of the Context pane, which lists them outermost first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ContextRow {
    pub kind: RowKind,
    pub text: Text,
    pub role: Option<Role>,
    /// How many conts it is captured in.
    pub depth: usize,
    pub site: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowKind {
    /// A frame that is no binder, or a prompt.
    Frame,
    Binder(Name, BinderState),
    /// A field that the printer has yet to print.
    Pending(Name),
    /// Stands for rows that are left out.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinderState {
    Unevaluated,
    Evaluating,
    Value,
}

/// A line of the Names pane.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BinderRow {
    pub name: Name,
    pub state: BinderState,
    /// Its bound term, folded to about a line; empty while it is under evaluation.
    pub term: Text,
    /// `None` until the liveness of this step's binders has been worked out.
    pub live: Option<bool>,
}
