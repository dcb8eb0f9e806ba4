//! The breakpoints of a session, and what they make of a step.
//!
//! A breakpoint is tried in this order: its [`matcher`] must match the next rule, the variables of
//! its expressions must be in scope, its [`condition`] must be true, and it must be the Nth of its
//! [`hits`]. Then it writes its log, or else stops the run.

mod condition;
mod expression;
mod hits;
mod matcher;
mod places;

use condition::Occasion;
use expression::BreakExpression;
use hits::Hits;
use matcher::{Matcher, Setting};

use super::command::{BreakSpec, Direction, Trigger};
use super::dropped::Recovery;
use super::names::Reference;
use super::names::SymbolTable;
use super::timeline::{Cursor, Observation, Timeline};
use super::{Breakpoint, CommandError, Debugger, Failure, LogLine, Monitor, Status};
use crate::lower::Loaded;
use crate::machine::{Event, Interrupted, Watch};
use crate::term::Program;

/// A breakpoint with its trigger and its expressions made ready for this program.
struct CompiledBreakpoint {
    breakpoint: Breakpoint,
    matcher: Matcher,
    condition: Option<BreakExpression>,
    log: Option<BreakExpression>,
    hits: Option<Hits>,
}

/// What all the breakpoints together make of a step.
#[derive(Default)]
pub(super) struct Reaction {
    /// The status for the first breakpoint that stops here, if any does.
    pub stop: Option<Status>,
    pub logs: Vec<LogLine>,
}

#[derive(Default)]
pub(super) struct Breakpoints {
    all: Vec<CompiledBreakpoint>,
    last_number: u32,
    recovery: Recovery,
}

impl Debugger {
    /// Sets a new breakpoint.
    pub(super) fn add_breakpoint(&mut self, spec: &BreakSpec) -> Result<Breakpoint, CommandError> {
        let setting = Setting {
            machine: &self.cursor.machine,
            symbols: &self.symbols,
            is_haskell: self.loaded.as_ref().is_some_and(Loaded::is_haskell),
            variables: &[],
        };
        // Where the breakpoint is tells which variables its expressions mean, and so their types.
        let bare = Matcher::new(&spec.trigger, &setting).ok();
        let meant = |reference: Reference| {
            let all = self.symbols.variables(reference.symbol);
            let near = bare.as_ref().filter(|_| reference.nth.is_none());
            let near =
                near.zip(self.cursor.machine.fast()).map(|(it, fast)| it.variables_near(all, fast));
            near.filter(|near| !near.is_empty()).unwrap_or_else(|| all.to_vec())
        };
        let read = |text: &Option<String>| {
            text.as_ref().map(|text| self.read_for_breakpoint(text, &meant)).transpose()
        };
        let (condition, log) = (read(&spec.condition)?, read(&spec.log)?);
        let references = condition
            .iter()
            .chain(&log)
            .flat_map(|it| &it.general.parameters)
            .map(|&(_, reference)| reference);
        let variables: Vec<_> =
            references.filter(|it| it.nth.is_none()).map(|it| it.symbol).collect();
        let matcher = Matcher::new(&spec.trigger, &Setting { variables: &variables, ..setting })?;

        self.breakpoints.last_number += 1;
        let (number, lines) =
            (self.breakpoints.last_number, matcher.lines(self.machine().program()));
        let sources = &self.machine().program().sources;
        let on_line = spec.trigger.line_in(sources).map(|line| Trigger::on_line(line, sources));
        let listed =
            BreakSpec { trigger: on_line.unwrap_or_else(|| spec.trigger.clone()), ..spec.clone() };
        let type_error = condition.iter().chain(&log).find_map(|it| it.general.type_error.clone());
        let breakpoint = Breakpoint { number, spec: listed, enabled: true, lines, type_error };
        let hits = spec.hit.map(Hits::until);
        self.breakpoints.all.push(CompiledBreakpoint {
            breakpoint: breakpoint.clone(),
            matcher,
            condition,
            log,
            hits,
        });
        Ok(breakpoint)
    }
}

