//! Handles pasted text, which the terminal brackets so that it cannot be mistaken for keys.
//!
//! At the `:` prompt, each line that is ended runs as a command, and an unfinished last line waits
//! for Enter, as in a shell. A search takes the first line, and the program's input all of them. Anywhere else the text is ignored.

use std::io;

use crossterm::event::KeyCode;

use super::App;
use super::monitor::pause_or_queue;
use crate::tui::prompt::PromptKind;

impl App<'_> {
    pub(super) fn handle_paste(&mut self, text: &str) -> io::Result<()> {
        self.view.notices.clear();
        // Most terminals send the ends of lines as CR.
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        match &mut self.view.prompt {
            None => {
                self.warn("the pasted text is ignored; to run it as commands, paste it after `:`")
            }
            Some(prompt) if prompt.kind == PromptKind::Search => {
                prompt.insert(text.lines().next().unwrap_or_default());
            }
            Some(prompt) if prompt.kind == PromptKind::Input => self.paste_input(&text)?,
            Some(_) => self.paste_commands(&text)?,
        }
        Ok(())
    }

    fn paste_commands(&mut self, text: &str) -> io::Result<()> {
        for line in text.split_inclusive('\n') {
            if self.view.prompt.is_none() {
                // The line before this one has just run, and closed the prompt.
                self.draw()?;
                if pause_or_queue(self.terminal, self.config, &mut self.queue)?.is_break() {
                    self.warn("the rest of the pasted text was not run");
                    break;
                }
                self.open_command_line("");
            }
            if let Some(prompt) = &mut self.view.prompt {
                prompt.insert(line.trim_end_matches('\n'));
            }
            if line.ends_with('\n') {
                self.type_at_prompt(KeyCode::Enter.into())?;
            }
            let asks_for_input =
                self.view.prompt.as_ref().is_some_and(|it| it.kind == PromptKind::Input);
            if self.exit.is_some() || asks_for_input {
                break;
            }
        }
        Ok(())
    }
}
