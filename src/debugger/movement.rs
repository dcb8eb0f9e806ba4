//! Moving through time. A movement searches for a step, and stops at the breakpoints on the way.

use super::command::{Direction, Movement};
use super::timeline::{Cursor, Stop};
use super::{CommandError, Debugger, LogLine, Monitor, Status};
use crate::machine::{Act, Demand, Effect, Event, Rule, RuleKind, Watch};
use crate::term::{Name, Origin, Program};

/// What a movement is looking for. It stops just before that rule.
#[derive(Clone, Copy)]
enum Quarry {
    Nothing,
    /// A D rule that does work; in the library too, or not.
    Work {
        library: bool,
    },
    /// The B rule that returns a value to a context of this depth.
    Return(usize),
    /// The latest rule outside a context of this depth, or the printer's.
    Outside(usize),
    Update(Name),
    Demand(Name),
}

impl Quarry {
    fn add_to(self, watch: &mut Watch, program: &Program) {
        match self {
            Quarry::Nothing => {}
            Quarry::Work { library: true } => {
                watch.rules(|rule| rule.info().kind == RuleKind::Reduce)
            }
            Quarry::Work { library: false } => {
                watch.binders(program, &[Act::Bind, Act::Update], None, |var| {
                    program[var].origin == Origin::User
                });
                program
                    .terms()
                    .filter(|&term| program.sources.is_user(program.span(term)))
                    .for_each(|term| watch.term(term));
            }
            Quarry::Return(depth) => watch.returns(depth),
            Quarry::Outside(depth) => {
                watch.outside(depth);
                watch.rules(|rule| rule.info().kind == RuleKind::Print);
            }
            Quarry::Update(name) => {
                watch.binders(program, &[Act::Update, Act::Return], Some(name.nth), |var| {
                    var == name.var
                })
            }
            Quarry::Demand(name) => {
                watch.binders(program, &[Act::Force, Act::Reuse], Some(name.nth), |var| {
                    var == name.var
                })
            }
        }
    }

    fn is_next(self, event: &Event, cursor: &Cursor) -> bool {
        let depth = || cursor.fast().map_or(0, |machine| machine.depth());
        match (self, &event.effect) {
            (Quarry::Work { library }, _) => {
                does_work(event) && (library || is_users(event, cursor.machine.program()))
            }
            (Quarry::Return(wanted), _) => {
                event.rule.kind == RuleKind::Rebuild && depth() <= wanted
            }
            (Quarry::Outside(wanted), _) => event.rule.kind == RuleKind::Print || depth() < wanted,
            (Quarry::Update(wanted), &Effect::Update { name, .. }) => name == wanted,
            (Quarry::Demand(wanted), &Effect::Need { name, .. }) => name == wanted,
            _ => false,
        }
    }

    /// How many steps past its rule the movement ends.
    fn overshoot(self) -> u64 {
        u64::from(matches!(self, Quarry::Update(_) | Quarry::Outside(_)))
    }
}

fn does_work(event: &Event) -> bool {
    event.rule.kind == RuleKind::Reduce
        && event.rule.label != Rule::DLeft.info().label
        && !matches!(event.effect, Effect::Update { forced: false, .. })
}

fn is_users(event: &Event, program: &Program) -> bool {
    let is_own = |name: &Name| program[name.var].origin == Origin::User;
    let is_library = |name: &Name| program[name.var].origin == Origin::Library;
    match &event.effect {
        Effect::Update { name, .. } => is_own(name),
        Effect::Bind(names) if names.iter().any(is_own) => true,
        Effect::Bind(names)
            if event.rule.label == Rule::D4.info().label && names.iter().all(is_library) =>
        {
            false
        }
        _ => program.sources.is_user(event.site),
    }
}

/// Where a search ends, with the breakpoint that ended it.
struct Landing {
    step: u64,
    status: Option<Status>,
}

