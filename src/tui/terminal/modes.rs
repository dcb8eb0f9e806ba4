//! The terminal's modes: raw input, the alternate screen, the mouse and bracketed paste.
//!
//! They must be put back however the program ends, so they live in a global that the panic hook and
//! the signal thread can reach.

use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{EndSynchronizedUpdate, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, terminal};

/// Who has the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    Shell,
    Screen,
    /// The shell has it until the job is brought to the foreground again.
    Suspended,
    Editor,
}

pub(super) struct Modes {
    pub owner: Owner,
    pub mouse: bool,
    /// The terminal does not hold the last frame, so the next must paint every cell.
    pub needs_full_redraw: bool,
}

static MODES: Mutex<Modes> =
    Mutex::new(Modes { owner: Owner::Shell, mouse: false, needs_full_redraw: true });

/// Takes the lock that every write to the terminal holds, so that a signal never cuts a frame in
/// two.
pub(super) fn lock() -> MutexGuard<'static, Modes> {
    MODES.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Modes {
    /// Puts the terminal into the modes of the screen.
    pub(super) fn enter(&mut self) -> io::Result<()> {
        terminal::enable_raw_mode()?;
        self.owner = Owner::Screen;
        self.needs_full_redraw = true;
        execute!(io::stdout(), EnterAlternateScreen)?;
        // An old Windows console has no bracketed paste, and the screen works without it.
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        if self.mouse { execute!(io::stdout(), EnableMouseCapture) } else { Ok(()) }
    }

    /// Hands the terminal to another owner, in the modes that it was found in.
    pub(super) fn leave(&mut self, new_owner: Owner) {
        if self.owner == Owner::Screen {
            restore();
        }
        self.owner = new_owner;
    }
}

/// Undoes the modes. Each is tried even if another fails, and a failure is ignored, because it
/// means that the terminal has gone.
fn restore() {
    // If the panic hook has restored the terminal already, leaving the alternate screen again would
    // move the cursor over its message.
    if terminal::is_raw_mode_enabled().is_ok_and(|is_raw| !is_raw) {
        return;
    }
    let mut output = io::stdout();
    let _ = execute!(output, DisableMouseCapture);
    let _ = execute!(output, DisableBracketedPaste);
    let _ = execute!(output, EndSynchronizedUpdate, LeaveAlternateScreen, cursor::Show);
    let _ = terminal::disable_raw_mode();
}

/// Keeps the terminal in the screen's modes until it is dropped, or a panic is reported.
pub(super) struct RestoreGuard(());

impl RestoreGuard {
    pub(super) fn enter(mouse: bool) -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            // The panicking thread may be the one that holds the lock.
            match MODES.try_lock() {
                Ok(mut modes) => modes.leave(Owner::Shell),
                Err(_) => restore(),
            }
            report(panic);
        }));
        let guard = RestoreGuard(());
        let mut modes = lock();
        modes.mouse = mouse;
        modes.enter()?;
        Ok(guard)
    }
}

impl Drop for RestoreGuard {
    fn drop(&mut self) {
        lock().leave(Owner::Shell);
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    /// The test runs itself again, in a pseudo-terminal, and that run panics in the middle of a
    /// frame.
    #[test]
    fn a_panic_is_reported_on_the_restored_terminal() {
        const INNER: &str = "BYNEED_TEST_PANICS";
        if std::env::var_os(INNER).is_some() {
            let (_guard, _frame) = (RestoreGuard::enter(true).unwrap(), lock());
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
