//! The debugger: a run with its whole history, and the commands that move through it.

mod answer;
mod breakpoints;
pub(crate) mod command;
mod expression;
mod inspection;
mod listing;
mod movement;
mod naming;
mod profile;
mod recollection;
mod revival;
#[cfg(test)]
mod tests;
mod timeline;
mod trigger;

use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};

pub(crate) use answer::*;
use breakpoints::{Armed, Breakpoints, Hits};
use command::{BreakSpec, Command, Destination};
use listing::Listing;
use naming::Vocabulary;
use timeline::{Cursor, Pace, Timeline};
use trigger::Test;

use crate::lower::Loaded;
use crate::machine::{Limits, Machine, Outcome, Roll, RuleCounts, Semantics};
use crate::term::nearest;

/// How far a long command has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// The step that it has reached, or is searching at.
    pub step: u64,
    /// It is looking through the past, rather than running on.
    pub searching: bool,
    pub memory: usize,
}

/// The front end's part in a command.
pub(crate) trait Monitor {
    /// Called every few milliseconds of a long command; `Break` pauses it where it is.
    fn poll(&mut self, progress: Progress) -> ControlFlow<()>;

    fn log(&mut self, line: LogLine);

    /// The program has printed more, and this is all of its output up to the step reached.
    fn print(&mut self, _output: &str) {}
}

/// For commands that nobody watches or interrupts.
pub(crate) struct Unmonitored;

impl Monitor for Unmonitored {
    fn poll(&mut self, _: Progress) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    fn log(&mut self, _: LogLine) {}
}

pub(crate) struct Debugger {
    loaded: Option<Loaded>,
    vocabulary: Vocabulary,
    timeline: Timeline,
    cursor: Cursor,
    position: Position,
    listing: Listing,
    breakpoints: Breakpoints,
    /// The `log` breakpoints at the current step have had their say.
    has_logged: bool,
    marks: BTreeMap<String, u64>,
    /// The steps that each `over` has passed. In tail position several terms end in the same
    /// value, and only this tells `reverse-over` which to go back to.
    overs: Vec<Range<u64>>,
    /// At the steps that `stats` has counted up to.
    rule_counts: BTreeMap<u64, RuleCounts>,
    /// How the run ends, once it has been there.
    outcome: Option<Outcome>,
    step_limit: Option<u64>,
    shows_library: bool,
}

impl Debugger {
    /// `machine` is at step 0. `loaded` is its program, unless that is a `.ctl` file.
    pub(crate) fn new(machine: Box<dyn Semantics>, loaded: Option<Loaded>, limits: Limits) -> Self {
        let pace = Pace::of(&*machine);
        Debugger::at_pace(machine, loaded, limits, pace)
    }

    fn at_pace(
        mut machine: Box<dyn Semantics>,
        loaded: Option<Loaded>,
        limits: Limits,
        pace: Pace,
    ) -> Self {
        let output = machine.take_output();
        let cursor = Cursor { machine, printed: output.len() };
        let mut debugger = Debugger {
            loaded,
            vocabulary: Vocabulary::of(cursor.machine.program()),
            timeline: Timeline::new(cursor.clone(), output, limits, pace),
            cursor,
            position: Position { step: 0, rule: None, next: None, status: Status::Paused },
            listing: Listing::default(),
            breakpoints: Breakpoints::default(),
            has_logged: false,
            marks: BTreeMap::new(),
            overs: Vec::new(),
            rule_counts: BTreeMap::new(),
            outcome: None,
            step_limit: limits.steps,
            shows_library: false,
        };
        debugger.arrive(None);
        debugger
    }

