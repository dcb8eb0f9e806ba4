//! How a command talks to the front end while it runs.

use std::ops::ControlFlow;

use super::LogLine;
use crate::machine::Interrupted;

/// How far a long command has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// The step that the command has reached, or is working at.
    pub step: u64,
    /// Whether the command is looking through the past, rather than running on.
    pub searching: bool,
    /// The bytes that the run takes at that step.
    pub memory: usize,
}

/// The front end's part in a command. The debugger has no terminal and no clock of its own.
pub(crate) trait Monitor {
    /// Is called every few milliseconds of a long command. `Break` stops the command.
    fn poll(&mut self, progress: Progress) -> ControlFlow<()>;

    /// Takes a line that a `log` breakpoint has written.
    fn log(&mut self, line: LogLine);

    /// Is called when the program has printed more, with all its output up to the step reached.
    fn print(&mut self, _output: &str) {}

    /// Is called likewise when the program has written more to standard error.
    fn print_errors(&mut self, _errors: &str) {}

    /// The most bytes that an answer should take, for a front end that must show it at once.
    fn largest_answer(&self) -> usize {
        usize::MAX
    }
}

/// The monitor of a command that nobody watches or interrupts.
pub(crate) struct Unmonitored;

impl Monitor for Unmonitored {
    fn poll(&mut self, _: Progress) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    fn log(&mut self, _: LogLine) {}
}

/// Makes the function that the machine polls, for work during which the progress stays the same.
pub(super) fn polling(
    monitor: &mut dyn Monitor,
    progress: Progress,
) -> impl FnMut() -> Result<(), Interrupted> {
    move || match monitor.poll(progress) {
        ControlFlow::Continue(()) => Ok(()),
        ControlFlow::Break(()) => Err(Interrupted),
    }
}
