//! Writes the table of `byneed compare`, which has a row for each evaluation strategy.

use crate::report::thousands;
use crate::semantics::compare::{Cost, Ending, Strategy};

pub(crate) fn heading() -> String {
    columns(["strategy", "outcome", "beta", "operations"])
}

/// Writes what a strategy cost. If it met a limit, the row names the flag that raises it.
pub(crate) fn row(strategy: Strategy, ending: Ending, cost: Cost) -> String {
    let row = columns([
        strategy_name(strategy),
        outcome_name(ending),
        &thousands(cost.beta),
        &thousands(cost.operations),
    ]);
    match limit_name(ending) {
        Some(limit) => format!("{row}  after {} steps (--max-{limit})", thousands(cost.steps)),
        None => row,
    }
}

fn columns([strategy, outcome, beta, operations]: [&str; 4]) -> String {
    format!("{strategy:8}  {outcome:7}  {beta:>10}  {operations:>10}")
}

pub(in crate::report) fn strategy_name(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Need => "need",
        Strategy::Name => "name",
        Strategy::Value => "value",
    }
}

pub(in crate::report) fn outcome_name(ending: Ending) -> &'static str {
    match ending {
        Ending::Value => "value",
        Ending::Stall => "stall",
        Ending::Stuck => "stuck",
        Ending::StepLimit | Ending::MemoryLimit => "limit",
    }
}

/// Names the limit that ended a run, if one did.
pub(in crate::report) fn limit_name(ending: Ending) -> Option<&'static str> {
    match ending {
        Ending::StepLimit => Some("steps"),
        Ending::MemoryLimit => Some("memory"),
        Ending::Value | Ending::Stall | Ending::Stuck => None,
    }
}
