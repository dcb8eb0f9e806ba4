//! The debugger: a run with its whole history, and the commands that move through it.

mod answer;
pub(crate) mod command;

use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};

pub(crate) use answer::*;
use command::Command;

use crate::machine::{BinderRow, Semantics};
use crate::syntax::Loaded;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub steps: Option<u64>,
    pub memory: usize,
}

/// How far a long command has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// The step that it has reached, or is searching at.
    pub step: u64,
    /// It is looking through the past, rather than running on.
    pub searching: bool,
    pub memory: usize,
}

/// The front end's part in a command.
pub(crate) trait Monitor {
    /// Called every few milliseconds of a long command; `Break` pauses it where it is.
    fn poll(&mut self, progress: Progress) -> ControlFlow<()>;

    fn log(&mut self, line: LogLine);
}

pub(crate) struct Debugger {}

impl Debugger {
    /// `machine` is at step 0. `loaded` is its program, unless that is a `.ctl` file.
    pub(crate) fn new(machine: Box<dyn Semantics>, loaded: Option<Loaded>, limits: Limits) -> Self {
        todo!()
    }

    pub(crate) fn execute(
        &mut self,
        command: &Command,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, CommandError> {
        todo!()
    }

    pub(crate) fn position(&self) -> &Position {
        todo!()
    }

    /// The configuration at the current step.
    pub(crate) fn machine(&self) -> &dyn Semantics {
        todo!()
    }

    /// What the program has printed up to the current step.
    pub(crate) fn output(&self) -> &str {
        todo!()
    }

    /// The furthest step reached so far.
    pub(crate) fn furthest(&self) -> u64 {
        todo!()
    }

    /// The last step of the run, once that is known.
    pub(crate) fn end(&self) -> Option<u64> {
        todo!()
    }

    pub(crate) fn breakpoints(&self) -> Vec<Breakpoint> {
        todo!()
    }

    pub(crate) fn marks(&self) -> &BTreeMap<String, u64> {
        todo!()
    }

    /// Puts a saved mark back.
    pub(crate) fn set_mark(&mut self, name: String, step: u64) {
        todo!()
    }

    pub(crate) fn shows_library(&self) -> bool {
        todo!()
    }

    /// Up to `before` rules that led to step `around`, and `after` that follow it, in order.
    /// `reductions_only` leaves out the F and B rules.
    pub(crate) fn history(
        &mut self,
        around: u64,
        before: usize,
        after: usize,
        reductions_only: bool,
    ) -> Vec<HistoryRow> {
        todo!()
    }

    /// How many rows the Names pane has. Library and invented binders count only when shown.
    pub(crate) fn binder_count(&mut self) -> usize {
        todo!()
    }

    /// Those rows, oldest first.
    pub(crate) fn binders(&mut self, rows: Range<usize>) -> Vec<BinderRow> {
        todo!()
    }

    /// Works out which binders are live at this step, which on a large heap takes a moment. It is
    /// false if that was already known, and so nothing needs drawing again.
    pub(crate) fn find_live(&mut self) -> bool {
        todo!()
    }

    /// The spellings that the program can bind, for completion.
    pub(crate) fn spellings(&self) -> Vec<String> {
        todo!()
    }
}
