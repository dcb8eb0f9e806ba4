//! Signals, on a thread of their own, so that they are honoured whatever the debugger is doing.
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

use super::modes::{self, Holder};

/// Nothing needs polling, as [`wake`] ends a wait.
pub(super) const LONGEST_WAIT: Duration = Duration::from_secs(3600);

pub(super) fn listen() -> io::Result<()> {
    let signals = Signals::new([SIGTERM, SIGINT, SIGQUIT, SIGTSTP])?;
    std::thread::Builder::new().spawn(move || serve(signals))?;
    std::thread::Builder::new().spawn(end_at_hang_up)?;
    Ok(())
}

/// SIGHUP may be ignored, or go only to the shell, and crossterm spins on a terminal that has gone.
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

fn serve(mut signals: Signals) {
    loop {
        for signal in signals.wait() {
            if honour(signal) == Holder::Suspended {
                wait_for_foreground(&mut signals);
                if modes::lock().enter().is_ok() {
                    wake();
                }
            }
        }
    }
}

/// Only a stop returns, once the job is continued. It gives who has the terminal then.
fn honour(signal: i32) -> Holder {
    let mut modes = modes::lock();
    let holder = if modes.holder == Holder::Screen { Holder::Suspended } else { modes.holder };
    // Ctrl-C and Ctrl-\ in the editor reach the whole job, but are meant for the editor.
    if holder != Holder::Editor || !matches!(signal, SIGINT | SIGQUIT) {
        modes.leave(holder);
        let _ = emulate_default_handler(signal);
    }
    holder
}

/// `kill %1` continues a job in the background, so that it can end. After `bg` it stops again.
fn wait_for_foreground(signals: &mut Signals) {
    const DELIVERY: Duration = Duration::from_millis(100);
    let is_behind = || tcgetpgrp(io::stdout()).is_ok_and(|group| group != getpgrp());
    while is_behind() {
        std::thread::sleep(DELIVERY);
        if let Some(signal) = signals.pending().next().or(is_behind().then_some(SIGTSTP)) {
            honour(signal);
        }
    }
}

/// Stops the whole job, as Ctrl-Z does outside raw mode.
pub(super) fn suspend() -> io::Result<()> {
    modes::lock().leave(Holder::Suspended);
    Ok(kill_current_process_group(Signal::TSTP)?)
}

/// Ends a wait for keys, which a change of size is the one way to do from another thread.
pub(super) fn wake() {
    let _ = raise(SIGWINCH);
}
