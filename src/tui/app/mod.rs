//! The debugger on a screen. Input becomes a command or an action, that changes the state, and the
//! state is drawn.

mod actions;
mod commands;
mod file;
mod keys;
mod monitor;
mod mouse;
mod search;

use std::collections::VecDeque;
use std::io;
use std::ops::ControlFlow;
use std::time::Duration;

use ratatui::buffer::Buffer;

use super::config::{Config, Role};
use super::launch::Opener;
use super::session::Session;
use super::terminal::{Console, Input};
use super::text::redraw_in_ascii;
use super::view::{self, View};
use crate::report;

/// Up to this many bytes of state, finding the live binders takes no time that could be felt.
const SMALL_STATE: usize = 1 << 20;
/// Beyond that it waits for such a lull in the typing.
const LULL: Duration = Duration::from_millis(150);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Quit,
    ChooseSample,
}

pub(super) struct App<'a> {
    console: &'a mut dyn Console,
    config: &'a Config,
    open: &'a Opener<'a>,
    session: Session,
    view: View,
    /// Input that came while a command ran.
    queue: VecDeque<Input>,
    last_frame: Buffer,
    exit: Option<Exit>,
}

impl<'a> App<'a> {
    pub(super) fn new(
        console: &'a mut dyn Console,
        config: &'a Config,
        open: &'a Opener<'a>,
        (session, warnings): (Session, Vec<String>),
    ) -> Self {
        let (view, queue, last_frame) = Default::default();
        let mut app = App { console, config, open, session, view, queue, last_frame, exit: None };
        match app.session.debugger.breakpoints().as_slice() {
            [] => {}
            [one] => app.inform(format!("restored breakpoint {}: {}", one.number, one.spec)),
            all => {
                app.inform(format!("restored {} breakpoints; `breakpoints` lists them", all.len()))
            }
        }
        let guess = report::encoding_note(&app.session.source());
        guess.into_iter().chain(warnings).for_each(|warning| app.warn(warning));
        app
    }

    /// Runs the `first` command lines, and then what the user asks for.
    pub(super) fn run(mut self, first: &[String]) -> io::Result<Exit> {
        self.watch_file();
        for line in first {
            if self.exit.is_none() {
                self.draw()?;
                self.run_line(line)?;
            }
        }
        while self.exit.is_none() {
            // A pasted line is drawn once, and not for each of its characters.
            if self.view.prompt.is_none() || !self.has_input(Duration::ZERO)? {
                self.draw()?;
                self.tidy_up()?;
            }
            match self
                .queue
                .pop_front()
                .map_or_else(|| self.console.wait(), |input| Ok(Some(input)))?
            {
                Some(input) => self.handle(input)?,
                None => break,
            }
        }
        // There is no screen left to show a warning on.
        let _ = self.session.save();
        Ok(self.exit.unwrap_or(Exit::Quit))
    }

    fn handle(&mut self, input: Input) -> io::Result<()> {
        match input {
            Input::Key(key) => self.press(key)?,
            Input::Mouse(mouse) => self.point(mouse)?,
            Input::FileSaved => self.reload(false),
            Input::Redraw => {}
        }
        Ok(())
    }

    fn draw(&mut self) -> io::Result<()> {
        let App { session, view, config, last_frame, .. } = self;
        if session.debugger.machine().memory() <= SMALL_STATE {
            session.debugger.find_live(|| ControlFlow::Continue(()));
        }
        self.console.draw(&mut |frame| {
            view::draw(frame, session, view, config);
            if config.ascii {
                redraw_in_ascii(frame.buffer_mut());
            }
            last_frame.clone_from(frame.buffer_mut());
        })
    }

    /// The work that no key should wait for. Saving is not left to the end, as a hang-up has none.
    fn tidy_up(&mut self) -> io::Result<()> {
        if let Err(error) = self.session.save() {
            self.warn(error);
            self.draw()?;
        }
        let is_large = self.session.debugger.machine().memory() > SMALL_STATE;
        if is_large && !self.has_input(LULL)? && self.find_live() {
            self.draw()?;
        }
        Ok(())
    }

    /// Gives way to any input. A console that fails here does so again at the next wait.
    fn find_live(&mut self) -> bool {
        self.session.debugger.find_live(|| {
            self.queue.extend(self.console.poll(Duration::ZERO).unwrap_or(Some(Input::Redraw)));
            if self.queue.is_empty() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
    }

    fn has_input(&mut self, patience: Duration) -> io::Result<bool> {
        if self.queue.is_empty() {
            self.queue.extend(self.console.poll(patience)?);
        }
        Ok(!self.queue.is_empty())
    }

    fn inform(&mut self, text: impl ToString) {
        self.view.notify(Role::Success, text);
    }

    fn warn(&mut self, text: impl ToString) {
        self.view.notify(Role::Warning, text);
    }

    fn complain(&mut self, error: impl std::fmt::Display) {
        self.view.notify(Role::Error, format!("error: {error:#}"));
    }
}
