//! Writes the answer of `help`. Its text comes from the table of commands, so it cannot go stale.

use crate::debugger::command::{self, Entry, TABLE};
use crate::report::{Line, Reporter, Tone};

impl Reporter<'_> {
    /// Explains the command that `topic` names, or else lists all commands.
    pub(in crate::report) fn help(&self, topic: Option<&str>) -> Vec<Line> {
        match topic.and_then(|topic| command::find(topic).ok()) {
            Some(entry) => self.help_on(entry),
            None => self.overview(),
        }
    }

    fn overview(&self) -> Vec<Line> {
        let width = TABLE.iter().map(|entry| entry.name.len()).max().unwrap_or_default();
        let row = |entry: &Entry| self.line(format!("{:width$}  {}", entry.name, entry.summary));
        let hint = self.line("`help COMMAND` tells more. Any unique prefix of a command will do.");
        TABLE.iter().map(row).chain([hint.tone(Tone::Faint)]).collect()
    }

    fn help_on(&self, entry: &Entry) -> Vec<Line> {
        let mut lines = vec![self.line(entry.usage()).tone(Tone::Heading)];
        lines.push(self.line(format!("{}.", entry.summary)));
        lines.extend(entry.help.lines().map(|line| self.line(line)));
        let keys: Vec<_> = entry.keys.iter().map(|key| key.key).collect();
        for (title, words) in [("Short forms", entry.aliases), ("Keys", &keys)] {
            if !words.is_empty() {
                lines.push(self.line(format!("{title}: {}", words.join(", "))).tone(Tone::Faint));
            }
        }
        lines
    }
}
