//! Tests through the `byneed` binary. They are modules of one program, which links only once.

// A helper that cannot do its part fails the test, as it should.
#![allow(clippy::unwrap_used)]

mod bad_input;
mod batch;
mod breakpoints;
mod command_line;
mod conformance;
mod haskell;
mod lambda;
mod library;
mod manual;
mod paper_terms;
mod process;
mod samples;
mod support;
#[cfg(unix)]
mod terminal;
mod troubles;
