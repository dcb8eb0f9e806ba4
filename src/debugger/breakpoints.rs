//! The breakpoints of a session, and what they make of a step.

use std::cell::Cell;
use std::rc::Rc;

use super::command::Direction;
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
    pub hits: Option<Hits>,
}

/// The matches since step 0, for `hit N`.
pub(super) struct Hits {
    /// The steps before this one have been counted.
    counted_to: u64,
    /// How many are still to come before the Nth. A watch may count them down as it runs.
    before_nth: Rc<Cell<u64>>,
    /// The step of the Nth.
    nth: Option<u64>,
}

impl Hits {
    pub(super) fn until(nth: u64) -> Self {
        Hits { counted_to: 0, before_nth: Rc::new(Cell::new(nth.saturating_sub(1))), nth: None }
    }

    /// Whether the match at `step` is the Nth.
    fn is_nth(&mut self, step: u64) -> bool {
        if self.nth.is_none() && step >= self.counted_to {
            self.counted_to = step + 1;
            match self.before_nth.get().checked_sub(1) {
                Some(fewer) => self.before_nth.set(fewer),
                None => self.nth = Some(step),
            }
        }
        self.nth == Some(step)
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

    /// For a search from `step`, up to which the hits have been counted.
    pub(super) fn add_to(
        &self,
        watch: &mut Watch,
        program: &Program,
        step: u64,
        direction: Direction,
    ) {
        let is_settled = |hits: &Hits| hits.nth.is_some() || direction == Direction::Backward;
        let mut watched = Vec::new();
        for armed in self.armed.iter().filter(|armed| armed.breakpoint.enabled) {
            match &armed.hits {
                Some(hits) if armed.condition.is_none() && is_settled(hits) => {
                    hits.nth.into_iter().for_each(|nth| watch.step(nth));
                }
                _ => watched.push(armed),
            }
        }
        match watched[..] {
            [only] if watch.is_empty() => only.add_alone_to(watch, program, step),
            _ => watched.iter().for_each(|armed| armed.test.add_to(watch, program)),
        }
    }

    /// Counts the matches before `step` for the breakpoints that need to know, by replay. It is
    /// `None` if interrupted.
    pub(super) fn count_hits(
        &mut self,
        timeline: &mut Timeline,
        step: u64,
        monitor: &mut dyn Monitor,
    ) -> Option<()> {
        for armed in self.armed.iter_mut().filter(|armed| armed.breakpoint.enabled) {
            let uncounted =
                armed.hits.as_ref().filter(|hits| hits.nth.is_none() && hits.counted_to < step);
            let Some(from) = uncounted.map(|hits| hits.counted_to) else { continue };
            let mut cursor = timeline.cursor_at(from, monitor)?;
            let mut watch = Watch::nothing(cursor.machine.program());
            armed.add_alone_to(&mut watch, cursor.machine.program(), from);
            let stop = timeline.scan(
                &mut cursor,
                step,
                Some(&mut watch),
                monitor,
                &mut |timeline, cursor, _| {
                    let event = cursor.machine.next();
                    event.is_some_and(|event| {
                        armed.holds(&event, timeline, &mut self.revival, cursor) == Ok(true)
                    }) && armed.is_hit(cursor.step())
                },
            );
            armed.counted_to(cursor.step());
            (stop != Stop::Interrupted).then_some(())?;
        }
        Some(())
    }

    /// A search forward has come to this step.
    pub(super) fn counted_to(&mut self, step: u64) {
        let enabled = self.armed.iter_mut().filter(|armed| armed.breakpoint.enabled);
        enabled.for_each(|armed| armed.counted_to(step));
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
                Ok(true) if armed.is_hit(step) => None,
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
    /// As the only thing watched from `step` on, it can leave the counting of hits to the watch.
    fn add_alone_to(&self, watch: &mut Watch, program: &Program, step: u64) {
        self.test.add_to(watch, program);
        if let (Some(hits), None) = (&self.hits, &self.condition)
            && hits.counted_to <= step + 1
            && self.test.is_watched_exactly()
        {
            watch.wait(hits.before_nth.clone());
        }
    }

    fn is_hit(&mut self, step: u64) -> bool {
        self.hits.as_mut().is_none_or(|hits| hits.is_nth(step))
    }

    fn counted_to(&mut self, step: u64) {
        self.hits.iter_mut().for_each(|hits| hits.counted_to = hits.counted_to.max(step));
    }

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
