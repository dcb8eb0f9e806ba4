//! Every kind of breakpoint, forwards and backwards.

use serde_json::{Value, json};

use crate::batch::{DOUBLE, last, steps};
use crate::support::{assert_fields, batch};

const COUNT: &[&str] = &[
    "-e",
    "count n =\n  if n == 0\n    then 0\n    else 1 + count (n - 1)\nid n = n\nmain = id (count 3)",
];

/// The steps at which `continue` stops, having checked that `reverse-continue` stops at the same.
#[track_caller]
fn stops(program: &[&str], breakpoint: &str) -> Vec<u64> {
    const MOST: usize = 20;
    let commands = [&[breakpoint][..], &["continue"; MOST], &["reverse-continue"; MOST]].concat();
    let answers = batch(program, &commands);
    assert_eq!(answers[0].get("error"), None);
    let stopped = |answers: &[Value]| -> Vec<u64> {
        let stops = answers.iter().take_while(|answer| answer["status"] == "breakpoint");
        stops.map(|answer| answer["step"].as_u64().unwrap()).collect()
    };
    let (forward, mut backward) = (stopped(&answers[1..=MOST]), stopped(&answers[MOST + 1..]));
    backward.reverse();
    assert_eq!(forward, backward);
    forward
}

/// What `expression` is at each stop.
fn logged(breakpoint: &str, expression: &str) -> Vec<Value> {
    let answer = last(COUNT, &[&format!("{breakpoint} log {expression}"), "continue"]);
    assert_eq!(answer["status"], "value");
    answer["log"].as_array().unwrap().iter().map(|log| log["text"].clone()).collect()
}

#[test]
fn each_kind_stops_just_before_its_rule() {
    assert_eq!(stops(DOUBLE, "break need x"), [6, 19]);
    assert_eq!(stops(DOUBLE, "break need"), [6, 19]);
    assert_eq!(stops(DOUBLE, "break force x"), [6]);
    assert_eq!(stops(DOUBLE, "break update x"), [15]);
    assert_eq!(stops(DOUBLE, "break bind x"), [3]);
    assert_eq!(stops(DOUBLE, "break reduce"), [3, 10, 13, 15, 17, 22, 24]);
    assert_eq!(stops(DOUBLE, "break rule D.op"), [13, 24]);
}

#[test]
fn a_name_means_every_activation_or_some_or_one() {
    let count = |breakpoint| stops(COUNT, breakpoint).len();
    assert_eq!(
        ["break bind n", "break bind count.n", "break bind id.n", "break bind n#3"].map(count),
        [5, 4, 1, 1]
    );
}

#[test]
fn a_call_has_all_its_arguments() {
    assert_eq!(logged("break call count", "n"), ["3", "2", "1", "0"]);
    let add = &["-e", "add a b = a + b\nmain = let inc = add 1 in inc (inc 0)"];
    assert_eq!(stops(add, "break call add").len(), 2);
}

#[test]
fn a_line_is_entered_from_another() {
    assert_eq!(logged("break line 3", "n"), ["0"]);
}

#[test]
fn conditions_and_hits_choose_among_the_matches() {
    let all = stops(COUNT, "break call count");
    assert_eq!(stops(COUNT, "break call count if n == 1"), [all[2]]);
    assert_eq!(stops(COUNT, "break call count hit 2"), [all[1]]);
    assert_eq!(stops(COUNT, "break call count if even n hit 2"), [all[3]]);
    assert_eq!(stops(DOUBLE, "break bind x if x == 3"), [3]);
    assert_eq!(stops(DOUBLE, "break update x if x == 3"), [15]);
    assert_eq!(stops(DOUBLE, "break update x if x == 4"), [0; 0]);
}

#[test]
fn a_condition_without_a_result_stops_and_says_why() {
    for (condition, reason) in
        [("car x", "pair"), ("x", "True or False"), ("all even [2, 4 ..]", "budget")]
    {
        let answer = last(DOUBLE, &[&format!("break need x if {condition}"), "continue"]);
        assert_fields(&answer, json!({ "step": 6, "status": "breakpoint", "breakpoint": 1 }));
        assert!(answer["message"].as_str().unwrap().contains(reason), "{answer}");
    }
}

#[test]
fn breakpoints_are_disabled_enabled_and_deleted() {
    let commands = [
        "b need x",
        "b rule D.op",
        "disable 1",
        "c",
        "enable 1",
        "c",
        "delete 2",
        "c",
        "delete",
        "rc",
    ];
    assert_eq!(steps(DOUBLE, &commands), [0, 0, 0, 13, 13, 19, 19, 26, 26, 0]);
    let listed = last(DOUBLE, &["b need x hit 2", "disable", "breakpoints"]);
    assert_eq!(
        listed["breakpoints"],
        json!([{ "number": 1, "spec": "need x hit 2", "enabled": false }])
    );
}
