//! The editor of the bottom line, for a command after `:`, a search after `/`, or a line of the
//! program's input.
//!
//! The `tui-input` crate does the editing. This file adds completion with Tab, and history with ↑.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use crate::debugger::command::Direction::{self, Backward, Forward};
use crate::debugger::command::{Completion, KnownWords, complete};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PromptKind {
    Command,
    Search,
    Input,
}

/// Where a prompt stands after a key.
pub(super) enum PromptState {
    Typing,
    Cancelled,
    Entered(String),
    /// The user has ended the program's input, after this text.
    EndedInput(String),
}

pub(super) struct Prompt {
    pub kind: PromptKind,
    pub input: Input,
    known_words: KnownWords,
    /// The candidates that repeated Tabs go round, and the index of the one that is in the line.
    cycle: Option<(Completion, usize)>,
    /// The text that was typed before the first ↑, and the index of the history line that is shown.
    recall: Option<(String, usize)>,
}

impl Prompt {
    pub(super) fn new(kind: PromptKind, start: &str, known_words: KnownWords) -> Self {
        Prompt { kind, input: Input::from(start), known_words, cycle: None, recall: None }
    }

    pub(super) fn handle_key(&mut self, key: KeyEvent, history: &[String]) -> PromptState {
        // Any other key ends a round of completions or a walk through the history.
        let (cycle, recall) = (self.cycle.take(), self.recall.take());
        let control = key.modifiers == KeyModifiers::CONTROL;
        let is_input = self.kind == PromptKind::Input;
        match (key.code, control) {
            (KeyCode::Enter, _) | (KeyCode::Char('j'), true) if is_input => {
                return PromptState::Entered(self.input.value().to_owned());
            }
            (KeyCode::Char('d'), true) if is_input => {
                return PromptState::EndedInput(self.input.value().to_owned());
            }
            (KeyCode::Tab, _) if is_input => self.insert("\t"),
            (KeyCode::Enter, _) | (KeyCode::Char('j'), true) => {
                return PromptState::Entered(self.input.value().trim().to_owned());
            }
            (KeyCode::Esc, _) | (KeyCode::Char('c' | 'g'), true) => return PromptState::Cancelled,
            (KeyCode::Backspace, _) if self.input.value().is_empty() && !is_input => {
                return PromptState::Cancelled;
            }
            (KeyCode::Tab, _) => self.complete(cycle, Forward),
            (KeyCode::BackTab, _) => self.complete(cycle, Backward),
            (KeyCode::Up, _) | (KeyCode::Char('p'), true) => self.recall(recall, history, Backward),
            (KeyCode::Down, _) | (KeyCode::Char('n'), true) => {
                self.recall(recall, history, Forward)
            }
            _ => {
                self.input.handle_event(&Event::Key(key));
            }
        }
        PromptState::Typing
    }

    /// Inserts one line of pasted text at the cursor. A tab completes nothing, and except in the
    /// program's input becomes a space.
    pub(super) fn insert(&mut self, text: &str) {
        self.cycle = None;
        self.recall = None;
        let tab = if self.kind == PromptKind::Input { "\t" } else { " " };
        self.replace_before_cursor(self.before_cursor().len(), &text.replace('\t', tab));
    }

    /// Replaces the line from the offset `start` up to the cursor, which ends up after `text`.
    fn replace_before_cursor(&mut self, start: usize, text: &str) {
        let (before, after) = self.input.value().split_at(self.before_cursor().len());
        let before = format!("{}{text}", &before[..start]);
        self.input = Input::new(format!("{before}{after}")).with_cursor(before.chars().count());
    }

    /// Returns the completions of the word before the cursor, and which of them Tab has put there.
    pub(super) fn candidates(&self) -> (Vec<String>, Option<usize>) {
        match &self.cycle {
            Some((completion, chosen)) => (completion.candidates.clone(), Some(*chosen)),
            None => (self.completion().candidates, None),
        }
    }

    pub(super) fn before_cursor(&self) -> &str {
        let line = self.input.value();
        line.char_indices().nth(self.input.cursor()).map_or(line, |(at, _)| &line[..at])
    }

    fn completion(&self) -> Completion {
        match self.kind {
            PromptKind::Command => complete(self.before_cursor(), &self.known_words),
            PromptKind::Search | PromptKind::Input => {
                Completion { start: 0, candidates: Vec::new() }
            }
        }
    }

    /// Puts the next or the previous candidate in the line.
    fn complete(&mut self, cycle: Option<(Completion, usize)>, direction: Direction) {
        let (completion, chosen) = match cycle {
            Some((completion, chosen)) => (completion, Some(chosen)),
            None => (self.completion(), None),
        };
        let count = completion.candidates.len();
        let chosen = match (count, direction) {
            (0, _) => return,
            (_, Forward) => chosen.map_or(0, |chosen| (chosen + 1) % count),
            (_, Backward) => (chosen.unwrap_or(0) + count - 1) % count,
        };
        let space = if count == 1 { " " } else { "" };
        let word = format!("{}{space}", completion.candidates[chosen]);
        self.replace_before_cursor(completion.start, &word);
        self.cycle = (count > 1).then_some((completion, chosen));
    }

    /// Shows the next or the previous line of the history that starts with what was typed.
    fn recall(
        &mut self,
        recall: Option<(String, usize)>,
        history: &[String],
        direction: Direction,
    ) {
        let (typed, at) = recall.unwrap_or_else(|| (self.input.value().to_owned(), history.len()));
        let fits =
            |&at: &usize| history[at].starts_with(&typed) && history[at] != self.input.value();
        let at = match direction {
            Backward => (0..at).rfind(fits).unwrap_or(at),
            Forward => (at + 1..history.len()).find(fits).unwrap_or(history.len()),
        };
        self.input = Input::from(history.get(at).unwrap_or(&typed).as_str());
        self.recall = Some((typed, at));
    }
}
