//! The command language that serves the keys, the `:` line, `-x` and scripts.

mod breakpoint;
mod complete;
mod display;
mod parse;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use complete::{Completion, KnownWords, complete};
pub(crate) use parse::{find, is_comment, parse};
pub(crate) use table::{Entry, TABLE};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Move(Movement, Direction),
    Goto(Destination),
    Mark(String),
    Break(BreakSpec),
    /// These breakpoints by number, or all when the list is empty.
    Delete(Vec<u32>),
    Enable(Vec<u32>),
    Disable(Vec<u32>),
    Breakpoints,
    Print(String),
    Eval(String),
    Why(String),
    /// `all` also lists library and invented binders.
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
    /// The debugger answers with the graph, and the front end writes the file.
    ExportDot(std::path::PathBuf),
    /// `set library on|off`: whether movements and answers go into library and invented code.
    SetLibrary(bool),
    Help(Option<String>),
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Movement {
    Step(u64),
    Next(u64),
    Over,
    Finish,
    Continue,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    Step(u64),
    Start,
    End,
    Mark(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shown {
    Term,
    Context,
    Names,
    Source,
    Output,
}

/// What follows `break`. It displays as it is typed, without the word `break`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BreakSpec {
    pub trigger: Trigger,
    pub condition: Option<String>,
    pub hit: Option<u64>,
    pub log: Option<String>,
}

/// Names are as typed: `x`, `f.x` or `x#3`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Trigger {
    Need(Option<String>),
    Force(Option<String>),
    Update(Option<String>),
    Bind(Option<String>),
    Reduce,
    Rule(String),
    Call(String),
    Line(u32),
}
