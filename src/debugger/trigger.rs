//! The steps that each kind of breakpoint is about.

use std::collections::BTreeSet;

use super::CommandError;
use super::command::Trigger;
use super::naming::{Selection, Vocabulary};
use crate::machine::{Act, Effect, Event, Machine, RuleInfo, RuleKind, Semantics, Watch};
use crate::semantics::Kind;
use crate::term::{Form, Name, Program, Sources, Span, TermId, VarId, nearest};

/// A trigger, resolved against a program. `None` selects every binder.
pub(super) enum Test {
    Need { only_forcing: bool, binders: Option<Selection> },
    Update(Option<Selection>),
    Bind(Option<Selection>),
    Reduce,
    Rule(&'static RuleInfo),
    Call { functions: BTreeSet<VarId>, bodies: BTreeSet<TermId> },
    Line { line: u32, terms: BTreeSet<TermId> },
}

impl Test {
    pub(super) fn new(
        trigger: &Trigger,
        machine: &dyn Semantics,
        vocabulary: &Vocabulary,
    ) -> Result<Test, CommandError> {
        let program = machine.program();
        let select = |typed: &Option<String>| {
            typed.as_ref().map(|typed| vocabulary.selection(program, typed)).transpose()
        };
        Ok(match trigger {
            Trigger::Call(_) | Trigger::Line(_) if Machine::behind(machine).is_none() => {
                return Err(CommandError::OnlyLetrec("a breakpoint on a call or a line"));
            }
            Trigger::Need(_) | Trigger::Force(_) | Trigger::Update(_)
                if !machine.has_need_rules() =>
            {
                return Err(CommandError::OnlyLetrec("a breakpoint on a demand"));
            }
            Trigger::Need(typed) => Test::Need { only_forcing: false, binders: select(typed)? },
            Trigger::Force(typed) => Test::Need { only_forcing: true, binders: select(typed)? },
            Trigger::Update(typed) => Test::Update(select(typed)?),
            Trigger::Bind(typed) => Test::Bind(select(typed)?),
            Trigger::Reduce => Test::Reduce,
            Trigger::Rule(label) => Test::Rule(rule(machine.rules(), label)?),
            Trigger::Call(typed) => {
                call(program, vocabulary.selection(program, typed)?.variables, typed)?
            }
            Trigger::Line(line) => {
                let is_on_line =
                    |&term: &TermId| line_of(program, program.span(term)) == Some(*line);
                let terms: BTreeSet<_> = program.terms().filter(is_on_line).collect();
                if terms.is_empty() {
                    return Err(CommandError::EmptyLine(*line));
                }
                Test::Line { line: *line, terms }
            }
        })
    }

    pub(super) fn matches(&self, event: &Event, machine: &dyn Semantics) -> bool {
        let selects = |binders: &Option<Selection>, name: Name| {
            binders.as_ref().is_none_or(|binders| binders.contains(name))
        };
        let refocusing = || Machine::behind(machine).and_then(Machine::refocusing);
        match (self, &event.effect) {
            (Test::Need { only_forcing, binders }, &Effect::Need { name, forces, .. }) => {
                (forces || !only_forcing) && selects(binders, name)
            }
            (Test::Update(binders), &Effect::Update { name, forced }) => {
                forced && selects(binders, name)
            }
            (Test::Bind(binders), Effect::Bind(names)) => {
                names.iter().any(|&name| selects(binders, name))
            }
            (Test::Reduce, _) => event.rule.kind == RuleKind::Reduce,
            (Test::Rule(rule), _) => event.rule.label == rule.label,
            (Test::Call { bodies, .. }, _) => {
                refocusing().is_some_and(|(term, _)| bodies.contains(&term))
            }
            (Test::Line { terms, .. }, _) => refocusing().is_some_and(|(term, previous)| {
                terms.contains(&term) && !terms.contains(&previous)
            }),
            _ => false,
        }
    }

