//! Watches for Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::exit::Exit;

/// Notes a Ctrl-C for the run to find between two steps. A second one, while the first has not
/// been taken, ends the process: a single step on huge integers can be long.
pub(super) struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub(super) fn watch() -> Result<Self> {
        let pressed = Arc::default();
        flag::register_conditional_shutdown(
            SIGINT,
            Exit::Interrupted as i32,
            Arc::clone(&pressed),
        )?;
        flag::register(SIGINT, Arc::clone(&pressed))?;
        Ok(Interrupt(pressed))
    }

    /// Whether Ctrl-C has been pressed since the last call.
    pub(super) fn take(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}
