//! Searches for a target or a breakpoint, forward and backward.
//!
//! The machine runs under a watch, a quick filter, and each step that it pauses at is judged here
//! in plain code. A machine cannot run backward, so a backward search replays the stretch of steps
//! just behind it, and then goes through what it has found from the end, stretch after stretch.

use std::collections::VecDeque;
use std::ops::Range;

use super::target::Target;
use super::{Rest, Unfinished, status_of};
use crate::debugger::command::Direction;
use crate::debugger::timeline::{Observation, Stop};
use crate::debugger::{Debugger, LogLine, Monitor, Status};
use crate::machine::{Interrupted, Watch};

/// Most searches end close by, so the first stretch is short, and each is longer than the last.
const FIRST_STRETCH: u64 = 256;
const STRETCH_GROWTH: u64 = 8;
/// A stretch keeps about this many bytes of matches. The earlier ones are left to the next stretch.
const MAX_MATCH_BYTES: usize = 8 << 20;

/// A step at which a backward search has something to do.
struct Match {
    step: u64,
    is_target: bool,
    /// The status, if a breakpoint stops here.
    stop: Option<Box<Status>>,
    logs: Vec<LogLine>,
}

impl Match {
    fn bytes(&self) -> usize {
        let log_bytes =
            |log: &LogLine| size_of::<LogLine>() + log.text.as_ref().map_or(0, String::len);
        size_of::<Match>() + self.logs.iter().map(log_bytes).sum::<usize>()
    }
}

/// The matches among the steps from `start` to the end of a stretch, in order.
struct Stretch {
    start: u64,
    matches: VecDeque<Match>,
    bytes: usize,
}

impl Stretch {
    fn add(&mut self, found: Match) {
        self.bytes += found.bytes();
        self.matches.push_back(found);
        while self.bytes > MAX_MATCH_BYTES && self.matches.len() > 1 {
            self.drop_first();
        }
    }

    fn drop_first(&mut self) {
        if let Some(first) = self.matches.pop_front() {
            self.bytes -= first.bytes();
            self.start = first.step + 1;
        }
    }
}

impl Debugger {
    /// Goes to the `count`th target in this direction, or to a breakpoint before it.
    pub(super) fn search(
        &mut self,
        target: Target,
        count: u64,
        direction: Direction,
        monitor: &mut dyn Monitor,
    ) -> Option<Status> {
        match direction {
            Direction::Forward => self.search_forward(target, count, monitor),
            Direction::Backward => self.search_backward(target, count, 0, monitor),
        }
    }

    /// Makes the watch for the target and the breakpoints. For a breakpoint with `hit`, that takes
    /// a replay to count its matches so far.
    fn watch_for(
        &mut self,
        target: Target,
        direction: Direction,
        monitor: &mut dyn Monitor,
    ) -> Result<Watch, Interrupted> {
        let step = self.cursor.step();
        if self.breakpoints.has_uncounted_hits(step) {
            self.timeline.make_room_for_replay(&mut self.cursor);
            self.breakpoints.count_hits(&mut self.timeline, &self.symbols, step, monitor)?;
            self.timeline.seek(&mut self.cursor, step, monitor).unless_interrupted()?;
        }
        let program = self.cursor.machine.program();
        let mut watch = Watch::nothing(program);
        target.add_to(&mut watch, program);
        self.breakpoints.add_to(&mut watch, program, step, direction);
        Ok(watch)
    }