    pub(crate) fn execute(
        &mut self,
        command: &Command,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, CommandError> {
        Ok(match command {
            Command::Move(movement, direction) => {
                let status = self.go(*movement, *direction, monitor)?;
                self.arrive(status)
            }
            Command::Goto(destination) => {
                let status = self.jump(self.step_of(destination)?, monitor);
                self.arrive(status)
            }
            Command::Mark(name) => {
                self.set_mark(name.clone(), self.cursor.step());
                Answer::Marked(name.clone())
            }
            Command::Break(spec) => Answer::Breakpoints(vec![self.arm(spec)?]),
            Command::Delete(numbers) => Answer::Breakpoints(self.breakpoints.delete(numbers)?),
            Command::Enable(numbers) => {
                Answer::Breakpoints(self.breakpoints.change(numbers, |it| it.enabled = true)?)
            }
            Command::Disable(numbers) => {
                Answer::Breakpoints(self.breakpoints.change(numbers, |it| it.enabled = false)?)
            }
            Command::Breakpoints => Answer::Breakpoints(self.breakpoints()),
            Command::Print(name) => Answer::Printed(self.print(name)?),
            Command::Eval(expression) => self.eval(expression)?,
            Command::Why(name) => Answer::Why(self.why(name, monitor)?),
            Command::Where { all } => Answer::Where(self.whereabouts(*all, monitor)?),
            Command::Stall { all } => self.stall(*all, monitor)?,
            Command::Retainers(name) => self.retainers(name)?,
            Command::Show(shown) => self.show(*shown),
            Command::Stats => Answer::Stats(self.stats(monitor)?),
            Command::Profile => Answer::Profile(self.profile(monitor)?),
            Command::ExportDot(path) => Answer::Graph(path.clone(), self.graph()?),
            Command::SetLibrary(shown) => {
                (self.shows_library, self.listing.roll) = (*shown, Roll::new(*shown));
                Answer::Library(*shown)
            }
            Command::Help(topic) => Answer::Help(topic.clone()),
            Command::Quit => Answer::Quit,
        })
    }

    fn step_of(&self, destination: &Destination) -> Result<u64, CommandError> {
        match destination {
            Destination::Step(step) => Ok(*step),
            Destination::Start => Ok(0),
            Destination::End => Ok(self.timeline.end.unwrap_or(u64::MAX)),
            Destination::Mark(name) => self.marks.get(name).copied().ok_or_else(|| {
                let known = self.marks.keys().map(String::as_str).chain(["start", "end"]);
                CommandError::Unknown {
                    what: "mark",
                    name: name.clone(),
                    suggestion: nearest(name, known).map(str::to_owned),
                }
            }),
        }
    }

    /// Takes stock after a movement that ended for this reason, or for none in particular.
    fn arrive(&mut self, status: Option<Status>) -> Answer {
        let next = self.machine().next();
        let status = match (&next, status) {
            (None, _) => Status::Ended(self.ending()),
            (_, Some(status)) => status,
            (_, None) => self.timeline.limit_at(&self.cursor).map_or(Status::Paused, Status::Limit),
        };
        self.position =
            Position { step: self.cursor.step(), rule: self.machine().last_rule(), next, status };
        self.listing.live = None;
        Answer::Moved
    }

    fn ending(&mut self) -> Outcome {
        self.timeline.end = Some(self.cursor.step());
        let outcome = self.outcome.take().unwrap_or_else(|| {
            let mut outcome = self.machine().outcome().unwrap_or(Outcome::Value);
            if let Outcome::Stuck(stuck) = &mut outcome
                && !self.machine().program().sources.is_user(stuck.site)
            {
                stuck.called_from = self.last_user_term();
            }
            outcome
        });
        self.outcome.insert(outcome).clone()
    }

    fn arm(&mut self, spec: &BreakSpec) -> Result<Breakpoint, CommandError> {
        let test = Test::new(&spec.trigger, self.machine(), &self.vocabulary)?;
        let read = |text: &Option<String>| {
            text.as_ref().map(|text| self.read_expression(text, |_| true)).transpose()
        };
        let (condition, log) = (read(&spec.condition)?, read(&spec.log)?);
        let (number, lines) =
            (self.breakpoints.next_number(), test.lines(self.machine().program()));
        let breakpoint = Breakpoint { number, spec: spec.clone(), enabled: true, lines };
        self.breakpoints.add(Armed {
            breakpoint: breakpoint.clone(),
            test,
            condition,
            log,
            hits: spec.hit.map(Hits::until),
        });
        Ok(breakpoint)
    }

    /// The fast machine, which `what` cannot do without.
    fn fast(&self, what: &'static str) -> Result<&Machine, CommandError> {
        self.cursor.fast().ok_or(CommandError::OnlyLetrec(what))
    }

    pub(crate) fn position(&self) -> &Position {
        &self.position
    }

    /// The configuration at the current step.
    pub(crate) fn machine(&self) -> &dyn Semantics {
        &*self.cursor.machine
    }

    /// What the program has printed up to the current step.
    pub(crate) fn output(&self) -> &str {
        &self.timeline.output[..self.cursor.printed]
    }

    /// The furthest step reached so far.
    pub(crate) fn furthest(&self) -> u64 {
        self.timeline.furthest
    }

    /// The last step of the run, once that is known.
    pub(crate) fn end(&self) -> Option<u64> {
        self.timeline.end
    }

    pub(crate) fn breakpoints(&self) -> Vec<Breakpoint> {
        self.breakpoints.list()
    }

    pub(crate) fn marks(&self) -> &BTreeMap<String, u64> {
        &self.marks
    }

    /// Puts a saved mark back.
    pub(crate) fn set_mark(&mut self, name: String, step: u64) {
        self.marks.insert(name, step);
    }

    pub(crate) fn shows_library(&self) -> bool {
        self.shows_library
    }

    /// The spellings that the program can bind, for completion.
    pub(crate) fn spellings(&self) -> Vec<String> {
        self.vocabulary.spellings(self.machine().program()).into_iter().map(str::to_owned).collect()
    }
}
