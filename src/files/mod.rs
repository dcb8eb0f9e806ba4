//! Reads and writes the user's files, for the command line and for the screen alike.
//!
//! `read` takes in a whole program or script, `commands` takes commands from a stream as they come,
//! and `export` writes the one kind of file that a command makes, without ever losing another.

mod commands;
mod export;
mod read;
#[cfg(unix)]
mod stream;

pub(crate) use commands::{CommandLine, CommandLines};
pub(crate) use export::{export, export_waiting};
pub(crate) use read::{Input, STANDARD_INPUT};
