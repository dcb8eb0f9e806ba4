//! The files that a program has written, which are kept in memory.

use crate::machine::world::FileSummary;
use crate::report::{Line, Reporter, Tone, counted};

/// What the debugger says when a program first writes a file.
pub(crate) const FILES_NOTE: &str =
    "the program has written a file, which is kept in memory only; `show files` lists it";

/// What `run` says at the end about the files that it has not saved.
pub(crate) fn unsaved_note(files: &[FileSummary]) -> Option<String> {
    let named = match files {
        [] => return None,
        [one] => format!("{} was", one.name),
        [first, second] => format!("{} and {} were", first.name, second.name),
        [first, others @ ..] => format!("{} and {} other files were", first.name, others.len()),
    };
    Some(format!("{named} written in memory only; `run --allow-write` writes to the disk"))
}

impl Reporter<'_> {
    /// Gives each file's name and size, over its indented text.
    pub(super) fn files(&self, files: &[FileSummary]) -> Vec<Line> {
        if files.is_empty() {
            return vec![self.line("no file has been written")];
        }
        let mut lines = Vec::new();
        for file in files {
            let heading = format!("{}: {}, in memory", file.name, counted(file.size, "byte"));
            lines.push(Line::verbatim(&heading).tone(Tone::Heading));
            lines.extend(file.text.lines().map(|line| Line::verbatim(&format!("  {line}"))));
            lines.extend((!file.is_whole).then(|| self.line("  …").tone(Tone::Faint)));
        }
        lines
    }
}
