//! The note on a file whose encoding had to be guessed.

use crate::term::SourceFile;

/// Names the encoding that a file was read in, if that was a guess.
pub(crate) fn encoding_note(file: &SourceFile) -> Option<String> {
    let encoding = file.guessed_encoding?;
    let name = &file.name;
    Some(format!("{name} is not UTF-8, and was read as {encoding}; --encoding names another"))
}
