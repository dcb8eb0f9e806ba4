//! A run that is cut short from outside: by a closed pipe, or by Ctrl-C.

use std::io::Read;
use std::process::{Child, Command, Stdio};

use crate::support::{BINARY, Finished};

/// It prints `[1,`, and then never ends.
const SILENT_LOOP: &str = "letrec spin = λn.seq n (spin (n + 1)), last = spin 0 in [1, last]";

/// Starts byneed, and reads its first output, which shows that it does not wait for the end.
fn once_it_has_printed(arguments: &[&str], first: &str) -> Child {
    let mut command = Command::new(BINARY);
    command.args(arguments).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut printed = vec![0; first.len()];
    child.stdout.as_mut().unwrap().read_exact(&mut printed).unwrap();
    assert_eq!(String::from_utf8(printed).unwrap(), first);
    child
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let cases = [
        (&["run", "-e", "[1 ..]"][..], "[1,2,"),
        (&["trace", "--format=json", "-e", "[1 ..]"], "{"),
        (&["--batch", "-e", "[1 ..]", "-x", "continue"], "[1,2,"),
    ];
    for (arguments, first) in cases {
        let mut child = once_it_has_printed(arguments, first);
        drop(child.stdout.take());
        assert_eq!(Finished::from(child.wait_with_output().unwrap()).exits(0).stderr, "");
    }
}

#[cfg(unix)]
fn interrupt(child: Child) -> Finished {
    let kill = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    assert!(kill.unwrap().success());
    child.wait_with_output().unwrap().into()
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
