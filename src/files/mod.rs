//! Reads and writes the user's files, for the command line and for the screen alike.
//!
//! `read` takes in a whole program or script, and `commands` takes commands from a stream as they
//! come. `export` writes a DOT graph, and replaces no file but an earlier export. `stream` writes
//! one to a pipe or a device. `world` has the disk and the input of the program that is run.

mod commands;
mod export;
mod modules;
mod read;
#[cfg(unix)]
mod stream;
mod world;

pub(crate) use commands::{CommandLine, CommandLines};
pub(crate) use export::{export, export_waiting};
pub(crate) use modules::ModuleFolders;
pub(crate) use read::{Input, STANDARD_INPUT};
pub(crate) use world::{RealDisk, StandardInput, input_file, save};
