//! Holds a run in long slices, with all its shortcuts, to one that takes a rule at a time.

use std::rc::Rc;

use proptest::prelude::*;

use super::driver::Machine;
use super::inspect::events::Events;
use crate::lower::{self, FileFormat};
use crate::machine::{Collection, Extent, Goal, Semantics, Settings};
use crate::term::{FileKind, Program, SourceFile};

fn haskell(source: &str) -> Rc<Program> {
    let file = SourceFile::new("test.hs", source, FileKind::User);
    lower::load(file, FileFormat::Haskell, None).unwrap().program
}

fn run_to(machine: &mut Machine, step: u64) {
    while machine.steps() < step && machine.next().is_some() {
        machine.run(step, usize::MAX, None);
    }
}

/// Gathers all that a user can see of a configuration.
fn seen(machine: &mut Machine) -> impl PartialEq + std::fmt::Debug + use<> {
    let rules = (machine.steps(), machine.last_rule(), machine.next(), machine.refocusing());
    let demands: Vec<_> = machine.timed_demands().collect();
    (rules, machine.term(Extent::Whole), demands, machine.take_output())
}

const PROGRAMS: &[&str] = &[
    include_str!("../../../benches/workloads/nfib.hs"),
    include_str!("../../../benches/workloads/queens.hs"),
    include_str!("../../../benches/workloads/sieve.hs"),
    include_str!("../../../benches/workloads/loop.hs"),
    include_str!("../../../samples/fibs.hs"),
    include_str!("../../../samples/repmin.hs"),
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn slices_end_where_single_steps_do(
        source in prop::sample::select(PROGRAMS),
        collection in prop_oneof![Just(Collection::Never), (1..40_u32).prop_map(Collection::Every)],
        slices in prop::collection::vec(1..300_u64, 12),
    ) {
        let mut sliced = Machine::new(haskell(source), Settings { goal: Goal::Value, collection });
        let mut stepped = sliced.clone();
        for slice in slices {
            (0..slice).for_each(|_| _ = stepped.step());
            run_to(&mut sliced, stepped.steps());
            prop_assert_eq!(seen(&mut sliced), seen(&mut stepped));
        }
    }
}

#[test]
fn distant_variables_are_found_across_collections() {
    let sums: String =
        (1..=500).map(|n| format!("  x{n} = x{} + x{} `mod` 7\n", n - 1, n / 3)).collect();
    let program = haskell(&format!("main = print (f 3)\nf x0 = x500 where\n{sums}"));
    let mut expected = vec![3];
    (1..=500).for_each(|n| expected.push(expected[n - 1] + expected[n / 3] % 7));
    let mut machine =
        Machine::new(program, Settings { goal: Goal::Value, collection: Collection::Every(1) });
    run_to(&mut machine, u64::MAX);
    assert_eq!(machine.take_output(), format!("{}\n", expected[500]));
}
