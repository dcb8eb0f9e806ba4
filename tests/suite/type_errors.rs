//! Tests of what becomes of an ill-typed program under each setting of `--types`.

use serde_json::json;

use crate::support::{Finished, Folder, assert_fields};

/// It is ill-typed, and the untyped subset runs it.
const MIXED: &str = "main = print\n  (length [True, 'x'])\n";

fn run(text: &str, flags: &[&str]) -> Finished {
    Folder::with(&[("M.hs", text)]).byneed(&[&["run", "M.hs"], flags].concat())
}

#[test]
fn a_program_that_can_run_without_types_does_so_after_a_warning() {
    let warned = run(MIXED, &[]).exits(0);
    assert_eq!(warned.stdout, "2\n");
    assert!(warned.stderr.starts_with("warning: ") && warned.stderr.contains("M.hs:2:"));
    let unchecked = run(MIXED, &["--types", "off"]).exits(0);
    assert_eq!((&*unchecked.stdout, &*unchecked.stderr), ("2\n", ""));
    let refused = run(MIXED, &["--types", "error"]).exits(2);
    assert!(refused.stdout.is_empty() && refused.stderr.starts_with("error: "));
}

#[test]
fn an_unknown_type_is_a_type_error() {
    let warned = run("x :: Number\nx = 1\nmain = print x", &[]).exits(0);
    assert_eq!(warned.stdout, "1\n");
    assert!(warned.stderr.contains("warning: the type `Number` is not in scope"));
}

#[test]
fn a_program_that_needs_its_types_is_refused_with_all_of_its_errors() {
    let report = run("a = 1.5 + not 'x'\nb = not 'y'\nmain = print (a, b)", &[]).exits(2).stderr;
    assert!(report.contains("M.hs:1:") && report.contains("M.hs:2:"), "{report}");
    assert!(!report.contains("not supported"), "{report}");
    let report = run("a = nope\nb :: Nil\nb = b\nmain = print a", &[]).exits(2).stderr;
    assert!(report.find("`nope`").unwrap() < report.find("`Nil`").unwrap());
}

#[test]
fn json_lists_the_errors_if_there_are_any() {
    let warned = run(MIXED, &["--format", "json"]).exits(0).json();
    assert_fields(&warned, json!({ "outcome": "value", "value": "2" }));
    assert_fields(&warned["type_errors"][0], json!({ "file": "M.hs", "line": 2 }));
    let refused = run(MIXED, &["--format", "json", "--types", "error"]).exits(2).json();
    assert_eq!(refused, json!({ "type_errors": warned["type_errors"] }));
    let answers = Folder::with(&[("M.hs", MIXED)]).batch("M.hs", &["step", "type 1"]);
    assert_eq!(answers[0]["type_errors"][0]["line"], 2);
    assert!(answers[1]["error"].as_str().unwrap().contains("without types"));
    assert!(run("main = print 1", &["--format", "json"]).json().get("type_errors").is_none());
}

#[test]
fn a_value_with_its_own_show_is_still_a_term_under_whnf() {
    const OWN: &str = "data T = T\ninstance Show T where show _ = \"own\"\nmain = T";
    assert_eq!(run(OWN, &[]).exits(0).stdout, "own\n");
    assert_eq!(run(OWN, &["--whnf"]).exits(0).stdout, "T\n");
}

#[test]
fn a_missing_extension_is_named_only_if_it_may_be_the_cause_of_an_error() {
    let program = |main| format!("{{-# LANGUAGE OverloadedLists #-}}\nimport Data.Set\n{main}");
    let report = run(&program("main = print (size [1, 2])"), &[]).exits(2).stderr;
    assert!(report.starts_with("error: the extension `OverloadedLists` is not supported"));
    let unused = run(&program("main = print (size (singleton 1))"), &[]).exits(0);
    assert_eq!((&*unused.stdout, &*unused.stderr), ("1\n", ""));
}

#[test]
fn a_main_that_is_no_action_is_a_slip_unless_it_is_plain_data() {
    for (main, cure) in [("main = print", "missing an argument"), ("main = map print [1]", "mapM_")]
    {
        let report = run(main, &["--types", "error"]).exits(2).stderr;
        assert!(report.contains("`main` has the type") && report.contains(cure), "{report}");
    }
    let plain = run("data T = T Int\nmain = [T 1]", &[]).exits(0);
    assert_eq!((&*plain.stdout, &*plain.stderr), ("[T 1]\n", ""));
}
