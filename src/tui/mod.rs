//! The screen.

use std::path::PathBuf;

use crate::debugger::Debugger;

/// Where a program comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Location {
    File(PathBuf),
    Sample(String),
    /// Standard input, or `-e` alone: nothing to reload or edit.
    Given,
}

/// What the command line asks of the screen.
pub(crate) struct Launch<'a> {
    /// `None` opens the chooser of samples.
    pub location: Option<Location>,
    /// Loads, or loads again, with the command line's flags. A `Diagnostic` may be the error.
    pub open: &'a dyn Fn(&Location) -> anyhow::Result<Debugger>,
    /// The name and the summary of each built-in sample.
    pub samples: Vec<(&'static str, &'static str)>,
    /// From `-x` and `--script`.
    pub commands: Vec<String>,
    pub theme: Option<String>,
    pub colour: bool,
    pub ascii: bool,
}

/// Runs the debugger on the terminal until the user quits.
pub(crate) fn run(launch: Launch<'_>) -> anyhow::Result<()> {
    todo!()
}