impl Debugger {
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
            (Movement::Continue, _) => self.search(Quarry::Nothing, direction, 0, monitor),
            (Movement::Next(count), _) => {
                let library = self.shows_library || self.cursor.fast().is_none();
                self.search(Quarry::Work { library }, direction, count, monitor)
            }
            (Movement::Finish, _) if !self.machine().has_need_rules() => {
                return Err(CommandError::OnlyLetrec("`finish`"));
            }
            (Movement::Finish, _) => {
                let name = self.innermost_demand().ok_or(CommandError::NothingToFinish)?.name;
                let quarry =
                    if direction == Forward { Quarry::Update(name) } else { Quarry::Demand(name) };
                self.search(quarry, direction, 1, monitor)
            }
            (Movement::Over, Forward) => {
                let machine = self.fast("`over`")?;
                let status = match machine.is_at_value() {
                    true => self.jump(here + 1, monitor),
                    false => self.search(Quarry::Return(machine.depth()), Forward, 1, monitor),
                };
                self.overs.extend(status.is_none().then_some(here..self.cursor.step()));
                status
            }
            (Movement::Over, Backward) => {
                let machine = self.fast("`reverse-over`")?;
                let (is_at_value, depth) = (machine.is_at_value(), machine.depth());
                match self.overs.pop().filter(|over| over.end == here && !over.is_empty()) {
                    Some(over) => self.search_back(Quarry::Nothing, 0, over.start, monitor),
                    None if is_at_value => {
                        self.search(Quarry::Outside(depth), Backward, 1, monitor)
                    }
                    None => self.jump(here.saturating_sub(1), monitor),
                }
            }
        })
    }

    /// The user's innermost binder under evaluation, if there is one and the library is folded.
    fn innermost_demand(&self) -> Option<Demand> {
        let (demands, program) = (self.cursor.machine.demands(), self.cursor.machine.program());
        let is_shown = |demand: &&Demand| {
            self.shows_library || program[demand.name.var].origin == Origin::User
        };
        demands.iter().rfind(is_shown).or(demands.last()).copied()
    }

    /// Goes to a step, past all breakpoints. Interrupted on the way back, it stays where it was.
    pub(super) fn jump(&mut self, step: u64, monitor: &mut dyn Monitor) -> Option<Status> {
        self.has_logged = false;
        let stop = if step >= self.cursor.step() {
            self.timeline.seek(&mut self.cursor, step, monitor)
        } else {
            let cursor = self.timeline.cursor_at(step, monitor);
            cursor.map(|cursor| self.cursor = cursor).map_or(Stop::Interrupted, |()| Stop::Arrived)
        };
        status_of(stop)
    }

    /// Goes to the `count`th quarry.
    fn search(
        &mut self,
        quarry: Quarry,
        direction: Direction,
        count: u64,
        monitor: &mut dyn Monitor,
    ) -> Option<Status> {
        match direction {
            _ if count == 0 && !matches!(quarry, Quarry::Nothing) => None,
            Direction::Forward => self.search_on(quarry, count, monitor),
            Direction::Backward => self.search_back(quarry, count, 0, monitor),
        }
    }

    /// `None` if it is interrupted while it counts the hits so far.
    fn watch_for(
        &mut self,
        quarry: Quarry,
        direction: Direction,
        monitor: &mut dyn Monitor,
    ) -> Option<Watch> {
        let (step, program) = (self.cursor.step(), self.cursor.machine.program());
        self.breakpoints.count_hits(&mut self.timeline, step, monitor)?;
        let mut watch = Watch::nothing(program);
        quarry.add_to(&mut watch, program);
        self.breakpoints.add_to(&mut watch, program, step, direction);
        Some(watch)
    }

    fn search_on(
        &mut self,
        quarry: Quarry,
        mut count: u64,
        monitor: &mut dyn Monitor,
    ) -> Option<Status> {
        let start = self.cursor.step();
        let Some(mut watch) = self.watch_for(quarry, Direction::Forward, monitor) else {
            return Some(Status::Interrupted);
        };
        let (breakpoints, has_logged, mut status) = (&mut self.breakpoints, self.has_logged, None);
        let stop = self.timeline.scan(
            &mut self.cursor,
            u64::MAX,
            Some(&mut watch),
            monitor,
            &mut |timeline, cursor, monitor| {
                let Some(event) = cursor.machine.next() else { return false };
                let (verdict, has_moved) =
                    (breakpoints.judge(&event, timeline, cursor), cursor.step() > start);
                verdict
                    .logs
                    .into_iter()
                    .filter(|_| has_moved || !has_logged)
                    .for_each(|line| monitor.log(line));
                status = verdict.stop.filter(|_| has_moved);
                let is_quarry =
                    (has_moved || quarry.overshoot() > 0) && quarry.is_next(&event, cursor);
                count = count.saturating_sub(u64::from(is_quarry));
                status.is_some() || (is_quarry && count == 0)
            },
        );
        self.breakpoints.counted_to(self.cursor.step());
        self.has_logged = stop == Stop::Found;
        match (stop, status) {
            (Stop::Found, None) if quarry.overshoot() > 0 => {
                self.jump(self.cursor.step() + 1, monitor)
            }
            (Stop::Found, status) => status,
            _ => status_of(stop),
        }
    }

    /// Replays the stretches between checkpoints, newest first, but not before step `earliest`.
    fn search_back(
        &mut self,
        quarry: Quarry,
        mut count: u64,
        earliest: u64,
        monitor: &mut dyn Monitor,
    ) -> Option<Status> {
        let start = self.cursor.step();
        let Some(mut watch) = self.watch_for(quarry, Direction::Backward, monitor) else {
            return Some(Status::Interrupted);
        };
        let (mut end, mut length) = (start, SHORTEST_STRETCH);
        let landing = loop {
            if end <= earliest {
                break Landing { step: earliest, status: None };
            }
            let from = self
                .timeline
                .checkpoint_to(end - 1)
                .step()
                .max(end.saturating_sub(length))
                .max(earliest);
            let Some(sightings) = self.sightings(quarry, from..end, &mut watch, monitor) else {
                break Landing { step: end, status: Some(Status::Interrupted) };
            };
            if let Some(landing) = land(sightings, quarry, start, &mut count, monitor) {
                break landing;
            }
            (end, length) = (from, length.saturating_mul(STRETCH_GROWTH));
        };
        self.jump(landing.step, &mut super::Unmonitored);
        self.has_logged = true;
        landing.status
    }

    /// What there is to stop at or to log in these steps, in order; `None` if interrupted.
    fn sightings(
        &mut self,
        quarry: Quarry,
        steps: std::ops::Range<u64>,
        watch: &mut Watch,
        monitor: &mut dyn Monitor,
    ) -> Option<Vec<Sighting>> {
        let mut cursor = self.timeline.cursor_at(steps.start, monitor)?;
        let (breakpoints, mut sightings) = (&mut self.breakpoints, Vec::new());
        let stop = self.timeline.scan(
            &mut cursor,
            steps.end,
            Some(watch),
            monitor,
            &mut |timeline, cursor, _| {
                let Some(event) = cursor.machine.next() else { return false };
                let verdict = breakpoints.judge(&event, timeline, cursor);
                let is_quarry = quarry.is_next(&event, cursor);
                if verdict.stop.is_some() {
                    sightings.clear();
                }
                if is_quarry || verdict.stop.is_some() || !verdict.logs.is_empty() {
                    sightings.push(Sighting {
                        step: cursor.step(),
                        is_quarry,
                        stop: verdict.stop.map(Box::new),
                        logs: verdict.logs,
                    });
                }
                false
            },
        );
        (stop != Stop::Interrupted).then_some(sightings)
    }
}

