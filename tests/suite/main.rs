//! Tests through the `byneed` binary. They are modules of one program, which links only once.

// A helper that cannot do its part fails the test, as it should.
#![allow(clippy::unwrap_used)]

mod ascii;
mod bad_input;
mod batch;
mod breakpoints;
mod command_line;
mod conformance;
mod conventions;
mod encodings;
mod exports;
mod extensions;
mod folding;
mod haskell;
mod lambda;
mod library;
mod limits;
mod long_commands;
mod manual;
mod modules;
mod paper;
mod paper_terms;
mod process;
mod refusals;
mod released;
mod samples;
mod slips;
mod snapshots;
mod stops;
mod store;
mod support;
mod syntax;
mod syntax_matching;
mod syntax_read_back;
#[cfg(unix)]
mod terminal;
mod troubles;
mod type_errors;
mod typed;
mod typed_debugging;
mod untyped;
mod world;
