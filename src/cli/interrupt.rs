//! Watches for Ctrl-C.
//!
//! The signal only sets a flag. A run looks at the flag between two steps, so that it can stop
//! cleanly and report where it was.

use std::io::{Write, stderr};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use anyhow::Result;
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::exit::Exit;

/// Remembers a Ctrl-C until it is taken. A second one before that ends the process.
#[derive(Clone)]
pub(super) struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Starts to watch for a batch, which goes on after a Ctrl-C.
    pub(super) fn watch() -> Result<Self> {
        let pressed = Arc::default();
        let status = Exit::Interrupted.status().into();
        flag::register_conditional_shutdown(SIGINT, status, Arc::clone(&pressed))?;
        flag::register(SIGINT, Arc::clone(&pressed))?;
        Ok(Interrupt(pressed))
    }

    /// Starts to watch for a subcommand that a Ctrl-C ends.
    ///
    /// Some work cannot look at the flag in time, such as one multiplication of huge integers or a
    /// write to a full pipe. So a thread ends the process if the Ctrl-C is not taken within a
    /// second.
    pub(super) fn watch_with_deadline() -> Result<Self> {
        let interrupt = Interrupt::watch()?;
        let watched = interrupt.clone();
        std::thread::Builder::new().spawn(move || watched.enforce_deadline())?;
        Ok(interrupt)
    }

    fn enforce_deadline(&self) {
        // Counting ticks, and not reading the clock, leaves out the time for which the process is
        // suspended.
        const TICK: Duration = Duration::from_millis(100);
        const TICKS_ALLOWED: u32 = 8;
        let mut ticks = 0;
        while ticks < TICKS_ALLOWED {
            std::thread::sleep(TICK);
            ticks = if self.is_pending() { ticks + 1 } else { 0 };
        }
        // If standard error is closed, the status says it all.
        let _ = writeln!(stderr(), "interrupted");
        std::process::exit(Exit::Interrupted.status().into());
    }

    /// Whether Ctrl-C has been pressed since it was last taken.
    pub(super) fn is_pending(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Whether a Ctrl-C was pending. The caller must act on it, as it is pending no more.
    pub(super) fn take(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}
