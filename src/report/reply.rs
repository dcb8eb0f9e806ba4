//! All that a front end without a screen says after one command: the logs, and the answer or the
//! error.

use std::error::Error;

use serde_json::{Value, json};

use super::{FILES_NOTE, Line, Reporter, Style, Tone, break_note, error, json};
use crate::debugger::{Answer, Debugger, LogLine};

/// A command's answer, with the debugger as the command left it.
pub(crate) struct Reply<'a> {
    pub debugger: &'a Debugger,
    pub command: &'a str,
    pub answer: Result<&'a Answer, &'a (dyn Error + 'static)>,
    /// What `log` breakpoints have written on the way.
    pub logs: &'a [LogLine],
}

impl Reply<'_> {
    /// About how many bytes a log line takes by the time that it is in a reply.
    pub(crate) fn bytes_of_log(line: &LogLine) -> usize {
        const BYTES_PER_OBJECT: usize = 512;
        BYTES_PER_OBJECT + line.text.as_ref().map_or(0, String::len)
    }

    fn reporter(&self, style: Style) -> Reporter<'_> {
        let style = Style { library: self.debugger.shows_library(), ..style };
        Reporter::new(self.debugger.machine().program(), style)
    }

    /// Says how the command was read, if it has succeeded and could have meant something else,
    /// or where the first file that the program has written is.
    fn note(&self) -> Option<String> {
        self.answer.ok()?;
        let of_files = || self.debugger.has_just_met_files().then(|| FILES_NOTE.to_owned());
        break_note(self.debugger, self.command).or_else(of_files)
    }

    /// Words the reply. The text has no line end after its last line, and may be empty.
    pub(crate) fn text(&self, style: Style) -> String {
        let (reporter, position) = (self.reporter(style), self.debugger.position());
        let mut lines: Vec<_> = self.logs.iter().map(|log| reporter.log(log)).collect();
        lines.extend(match self.answer {
            Ok(Answer::Moved) => reporter.position(position, self.debugger.machine()),
            Ok(answer) => reporter.answer(answer, position.step),
            Err(fault) => vec![Line::new(error(fault, style))],
        });
        let note = self.note().map(|note| Line::verbatim(&format!("note: {note}")));
        lines.extend(note.map(|line| line.tone(Tone::Heading)));
        Line::join(&lines, style.colour)
    }

    /// Writes the reply as one JSON object.
    pub(crate) fn json(&self, style: Style) -> String {
        let style = Style { colour: false, ..style };
        let (reporter, position) = (self.reporter(style), self.debugger.position());
        let mut reply = json!({ "command": self.command });
        json::extend(&mut reply, reporter.position_json(position, self.debugger.machine()));
        let added = match self.answer {
            Ok(answer) => reporter.answer_json(answer, position.step),
            Err(fault) => json!({ "error": error(fault, style).trim_start_matches("error: ") }),
        };
        json::extend(&mut reply, added);
        if let Some(note) = self.note() {
            reply["note"] = note.into();
        }
        if !self.logs.is_empty() {
            reply["log"] = Value::from_iter(self.logs.iter().map(|log| reporter.log_json(log)));
        }
        json::encode(&reply)
    }
}
