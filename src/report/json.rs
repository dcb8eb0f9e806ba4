//! Runs, steps and the debugger's answers as JSON.

use serde_json::{Value, json};

use super::characters::{is_control, replace};
use super::{Line, Reporter, Style, words};
use crate::debugger::{Answer, Breakpoint, Limit, LogLine, Moment, Position, Profile, Status};
use crate::machine::{Demand, Extent, Outcome, RuleCounts, Semantics, Stall};
use crate::term::{Name, Span};

/// A value on one line, in the reader's notation, with every control character escaped.
pub(crate) fn encode(mut value: Value, style: Style) -> String {
    if style.ascii {
        respell(&mut value, style);
    }
    let escape = |character| is_control(character).then(|| format!("\\u{:04x}", character as u32));
    replace(&value.to_string(), escape).into_owned()
}

fn respell(value: &mut Value, style: Style) {
    match value {
        Value::String(text) => *text = style.notation(text).into_owned(),
        Value::Array(items) => items.iter_mut().for_each(|item| respell(item, style)),
        Value::Object(fields) => fields.values_mut().for_each(|field| respell(field, style)),
        _ => {}
    }
}

/// Adds the fields of one object to another.
pub(crate) fn extend(object: &mut Value, more: Value) {
    if let (Value::Object(object), Value::Object(more)) = (object, more) {
        object.extend(more);
    }
}

fn status_word(status: &Status) -> &'static str {
    match status {
        Status::Paused | Status::Interrupted => "paused",
        Status::Breakpoint { .. } => "breakpoint",
        Status::Ended(Outcome::Value) => "value",
        Status::Ended(Outcome::Stall(_)) => "stall",
        Status::Ended(Outcome::Stuck(_)) => "stuck",
        Status::Limit(_) => "limit",
    }
}

fn outcome_word(status: &Status) -> &'static str {
    if *status == Status::Interrupted { "interrupted" } else { status_word(status) }
}

fn breakpoint(breakpoint: &Breakpoint) -> Value {
    let Breakpoint { number, spec, enabled, .. } = breakpoint;
    json!({ "number": number, "spec": spec.to_string(), "enabled": enabled })
}

