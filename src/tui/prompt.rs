//! The line at the bottom: a command after `:`, with completion and history, or a search after `/`.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use crate::debugger::command::{Completion, KnownWords, complete};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Command,
    Search,
}

pub(super) enum Reply {
    Typing,
    Cancelled,
    Entered(String),
}

pub(super) struct Prompt {
    pub purpose: Purpose,
    pub input: Input,
    known_words: KnownWords,
    /// While Tab goes round the candidates: those, and the one that is in the line.
    cycle: Option<(Completion, usize)>,
    /// While ↑ goes back in history: what was typed before, and the line that is shown.
    recall: Option<(String, usize)>,
}

impl Prompt {
    pub(super) fn new(purpose: Purpose, start: &str, known_words: KnownWords) -> Self {
        Prompt { purpose, input: Input::from(start), known_words, cycle: None, recall: None }
    }

    pub(super) fn press(&mut self, key: KeyEvent, history: &[String]) -> Reply {
        let (cycle, recall) = (self.cycle.take(), self.recall.take());
        let (control, is_empty) =
            (key.modifiers == KeyModifiers::CONTROL, self.input.value().is_empty());
        match (key.code, control) {
            (KeyCode::Enter, _) | (KeyCode::Char('j'), true) => {
                return Reply::Entered(self.input.value().trim().to_owned());
            }
            (KeyCode::Esc, _) | (KeyCode::Char('c' | 'g'), true) => return Reply::Cancelled,
            (KeyCode::Backspace, _) if is_empty => return Reply::Cancelled,
            (KeyCode::Tab, _) => self.complete(cycle, true),
            (KeyCode::BackTab, _) => self.complete(cycle, false),
            (KeyCode::Up, _) | (KeyCode::Char('p'), true) => self.recall(recall, history, true),
            (KeyCode::Down, _) | (KeyCode::Char('n'), true) => self.recall(recall, history, false),
            _ => drop(self.input.handle_event(&Event::Key(key))),
        }
        Reply::Typing
    }

    /// What the word before the cursor could be, and which of those Tab has put there.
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
        match self.purpose {
            Purpose::Command => complete(self.before_cursor(), &self.known_words),
            Purpose::Search => Completion { start: 0, candidates: Vec::new() },
        }
    }

    fn complete(&mut self, cycle: Option<(Completion, usize)>, forward: bool) {
        let (completion, chosen) = match cycle {
            Some((completion, chosen)) => (completion, Some(chosen)),
            None => (self.completion(), None),
        };
        let count = completion.candidates.len();
        let chosen = match (count, forward) {
            (0, _) => return,
            (_, true) => chosen.map_or(0, |chosen| (chosen + 1) % count),
            (_, false) => (chosen.unwrap_or(0) + count - 1) % count,
        };
        let (before, space) = (self.before_cursor(), if count == 1 { " " } else { "" });
        let head =
            format!("{}{}{space}", &before[..completion.start], completion.candidates[chosen]);
        let line = format!("{head}{}", &self.input.value()[before.len()..]);
        self.input = Input::new(line).with_cursor(head.chars().count());
        self.cycle = (count > 1).then_some((completion, chosen));
    }

    /// Only lines that start with what was typed are recalled.
    fn recall(&mut self, recall: Option<(String, usize)>, history: &[String], older: bool) {
        let (typed, at) = recall.unwrap_or_else(|| (self.input.value().to_owned(), history.len()));
        let fits =
            |&at: &usize| history[at].starts_with(&typed) && history[at] != self.input.value();
        let at = match older {
            true => (0..at).rfind(fits).unwrap_or(at),
            false => (at + 1..history.len()).find(fits).unwrap_or(history.len()),
        };
        self.input = Input::from(history.get(at).unwrap_or(&typed).as_str());
        self.recall = Some((typed, at));
    }
}
