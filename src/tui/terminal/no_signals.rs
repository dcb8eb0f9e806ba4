//! What stands in for signals where there are none.

use std::io;
use std::time::Duration;

/// Nothing can end a wait early, so a saved file is noticed after this long.
pub(super) const LONGEST_WAIT: Duration = Duration::from_millis(250);

pub(super) fn listen() -> io::Result<()> {
    Ok(())
}

pub(super) fn suspend() -> io::Result<()> {
    Ok(())
}

pub(super) fn wake() {}
