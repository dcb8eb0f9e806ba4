//! The debugger: a run with its whole history, and the commands that work on it.
//!
//! A [`Command`] goes in at [`Debugger::execute`], and an [`Answer`] comes out, as data. The
//! debugger touches no file and no terminal: while a command runs, it talks to the front end's
//! [`Monitor`].
//!
//! | Part | Job |
//! |---|---|
//! | [`command`] | The command language: one table for parsing, completion and help |
//! | [`timeline`] | Checkpoints, and the one way of running from step to step |
//! | [`names`], [`expression`], [`dropped`] | What a typed name or expression means |
//! | [`statements`], [`folding`] | Which of the user's code a step belongs to |
//! | [`breakpoints`] | Where a run is to stop or log |
//! | [`movement`] | The commands that move |
//! | [`questions`] | The commands that ask |

mod answer;
mod breakpoints;
pub(crate) mod command;
mod dropped;
mod error;
mod expression;
mod folding;
mod monitor;
mod movement;
mod names;
mod questions;
mod statements;
#[cfg(test)]
mod tests;
mod timeline;

use std::collections::BTreeMap;

pub(crate) use answer::*;
use breakpoints::Breakpoints;
use command::{Command, Destination};
pub(crate) use error::CommandError;
pub(crate) use folding::is_users;
pub(crate) use monitor::{Monitor, Progress, Unmonitored};
use movement::{SteppedOver, Unfinished};
use names::SymbolTable;
pub(crate) use questions::blame;
use questions::{HistoryCache, Listing};
pub(crate) use timeline::{AnyMachine, Writer};
use timeline::{Cursor, Spacing, Timeline};

use crate::lower::Loaded;
use crate::machine::{
    BinderList, Event, FastMachine, Interrupted, Limits, Outcome, RuleCounts, Semantics,
};
use crate::term::{Origin, Span, nearest};

/// A program's run, at the step that the user has moved to.
pub(crate) struct Debugger {
    /// What reads the expressions that the user types. A `.ctl` file has none.
    loaded: Option<Loaded>,
    symbols: SymbolTable,
    timeline: Timeline,
    /// The run at the current step.
    cursor: Cursor,
    position: Position,
    breakpoints: Breakpoints,
    /// Whether the `log` breakpoints at the current step have written their lines already.
    has_logged_here: bool,
    marks: BTreeMap<String, u64>,
    /// The `over`s that `reverse-over` can undo, the latest last.
    stepped_over: Vec<SteppedOver>,
    /// What is left of a movement that waits for input.
    unfinished: Option<Unfinished>,
    /// Whether any command has ended at a step by which the program has written a file.
    has_met_files: bool,
    /// Whether the last command was the first such.
    has_just_met_files: bool,
    shows_library: bool,
    /// How the run ends, once it has been there.
    outcome: Option<Outcome>,
    /// The counts of the rules at each step that `stats` has counted up to.
    rule_counts: BTreeMap<u64, RuleCounts>,
    listing: Listing,
    history_cache: HistoryCache,
}

impl Debugger {
    /// Starts to debug `machine`, which is at step 0. `loaded` is its program as the front end has
    /// read it, unless that is a `.ctl` file.
    pub(crate) fn new(machine: AnyMachine, loaded: Option<Loaded>, limits: Limits) -> Self {
        let spacing = Spacing::of(&machine);
        Debugger::with_spacing(machine, loaded, limits, spacing)
    }

    fn with_spacing(
        mut machine: AnyMachine,
        loaded: Option<Loaded>,
        limits: Limits,
        spacing: Spacing,
    ) -> Self {
        let output = machine.take_output();
        let cursor = Cursor { machine, printed: output.len(), errors_written: 0 };
        let mut debugger = Debugger {
            loaded,
            symbols: SymbolTable::of(cursor.machine.program()),
            timeline: Timeline::new(cursor.clone(), output, limits, spacing),
            cursor,
            position: Position {
                step: 0,
                rule: None,
                next: None,
                site: Span::NOWHERE,
                status: Status::Paused,
            },
            breakpoints: Breakpoints::default(),
            has_logged_here: false,
            marks: BTreeMap::new(),
            stepped_over: Vec::new(),
            unfinished: None,
            has_met_files: false,
            has_just_met_files: false,
            shows_library: false,
            outcome: None,
            rule_counts: BTreeMap::new(),
            listing: Listing::default(),
            history_cache: HistoryCache::default(),
        };
        debugger.arrive(None, &mut Unmonitored);
        debugger
    }

