//! A time-travelling debugger for lazy evaluation.

mod cli;
mod debugger;
mod load;
mod machine;
mod report;
mod semantics;
mod syntax;
mod term;
mod tui;

pub use cli::main;
pub use load::Language;
