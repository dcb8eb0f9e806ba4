//! What movements and answers show of the library, while it is folded and while it is not.

use serde_json::json;

use crate::batch::{last, steps};
use crate::support::{batch, byneed_with_input};

const SQUARES: &[&str] =
    &["--lang", "hs", "-e", "sq x = x * x\nmain = print (sum (map sq [1,2,3]))"];

/// What a batch of commands prints as text.
pub fn text(program: &[&str], commands: &[&str]) -> String {
    let arguments = [&["debug", "--batch"], program].concat();
    byneed_with_input(&arguments, commands.join("\n")).exits(0).stdout
}

#[test]
fn finish_goes_by_a_binder_of_the_library_if_the_program_has_none() {
    for movement in ["finish", "reverse-finish"] {
        let answers = batch(SQUARES, &["break sq", "continue", "delete", "where", movement]);
        assert_eq!(answers[3]["names"], json!([]));
        let unfolded =
            steps(SQUARES, &["break sq", "continue", "delete", "set library on", movement]);
        assert_ne!(unfolded[4], unfolded[3]);
        assert_eq!(answers[4]["step"], unfolded[4]);
    }
}

#[test]
fn no_stop_of_next_is_inside_the_library() {
    let stops = text(SQUARES, &["next"; 12]);
    assert!(stops.contains("next D.3 binds x\n"), "{stops}");
    assert!(!stops.contains("inside the library"), "{stops}");
    assert!(text(SQUARES, &["goto 30"]).contains("inside the library"));
}

#[test]
fn invented_binders_are_named_only_while_the_library_is_shown() {
    let program = &["--lang", "hs", "-e", "(p, q) = (1, 2)\nmain = print (p + q)"];
    let folded = text(program, &["next"]);
    assert!(folded.contains("binds p, q\n"), "{folded}");
    let step = steps(program, &["next"])[0];
    let unfolded = text(program, &["set library on", &format!("goto {step}")]);
    assert!(unfolded.contains("binds pattern#main, p, q\n"), "{unfolded}");
}

#[test]
fn retainers_show_a_run_of_library_binders_as_one_row() {
    let program = &["--lang", "hs", "-e", "sq x = x * x\nxs = [1,2]\nmain = print (sq 2, xs)"];
    let commands = ["break sq", "continue", "retainers xs"];
    let path = last(program, &commands)["path"].as_array().unwrap().len();
    assert!(path > 1);
    let folded = text(program, &commands);
    assert_eq!(folded.matches("  → ").count(), 3, "{folded}");
    assert!(folded.contains(&format!("  → {} binders of the library", path - 2)), "{folded}");
    assert!(!folded.contains("Base/"), "{folded}");

    let unfolded = text(program, &["break sq", "continue", "set library on", "retainers xs"]);
    assert_eq!(unfolded.matches("  → ").count(), path, "{unfolded}");
    assert!(unfolded.contains("Base/"), "{unfolded}");
}
