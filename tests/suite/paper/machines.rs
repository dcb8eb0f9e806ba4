//! Tests that `run`, `trace` and the debugger work in each of the paper's semantics, and that the
//! semantics agree.

use serde_json::json;

use super::{MACHINES, column, json};
use crate::support::{assert_fields, batch, byneed, byneed_with_input};

/// A program that uses `x` three times and must compute `1 + 2` only once.
const SHARING: &str = "let x = 1 + 2 in let f = λy.x + y in cons (f x) (cons (f 1) [])";

#[test]
fn all_print_the_same() {
    let programs = [
        (SHARING, "value", "[6,4]"),
        ("λx.x", "value", "λx.x"),
        ("let x = 1 in let x = x in x", "value", "1"),
        ("let a = 1 + 1 in λb.a", "value", "letrec a = 1 + 1 in λb.a"),
        ("case (1, [2]) of { (a, b : _) -> [a] < [b] }", "value", "True"),
        ("print 1 >> putStrLn \"a\"", "value", "1\na"),
        ("cons 1 (car 2)", "stuck", "[1"),
    ];
    for machine in MACHINES {
        for (program, outcome, value) in programs {
            let run = json("run", &["--machine", machine, "--recursion", "y"], program).remove(0);
            assert_fields(&run, json!({ "outcome": outcome, "value": value }));
        }
        let flags = ["--machine", machine, "--recursion", "y"];
        let printed = byneed(&[&["run", "-e", "print 1"], flags.as_slice()].concat());
        assert_eq!(printed.stdout, "1\n");
    }
}

#[test]
fn the_prompts_count_the_binders() {
    let names = json("trace", &["--machine", "basic"], SHARING).pop().unwrap()["names"].clone();
    let binders = names.as_array().unwrap().len();
    for (machine, prompts) in [("control", binders + 1), ("cps", binders)] {
        assert_eq!(json("run", &["--machine", machine], SHARING)[0]["prompts"], prompts);
    }
}

#[test]
fn letrec_is_refused_with_the_way_out() {
    for machine in MACHINES.into_iter().filter(|machine| !machine.starts_with("letrec")) {
        let refusal = byneed(&["run", "--machine", machine, "sample:ones"]).exits(2).stderr;
        assert!(refusal.contains("--recursion y") && refusal.contains("--machine letrec"));
    }
}

#[test]
fn the_letrec_calculus_stalls_on_the_same_cycle() {
    let run = byneed(&["run", "--format", "json", "--machine", "letrec-calculus", "sample:bill"]);
    assert_fields(&run.exits(3).json(), json!({ "cycle": ["total", "tax"], "lead_in": ["bill"] }));
}

#[test]
fn a_failure_in_the_library_blames_the_user_s_line() {
    for machine in MACHINES {
        let flags = ["run", "--machine", machine, "--recursion", "y", "-e", "1 + head []"];
        let report = byneed(&flags).exits(1).stderr;
        assert!(report.contains("empty list") && report.contains("1 + head []"), "{report}");
    }
}

#[test]
fn runs_that_never_end_meet_their_limits() {
    for machine in MACHINES {
        for (limit, flag) in [("steps", "--max-steps=200"), ("memory", "--max-memory=100K")] {
            let run = json("run", &["--machine", machine, flag], "(λx.x x) (λx.1 + x x)").remove(0);
            assert_fields(&run, json!({ "outcome": "limit", "limit": limit }));
        }
    }
}

#[test]
fn no_term_is_too_deep() {
    const DEPTH: usize = 10_000;
    let program = format!("(λx.seq (λy.{}x{}) x) 1", "add1 (".repeat(DEPTH), ")".repeat(DEPTH));
    for machine in MACHINES {
        let run = byneed_with_input(&["run", "-", "--machine", machine], program.as_str());
        assert_eq!(run.stdout, "1\n", "{machine}: {}", run.stderr);
    }
}

#[test]
fn the_debugger_goes_both_ways_and_breaks_on_a_rule() {
    let rules = ["D.op", "D.op", "op", "op", "op", "delta", "delta"];
    for (machine, rule) in MACHINES.into_iter().zip(rules) {
        let traced = json("trace", &["--machine", machine], SHARING);
        let stops: Vec<_> = (1..traced.len()).filter(|&at| traced[at]["rule"] == rule).collect();
        let set = format!("break rule {rule}");
        let commands = [&set, "c", "c", "goto end", "reverse-continue", "back 2", "show term"];
        let answers = batch(&["--machine", machine, "-e", SHARING], &commands);
        for (answer, stop) in [1, 2, 4].into_iter().zip(&stops) {
            assert_fields(&answers[answer], json!({ "step": stop - 1, "status": "breakpoint" }));
        }
        assert_eq!(answers[6]["term"], traced[stops[2] - 3]["term"], "{machine}");
    }
}

#[test]
fn a_value_is_printed_before_any_step_of_a_calculus() {
    let answers = batch(&["--machine", "calculus", "-e", "7"], &["show output"]);
    assert_fields(&answers[0], json!({ "step": 0, "status": "value", "output": "7" }));
}

#[test]
fn the_machines_follow_a_demand() {
    for machine in ["basic", "initial", "control", "cps"] {
        let commands = ["break force x", "c", "step", "where", "finish", "print x", "why x"];
        let answers = batch(&["--machine", machine, "-e", SHARING], &commands);
        assert_eq!(answers[3]["names"], json!(["hd", "x"]));
        assert_eq!(answers[3]["needed_at"][1], answers[2]["step"]);
        assert_eq!(answers[5]["text"], "3");
        assert_fields(&answers[6], json!({ "demanded_by": "hd", "updated": answers[4]["step"] }));
        let place = byneed_with_input(
            &["debug", "--batch", "--machine", machine, "-e", SHARING],
            commands[..4].join("\n"),
        );
        assert!(place.stdout.contains("the left operand of +"), "{}", place.stdout);
    }
}

#[test]
fn a_command_with_no_meaning_names_the_semantics_that_has_it() {
    let commands = ["break need x", "break update", "why x", "finish", "over", "eval 1", "profile"];
    let answers = batch(&["--machine", "calculus", "-e", SHARING], &commands);
    let errors = column(&answers, "error");
    assert!(
        errors.len() == commands.len() && errors.iter().all(|it| it.contains("--machine letrec"))
    );

    let answers = batch(&["-e", SHARING], &["break rule deref", "break rule pushPrompt"]);
    let errors = column(&answers, "error");
    assert!(errors[0].contains("--machine calculus") && errors[1].contains("--machine control"));
}

#[test]
fn the_context_names_each_prompt_for_its_variable() {
    for machine in ["control", "cps"] {
        let commands = ["break need x", "c", "show context"];
        let answers = batch(&["--machine", machine, "-e", SHARING], &commands);
        let context = answers[2]["text"].as_str().unwrap();
        let has =
            |prompt, note| context.lines().any(|it| it.contains(prompt) && it.ends_with(note));
        assert!(has("@x", "x = 1 + 2") && has("@y", "y = x"), "{context}");
    }
}
