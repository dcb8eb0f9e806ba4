//! The screen's only contact with the outside: input, drawing, signals, the editor and file saves.
//!
//! The rest of the screen sees the trait [`Terminal`]. [`Tty`] implements it for the real terminal,
//! and the tests implement it with a script of keys.

mod editor;
mod interface;
mod modes;
#[cfg_attr(not(unix), path = "no_signals.rs")]
mod signals;
mod tty;
mod watch;

pub(super) use interface::{Input, Terminal};
pub(super) use tty::Tty;