impl Reporter<'_> {
    /// A whole run, which has printed `output`.
    pub(crate) fn run_json(
        &self,
        status: &Status,
        machine: &dyn Semantics,
        output: &str,
        rules: &RuleCounts,
    ) -> Value {
        let value = output.strip_suffix('\n').unwrap_or(output);
        let (outcome, steps) = (outcome_word(status), machine.steps());
        let mut run = json!({ "outcome": outcome, "steps": steps, "value": value, "rules": rules });
        if let Some(prompts) = machine.prompts() {
            run["prompts"] = prompts.into();
        }
        extend(&mut run, self.ending_json(status, machine));
        run
    }

    /// A line of a trace, with what that step printed. The last line has a status.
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
            "term": machine.term(Extent::Whole).as_str(),
            "names": self.spellings(machine.names()),
        });
        if !output.is_empty() {
            step["output"] = output.into();
        }
        if let Some(status) = status {
            step["outcome"] = outcome_word(status).into();
            extend(&mut step, self.ending_json(status, machine));
        }
        step
    }

    /// The fields that every answer of the debugger has, and those that explain its status.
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

    fn ending_json(&self, status: &Status, machine: &dyn Semantics) -> Value {
        let mut fields = match status {
            Status::Ended(Outcome::Stall(stall)) => self.stall_json(&self.shown_stall(stall)),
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
        fields
    }

    /// The fields that an answer adds.
    pub(crate) fn answer_json(&self, answer: &Answer, step: u64) -> Value {
        let as_text = || Line::join(&self.answer(answer, step), false);
        match answer {
            Answer::Moved | Answer::Quit => json!({}),
            Answer::Marked(mark) => json!({ "mark": mark }),
            Answer::Breakpoints(all) => {
                json!({ "breakpoints": Value::from_iter(all.iter().map(breakpoint)) })
            }
            Answer::Printed(printed) => json!({
                "name": self.spell(printed.name),
                "text": printed.text,
                "state": words::state(printed.state),
                "through_aliases": printed.through_aliases,
                "term": printed.term.as_ref().map(|term| term.as_str()),
            }),
            Answer::Evaluated { text, failure: None } => json!({ "text": text }),
            Answer::Evaluated { text, failure: Some(failure) } => {
                json!({ "text": as_text(), "printed": text, "error": self.failure(failure) })
            }
            Answer::Why(biography) => {
                let step = |moment: Option<Moment>| moment.map(|moment| moment.step);
                json!({
                    "name": self.spell(biography.name),
                    "created": step(biography.created),
                    "first_demand": step(biography.first_demand),
                    "updated": step(biography.updated),
                    "demanded_by": biography.demanded_by.map(|name| self.spell(name)),
                    "demands": biography.demands,
                })
            }
            Answer::Where(links) => json!({
                "names": self.spellings(links.iter().map(|link| link.demand.name)),
                "needed_at": Value::from_iter(links.iter().map(|link| link.step)),
            }),
            Answer::Stall { stall, .. } => self.stall_json(stall),
            Answer::Retainers { name, root, path } => json!({
                "name": self.spell(*name),
                "root": root.as_ref().map(|root| self.root(root).0),
                "path": self.spellings(path.iter().copied()),
            }),
            Answer::Term(term) => json!({ "term": term.as_str() }),
            Answer::Names(rows) => {
                json!({ "names": self.spellings(rows.iter().map(|row| row.name)), "text": as_text() })
            }
            Answer::Source(focus) => json!({ "place": self.place_json(*focus), "text": as_text() }),
            Answer::Output(output) => json!({ "output": output }),
            Answer::Stats(stats) => json!({
                "rules": stats.rules,
                "binders": stats.binders,
                "live": stats.live,
                "memory": stats.memory,
                "checkpoints": stats.checkpoints,
            }),
            Answer::Profile(profile) => self.profile_json(profile),
            Answer::Graph(path, graph) => {
                json!({ "file": path.to_string_lossy(), "live": graph.binders.len() })
            }
            Answer::Library(shown) => json!({ "library": shown }),
            Answer::Context(_) | Answer::Help(_) => json!({ "text": as_text() }),
        }
    }

    pub(crate) fn log_json(&self, log: &LogLine) -> Value {
        let mut fields = json!({ "breakpoint": log.breakpoint, "step": log.step });
        match &log.text {
            Ok(text) => fields["text"] = text.as_str().into(),
            Err(failure) => fields["failure"] = self.failure(failure).into(),
        }
        fields
    }

    fn stall_json(&self, stall: &Stall) -> Value {
        let names = |demands: &[Demand]| self.spellings(demands.iter().map(|demand| demand.name));
        json!({ "cycle": names(&stall.cycle), "lead_in": names(&stall.lead_in) })
    }

    fn profile_json(&self, profile: &Profile) -> Value {
        let samples = profile.samples.iter().map(|at| json!({ "step": at.step, "live": at.live }));
        let lines = profile.lines.iter().map(|cost| {
            let mut line = self.place_json(cost.site);
            let example = cost.example.map(|name| self.spell(name));
            extend(
                &mut line,
                json!({ "steps": cost.steps, "live": cost.live, "example": example }),
            );
            line
        });
        json!({
            "steps": profile.steps,
            "peak": { "step": profile.peak.step, "live": profile.peak.live },
            "samples": Value::from_iter(samples),
            "lines": Value::from_iter(lines),
        })
    }

    fn place_json(&self, span: Span) -> Value {
        let (file, place) =
            (self.program.sources.file(span.file), self.program.sources.place(span));
        json!({ "file": file.name, "line": place.line, "column": place.column })
    }

    fn spellings(&self, names: impl IntoIterator<Item = Name>) -> Vec<String> {
        names.into_iter().map(|name| self.spell(name)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_control_character_is_left_raw() {
        let text = "λ\x1b\x7f\u{9b}\"";
        let encoded = encode(json!({ "text": text }), Style::default());
        assert_eq!(encoded, r#"{"text":"λ\u001b\u007f\u009b\""}"#);
    }

    #[test]
    fn ascii_is_applied_before_escaping() {
        let style = Style { ascii: true, ..Style::default() };
        assert_eq!(encode(json!({ "terms": ["λx.x"] }), style), r#"{"terms":["\\x.x"]}"#);
    }
}
