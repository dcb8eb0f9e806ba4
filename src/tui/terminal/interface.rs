//! What the screen needs of a terminal, real or scripted.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crossterm::event::{KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Frame;

/// Something that the screen has to respond to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Input {
    Key(KeyEvent),
    Paste(String),
    Mouse(MouseEvent),
    /// The terminal has a new size, or is back from being suspended.
    Redraw,
    /// The watched file has been saved.
    FileSaved,
}

impl Input {
    /// The column that the pointer has been dragged to, if this input is a drag.
    pub(in crate::tui) fn dragged_column(&self) -> Option<u16> {
        match self {
            Input::Mouse(mouse) if mouse.kind == MouseEventKind::Drag(MouseButton::Left) => {
                Some(mouse.column)
            }
            _ => None,
        }
    }
}

pub(in crate::tui) trait Terminal {
    /// Waits for input. `None` says that there will be no more.
    fn wait(&mut self) -> io::Result<Option<Input>>;

    /// Returns input that has arrived, or that arrives within `timeout`.
    fn poll(&mut self, timeout: Duration) -> io::Result<Option<Input>>;

    /// Shows the frame that `paint` fills in.
    fn draw(&mut self, paint: &mut dyn FnMut(&mut Frame<'_>)) -> io::Result<()>;

    /// Makes the next frame paint every cell, over whatever else has written to the terminal.
    fn invalidate(&mut self);

    /// Gives the terminal back to the shell until the job is continued.
    fn suspend(&mut self) -> io::Result<()>;

    /// Lends the terminal to the user's editor, and waits until that ends.
    fn edit(&mut self, path: &Path, line: u32) -> anyhow::Result<()>;

    /// Reports the saves of these files as [`Input::FileSaved`], in place of any earlier ones.
    fn watch(&mut self, paths: &[PathBuf]) -> anyhow::Result<()>;
}
