//! Runs the debugger's commands, and decides where each answer is shown.
//!
//! A move redraws the panes. An answer that only confirms a change goes on the bottom line. Any
//! other answer opens in the Answer pane.

use std::io;

use super::monitor::{Log, ScreenMonitor};
use super::{App, Exit};
use crate::debugger::command::{self, BreakSpec, Command, Destination};
use crate::debugger::{Answer, CommandError, Debugger, Monitor, Root, Status};
use crate::files;
use crate::machine::Outcome;
use crate::report::{self, Reporter, Tone};
use crate::tui::panes::{AnswerBody, OpenAnswer, Pane};
use crate::tui::text::Styler;
use crate::tui::view::{LiveOutput, ProgressScreen};

impl App<'_> {
    /// Parses and executes a line of the command language.
    pub(super) fn run_line(&mut self, line: &str) -> io::Result<()> {
        if command::is_comment(line) {
            return Ok(());
        }
        match command::parse(line) {
            // A script that runs at every start must not add its breakpoints to the saved ones.
            Ok(Command::Break(spec)) => {
                match self.breakpoint_number(&spec) {
                    Some(number) => self.execute(&Command::Enable(vec![number]))?,
                    None => self.execute(&Command::Break(spec))?,
                }
                if let Some(note) = report::break_note(&self.session.debugger, line) {
                    self.warn(note);
                }
                Ok(())
            }
            Ok(command) => self.execute(&command),
            Err(error) => {
                self.report_error(error);
                Ok(())
            }
        }
    }

    /// Sets a breakpoint, or deletes it if it is there already.
    pub(super) fn toggle_breakpoint(&mut self, spec: BreakSpec) -> io::Result<()> {
        match self.breakpoint_number(&spec) {
            Some(number) => self.execute(&Command::Delete(vec![number])),
            None => self.execute(&Command::Break(spec)),
        }
    }

    fn breakpoint_number(&self, spec: &BreakSpec) -> Option<u32> {
        let all = self.session.debugger.breakpoints();
        all.iter().find(|one| one.spec == *spec).map(|one| one.number)
    }

    /// Executes a command and shows its answer.
    pub(super) fn execute(&mut self, command: &Command) -> io::Result<()> {
        self.view.shows_help = false;
        let (answer, log) = self.run_monitored(command)?;
        match answer {
            Ok(Answer::Moved) => self.after_move(log)?,
            Ok(answer) => self.show(command, answer),
            Err(error) => self.show_error(command, &error),
        }
        Ok(())
    }

    /// Goes where a row leads. An answer stays open, so that its next row can be visited too.
    pub(super) fn jump_from_row(&mut self, destination: Destination) -> io::Result<()> {
        match self.view.active {
            Pane::Answer => self.jump_keeping_answers(destination),
            _ => self.execute(&Command::Goto(destination)),
        }
    }

    /// Moves without opening or closing any answer.
    pub(super) fn jump_keeping_answers(&mut self, destination: Destination) -> io::Result<()> {
        let command = Command::Goto(destination);
        let (answer, _) = self.run_monitored(&command)?;
        match answer {
            Ok(_) => self.view.follow_focus(),
            Err(error) => self.show_error(&command, &error),
        }
        Ok(())
    }

    fn run_monitored(
        &mut self,
        command: &Command,
    ) -> io::Result<(Result<Answer, CommandError>, Log)> {
        let is_move = matches!(command, Command::Move(..) | Command::Goto(_));
        self.monitored(is_move, |debugger, monitor| debugger.execute(command, monitor))
    }

    /// Lets the debugger work while the screen shows its progress and lets the user pause it.
    pub(super) fn monitored<T>(
        &mut self,
        is_move: bool,
        work: impl FnOnce(&mut Debugger, &mut dyn Monitor) -> T,
    ) -> io::Result<(T, Log)> {
        let source = self.session.source();
        let screen = ProgressScreen {
            config: self.config,
            program_name: &source.name,
            last_frame: &self.last_frame,
            drawn: &self.view.drawn,
        };
        // A question may replay the run too, but what that prints is no news to the user.
        let shows_output = is_move && self.view.drag.is_none();
        let output = shows_output.then(|| LiveOutput::after(self.session.debugger.output().len()));
        let mut monitor = ScreenMonitor::new(self.terminal, &mut self.queue, screen, output);
        let answer = work(&mut self.session.debugger, &mut monitor);
        let log = monitor.finish()?;
        if is_move {
            self.ask_for_input_if_due();
            if self.session.debugger.has_just_met_files() {
                self.warn(report::FILES_NOTE);
            }
        }
        Ok((answer, log))
    }

    pub(super) fn reporter(&self) -> Reporter<'_> {
        Reporter::new(self.session.debugger.machine().program(), self.report_style())
    }

    pub(super) fn report_style(&self) -> report::Style {
        Styler::new(self.config).report_style(self.session.debugger.shows_library())
    }

    /// Replaces the answers about the old step with those about the new one: the watched binder,
    /// what was logged on the way, and why the run has ended.
    pub(super) fn after_move(&mut self, log: Log) -> io::Result<()> {
        let watched = self.view.answer().and_then(|answer| answer.watched.clone());
        self.view.close_answers();
        self.view.follow_focus();
        if let Some(command) = watched {
            self.show_watched(command)?;
        }
        if !log.lines.is_empty() {
            let lines = log.lines.iter().map(|line| self.reporter().log(line)).collect();
            self.view.open_answer(OpenAnswer::new(log.title(), AnswerBody::Lines(lines)));
        }
        let debugger = &self.session.debugger;
        let status = &debugger.position().status;
        match status {
            Status::Ended(Outcome::Stall(_)) => {
                self.execute(&Command::Stall { all: debugger.shows_library() })?;
            }
            Status::Ended(Outcome::Stuck(_)) | Status::Limit(_) => {
                let title = if matches!(status, Status::Limit(_)) { "Limit" } else { "Stuck" };
                let lines = self.reporter().ending(status, debugger.machine());
                self.view.open_answer(OpenAnswer::new(title, AnswerBody::Lines(lines)));
            }
            Status::Breakpoint { fault: Some(failure), .. } => {
                self.warn(self.reporter().undecided(failure));
            }
            _ => {}
        }
        Ok(())
    }

    /// Runs a watched command again, and shows its answer without making it the active pane.
    fn show_watched(&mut self, command: Command) -> io::Result<()> {
        let (answer, _) = self.run_monitored(&command)?;
        let answer = match answer {
            Ok(answer) => self.as_list(&command, &answer),
            Err(error) => OpenAnswer::error(command.to_string(), &error.to_string()),
        };
        let active = self.view.active;
        self.view.open_answer(OpenAnswer { watched: Some(command), ..answer });
        self.view.active = active;
        Ok(())
    }

    fn show(&mut self, command: &Command, answer: Answer) {
        match (command, answer) {
            (_, Answer::Quit) => self.exit = Some(Exit::Quit),
            (_, Answer::Help(None)) => {
                self.view.viewport(Pane::Help).reset();
                self.view.shows_help = true;
            }
            (_, Answer::Stall { stall, steps }) => {
                let step = self.session.debugger.position().step;
                let body = AnswerBody::Stall { stall, step, needed_at: steps };
                self.view.open_answer(OpenAnswer::new("Stall", body));
            }
            (_, Answer::Profile(profile)) => {
                self.view.open_answer(OpenAnswer::new("Profile", AnswerBody::Profile(profile)));
            }
            (_, ref answer @ Answer::Graph(ref path, ref graph)) => {
                match files::export(path, &self.reporter().dot(graph)) {
                    Ok(()) => self.confirm("", answer),
                    Err(error) => self.report_error(error),
                }
            }
            (Command::Delete(numbers), answer) => {
                if numbers.is_empty() {
                    self.session.set_aside.clear();
                }
                let none = matches!(&answer, Answer::Breakpoints(deleted) if deleted.is_empty());
                self.confirm(if none { "" } else { "deleted " }, &answer);
            }
            (
                Command::Break(_) | Command::Enable(_) | Command::Disable(_) | Command::Mark(_),
                answer,
            ) => self.confirm("", &answer),
            (Command::SetLibrary(_), answer) => {
                self.view.viewport(Pane::Names).reset();
                self.confirm("", &answer);
            }
            (_, answer) => {
                let watched = matches!(command, Command::Print(_)).then(|| command.clone());
                self.view.open_answer(OpenAnswer { watched, ..self.as_list(command, &answer) });
            }
        }
    }

    fn lines(&self, answer: &Answer) -> Vec<report::Line> {
        self.reporter().answer(answer, self.session.debugger.position().step)
    }

    /// An answer as the lines of its report, under the command as a title.
    fn as_list(&self, command: &Command, answer: &Answer) -> OpenAnswer {
        let mut lines = self.lines(answer);
        // Where the context keeps a binder live, its depth is usually the real finding.
        if let Answer::Retainers { root: Some(Root::Frame(..) | Root::UnderEvaluation), .. } =
            answer
        {
            lines.splice(1..1, self.reporter().deep_stack(self.session.debugger.machine()));
        }
        // Why an evaluation has no result comes first, as its output may fill many screens.
        if let Answer::Evaluated { failure: Some(_), .. } = answer {
            lines.sort_by_key(|line| line.tone != Tone::Error);
        }
        // A key asks about the first binder of `x` as `x#1`, but the screen calls it `x`.
        let title = command.to_string();
        OpenAnswer::new(title.strip_suffix("#1").unwrap_or(&title), AnswerBody::Lines(lines))
    }

    /// Puts an answer that only says what was done on the bottom line, after `prefix`.
    fn confirm(&mut self, prefix: &str, answer: &Answer) {
        let lines: Vec<_> = self.lines(answer).into_iter().map(|line| line.text).collect();
        self.inform(format!("{prefix}{}", lines.join("; ")));
    }

    fn show_error(&mut self, command: &Command, error: &CommandError) {
        match error {
            // This error quotes the expression, and needs more than the bottom line.
            CommandError::Expression(_) => {
                let message = report::error(error, self.report_style());
                self.view.open_answer(OpenAnswer::error(command.to_string(), &message));
            }
            CommandError::Interrupted => self.warn(format!("`{command}` was interrupted")),
            _ => self.report_error(error),
        }
    }
}
