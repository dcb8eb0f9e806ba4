//! The claim `reference`: the fast machine and the literal letrec machine agree at every step.
//!
//! The two run side by side, and everything that a user could observe of them is compared.

use super::{Checked, Checker, Verdict};
use crate::machine::{
    self, Collection, Effect, Extent, Outcome, Phase, RuleInfo, Semantics, Settings,
};
use crate::semantics::common::Poll;
use crate::semantics::rewriting::Variant;
use crate::term::{Name, Program};

impl Checker {
    pub(super) fn reference(&self, poll: Poll) -> Checked {
        let settings = Settings { goal: self.goal, collection: Collection::Never };
        let mut fast = machine::start(self.program.clone(), settings);
        let mut literal = self.machine(Variant::Letrec);
        loop {
            let observed = [observe(fast.as_mut(), true), observe(&mut literal, true)];
            if observed[0] != observed[1] {
                let [left, right] = difference(&observed, &self.program);
                let sides = [("the fast machine", left), ("the literal machine", right)];
                return Err(Verdict::fails(&literal, sides).into());
            }
            if !self.step_within_limit(&mut literal, poll)? {
                return Ok(());
            }
            fast.step();
        }
    }
}

/// What can be observed of a machine between two steps.
#[derive(Debug, PartialEq, Eq)]
struct Observation {
    /// The rule that applies next, and its effect.
    next: Option<(&'static RuleInfo, Effect)>,
    phase: Phase,
    /// What has been printed since the last observation.
    output: String,
    outcome: Option<Outcome>,
    /// X, and the term C⟦·⟧. They are left out when the fast machine collects garbage, since it
    /// then drops binders that the literal machine keeps.
    state: Option<(Vec<Name>, String)>,
}

fn observe(machine: &mut dyn Semantics, with_state: bool) -> Observation {
    Observation {
        next: machine.next().map(|event| (event.rule, event.effect)),
        phase: machine.phase(),
        output: machine.take_output(),
        outcome: machine.outcome(),
        state: with_state.then(|| (machine.names(), machine.term(Extent::Whole).to_string())),
    }
}

/// Describes the first part in which two observations differ, once for each side.
fn difference(observed: &[Observation; 2], program: &Program) -> [String; 2] {
    let [left, right] = observed.each_ref().map(|side| {
        let (names, term) = side.state.clone().unwrap_or_default();
        let names: Vec<_> = names.into_iter().map(|name| program.spell(name)).collect();
        let next = side.next.as_ref().map(|(rule, effect)| (rule.label, effect));
        [
            term,
            format!("X is {}", names.join(", ")),
            format!("the phase is {}", side.phase.name()),
            format!("it prints {}", side.output),
            format!("the next rule is {next:?}"),
            format!("the outcome is {:?}", side.outcome),
        ]
    });
    left.into_iter().zip(right).find(|(left, right)| left != right).unwrap_or_default().into()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::observe;
    use crate::machine::{self, Collection, Settings};
    use crate::semantics::literal_letrec;
    use crate::semantics::random::{Sample, goals, programs, seeded};

    const STEPS: usize = 400;

    /// Runs both machines on a program, and compares them at every step.
    fn agree(Sample(program): Sample, settings: Settings) -> Result<(), TestCaseError> {
        let mut fast = machine::start(program.clone(), settings);
        let mut literal = literal_letrec(program, settings.goal);
        let whole = settings.collection == Collection::Never;
        for step in 0..STEPS {
            let observed = [fast.as_mut(), literal.as_mut()].map(|machine| observe(machine, whole));
            prop_assert_eq!(
                &observed[0],
                &observed[1],
                "at step {}, the fast machine is on the left",
                step
            );
            let stepped = [fast.step(), literal.step()];
            if stepped.contains(&false) {
                break;
            }
        }
        Ok(())
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_fast_machine_takes_the_literal_one_s_steps(sample in programs(), goal in goals()) {
            agree(sample, Settings { goal, collection: Collection::Never })?;
        }

        #[test]
        fn collection_changes_no_step(sample in programs(), goal in goals(), period in 1..8_u32) {
            agree(sample, Settings { goal, collection: Collection::Every(period) })?;
        }
    }
}