impl Breakpoints {
    pub(super) fn list(&self) -> Vec<Breakpoint> {
        self.all.iter().map(|compiled| compiled.breakpoint.clone()).collect()
    }

    /// Enables or disables the breakpoints with these numbers, or all if there are none.
    pub(super) fn set_enabled(
        &mut self,
        numbers: &[u32],
        enabled: bool,
    ) -> Result<Vec<Breakpoint>, CommandError> {
        self.check(numbers)?;
        let mut changed = Vec::new();
        for CompiledBreakpoint { breakpoint, .. } in &mut self.all {
            if is_among(breakpoint, numbers) {
                breakpoint.enabled = enabled;
                changed.push(breakpoint.clone());
            }
        }
        Ok(changed)
    }

    /// Deletes the breakpoints with these numbers, or all if there are none.
    pub(super) fn delete(&mut self, numbers: &[u32]) -> Result<Vec<Breakpoint>, CommandError> {
        self.check(numbers)?;
        let deleted = self.all.extract_if(.., |compiled| is_among(&compiled.breakpoint, numbers));
        Ok(deleted.map(|compiled| compiled.breakpoint).collect())
    }

    /// Makes sure that every number is a breakpoint's, so that a wrong one changes nothing.
    fn check(&self, numbers: &[u32]) -> Result<(), CommandError> {
        let exists = |number: u32| self.all.iter().any(|it| it.breakpoint.number == number);
        match numbers.iter().find(|&&number| !exists(number)) {
            Some(wrong) => Err(CommandError::Unknown {
                what: "breakpoint",
                name: wrong.to_string(),
                suggestion: None,
            }),
            None => Ok(()),
        }
    }

    /// Adds the enabled breakpoints to the watch of a search from `step`, up to which their hits
    /// have been counted.
    pub(super) fn add_to(
        &self,
        watch: &mut Watch,
        program: &Program,
        step: u64,
        direction: Direction,
    ) {
        // Once the Nth hit is known, or known not to lie in this direction, its step is enough.
        let is_settled = |hits: &Hits| hits.nth_step.is_some() || direction == Direction::Backward;
        let mut watched = Vec::new();
        for compiled in self.all.iter().filter(|it| it.breakpoint.enabled) {
            match &compiled.hits {
                Some(hits) if compiled.condition.is_none() && is_settled(hits) => {
                    hits.nth_step.into_iter().for_each(|step| watch.step(step));
                }
                _ => watched.push(compiled),
            }
        }
        match watched[..] {
            [only] if watch.is_empty() => only.add_alone_to(watch, program, step),
            _ => watched.iter().for_each(|compiled| compiled.matcher.add_to(watch, program)),
        }
    }

    /// Whether [`Self::count_hits`] has anything to replay.
    pub(super) fn has_uncounted_hits(&self, step: u64) -> bool {
        self.all.iter().any(|it| it.breakpoint.enabled && it.uncounted_from(step).is_some())
    }

    /// Counts, by replay, the matches before `step` of the breakpoints that need to know.
    pub(super) fn count_hits(
        &mut self,
        timeline: &mut Timeline,
        symbols: &SymbolTable,
        step: u64,
        monitor: &mut dyn Monitor,
    ) -> Result<(), Interrupted> {
        for compiled in self.all.iter_mut().filter(|it| it.breakpoint.enabled) {
            let Some(from) = compiled.uncounted_from(step) else { continue };
            let mut cursor = timeline.cursor_at(from, monitor)?;
            let mut watch = Watch::nothing(cursor.machine.program());
            compiled.add_alone_to(&mut watch, cursor.machine.program(), from);
            let recovery = &mut self.recovery;
            let observation = Observation::Watch(&mut watch);
            let stop = timeline.scan(
                &mut cursor,
                step,
                observation,
                monitor,
                &mut |timeline, cursor, monitor| {
                    let next = cursor.machine.next();
                    let event = next.as_ref();
                    let mut occasion =
                        Occasion { event, cursor, timeline, symbols, recovery, monitor };
                    Ok(compiled.is_hit(&mut occasion)? == Ok(true))
                },
            );
            compiled.counted_to(cursor.step());
            stop.unless_interrupted()?;
        }
        Ok(())
    }

