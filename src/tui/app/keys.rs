//! From a key to the command or the action that it stands for.

use std::io;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::App;
use crate::debugger::command::{self, Command, Destination, KnownWords, Trigger};
use crate::term::{Class, Piece};
use crate::tui::action::Action;
use crate::tui::config::{Binding, Key, is_ctrl_c};
use crate::tui::panes::{Body, Pane, Subject, binder_of};
use crate::tui::prompt::{Prompt, Purpose, Reply};
use crate::tui::terminal::Input;

impl App<'_> {
    pub(super) fn press(&mut self, event: KeyEvent) -> io::Result<()> {
        self.view.notices.clear();
        let key = Key::from(event);
        let binding = self.config.keymap.get(key).cloned();
        if let Some(second) = self.config.keymap.after_escape(event) {
            self.queue.push_front(Input::Key(second));
            return self.press(KeyCode::Esc.into());
        }
        match binding {
            Some(Binding::Action(Action::Suspend)) if event.modifiers == KeyModifiers::CONTROL => {
                self.act(Action::Suspend)
            }
            _ if self.view.prompt.is_some() => self.type_key(event),
            Some(Binding::Action(action)) => self.act(action),
            Some(Binding::Command(line)) => self.run_bound(&line),
            None => {
                let remark = if is_ctrl_c(event) {
                    "nothing is running".into()
                } else {
                    format!("{key} does nothing")
                };
                self.warn(format!("{remark}; `:help` lists the keys, and `:quit` leaves"));
                Ok(())
            }
        }
    }

    fn type_key(&mut self, event: KeyEvent) -> io::Result<()> {
        let Some(mut prompt) = self.view.prompt.take() else { return Ok(()) };
        let history =
            if prompt.purpose == Purpose::Command { &self.session.history[..] } else { &[] };
        match (prompt.press(event, history), prompt.purpose) {
            (Reply::Typing, _) => self.view.prompt = Some(prompt),
            (Reply::Cancelled, _) => {}
            (Reply::Entered(text), Purpose::Search) => return self.search_for(text),
            (Reply::Entered(line), Purpose::Command) => {
                if !line.is_empty() && self.session.history.last() != Some(&line) {
                    self.session.history.push(line.clone());
                }
                return self.run_line(&line);
            }
        }
        Ok(())
    }

    pub(super) fn open_command_line(&mut self, start: &str) {
        let debugger = &self.session.debugger;
        let known_words = KnownWords {
            rules: debugger.machine().rules().iter().map(|rule| rule.label.to_owned()).collect(),
            marks: debugger.marks().keys().cloned().collect(),
            names: debugger.spellings(),
        };
        self.view.prompt = Some(Prompt::new(Purpose::Command, start, known_words));
    }

    /// A line that stops short of a name takes the one at hand, and otherwise waits at the prompt.
    fn run_bound(&mut self, line: &str) -> io::Result<()> {
        let with = |name: &str| command::parse(&format!("{line} {name}"));
        let wants_name = match with("x") {
            Ok(Command::Print(_) | Command::Why(_) | Command::Retainers(_)) => true,
            Ok(Command::Break(spec)) => spec.condition.is_none() && spec.log.is_none(),
            _ => false,
        };
        let source_line = self.view.drawn.selected.as_ref().and_then(|target| target.line);
        let command = match (command::parse(line), source_line) {
            (Ok(Command::Quit | Command::Help(None)), _) if self.view.shows_help => {
                return self.act(Action::Close);
            }
            (Ok(Command::Break(spec)), Some(line)) if wants_name && self.view.picked.is_none() => {
                Some(Command::Break(command::BreakSpec { trigger: Trigger::Line(line), ..spec }))
            }
            _ if wants_name => {
                let is_question = !matches!(with("x"), Ok(Command::Break(_)));
                self.subject().and_then(|subject| with(&self.typed(subject, is_question)).ok())
            }
            (command, _) => command.ok(),
        };
        match command {
            Some(Command::Break(spec)) => self.toggle_breakpoint(spec),
            Some(command) if wants_name => {
                self.go_to_profiled_step()?;
                self.execute(&command)
            }
            Some(command) => self.execute(&command),
            None => {
                self.open_command_line(&format!("{line} "));
                Ok(())
            }
        }
    }

    /// The name that was clicked, or is on the selected row, or that the next rule is about.
    fn subject(&self) -> Option<Subject> {
        let debugger = &self.session.debugger;
        let selected = || self.view.drawn.selected.as_ref()?.subject.clone();
        let next = || binder_of(debugger.position().next.as_ref()?).map(Subject::Binder);
        let focus = || {
            let focus = debugger.machine().focus();
            let is_all = |(piece, word): (Piece, &str)| {
                piece == Piece::Token(Class::Variable) && word == focus.as_str()
            };
            focus.pieces().any(is_all).then(|| Subject::Word(focus.to_string()))
        };
        self.view.picked.clone().map(Subject::Word).or_else(selected).or_else(next).or_else(focus)
    }

    /// The first binder of `x` shows as `x`, but to a question that means the one in scope.
    fn typed(&self, subject: Subject, is_question: bool) -> String {
        let program = self.session.debugger.machine().program();
        match subject {
            Subject::Binder(name) if is_question && name.nth == 1 => {
                format!("{}#1", program.spell(name))
            }
            Subject::Binder(name) => program.spell(name),
            Subject::Word(word) => word,
        }
    }

    /// The binders of a profile are those of its peak, so that is where to ask about them.
    fn go_to_profiled_step(&mut self) -> io::Result<()> {
        let is_profile =
            self.view.panel().is_some_and(|panel| matches!(panel.body, Body::Profile(_)));
        match self.view.drawn.selected.as_ref().and_then(|target| target.step) {
            Some(step) if is_profile && self.view.keyed() == Pane::Answer => {
                self.jump(Destination::Step(step))
            }
            _ => Ok(()),
        }
    }
}
