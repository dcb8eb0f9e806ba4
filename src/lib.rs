//! A time-travelling debugger for lazy evaluation.

mod syntax;
mod term;
