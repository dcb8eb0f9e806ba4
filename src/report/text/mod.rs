//! Reports in words, as lines that the command line prints and the screen lists.

pub(super) mod answer;
mod binders;
pub(super) mod break_note;
mod check;
pub(crate) mod comparison;
mod context;
pub(super) mod encoding;
mod ending;
mod failure;
pub(super) mod files;
mod help;
mod position;
mod sentence;
mod stall;
mod statistics;
mod trace;
mod value;
mod warnings;
pub(super) mod words;