    /// Carries out a command.
    ///
    /// A question leaves the run where it is, with one exception. A run that fills the memory gives
    /// its heap up for a replay, and if the user interrupts that, it stays at the step reached.
    pub(crate) fn execute(
        &mut self,
        command: &Command,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, CommandError> {
        self.has_just_met_files = false;
        let answer = self.dispatch(command, monitor);
        if self.cursor.step() != self.position.step {
            let was_interrupted = matches!(answer, Err(CommandError::Interrupted));
            if was_interrupted || self.return_to_position(monitor).is_err() {
                self.arrive(Some(Status::Interrupted), monitor);
            }
        }
        answer
    }

    /// Adds text to the input of a program that waits for some. If it `is_last`, the input ends.
    pub(crate) fn give_input(&mut self, text: &str, is_last: bool) {
        let outside = self.cursor.machine.world().outside();
        if !text.is_empty() {
            outside.add_input(text);
            self.timeline.asides.add_typed(&self.cursor, text);
        }
        if is_last {
            outside.add_input("");
        }
        self.history_cache = HistoryCache::default();
    }

    /// Goes on with the movement that has waited for input.
    pub(crate) fn resume(&mut self, monitor: &mut dyn Monitor) {
        let status = self.finish_movement(monitor);
        self.arrive(status, monitor);
    }

    /// Brings the cursor forward again after it has made room for a replay.
    fn return_to_position(&mut self, monitor: &mut dyn Monitor) -> Result<(), Interrupted> {
        self.timeline.seek(&mut self.cursor, self.position.step, monitor).unless_interrupted()
    }

    /// Hands a command to the part that does it. This is where a new command gets its arm.
    fn dispatch(
        &mut self,
        command: &Command,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, CommandError> {
        Ok(match command {
            Command::Move(movement, direction) => {
                let status = self.go(*movement, *direction, monitor)?;
                self.arrive(status, monitor)
            }
            Command::Goto(destination) => {
                let status = self.jump(self.step_of(destination)?, monitor);
                self.arrive(status, monitor)
            }
            Command::Mark(name) => {
                self.set_mark(name.clone(), self.cursor.step());
                Answer::Marked(name.clone())
            }
            Command::Break(spec) => Answer::Breakpoints(vec![self.add_breakpoint(spec)?]),
            Command::Delete(numbers) => Answer::Breakpoints(self.breakpoints.delete(numbers)?),
            Command::Enable(numbers) => {
                Answer::Breakpoints(self.breakpoints.set_enabled(numbers, true)?)
            }
            Command::Disable(numbers) => {
                Answer::Breakpoints(self.breakpoints.set_enabled(numbers, false)?)
            }
            Command::Breakpoints => Answer::Breakpoints(self.breakpoints()),
            Command::Print(name) => Answer::Printed(self.print(name, monitor)?),
            Command::Type(expression) => self.type_of(expression)?,
            Command::Eval(expression) => self.eval(expression, monitor)?,
            Command::Why(name) => Answer::Why(self.why(name, monitor)?),
            Command::Where { all } => Answer::Where(self.waiting_demands(*all, monitor)?),
            Command::Stall { all } => self.stall(*all, monitor)?,
            Command::Retainers(name) => self.retainers(name, monitor)?,
            Command::Show(shown) => self.show(*shown, monitor)?,
            Command::Stats => Answer::Stats(self.stats(monitor)?),
            Command::Profile => Answer::Profile(self.profile(monitor)?),
            Command::ExportDot(path) => Answer::Graph(path.clone(), self.graph(monitor)?),
            Command::SetLibrary(is_shown) => {
                self.shows_library = *is_shown;
                self.listing.binders = BinderList::new(*is_shown);
                self.position.site = self.shown_site(self.position.next.as_ref());
                Answer::Library(*is_shown)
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
                let suggestion = nearest(name, known).map(str::to_owned);
                CommandError::Unknown { what: "mark", name: name.clone(), suggestion }
            }),
        }
    }

    /// Brings the position up to date after a movement, which may have a status of its own.
    fn arrive(&mut self, status: Option<Status>, monitor: &mut dyn Monitor) -> Answer {
        let next = self.machine().next();
        let status = match (&next, status) {
            (None, _) => Status::Ended(self.outcome(monitor)),
            (_, Some(status)) => status,
            (_, None) => self.timeline.limit_at(&self.cursor).map_or(Status::Paused, Status::Limit),
        };
        let (step, rule) = (self.cursor.step(), self.machine().last_rule());
        self.position = Position { step, rule, site: self.shown_site(next.as_ref()), next, status };
        self.listing.live = None;
        self.has_just_met_files = !self.has_met_files && self.machine().world().has_written_files();
        self.has_met_files |= self.has_just_met_files;
        Answer::Moved
    }

    /// Finds the source to show for the current step, whose rule is `next`.
    fn shown_site(&self, next: Option<&Event>) -> Span {
        let machine = &self.cursor.machine;
        let exact = machine.fast().map(|fast| fast.site()).or(next.map(|event| event.site));
        let Some(site) = exact else { return Span::NOWHERE };
        if self.shows_library || machine.program().sources.is_user(site) {
            return site;
        }
        let stepped_over =
            self.stepped_over.last().filter(|over| over.steps.end == machine.steps());
        let caller = match &self.outcome {
            Some(Outcome::Stuck(stuck)) if next.is_none() => stuck.called_from,
            _ => None,
        };
        let known = caller.or(stepped_over.and_then(|over| over.site));
        known.unwrap_or_else(|| folding::users_site(machine, site, next))
    }

    /// Gives the outcome of a run that has ended. For a failure inside the library it looks for the
    /// user's term that is to blame, and if that is interrupted, looks again the next time.
    fn outcome(&mut self, monitor: &mut dyn Monitor) -> Outcome {
        self.timeline.end = Some(self.cursor.step());
        if let Some(outcome) = &self.outcome {
            return outcome.clone();
        }
        let mut outcome = self.machine().outcome().unwrap_or(Outcome::Value);
        if let Outcome::Stuck(stuck) = &mut outcome
            && !self.machine().program().sources.is_user(stuck.site)
        {
            let Ok(caller) = self.last_users_term(monitor) else { return outcome };
            stuck.called_from = caller;
        }
        self.outcome.insert(outcome).clone()
    }

    /// Gives the fast machine, or an error that says that `what` cannot do without it.
    fn fast(&self, what: &'static str) -> Result<&dyn FastMachine, CommandError> {
        self.cursor.machine.fast().ok_or(CommandError::OnlyLetrec(what))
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

    /// What the program has written to standard error up to the current step.
    pub(crate) fn errors(&self) -> &str {
        &self.timeline.asides.errors[..self.cursor.errors_written]
    }

    /// Lists what a terminal would show by the current step, the latest piece first.
    pub(crate) fn transcript(&self) -> impl Iterator<Item = (Writer, &str)> {
        self.timeline.asides.among(&self.timeline.output, &self.cursor)
    }

    /// Whether the last command was the first to end where the program has written a file.
    pub(crate) fn has_just_met_files(&self) -> bool {
        self.has_just_met_files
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

    /// Names a step, which need not have been reached yet, as for a mark that was saved.
    pub(crate) fn set_mark(&mut self, name: String, step: u64) {
        self.marks.insert(name, step);
    }

    pub(crate) fn shows_library(&self) -> bool {
        self.shows_library
    }

    /// Whether the user's program defines this name, at the top level or in a `let` or `where`.
    pub(crate) fn defines(&self, typed: &str) -> bool {
        let program = self.machine().program();
        let Some(reference) = self.symbols.find(program, typed) else { return false };
        let mut definitions = program.terms().flat_map(|term| program[term].definitions());
        definitions.any(|definition| {
            let variable = &program[definition.var];
            variable.symbol == reference.symbol && variable.origin == Origin::User
        })
    }

    /// Lists the spellings that the program can bind, for completion.
    pub(crate) fn spellings(&self) -> Vec<String> {
        self.symbols.spellings(self.machine().program()).into_iter().map(str::to_owned).collect()
    }
}
