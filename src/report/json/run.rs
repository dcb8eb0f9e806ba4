//! Writes the JSON of `byneed run` and `byneed trace`, and the debugger's position in a run.

use serde_json::{Value, json};

use super::{extend, type_errors};
use crate::debugger::{Limit, Position, Status};
use crate::machine::{Demand, Extent, Outcome, RuleCounts, Semantics, Stall};
use crate::report::{Line, Reporter};
use crate::term::{Name, Span};

/// Returns the debugger's field `status`. An interrupted command leaves the run paused.
fn status_word(status: &Status) -> &'static str {
    match status {
        Status::Paused | Status::Interrupted | Status::WaitsForInput => "paused",
        Status::Breakpoint { .. } => "breakpoint",
        Status::Ended(Outcome::Value | Outcome::Exit(0)) => "value",
        Status::Ended(Outcome::Exit(_)) => "exit",
        Status::Ended(Outcome::Stall(_)) => "stall",
        Status::Ended(Outcome::Stuck(_)) => "stuck",
        Status::Limit(_) => "limit",
    }
}

/// Returns the field `outcome` of `run` and `trace`, for which an interrupt is the end.
fn outcome_word(status: &Status) -> &'static str {
    if *status == Status::Interrupted { "interrupted" } else { status_word(status) }
}

impl Reporter<'_> {
    /// Writes the result of a whole run, which has printed `output` and fired `rules`.
    pub(crate) fn run_json(
        &self,
        status: &Status,
        machine: &dyn Semantics,
        output: &str,
        rules: &RuleCounts,
    ) -> Value {
        let value = output.strip_suffix('\n').unwrap_or(output);
        let mut run = json!({
            "outcome": outcome_word(status),
            "steps": machine.steps(),
            "value": self.style.output(value, machine.performs()),
            "rules": rules,
        });
        if let Some(prompts) = machine.prompts() {
            run["prompts"] = prompts.into();
        }
        extend(&mut run, self.ending_json(status, machine));
        run
    }

    /// Writes one step of a trace, which has printed `output`. Only the last step has a `status`.
    pub(crate) fn step_json(
        &self,
        machine: &dyn Semantics,
        output: &str,
        status: Option<&Status>,
    ) -> Value {
        let mut step = json!({
            "step": machine.steps(),
            "rule": machine.last_rule().map(|rule| rule.label),
            "phase": machine.phase().name(),
            "term": self.style.term(&machine.term(Extent::Whole)).as_str(),
            "names": self.spellings(machine.names()),
        });
        if !output.is_empty() {
            step["output"] = self.style.output(output, machine.performs()).into();
        }
        if let Some(status) = status {
            step["outcome"] = outcome_word(status).into();
            extend(&mut step, self.ending_json(status, machine));
        }
        step
    }

    /// Writes the fields that every answer of the debugger has, and those that explain its status.
    pub(crate) fn position_json(&self, position: &Position, machine: &dyn Semantics) -> Value {
        let mut fields = json!({
            "step": position.step,
            "rule": position.rule.map(|rule| rule.label),
            "next": position.next.as_ref().map(|next| next.rule.label),
            "status": status_word(&position.status),
        });
        extend(&mut fields, self.ending_json(&position.status, machine));
        fields
    }

    /// Writes the fields that explain a status, and the program's type errors. `message` has the
    /// same report as the text.
    fn ending_json(&self, status: &Status, machine: &dyn Semantics) -> Value {
        let mut fields = match status {
            Status::Ended(Outcome::Stall(stall)) => self.stall_json(&self.shown_stall(stall)),
            Status::Ended(Outcome::Exit(status)) => json!({ "exit_status": status }),
            Status::Limit(Limit::Steps(_)) => json!({ "limit": "steps" }),
            Status::Limit(Limit::Memory(_)) => json!({ "limit": "memory" }),
            Status::Breakpoint { number, .. } => json!({ "breakpoint": number }),
            _ => json!({}),
        };
        let ending = self.ending(status, machine);
        if let Status::Breakpoint { fault: Some(failure), .. } = status {
            fields["message"] = self.undecided(failure).into();
        } else if !ending.is_empty() {
            fields["message"] = Line::join(&ending, false).into();
        }
        extend(&mut fields, type_errors(&self.program.type_errors));
        fields
    }

    /// Names the binders on a stall's cycle, and those whose demands led to it.
    pub(super) fn stall_json(&self, stall: &Stall) -> Value {
        let names = |demands: &[Demand]| self.spellings(demands.iter().map(|demand| demand.name));
        json!({ "cycle": names(&stall.cycle), "lead_in": names(&stall.lead_in) })
    }

    pub(super) fn place_json(&self, span: Span) -> Value {
        let file = self.program.sources.file(span.file);
        let place = self.program.sources.place(span);
        json!({ "file": file.name, "line": place.line, "column": place.column })
    }

    pub(super) fn spellings(&self, names: impl IntoIterator<Item = Name>) -> Vec<String> {
        names.into_iter().map(|name| self.spell(name)).collect()
    }
}
