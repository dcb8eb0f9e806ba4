//! Handles signals on a thread of their own, so that they work whatever the debugger is doing.
//! Each handler restores the terminal, and then lets the signal have its usual effect.
//!
//! SIGHUP keeps its default, which ends the process: there is no terminal left to restore.

use std::io;
use std::os::fd::AsRawFd;
use std::time::Duration;

use filedescriptor::{POLLHUP, poll, pollfd};
use rustix::process::{Signal, getpgrp, kill_current_process_group};
use rustix::termios::tcgetpgrp;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;
use signal_hook::low_level::{emulate_default_handler, raise};

use super::modes::{self, Owner};

/// How long a wait for input may last. Nothing needs polling, because [`wake`] can end a wait.
pub(super) const MAX_WAIT: Duration = Duration::from_secs(3600);

/// Starts the threads that handle signals and hang-ups.
pub(super) fn listen() -> io::Result<()> {
    let signals = Signals::new([SIGTERM, SIGINT, SIGQUIT, SIGTSTP])?;
    std::thread::Builder::new().spawn(move || handle_all(signals))?;
    std::thread::Builder::new().spawn(end_at_hang_up)?;
    Ok(())
}

/// Ends the process when the terminal hangs up. SIGHUP is not enough: it may be ignored, or go only
/// to the shell, and crossterm would then spin on a terminal that has gone.
fn end_at_hang_up() {
    let mut terminal = [pollfd { fd: io::stdout().as_raw_fd(), events: 0, revents: 0 }];
    while terminal[0].revents == 0 {
        // Only a signal makes this fail, and then it is tried again.
        let _ = poll(&mut terminal, None);
    }
    if terminal[0].revents & POLLHUP != 0 {
        std::process::exit(128 + SIGHUP);
    }
}

fn handle_all(mut signals: Signals) {
    loop {
        for signal in signals.wait() {
            if handle(signal) == Owner::Suspended {
                wait_for_foreground(&mut signals);
                if modes::lock().enter().is_ok() {
                    wake();
                }
            }
        }
    }
}

/// Restores the terminal and does what the signal does by default. If that stops the job, this
/// returns once the job is continued, with the terminal's owner at that time.
fn handle(signal: i32) -> Owner {
    let mut modes = modes::lock();
    let owner = if modes.owner == Owner::Screen { Owner::Suspended } else { modes.owner };
    // Ctrl-C and Ctrl-\ in the editor reach the whole job, but are meant for the editor.
    if owner != Owner::Editor || !matches!(signal, SIGINT | SIGQUIT) {
        modes.leave(owner);
        let _ = emulate_default_handler(signal);
    }
    owner
}

/// Waits until the job has the terminal again. `kill %1` continues a job in the background with a
/// signal pending, which is handled here. After `bg` there is none, and the job stops itself again.
fn wait_for_foreground(signals: &mut Signals) {
    /// How long a signal that was sent along with SIGCONT may take to arrive.
    const DELIVERY: Duration = Duration::from_millis(100);
    let is_in_background = || tcgetpgrp(io::stdout()).is_ok_and(|group| group != getpgrp());
    while is_in_background() {
        std::thread::sleep(DELIVERY);
        if let Some(signal) = signals.pending().next().or(is_in_background().then_some(SIGTSTP)) {
            handle(signal);
        }
    }
}

/// Stops the whole job, as Ctrl-Z does outside raw mode.
pub(super) fn suspend() -> io::Result<()> {
    modes::lock().leave(Owner::Suspended);
    Ok(kill_current_process_group(Signal::TSTP)?)
}

/// Ends a wait for input from another thread. Crossterm has no call for that, but it does return
/// when the terminal changes size, so this pretends that it has.
pub(super) fn wake() {
    let _ = raise(SIGWINCH);
}
