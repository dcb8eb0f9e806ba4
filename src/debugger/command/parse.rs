//! Reads a command line: first the command, by any unique prefix, and then what its entry in the
//! table asks for.

use super::Command;
use super::error::ParseError;
use super::table::find;
use super::words::{Words, split_word};

/// Whether a line of a script is blank or a comment.
pub(crate) fn is_comment(line: &str) -> bool {
    let line = line.trim();
    line.is_empty() || line.starts_with('#') || line.starts_with("--")
}

/// Reads one command, with or without a `:` before it.
pub(crate) fn parse(line: &str) -> Result<Command, ParseError> {
    let line = line.trim();
    let (name, rest) = split_word(line.strip_prefix(':').unwrap_or(line));
    let entry = find(name)?;
    let mut words = Words { usage: &entry.usage(), rest };
    let command = (entry.read)(&mut words)?;
    match words.rest {
        "" => Ok(command),
        extra => Err(words.expected("the end of the command", extra)),
    }
}
