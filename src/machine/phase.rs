//! The kinds of configuration, each of which has its own family of rules.

/// What the machine is doing between two rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// The machine looks down into a term.
    Refocus,
    /// The machine takes a value back to the nearest frame.
    Rebuild,
    /// The machine looks for the binder of a variable.
    Need,
    /// The machine has found a redex.
    Reduce,
    /// Under delimited control, a value goes to the metacontinuation.
    Return,
    /// The machine has an answer, and it is the printer's turn.
    Done,
}

impl Phase {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Phase::Refocus => "refocus",
            Phase::Rebuild => "rebuild",
            Phase::Need => "need",
            Phase::Reduce => "reduce",
            Phase::Return => "return",
            Phase::Done => "done",
        }
    }
}
