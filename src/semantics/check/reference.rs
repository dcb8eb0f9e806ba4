//! The claim `reference`: the fast machine and the literal letrec machine agree at every step.
//!
//! The two run side by side, and everything that a user could observe of them is compared.

use std::iter::zip;

use super::{Checked, Checker, Evidence, Party, SkipReason, Verdict};
use crate::machine::{self, Collection, Extent, Semantics, Settings};
use crate::semantics::common::Poll;
use crate::semantics::rewriting::{Variant, is_out_of_reach};

impl Checker {
    pub(super) fn reference(&self, poll: Poll) -> Checked {
        let settings = Settings { goal: self.goal, collection: Collection::Never };
        let mut fast = machine::start(self.program.clone(), settings);
        fast.connect(&self.outside);
        let mut literal = self.machine(Variant::Letrec);
        loop {
            if self.program.has_effects && is_out_of_reach(&literal) {
                return Err(Verdict::Skipped(SkipReason::SuspendedBinder).into());
            }
            let mut pairs = zip(observe(fast.as_mut(), true), observe(&mut literal, true));
            if let Some((found, expected)) = pairs.find(|(found, expected)| found != expected) {
                let sides = [(Party::FastMachine, found), (Party::ReferenceMachine, expected)];
                return Err(Verdict::fails(&literal, sides).into());
            }
            if !self.step_within_limit(&mut literal, poll)? {
                return Ok(());
            }
            fast.step();
        }
    }
}

/// Lists what can be observed of a machine between two steps. The first part in which two machines
/// differ is the one that is reported.
///
/// `with_state` includes the term C⟦·⟧ and X. They cannot be compared when the fast machine
/// collects garbage, since it then drops binders that the literal machine keeps.
fn observe(machine: &mut dyn Semantics, with_state: bool) -> Vec<Evidence> {
    let mut parts = Vec::new();
    if with_state {
        parts.push(Evidence::Term(machine.term(Extent::Whole).to_string()));
        parts.push(Evidence::Names(machine.names()));
    }
    parts.extend([
        Evidence::Phase(machine.phase()),
        Evidence::Output(machine.take_output()),
        Evidence::NextRule(machine.next().map(|event| (event.rule, event.effect))),
        Evidence::Outcome(machine.outcome()),
    ]);
    parts
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::strategy::ValueTree;
    use proptest::test_runner::TestRunner;

    use super::observe;
    use crate::machine::{self, Collection, Goal, Rule, RuleCounts, Settings};
    use crate::semantics::literal_letrec;
    use crate::semantics::random::{Sample, goals, programs, programs_with_effects, seeded};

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

    #[test]
    fn the_programs_with_effects_fire_every_rule_for_those() {
        let (mut runner, mut counts) = (TestRunner::new(seeded(1)), RuleCounts::default());
        for _ in 0..100 {
            let Sample(program) = programs_with_effects().new_tree(&mut runner).unwrap().current();
            let settings = Settings { goal: Goal::Value, collection: Collection::Never };
            machine::start(program, settings).run(STEPS as u64, usize::MAX, Some(&mut counts));
        }
        for rule in &Rule::TABLE[Rule::DNew as usize..=Rule::DCatch as usize] {
            assert!(counts.contains_key(rule.label), "{}", rule.label);
        }
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_fast_machine_takes_the_literal_one_s_steps(sample in programs(), goal in goals()) {
            agree(sample, Settings { goal, collection: Collection::Never })?;
        }

        #[test]
        fn effects_take_the_literal_steps_too(sample in programs_with_effects(), period in 0..8_u32) {
            let collection = if period < 3 { Collection::Never } else { Collection::Every(period - 2) };
            agree(sample, Settings { goal: Goal::Value, collection })?;
        }

        #[test]
        fn collection_changes_no_step(sample in programs(), goal in goals(), period in 1..8_u32) {
            agree(sample, Settings { goal, collection: Collection::Every(period) })?;
        }
    }
}
