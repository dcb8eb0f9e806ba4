//! The choices that a run is started with.

use super::Goal;

/// How a machine is to run a program.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub goal: Goal,
    pub collection: Collection,
}

/// How far a run may go: `--max-steps` and `--max-memory`, in bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub steps: Option<u64>,
    pub memory: usize,
}

/// When the collector drops dead binders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Collection {
    /// Every binder is kept, as on the paper's machine.
    Never,
    Standard,
    /// It collects whenever this many more binders have been made, so that tests see it often.
    #[cfg(test)]
    Every(u32),
}
