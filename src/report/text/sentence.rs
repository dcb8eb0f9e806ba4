//! The screen's own sentences, in this program's names: above all, what the next rule does.

use crate::debugger::{Position, Status};
use crate::machine::{Demand, Effect, Event, Outcome, Rule, Semantics};
use crate::report::layout::excerpt::first_characters;
use crate::report::{Line, Reporter, counted, thousands};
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

    /// When thunks that have piled up are being forced, it is this stack that keeps them live.
    pub(crate) fn deep_stack(&self, demands: &[Demand]) -> Option<Line> {
        const DEEP: usize = 20;
        if demands.len() < DEEP {
            return None;
        }
        let folded = Demand::folded(demands, self.program);
        let shown = if self.style.library || folded.is_empty() { demands } else { &folded };
        let (count, chain) =
            (thousands(demands.len() as u64), self.chain(shown.iter().map(|demand| demand.name)));
        let text =
            format!("  {count} binders are being evaluated, each waiting for the next: {chain}");
        Some(self.line(text).span(shown.last()?.site))
    }

    fn next_rule(&self, next: &Event, machine: &dyn Semantics) -> String {
        let in_general = |remark: &str| {
            let focus = first_characters(machine.focus().as_str(), LONGEST_FOCUS);
            format!("It {}{remark}: «{focus}»", next.rule.summary)
        };
        match &next.effect {
            &Effect::Need { name, forces, by } => {
                self.need(name, forces, by, next.rule.id == Some(Rule::N2))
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
                in_general(&format!(" (new: {})", self.enumeration(names)))
            }
            Effect::Bind(_) | Effect::None => in_general(""),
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
