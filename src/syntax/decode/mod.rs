//! Turns the bytes of a file into text, however an editor has saved it.
//!
//! `detect` finds the encoding unless the user has named it, and `encoding` converts the bytes. The
//! text that comes out has `\n` for every line end and no byte-order mark. Bytes that are not of
//! the encoding are an error, never a replacement character.

mod code_page;
mod cost;
mod detect;
mod encoding;
mod language;

use detect::marked_encoding;
pub(crate) use detect::{Detected, detect};
pub(crate) use encoding::Encoding;

use super::MAX_SOURCE_BYTES;
use crate::term::{FileKind, SourceFile};

/// Why a file cannot be read as text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum DecodeError {
    #[error("{name} is larger than 16 MiB, the limit for a source file")]
    TooLarge { name: String },
    #[error("{name} is a binary file, not a program: line {line} has a NUL byte")]
    Binary { name: String, line: usize },
    #[error("{name} is UTF-32, which cannot be read: save it as UTF-8")]
    Utf32 { name: String },
    #[error("{name} starts as {encoding}, but line {line} is not: save it as UTF-8")]
    Damaged { name: String, encoding: &'static str, line: usize },
    #[error("line {line} of {name} is not {encoding}, which --encoding names")]
    NotAsNamed { name: String, encoding: &'static str, line: usize },
}

/// Reads UTF-8, UTF-16, or else the code page that is likeliest.
pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<SourceFile, DecodeError> {
    decode_as(name, bytes, None)
}

/// Reads a file in the encoding that the user has `named`, if there is one. A byte-order mark
/// leaves no doubt, so it counts for more than the name.
pub(crate) fn decode_as(
    name: &str,
    bytes: &[u8],
    named: Option<Encoding>,
) -> Result<SourceFile, DecodeError> {
    check_readable(name, bytes)?;
    let named = named.filter(|_| marked_encoding(bytes).is_none());
    let Detected { encoding, is_guess } = named.map_or_else(|| detect(bytes), Detected::certain);
    let decoder = Decoder { name, encoding, is_named: named.is_some() };
    let mut file = SourceFile::new(name, decoder.text(bytes, 1)?, FileKind::User);
    file.guessed_encoding = is_guess.then(|| encoding.name());
    Ok(file)
}

/// Reads text whose characters are known already, such as an argument, so nothing is guessed.
pub(crate) fn decode_str(name: &str, text: &str) -> Result<SourceFile, DecodeError> {
    check_readable(name, text.as_bytes())?;
    let decoder = Decoder { name, encoding: Encoding::UTF_8, is_named: false };
    Ok(SourceFile::new(name, decoder.text(text.as_bytes(), 1)?, FileKind::User))
}

/// Refuses bytes that are too many, or in UTF-32, whose mark starts like that of UTF-16.
pub(crate) fn check_readable(name: &str, bytes: &[u8]) -> Result<(), DecodeError> {
    if bytes.len() > MAX_SOURCE_BYTES {
        Err(DecodeError::TooLarge { name: name.to_owned() })
    } else if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        Err(DecodeError::Utf32 { name: name.to_owned() })
    } else {
        Ok(())
    }
}

/// Reads a file, or some lines of it, in an encoding that has been settled.
pub(crate) struct Decoder<'n> {
    /// The name of the file, for errors.
    pub name: &'n str,
    pub encoding: Encoding,
    /// Whether `--encoding` gave the encoding, and so takes the blame for bytes that are not of it.
    pub is_named: bool,
}

impl Decoder<'_> {
    /// The text of `bytes`, which start at line `first_line` of the file.
    pub(crate) fn text(&self, bytes: &[u8], first_line: usize) -> Result<String, DecodeError> {
        let (text, is_malformed) = self.encoding.decode(bytes);
        // DOS editors end a file with Ctrl-Z.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let line_with = |character| {
            text.lines().position(|line| line.contains(character)).map(|index| first_line + index)
        };
        if let Some(line) = line_with('\0') {
            if self.is_named {
                return Err(self.malformed(line));
            }
            return Err(DecodeError::Binary { name: self.name.to_owned(), line });
        }
        // Almost any even number of bytes is valid UTF-16, but a program has some ASCII in it.
        let lacks_ascii = !text.is_empty() && !text.contains(|c: char| c.is_ascii());
        if self.is_named && self.encoding.is_utf16() && lacks_ascii {
            return Err(self.malformed(first_line));
        }
        if is_malformed {
            return Err(
                self.malformed(line_with(char::REPLACEMENT_CHARACTER).unwrap_or(first_line))
            );
        }
        Ok(text)
    }

    fn malformed(&self, line: usize) -> DecodeError {
        let (name, encoding) = (self.name.to_owned(), self.encoding.name());
        if self.is_named {
            DecodeError::NotAsNamed { name, encoding, line }
        } else {
            DecodeError::Damaged { name, encoding, line }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROGRAM: &str = "-- café\nmain = 1\n";

    fn text(bytes: &[u8]) -> String {
        decode("a.hs", bytes).unwrap().text
    }

    fn refusal(bytes: &[u8]) -> String {
        decode("a.hs", bytes).unwrap_err().to_string()
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        for source in [PROGRAM.to_owned(), format!("\u{feff}{PROGRAM}")] {
            assert_eq!(text(source.as_bytes()), PROGRAM);
            for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                let wide: Vec<u8> = source.encode_utf16().flat_map(to_bytes).collect();
                assert_eq!(text(&wide), PROGRAM);
            }
        }
        assert_eq!(text(b"-- caf\xe9\nmain = 1\n"), PROGRAM);
    }

    #[test]
    fn every_line_end_becomes_a_newline() {
        assert_eq!(text(b"a\r\nb\rc\n\r\nd\x1a"), "a\nb\nc\n\nd");
    }

    #[test]
    fn an_empty_file_is_empty_text() {
        assert_eq!(text(b""), "");
    }

    #[test]
    fn what_cannot_be_read_is_refused_with_the_cause() {
        assert!(refusal(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").contains("binary file"));
        assert!(refusal(b"\xff\xfe\0\0a\0\0\0").contains("UTF-32"));
        assert!(refusal(b"\xce\xbbx.x\n\xe9").contains("UTF-8, but line 2"));
        assert!(refusal(b"\xff\xfea\0\n\0b").contains("UTF-16LE, but line 2"));
    }

    #[test]
    fn only_a_guess_is_recorded_as_one() {
        let guess = |bytes, named| decode_as("a.hs", bytes, named).unwrap().guessed_encoding;
        assert_eq!(guess(b"caf\xe9", None), Some("windows-1252"));
        assert_eq!(guess(b"a\0b\0", None), Some("UTF-16LE"));
        assert_eq!(guess(b"caf\xe9", "cp1250".parse().ok()), None);
        assert_eq!(guess(b"\xff\xfea\0", None), None);
        assert_eq!(guess(PROGRAM.as_bytes(), None), None);
    }

    #[test]
    fn the_size_limit_is_exact() {
        let spaces = vec![b' '; MAX_SOURCE_BYTES + 1];
        assert!(refusal(&spaces).contains("16 MiB"));
        assert_eq!(text(&spaces[1..]).len(), MAX_SOURCE_BYTES);
    }
}
