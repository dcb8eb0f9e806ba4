//! The real terminal: crossterm reads it, and ratatui draws on it.

use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crossterm::event::{self, Event, MouseEventKind};
use crossterm::terminal::{BeginSynchronizedUpdate, EndSynchronizedUpdate};
use crossterm::{execute, queue};
use ratatui::Frame;
use ratatui::backend::CrosstermBackend;

use super::interface::{Input, Terminal};
use super::modes::{self, Owner, RestoreGuard};
use super::watch::FileWatcher;
use super::{editor, signals};

pub(in crate::tui) struct Tty {
    /// Ratatui's destructor shows the cursor again, and panics if the terminal has hung up. The
    /// guard does that job, so the destructor is never run.
    screen: ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    watcher: Option<FileWatcher>,
    _guard: RestoreGuard,
}

impl Tty {
    /// Takes over the terminal until the result is dropped.
    pub(in crate::tui) fn open(uses_mouse: bool) -> io::Result<Self> {
        /// Holds a large frame, so that it reaches the terminal in one write.
        const BUFFER_BYTES: usize = 64 << 10;
        // The command line has decided about colour, and has picked the theme to match. Left to
        // itself, crossterm would obey NO_COLOR even against `--color always`.
        crossterm::style::force_color_output(true);
        signals::listen()?;
        let guard = RestoreGuard::enter(uses_mouse)?;
        let backend = CrosstermBackend::new(BufWriter::with_capacity(BUFFER_BYTES, io::stdout()));
        let screen = ManuallyDrop::new(ratatui::Terminal::new(backend)?);
        // The first poll starts listening for changes of size, so it must precede the first frame.
        event::poll(Duration::ZERO)?;
        Ok(Tty { screen, watcher: None, _guard: guard })
    }

    /// Returns the next input that matters, or `None` once `timeout` passes with no event at all.
    fn read(&mut self, timeout: Duration) -> io::Result<Option<Input>> {
        loop {
            if self.watcher.as_mut().is_some_and(FileWatcher::take_change) {
                return Ok(Some(Input::FileSaved));
            }
            if !event::poll(timeout)? {
                return Ok(None);
            }
            return Ok(Some(match event::read()? {
                Event::Key(key) if !key.is_release() => Input::Key(key),
                Event::Paste(text) => Input::Paste(text),
                Event::Mouse(mouse) if mouse.kind != MouseEventKind::Moved => Input::Mouse(mouse),
                Event::Resize(..) => Input::Redraw,
                _ => continue,
            }));
        }
    }
}

impl Terminal for Tty {
    fn wait(&mut self) -> io::Result<Option<Input>> {
        loop {
            if let Some(input) = self.read(signals::MAX_WAIT)? {
                return Ok(Some(input));
            }
        }
    }

    fn poll(&mut self, timeout: Duration) -> io::Result<Option<Input>> {
        // With a timeout of zero, crossterm returns without looking for input.
        self.read(timeout.max(Duration::from_micros(20)))
    }

    fn draw(&mut self, paint: &mut dyn FnMut(&mut Frame<'_>)) -> io::Result<()> {
        let mut modes = modes::lock();
        if modes.owner != Owner::Screen {
            return Ok(());
        }
        // A terminal that supports synchronized updates shows the frame all at once.
        queue!(self.screen.backend_mut(), BeginSynchronizedUpdate)?;
        if std::mem::take(&mut modes.needs_full_redraw) {
            // Resizing makes ratatui forget what it believes to be on the screen.
            let size = self.screen.size()?;
            self.screen.resize(size.into())?;
        }
        self.screen.draw(paint)?;
        execute!(self.screen.backend_mut(), EndSynchronizedUpdate)
    }

    fn invalidate(&mut self) {
        modes::lock().needs_full_redraw = true;
    }

    fn suspend(&mut self) -> io::Result<()> {
        signals::suspend()
    }

    fn edit(&mut self, path: &Path, line: u32) -> anyhow::Result<()> {
        modes::lock().leave(Owner::Editor);
        let edited = editor::edit(path, line);
        modes::lock().enter()?;
        edited
    }

    fn watch(&mut self, paths: &[PathBuf]) -> anyhow::Result<()> {
        // A watcher that is kept also keeps a save that it has just noticed.
        if self.watcher.as_ref().is_none_or(|watcher| watcher.paths != paths) {
            self.watcher = (!paths.is_empty()).then(|| FileWatcher::new(paths)).transpose()?;
        }
        Ok(())
    }
}
