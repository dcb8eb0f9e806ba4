//! Expressions that the user types: `eval`, and the `if` and `log` of a breakpoint.

use std::rc::Rc;

use super::naming::{Reference, Vocabulary};
use super::revival::{Revival, find_all};
use super::timeline::Timeline;
use super::{CommandError, Failure};
use crate::lower::Loaded;
use crate::machine::{Goal, Key, Machine, Probe, Semantics, Trial};
use crate::term::{Name, Origin, Program};

const EVAL_BUDGET: u64 = 100_000_000;
/// A condition runs without the collector, so this also bounds its memory.
const CONDITION_BUDGET: u64 = 5_000_000;

pub(super) struct Expression {
    probe: Probe,
    /// With the variables of the expression.
    grown: Rc<Program>,
    references: Vec<(String, Reference)>,
}

/// What an expression has shown, and why it got no further, if it did not.
pub(super) type Evaluation = (String, Option<Failure>);

impl Expression {
    /// A name that the program binds means a binder, if `is_meant` agrees. The library's functions
    /// are copies of their own, which the run cannot be in the middle of.
    pub(super) fn read(
        text: &str,
        loaded: &Loaded,
        machine: &Machine,
        vocabulary: &Vocabulary,
        is_meant: impl Fn(Reference) -> bool,
    ) -> Result<Self, CommandError> {
        let program = &loaded.program;
        let is_binder = |typed: &str| {
            vocabulary.find(program, typed).is_some_and(|reference| {
                let is_users = vocabulary
                    .variables(reference.symbol)
                    .iter()
                    .any(|&var| program[var].origin == Origin::User);
                (is_users || typed.contains('#')) && is_meant(reference)
            })
        };
        let fragment = loaded.fragment(text, &is_binder).map_err(|mut diagnostic| {
            let at_fault =
                diagnostic.labels.first().map(|&(span, _)| diagnostic.sources.text(span));
            if let Some(CommandError::Unknown { suggestion: Some(name), .. }) = at_fault
                .filter(|typed| typed.starts_with(char::is_lowercase))
                .and_then(|typed| vocabulary.reference(program, typed).err())
            {
                diagnostic.help = Some(format!("did you mean `{name}`?"));
            }
            diagnostic
        })?;
        let reference = |typed: String| {
            vocabulary.reference(program, &typed).map(|reference| (typed, reference))
        };
        let references =
            fragment.parameters.into_iter().map(reference).collect::<Result<_, _>>()?;
        Ok(Expression {
            probe: machine.probe(fragment.program.clone()),
            grown: fragment.program,
            references,
        })
    }

    /// The binders that it names: one of `preferred` if that is spelled so, or else as `print` has it.
    fn keys(&self, machine: &Machine, preferred: &[Name]) -> Result<Vec<Key>, Failure> {
        let preferred = || preferred.iter().rev().map(|&name| Key::of(machine.program(), name));
        let key = |(typed, reference): &(String, Reference)| {
            let is_it = |key: &Key| {
                key.symbol == reference.symbol && reference.nth.is_none_or(|nth| nth == key.nth)
            };
            preferred()
                .find(is_it)
                .or_else(|| reference.resolve(machine))
                .ok_or_else(|| Failure::Unbound(typed.clone()))
        };
        self.references.iter().map(key).collect()
    }

    /// Evaluates it on a copy of the machine, for as long as `eval` may.
    pub(super) fn evaluate(
        &self,
        timeline: &Timeline,
        mut copy: Machine,
        goal: Goal,
    ) -> Evaluation {
        let mut revival = Revival::default();
        let attempt = self.keys(&copy, &[]).and_then(|keys| {
            let machine =
                revival.with_binders(timeline, &mut copy, &keys).ok_or_else(|| self.unbound())?;
            Ok(self.trial(machine, &keys, goal, EVAL_BUDGET))
        });
        attempt.unwrap_or_else(|failure| (String::new(), Some(failure)))
    }

    /// Evaluates it in place, and undoes that. With `after`, the names that the next rule makes or
    /// updates, that rule fires first.
    pub(super) fn glimpse(
        &self,
        timeline: &Timeline,
        revival: &mut Revival,
        machine: &mut Machine,
        after: &[Name],
    ) -> Result<String, Failure> {
        let keys = self.keys(machine, after)?;
        let machine =
            revival.with_binders(timeline, machine, &keys).ok_or_else(|| self.unbound())?;
        let (text, failure) = machine.speculate(|machine| {
            if !after.is_empty() {
                machine.step();
            }
            self.trial(machine, &keys, Goal::Value, CONDITION_BUDGET)
        });
        failure.map_or(Ok(text), Err)
    }

    fn unbound(&self) -> Failure {
        Failure::Unbound(
            self.references.first().map(|(typed, _)| typed.clone()).unwrap_or_default(),
        )
    }

    fn trial(&self, machine: &mut Machine, keys: &[Key], goal: Goal, budget: u64) -> Evaluation {
        let Some(binders) = find_all(machine, keys) else {
            return (String::new(), Some(self.unbound()));
        };
        machine.begin_trial(&self.probe, &binders, goal);
        let failure = match machine.finish_trial(budget) {
            Trial::Finished => None,
            Trial::OutOfBudget => Some(Failure::OutOfBudget(budget)),
            Trial::Blocked(name) => Some(Failure::UnderEvaluation(self.grown.spell(name))),
            Trial::Stalled(name) => Some(Failure::Stall(self.grown.spell(name))),
            Trial::Stuck(cause) => Some(Failure::Stuck(cause)),
        };
        (machine.take_output(), failure)
    }
}
