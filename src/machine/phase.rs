//! The kinds of configuration.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Refocus,
    Rebuild,
    Need,
    Reduce,
    /// Under delimited control, a value goes to the metacontinuation.
    Return,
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
