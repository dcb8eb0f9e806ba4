//! What a semantics shows of its state.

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
    pub kind: Row,
    pub text: Text,
    /// Its role in a few words: `left operand`, `waits for tax`.
    pub note: String,
    /// How many conts it is captured in.
    pub depth: usize,
    pub site: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Row {
    /// A frame that is no binder, or a prompt.
    Frame,
    Binder(Name, BinderState),
    /// A field that the printer has yet to print.
    Pending(Name),
    /// Stands for rows that are left out.
    Folded,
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
