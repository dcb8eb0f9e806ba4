//! The paper's worked examples, as tests: the terms, rules and results must be those that it
//! prints.

use serde_json::{Value, json};

use super::{column, json};
use crate::paper_terms::canonical;
use crate::support::{assert_fields, byneed};

/// Traces a program up to its first answer, as the paper does.
fn trace(machine: &str, program: &str) -> Vec<Value> {
    json("trace", &["--whnf", "--machine", machine], program)
}

/// Returns the labels of the rules in a program's trace, separated by spaces.
fn rules(machine: &str, program: &str) -> String {
    column(&trace(machine, program), "rule").join(" ")
}

/// Asserts that the trace of the first term consists of exactly these terms.
#[track_caller]
fn reduces(machine: &str, terms: &[&str]) {
    let traced = trace(machine, terms[0]);
    let traced = Vec::from_iter(column(&traced, "term").into_iter().map(canonical));
    assert_eq!(traced, Vec::from_iter(terms.iter().copied().map(canonical)));
}

#[test]
fn the_initial_machine_finds_the_first_redex() {
    let steps = trace("initial", "(λx.x) λy.y");
    let phases = "refocus refocus rebuild reduce refocus need refocus rebuild reduce";
    assert_eq!(column(&steps[..9], "phase").join(" "), phases);
    assert_eq!(column(&steps[..9], "term"), ["(λx.x) (λy.y)"; 9]);
    assert_eq!(steps[9]["term"], "(λx.λy.y) (λy.y)");
}

#[test]
fn the_initial_machine_renames_as_it_goes_under_a_lambda() {
    let answer = |machine| trace(machine, "(λx.x (λy.x)) λx.x").pop().unwrap()["term"].clone();
    assert_eq!(answer("initial"), answer("basic"));
    assert!(answer("initial").as_str().unwrap().contains("λx#2."));
}

#[test]
fn self_application_in_both_calculi() {
    let program = "(λx.x x) ((λy.y) λz.z)";
    assert_eq!(rules("calculus", program), "deref assoc deref deref deref");
    assert_eq!(rules("letrec-calculus", program), "beta beta deref assoc deref beta deref deref");
}

#[test]
fn a_constant_is_a_value() {
    reduces("calculus", &["(λx.add1 x) 5", "(λx.add1 5) 5", "(λx.6) 5"]);
}

#[test]
fn y_copies_the_cons() {
    let around = |body| format!("(λf.(λx.{body}) (λx.f (x x))) (λy.cons 1 y)");
    let bodies = ["f (x x)", "(λy.cons 1 y) (x x)", "(λy.(λhd.(λtl.⟨hd, tl⟩) y) 1) (x x)"];
    reduces("calculus", &bodies.map(around).each_ref().map(String::as_str));
}

#[test]
fn letrec_makes_the_cons_once() {
    let terms = [
        "letrec y = cons 1 y in y",
        "letrec y = (letrec hd = 1 in letrec tl = y in ⟨hd, tl⟩) in y",
        "letrec hd = 1, y = (letrec tl = y in ⟨hd, tl⟩) in y",
        "letrec hd = 1, tl = y, y = ⟨hd, tl⟩ in y",
        "letrec hd = 1, tl = y, y = ⟨hd, tl⟩ in ⟨hd, tl⟩",
    ];
    reduces("letrec-calculus", &terms);
    assert_eq!(rules("letrec-calculus", "letrec y be cons 1 y in y"), "cons assoc assoc deref");
}

#[test]
fn the_sample_shows_the_cell_that_y_duplicates() {
    for (recursion, cells) in [("letrec", 1), ("y", 3)] {
        let flags = ["--format", "json", "--recursion", recursion];
        let run = byneed(&[&["run", "sample:y-duplicates"], flags.as_slice()].concat()).json();
        assert_eq!((&run["value"], &run["rules"]["D.cons"]), (&json!("1"), &json!(cells)));
    }
}

#[test]
fn the_control_program_gives_nine() {
    let run = byneed(&["run", "--format", "json", "sample:control"]).exits(0).json();
    assert_fields(&run, json!({ "value": "9", "prompts": 1 }));
}

#[test]
fn lambda_of_an_abstraction_is_the_paper_s() {
    let term = json("translate", &["--to", "cps"], "λx.1").remove(0);
    let returns = |value: &str| format!("withSubCont_c 0 (λk_a.λκ.κ (k_a,{value}))");
    assert_eq!(term["term"], returns(&format!("λx.{}", returns("1"))) + " κ₀ [0] 1");
}
