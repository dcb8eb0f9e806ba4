//! The debugger's answers as JSON.

use serde_json::{Value, json};

use super::extend;
use crate::debugger::{
    Answer, BinderHistory, Breakpoint, LogLine, LongList, Moment, Printed, Profile,
};
use crate::machine::world::FileSummary;
use crate::report::text::answer::abridged;
use crate::report::text::words;
use crate::report::{Line, Reporter};

fn breakpoint(breakpoint: &Breakpoint) -> Value {
    let Breakpoint { number, spec, enabled, type_error, .. } = breakpoint;
    let fields = json!({ "number": number, "spec": spec.to_string(), "enabled": enabled });
    with_type_error(fields, type_error.as_deref())
}

/// Adds the field `untyped` to those of something whose expression was read without types.
fn with_type_error(mut fields: Value, type_error: Option<&str>) -> Value {
    if let Some(message) = type_error {
        fields["untyped"] = message.into();
    }
    fields
}

/// Adds the field `omitted` to those of a list whose middle is left out.
fn with_omitted<T>(mut fields: Value, list: &LongList<T>) -> Value {
    if list.omitted > 0 {
        fields["omitted"] = list.omitted.into();
    }
    fields
}

impl Reporter<'_> {
    /// Gives the fields that an answer adds to those of the position.
    pub(crate) fn answer_json(&self, answer: &Answer, step: u64) -> Value {
        let as_text = || Line::join(&self.answer(answer, step), false);
        match answer {
            Answer::Moved | Answer::Quit => json!({}),
            Answer::Marked(mark) => json!({ "mark": mark }),
            Answer::Breakpoints(all) => {
                json!({ "breakpoints": Value::from_iter(all.iter().map(breakpoint)) })
            }
            Answer::Type { written, .. } => json!({ "type": written, "text": as_text() }),
            Answer::Warnings => json!({ "text": as_text() }),
            Answer::Printed(printed) => self.printed_json(printed),
            Answer::Evaluated { text, performs, failure, out_of_scope, type_error } => {
                let printed = self.style.output(text, *performs);
                let mut fields = match failure {
                    None => json!({ "text": printed }),
                    Some(failure) => {
                        json!({ "text": as_text(), "printed": printed, "error": self.failure(failure) })
                    }
                };
                if !out_of_scope.is_empty() {
                    fields["out_of_scope"] = self.spellings(out_of_scope.iter().copied()).into();
                }
                with_type_error(fields, type_error.as_deref())
            }
            Answer::Why(history) => self.binder_history_json(history),
            Answer::Where(demands) => {
                let names = self.spellings(demands.iter().map(|timed| timed.demand.name));
                let steps = Value::from_iter(demands.iter().map(|timed| timed.step));
                with_omitted(json!({ "names": names, "needed_at": steps }), demands)
            }
            Answer::Stall { stall, .. } => self.stall_json(stall),
            Answer::Retainers { name, root, path, .. } => {
                let root = root.as_ref().map(|root| self.root(root).0);
                let names = self.spellings(path.iter().copied());
                with_omitted(
                    json!({ "name": self.spell(*name), "root": root, "path": names }),
                    path,
                )
            }
            Answer::Term(term) => json!({ "term": self.style.term(term).as_str() }),
            Answer::Names(rows) => {
                json!({ "names": self.spellings(rows.iter().map(|row| row.name)), "text": as_text() })
            }
            Answer::Source(focus) => json!({ "place": self.place_json(*focus), "text": as_text() }),
            Answer::Output { text, performs, errors } => {
                let mut fields = json!({ "output": self.style.output(text, *performs) });
                if !errors.is_empty() {
                    fields["stderr"] = errors.as_str().into();
                }
                fields
            }
            Answer::Files(files) => {
                let file = |file: &FileSummary| json!({ "name": file.name, "size": file.size, "text": file.text, "whole": file.is_whole });
                json!({ "files": Value::from_iter(files.iter().map(file)), "text": as_text() })
            }
            Answer::Abridged { part, room } => {
                let mut fields = self.answer_json(part, step);
                fields["abridged"] = abridged(*room).into();
                fields
            }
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

    fn printed_json(&self, printed: &Printed) -> Value {
        let (text, through_aliases) = self.printed_values(printed);
        let mut fields = json!({
            "name": self.spell(printed.name),
            "text": text,
            "state": words::state(printed.state),
            "through_aliases": through_aliases,
            "term": printed.term.as_ref().map(|term| self.style.term(term).to_string()),
        });
        if printed.is_out_of_scope {
            fields["out_of_scope"] = self.spellings([printed.name]).into();
        }
        fields
    }

    fn binder_history_json(&self, history: &BinderHistory) -> Value {
        let step = |moment: Option<Moment>| moment.map(|moment| moment.step);
        let mut fields = json!({
            "name": self.spell(history.name),
            "created": step(history.created),
            "first_demand": step(history.first_demand),
            "updated": step(history.updated),
            "demanded_by": history.demanded_by.map(|name| self.spell(name)),
            "demands": history.demands,
        });
        if let Some(function) = history.through {
            fields["through"] = self.function_name(function).into();
        }
        fields
    }

    /// Gives an entry of the `log` field.
    pub(crate) fn log_json(&self, log: &LogLine) -> Value {
        let mut fields = json!({ "breakpoint": log.breakpoint, "step": log.step });
        match &log.text {
            Ok(text) => fields["text"] = self.style.output(text, log.performs).into(),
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
