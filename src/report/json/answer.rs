//! The debugger's answers as JSON.

use serde_json::{Value, json};

use super::extend;
use crate::debugger::{Answer, Breakpoint, LogLine, Moment, Profile};
use crate::report::text::words;
use crate::report::{Line, Reporter};

fn breakpoint(breakpoint: &Breakpoint) -> Value {
    let Breakpoint { number, spec, enabled, .. } = breakpoint;
    json!({ "number": number, "spec": spec.to_string(), "enabled": enabled })
}

impl Reporter<'_> {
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
            Answer::Why(history) => {
                let step = |moment: Option<Moment>| moment.map(|moment| moment.step);
                json!({
                    "name": self.spell(history.name),
                    "created": step(history.created),
                    "first_demand": step(history.first_demand),
                    "updated": step(history.updated),
                    "demanded_by": history.demanded_by.map(|name| self.spell(name)),
                    "demands": history.demands,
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
}
