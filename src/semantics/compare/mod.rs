//! What a program costs by need, by name and by value.

mod evaluator;
mod store;

use std::rc::Rc;

use self::evaluator::Evaluator;
use super::Poll;
use crate::machine::{Goal, Limits};
use crate::term::Program;

const USUAL_STEPS: u64 = 10_000_000;
/// Few, since a step on huge integers is long.
const STEPS_BETWEEN_POLLS: u64 = 16;

/// When an argument, a field or a `let` is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// At its first use.
    Need,
    /// At every use.
    Name,
    /// When it is bound.
    Value,
}

impl Strategy {
    pub(crate) const ALL: [Strategy; 3] = [Strategy::Need, Strategy::Name, Strategy::Value];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Value,
    Stall,
    Stuck,
    StepLimit,
    MemoryLimit,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    /// Functions applied: the machine's D.3.
    pub beta: u64,
    /// Uses of δ: the machine's D.prim and D.op.
    pub operations: u64,
    /// The evaluator's own, which the step limit counts.
    pub steps: u64,
}

/// It is `None` if it is interrupted.
pub(crate) fn measure(
    program: &Rc<Program>,
    goal: Goal,
    strategy: Strategy,
    limits: Limits,
    poll: Poll,
) -> Option<(Ending, Cost)> {
    let mut evaluator = Evaluator::new(program, goal, strategy);
    loop {
        let (steps, memory) = (evaluator.cost.steps, evaluator.memory());
        if steps % STEPS_BETWEEN_POLLS == 0 && poll(steps, memory).is_break() {
            return None;
        }
        let stepped = if memory > limits.memory {
            Err(Ending::MemoryLimit)
        } else if steps >= limits.steps.unwrap_or(USUAL_STEPS) {
            Err(Ending::StepLimit)
        } else {
            evaluator.step()
        };
        if let Err(ending) = stepped {
            return Some((ending, evaluator.cost));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use proptest::prelude::*;

    use super::{Ending, Goal, Limits, Strategy, measure};
    use crate::machine::{Outcome, RuleCounts};
    use crate::semantics::literal_letrec;
    use crate::semantics::random::{Sample, goals, programs, seeded};

    const STEPS: u64 = 2000;

    fn cost(Sample(program): &Sample, goal: Goal, strategy: Strategy) -> (Ending, u64, u64) {
        let limits = Limits { steps: Some(2 * STEPS), memory: usize::MAX };
        let poll = &mut |_, _| ControlFlow::Continue(());
        let (ending, cost) = measure(program, goal, strategy, limits, poll).unwrap();
        (ending, cost.beta, cost.operations)
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn need_costs_what_the_machine_counts(sample in programs(), goal in goals()) {
            let (mut machine, mut rules) = (literal_letrec(sample.0.clone(), goal), RuleCounts::new());
            machine.run(STEPS, usize::MAX, Some(&mut rules));
            let ending = match machine.outcome() {
                Some(Outcome::Value) => Ending::Value,
                Some(Outcome::Stall(_)) => Ending::Stall,
                Some(Outcome::Stuck(_)) => Ending::Stuck,
                None => return Ok(()),
            };
            let count = |label| rules.get(label).copied().unwrap_or(0);
            let counted = (ending, count("D.3"), count("D.prim") + count("D.op"));
            prop_assert_eq!(cost(&sample, goal, Strategy::Need), counted);
        }

        #[test]
        fn no_strategy_finds_a_value_for_less_than_need(sample in programs()) {
            let [need, name, value] = Strategy::ALL.map(|it| cost(&sample, Goal::Value, it));
            for other in [name, value].into_iter().filter(|other| other.0 == Ending::Value) {
                prop_assert!(need.0 == Ending::Value && need.1 <= other.1 && need.2 <= other.2);
            }
        }
    }
}
