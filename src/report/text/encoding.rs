//! The note on a file whose encoding had to be guessed.

use crate::term::SourceFile;

/// Names the code page that a file was read in, unless its encoding was certain.
pub(crate) fn encoding_note(file: &SourceFile) -> Option<String> {
    let (name, encoding) = (&file.name, file.guessed_encoding?);
    Some(format!("{name} is not UTF-8, and was read as {encoding}; --encoding names another"))
}
