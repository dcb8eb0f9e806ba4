//! Keeps the screen alive during a long command: shows progress, pauses on request, queues keys.

use std::collections::VecDeque;
use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;

use crate::debugger::{LogLine, Monitor, Progress};
use crate::report::thousands;
use crate::tui::action::Action;
use crate::tui::config::{Binding, Config, is_ctrl_c};
use crate::tui::terminal::{Console, Input};
use crate::tui::view;

/// Between two frames of progress, and before the first, so that a short command shows none.
const FRAME: Duration = Duration::from_millis(80);
const LONGEST_LOG: usize = 10_000;

/// The latest lines that `log` breakpoints wrote.
#[derive(Default)]
pub(super) struct Log {
    pub lines: VecDeque<LogLine>,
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

pub(super) struct Attendant<'a> {
    console: &'a mut dyn Console,
    config: &'a Config,
    queue: &'a mut VecDeque<Input>,
    last_frame: &'a Buffer,
    program: &'a str,
    drawn_at: Instant,
    log: Log,
    failure: Option<io::Error>,
}

impl<'a> Attendant<'a> {
    pub(super) fn new(
        console: &'a mut dyn Console,
        config: &'a Config,
        queue: &'a mut VecDeque<Input>,
        last_frame: &'a Buffer,
        program: &'a str,
    ) -> Self {
        let (drawn_at, log) = (Instant::now(), Log::default());
        Attendant { console, config, queue, last_frame, program, drawn_at, log, failure: None }
    }

    pub(super) fn finish(self) -> io::Result<Log> {
        self.failure.map_or(Ok(self.log), Err)
    }

    fn draw(&mut self, progress: Progress) -> io::Result<()> {
        self.drawn_at = Instant::now();
        self.console.draw(&mut |frame| {
            for position in frame.area().intersection(self.last_frame.area).positions() {
                frame.buffer_mut()[position] = self.last_frame[position].clone();
            }
            view::progress(frame, self.config, self.program, progress);
        })
    }

    fn attend(&mut self, progress: Progress) -> io::Result<ControlFlow<()>> {
        if self.drawn_at.elapsed() >= FRAME {
            self.draw(progress)?;
        }
        pause_or_queue(self.console, self.config, self.queue)
    }
}

/// Takes the input that is waiting. Ctrl-C and Esc ask for a pause, and Ctrl-Z acts at once.
pub(super) fn pause_or_queue(
    console: &mut dyn Console,
    config: &Config,
    queue: &mut VecDeque<Input>,
) -> io::Result<ControlFlow<()>> {
    let suspend = Binding::Action(Action::Suspend);
    while let Some(input) = console.poll(Duration::ZERO)? {
        match input {
            Input::Key(key) if key.code == KeyCode::Esc || is_ctrl_c(key) => {
                return Ok(ControlFlow::Break(()));
            }
            Input::Key(key) if config.keymap.get(key.into()) == Some(&suspend) => {
                console.suspend()?;
            }
            Input::Key(key) if config.keymap.after_escape(key).is_some() => {
                queue.extend(config.keymap.after_escape(key).map(Input::Key));
                return Ok(ControlFlow::Break(()));
            }
            // A click is aimed at a screen that will be gone.
            Input::Mouse(_) | Input::Redraw => {}
            Input::Key(_) | Input::FileSaved => queue.push_back(input),
        }
    }
    Ok(ControlFlow::Continue(()))
}

impl Monitor for Attendant<'_> {
    fn poll(&mut self, progress: Progress) -> ControlFlow<()> {
        self.attend(progress).unwrap_or_else(|error| {
            self.failure = Some(error);
            ControlFlow::Break(())
        })
    }

    fn log(&mut self, line: LogLine) {
        if self.log.lines.len() == LONGEST_LOG {
            self.log.lines.pop_front();
            self.log.dropped += 1;
        }
        self.log.lines.push_back(line);
    }
}
