//! References, arrays and handlers under the debugger, in programs that use their primitives.

use super::{STEPS, open, open_within};
use crate::debugger::timeline::Spacing;
use crate::debugger::{Answer, Debugger, Limit, Status};
use crate::machine::{Cause, Collection, Limits, Outcome};

/// A counter in a box, and an array of its first values.
const COUNTER: &str = "\
data Box a = Box a
count r a n = if n == 3 then () else case read#prim r of
  Box old -> seq (write#prim (at#prim a n) old)
    (seq (write#prim r (Box (old + 10))) (count r a (n + 1)))
ref = new#prim 1 (Box 1)
array = new#prim 4 0
main = seq ref (seq array (seq (count ref array 0) (seq ref array)))";

const ELEMENTS: &str = "map (λi.read#prim (at#prim array i)) [0, 1, 2, 3]";

fn eval(debugger: &mut Debugger, expression: &str) -> String {
    match debugger.command(&format!("eval {expression}")) {
        Answer::Evaluated { text, failure: None, .. } => text,
        other => panic!("{other:?}"),
    }
}

/// Runs a program to its end within this many bytes, with the usual collections.
fn ended_within(source: &str, memory: usize) -> Debugger {
    let spacing = Spacing { stride: 1000, nearest_checkpoint: 100 };
    let limits = Limits { steps: None, memory };
    let mut debugger = open_within(spacing, source, Collection::Standard, limits);
    debugger.command("goto end");
    debugger
}

#[test]
fn going_back_undoes_writes() {
    let mut debugger = open(COUNTER, Collection::Every(1), STEPS);
    debugger.command("goto end");
    debugger.command("break rule D.read");
    for expected in ["[1,11,0,0]", "[1,0,0,0]", "[0,0,0,0]"] {
        debugger.command("reverse-continue");
        assert_eq!(eval(&mut debugger, ELEMENTS), expected);
    }
    assert_eq!(eval(&mut debugger, "read#prim ref"), "Box 1");
}

#[test]
fn what_a_condition_or_eval_writes_is_undone() {
    let mut debugger = open(COUNTER, Collection::Every(2), STEPS);
    debugger.command("break call count if seq (write#prim (at#prim array 3) (n + 5)) (n == 2)");
    debugger.command("continue");
    assert_eq!(eval(&mut debugger, "seq (write#prim array 9) (read#prim array)"), "9");
    assert_eq!(eval(&mut debugger, ELEMENTS), "[1,11,0,0]");
}

#[test]
fn a_reference_keeps_its_contents_live_until_they_are_overwritten() {
    let source = "r = new#prim 1 []\n\
        main = seq (let kept = 1 + 2 in write#prim r [kept]) (seq (write#prim r []) (read#prim r))";
    let mut debugger = open(source, Collection::Every(1), STEPS);
    debugger.command("break rule D.write hit 2");
    let mut is_live_after = |movement| {
        debugger.command(movement);
        matches!(debugger.command("retainers kept"), Answer::Retainers { root: Some(_), .. })
    };
    assert!(is_live_after("continue"));
    assert!(!is_live_after("step"));
}

#[test]
fn a_failure_that_was_caught_is_reported_where_it_arose() {
    let mut debugger =
        open("let bad = 1 + error \"no\" in seq (try#prim bad) bad", Collection::Every(1), STEPS);
    debugger.command("goto end");
    let Some(Outcome::Stuck(stuck)) = debugger.machine().outcome() else { panic!() };
    assert_eq!(stuck.cause, Cause::Error("no".into()));
    assert_eq!(debugger.machine().program().sources.text(stuck.site), "error \"no\"");
}

#[test]
fn arrays_count_against_the_memory_limit_while_they_live() {
    const LIMIT: usize = 32 << 20;
    let huge = ended_within("seq (new#prim 100000000 0) ()", LIMIT);
    assert_eq!(huge.position().status, Status::Limit(Limit::Memory(LIMIT)));
    let looping =
        "go n = if n == 0 then () else seq (new#prim 1000000 n) (go (n - 1))\nmain = go 50";
    assert_eq!(ended_within(looping, LIMIT).position().status, Status::Ended(Outcome::Value));
}

#[test]
fn a_checkpoint_pays_only_for_the_pages_that_are_written_after_it() {
    let source = "a = new#prim 1000000 0\n\
        fill n = if n < 0 then () else seq (write#prim (at#prim a (n * 500)) 1) (fill (n - 1))\n\
        main = seq (fill 1999) (seq (write#prim a 2) (read#prim a))";
    let mut debugger = ended_within(source, usize::MAX);
    debugger.command("break rule D.write");
    debugger.command("reverse-continue");
    let before = debugger.cursor.machine.fast().unwrap().duplicate_fast();
    let mut after = before.duplicate_fast();
    drop(debugger);
    after.run(u64::MAX, usize::MAX, None);
    let together = before.share_of_memory() + after.share_of_memory();
    assert!((8_000_000..9_000_000).contains(&together), "{together}");
}
