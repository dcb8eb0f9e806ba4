//! Where the debugger stands, in words.

use crate::debugger::{Failure, Limit, LogLine, Position, Status};
use crate::machine::{Effect, Event, Outcome, Semantics};
use crate::report::{Line, Reporter, Tone};

impl Reporter<'_> {
    /// The status in a few words.
    pub(crate) fn status(&self, position: &Position) -> String {
        self.style.fit(&match &position.status {
            Status::Paused => "paused".into(),
            Status::Interrupted => "interrupted".into(),
            Status::Breakpoint { number, .. } => format!("breakpoint {number}"),
            Status::Ended(Outcome::Value) => "value".into(),
            Status::Ended(Outcome::Stall(stall)) => {
                format!("stall: {}", self.stall_title(&self.shown_stall(stall)))
            }
            Status::Ended(Outcome::Stuck(stuck)) => format!("stuck: {}", self.cause(&stuck.cause)),
            Status::Limit(Limit::Steps(_)) => "step limit".into(),
            Status::Limit(Limit::Memory(_)) => "memory limit".into(),
        })
    }

    /// The step and its status, then the next rule under its source line, or how the run ended.
    pub(crate) fn position(&self, position: &Position, machine: &dyn Semantics) -> Vec<Line> {
        let ending = self.ending(&position.status, machine);
        if !ending.is_empty() {
            return ending;
        }
        let rule = position.rule.map(|rule| format!(", after {}", rule.label)).unwrap_or_default();
        let title = format!("step {}{rule}: {}", position.step, self.status(position));
        let mut lines = vec![self.line(title).tone(Tone::Heading).step(position.step)];
        let margin = self.margin(position.next.iter().map(|next| next.site));
        if let Some(next) = &position.next {
            if !self.program.sources.is_user(next.site) {
                lines.push(margin.origin(&self.place(next.site)));
            }
            let label = format!("next {} {}", next.rule.label, self.action(next));
            lines.extend(margin.quote(next.site, &label, Tone::Plain));
        }
        if let Status::Breakpoint { fault: Some(failure), .. } = &position.status {
            lines.push(margin.note(&self.undecided(failure)).tone(Tone::Fault));
        }
        lines
    }

    pub(crate) fn undecided(&self, failure: &Failure) -> String {
        format!("the condition has no result: {}", self.failure(failure))
    }

    /// What a rule does, with the binders that it touches.
    fn action(&self, event: &Event) -> String {
        const MOST_NAMES: usize = 6;
        match &event.effect {
            Effect::Need { name, forces: true, .. } => format!("forces {}", self.spell(*name)),
            Effect::Need { name, .. } => format!("needs {}, a value already", self.spell(*name)),
            Effect::Update { name, .. } => format!("returns the value of {}", self.spell(*name)),
            Effect::Bind(names) if (1..=MOST_NAMES).contains(&names.len()) => {
                let names: Vec<_> = names.iter().map(|&name| self.spell(name)).collect();
                format!("binds {}", names.join(", "))
            }
            Effect::Bind(_) | Effect::None => event.rule.summary.into(),
        }
    }

    pub(crate) fn log(&self, log: &LogLine) -> Line {
        let (text, tone) = match &log.text {
            Ok(text) => (text.clone(), Tone::Plain),
            Err(failure) => (format!("no result: {}", self.failure(failure)), Tone::Fault),
        };
        let text = format!("breakpoint {} at step {}: {text}", log.breakpoint, log.step);
        self.line(text).tone(tone).step(log.step)
    }
}
