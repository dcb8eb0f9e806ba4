//! Reads and writes the user's files, for the command line and for the screen alike.
//!
//! `read` takes in a whole program or script, and `commands` takes commands from a stream as they
//! come. `export` writes a DOT graph, and replaces no file but an earlier export. `stream` writes
//! one to a pipe or a device.

mod commands;
mod export;
mod read;
#[cfg(unix)]
mod stream;

pub(crate) use commands::{CommandLine, CommandLines};
pub(crate) use export::{export, export_waiting};
pub(crate) use read::{Input, STANDARD_INPUT};
