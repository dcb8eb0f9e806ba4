//! Writes commands so that they parse back.

use std::fmt::{Display, Formatter, Result};

use super::table::SHOWABLE;
use super::{BreakSpec, Command, Destination, Direction, Movement, Trigger};

/// Writes a word, and each of the operands after a space.
fn phrase(
    out: &mut Formatter<'_>,
    word: &str,
    operands: impl IntoIterator<Item = impl Display>,
) -> Result {
    out.write_str(word)?;
    operands.into_iter().try_for_each(|operand| write!(out, " {operand}"))
}

impl Display for Command {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Command::Move(movement, direction) => {
                let (forward, backward, count) = match *movement {
                    Movement::Step(count) => ("step", "back", count),
                    Movement::Next(count) => ("next", "previous", count),
                    Movement::Over => ("over", "reverse-over", 1),
                    Movement::Finish => ("finish", "reverse-finish", 1),
                    Movement::Continue => ("continue", "reverse-continue", 1),
                };
                let word = if *direction == Direction::Forward { forward } else { backward };
                phrase(out, word, (count != 1).then_some(count))
            }
            Command::Goto(Destination::Step(step)) => write!(out, "goto {step}"),
            Command::Goto(Destination::Start) => write!(out, "goto start"),
            Command::Goto(Destination::End) => write!(out, "goto end"),
            Command::Goto(Destination::Mark(mark)) => write!(out, "goto {mark}"),
            Command::Mark(mark) => write!(out, "mark {mark}"),
            Command::Break(spec) => write!(out, "break {spec}"),
            Command::Delete(numbers) => phrase(out, "delete", numbers),
            Command::Enable(numbers) => phrase(out, "enable", numbers),
            Command::Disable(numbers) => phrase(out, "disable", numbers),
            Command::Breakpoints => write!(out, "breakpoints"),
            Command::Print(name) => write!(out, "print {name}"),
            Command::Eval(expression) => write!(out, "eval {expression}"),
            Command::Type(expression) => write!(out, "type {expression}"),
            Command::Why(name) => write!(out, "why {name}"),
            Command::Where { all } => phrase(out, "where", all.then_some("all")),
            Command::Stall { all } => phrase(out, "stall", all.then_some("all")),
            Command::Retainers(name) => write!(out, "retainers {name}"),
            Command::Show(shown) => {
                let pane = SHOWABLE.iter().find(|(_, pane)| pane == shown);
                phrase(out, "show", pane.map(|(name, _)| name))
            }
            Command::Stats => write!(out, "stats"),
            Command::Profile => write!(out, "profile"),
            Command::ExportDot(path) => write!(out, "export dot \"{}\"", path.display()),
            Command::SetLibrary(on) => phrase(out, "set library", [if *on { "on" } else { "off" }]),
            Command::Help(topic) => phrase(out, "help", topic),
            Command::Quit => write!(out, "quit"),
        }
    }
}

impl Display for BreakSpec {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, "{}", self.trigger)?;
        self.condition.iter().try_for_each(|condition| write!(out, " if {condition}"))?;
        self.hit.iter().try_for_each(|hit| write!(out, " hit {hit}"))?;
        self.log.iter().try_for_each(|log| write!(out, " log {log}"))
    }
}

impl Display for Trigger {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Trigger::Need(name) => phrase(out, "need", name),
            Trigger::Force(name) => phrase(out, "force", name),
            Trigger::Update(name) => phrase(out, "update", name),
            Trigger::Bind(name) => phrase(out, "bind", name),
            Trigger::Reduce => write!(out, "reduce"),
            Trigger::Rule(rule) => write!(out, "rule {rule}"),
            Trigger::Call(name) => write!(out, "call {name}"),
            Trigger::Line(None, line) => write!(out, "line {line}"),
            Trigger::Line(Some(file), line) => write!(out, "line {file}:{line}"),
        }
    }
}
