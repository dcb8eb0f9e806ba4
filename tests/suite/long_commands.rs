//! Commands that would answer at too great a length, or take too much memory.

use serde_json::{Value, json};

use crate::batch::last;
use crate::support::{assert_fields, batch};

/// At step 1,500,000 of this program, 40,000 additions are suspended or waiting.
const LEAK: &str =
    "total acc n = if n == 0 then acc else total (acc + n) (n - 1)\nmain = total 0 40000";

fn length(field: &Value) -> usize {
    field.as_array().map_or_else(|| field.as_str().unwrap().len(), Vec::len)
}

#[test]
fn eval_names_the_limit_that_it_has_reached() {
    for (expression, limit) in [
        ("[1 .. 30000]", "output is longer than the limit of 100,000 bytes"),
        ("foldr (+) 0 [1 ..]", "more memory than its limit"),
        ("2 ^ 2 ^ 40", "more memory than its limit"),
    ] {
        let answer = last(&["sample:bill", "--max-memory", "4M"], &[&format!("eval {expression}")]);
        assert!(answer["error"].as_str().unwrap().contains(limit), "{}", answer["error"]);
    }
}

#[test]
fn a_pane_that_does_not_fit_is_abridged_and_says_so() {
    let commands = ["goto 1500000", "show term", "show context", "show names"];
    let answers = batch(&["-e", LEAK, "--max-memory", "16M"], &commands);
    for (answer, field) in answers[1..].iter().zip(["term", "text", "text"]) {
        assert!(answer["abridged"].as_str().unwrap().contains("4 MiB"), "{}", answer["command"]);
        assert!((100..1 << 20).contains(&length(&answer[field])), "{}", answer["command"]);
    }
    let whole = last(&["-e", LEAK], &["goto 1500000", "show names"]);
    assert_eq!((whole.get("abridged"), length(&whole["names"])), (None, 80_003));
}

#[test]
fn a_term_that_repeats_the_program_for_each_binder_is_abridged() {
    let equation = |n| format!("f n | n == {n}, n > 0 = 1 | n == -{n} = 0\n");
    let source = (1..=1000).map(equation).collect::<String>() + "main = print (f 1000)";
    let answer = last(&["--lang", "hs", "-e", &source], &["goto end", "show term"]);
    assert!(answer.get("abridged").is_some() && length(&answer["term"]) < 1 << 20);
}

#[test]
fn a_long_chain_keeps_its_ends() {
    let program = ["-e", LEAK, "--max-memory", "16M"];
    let answers = batch(&program, &["break need acc#1", "continue", "where"]);
    let names = answers[2]["names"].as_array().unwrap();
    assert_eq!((&names[0], &names[names.len() - 1]), (&json!("acc#40001"), &json!("acc#2")));
    assert_eq!(names.len() as u64 + answers[2]["omitted"].as_u64().unwrap(), 40_000);
}

#[test]
fn a_graph_that_does_not_fit_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("graph.dot");
    let export = format!("export dot {}", file.display());
    let answer = last(&["-e", LEAK, "--max-memory", "16M"], &["goto 1400000", &export]);
    assert!(answer["error"].as_str().unwrap().contains("--max-memory"), "{answer}");
    assert!(!file.exists());
}

#[test]
fn slow_arithmetic_gives_the_same_results_and_steps() {
    let program =
        "let n = 3 ^ 400000 in let m = n * (n + 1) in (mod m 1000, div m n - n, rem (m + 7) n)";
    let answers =
        batch(&["-e", program], &["continue", "show output", "back 300", "continue", "print m"]);
    assert_eq!(answers[1]["output"], "(2,1,7)");
    assert_fields(&answers[3], json!({ "step": answers[0]["step"], "status": "value" }));
    assert_eq!(answers[4]["text"], "<an integer of 1,267,971 bits>");
}

#[test]
fn a_huge_integer_is_printed_whole() {
    let answer = last(&["-e", "10 ^ 170000"], &["continue", "show output"]);
    assert_eq!(answer["output"], format!("1{}", "0".repeat(170_000)));
}

#[test]
fn a_huge_integer_is_shown_and_reduced_by_primitives() {
    let program = "let text = show#prim (10 ^ 170000) in \
                   (map (unpack#prim text) [0, 170000, 170001], \
                   gcd#prim (6 ^ 20000) (10 ^ 15000) == 2 ^ 15000)";
    let answer = last(&["-e", program], &["continue", "back 50", "continue", "show output"]);
    assert_eq!(answer["output"], r#"("10\NUL",True)"#);
}
