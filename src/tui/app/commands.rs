//! Runs the debugger's commands, and decides where each answer is shown.

use std::io;

use super::monitor::{Attendant, Log};
use super::{App, Exit};
use crate::debugger::command::{self, BreakSpec, Command, Destination};
use crate::debugger::{Answer, CommandError, Root, Status};
use crate::files;
use crate::machine::Outcome;
use crate::report::{self, Reporter};
use crate::tui::panes::{Body, Pane, Panel};
use crate::tui::text::Ink;

impl App<'_> {
    pub(super) fn run_line(&mut self, line: &str) -> io::Result<()> {
        if command::is_comment(line) {
            return Ok(());
        }
        match command::parse(line) {
            // A script that runs at every start must not add its breakpoints to the saved ones.
            Ok(Command::Break(spec)) => match self.breakpoint_on(&spec) {
                Some(number) => self.execute(&Command::Enable(vec![number])),
                None => self.execute(&Command::Break(spec)),
            },
            Ok(command) => self.execute(&command),
            Err(error) => {
                self.complain(error);
                Ok(())
            }
        }
    }

    pub(super) fn toggle_breakpoint(&mut self, spec: BreakSpec) -> io::Result<()> {
        let existing = self.breakpoint_on(&spec);
        self.execute(&existing.map_or(Command::Break(spec), |number| Command::Delete(vec![number])))
    }

    fn breakpoint_on(&self, spec: &BreakSpec) -> Option<u32> {
        let all = self.session.debugger.breakpoints();
        all.iter().find(|one| one.spec == *spec).map(|one| one.number)
    }

    pub(super) fn execute(&mut self, command: &Command) -> io::Result<()> {
        self.view.shows_help = false;
        let (answer, log) = self.ask(command)?;
        match answer {
            Ok(Answer::Moved) => {
                let watched = self.view.panel().and_then(|panel| panel.watched.clone());
                self.view.close_panels();
                self.arrive(log, watched)?;
            }
            Ok(answer) => self.show(command, answer),
            Err(error) => self.show_error(command, &error),
        }
        Ok(())
    }

    /// A move from a row of a list, which stays open for the next.
    pub(super) fn jump(&mut self, destination: Destination) -> io::Result<()> {
        let command = Command::Goto(destination);
        if self.view.active != Pane::Answer {
            return self.execute(&command);
        }
        match self.ask(&command)?.0 {
            Ok(_) => self.view.follow(),
            Err(error) => self.show_error(&command, &error),
        }
        Ok(())
    }

    fn ask(&mut self, command: &Command) -> io::Result<(Result<Answer, CommandError>, Log)> {
        let source = self.session.source();
        let mut attendant = Attendant::new(
            self.console,
            self.config,
            &mut self.queue,
            &self.last_frame,
            &source.name,
        );
        let answer = self.session.debugger.execute(command, &mut attendant);
        Ok((answer, attendant.finish()?))
    }

    fn reporter(&self) -> Reporter<'_> {
        let debugger = &self.session.debugger;
        Reporter::new(debugger.machine().program(), self.report_style())
    }

    pub(super) fn report_style(&self) -> report::Style {
        Ink::new(self.config).report_style(self.session.debugger.shows_library())
    }

    /// After a move: what was logged on the way, the watched binder, and why the run ended.
    fn arrive(&mut self, log: Log, watched: Option<Command>) -> io::Result<()> {
        let active = self.view.active;
        self.view.follow();
        if let Some(watched) = watched {
            let body = match self.ask(&watched)?.0 {
                Ok(answer) => self.list(&watched, &answer),
                Err(error) => Panel::error(watched.to_string(), &error.to_string()),
            };
            self.view.open_panel(Panel { watched: Some(watched), ..body });
            self.view.active = active;
        }
        if !log.lines.is_empty() {
            let lines = log.lines.iter().map(|line| self.reporter().log(line)).collect();
            self.view.open_panel(Panel::new(log.title(), Body::Lines(lines)));
        }
        let debugger = &self.session.debugger;
        let (status, all) = (&debugger.position().status, debugger.shows_library());
        match status {
            Status::Ended(Outcome::Stall(_)) => self.execute(&Command::Stall { all })?,
            Status::Ended(Outcome::Stuck(_)) | Status::Limit(_) => {
                let title = if matches!(status, Status::Limit(_)) { "Limit" } else { "Stuck" };
                let lines = self.reporter().ending(status, debugger.machine());
                self.view.open_panel(Panel::new(title, Body::Lines(lines)));
            }
            Status::Breakpoint { fault: Some(failure), .. } => {
                self.warn(self.reporter().undecided(failure));
            }
            _ => {}
        }
        Ok(())
    }

    fn lines(&self, answer: &Answer) -> Vec<report::Line> {
        self.reporter().answer(answer, self.session.debugger.position().step)
    }

    fn list(&self, question: &Command, answer: &Answer) -> Panel {
        let mut lines = self.lines(answer);
        if let Answer::Retainers { root: Some(Root::Frame(..) | Root::UnderEvaluation), .. } =
            answer
        {
            let demands = self.session.debugger.machine().demands();
            lines.splice(1..1, self.reporter().deep_stack(&demands));
        }
        let title = question.to_string();
        Panel::new(title.strip_suffix("#1").unwrap_or(&title), Body::Lines(lines))
    }

    fn show(&mut self, command: &Command, answer: Answer) {
        let step = self.session.debugger.position().step;
        let panel = match (command, answer) {
            (_, Answer::Quit) => return self.exit = Some(Exit::Quit),
            (_, Answer::Help(None)) => {
                self.view.viewport(Pane::Help).follow();
                return self.view.shows_help = true;
            }
            (_, Answer::Stall { stall, steps }) => {
                Panel::new("Stall", Body::Stall { stall, step, needed_at: steps })
            }
            (_, Answer::Profile(profile)) => Panel::new("Profile", Body::Profile(profile)),
            (_, ref answer @ Answer::Graph(ref path, ref graph)) => {
                return match files::export(path, &self.reporter().dot(graph)) {
                    Ok(()) => self.confirm("", answer),
                    Err(error) => self.complain(error),
                };
            }
            (Command::Delete(numbers), answer) => {
                if numbers.is_empty() {
                    self.session.set_aside.clear();
                }
                let none = matches!(&answer, Answer::Breakpoints(deleted) if deleted.is_empty());
                return self.confirm(if none { "" } else { "deleted " }, &answer);
            }
            (
                Command::Break(_) | Command::Enable(_) | Command::Disable(_) | Command::Mark(_),
                answer,
            ) => {
                return self.confirm("", &answer);
            }
            (Command::SetLibrary(_), answer) => {
                self.view.viewport(Pane::Names).follow();
                return self.confirm("", &answer);
            }
            (_, answer) => {
                let watched = matches!(command, Command::Print(_)).then(|| command.clone());
                Panel { watched, ..self.list(command, &answer) }
            }
        };
        self.view.open_panel(panel);
    }

    /// An answer that only says what was done goes on the bottom line.
    fn confirm(&mut self, verb: &str, answer: &Answer) {
        let lines: Vec<_> = self.lines(answer).into_iter().map(|line| line.text).collect();
        self.inform(format!("{verb}{}", lines.join("; ")));
    }

    fn show_error(&mut self, command: &Command, error: &CommandError) {
        match error {
            CommandError::Expression(_) => {
                let message = report::error(error, self.report_style());
                self.view.open_panel(Panel::error(command.to_string(), &message));
            }
            CommandError::Interrupted => self.warn(format!("`{command}` was interrupted")),
            _ => self.complain(error),
        }
    }
}
