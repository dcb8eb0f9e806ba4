//! Where the debugger stands, in words.

use crate::debugger::{Failure, Limit, LogLine, Position, Status, is_users};
use crate::machine::{Effect, Event, MAX_SIDE_OUTPUT, Outcome, Rule, Semantics};
use crate::report::{Line, Reporter, Tone, counted, printable};
use crate::term::{Name, Origin, Span};

impl Reporter<'_> {
    /// Gives the status in a few words.
    pub(crate) fn status(&self, position: &Position) -> String {
        let status = match &position.status {
            Status::Paused => "paused".into(),
            Status::Interrupted => "interrupted".into(),
            Status::WaitsForInput => "waits for input".into(),
            Status::Breakpoint { number, .. } => format!("breakpoint {number}"),
            Status::Ended(Outcome::Value) => "value".into(),
            Status::Ended(Outcome::Exit(status)) => format!("exit with status {status}"),
            Status::Ended(Outcome::Stall(stall)) => {
                format!("stall: {}", self.stall_title(&self.shown_stall(stall)))
            }
            Status::Ended(Outcome::Stuck(stuck)) => format!("stuck: {}", self.cause(&stuck.cause)),
            Status::Limit(Limit::Steps(_)) => "step limit".into(),
            Status::Limit(Limit::Memory(_)) => "memory limit".into(),
        };
        printable(&status).into_owned()
    }

    /// Gives the step and its status with the next rule under its source line, or else how the run
    /// has ended.
    pub(crate) fn position(&self, position: &Position, machine: &dyn Semantics) -> Vec<Line> {
        let ending = self.ending(&position.status, machine);
        if !ending.is_empty() {
            return ending;
        }
        let rule = position.rule.map(|rule| format!(", after {}", rule.label)).unwrap_or_default();
        let title = format!("step {}{rule}: {}", position.step, self.status(position));
        let mut lines = vec![Line::verbatim(&title).tone(Tone::Heading).step(position.step)];
        let margin = self.margin(position.next.iter().map(|_| position.site));
        if let Some(next) = &position.next {
            let sources = &self.program.sources;
            if !sources.is_user(position.site) || sources.file(position.site.file).module.is_some()
            {
                lines.push(margin.origin(&self.place(position.site)));
            }
            // A rule on a binder of the user's is theirs, even if the library made the call.
            let is_folded = position.site != next.site
                && next.site != Span::NOWHERE
                && !is_users(next, self.program);
            let remark = if is_folded { ", inside the library" } else { "" };
            let label = format!("next {} {}{remark}", next.rule.label, self.action(next));
            lines.extend(margin.quote(position.site, &label, Tone::Plain));
        }
        if let Status::Breakpoint { fault: Some(failure), .. } = &position.status {
            lines.push(margin.note(&self.undecided(failure)).tone(Tone::Error));
        }
        lines
    }

    /// Says that a breakpoint has stopped the run because its condition has no result.
    pub(crate) fn undecided(&self, failure: &Failure) -> String {
        format!("the condition has no result: {}", self.failure(failure))
    }

    /// Says what a rule does, with the binders that it touches.
    fn action(&self, event: &Event) -> String {
        const MAX_NAMES: usize = 6;
        let made = self.binders_made(event);
        match &event.effect {
            Effect::Need { name, forces: true, .. } => format!("forces {}", self.spell(*name)),
            Effect::Need { name, .. } => format!("needs {}, a value already", self.spell(*name)),
            Effect::Update { name, .. } if event.rule.id == Some(Rule::DKeep) => {
                format!("leaves the failure in {}", self.spell(*name))
            }
            Effect::Update { name, .. } => format!("returns the value of {}", self.spell(*name)),
            _ if (1..=MAX_NAMES).contains(&made.len()) => {
                let names: Vec<_> = made.iter().map(|&name| self.spell(name)).collect();
                format!("binds {}", names.join(", "))
            }
            Effect::Bind(_) | Effect::None => self.style.formula(event.rule.summary).into(),
        }
    }

    /// Lists the binders that a rule makes. While the library is folded, those that lowering has
    /// invented are left out, as their names stand nowhere in the source.
    pub(super) fn binders_made(&self, event: &Event) -> Vec<Name> {
        let Effect::Bind(names) = &event.effect else { return Vec::new() };
        let is_shown =
            |name: &Name| self.style.library || self.program[name.var].origin != Origin::Invented;
        names.iter().copied().filter(is_shown).collect()
    }

    /// Words a line that a `log` breakpoint has written.
    pub(crate) fn log(&self, log: &LogLine) -> Line {
        let (text, tone) = match &log.text {
            // The machine keeps to the limit only between steps, and one step can print a huge
            // integer.
            Ok(text) if text.len() > MAX_SIDE_OUTPUT => {
                let kept = &text[..text.floor_char_boundary(MAX_SIDE_OUTPUT)];
                let (kept, ellipsis) =
                    (self.style.output(kept, log.performs), self.style.ellipsis());
                let limit = counted(MAX_SIDE_OUTPUT as u64, "byte");
                (format!("{kept}{ellipsis} (cut at the limit of {limit})"), Tone::Plain)
            }
            Ok(text) => (self.style.output(text, log.performs).into_owned(), Tone::Plain),
            Err(failure) => (format!("no result: {}", self.failure(failure)), Tone::Error),
        };
        let text = format!("breakpoint {} at step {}: {text}", log.breakpoint, log.step);
        Line::verbatim(&text).tone(tone).step(log.step)
    }
}
