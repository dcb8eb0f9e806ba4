//! Bytes to text: the one place that reads a file as people save it.

mod code_page;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::MAX_SOURCE_BYTES;
use crate::term::{FileKind, SourceFile};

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
}

/// Reads UTF-8, UTF-16 or else a code page, and ends every line with `\n`.
pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<SourceFile, DecodeError> {
    let name = name.to_owned();
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(DecodeError::TooLarge { name });
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(DecodeError::Utf32 { name });
    }
    let encoding = Encoding::for_bom(bytes).map_or_else(|| guess(bytes), |(marked, _)| marked);
    let (text, is_damaged) = encoding.decode_with_bom_removal(bytes);
    let text = with_plain_line_ends(text);
    if let Some(line) = first_line_with('\0', &text) {
        return Err(DecodeError::Binary { name, line });
    }
    if is_damaged {
        let line = first_line_with(char::REPLACEMENT_CHARACTER, &text).unwrap_or(1);
        return Err(DecodeError::Damaged { name, encoding: encoding.name(), line });
    }
    Ok(SourceFile::new(name, text, FileKind::User))
}

/// The encoding of a file that has no byte-order mark.
fn guess(bytes: &[u8]) -> &'static Encoding {
    // Programs are largely ASCII, whose every character has a zero high byte in UTF-16.
    let zeros = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let is_wide = |high: usize, low: usize| high > bytes.len() / 16 && high > 8 * low;
    if is_wide(odd, even) {
        UTF_16LE
    } else if is_wide(even, odd) {
        UTF_16BE
    } else if is_mostly_utf8(bytes) {
        UTF_8
    } else {
        code_page::guess(bytes)
    }
}

/// Text in a code page is seldom valid UTF-8 by chance, so a few bad bytes among many good
/// sequences are damage, and reading them all as a code page would garble the rest.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good >= bad
}

fn with_plain_line_ends(text: Cow<str>) -> String {
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1a');
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn first_line_with(character: char, text: &str) -> Option<usize> {
    text.lines().position(|line| line.contains(character)).map(|index| index + 1)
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
    fn the_size_limit_is_exact() {
        let spaces = vec![b' '; MAX_SOURCE_BYTES + 1];
        assert!(refusal(&spaces).contains("16 MiB"));
        assert_eq!(text(&spaces[1..]).len(), MAX_SOURCE_BYTES);
    }
}
