//! What the command line hands to the screen: the program to open, and how to show it.

use std::path::PathBuf;

use crate::debugger::Debugger;
use crate::semantics::SemanticsKind;

/// Loads a program with the command line's flags. The screen calls it again for every reload.
/// The error may be a `Diagnostic`.
pub(crate) type Opener<'a> = dyn Fn(&Location) -> anyhow::Result<Debugger> + 'a;

/// Where a program comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Location {
    File(PathBuf),
    Sample(String),
    /// The program came from standard input or from `-e` alone, so there is no file to reload or
    /// edit.
    Given,
}

/// What the command line asks of the screen.
pub(crate) struct Launch<'a> {
    /// The program to open. With `None`, the user chooses a sample first.
    pub location: Option<Location>,
    pub open: &'a Opener<'a>,
    /// The name and the summary of each built-in sample.
    pub samples: Vec<(&'static str, &'static str)>,
    /// The commands of `-x` and `--script`, which run before the first key is read.
    pub commands: Vec<String>,
    /// The semantics that `--machine` names, for the top line.
    pub semantics: Option<SemanticsKind>,
    pub theme: Option<String>,
    /// Whether to use colour. The screen obeys this alone, and never looks at `NO_COLOR` itself.
    pub colour: bool,
    pub ascii: bool,
}
