//! The real terminal, behind the interface that tests also fill.

mod editor;
mod modes;
#[cfg_attr(not(unix), path = "no_signals.rs")]
mod signals;
mod watch;

use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::time::Duration;

use crossterm::event::{self, Event, KeyEvent, MouseEvent, MouseEventKind};
use crossterm::terminal::{BeginSynchronizedUpdate, EndSynchronizedUpdate};
use crossterm::{execute, queue};
use modes::{Guard, Holder};
use ratatui::backend::CrosstermBackend;
use ratatui::{Frame, Terminal};
use watch::Watch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Input {
    Key(KeyEvent),
    Mouse(MouseEvent),
    /// The terminal has a new size, or has been away.
    Redraw,
    FileSaved,
}

/// All that the screen needs of the world.
pub(super) trait Console {
    /// Waits for input. `None` says that there will be no more.
    fn wait(&mut self) -> io::Result<Option<Input>>;

    /// Input that has arrived, or does within `patience`.
    fn poll(&mut self, patience: Duration) -> io::Result<Option<Input>>;

    fn draw(&mut self, paint: &mut dyn FnMut(&mut Frame<'_>)) -> io::Result<()>;

    /// Makes the next frame paint every cell, over whatever else has written to the terminal.
    fn invalidate(&mut self);

    fn suspend(&mut self) -> io::Result<()>;

    fn edit(&mut self, path: &Path, line: u32) -> anyhow::Result<()>;

    /// Reports saves of this file as [`Input::FileSaved`], and no longer those of another.
    fn watch(&mut self, path: Option<&Path>) -> anyhow::Result<()>;
}

pub(super) struct Tty {
    /// The guard shows the cursor again. Ratatui's own attempt panics after a hang-up.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    watch: Option<Watch>,
    _guard: Guard,
}

impl Tty {
    pub(super) fn open(mouse: bool) -> io::Result<Self> {
        const LARGE_FRAME: usize = 64 << 10;
        // Under NO_COLOR crossterm would drop bold and reverse too. The theme leaves colours out.
        crossterm::style::force_color_output(true);
        signals::listen()?;
        let guard = Guard::enter(mouse)?;
        let output = BufWriter::with_capacity(LARGE_FRAME, io::stdout());
        let terminal = ManuallyDrop::new(Terminal::new(CrosstermBackend::new(output))?);
        let tty = Tty { terminal, watch: None, _guard: guard };
        // The first poll starts listening for changes of size, so it must precede the first frame.
        event::poll(Duration::ZERO)?;
        Ok(tty)
    }

    /// The next input that matters, unless `patience` passes with no event at all.
    fn read(&self, patience: Duration) -> io::Result<Option<Input>> {
        loop {
            if self.watch.as_ref().is_some_and(Watch::take_change) {
                return Ok(Some(Input::FileSaved));
            }
            if !event::poll(patience)? {
                return Ok(None);
            }
            match event::read()? {
                Event::Key(key) if !key.is_release() => return Ok(Some(Input::Key(key))),
                Event::Mouse(mouse) if mouse.kind != MouseEventKind::Moved => {
                    return Ok(Some(Input::Mouse(mouse)));
                }
                Event::Resize(..) => return Ok(Some(Input::Redraw)),
                _ => {}
            }
        }
    }
}

impl Console for Tty {
    fn wait(&mut self) -> io::Result<Option<Input>> {
        loop {
            if let Some(input) = self.read(signals::LONGEST_WAIT)? {
                return Ok(Some(input));
            }
        }
    }

    fn poll(&mut self, patience: Duration) -> io::Result<Option<Input>> {
        // With no time at all, crossterm would not look.
        self.read(patience.max(Duration::from_micros(20)))
    }

    fn draw(&mut self, paint: &mut dyn FnMut(&mut Frame<'_>)) -> io::Result<()> {
        let mut modes = modes::lock();
        if modes.holder != Holder::Screen {
            return Ok(());
        }
        // A terminal that knows these shows the frame all at once.
        queue!(self.terminal.backend_mut(), BeginSynchronizedUpdate)?;
        if std::mem::take(&mut modes.blank) {
            let size = self.terminal.size()?;
            self.terminal.resize(size.into())?;
        }
        self.terminal.draw(paint)?;
        execute!(self.terminal.backend_mut(), EndSynchronizedUpdate)
    }

    fn invalidate(&mut self) {
        modes::lock().blank = true;
    }

    fn suspend(&mut self) -> io::Result<()> {
        signals::suspend()
    }

    fn edit(&mut self, path: &Path, line: u32) -> anyhow::Result<()> {
        modes::lock().leave(Holder::Editor);
        let edited = editor::edit(path, line);
        modes::lock().enter()?;
        edited
    }

    fn watch(&mut self, path: Option<&Path>) -> anyhow::Result<()> {
        self.watch = path.map(Watch::new).transpose()?;
        Ok(())
    }
}