    /// Notes that a search forward has seen all the matches before `step`.
    pub(super) fn counted_to(&mut self, step: u64) {
        for compiled in self.all.iter_mut().filter(|it| it.breakpoint.enabled) {
            compiled.counted_to(step);
        }
    }

    /// Tries every enabled breakpoint on `event`, the cursor's next rule, if it has one.
    pub(super) fn react(
        &mut self,
        event: Option<&Event>,
        timeline: &Timeline,
        symbols: &SymbolTable,
        cursor: &mut Cursor,
        monitor: &mut dyn Monitor,
    ) -> Result<Reaction, Interrupted> {
        let (mut reaction, step) = (Reaction::default(), cursor.step());
        let mut occasion =
            Occasion { event, cursor, timeline, symbols, recovery: &mut self.recovery, monitor };
        for compiled in self.all.iter_mut().filter(|it| it.breakpoint.enabled) {
            let number = compiled.breakpoint.number;
            match (compiled.is_hit(&mut occasion)?, &compiled.log) {
                (Ok(false), _) => {}
                (Ok(true), Some(log)) => {
                    let result = occasion.evaluate(log, &compiled.matcher)?;
                    let performs = result.as_ref().is_ok_and(|result| result.performs);
                    let text = result.map(|result| result.output);
                    reaction.logs.push(LogLine { breakpoint: number, step, text, performs });
                }
                (decided, _) => {
                    reaction
                        .stop
                        .get_or_insert(Status::Breakpoint { number, fault: decided.err() });
                }
            }
        }
        Ok(reaction)
    }
}

impl CompiledBreakpoint {
    /// Whether the breakpoint is to stop or log here. The inner error is a condition with no
    /// result.
    fn is_hit(
        &mut self,
        occasion: &mut Occasion<'_>,
    ) -> Result<Result<bool, Failure>, Interrupted> {
        let matcher = &self.matcher;
        let mut expressions = self.condition.iter().chain(&self.log);
        if !matcher.matches(occasion.event, &occasion.cursor.machine)
            || !expressions.all(|expression| occasion.has_in_scope(expression, matcher))
        {
            return Ok(Ok(false));
        }
        let holds = match &self.condition {
            Some(condition) => occasion.decide(condition, matcher)?,
            None => Ok(true),
        };
        let step = occasion.cursor.step();
        Ok(holds.map(|holds| holds && self.hits.as_mut().is_none_or(|hits| hits.count_match(step))))
    }

    /// Adds the breakpoint to a watch that has nothing else, for a scan from `step`. If every pause
    /// would be a hit, the watch can count the hits itself, without pausing.
    fn add_alone_to(&self, watch: &mut Watch, program: &Program, step: u64) {
        self.matcher.add_to(watch, program);
        let names_nothing = self.log.as_ref().is_none_or(|log| log.general.parameters.is_empty());
        if let Some(hits) = &self.hits
            && hits.counted_to <= step + 1
            && self.condition.is_none()
            && names_nothing
            && self.matcher.is_watched_exactly()
        {
            watch.ignore_next(hits.ignore_count.clone());
        }
    }

    /// Gives the step from which the matches before `step` are yet to be counted, if they need to
    /// be.
    fn uncounted_from(&self, step: u64) -> Option<u64> {
        let hits = self.hits.as_ref().filter(|hits| hits.nth_step.is_none())?;
        (hits.counted_to < step).then_some(hits.counted_to)
    }

    fn counted_to(&mut self, step: u64) {
        if let Some(hits) = &mut self.hits {
            hits.counted_to = hits.counted_to.max(step);
        }
    }
}

fn is_among(breakpoint: &Breakpoint, numbers: &[u32]) -> bool {
    numbers.is_empty() || numbers.contains(&breakpoint.number)
}
