//! The terminal's modes, which must be put back whichever way the program ends.

use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
use crossterm::terminal::{EndSynchronizedUpdate, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, terminal};

/// Who has the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Holder {
    Shell,
    Screen,
    /// The shell, until the job is brought to the foreground again.
    Suspended,
    Editor,
}

pub(super) struct Modes {
    pub holder: Holder,
    pub mouse: bool,
    /// The screen has been entered since it was last drawn, and so is blank.
    pub blank: bool,
}

static MODES: Mutex<Modes> = Mutex::new(Modes { holder: Holder::Shell, mouse: false, blank: true });

/// Held for each write to the terminal, so that a signal never cuts a frame in two.
pub(super) fn lock() -> MutexGuard<'static, Modes> {
    MODES.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Modes {
    pub(super) fn enter(&mut self) -> io::Result<()> {
        terminal::enable_raw_mode()?;
        (self.holder, self.blank) = (Holder::Screen, true);
        execute!(io::stdout(), EnterAlternateScreen)?;
        if self.mouse { execute!(io::stdout(), EnableMouseCapture) } else { Ok(()) }
    }

    pub(super) fn leave(&mut self, to: Holder) {
        if std::mem::replace(&mut self.holder, to) == Holder::Screen {
            restore();
        }
    }
}

/// Each part is tried even if another fails; a terminal that has gone cannot be helped.
fn restore() {
    // Leaving the screen again would move the cursor back, over the report of a panic.
    if terminal::is_raw_mode_enabled().is_ok_and(|is_raw| !is_raw) {
        return;
    }
    let mut output = io::stdout();
    let _ = execute!(output, DisableMouseCapture);
    let _ = execute!(output, EndSynchronizedUpdate, LeaveAlternateScreen, cursor::Show);
    let _ = terminal::disable_raw_mode();
}

/// Keeps the terminal in the screen's modes until it is dropped, or a panic is reported.
pub(super) struct Guard(());

impl Guard {
    pub(super) fn enter(mouse: bool) -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            // The panicking thread may be the one that holds the lock.
            match MODES.try_lock() {
                Ok(mut modes) => modes.leave(Holder::Shell),
                Err(_) => restore(),
            }
            report(panic);
        }));
        let guard = Guard(());
        let mut modes = lock();
        modes.mouse = mouse;
        modes.enter()?;
        Ok(guard)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        lock().leave(Holder::Shell);
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    /// The test runs itself again, in a pseudo-terminal, and that run panics in the middle of a frame.
    #[test]
    fn a_panic_is_reported_on_the_restored_terminal() {
        const INNER: &str = "BYNEED_TEST_PANICS";
        if std::env::var_os(INNER).is_some() {
            let (_guard, _frame) = (Guard::enter(true).unwrap(), lock());
            execute!(io::stdout(), cursor::Hide).unwrap();
            panic!("on purpose");
        }
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let before = pty.master.get_termios();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_is_reported_on_the_restored_terminal"]);
        command.env(INNER, "1");
        command.env("RUST_BACKTRACE", "0");
        let mut child = pty.slave.spawn_command(command).unwrap();
        drop(pty.slave);
        let mut written = String::new();
        pty.master.try_clone_reader().unwrap().read_to_string(&mut written).unwrap();
        assert!(!child.wait().unwrap().success());

        let mut terminal = vt100::Parser::default();
        terminal.process(written.as_bytes());
        let screen = terminal.screen();
        assert!(written.contains("\x1b[?1049h"), "it never took the screen: {written:?}");
        assert!(screen.contents().contains("on purpose"), "{written:?}");
        assert!(!screen.alternate_screen() && !screen.hide_cursor());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert_eq!(pty.master.get_termios(), before);
    }
}
