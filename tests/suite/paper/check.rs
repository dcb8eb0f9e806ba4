//! Tests of `check`, which tries the paper's theorems on a program, and of `compare`, which
//! measures a program by need, by name and by value.

use serde_json::{Value, json};

use super::{column, json};
use crate::support::{assert_fields, byneed};

/// A program that never ends.
const OMEGA: &str = "(λx.x x) λx.x x";

/// Runs `check`, and returns the results of its claims as one line, such as `holds holds skipped`.
fn results(flags: &[&str], program: &str) -> String {
    column(&json("check", flags, program), "result").join(" ")
}

#[test]
fn all_eight_claims_hold() {
    let lines = json("check", &[], "(λx.x x) ((λy.y) λz.z)");
    let claims = "well-formed reference sound complete initial control cps denotations";
    assert_eq!(column(&lines, "claim").join(" "), claims);
    for program in ["let x = 1 + 2 in cons x (cons (λy.x) [])", "add1 (let x = 1 in λy.x)"] {
        assert_eq!(results(&[], program), ["holds"; 8].join(" "));
    }
    assert_eq!(results(&["--lang", "lam"], "λf.f (c f) ((λx.x) f)"), ["holds"; 8].join(" "));
}

#[test]
fn letrec_skips_four_unless_y_rewrites_it() {
    let program = "letrec ones = cons 1 ones in car (cdr ones)";
    let lines = json("check", &[], program);
    assert_eq!(column(&lines, "result"), [["holds"; 4], ["skipped"; 4]].concat());
    assert!(column(&lines, "reason").iter().all(|reason| reason.contains("--recursion y")));
    assert_eq!(results(&["--recursion", "y"], program), ["holds"; 8].join(" "));
}

#[test]
fn a_stall_is_no_disagreement() {
    let report = byneed(&["check", "sample:bill"]).exits(0).stdout;
    assert_eq!(report.matches(" holds ").count(), 4);
}

#[test]
fn a_run_that_never_ends_is_checked_up_to_the_limit() {
    let lines = json("check", &["--max-steps", "100"], OMEGA);
    lines.iter().for_each(|line| assert_fields(line, json!({ "steps": 100, "limit": "steps" })));
    assert_eq!(column(&lines, "result")[2..4], ["holds", "skipped"]);
    let report = byneed(&["check", "--max-memory", "20K", "-e", OMEGA]).exits(0).stdout;
    assert_eq!(report.matches("memory limit").count(), 8, "{report}");
}

#[test]
fn haskell_is_checked_and_compared() {
    let report = byneed(&["check", "sample:fibs", "-e", "fibs !! 2"]).exits(0).stdout;
    assert_eq!(report.matches(" holds ").count(), 4);
    let rows = byneed(&["compare", "--format", "json", "sample:fibs"]).exits(0).json_lines();
    assert_eq!(column(&rows, "outcome"), ["value", "value", "stall"]);
    assert!(rows[0]["operations"].as_u64() < rows[1]["operations"].as_u64());
}

/// Runs `compare`, and returns `[outcome, beta, operations]` by need, by name and by value.
fn costs(program: &str) -> Value {
    let rows = json("compare", &["--max-steps", "1000"], program);
    assert_eq!(column(&rows, "strategy"), ["need", "name", "value"]);
    rows.iter().map(|row| json!([row["outcome"], row["beta"], row["operations"]])).collect()
}

#[test]
fn need_shares_what_name_repeats_and_skips_what_value_wastes() {
    let rows = json!([["value", 2, 2], ["value", 2, 3], ["value", 2, 3]]);
    assert_eq!(costs("(λx y.x + x) (1 + 2) (3 + 4)"), rows);
    let outcomes = |program: &str| [0, 1, 2].map(|row| costs(program)[row][0].clone());
    assert_eq!(outcomes(&format!("(λy.1) ({OMEGA})")), ["value", "value", "limit"]);
    assert_eq!(outcomes("car (cons 1 (div 1 0))"), ["value", "value", "stuck"]);
    assert_eq!(outcomes("letrec x = add1 x in x"), ["stall", "limit", "stall"]);
}

#[test]
fn by_value_evaluates_only_what_the_program_says() {
    let program = "f (0 : _) = 1\nf [_] = 2\nf _ = error \"no\"\nmain = f [1] + sum [1, 3 .. 5]";
    assert_eq!(costs(program)[2][0], "value");
}
