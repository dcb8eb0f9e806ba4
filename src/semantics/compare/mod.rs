//! The command `compare`: measures what a program costs by need, by name and by value.
//!
//! The paper's machines only evaluate by need, so a small environment machine of its own runs all
//! three strategies. A test checks that by need it counts what the letrec machine counts.

mod evaluator;
mod store;

use std::rc::Rc;

use self::evaluator::Evaluator;
use super::common::{Poll, walk};
use super::kind::FEATURE_HELP;
use crate::machine::{Goal, Limits};
use crate::term::{Diagnostic, Program};

/// How many steps each strategy may take when the user gives no limit.
const DEFAULT_STEPS: u64 = 10_000_000;
/// The interval is short because a single step on huge integers can take long.
const STEPS_BETWEEN_POLLS: u64 = 16;

/// When an argument, a field or a `let` is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// At its first use, after which the value is kept.
    Need,
    /// At every use, each time from the start.
    Name,
    /// As soon as it is bound, whether or not it is used.
    Value,
}

impl Strategy {
    pub(crate) const ALL: [Strategy; 3] = [Strategy::Need, Strategy::Name, Strategy::Value];
}

/// How a measured run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Value,
    Stall,
    Stuck,
    StepLimit,
    MemoryLimit,
}

/// The work that a run has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    /// How many times a function was applied, which the machine does by D.3.
    pub beta: u64,
    /// How many times δ was used, which the machine does by D.prim and D.op.
    pub operations: u64,
    /// How many steps the evaluator took. The step limit applies to these, which are not the
    /// machine's steps.
    pub steps: u64,
}

/// Fails with a message for the user if the program has something that the evaluator lacks.
pub(crate) fn admit(program: &Program) -> Result<(), Diagnostic> {
    let Some(feature) = walk::first_feature(program) else { return Ok(()) };
    Err(Diagnostic {
        message: format!("the strategies of `compare` have no {}", feature.name()),
        labels: Vec::new(),
        help: Some(FEATURE_HELP.to_owned()),
        sources: program.sources.clone(),
    })
}

/// Runs a program by one strategy, until it ends or meets a limit. Returns `None` if `poll`
/// interrupts it.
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
        } else if steps >= limits.steps.unwrap_or(DEFAULT_STEPS) {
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
    use crate::machine::{Outcome, Rule, RuleCounts};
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
            let mut machine = literal_letrec(sample.0.clone(), goal);
            let mut rules = RuleCounts::new();
            machine.run(STEPS, usize::MAX, Some(&mut rules));
            let ending = match machine.outcome() {
                Some(Outcome::Value | Outcome::Exit(_)) => Ending::Value,
                Some(Outcome::Stall(_)) => Ending::Stall,
                Some(Outcome::Stuck(_)) => Ending::Stuck,
                None => return Ok(()),
            };
            let count = |rule: Rule| rules.get(rule.info().label).copied().unwrap_or(0);
            let counted = (ending, count(Rule::D3), count(Rule::DPrim) + count(Rule::DOp));
            prop_assert_eq!(cost(&sample, goal, Strategy::Need), counted);
        }

        #[test]
        fn no_strategy_finds_a_value_for_less_than_need(sample in programs()) {
            let [need, name, value] = Strategy::ALL.map(|by| cost(&sample, Goal::Value, by));
            for other in [name, value].into_iter().filter(|other| other.0 == Ending::Value) {
                prop_assert!(need.0 == Ending::Value && need.1 <= other.1 && need.2 <= other.2);
            }
        }
    }
}
