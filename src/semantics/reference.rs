//! What the fast machine and the literal one must agree on at every step.

use crate::machine::{Effect, Extent, Outcome, Semantics};
use crate::term::Name;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Observation {
    pub next: Option<(&'static str, Effect)>,
    pub phase: &'static str,
    pub output: String,
    pub outcome: Option<Outcome>,
    /// X and C⟦·⟧, unless dead binders may have been dropped from them.
    pub state: Option<(Vec<Name>, String)>,
}

pub(super) fn observe(machine: &mut dyn Semantics, with_state: bool) -> Observation {
    Observation {
        next: machine.next().map(|event| (event.rule.label, event.effect)),
        phase: machine.phase(),
        output: machine.take_output(),
        outcome: machine.outcome(),
        state: with_state.then(|| (machine.names(), machine.term(Extent::Whole).to_string())),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::observe;
    use crate::machine::{self, Collection, Goal, Settings};
    use crate::semantics::literal_letrec;
    use crate::semantics::random::{Sample, programs, seeded};

    const STEPS: usize = 400;

    fn agree(Sample(program): Sample, settings: Settings) -> Result<(), TestCaseError> {
        let mut fast = machine::start(program.clone(), settings);
        let mut literal = literal_letrec(program, settings.goal);
        let whole = settings.collection == Collection::Never;
        for step in 0..STEPS {
            let seen = [fast.as_mut(), literal.as_mut()].map(|machine| observe(machine, whole));
            prop_assert_eq!(
                &seen[0],
                &seen[1],
                "at step {}, the fast machine is on the left",
                step
            );
            if !(fast.step() & literal.step()) {
                break;
            }
        }
        Ok(())
    }

    fn goals() -> impl Strategy<Value = Goal> {
        prop_oneof![3 => Just(Goal::Value), 1 => Just(Goal::Whnf), 1 => Just(Goal::NormalForm)]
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
