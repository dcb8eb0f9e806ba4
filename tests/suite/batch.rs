//! `debug --batch`: the answer of every command. Step numbers are those of the conformance traces.

use serde_json::{Value, json};

use crate::support::{assert_fields, batch, byneed, byneed_with_input};

const BILL: &[&str] = &["sample:bill"];
/// F.3 F.2 B.2 D.3 F.op F.1 N.1 F.op F.2 B.left D.left F.2 B.op D.op B.3 D.1 B.left D.left
/// F.1 N.1 F.2 B.3 D.1 B.op D.op B.1
pub const DOUBLE: &[&str] = &["-e", "(λx.x + x) (1 + 2)"];

/// The step after each command.
pub fn steps(program: &[&str], commands: &[&str]) -> Vec<u64> {
    let step = |answer: &Value| {
        assert_eq!(answer.get("error"), None, "{answer}");
        answer["step"].as_u64().unwrap()
    };
    batch(program, commands).iter().map(step).collect()
}

/// The answer of the last command.
pub fn last(program: &[&str], commands: &[&str]) -> Value {
    batch(program, commands).pop().unwrap()
}

#[test]
fn every_answer_tells_the_position() {
    let answers = batch(BILL, &["show output", "break need rate", "c", "c", "c"]);
    let start = json!({ "command": "show output", "step": 0, "rule": null, "next": "F.4", "status": "paused" });
    assert_fields(&answers[0], start);
    assert_fields(
        &answers[2],
        json!({ "step": 19, "rule": "F.1", "next": "N.2", "status": "breakpoint" }),
    );
    for answer in &answers[3..] {
        assert_fields(
            answer,
            json!({ "step": 26, "rule": "F.1", "next": null, "status": "stall" }),
        );
    }
    assert_eq!(last(DOUBLE, &["c"])["status"], "value");
    assert_eq!(last(&["-e", "car 1"], &["c"])["status"], "stuck");
    let limited = last(&["sample:bill", "--max-steps", "5"], &["c"]);
    assert_fields(&limited, json!({ "step": 5, "status": "limit" }));
}

#[test]
fn step_back_and_goto_pass_breakpoints_by() {
    let commands = [
        "break reduce",
        "step",
        "s 9",
        "back",
        "back 99",
        "goto 20",
        "mark m",
        "goto end",
        "goto m",
        "goto 99",
        "goto start",
    ];
    assert_eq!(steps(DOUBLE, &commands), [0, 1, 10, 9, 0, 20, 20, 26, 20, 26, 0]);
}

#[test]
fn next_stops_before_the_reductions_that_do_work() {
    assert_eq!(steps(DOUBLE, &["next"; 5]), [3, 13, 15, 24, 26]);
    assert_eq!(
        steps(DOUBLE, &["goto end", "previous", "previous 2", "previous", "previous"]),
        [26, 24, 13, 3, 0]
    );
}

#[test]
fn over_and_finish_go_both_ways() {
    assert_eq!(steps(DOUBLE, &["goto 7", "over", "reverse-over"]), [7, 14, 7]);
    assert_eq!(steps(DOUBLE, &["goto 8", "over"]), [8, 9]);
    assert_eq!(steps(DOUBLE, &["goto 9", "finish", "goto 9", "reverse-finish"]), [9, 16, 9, 6]);
    assert_eq!(steps(DOUBLE, &["goto 7", "break rule D.op", "finish"]), [7, 7, 13]);
}

#[test]
fn print_evaluates_nothing() {
    let at = |step: u64| last(DOUBLE, &[&format!("goto {step}"), "print x"]);
    assert_fields(&at(4), json!({ "text": "_", "state": "unevaluated", "step": 4 }));
    assert_fields(&at(9), json!({ "state": "evaluating" }));
    assert_fields(&at(16), json!({ "text": "3", "state": "value" }));
    let cyclic = last(&["sample:ones"], &["continue", "print y"]);
    assert_eq!(cyclic["text"], "[1,<cycle>]");
}

#[test]
fn eval_leaves_the_run_as_it_was() {
    let answers = batch(DOUBLE, &["goto 4", "eval map (* x) [1, 2]", "print x#1", "continue"]);
    assert_fields(&answers[1], json!({ "text": "[3,6]", "step": 4 }));
    assert_eq!(answers[2]["state"], "unevaluated");
    assert_eq!(answers[3]["step"], 26);
}

#[test]
fn eval_tells_why_it_has_no_result() {
    let cases = [
        ("x", "evaluating"),
        ("car 1", "pair"),
        ("letrec y = y in y", "itself"),
        ("length [1 ..]", "budget"),
    ];
    for (expression, reason) in cases {
        let answer = last(DOUBLE, &["goto 9", &format!("eval {expression}")]);
        assert!(answer["error"].as_str().unwrap().contains(reason), "{answer}");
    }
}

