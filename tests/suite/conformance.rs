//! byneed takes the same steps as a separate, literal transcription of the paper's two machines.
//! `tests/conformance.jsonl` has that transcription's whole traces.

use serde_json::{Value, json};

use crate::paper_terms::canonical;
use crate::support::{assert_fields, byneed};

/// Checks every recorded trace of one machine, step for step.
fn conforms(machine: &str, flags: &[&str]) {
    let cases = include_str!("../conformance.jsonl").lines();
    let cases = cases.map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases: Vec<_> = cases.filter(|case| case["machine"] == machine).collect();
    assert!(!cases.is_empty());
    for case in cases {
        let program = case["program"].as_str().unwrap();
        let arguments = [&["--whnf", "--format", "json", "-e", program], flags].concat();
        let call = |subcommand| byneed(&[&[subcommand], arguments.as_slice()].concat());

        let traced = call("trace").json_lines();
        let expected = case["steps"].as_array().unwrap();
        for (step, (actual, expected)) in traced.iter().zip(expected).enumerate() {
            assert_eq!(actual["step"], step);
            assert_eq!(
                compared_parts(actual),
                compared_parts(expected),
                "step {step} of {program}"
            );
        }
        assert_eq!(traced.len(), expected.len(), "{program}");

        let run = call("run").json();
        assert_fields(&run, json!({ "outcome": case["outcome"], "steps": expected.len() - 1 }));
        assert_eq!(run["cycle"], case["cycle"], "{program}");
    }
}

/// The parts of a step that must agree, with the term in a form that ignores its spelling.
fn compared_parts(step: &Value) -> Value {
    json!([step["rule"], step["phase"], step["names"], canonical(step["term"].as_str().unwrap())])
}

#[test]
fn the_letrec_machine() {
    conforms("letrec", &[]);
}

#[test]
fn the_basic_machine() {
    conforms("basic", &["--machine", "basic"]);
}
