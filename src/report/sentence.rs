//! One sentence on what the next rule does, in this program's names.

use super::excerpt::first_characters;
use super::{Reporter, counted};
use crate::debugger::{Position, Status};
use crate::machine::{Effect, Event, Outcome, Rule, Semantics};
use crate::term::Name;

const LONGEST_FOCUS: usize = 40;
const MOST_NAMES: usize = 4;

impl Reporter<'_> {
    /// At the end of the run, it says why no rule applies.
    pub(crate) fn sentence(&self, position: &Position, machine: &dyn Semantics) -> String {
        let sentence = match (&position.next, &position.status) {
            (Some(next), _) => self.next_rule(next, machine),
            (None, Status::Ended(Outcome::Stall(stall))) => {
                let name = self.spell(self.shown_stall(stall).closing.name);
                format!("No rule applies: {name} is needed while it is still being evaluated")
            }
            (None, Status::Ended(Outcome::Stuck(stuck))) => {
                format!("No rule applies: {}", first_characters(&self.cause(&stuck.cause), 200))
            }
            (None, _) => format!("The run has its value, after {}", counted(position.step, "step")),
        };
        self.style.fit(&format!("{sentence}."))
    }

    fn next_rule(&self, next: &Event, machine: &dyn Semantics) -> String {
        let in_general = || {
            let focus = first_characters(machine.focus().as_str(), LONGEST_FOCUS);
            format!("At «{focus}», it {}", next.rule.summary)
        };
        match &next.effect {
            &Effect::Need { name, forces, by } => {
                self.need(name, forces, by, next.rule == Rule::N2.info())
            }
            &Effect::Update { name, forced: true } => {
                format!("{} gets its value, which every later demand will share", self.spell(name))
            }
            &Effect::Update { name, forced: false } => {
                format!(
                    "The value that {} already had goes to where it was needed",
                    self.spell(name)
                )
            }
            Effect::Bind(names) if !names.is_empty() => {
                format!("{}; new: {}", in_general(), self.enumeration(names))
            }
            Effect::Bind(_) | Effect::None => in_general(),
        }
    }

    fn need(&self, name: Name, forces: bool, by: Option<Name>, joins_chain: bool) -> String {
        let name = self.spell(name);
        let (by, waiter) = match by.map(|by| self.spell(by)) {
            Some(by) => (by.clone(), by),
            None => ("The program".into(), "the context".into()),
        };
        let (state, then) = match (forces, joins_chain) {
            (true, true) => {
                ("unevaluated", format!("{waiter} waits, and {name} joins the chain of its letrec"))
            }
            (true, false) => {
                ("unevaluated", format!("{waiter} waits while the term of {name} is evaluated"))
            }
            (false, true) => (
                "a value already",
                format!("{name} joins the chain of its letrec, only to be looked up"),
            ),
            (false, false) => ("a value already", "it is only looked up".into()),
        };
        format!("{by} needs {name}, which is {state}: {then}")
    }

    fn enumeration(&self, names: &[Name]) -> String {
        let shown = if names.len() > MOST_NAMES + 1 { &names[..MOST_NAMES] } else { names };
        let listed = shown.iter().map(|&name| self.spell(name)).collect::<Vec<_>>().join(", ");
        match names.len() - shown.len() {
            0 => listed,
            more => format!("{listed} and {}", counted(more as u64, "other")),
        }
    }
}
