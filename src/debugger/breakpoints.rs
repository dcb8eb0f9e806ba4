//! The breakpoints of a session, and what they make of a step.

use super::expression::Expression;
use super::revival::Revival;
use super::timeline::{Cursor, Stop, Timeline};
use super::trigger::Test;
use super::{Breakpoint, CommandError, Failure, LogLine, Monitor, Status};
use crate::machine::{Event, Machine, Watch};
use crate::term::Program;

pub(super) struct Armed {
    pub breakpoint: Breakpoint,
    pub test: Test,
    pub condition: Option<Expression>,
    pub log: Option<Expression>,
    pub hits: Hits,
}

/// The matches since step 0, for `hit N`.
#[derive(Default)]
pub(super) struct Hits {
    /// The steps before this one have been counted.
    counted_to: u64,
    count: u64,
    /// The step of the Nth.
    wanted: Option<u64>,
}

impl Hits {
    /// Whether the match at `step` is the `nth`.
    fn is_nth(&mut self, step: u64, nth: u64) -> bool {
        if self.wanted.is_none() && step >= self.counted_to {
            (self.count, self.counted_to) = (self.count + 1, step + 1);
            self.wanted = (self.count == nth).then_some(step);
        }
        self.wanted == Some(step)
    }
}

/// What the breakpoints make of a step.
#[derive(Default)]
pub(super) struct Verdict {
    pub stop: Option<Status>,
    pub logs: Vec<LogLine>,
}

#[derive(Default)]
pub(super) struct Breakpoints {
    armed: Vec<Armed>,
    last_number: u32,
    revival: Revival,
}

impl Breakpoints {
    pub(super) fn next_number(&self) -> u32 {
        self.last_number + 1
    }

    pub(super) fn add(&mut self, armed: Armed) {
        self.last_number = armed.breakpoint.number;
        self.armed.push(armed);
    }

    pub(super) fn list(&self) -> Vec<Breakpoint> {
        self.armed.iter().map(|armed| armed.breakpoint.clone()).collect()
    }

    /// Changes those with these numbers, or all, and gives them; or none, if a number is wrong.
    pub(super) fn change(
        &mut self,
        numbers: &[u32],
        change: impl Fn(&mut Breakpoint),
    ) -> Result<Vec<Breakpoint>, CommandError> {
        let exists = |number: u32| self.armed.iter().any(|armed| armed.breakpoint.number == number);
        if let Some(wrong) = numbers.iter().find(|&&number| !exists(number)) {
            return Err(CommandError::Unknown {
                what: "breakpoint",
                name: wrong.to_string(),
                suggestion: None,
            });
        }
        let all = self.armed.iter_mut().map(|armed| &mut armed.breakpoint);
        let chosen =
            all.filter(|breakpoint| numbers.is_empty() || numbers.contains(&breakpoint.number));
        Ok(chosen
            .map(|breakpoint| {
                change(breakpoint);
                breakpoint.clone()
            })
            .collect())
    }

    pub(super) fn delete(&mut self, numbers: &[u32]) -> Result<Vec<Breakpoint>, CommandError> {
        let deleted = self.change(numbers, |_| ())?;
        self.armed.retain(|armed| !deleted.contains(&armed.breakpoint));
        Ok(deleted)
    }

    pub(super) fn watch(&self, program: &Program) -> Watch {
        let mut watch = Watch::nothing(program);
        let enabled = self.armed.iter().filter(|armed| armed.breakpoint.enabled);
        enabled.for_each(|armed| armed.test.add_to(&mut watch, program));
        watch
    }

    /// Counts the matches before `step` for the breakpoints that need to know, by replay.
    pub(super) fn count_hits(
        &mut self,
        timeline: &mut Timeline,
        step: u64,
        monitor: &mut dyn Monitor,
    ) -> Stop {
        for armed in self.armed.iter_mut().filter(|armed| armed.breakpoint.enabled) {
            let Some(nth) = armed.breakpoint.spec.hit else { continue };
            if armed.hits.wanted.is_some() || armed.hits.counted_to >= step {
                continue;
            }
            let mut cursor = timeline.checkpoint_to(armed.hits.counted_to).clone();
            let mut watch = Watch::nothing(cursor.machine.program());
            armed.test.add_to(&mut watch, cursor.machine.program());
            let stop = timeline.scan(
                &mut cursor,
                step,
                Some(&mut watch),
                monitor,
                &mut |timeline, cursor, _| {
                    let event = cursor.machine.next();
                    event.is_some_and(|event| {
                        armed.holds(&event, timeline, &mut self.revival, cursor) == Ok(true)
                    }) && armed.hits.is_nth(cursor.step(), nth)
                },
            );
            if stop == Stop::Interrupted {
                return stop;
            }
            armed.hits.counted_to = armed.hits.counted_to.max(cursor.step());
        }
        Stop::Arrived
    }

    pub(super) fn judge(
        &mut self,
        event: &Event,
        timeline: &Timeline,
        cursor: &mut Cursor,
    ) -> Verdict {
        let mut verdict = Verdict::default();
        for armed in self.armed.iter_mut().filter(|armed| armed.breakpoint.enabled) {
            let (number, step) = (armed.breakpoint.number, cursor.step());
            let fault = match armed.holds(event, timeline, &mut self.revival, cursor) {
                Ok(true)
                    if armed.breakpoint.spec.hit.is_none_or(|nth| armed.hits.is_nth(step, nth)) =>
                {
                    None
                }
                Ok(_) => continue,
                Err(failure) => Some(failure),
            };
            match (&armed.log, &fault) {
                (Some(log), None) => {
                    let text = armed.glimpse(log, event, timeline, &mut self.revival, cursor);
                    verdict.logs.push(LogLine { breakpoint: number, step, text });
                }
                _ => _ = verdict.stop.get_or_insert(Status::Breakpoint { number, fault }),
            }
        }
        verdict
    }
}

impl Armed {
    /// Whether the next rule matches, and the condition is true.
    fn holds(
        &self,
        event: &Event,
        timeline: &Timeline,
        revival: &mut Revival,
        cursor: &mut Cursor,
    ) -> Result<bool, Failure> {
        match (self.test.matches(event, &*cursor.machine), &self.condition) {
            (true, Some(condition)) => {
                match self.glimpse(condition, event, timeline, revival, cursor)? {
                    text if text == "True" => Ok(true),
                    text if text == "False" => Ok(false),
                    text => Err(Failure::NotABoolean(text)),
                }
            }
            (matches, _) => Ok(matches),
        }
    }

    fn glimpse(
        &self,
        expression: &Expression,
        event: &Event,
        timeline: &Timeline,
        revival: &mut Revival,
        cursor: &mut Cursor,
    ) -> Result<String, Failure> {
        // Expressions are accepted only on the fast machine.
        let Some(machine) = Machine::behind_mut(&mut *cursor.machine) else {
            return Ok(String::new());
        };
        expression.glimpse(timeline, revival, machine, self.test.affected(event))
    }
}