/// Most searches end close by, so the first stretches are short.
const SHORTEST_STRETCH: u64 = 256;
const STRETCH_GROWTH: u64 = 8;

struct Sighting {
    step: u64,
    is_quarry: bool,
    stop: Option<Box<Status>>,
    logs: Vec<LogLine>,
}

/// Goes back through a stretch, as if the run were going that way.
fn land(
    sightings: Vec<Sighting>,
    quarry: Quarry,
    start: u64,
    count: &mut u64,
    monitor: &mut dyn Monitor,
) -> Option<Landing> {
    for Sighting { step, is_quarry, stop, logs } in sightings.into_iter().rev() {
        *count = count.saturating_sub(u64::from(is_quarry));
        let is_found = is_quarry && *count == 0;
        if is_found && quarry.overshoot() > 0 {
            return Some(Landing { step: (step + 1).min(start - 1), status: None });
        }
        logs.into_iter().for_each(|line| monitor.log(line));
        if is_found || stop.is_some() {
            return Some(Landing { step, status: stop.map(|status| *status) });
        }
    }
    None
}

fn status_of(stop: Stop) -> Option<Status> {
    match stop {
        Stop::Found | Stop::Arrived => None,
        Stop::Limit(limit) => Some(Status::Limit(limit)),
        Stop::Interrupted => Some(Status::Interrupted),
    }
}
