//! The debugger against the literal machine, on random programs.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::{STEPS, open};
use crate::debugger::{Answer, Debugger, Status};
use crate::machine::{Collection, Effect, Event, Extent, Goal, Phase, RuleKind, Semantics};
use crate::semantics::literal_letrec;
use crate::semantics::random::{programs_with_effects, readable_programs, seeded};
use crate::term::{Expr, Name};

/// A `.need` program has no free variables, so the generator's one is bound.
fn sources() -> impl Strategy<Value = String> {
    prop_oneof![readable_programs(), programs_with_effects()].prop_map(|sample| {
        format!("let c = 0 in {}", sample.0.write(&Expr::of(&sample.0, sample.0.root)))
    })
}

fn collections() -> impl Strategy<Value = Collection> {
    prop_oneof![1 => Just(Collection::Never), 3 => (1..6_u32).prop_map(Collection::Every)]
}

/// A configuration of the literal machine.
struct Truth {
    last: Option<&'static str>,
    next: Option<Event>,
    phase: Phase,
    term: String,
    output: String,
    evaluating: Vec<Name>,
}

fn truths(debugger: &Debugger) -> Vec<Truth> {
    let mut literal = literal_letrec(debugger.machine().program().clone(), Goal::Value);
    let (mut truths, mut output) = (Vec::new(), String::new());
    loop {
        output += &literal.take_output();
        truths.push(Truth {
            last: literal.last_rule().map(|rule| rule.label),
            next: literal.next(),
            phase: literal.phase(),
            term: literal.term(Extent::Whole).to_string(),
            output: output.clone(),
            evaluating: evaluating(&*literal),
        });
        if literal.steps() == STEPS || !literal.step() {
            return truths;
        }
    }
}

fn evaluating(machine: &dyn Semantics) -> Vec<Name> {
    machine.demands().iter().map(|demand| demand.name).collect()
}

/// Each binder that the run makes, with the step before its rule.
fn births(truths: &[Truth]) -> Vec<(usize, Name)> {
    let made = |(step, truth): (usize, &Truth)| match truth.next.as_ref().map(|event| &event.effect)
    {
        Some(Effect::Bind(names)) => names.iter().map(|&name| (step, name)).collect(),
        _ => Vec::new(),
    };
    truths[..truths.len() - 1].iter().enumerate().flat_map(made).collect()
}

/// `@` stands for a name, and `%` for a number.
const COMMANDS: &[&str] = &[
    "step %",
    "back %",
    "goto %",
    "goto end",
    "next",
    "previous 2",
    "over",
    "reverse-over",
    "finish",
    "reverse-finish",
    "continue",
    "reverse-continue",
    "break need @",
    "break bind @ if seq @ True",
    "break update if @ == 1",
    "break rule D.op log @",
    "break reduce hit %",
    "break rule D.write log read#prim @",
    "break need if seq (write#prim @ []) False",
    "eval seq (write#prim @ []) (try#prim @)",
    "delete",
    "print @",
    "eval cons @ @",
    "why @",
    "where",
    "retainers @",
    "stats",
    "profile",
    "show names",
];

const BREAKPOINTS: &[&str] = &[
    "need",
    "need @",
    "force",
    "force @",
    "update",
    "update @",
    "bind",
    "bind @",
    "reduce",
    "rule B.4",
    "rule D.op",
];

fn is_selected(breakpoint: &str, name: Name, event: &Event) -> bool {
    let selects = |other: &Name| !breakpoint.ends_with('@') || *other == name;
    match (breakpoint.split(' ').next(), &event.effect) {
        (Some("need"), Effect::Need { name, .. })
        | (Some("force"), Effect::Need { name, forces: true, .. })
        | (Some("update"), Effect::Update { name, forced: true }) => selects(name),
        (Some("bind"), Effect::Bind(names)) => names.iter().any(selects),
        (Some("reduce"), _) => event.rule.kind == RuleKind::Reduce,
        (Some("rule"), _) => breakpoint.ends_with(event.rule.label),
        _ => false,
    }
}

/// A name as the user types it to mean that one binder.
fn typed(debugger: &Debugger, name: Name) -> String {
    let spelling = debugger.machine().program().spell(name);
    if name.nth == 1 { spelling + "#1" } else { spelling }
}

