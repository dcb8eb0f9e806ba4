//! Stands in for `signals.rs` on a system that has no signals, such as Windows.

use std::io;
use std::time::Duration;

/// Nothing can end a wait early, so a saved file is noticed after this long.
pub(super) const MAX_WAIT: Duration = Duration::from_millis(250);

pub(super) fn listen() -> io::Result<()> {
    Ok(())
}

pub(super) fn suspend() -> io::Result<()> {
    Ok(())
}

pub(super) fn wake() {}
