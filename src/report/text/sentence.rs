//! Writes the sentences that only the screen shows. The chief one stands under the panes, and says
//! in the program's own names what the next rule will do.

use crate::debugger::{Position, Status};
use crate::machine::{Effect, Event, Outcome, Rule, Semantics};
use crate::report::{Line, Reporter, Style, counted, printable, thousands};
use crate::term::Name;

/// A sentence quotes this many characters of the focus.
const MAX_FOCUS_LENGTH: usize = 40;
/// A sentence quotes this many characters of the reason why a run is stuck.
const MAX_CAUSE_LENGTH: usize = 200;
/// A sentence lists about this many new binders, and counts the others.
const MAX_NAMES: usize = 4;

impl Reporter<'_> {
    /// Says what the next rule does or, at the end of the run, why no rule applies.
    pub(crate) fn sentence(&self, position: &Position, machine: &dyn Semantics) -> String {
        let sentence = match (&position.next, &position.status) {
            (Some(next), _) => self.next_rule(next, machine),
            (None, Status::Ended(Outcome::Stall(stall))) => {
                let name = self.spell(self.shown_stall(stall).closing.name);
                format!("No rule applies: {name} is needed while it is still being evaluated")
            }
            (None, Status::Ended(Outcome::Stuck(stuck))) => {
                let cause = self.style.shorten(&self.cause(&stuck.cause), MAX_CAUSE_LENGTH);
                format!("No rule applies: {cause}")
            }
            (None, Status::Ended(Outcome::Exit(status))) => {
                format!("The program has ended itself, with status {status}")
            }
            (None, _) => format!("The run has its value, after {}", counted(position.step, "step")),
        };
        format!("{}.", printable(&sentence))
    }

    /// Remarks on a deep stack of demands, if there is one. While thunks that have piled up are
    /// being forced, it is this stack that keeps them live.
    pub(crate) fn deep_stack(&self, machine: &dyn Semantics) -> Option<Line> {
        const DEEP: usize = 20;
        machine.each_demand().nth(DEEP - 1)?;
        let has_shown = self.shown_demands(machine.each_demand()).next().is_some();
        let reporter = Reporter::new(
            self.program,
            Style { library: self.style.library || !has_shown, ..self.style },
        );
        let (mut count, mut innermost) = (0, None);
        let demands = reporter.shown_demands(machine.each_demand().inspect(|_| count += 1));
        let chain = self.chain(
            demands.inspect(|demand| innermost = Some(demand.site)).map(|demand| demand.name),
        );
        let count = thousands(count);
        let text =
            format!("  {count} binders are being evaluated, each waiting for the next: {chain}");
        Some(Line::verbatim(&text).span(self.shown_span(innermost?)))
    }

    fn next_rule(&self, next: &Event, machine: &dyn Semantics) -> String {
        match &next.effect {
            &Effect::Need { name, forces, by } => {
                self.need(name, forces, by, next.rule.id == Some(Rule::N2))
            }
            &Effect::Update { name, .. } if next.rule.id == Some(Rule::DKeep) => {
                format!(
                    "{} has failed, and will fail again at every later demand",
                    self.spell(name)
                )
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
            Effect::Bind(_) | Effect::None => {
                let remark = match self.binders_made(next).as_slice() {
                    [] => String::new(),
                    names => format!(" (new: {})", self.list_of_names(names)),
                };
                self.summary_of_rule(next, &remark, machine)
            }
        }
    }

    /// Describes a rule that has no sentence of its own by its summary, a remark and the focus.
    fn summary_of_rule(&self, next: &Event, remark: &str, machine: &dyn Semantics) -> String {
        let summary = self.style.formula(next.rule.summary);
        let focus =
            self.style.shorten(self.style.term(&machine.focus()).as_str(), MAX_FOCUS_LENGTH);
        let [open, close] = ["«", "»"].map(|bracket| self.style.formula(bracket));
        format!("It {summary}{remark}: {open}{focus}{close}")
    }

    /// Describes the demand for `name` that the binder `by`, or else the program, makes. It
    /// `forces` a binder that is unevaluated, and `joins_chain` if its rule is N.2.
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

    /// Lists names, and counts those that are too many: `a, b, c, d and 3 others`.
    fn list_of_names(&self, names: &[Name]) -> String {
        let shown = if names.len() > MAX_NAMES + 1 { &names[..MAX_NAMES] } else { names };
        let listed = shown.iter().map(|&name| self.spell(name)).collect::<Vec<_>>().join(", ");
        match names.len() - shown.len() {
            0 => listed,
            more => format!("{listed} and {}", counted(more as u64, "other")),
        }
    }
}