fn stops(debugger: &mut Debugger, movement: &str) -> Vec<u64> {
    let mut stops = Vec::new();
    while debugger.position().step != debugger.step_after(movement) {
        if matches!(debugger.position().status, Status::Breakpoint { .. }) {
            stops.push(debugger.position().step);
        }
    }
    stops
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn after_any_commands_the_configuration_is_that_of_the_step(
        source in sources(),
        collection in collections(),
        commands in prop::collection::vec((select(COMMANDS), any::<Index>(), 1..90_u64), 1..25),
    ) {
        let mut debugger = open(&source, collection, STEPS);
        let truths = truths(&debugger);
        let births = births(&truths);
        prop_assume!(!births.is_empty());
        for (command, name, number) in commands {
            let line = command.replace('@', &typed(&debugger, name.get(&births).1)).replace('%', &number.to_string());
            let _ = debugger.try_command(&line);
            let (position, machine) = (debugger.position(), debugger.machine());
            let truth = &truths[position.step as usize];
            prop_assert_eq!(position.rule.map(|rule| rule.label), truth.last, "after {}", line);
            prop_assert_eq!(machine.next().map(|event| event.effect), truth.next.clone().map(|event| event.effect));
            prop_assert_eq!(machine.next().map(|event| event.rule), truth.next.as_ref().map(|event| event.rule));
            prop_assert_eq!((machine.phase(), debugger.output()), (truth.phase, &*truth.output));
            prop_assert_eq!(&evaluating(machine), &truth.evaluating);
            let term = machine.term(Extent::Whole).to_string();
            let mut stepped = open(&source, collection, STEPS).cursor.machine;
            (0..position.step).for_each(|_| _ = stepped.step());
            prop_assert_eq!(&term, &stepped.term(Extent::Whole).to_string());
            prop_assert!(collection != Collection::Never || term == truth.term);
        }
    }

    #[test]
    fn breakpoints_stop_before_their_rules_in_both_directions(
        source in sources(),
        collection in collections(),
        breakpoint in select(BREAKPOINTS),
        name in any::<Index>(),
        hit in prop::option::weighted(0.3, 1..4_usize),
    ) {
        let mut debugger = open(&source, collection, STEPS);
        let truths = truths(&debugger);
        let births = births(&truths);
        prop_assume!(!births.is_empty());
        let name = name.get(&births).1;
        let matches = |&step: &usize| truths[step].next.as_ref().is_some_and(|event| is_selected(breakpoint, name, event));
        let mut expected: Vec<_> = (0..truths.len()).filter(matches).map(|step| step as u64).collect();
        if let Some(hit) = hit {
            expected = expected.get(hit - 1).copied().into_iter().collect();
        }
        expected.retain(|&step| step < STEPS);
        let hit = hit.map(|hit| format!(" hit {hit}")).unwrap_or_default();
        let line = format!("break {}{hit}", breakpoint.replace('@', &typed(&debugger, name)));

        let mut backwards_first = open(&source, collection, STEPS);
        backwards_first.command("goto end");
        backwards_first.command(&line);
        debugger.command(&line);
        let mut forwards = stops(&mut debugger, "continue");
        forwards.retain(|&step| step < STEPS);
        prop_assert_eq!(&forwards, &expected);
        expected.reverse();
        prop_assert_eq!(&stops(&mut debugger, "reverse-continue"), &expected);
        prop_assert_eq!(&stops(&mut backwards_first, "reverse-continue"), &expected);
    }

    #[test]
    fn why_tells_a_binder_s_life(source in sources(), collection in collections(), name in any::<Index>()) {
        let mut debugger = open(&source, collection, STEPS);
        let truths = truths(&debugger);
        let births = births(&truths);
        prop_assume!(!births.is_empty());
        let &(birth, name) = name.get(&births);
        let effects = || truths[..truths.len() - 1].iter().zip(1..).filter_map(|(truth, step)| Some((step, truth.next.clone()?.effect)));
        let demands: Vec<_> = effects().filter(|(_, effect)| matches!(effect, Effect::Need { name: it, .. } if *it == name)).collect();
        let update = effects().find(|(_, effect)| matches!(effect, Effect::Update { name: it, .. } if *it == name));

        debugger.command("goto end");
        let Answer::Why(life) = debugger.command(&format!("why {}", typed(&debugger, name))) else { panic!() };
        let steps = [life.created, life.first_demand, life.updated].map(|moment| moment.map(|moment| moment.step));
        prop_assert_eq!(steps, [Some(birth as u64 + 1), demands.first().map(|it| it.0), update.map(|it| it.0)]);
        prop_assert_eq!((life.name, life.demands), (name, demands.len() as u64));
        let demander = demands.first().and_then(|(step, _)| truths[*step as usize - 1].evaluating.last());
        prop_assert_eq!(life.demanded_by.as_ref(), demander);
    }

    #[test]
    fn dropping_binders_changes_no_answer(source in sources(), period in 1..6_u32, step in any::<Index>(), name in any::<Index>()) {
        let mut both = [Collection::Never, Collection::Every(period)].map(|collection| open(&source, collection, STEPS));
        let truths = truths(&both[0]);
        let births = births(&truths);
        prop_assume!(!births.is_empty());
        let name = typed(&both[0], name.get(&births).1);
        let stem = name.split('#').next().unwrap();
        let goto = format!("goto {}", step.index(truths.len()));
        for line in [goto, format!("print {name}"), format!("print {stem}"), format!("retainers {name}"), "where".into()] {
            let [kept, dropped] = both.each_mut().map(|debugger| format!("{:?}", debugger.try_command(&line)));
            prop_assert_eq!(kept, dropped, "{}", line);
        }
        let [kept, dropped] = both.each_mut().map(|debugger| match debugger.command("stats") {
            Answer::Stats(stats) => (stats.rules, stats.binders, stats.live),
            _ => panic!(),
        });
        prop_assert_eq!(kept, dropped);
    }
}
