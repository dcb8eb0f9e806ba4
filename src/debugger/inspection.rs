//! Questions about the current configuration. None of them changes the run.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::command::Shown;
use super::expression::Expression;
use super::naming::{Reference, made};
use super::revival::Revival;
use super::{Answer, CommandError, Debugger, Graph, Monitor, Printed, Status, TimedDemand};
use crate::machine::{
    BinderId, BinderState, Demand, Extent, Goal, Key, Machine, Outcome, Rule, Semantics,
};
use crate::term::{Name, Span};

/// About how many bytes of a value `print` shows.
const PRINT_ROOM: usize = 10_000;

impl Debugger {
    /// The binder that a typed name means at this step.
    pub(super) fn resolve(&self, typed: &str) -> Result<Key, CommandError> {
        let reference = self.vocabulary.reference(self.machine().program(), typed)?;
        reference.resolve(self.machine()).ok_or_else(|| CommandError::NotYetBound(typed.to_owned()))
    }

    /// Reads a binder, from a replay if it has been dropped.
    fn with_binder<T>(
        &mut self,
        typed: &str,
        what: &'static str,
        read: impl FnOnce(&Machine, BinderId) -> T,
    ) -> Result<T, CommandError> {
        let key = self.resolve(typed)?;
        let machine =
            Machine::behind_mut(&mut *self.cursor.machine).ok_or(CommandError::OnlyLetrec(what))?;
        let mut revival = Revival::default();
        let machine = revival.with_binders(&self.timeline, machine, &[key]);
        let found = machine.and_then(|machine| Some(read(machine, machine.find(key)?)));
        found.ok_or_else(|| CommandError::NotYetBound(typed.to_owned()))
    }

    pub(super) fn print(&mut self, typed: &str) -> Result<Printed, CommandError> {
        if self.cursor.fast().is_none() {
            return self.print_row(typed);
        }
        self.with_binder(typed, "`print`", |machine, binder| {
            let row = machine.row(binder, None);
            let text = machine.peek(binder, false, PRINT_ROOM);
            let through_aliases =
                Some(machine.peek(binder, true, PRINT_ROOM)).filter(|through| *through != text);
            let term = (row.state == BinderState::Unevaluated).then_some(row.term);
            Printed { name: row.name, state: row.state, text, through_aliases, term }
        })
    }

    /// The other semantics show a value as its term.
    fn print_row(&self, typed: &str) -> Result<Printed, CommandError> {
        let (key, machine) = (self.resolve(typed)?, self.machine());
        let position =
            machine.names().iter().position(|&name| Key::of(machine.program(), name) == key);
        let row = position.and_then(|position| machine.binders(position..position + 1).pop());
        let row = row.ok_or(CommandError::OnlyLetrec("`print`"))?;
        let text = if row.state == BinderState::Value { row.term.to_string() } else { "_".into() };
        let term = (row.state == BinderState::Unevaluated).then_some(row.term);
        Ok(Printed { name: row.name, state: row.state, text, through_aliases: None, term })
    }

    pub(super) fn read_expression(
        &self,
        text: &str,
        is_meant: impl Fn(Reference) -> bool,
    ) -> Result<Expression, CommandError> {
        let what = "an expression";
        let loaded = self.loaded.as_ref().ok_or(CommandError::OnlyLetrec(what))?;
        Expression::read(text, loaded, self.fast(what)?, &self.vocabulary, is_meant)
    }

    pub(super) fn eval(&self, text: &str) -> Result<Answer, CommandError> {
        /// F.4 and D.4 for the library, and again for the user's definitions.
        const PROLOGUE: u64 = 4;
        let mut copy = self.fast("`eval`")?.clone();
        let is_definition =
            |label| [Rule::F4, Rule::D4].iter().any(|rule| rule.info().label == label);
        while copy.steps() < PROLOGUE
            && copy.next().is_some_and(|event| is_definition(event.rule.label))
        {
            copy.step();
        }
        // A name without a binder so far may be the library's.
        let expression = self.read_expression(text, |reference| made(&copy, reference.symbol) > 0);
        let expression = expression.or_else(|_| self.read_expression(text, |_| true))?;
        let goal = if copy.goal() == Goal::NormalForm { Goal::NormalForm } else { Goal::Value };
        let (text, failure) = expression.evaluate(&self.timeline, copy, goal);
        Ok(Answer::Evaluated { text, failure })
    }

