//! Bad input gets a message that names the cause and the place, and the status 2.

use crate::support::{byneed, byneed_with_input};

#[track_caller]
fn is_refused(arguments: &[&str], cause: &str) {
    let finished = byneed(arguments).exits(2);
    assert!(finished.stdout.is_empty() && finished.stderr.contains(cause), "{finished:#?}");
}

#[test]
fn bad_usage() {
    is_refused(&["run"], "no program");
    is_refused(&["debug", "--batch"], "no program");
    is_refused(&["run", "-e", "1", "--max-memory", "lots"], "64M");
    is_refused(&["run", "-e", "1", "--max-steps", "many"], "--max-steps");
    is_refused(&["run", "-e", "1", "--lang", "ml"], "need, hs");
    is_refused(&["run", "-e", "1", "--whnf", "--normalize"], "--normalize");
    is_refused(&["--whnf", "run", "-e", "1", "--normalize"], "--normalize");
    is_refused(&["run", "-e", "1", "--format", "latex"], "only `trace`");
    is_refused(&["run", "-e", "1", "--nth", "2"], "holds 1 term");
    is_refused(&["--batch", "run", "-e", "1"], "after the subcommand");
    is_refused(&["debug", "--batch", "-"], "-x or --script");
}

#[test]
fn the_screen_needs_a_terminal() {
    for arguments in [&["sample:bill"][..], &["debug", "sample:bill"], &[]] {
        is_refused(arguments, "`byneed run`");
        is_refused(arguments, "--batch");
    }
}

#[test]
fn files_that_cannot_be_read() {
    is_refused(&["run", "absent.need"], "cannot read absent.need");
    is_refused(&["run", "src"], "cannot read src");
    is_refused(&["debug", "--batch", "-e", "1", "--script", "absent"], "cannot read absent");
    is_refused(&["run", "sample:bil"], "did you mean `bill`?");
    is_refused(&["samples", "zzzzzz"], "`byneed samples` lists them");
}

#[test]
fn a_source_past_the_limit() {
    let finished = byneed_with_input(&["run", "-"], " ".repeat((16 << 20) + 1)).exits(2);
    assert!(finished.stderr.contains("16 MiB"), "{finished:#?}");
}

#[test]
fn a_scope_error_has_its_line_and_a_caret() {
    let report = byneed_with_input(&["run", "-"], "total = 1\nmain = 1 + totl\n").exits(2).stderr;
    for part in ["--> <stdin>:2:12", "2 | main = 1 + totl\n  |            ^^^^", "total"] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn an_enormous_line_is_clipped() {
    let sum = "1 + ".repeat(5000);
    for (fault, code) in [("oops", 2), ("car 1", 1), ("(letrec x = x in x)", 3)] {
        let report = byneed_with_input(&["run", "-"], format!("{sum}{fault} + {sum}1")).exits(code);
        assert!(report.stderr.len() < 1000 && report.stderr.contains(fault), "{report:#?}");
    }
}

#[test]
fn no_message_carries_a_control_character() {
    let cases = [
        &["run", "-e", r#"error "\ESC[2J\155""#][..],
        &["run", "-e", "oops -- \x1b[2J \u{9b}"],
        &["run", "-e", "letrec x = x in x -- \x1b[2J"],
        &["run", "\x1b[2J.need"],
        &["run", "sample:\x1b[2J"],
        &["trace", "-e", r#"putStr "\ESC[2J""#],
        &["run", "--format=json", "-e", r#"putStr "\ESC\155\DEL""#],
        &["--batch", "-e", r#"putStr "\ESC[2J""#, "-x", "c", "-x", "show output", "-x", "\x1b[2J"],
    ];
    for arguments in cases {
        let finished = byneed(arguments);
        let said = finished.stdout + &finished.stderr;
        assert!(
            !said.is_empty() && !said.contains(|c: char| c.is_control() && c != '\n'),
            "{said:?}"
        );
    }
}
