//! Every command that can take long polls its monitor, and an interrupted one spoils nothing.

use std::ops::ControlFlow;

use super::{open_at, open_within};
use crate::debugger::timeline::Spacing;
use crate::debugger::{
    Answer, CommandError, Debugger, LogLine, Monitor, Progress, Status, command,
};
use crate::machine::{Collection, Limits};

const LEAK: &str =
    "total acc n = if n == 0 then acc else total (acc + n) (n - 1)\nmain = total 0 20000";

/// Interrupts at the first poll.
struct Impatient;

impl Monitor for Impatient {
    fn poll(&mut self, _: Progress) -> ControlFlow<()> {
        ControlFlow::Break(())
    }

    fn log(&mut self, _: LogLine) {}
}

fn open(source: &str) -> Debugger {
    let spacing = Spacing { stride: 1 << 14, nearest_checkpoint: 512 };
    open_at(spacing, source, Collection::Every(5_000), u64::MAX)
}

fn interrupt(debugger: &mut Debugger, line: &str) -> Result<Answer, CommandError> {
    debugger.execute(&command::parse(line).unwrap(), &mut Impatient)
}

#[test]
fn every_question_about_a_large_run_can_be_interrupted() {
    let mut debugger = open(LEAK);
    let step = debugger.step_after("goto 800000");
    for line in [
        "eval product [1 ..]",
        "eval length [1 ..]",
        "why acc#1",
        "where",
        "retainers acc#1",
        "show term",
        "show context",
        "show names",
        "stats",
        "profile",
        "export dot graph.dot",
    ] {
        assert!(matches!(interrupt(&mut debugger, line), Err(CommandError::Interrupted)), "{line}");
        assert_eq!(debugger.position().step, step);
    }
    debugger.command("continue");
    assert_eq!(debugger.output(), "200010000");
}

#[test]
fn a_run_that_fills_the_memory_makes_room_for_a_replay_and_comes_back() {
    const DEEP: &str = "f n = let unused = n in 1 + f (n + 1)\nmain = f 0";
    let mut both = [1 << 20, usize::MAX].map(|memory| {
        let spacing = Spacing { stride: 1 << 14, nearest_checkpoint: 512 };
        open_within(spacing, DEEP, Collection::Every(5_000), Limits { steps: None, memory })
    });
    let full = both[0].step_after("continue");
    both[1].command(&format!("goto {full}"));
    let lines = [
        "why n#2",
        "print unused#2",
        "eval unused#3",
        "retainers n",
        "where",
        "break f hit 7",
        "previous",
        "back 9",
        "rc",
    ];
    for line in lines {
        let [tight, roomy] = both
            .each_mut()
            .map(|debugger| (format!("{:?}", debugger.command(line)), debugger.position().step));
        assert_eq!(tight, roomy, "{line}");
    }

    let [tight, _] = &mut both;
    tight.command(&format!("goto {full}"));
    assert!(matches!(interrupt(tight, "why n#2"), Err(CommandError::Interrupted)));
    assert_eq!(tight.position().step, tight.machine().steps());
    assert_eq!(tight.position().status, Status::Interrupted);
}

#[test]
fn getting_a_dropped_binder_back_can_be_interrupted() {
    let mut debugger = open("count n = if n == 0 then 0 else count (n - 1)\nmain = count 50000");
    debugger.command("continue");
    for line in ["print n#2", "eval n#2"] {
        assert!(matches!(interrupt(&mut debugger, line), Err(CommandError::Interrupted)), "{line}");
    }
}

#[test]
fn an_interrupted_condition_is_tried_again() {
    let mut debugger = open(LEAK);
    debugger.command("break total if length [1 .. 5000] > 0 && n == 19999");
    interrupt(&mut debugger, "continue").unwrap();
    assert_eq!(debugger.position().status, Status::Interrupted);
    debugger.command("continue");
    assert_eq!(debugger.position().status, Status::Breakpoint { number: 1, fault: None });
}

#[test]
fn a_run_that_is_interrupted_in_slow_arithmetic_stays_before_that_rule() {
    let mut debugger = open("let n = 7 ^ 600000 in mod (n * n) 10");
    debugger.command("break update n");
    debugger.command("continue");
    debugger.command("delete");
    while debugger.position().next.as_ref().is_some_and(|next| next.rule.label != "D.op") {
        debugger.command("step");
    }
    let step = debugger.position().step;
    interrupt(&mut debugger, "step").unwrap();
    assert_eq!(
        (debugger.position().step, &debugger.position().status),
        (step, &Status::Interrupted)
    );
    debugger.command("continue");
    assert_eq!(debugger.output(), "1");
}

#[test]
fn a_dense_backward_search_logs_every_match_once() {
    struct Steps(Vec<u64>);
    impl Monitor for Steps {
        fn poll(&mut self, _: Progress) -> ControlFlow<()> {
            ControlFlow::Continue(())
        }

        fn log(&mut self, line: LogLine) {
            self.0.push(line.step);
        }
    }
    // Each line has 90,000 bytes, so a stretch cannot keep them all.
    let source = format!(
        "count n = if n == 0 then 0 else count (n - 1)\ndata T = T{}\nmain = count 400",
        "x".repeat(90_000)
    );
    let spacing = Spacing { stride: 1 << 20, nearest_checkpoint: 1 << 20 };
    let mut debugger = open_at(spacing, &source, Collection::Never, u64::MAX);
    debugger.command(&format!("break count log T{}", "x".repeat(90_000)));
    let [forward, mut backward] = ["continue", "reverse-continue"].map(|line| {
        let mut steps = Steps(Vec::new());
        debugger.execute(&command::parse(line).unwrap(), &mut steps).unwrap();
        steps.0
    });
    backward.reverse();
    assert_eq!((forward.len(), &forward), (401, &backward));
}