    /// The waiting demands, each with the step that its N rule led to.
    fn links(&mut self, monitor: &mut dyn Monitor) -> Result<Vec<TimedDemand>, CommandError> {
        if let Some(machine) = self.cursor.fast() {
            return Ok(machine
                .timed_demands()
                .into_iter()
                .map(|(demand, step)| TimedDemand { demand, step })
                .collect());
        }
        let steps = self.latest_demands(monitor)?;
        let link = |demand: Demand| TimedDemand {
            demand,
            step: steps.get(&demand.name).copied().unwrap_or_default(),
        };
        Ok(self.machine().demands().into_iter().map(link).collect())
    }

    pub(super) fn whereabouts(
        &mut self,
        all: bool,
        monitor: &mut dyn Monitor,
    ) -> Result<Vec<TimedDemand>, CommandError> {
        let links = self.links(monitor)?;
        if all || self.shows_library {
            return Ok(links);
        }
        let demands: Vec<_> = links.iter().map(|link| link.demand).collect();
        let steps = steps_by_name(&links);
        let folded = Demand::folded(&demands, self.machine().program()).into_iter();
        Ok(folded.map(|demand| TimedDemand { demand, step: steps[&demand.name] }).collect())
    }

    pub(super) fn stall(
        &mut self,
        all: bool,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, CommandError> {
        let Status::Ended(Outcome::Stall(stall)) = &self.position.status else {
            return Err(CommandError::NotStalled);
        };
        let stall = if all || self.shows_library {
            stall.clone()
        } else {
            stall.folded(self.machine().program())
        };
        let steps = steps_by_name(&self.links(monitor)?);
        let step = |demand: &Demand| steps.get(&demand.name).copied().unwrap_or_default();
        let steps = stall.lead_in.iter().chain(&stall.cycle).map(step).collect();
        Ok(Answer::Stall { stall, steps })
    }

    pub(super) fn retainers(&mut self, typed: &str) -> Result<Answer, CommandError> {
        self.with_binder(typed, "`retainers`", |machine, binder| {
            let (root, path) = machine.retainers(binder).unzip();
            let path = path.into_iter().flatten().map(|link| machine.name(link)).collect();
            Answer::Retainers { name: machine.name(binder), root, path }
        })
    }

    pub(super) fn graph(&self) -> Result<Graph, CommandError> {
        let machine = self.fast("`export dot`")?;
        let live = machine.live();
        let ids: Vec<_> = live.iter().collect();
        let position = |binder| ids.partition_point(|&id| id < binder);
        let mut edges = Vec::new();
        for (from, &binder) in ids.iter().enumerate() {
            machine.each_mention(binder, |to| edges.push((from, position(to))));
        }
        let roots =
            machine.roots().into_iter().map(|(root, binder)| (root, position(binder))).collect();
        Ok(Graph {
            binders: ids.iter().map(|&binder| machine.row(binder, Some(&live))).collect(),
            edges,
            roots,
        })
    }

    pub(super) fn show(&mut self, shown: Shown) -> Answer {
        match shown {
            Shown::Term => Answer::Term(self.machine().term(Extent::Whole)),
            Shown::Context => Answer::Context(self.machine().context(Extent::Whole)),
            Shown::Names => {
                self.find_live(|| ControlFlow::Continue(()));
                Answer::Names(self.binders(0..usize::MAX))
            }
            Shown::Source => Answer::Source(self.site()),
            Shown::Output => Answer::Output(self.output().to_owned()),
        }
    }

    fn site(&self) -> Span {
        let next = || self.position.next.as_ref().map(|event| event.site);
        self.cursor.fast().map(Machine::site).or_else(next).unwrap_or(Span::NOWHERE)
    }
}

fn steps_by_name(links: &[TimedDemand]) -> BTreeMap<Name, u64> {
    links.iter().map(|link| (link.demand.name, link.step)).collect()
}
