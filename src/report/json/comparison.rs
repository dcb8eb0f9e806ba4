//! Writes the rows of `byneed compare` as JSON, an object for each evaluation strategy.

use serde_json::{Value, json};

use crate::report::text::comparison::{limit_name, outcome_name, strategy_name};
use crate::semantics::compare::{Cost, Ending, Strategy};

/// Writes what a strategy cost. The field `limit` is there only if a limit ended the run.
pub(crate) fn row_json(strategy: Strategy, ending: Ending, cost: Cost) -> Value {
    let mut row = json!({
        "strategy": strategy_name(strategy),
        "outcome": outcome_name(ending),
        "beta": cost.beta,
        "operations": cost.operations,
        "steps": cost.steps,
    });
    if let Some(limit) = limit_name(ending) {
        row["limit"] = limit.into();
    }
    row
}
