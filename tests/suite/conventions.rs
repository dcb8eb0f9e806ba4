//! The conventions of command-line programs.
