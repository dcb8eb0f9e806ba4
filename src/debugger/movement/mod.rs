//! The commands that move through time.
//!
//! `step`, `back` and `goto` jump to a step that is known beforehand. Every other movement is a
//! [`search`] for a [`target`], in either direction, which also stops at the breakpoints on the
//! way.

mod search;
mod target;

use std::ops::Range;

use target::Target;

use super::command::{Direction, Movement};
use super::folding::is_users;
use super::timeline::Stop;
use super::{CommandError, Debugger, Monitor, Status};
use crate::term::{Name, Origin, Span};

/// What an `over` has passed. In tail position several terms end in the same value, so only this
/// record tells `reverse-over` which of them to go back to.
pub(super) struct SteppedOver {
    pub steps: Range<u64>,
    /// The source of the term whose value it ran to, if that is where it stopped.
    pub site: Option<Span>,
}

/// What a movement had left to do when it stopped to wait for input.
pub(super) struct Unfinished(Rest);

enum Rest {
    Jump(u64),
    /// The search is for the `count`th target from here.
    Search {
        target: Target,
        count: u64,
    },
}

impl Debugger {
    /// Does what is left of the movement that has waited for input.
    pub(super) fn finish_movement(&mut self, monitor: &mut dyn Monitor) -> Option<Status> {
        match self.unfinished.take()?.0 {
            Rest::Jump(step) => self.jump(step, monitor),
            Rest::Search { target, count } => {
                self.search(target, count, Direction::Forward, monitor)
            }
        }
    }

    /// Makes a movement. It gives a status only if something else than its target has ended it.
    pub(super) fn go(
        &mut self,
        movement: Movement,
        direction: Direction,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Status>, CommandError> {
        use Direction::{Backward, Forward};
        let here = self.cursor.step();
        Ok(match (movement, direction) {
            (Movement::Step(count), Forward) => self.jump(here.saturating_add(count), monitor),
            (Movement::Step(count), Backward) => self.jump(here.saturating_sub(count), monitor),
            (Movement::Continue, _) => self.search(Target::Nothing, 1, direction, monitor),
            (Movement::Next(0), _) => None,
            (Movement::Next(count), _) => {
                let in_library = self.shows_library || self.cursor.machine.fast().is_none();
                self.search(Target::Reduction { in_library }, count, direction, monitor)
            }
            (Movement::Finish, Forward) => {
                self.search(Target::Update(self.binder_to_finish()?), 1, Forward, monitor)
            }
            (Movement::Finish, Backward) => {
                self.search(Target::Demand(self.binder_to_finish()?), 1, Backward, monitor)
            }
            (Movement::Over, Forward) => self.over(monitor)?,
            (Movement::Over, Backward) => self.reverse_over(monitor)?,
        })
    }

    /// Goes to a step, past all breakpoints. Interrupted on the way back, it stays where it was,
    /// unless it has had to make room.
    pub(super) fn jump(&mut self, step: u64, monitor: &mut dyn Monitor) -> Option<Status> {
        self.has_logged_here = false;
        if step < self.cursor.step() {
            self.timeline.make_room_for_replay(&mut self.cursor);
        }
        if step >= self.cursor.step() {
            let stop = self.timeline.seek(&mut self.cursor, step, monitor);
            self.unfinished = (stop == Stop::Input).then_some(Unfinished(Rest::Jump(step)));
            return status_of(stop);
        }
        let Ok(cursor) = self.timeline.cursor_at(step, monitor) else {
            return Some(Status::Interrupted);
        };
        self.cursor = cursor;
        None
    }

    /// Runs until the focus is a value, or takes one step if it is one already. Only the value of
    /// one of the user's own terms is worth stopping at inside the folded library. From anywhere
    /// else in there, it goes on to the user's code.
    fn over(&mut self, monitor: &mut dyn Monitor) -> Result<Option<Status>, CommandError> {
        let (machine, start) = (self.fast("`over`")?, self.cursor.step());
        let (is_at_value, depth, site) = (machine.is_at_value(), machine.depth(), machine.site());
        let is_users_term = !is_at_value && machine.program().sources.is_user(site);
        let mut status = match is_at_value {
            true => self.jump(start + 1, monitor),
            false => self.search(Target::Return { depth }, 1, Direction::Forward, monitor),
        };
        if status.is_none() && !is_users_term && self.is_in_folded_library() {
            status = self.search(Target::UsersCode, 1, Direction::Forward, monitor);
        }
        if status.is_none() {
            let steps = start..self.cursor.step();
            self.stepped_over.push(SteppedOver { steps, site: is_users_term.then_some(site) });
        }
        Ok(status)
    }

    /// Undoes the `over` that led here, or else goes to where the work on this value began.
    fn reverse_over(&mut self, monitor: &mut dyn Monitor) -> Result<Option<Status>, CommandError> {
        let (machine, here) = (self.fast("`reverse-over`")?, self.cursor.step());
        let (is_at_value, depth) = (machine.is_at_value(), machine.depth());
        let last_over = self.stepped_over.pop().map(|over| over.steps);
        if let Some(steps) = last_over.filter(|steps| steps.end == here && !steps.is_empty()) {
            return Ok(self.search_backward(Target::Nothing, 1, steps.start, monitor));
        }
        let status = match is_at_value {
            true => self.search(Target::Outside { depth }, 1, Direction::Backward, monitor),
            false => self.jump(here.saturating_sub(1), monitor),
        };
        Ok(match status {
            None if self.is_in_folded_library() => {
                self.search(Target::UsersCode, 1, Direction::Backward, monitor)
            }
            status => status,
        })
    }

    /// Whether the library is folded, and the next rule is inside it.
    fn is_in_folded_library(&self) -> bool {
        let program = self.machine().program();
        let is_in_library = |site| site != Span::NOWHERE && !program.sources.is_user(site);
        let next = self.machine().next().filter(|_| !self.shows_library);
        next.is_some_and(|event| is_in_library(event.site) && !is_users(&event, program))
    }

    /// Finds the innermost binder under evaluation, and one of the user's if the library is folded.
    fn binder_to_finish(&self) -> Result<Name, CommandError> {
        let machine = &self.cursor.machine;
        if !machine.has_need_rules() {
            return Err(CommandError::OnlyLetrec("`finish`"));
        }
        let mut names = machine.binders_under_evaluation();
        let is_shown =
            |name: &Name| self.shows_library || machine.program()[name.var].origin == Origin::User;
        let innermost = names.next().ok_or(CommandError::NothingToFinish)?;
        Ok([innermost].into_iter().chain(names).find(is_shown).unwrap_or(innermost))
    }
}

/// The status of a movement whose scan has stopped for this reason.
fn status_of(stop: Stop) -> Option<Status> {
    match stop {
        Stop::Found | Stop::Arrived => None,
        Stop::Limit(limit) => Some(Status::Limit(limit)),
        Stop::Input => Some(Status::WaitsForInput),
        Stop::Interrupted => Some(Status::Interrupted),
    }
}
