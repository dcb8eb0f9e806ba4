//! `reference`: the fast machine and the literal one agree at every step.

use super::{Checked, Checker, Verdict};
use crate::machine::{self, Collection, Effect, Extent, Outcome, Phase, Semantics, Settings};
use crate::semantics::Poll;
use crate::semantics::rewriting::Dialect;
use crate::term::{Name, Program};

impl Checker {
    pub(super) fn reference(&self, poll: Poll) -> Checked {
        let settings = Settings { goal: self.goal, collection: Collection::Never };
        let mut fast = machine::start(self.program.clone(), settings);
        let mut literal = self.machine(Dialect::Letrec);
        loop {
            let seen = [observe(fast.as_mut(), true), observe(&mut literal, true)];
            if seen[0] != seen[1] {
                let [left, right] = difference(&seen, &self.program);
                let sides = [("the fast machine", left), ("the literal machine", right)];
                return Err(Some(Verdict::fails(&literal, sides)));
            }
            if !self.proceeds(&mut literal, poll)? {
                return Ok(());
            }
            fast.step();
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
struct Observation {
    next: Option<(&'static str, Effect)>,
    phase: Phase,
    output: String,
    outcome: Option<Outcome>,
    /// X and C⟦·⟧, unless dead binders may have been dropped from them.
    state: Option<(Vec<Name>, String)>,
}

fn observe(machine: &mut dyn Semantics, with_state: bool) -> Observation {
    Observation {
        next: machine.next().map(|event| (event.rule.label, event.effect)),
        phase: machine.phase(),
        output: machine.take_output(),
        outcome: machine.outcome(),
        state: with_state.then(|| (machine.names(), machine.term(Extent::Whole).to_string())),
    }
}

/// The first part in which two observations differ.
fn difference(seen: &[Observation; 2], program: &Program) -> [String; 2] {
    let [left, right] = seen.each_ref().map(|seen| {
        let (names, term) = seen.state.clone().unwrap_or_default();
        let names: Vec<_> = names.into_iter().map(|name| program.spell(name)).collect();
        [
            term,
            format!("X is {}", names.join(", ")),
            format!("the phase is {}", seen.phase.name()),
            format!("it prints {}", seen.output),
            format!("the next rule is {:?}", seen.next),
            format!("the outcome is {:?}", seen.outcome),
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
