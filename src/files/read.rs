//! Reads a whole program or script, from a file or from standard input.

use std::fs::File;
use std::io::{Read, stdin};
use std::path::Path;

use anyhow::{Context, Result};

use crate::syntax::MAX_SOURCE_BYTES;
use crate::syntax::decode::{Encoding, decode_as, detect};
use crate::term::SourceFile;

/// The name of standard input in messages.
pub(crate) const STANDARD_INPUT: &str = "<stdin>";

/// The bytes of a file, before they are decoded.
pub(crate) struct Input {
    name: String,
    bytes: Vec<u8>,
}

impl Input {
    pub(crate) fn from_file(path: &Path) -> Result<Input> {
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
        Input::read(name, file)
    }

    pub(crate) fn from_standard_input() -> Result<Input> {
        Input::read(STANDARD_INPUT.to_owned(), stdin())
    }

    fn read(name: String, stream: impl Read) -> Result<Input> {
        // One byte past the limit is enough to refuse a stream that never ends.
        let mut stream = stream.take(MAX_SOURCE_BYTES as u64 + 1);
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).with_context(|| format!("cannot read {name}"))?;
        Ok(Input { name, bytes })
    }

    /// Decodes a program, in the encoding that `--encoding` has `named` if it has.
    pub(crate) fn into_program(self, named: Option<Encoding>) -> Result<SourceFile> {
        Ok(decode_as(&self.name, &self.bytes, named)?)
    }

    /// Decodes a script of commands. See [`encoding_for_commands`] for the part that `named` plays.
    pub(crate) fn into_script(self, named: Option<Encoding>) -> Result<SourceFile> {
        Ok(decode_as(&self.name, &self.bytes, encoding_for_commands(&self.bytes, named))?)
    }
}

/// The `named` encoding, if these commands are to be read in it.
///
/// One flag serves both the program and its commands, and a program in an old code page is often
/// debugged from a terminal that sends UTF-8. So commands that are plainly Unicode stay so.
pub(super) fn encoding_for_commands(bytes: &[u8], named: Option<Encoding>) -> Option<Encoding> {
    named.filter(|named| {
        let detected = detect(bytes);
        if detected.encoding.is_utf16() {
            named.is_utf16()
        } else {
            detected.is_guess || str::from_utf8(bytes).is_err()
        }
    })
}