    fn search_forward(
        &mut self,
        target: Target,
        mut count: u64,
        monitor: &mut dyn Monitor,
    ) -> Option<Status> {
        let start = self.cursor.step();
        let Ok(mut watch) = self.watch_for(target, Direction::Forward, monitor) else {
            return Some(Status::Interrupted);
        };
        let mut status = None;
        let observation = Observation::Watch(&mut watch);
        let stop = self.timeline.scan(
            &mut self.cursor,
            u64::MAX,
            observation,
            monitor,
            &mut |timeline, cursor, monitor| {
                let next = cursor.machine.next();
                let reaction = self.breakpoints.react(
                    next.as_ref(),
                    timeline,
                    &self.symbols,
                    cursor,
                    monitor,
                )?;
                // The breakpoints at the step that the search starts from have stopped it already.
                let has_moved = cursor.step() > start;
                if has_moved || !self.has_logged_here {
                    reaction.logs.into_iter().for_each(|line| monitor.log(line));
                }
                let Some(event) = next else { return Ok(false) };
                status = reaction.stop.filter(|_| has_moved);
                if (has_moved || target.stops_after_rule())
                    && target.is_next(&event, &cursor.machine)
                {
                    count -= 1;
                }
                Ok(status.is_some() || count == 0)
            },
        );
        self.breakpoints.counted_to(self.cursor.step());
        self.has_logged_here = matches!(stop, Stop::Found | Stop::Arrived | Stop::Input);
        self.unfinished =
            (stop == Stop::Input).then_some(Unfinished(Rest::Search { target, count }));
        match (stop, status) {
            (Stop::Found, None) if target.stops_after_rule() => {
                self.jump(self.cursor.step() + 1, monitor)
            }
            (Stop::Found, status) => status,
            _ => status_of(stop),
        }
    }

    /// Searches backward, but not beyond step `earliest`.
    pub(super) fn search_backward(
        &mut self,
        target: Target,
        mut count: u64,
        earliest: u64,
        monitor: &mut dyn Monitor,
    ) -> Option<Status> {
        let origin = self.cursor.step();
        let Ok(mut watch) = self.watch_for(target, Direction::Backward, monitor) else {
            return Some(Status::Interrupted);
        };
        self.timeline.make_room_for_replay(&mut self.cursor);
        let has_made_room = self.cursor.step() != origin;
        let (mut end, mut length) = (origin, FIRST_STRETCH);
        let (step, status) = 'search: loop {
            if end <= earliest {
                break (earliest, None);
            }
            let checkpoint = self.timeline.latest_checkpoint_up_to(end - 1).step();
            let start = end.saturating_sub(length).max(checkpoint).max(earliest);
            let Ok(stretch) = self.replay_stretch(target, start..end, &mut watch, monitor) else {
                // Having made room, the cursor could not get to `end` at once.
                break (
                    if has_made_room { self.cursor.step() } else { end },
                    Some(Status::Interrupted),
                );
            };
            for found in stretch.matches.into_iter().rev() {
                count -= u64::from(found.is_target);
                if count == 0 && target.stops_after_rule() {
                    break 'search ((found.step + 1).min(origin - 1), None);
                }
                found.logs.into_iter().for_each(|line| monitor.log(line));
                if count == 0 || found.stop.is_some() {
                    break 'search (found.step, found.stop.map(|status| *status));
                }
            }
            // A stretch that was too dense to keep whole tells how long the next one can be.
            length = if stretch.start > start {
                end - stretch.start
            } else {
                length.saturating_mul(STRETCH_GROWTH)
            };
            end = stretch.start;
        };
        let interruption = self.jump(step, monitor);
        self.has_logged_here = true;
        interruption.or(status)
    }

    /// Finds what there is to stop at or to log among these steps.
    fn replay_stretch(
        &mut self,
        target: Target,
        steps: Range<u64>,
        watch: &mut Watch,
        monitor: &mut dyn Monitor,
    ) -> Result<Stretch, Interrupted> {
        let mut cursor = self.timeline.cursor_at(steps.start, monitor)?;
        let mut stretch = Stretch { start: steps.start, matches: VecDeque::new(), bytes: 0 };
        let observation = Observation::Watch(watch);
        let stop = self.timeline.scan(
            &mut cursor,
            steps.end,
            observation,
            monitor,
            &mut |timeline, cursor, monitor| {
                let Some(event) = cursor.machine.next() else { return Ok(false) };
                let reaction = self.breakpoints.react(
                    Some(&event),
                    timeline,
                    &self.symbols,
                    cursor,
                    monitor,
                )?;
                let is_target = target.is_next(&event, &cursor.machine);
                // The search will not get past a breakpoint, so what lies before one does not
                // matter.
                while reaction.stop.is_some() && !stretch.matches.is_empty() {
                    stretch.drop_first();
                }
                if is_target || reaction.stop.is_some() || !reaction.logs.is_empty() {
                    let stop = reaction.stop.map(Box::new);
                    stretch.add(Match {
                        step: cursor.step(),
                        is_target,
                        stop,
                        logs: reaction.logs,
                    });
                }
                Ok(false)
            },
        );
        stop.unless_interrupted().map(|()| stretch)
    }
}
