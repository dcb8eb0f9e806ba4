//! Saved state: the breakpoints, marks and command history that come back when a program is opened
//! again. Each program has one JSON file, whose format docs/configuration.md describes.
//!
//! Three things may have changed by the time that a file is read or written:
//!
//! - **The program's text.** A mark records the hash of its text, and is dropped when that differs.
//!   A breakpoint on a line records its text too, and [`lines`] finds the line in the new one.
//! - **byneed itself.** A mark also records a hash of what numbers the steps (see [`fingerprint`]),
//!   so that the user can be told that its step may have moved. [`format1`] reads older files.
//! - **The file,** because another debugger has the same program open. So a debugger never writes
//!   its whole state: it applies its own [`Change`]s to the file as it stands.

mod fingerprint;
mod format1;
mod hash;
mod lines;
mod state;
mod store;
#[cfg(test)]
mod tests;

pub(super) use fingerprint::Fingerprint;
pub(super) use hash::Digest;
pub(super) use state::{Change, SavedBreakpoint, SavedMark, State, digest_of};
pub(super) use store::{Store, StoreError};
