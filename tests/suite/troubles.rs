//! Programs of the kinds that people have trouble with do what their headers say.

use std::fs;

use serde_json::{Value, json};

use crate::support::{batch, byneed, files_in};

/// The user's names in a JSON list, without their numbers: `x#2` is `x`, and `hd#map` is left out.
fn users_names(names: &Value) -> String {
    let names = names.as_array().unwrap().iter().filter_map(|name| {
        let name = name.as_str().unwrap().trim_end_matches(|c: char| c.is_ascii_digit());
        Some(name.trim_end_matches('#')).filter(|stem| !stem.contains('#'))
    });
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn every_program_ends_as_its_header_says() {
    for program in files_in("tests/troubles", &["hs", "need"]) {
        let text = fs::read_to_string(&program).unwrap();
        let path = program.to_str().unwrap();
        let run = byneed(&["run", "--format", "json", "--max-steps", "1000000", path]).json();
        let header = |key| text.lines().find_map(|line| line.strip_prefix(&format!("-- {key}: ")));
        assert_eq!(run["outcome"].as_str(), header("outcome"), "{path}");
        if let Some(value) = header("value") {
            assert_eq!(run["value"].as_str().unwrap().trim_end(), value, "{path}");
        }
        for (key, field) in [("cycle", "cycle"), ("lead-in", "lead_in")] {
            if let Some(names) = header(key) {
                assert_eq!(users_names(&run[field]), names, "{path}");
            }
        }
    }
}

#[test]
fn a_table_that_is_not_shared_is_bound_by_every_call() {
    let commands = [vec!["break bind table"], vec!["continue"; 110]].concat();
    let answers = batch(&["tests/troubles/memo-table-not-shared.hs"], &commands);
    assert_eq!(answers.iter().filter(|answer| answer["status"] == "breakpoint").count(), 109);
}

#[test]
fn a_list_that_reads_itself_can_be_printed_at_every_step() {
    let program = "tests/troubles/list-reads-itself.hs";
    let steps = byneed(&["run", "--format", "json", program]).json()["steps"].as_u64().unwrap();
    let commands = [vec!["step 4"], ["print zs", "step"].repeat(steps as usize - 4)].concat();
    let answers = batch(&[program], &commands);
    assert!(answers.iter().all(|answer| answer.get("error").is_none()));
    let last = answers.last().unwrap();
    assert_eq!((&last["step"], &last["status"]), (&json!(steps), &json!("value")));
}

#[test]
fn a_list_with_a_second_use_is_retained_through_its_name() {
    let commands = ["break bind total#sum hit 50", "continue", "retainers hd#enumFromTo#2"];
    let answers = batch(&["tests/troubles/list-held-by-second-use.hs"], &commands);
    assert!(answers[2]["path"].as_array().unwrap().contains(&json!("ns")), "{}", answers[2]);
}

#[test]
fn a_lazy_pattern_unties_the_knot() {
    let text = fs::read_to_string("tests/troubles/knot-with-strict-pattern.hs").unwrap();
    let lazier = text.replace("layout (w", "layout ~(w");
    assert_eq!(byneed(&["run", "--lang", "hs", "-e", &lazier]).exits(0).stdout, "(3,4,12)\n");
}
