//! Evaluates the condition or the log of a breakpoint at a step that matches it.

use std::rc::Rc;

use super::expression::{BreakExpression, Reading};
use super::matcher::Matcher;
use crate::debugger::dropped::Recovery;
use crate::debugger::expression::{Budget, Expression};
use crate::debugger::monitor::polling;
use crate::debugger::names::{Reference, Resolution, SymbolTable};
use crate::debugger::timeline::{Cursor, Timeline};
use crate::debugger::{Failure, Monitor};
use crate::machine::{BinderKey, Event, FastMachine, Goal, Interrupted, SideResult};
use crate::term::ConId;

/// A condition runs without the collector, so its steps must be few.
const MAX_STEPS: u64 = 5_000_000;

/// A step that a breakpoint may be tried at, with all that trying it takes.
pub(super) struct Occasion<'a> {
    /// The rule that is about to fire. There is none where the run has ended.
    pub event: Option<&'a Event>,
    pub cursor: &'a mut Cursor,
    pub timeline: &'a Timeline,
    pub symbols: &'a SymbolTable,
    pub recovery: &'a mut Recovery,
    pub monitor: &'a mut dyn Monitor,
}

impl Occasion<'_> {
    /// Whether every variable of the expression is in scope. Where one is not, it could only mean a
    /// binder of some other call, and so the breakpoint does not match.
    pub(super) fn has_in_scope(&mut self, expression: &BreakExpression, matcher: &Matcher) -> bool {
        expression
            .general
            .parameters
            .iter()
            .all(|&(_, reference)| !self.resolve(reference, matcher).is_out_of_scope)
    }

    /// Decides a condition.
    pub(super) fn decide(
        &mut self,
        condition: &BreakExpression,
        matcher: &Matcher,
    ) -> Result<Result<bool, Failure>, Interrupted> {
        Ok(self.evaluate(condition, matcher)?.and_then(|result| match result.constructor {
            Some(ConId::TRUE) => Ok(true),
            Some(ConId::FALSE) => Ok(false),
            _ => Err(Failure::NotABoolean(result.output)),
        }))
    }

    /// Evaluates an expression in the run's own heap, and undoes that.
    pub(super) fn evaluate(
        &mut self,
        expression: &BreakExpression,
        matcher: &Matcher,
    ) -> Result<Result<SideResult, Failure>, Interrupted> {
        let reading = self.reading(expression, matcher)?;
        let (arguments, expression) =
            match reading.and_then(|it| Ok((self.arguments(&it, matcher)?, it))) {
                Ok(ready) => ready,
                Err(failure) => return Ok(Err(failure)),
            };
        let progress = self.timeline.progress(self.cursor);
        let budget =
            Budget { steps: MAX_STEPS, memory: self.timeline.room_on_the_side(self.cursor) };
        // Only the fast machine accepts a breakpoint with an expression.
        let Some(machine) = self.cursor.machine.fast_mut() else {
            return Ok(Ok(SideResult::default()));
        };
        let machine =
            self.recovery.with_binders(self.timeline, machine, &arguments, self.monitor)?;
        let request = expression.request(&arguments, Goal::Value, budget);
        let mut poll = polling(self.monitor, progress);
        let result = machine.evaluate_in_place(request, matcher.looks_after_rule(), &mut poll)?;
        Ok(expression.failure(&result).map_or_else(|| Ok(expression.as_value(result)), Err))
    }

    /// Finds the reading of an expression that fits the types of its variables at this step.
    fn reading(
        &mut self,
        expression: &BreakExpression,
        matcher: &Matcher,
    ) -> Result<Reading, Interrupted> {
        let general = &expression.general;
        let keys = expression.depends_on_the_copy().then(|| self.arguments(general, matcher));
        let (Some(Ok(keys)), Some(machine)) = (keys, self.cursor.machine.fast_mut()) else {
            return Ok(Ok(Rc::clone(general)));
        };
        let machine = self.recovery.with_binders(self.timeline, machine, &keys, self.monitor)?;
        let variables = keys.iter().map_while(|&key| Some(machine.name(machine.find(key)?).var));
        Ok(expression.for_variables(variables.collect(), machine, self.symbols))
    }

    /// Finds the binder for each parameter of an expression.
    fn arguments(
        &mut self,
        expression: &Expression,
        matcher: &Matcher,
    ) -> Result<Vec<BinderKey>, Failure> {
        let binder = |(typed, reference): &(String, Reference)| {
            self.resolve(*reference, matcher).key.ok_or_else(|| Failure::Unbound(typed.clone()))
        };
        expression.parameters.iter().map(binder).collect()
    }

    /// Finds the binder that a name means: one that the rule is about, or else one in scope.
    fn resolve(&mut self, reference: Reference, matcher: &Matcher) -> Resolution {
        let program = self.cursor.machine.program();
        let mut subjects = self
            .event
            .iter()
            .flat_map(|event| matcher.subjects(event))
            .map(|&name| BinderKey::of(program, name));
        let subject = subjects.rfind(|key| {
            key.symbol == reference.symbol && reference.nth.is_none_or(|nth| nth == key.nth)
        });
        let in_new_scope = |machine: &mut dyn FastMachine| match (matcher, reference.nth) {
            // D.3 enters the function, whose earlier parameters hide the caller's variables.
            (Matcher::Bind(_), None) => machine.in_scope_after_next_rule(reference.symbol),
            _ => None,
        };
        match subject.or_else(|| self.cursor.machine.fast_mut().and_then(in_new_scope)) {
            Some(key) => Resolution { key: Some(key), is_out_of_scope: false },
            None => self.symbols.resolve(&self.cursor.machine, reference),
        }
    }
}
