//! Keeps the screen alive during a long command.
//!
//! The debugger runs on the screen's own thread, and calls its [`Monitor`] every few milliseconds.
//! This one draws the progress, pauses the command at Ctrl-C or Esc, and queues other input.

use std::collections::VecDeque;
use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, MouseEventKind};

use crate::debugger::{LogLine, Monitor, Progress};
use crate::report::thousands;
use crate::tui::action::Action;
use crate::tui::config::{Binding, Config, is_ctrl_c};
use crate::tui::terminal::{Input, Terminal};
use crate::tui::view::{LiveOutput, ProgressScreen};

/// The time between two frames of progress. It passes before the first frame too, so that a short
/// command shows none.
const FRAME_INTERVAL: Duration = Duration::from_millis(80);
const MAX_LOG_LINES: usize = 10_000;

/// The latest lines that `log` breakpoints wrote during one command.
#[derive(Default)]
pub(super) struct Log {
    pub lines: VecDeque<LogLine>,
    /// How many earlier lines have been dropped.
    dropped: u64,
}

impl Log {
    pub(super) fn title(&self) -> String {
        match self.dropped {
            0 => "Log".into(),
            dropped => format!("Log, without its first {} lines", thousands(dropped)),
        }
    }
}

pub(super) struct ScreenMonitor<'a> {
    terminal: &'a mut dyn Terminal,
    queue: &'a mut VecDeque<Input>,
    screen: ProgressScreen<'a>,
    /// The program's output, if this command is to show it as it comes.
    output: Option<LiveOutput>,
    drawn_at: Instant,
    log: Log,
    /// An error of the terminal, which has paused the command and is reported after it.
    failure: Option<io::Error>,
}

impl<'a> ScreenMonitor<'a> {
    pub(super) fn new(
        terminal: &'a mut dyn Terminal,
        queue: &'a mut VecDeque<Input>,
        screen: ProgressScreen<'a>,
        output: Option<LiveOutput>,
    ) -> Self {
        let (drawn_at, log) = (Instant::now(), Log::default());
        ScreenMonitor { terminal, queue, screen, output, drawn_at, log, failure: None }
    }

    pub(super) fn finish(self) -> io::Result<Log> {
        match self.failure {
            Some(error) => Err(error),
            None => Ok(self.log),
        }
    }

    fn draw_and_read(&mut self, progress: Progress) -> io::Result<ControlFlow<()>> {
        if self.drawn_at.elapsed() >= FRAME_INTERVAL {
            let output = self.output.as_ref();
            self.terminal.draw(&mut |frame| self.screen.draw(frame, progress, output))?;
            self.drawn_at = Instant::now();
        }
        pause_or_queue(self.terminal, self.screen.config, self.queue)
    }
}

impl Monitor for ScreenMonitor<'_> {
    fn poll(&mut self, progress: Progress) -> ControlFlow<()> {
        self.draw_and_read(progress).unwrap_or_else(|error| {
            self.failure = Some(error);
            ControlFlow::Break(())
        })
    }

    fn log(&mut self, line: LogLine) {
        if self.log.lines.len() == MAX_LOG_LINES {
            self.log.lines.pop_front();
            self.log.dropped += 1;
        }
        self.log.lines.push_back(line);
    }

    fn print(&mut self, output: &str) {
        if let Some(live) = &mut self.output {
            live.update(output);
        }
    }

    /// An answer is turned into lines with no poll in between, which must not take long.
    fn largest_answer(&self) -> usize {
        const BYTES: usize = 48 << 20;
        BYTES
    }
}

/// Reads the input that has arrived during some long work. Ctrl-C and Esc ask for a pause, Ctrl-Z
/// suspends at once, and other keys are queued.
pub(super) fn pause_or_queue(
    terminal: &mut dyn Terminal,
    config: &Config,
    queue: &mut VecDeque<Input>,
) -> io::Result<ControlFlow<()>> {
    let suspend = Binding::Action(Action::Suspend);
    while let Some(input) = terminal.poll(Duration::ZERO)? {
        match input {
            Input::Key(key) if key.code == KeyCode::Esc || is_ctrl_c(key) => {
                return Ok(ControlFlow::Break(()));
            }
            Input::Key(key) if config.keymap.get(key.into()) == Some(&suspend) => {
                terminal.suspend()?;
            }
            Input::Key(key) if config.keymap.after_escape(key).is_some() => {
                queue.extend(config.keymap.after_escape(key).map(Input::Key));
                return Ok(ControlFlow::Break(()));
            }
            // A drag goes on, but a click is aimed at a screen that will be gone.
            Input::Mouse(mouse) => {
                if matches!(mouse.kind, MouseEventKind::Drag(_) | MouseEventKind::Up(_)) {
                    queue.push_back(input);
                }
            }
            Input::Redraw => {}
            Input::Key(_) | Input::Paste(_) | Input::FileSaved => queue.push_back(input),
        }
    }
    Ok(ControlFlow::Continue(()))
}
