//! Tests of the control language: running `.ctl` files, the errors in them, and the output of
//! `translate`, which must run as its source does.

use serde_json::json;

use crate::support::{Finished, assert_fields, byneed, byneed_with_input};

/// Runs a program in the control language.
fn run(program: &str) -> Finished {
    byneed_with_input(&["run", "--lang", "ctl", "-"], program)
}

#[test]
fn the_forms_have_their_values() {
    let programs = [
        ("let (a, b) = (1, 2) in if a < b then a - b * 3 else 0", "-5"),
        ("(\\x y -> (y, x, ())) 1 True", "(True,1,())"),
        ("let ⟨a, b⟩ be ⟨1, λ().2⟩ in b () -- a comment", "2"),
        ("let p = newPrompt in 1 + pushPrompt p (10 + withSubCont p λk.5)", "6"),
        ("data A | B x; case B 4 of { A -> 0; B y -> y }", "4"),
    ];
    for (program, value) in programs {
        assert_eq!(run(program).exits(0).stdout, format!("{value}\n"));
    }
}

#[test]
fn a_misused_operator_is_stuck() {
    let programs = [
        ("withSubCont newPrompt λk.1", "finds no pushPrompt"),
        ("let p = newPrompt in pushPrompt p (withSubCont p λk.withSubCont p λk.1)", "finds no"),
        ("pushPrompt 1 2", "needs a prompt"),
        ("pushSubCont 1 2", "needs a subcontinuation"),
        ("let (a, b) = (1, 2, 3) in a", "another size"),
    ];
    for (program, cause) in programs {
        let report = run(program).exits(1).stderr;
        assert!(report.contains(cause), "{report}");
    }
}

#[test]
fn a_fault_in_the_text_is_named_with_its_place() {
    let programs = [
        ("1 +\n  (2 * 3", ["expected `,` or `)`", "still open", ":2:9"]),
        ("let p = newPromt in p", ["not in scope", "did you mean `newPrompt`", ":1:9"]),
        ("5 − 3", ["minus sign", "U+2212", ":1:3"]),
        ("letrec x = x in x", ["no letrec", ".need", ":1:1"]),
        ("pushPrompt newPrompt", ["an operand of `pushPrompt`", "end of the file", ":1:21"]),
    ];
    for (program, parts) in programs {
        let report = run(program).exits(2).stderr;
        assert!(parts.iter().all(|part| report.contains(part)), "{report}");
    }
}

/// A misspelt keyword reads as a variable and leads to a syntax error later on, so of two errors
/// the earlier one is the more useful.
#[test]
fn the_earlier_of_a_scope_error_and_a_syntax_error_is_reported() {
    let programs = [
        ("lett x = 1 in x", "`lett` is not in scope"),
        ("λx.case x of { True -> (y", "`y` is not in scope"),
        ("operate y", "`y` is not in scope"),
        ("let x 1 in y", "expected `=`, found `1`"),
        ("Nope y", "no `data` declares `Nope`"),
    ];
    for (program, message) in programs {
        let report = run(program).exits(2).stderr;
        assert!(report.contains(message), "{report}");
    }
}

#[test]
fn a_long_row_of_binders_or_operators_is_no_nesting() {
    const LENGTH: usize = 100_001;
    let binders = format!("let f = {}x in 1", "λx.".repeat(LENGTH));
    let operators = format!("let f = λx.{}x in 1", "x + ".repeat(LENGTH));
    for program in [binders, operators] {
        assert_eq!(run(&program).exits(0).stdout, "1\n");
    }
}

#[test]
fn nesting_has_the_usual_limit() {
    let nested = |depth| "(".repeat(depth) + "1" + &")".repeat(depth);
    assert_eq!(run(&nested(100_000)).stdout, "1\n");
    assert!(run(&nested(100_001)).exits(2).stderr.contains("100,000"));
}

#[test]
fn only_the_control_machine_takes_it() {
    for command in
        [&["check"][..], &["compare"], &["translate", "--to=cps"], &["--machine=cps", "run"]]
    {
        let refusal = byneed(&[command, &["sample:control"]].concat()).exits(2).stderr;
        assert!(refusal.contains("--machine control"), "{refusal}");
    }
}

#[test]
fn a_translation_runs_as_its_source_does() {
    let programs = [
        "let s = 1 in let k = s in let v_a = k + 1 in cons v_a (let x_p = s in x_p)",
        "data T = L | N { next :: T } | Int :+ Int\nmain = ([N L, 1 :+ (-2)], \"é\\1234\\&5\" < \"f\")",
        "main = putStr (show (take 2 (map (* 2) [1 ..])))",
        "cons 1 (error \"a \\\"b\\\"\")",
    ];
    for program in programs {
        let output_of =
            |command: &[&str], text: &str| byneed_with_input(&[command, &["-"]].concat(), text);
        let direct =
            output_of(&["run", "--format=json", "--recursion=y", "--machine=control"], program)
                .json();
        for (target, language) in [("control", "ctl"), ("core", "need")] {
            let text =
                output_of(&["translate", "--recursion=y", "--to", target], program).exits(0).stdout;
            let run = output_of(
                &["run", "--format=json", "--machine=control", "--lang", language],
                &text,
            )
            .json();
            let [outcome, value, prompts] =
                ["outcome", "value", "prompts"].map(|field| &direct[field]);
            assert_fields(&run, json!({ "outcome": outcome, "value": value, "prompts": prompts }));
        }
    }
}
