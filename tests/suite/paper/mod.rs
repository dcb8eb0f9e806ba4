//! The paper's other semantics, and the commands that relate them.

mod check;
mod control;
mod examples;
mod machines;
mod pictures;

use serde_json::Value;

use crate::support::byneed;

const MACHINES: [&str; 7] =
    ["letrec", "basic", "initial", "calculus", "letrec-calculus", "control", "cps"];

/// The lines that a subcommand prints as JSON for a program, whatever its status.
fn json(subcommand: &str, flags: &[&str], program: &str) -> Vec<Value> {
    byneed(&[&[subcommand, "--format", "json", "-e", program], flags].concat()).json_lines()
}

/// One field of each line, where it is text.
fn column<'a>(lines: &'a [Value], field: &str) -> Vec<&'a str> {
    lines.iter().filter_map(|line| line[field].as_str()).collect()
}
