//! Tests of the paper's semantics through the command line, and of the commands that relate them:
//! `check`, `compare` and `translate`.

mod check;
mod control;
mod examples;
mod latex_and_dot;
mod machines;

use serde_json::Value;

use crate::support::byneed;

/// Every value of `--machine`.
const MACHINES: [&str; 7] =
    ["letrec", "basic", "initial", "calculus", "letrec-calculus", "control", "cps"];

/// Runs a subcommand on a program, and returns the JSON lines that it prints, whatever its exit
/// status.
fn json(subcommand: &str, flags: &[&str], program: &str) -> Vec<Value> {
    byneed(&[&[subcommand, "--format", "json", "-e", program], flags].concat()).json_lines()
}

/// Collects one field from each line, and skips the lines in which it is not a string.
fn column<'a>(lines: &'a [Value], field: &str) -> Vec<&'a str> {
    lines.iter().filter_map(|line| line[field].as_str()).collect()
}
