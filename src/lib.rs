//! A time-travelling debugger for lazy evaluation.

mod cli;
mod debugger;
mod machine;
mod report;
mod semantics;
mod syntax;
mod term;
mod tui;
