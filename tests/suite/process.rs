//! A run that is cut short from outside: by a closed pipe, or by Ctrl-C.

use std::io::Read;

use crate::support::Running;

/// A program that prints `[1,`, and then runs for ever in silence.
const SILENT_LOOP: &str = "letrec spin = λn.seq n (spin (n + 1)), last = spin 0 in [1, last]";

/// Starts byneed, and reads its first output, which shows that it does not wait for the end.
fn once_it_has_printed(arguments: &[&str], first: &str) -> Running {
    let mut running = Running::start(arguments);
    let mut printed = vec![0; first.len()];
    running.child.stdout.as_mut().unwrap().read_exact(&mut printed).unwrap();
    assert_eq!(String::from_utf8(printed).unwrap(), first);
    running
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let cases = [
        (&["run", "-e", "[1 ..]"][..], "[1,2,"),
        (&["trace", "--format=json", "-e", "[1 ..]"], "{"),
        (&["--batch", "-e", "[1 ..]", "-x", "continue"], "[1,2,"),
    ];
    for (arguments, first) in cases {
        let mut running = once_it_has_printed(arguments, first);
        drop(running.child.stdout.take());
        assert_eq!(running.finish().exits(0).stderr, "");
    }
}

#[cfg(unix)]
fn press_ctrl_c(running: &Running) {
    use rustix::process::{Pid, Signal, kill_process};
    kill_process(Pid::from_child(&running.child), Signal::INT).unwrap();
}

/// Presses Ctrl-C, and waits for the end.
#[cfg(unix)]
fn interrupt(running: Running) -> crate::support::Finished {
    press_ctrl_c(&running);
    running.finish()
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_tells_what_was_under_evaluation() {
    let report =
        interrupt(once_it_has_printed(&["run", "-e", SILENT_LOOP], "[1,")).exits(130).stderr;
    assert!(report.starts_with("interrupted at step"), "{report}");
    assert!(report.contains("while evaluating last"), "{report}");
}

#[cfg(unix)]
#[test]
fn an_interrupted_batch_pauses_and_goes_on() {
    let arguments = ["--batch", "-e", SILENT_LOOP, "-x", "continue", "-x", "print last"];
    let said = interrupt(once_it_has_printed(&arguments, "[1,")).exits(0).stdout;
    assert!(said.contains("interrupted at step") && said.contains("being evaluated"), "{said}");
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_run_whose_output_nobody_reads() {
    // One line of this trace is more than a pipe holds, so the write blocks.
    let long_name = "x".repeat(100_000);
    let program = format!("λ{long_name}.1");
    let mut running = once_it_has_printed(&["trace", "-e", &program], "   0");
    press_ctrl_c(&running);
    assert_eq!(running.child.wait().unwrap().code(), Some(130));
}

#[cfg(unix)]
#[test]
fn ctrl_c_cuts_a_long_answer_short() {
    use std::io::Write;

    let mut program = tempfile::NamedTempFile::new().unwrap();
    write!(program, "λ{}.1", "x".repeat(2_000_000)).unwrap();
    let path = program.path().to_str().unwrap();
    let batch = ["--batch", path, "-x", "show term", "-x", "eval 6 * 7"];

    let text = interrupt(once_it_has_printed(&batch, "λxxx")).exits(0);
    assert!(text.stdout.len() < 1_000_000 && text.stdout.ends_with("x\n42\n"));
    assert_eq!(text.stderr, "interrupted: the answer is cut short\n");

    let json = interrupt(once_it_has_printed(&[&batch[..], &["--format=json"]].concat(), "{"));
    assert_eq!((json.code, json.stdout.lines().count()), (130, 1));
}
