//! Asks the user for the input that the program waits for, and then goes on with the movement that
//! had to wait.

use std::io;

use super::App;
use crate::debugger::Status;
use crate::debugger::command::KnownWords;
use crate::tui::prompt::{Prompt, PromptKind};

impl App<'_> {
    /// Has the prompt for input open exactly if the last movement has stopped for want of it.
    pub(super) fn ask_for_input_if_due(&mut self) {
        self.view.prompt.take_if(|prompt| prompt.kind == PromptKind::Input);
        if self.session.debugger.position().status == Status::WaitsForInput {
            self.view.prompt = Some(Prompt::new(PromptKind::Input, "", KnownWords::default()));
        }
    }

    /// Gives the program this text, after which its input ends if it `is_last`.
    pub(super) fn give_input(&mut self, text: &str, is_last: bool) -> io::Result<()> {
        self.session.debugger.give_input(text, is_last);
        let (_, log) = self.monitored(true, |debugger, monitor| debugger.resume(monitor))?;
        self.after_move(log)
    }

    /// Gives the program all the whole lines of a paste at once, and leaves the rest at the prompt.
    pub(super) fn paste_input(&mut self, text: &str) -> io::Result<()> {
        let (lines, rest) = text.split_at(text.rfind('\n').map_or(0, |end| end + 1));
        if !lines.is_empty() {
            let typed = self.view.prompt.take().map(|prompt| prompt.input.value().to_owned());
            self.give_input(&(typed.unwrap_or_default() + lines), false)?;
        }
        match &mut self.view.prompt {
            Some(prompt) => prompt.insert(rest),
            None if !rest.is_empty() => {
                self.warn("the unfinished last line of the paste is left out")
            }
            None => {}
        }
        Ok(())
    }
}
