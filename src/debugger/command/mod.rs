//! The command language, which serves the keys, the `:` line, `-x` and scripts.
//!
//! A new command takes a variant of [`Command`], an entry in [`table`], which gives it its parsing,
//! completion, help and keys, and an arm each in [`display`] and in `Debugger::dispatch`.

mod breakpoint;
mod complete;
mod display;
mod error;
mod parse;
mod table;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use complete::{Completion, KnownWords, complete};
pub(crate) use parse::{is_comment, parse};
pub(crate) use table::{Entry, TABLE, find};

use crate::term::{SourceLine, Sources};

/// A command that has been parsed. Its names and expressions are still as they were typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Move(Movement, Direction),
    Goto(Destination),
    Mark(String),
    Break(BreakSpec),
    /// Deletes the breakpoints with these numbers. Here and in the next two, no numbers means all.
    Delete(Vec<u32>),
    Enable(Vec<u32>),
    Disable(Vec<u32>),
    Breakpoints,
    Print(String),
    Eval(String),
    Type(String),
    Why(String),
    /// With `all`, the answer also lists library and invented binders.
    Where {
        all: bool,
    },
    Stall {
        all: bool,
    },
    Retainers(String),
    Show(Shown),
    Stats,
    Profile,
    /// The debugger answers with the graph, and the front end writes it to this file.
    ExportDot(std::path::PathBuf),
    /// Says whether movements and answers are to go into library and invented code.
    SetLibrary(bool),
    Help(Option<String>),
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

/// A movement that can go in either direction. `step` and `next` have a count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Movement {
    Step(u64),
    Next(u64),
    Over,
    Finish,
    Continue,
}

/// Where `goto` goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    Step(u64),
    Start,
    End,
    Mark(String),
}

/// What `show` shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shown {
    Term,
    Context,
    Names,
    Source,
    Output,
    Files,
    Warnings,
}

/// What follows `break`. It displays as it would be typed, without the word `break`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BreakSpec {
    pub trigger: Trigger,
    pub condition: Option<String>,
    pub hit: Option<u64>,
    pub log: Option<String>,
}

/// The kind of step that a breakpoint is about. Its names are as typed: `x`, `f.x` or `x#3`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Trigger {
    Need(Option<String>),
    Force(Option<String>),
    Update(Option<String>),
    Bind(Option<String>),
    Reduce,
    Rule(String),
    Call(String),
    /// A line of the main file, or of the module or file that is named.
    Line(Option<String>, u32),
}

impl Trigger {
    /// The trigger for a line, spelled in the one way that the debugger lists it.
    pub(crate) fn on_line(line: SourceLine, sources: &Sources) -> Self {
        Trigger::Line(sources.file(line.file).module_path(), line.number)
    }

    /// The line that the trigger is on, if it is on one of a file that the program has.
    pub(crate) fn line_in(&self, sources: &Sources) -> Option<SourceLine> {
        let Trigger::Line(file, number) = self else { return None };
        let file = file.as_ref().map_or(Some(Sources::MAIN), |file| sources.user_file(file))?;
        Some(SourceLine { file, number: *number })
    }
}