#[test]
fn why_knows_only_the_past() {
    let why = |step: u64| last(DOUBLE, &[&format!("goto {step}"), "why x"]);
    let unneeded =
        json!({ "name": "x", "created": 4, "first_demand": null, "updated": null, "demands": 0 });
    assert_fields(&why(6), unneeded);
    assert_fields(
        &why(7),
        json!({ "first_demand": 7, "updated": null, "demanded_by": null, "demands": 1 }),
    );
    assert_fields(
        &why(26),
        json!({ "created": 4, "first_demand": 7, "updated": 16, "demands": 2 }),
    );
    assert_fields(
        &last(BILL, &["c", "why rate"]),
        json!({ "first_demand": 20, "demanded_by": "tax" }),
    );
}

#[test]
fn where_and_stall_list_names_in_the_order_of_demand() {
    let answers = batch(BILL, &["where", "continue", "where", "stall"]);
    assert_eq!(answers[0]["names"], json!([]));
    assert_eq!(answers[2]["names"], json!(["bill", "total", "tax"]));
    assert_fields(&answers[3], json!({ "cycle": ["total", "tax"], "lead_in": ["bill"] }));
}

#[test]
fn retainers_lead_from_a_root() {
    let program = &["-e", "let a = 1 in let unused = 2 in let b = a in b"];
    let answers = batch(program, &["goto 6", "retainers a", "retainers unused", "stats"]);
    assert_eq!(answers[1]["path"], json!(["b", "a"]));
    assert_eq!(answers[2]["path"], json!([]));
    let stats = json!({ "rules": { "F.let": 3, "D.let": 3 }, "binders": 3, "live": 2 });
    assert_fields(&answers[3], stats);
}

#[test]
fn the_panes_follow_the_step() {
    let trace = byneed(&["trace", "--format=json", "sample:bill"]).json_lines();
    let answers =
        batch(BILL, &["goto 19", "show term", "show names", "show context", "show source"]);
    assert_eq!(answers[1]["term"], trace[19]["term"]);
    assert_eq!(answers[2]["names"], trace[19]["names"]);
    assert!(answers[3]["text"].as_str().unwrap().contains("□ * total"), "{}", answers[3]);
    assert!(answers[4]["text"].as_str().unwrap().contains("^^^^\n"), "{}", answers[4]);

    let answers = batch(&["-e", "[1, 2]"], &["c", "show output", "back", "show output"]);
    assert_eq!([&answers[1]["output"], &answers[3]["output"]], ["[1,2]", "[1,2"]);
}

#[test]
fn profile_finds_a_leak() {
    let program =
        "letrec total = λacc n.if n == 0 then acc else total (acc + n) (n - 1) in total 0 300";
    let profile = last(&["-e", program], &["profile"]);
    assert!(profile["peak"]["live"].as_u64().unwrap() >= 300, "{profile}");
    assert_fields(&profile["lines"][0], json!({ "line": 1 }));
}

#[test]
fn export_dot_escapes_names_and_strings() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a graph.dot");
    let program = r#"let s_1' = "a\"&" in let t = s_1' in t"#;
    last(&["-e", program], &["goto 4", &format!("export dot {}", path.display())]);
    let dot = std::fs::read_to_string(path).unwrap();
    assert!(dot.contains(r#"b0 [label="s_1' = \"a\\\"&amp;\"", style=dashed]"#), "{dot}");
    assert!(dot.contains("b1 -> b0") && dot.contains("r0 -> b1"), "{dot}");
}

#[test]
fn a_bad_command_moves_nothing_and_fails_the_batch() {
    let bad = [
        ("contniue", "`continue`"),
        ("print totl", "`total`"),
        ("break need rte", "`rate`"),
        ("break rule D.33", "`D.3`"),
        ("break line 999", "999"),
        ("break reduce if totl > 1", "total"),
        ("goto nowhere", "nowhere"),
        ("delete 7", "7"),
        ("eval 1 +", "expected"),
        ("stall", "not stalled"),
        ("export dot absent/graph.dot", "cannot write"),
    ];
    for (command, cause) in bad {
        let arguments = [
            "--batch",
            "--format=json",
            "sample:bill",
            "-x",
            "step 3",
            "-x",
            command,
            "-x",
            "step",
        ];
        let answers = byneed(&arguments).exits(2).json_lines();
        assert_fields(&answers[1], json!({ "command": command, "step": 3, "next": "N.1" }));
        assert!(
            answers[1]["error"].as_str().is_some_and(|error| error.contains(cause)),
            "{}",
            answers[1]
        );
        assert_eq!(answers[2]["step"], 4);
    }
}

#[test]
fn commands_run_in_the_order_given_until_quit() {
    let arguments = [
        "--batch",
        "--format=json",
        "sample:bill",
        "-x",
        "s",
        "--script",
        "-",
        "-x",
        "q",
        "-x",
        "s",
    ];
    let script = "\u{feff}# a comment\r\n\r\n  -- another\r\nstep 2\r\nhelp";
    let answers = byneed_with_input(&arguments, script).exits(0).json_lines();
    let commands: Vec<_> = answers.iter().map(|answer| &answer["command"]).collect();
    assert_eq!(commands, ["s", "step 2", "help", "q"]);
}

#[test]
fn text_shows_the_programs_output_once() {
    let said =
        byneed_with_input(&["--batch", "-e", "[7, 8]"], "c\ngoto start\nc\n").exits(0).stdout;
    assert!(said.starts_with("[7,8]\nstep") && said.matches("[7,8]").count() == 1, "{said}");
}
