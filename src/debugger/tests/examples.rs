//! What particular commands answer on particular programs.

use std::ops::ControlFlow;

use super::{STEPS, open};
use crate::debugger::{Answer, Debugger, Failure, LogLine, Monitor, Progress, Status, command};
use crate::machine::{Collection, SideLimit, ValueNode};

const COUNT: &str = "count n = if n == 0 then 0 else 1 + count (n - 1)\nlimit = 3\nmain = count 9";

fn count() -> Debugger {
    open(COUNT, Collection::Every(2), STEPS)
}

fn eval(debugger: &mut Debugger, expression: &str) -> (String, Option<Failure>) {
    match debugger.command(&format!("eval {expression}")) {
        Answer::Evaluated { text, failure, .. } => (text, failure),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_condition_sees_a_dead_binder_that_has_been_dropped() {
    let mut debugger = count();
    debugger.command("break call count if n == limit");
    let stop = debugger.step_after("continue");
    assert_eq!(eval(&mut debugger, "(n, limit, n#1)"), ("(3,3,9)".into(), None));
    debugger.command("goto end");
    assert_eq!(debugger.step_after("reverse-continue"), stop);
}

#[test]
fn eval_knows_the_definitions_at_step_0() {
    assert_eq!(eval(&mut count(), "map count [1, limit]"), ("[1,3]".into(), None));
}

#[test]
fn eval_and_print_answer_on_a_binder_under_evaluation() {
    let mut debugger = open("letrec x = 1 + y, y = 2 + 3 in x", Collection::Never, STEPS);
    debugger.command("break need y");
    debugger.command("continue");
    assert_eq!(eval(&mut debugger, "x").1, Some(Failure::UnderEvaluation("x".into())));
    assert_eq!(eval(&mut debugger, "y"), ("5".into(), None));
    let Answer::Printed(printed) = debugger.command("print y") else { panic!() };
    assert_eq!(printed.value.nodes, [ValueNode::Unevaluated]);
}

#[test]
fn a_condition_that_loops_stops_and_says_so() {
    let mut debugger = count();
    debugger.command("break call count if (λf.f f) λf.f f");
    debugger.command("continue");
    let status = &debugger.position().status;
    assert!(
        matches!(
            status,
            Status::Breakpoint { number: 1, fault: Some(Failure::Limit(SideLimit::Steps(_))) }
        ),
        "{status:?}"
    );
}

#[test]
fn over_and_finish_come_back() {
    let mut debugger = open("let x = 1 + 2 in x * x", Collection::Never, STEPS);
    let steps = [
        "step 3",
        "over",
        "reverse-over",
        "step 3",
        "finish",
        "goto 10",
        "reverse-finish",
        "goto 14",
        "reverse-over",
    ];
    assert_eq!(steps.map(|line| debugger.step_after(line)), [3, 14, 3, 6, 14, 10, 4, 14, 3]);
}

/// Keeps the logs, and interrupts when it has no polls left.
struct Interrupting {
    polls_left: usize,
    logs: Vec<String>,
}

impl Monitor for Interrupting {
    fn poll(&mut self, _: Progress) -> ControlFlow<()> {
        self.polls_left -= 1;
        if self.polls_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn log(&mut self, line: LogLine) {
        self.logs.push(line.text.unwrap());
    }
}

#[test]
fn logs_come_in_the_order_of_travel() {
    let mut debugger = count();
    debugger.command("break call count if n < 3 log n");
    let mut monitor = Interrupting { polls_left: usize::MAX, logs: Vec::new() };
    for line in ["continue", "reverse-continue"] {
        debugger.execute(&command::parse(line).unwrap(), &mut monitor).unwrap();
    }
    assert_eq!(monitor.logs, ["2", "1", "0", "0", "1", "2"]);
}

#[test]
fn an_endless_run_pauses_where_it_is_and_keeps_its_past() {
    let mut debugger = open("(λf.f f) λf.f f", Collection::Every(4), u64::MAX);
    let mut monitor = Interrupting { polls_left: 1000, logs: Vec::new() };
    debugger.execute(&command::parse("continue").unwrap(), &mut monitor).unwrap();
    assert_eq!(
        (debugger.position().step, &debugger.position().status),
        (8000, &Status::Interrupted)
    );
    assert!(debugger.timeline.checkpoint_count() < 64);
    assert_eq!(debugger.step_after("back 7999"), 1);
}

#[test]
fn the_list_of_names_follows_moves_across_collections() {
    let source = "letrec count n = if n == 0 then 0 else count (n - 1) in count 20";
    let mut debugger = open(source, Collection::Every(5), 600);
    debugger.command("set library on");
    for step in (0..120).chain((60..120).rev()).chain([400, 7, 399, 380]) {
        debugger.command(&format!("goto {step}"));
        let listed: Vec<_> = debugger.binders(0..usize::MAX).iter().map(|row| row.name).collect();
        assert_eq!(listed, debugger.machine().names(), "at step {step}");
    }
}
