//! Handles a key: passes it to the prompt, or runs the command or action that it is bound to.

use std::io;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::App;
use crate::debugger::command::{self, BreakSpec, Command, Destination, KnownWords, Trigger};
use crate::term::{Piece, TokenClass};
use crate::tui::action::Action;
use crate::tui::config::{Binding, Key, is_ctrl_c};
use crate::tui::panes::{NameRef, OpenAnswer, Pane, binder_of};
use crate::tui::prompt::{Prompt, PromptKind, PromptState};
use crate::tui::terminal::Input;

impl App<'_> {
    pub(super) fn handle_key(&mut self, event: KeyEvent) -> io::Result<()> {
        self.view.notices.clear();
        if let Some(second) = self.config.keymap.after_escape(event) {
            self.queue.push_front(Input::Key(second));
            return self.handle_key(KeyCode::Esc.into());
        }
        let key = Key::from(event);
        match self.config.keymap.get(key) {
            // Ctrl-Z works at the prompt too.
            Some(Binding::Action(Action::Suspend)) if event.modifiers == KeyModifiers::CONTROL => {
                self.perform(Action::Suspend)
            }
            _ if self.view.prompt.is_some() => self.type_at_prompt(event),
            Some(&Binding::Action(action)) => self.perform(action),
            Some(Binding::Command(line)) => self.run_bound_line(line),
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

    pub(super) fn type_at_prompt(&mut self, event: KeyEvent) -> io::Result<()> {
        let Some(mut prompt) = self.view.prompt.take() else { return Ok(()) };
        let history = match prompt.kind {
            PromptKind::Command => self.session.history.as_slice(),
            PromptKind::Search | PromptKind::Input => &[],
        };
        match (prompt.handle_key(event, history), prompt.kind) {
            (PromptState::Typing, _) => self.view.prompt = Some(prompt),
            (PromptState::Cancelled, _) => {}
            (PromptState::EndedInput(text), _) => self.give_input(&text, true)?,
            (PromptState::Entered(line), PromptKind::Input) => {
                self.give_input(&(line + "\n"), false)?
            }
            (PromptState::Entered(text), PromptKind::Search) => self.search_for(text)?,
            (PromptState::Entered(line), PromptKind::Command) => {
                if !line.is_empty() && self.session.history.last() != Some(&line) {
                    self.session.history.push(line.clone());
                }
                self.run_line(&line)?;
            }
        }
        Ok(())
    }

    /// Opens the `:` prompt with `start` already typed.
    pub(super) fn open_command_line(&mut self, start: &str) {
        let debugger = &self.session.debugger;
        let known_words = KnownWords {
            rules: debugger.machine().rules().iter().map(|rule| rule.label.to_owned()).collect(),
            marks: debugger.marks().keys().cloned().collect(),
            names: debugger.spellings(),
        };
        self.view.prompt = Some(Prompt::new(PromptKind::Command, start, known_words));
    }

    /// Runs the line that a key is bound to. A line that stops short of a name, such as `why`,
    /// takes the name at hand. A line that is still incomplete is left at the prompt.
    fn run_bound_line(&mut self, line: &str) -> io::Result<()> {
        let takes_name = takes_name(line);
        let command = if takes_name { self.completed(line) } else { command::parse(line).ok() };
        match command {
            Some(Command::Quit | Command::Help(None)) if self.view.shows_help => {
                self.perform(Action::Close)
            }
            Some(Command::Break(spec)) => self.toggle_breakpoint(spec),
            Some(command) => {
                if takes_name {
                    self.go_to_profiled_step()?;
                }
                self.execute(&command)
            }
            None => {
                self.open_command_line(&format!("{line} "));
                Ok(())
            }
        }
    }

    /// Completes a line with the name at hand. In Source, a breakpoint takes the selected line.
    fn completed(&self, line: &str) -> Option<Command> {
        if let Ok(Command::Break(spec)) = command::parse(line)
            && let Some(source_line) = self.view.drawn.selected_line()
            && self.view.clicked_name.is_none()
        {
            let trigger = Trigger::on_line(source_line, self.session.sources());
            return Some(Command::Break(BreakSpec { trigger, ..spec }));
        }
        let program = self.session.debugger.machine().program();
        let is_break = matches!(with_name(line, "x"), Some(Command::Break(_)));
        let name = match self.name_at_hand()? {
            // The first binder of `x` is shown as `x`, but to a question `x` means the one in
            // scope.
            NameRef::Binder(name) if name.nth == 1 && !is_break => {
                format!("{}#1", program.spell(name))
            }
            NameRef::Binder(name) => program.spell(name),
            NameRef::Word(word) => word,
        };
        with_name(line, &name)
    }

    /// The name that was clicked, or is on the selected row, or that the next rule is about, or
    /// that is the whole focus.
    fn name_at_hand(&self) -> Option<NameRef> {
        let debugger = &self.session.debugger;
        let clicked = self.view.clicked_name.clone().map(NameRef::Word);
        let selected = || self.view.drawn.selected.as_ref()?.name.clone();
        let of_next_rule = || binder_of(debugger.position().next.as_ref()?).map(NameRef::Binder);
        let in_focus = || {
            let focus = debugger.machine().focus();
            let is_whole_focus = |(piece, word): (Piece, &str)| {
                piece == Piece::Token(TokenClass::Variable) && word == focus.as_str()
            };
            focus.pieces().any(is_whole_focus).then(|| NameRef::Word(focus.to_string()))
        };
        clicked.or_else(selected).or_else(of_next_rule).or_else(in_focus)
    }

    /// Goes to the peak before a question about a row of a profile, whose binders are the peak's.
    fn go_to_profiled_step(&mut self) -> io::Result<()> {
        let is_in_profile = self.view.input_pane() == Pane::Answer
            && self.view.answer().is_some_and(OpenAnswer::is_profile);
        match self.view.drawn.selected.as_ref().and_then(|target| target.step) {
            Some(step) if is_in_profile => self.jump_from_row(Destination::Step(step)),
            _ => Ok(()),
        }
    }
}

fn with_name(line: &str, name: &str) -> Option<Command> {
    command::parse(&format!("{line} {name}")).ok()
}

/// Whether a word after this line would be read as the name of a binder.
fn takes_name(line: &str) -> bool {
    match with_name(line, "x") {
        Some(Command::Print(_) | Command::Why(_) | Command::Retainers(_)) => true,
        Some(Command::Break(spec)) => spec.condition.is_none() && spec.log.is_none(),
        _ => false,
    }
}