    /// The binders that a condition sees as they are after the rule.
    pub(super) fn affected<'e>(&self, event: &'e Event) -> &'e [Name] {
        match (self, &event.effect) {
            (Test::Update(_), Effect::Update { name, .. }) => std::slice::from_ref(name),
            (Test::Bind(_), Effect::Bind(names)) => names,
            _ => &[],
        }
    }

    /// Whether a watch of nothing else pauses only where it matches.
    pub(super) fn is_watched_exactly(&self) -> bool {
        !matches!(self, Test::Bind(_))
    }

    pub(super) fn add_to(&self, watch: &mut Watch, program: &Program) {
        let mut on = |acts: &[Act], binders: &Option<Selection>| {
            let nth = binders.as_ref().and_then(|binders| binders.nth);
            watch.binders(program, acts, nth, |var| {
                binders.as_ref().is_none_or(|binders| binders.variables.contains(&var))
            });
        };
        match self {
            Test::Need { only_forcing: true, binders } => on(&[Act::Force], binders),
            Test::Need { binders, .. } => on(&[Act::Force, Act::Reuse], binders),
            Test::Update(binders) => on(&[Act::Update], binders),
            Test::Bind(binders) => on(&[Act::Bind], binders),
            Test::Reduce => watch.rules(|rule| rule.info().kind == RuleKind::Reduce),
            Test::Rule(info) => watch.rules(|rule| rule.info().label == info.label),
            Test::Call { bodies, .. } => bodies.iter().for_each(|&body| watch.refocus(body)),
            Test::Line { line, terms } => watch.entries(*line, terms.iter().copied()),
        }
    }

    /// The lines of the user's file that it is about.
    pub(super) fn lines(&self, program: &Program) -> Vec<u32> {
        let variables = match self {
            Test::Line { line, .. } => return vec![*line],
            Test::Call { functions, .. } => functions,
            Test::Need { binders: Some(binders), .. }
            | Test::Update(Some(binders))
            | Test::Bind(Some(binders)) => &binders.variables,
            _ => return Vec::new(),
        };
        let lines: BTreeSet<_> =
            variables.iter().filter_map(|&var| line_of(program, program[var].span)).collect();
        lines.into_iter().collect()
    }
}

fn line_of(program: &Program, span: Span) -> Option<u32> {
    (span.file == Sources::MAIN).then(|| program.sources.line(span))
}

fn rule(rules: &'static [RuleInfo], label: &str) -> Result<&'static RuleInfo, CommandError> {
    rules.iter().find(|rule| rule.label.eq_ignore_ascii_case(label)).ok_or_else(|| {
        if let Some(owner) = Kind::with_rule(label) {
            return CommandError::ForeignRule { label: label.to_owned(), owner };
        }
        let suggestion = nearest(label, rules.iter().map(|rule| rule.label)).map(str::to_owned);
        CommandError::Unknown { what: "rule", name: label.to_owned(), suggestion }
    })
}

/// A definition's body lies under a λ for each of its parameters; if it names none, under all the
/// λs that it starts with.
fn call(program: &Program, functions: BTreeSet<VarId>, typed: &str) -> Result<Test, CommandError> {
    let definitions = program.terms().flat_map(|term| program[term].definitions());
    let bodies = definitions.filter(|definition| functions.contains(&definition.var)).filter_map(
        |definition| {
            let under = |&term: &TermId| {
                if let Form::Lam(_, body) = program[term] { Some(body) } else { None }
            };
            let parameters =
                Some(program[definition.var].parameters as usize).filter(|&count| count > 0);
            std::iter::successors(Some(definition.term), under)
                .take(parameters.map_or(usize::MAX, |count| count + 1))
                .last()
        },
    );
    match bodies.collect::<BTreeSet<_>>() {
        bodies if bodies.is_empty() => Err(CommandError::NotAFunction(typed.to_owned())),
        bodies => Ok(Test::Call { functions, bodies }),
    }
}
