//! The table of `compare`.

use serde_json::{Value, json};

use crate::report::thousands;
use crate::semantics::compare::{Cost, Ending, Strategy};

pub(crate) fn heading() -> String {
    columns(["strategy", "outcome", "beta", "operations"])
}

pub(crate) fn row(strategy: Strategy, ending: Ending, cost: Cost) -> String {
    let (outcome, limit) = outcome(ending);
    let row =
        columns([name(strategy), outcome, &thousands(cost.beta), &thousands(cost.operations)]);
    match limit {
        Some(limit) => format!("{row}  after {} steps (--max-{limit})", thousands(cost.steps)),
        None => row,
    }
}

pub(crate) fn row_json(strategy: Strategy, ending: Ending, cost: Cost) -> Value {
    let (outcome, limit) = outcome(ending);
    let mut row = json!({
        "strategy": name(strategy),
        "outcome": outcome,
        "beta": cost.beta,
        "operations": cost.operations,
        "steps": cost.steps,
    });
    if let Some(limit) = limit {
        row["limit"] = limit.into();
    }
    row
}

fn columns([strategy, outcome, beta, operations]: [&str; 4]) -> String {
    format!("{strategy:8}  {outcome:7}  {beta:>10}  {operations:>10}")
}

fn name(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Need => "need",
        Strategy::Name => "name",
        Strategy::Value => "value",
    }
}

/// With the limit that it has met, if any.
fn outcome(ending: Ending) -> (&'static str, Option<&'static str>) {
    match ending {
        Ending::Value => ("value", None),
        Ending::Stall => ("stall", None),
        Ending::Stuck => ("stuck", None),
        Ending::StepLimit => ("limit", Some("steps")),
        Ending::MemoryLimit => ("limit", Some("memory")),
    }
}
