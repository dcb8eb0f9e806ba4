//! The event loop of the debugger's screen.
//!
//! [`App::run`] draws a frame, waits for input, and handles it. A key stands either for a debugger
//! command, which changes the [`Session`], or for an action, which changes the [`View`]. The other
//! files of this folder are `App`'s methods, grouped by the kind of input, and the monitor that
//! keeps the screen alive while a command runs.

mod actions;
mod commands;
mod file;
mod input;
mod keys;
mod monitor;
mod mouse;
mod paste;
mod search;

use std::collections::VecDeque;
use std::fmt::Display;
use std::io;
use std::ops::ControlFlow;
use std::time::Duration;

use ratatui::buffer::Buffer;

use super::config::{Config, StyleKey};
use super::launch::Opener;
use super::session::Session;
use super::terminal::{Input, Terminal};
use super::text::redraw_in_ascii;
use super::view::{self, View};

/// In a machine of up to this many bytes, the live binders are found before every frame.
const SMALL_MACHINE: usize = 1 << 20;
/// In a larger machine, they are found only after this long without input.
const IDLE_DELAY: Duration = Duration::from_millis(150);

/// Why the event loop has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Quit,
    ChooseSample,
}

pub(super) struct App<'a> {
    terminal: &'a mut dyn Terminal,
    config: &'a Config,
    open: &'a Opener<'a>,
    session: Session,
    view: View,
    /// The input that has been read but not yet handled, such as keys typed during a command.
    queue: VecDeque<Input>,
    /// The cells of the last frame, before any were redrawn in ASCII.
    last_frame: Buffer,
    exit: Option<Exit>,
}

impl<'a> App<'a> {
    /// `warnings` are those of starting the session, and are shown on the first frame.
    pub(super) fn new(
        terminal: &'a mut dyn Terminal,
        config: &'a Config,
        open: &'a Opener<'a>,
        session: Session,
        warnings: Vec<String>,
    ) -> Self {
        let mut app = App {
            terminal,
            config,
            open,
            session,
            view: View::default(),
            queue: VecDeque::new(),
            last_frame: Buffer::default(),
            exit: None,
        };
        match app.session.debugger.breakpoints().as_slice() {
            [] => {}
            [one] => app.inform(format!("restored breakpoint {}: {}", one.number, one.spec)),
            all => {
                app.inform(format!("restored {} breakpoints; `breakpoints` lists them", all.len()))
            }
        }
        app.warn_after_loading([config.warnings.clone(), warnings].concat());
        app
    }

    /// Runs the command line's `commands`, and then handles input until the user leaves.
    pub(super) fn run(mut self, commands: &[String]) -> io::Result<Exit> {
        self.watch_files(None);
        for line in commands {
            if self.exit.is_none() {
                self.draw()?;
                self.run_line(line)?;
            }
        }
        while self.exit.is_none() {
            // Characters that reach the prompt in a burst share one frame.
            if self.view.prompt.is_none() || !self.has_input(Duration::ZERO)? {
                self.draw()?;
                self.do_deferred_work()?;
            }
            let Some(input) = self.next_input()? else { break };
            self.handle(input)?;
        }
        // There is no screen left to show a warning on.
        let _ = self.session.save();
        Ok(self.exit.unwrap_or(Exit::Quit))
    }

    fn next_input(&mut self) -> io::Result<Option<Input>> {
        match self.queue.pop_front() {
            Some(input) => Ok(Some(input)),
            None => self.terminal.wait(),
        }
    }

    /// Whether input is queued, or arrives within `timeout`.
    fn has_input(&mut self, timeout: Duration) -> io::Result<bool> {
        if self.queue.is_empty() {
            self.queue.extend(self.terminal.poll(timeout)?);
        }
        Ok(!self.queue.is_empty())
    }

    fn handle(&mut self, input: Input) -> io::Result<()> {
        // The release of the button may get lost, so any input but more dragging ends a drag.
        if input.dragged_column().is_none() {
            self.end_drag()?;
        }
        match input {
            Input::Key(key) => self.handle_key(key)?,
            Input::Paste(text) => self.handle_paste(&text)?,
            Input::Mouse(mouse) => self.handle_mouse(mouse)?,
            Input::FileSaved => self.reload_if_changed(),
            Input::Redraw => {}
        }
        Ok(())
    }

    fn draw(&mut self) -> io::Result<()> {
        let App { session, view, config, last_frame, .. } = self;
        if session.debugger.machine().memory() <= SMALL_MACHINE {
            session.debugger.find_live(|| ControlFlow::Continue(()));
        }
        self.terminal.draw(&mut |frame| {
            view::draw(frame, session, view, config);
            last_frame.clone_from(frame.buffer_mut());
            if config.ascii {
                redraw_in_ascii(frame.buffer_mut());
            }
        })
    }

    /// Does the work that a frame should not wait for: saving, and finding the live binders of a
    /// large heap. Saving is not left until the end, because a hang-up ends the process at once.
    fn do_deferred_work(&mut self) -> io::Result<()> {
        if let Err(error) = self.session.save() {
            self.warn(error);
            self.draw()?;
        }
        let is_large = self.session.debugger.machine().memory() > SMALL_MACHINE;
        if is_large && !self.has_input(IDLE_DELAY)? && self.find_live_unless_input() {
            self.draw()?;
        }
        Ok(())
    }

    /// Finds the live binders, but gives up at any input. Returns whether there is news to draw.
    fn find_live_unless_input(&mut self) -> bool {
        self.session.debugger.find_live(|| {
            // A terminal that fails here fails again at the next wait, which reports it.
            self.queue.extend(self.terminal.poll(Duration::ZERO).unwrap_or(Some(Input::Redraw)));
            if self.queue.is_empty() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
    }

    fn inform(&mut self, text: impl Display) {
        self.view.notices.push((StyleKey::Success, text.to_string()));
    }

    fn warn(&mut self, text: impl Display) {
        self.view.notices.push((StyleKey::Warning, text.to_string()));
    }

    fn report_error(&mut self, error: impl Display) {
        self.view.notices.push((StyleKey::Error, format!("error: {error:#}")));
    }
}
