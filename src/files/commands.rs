//! Reads commands from a stream, in every encoding and with every line end that a script may have.
//!
//! Whoever writes to the stream may wait for one answer before sending the next command, so the
//! reader never asks for more bytes while it has a whole line. The first bytes tell whether the
//! stream is UTF-16, which decides where its lines end. A code page is guessed from all the lines
//! that have arrived so far.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, ErrorKind, Read};

use anyhow::{Context, Result};

use super::read::encoding_for_commands;
use crate::syntax::decode::{DecodeError, Decoder, Detected, Encoding, check_readable, detect};
use crate::term::{FileKind, SourceFile};

/// A script that is redirected to the stream arrives in one read if it is no longer than this.
const READ_SIZE: usize = 1 << 20;
/// How many bytes of earlier lines are kept to guess from.
const EVIDENCE_SIZE: usize = 16 << 10;

/// One line of the stream.
pub(crate) struct CommandLine {
    /// The line without its end, under the stream's name, and with the encoding if that is a guess.
    pub source: SourceFile,
    /// Why the line cannot be read. Its text is then only fit to be quoted.
    pub error: Option<DecodeError>,
}

/// The lines of a stream, each given as soon as it has arrived.
pub(crate) struct CommandLines<R> {
    name: &'static str,
    stream: BufReader<R>,
    /// The encoding that `--encoding` names.
    named: Option<Encoding>,
    /// What the stream's first bytes have told, once they are there.
    units: Option<Units>,
    /// The bytes that have arrived since the last line end.
    unfinished: Vec<u8>,
    /// How many of those bytes have been searched for a line end.
    searched: usize,
    /// The earlier lines that are not ASCII.
    evidence: Vec<u8>,
    ready: VecDeque<CommandLine>,
    line_count: usize,
    /// Whether the last line ended with CR, so that an LF would belong to the same line end.
    follows_return: bool,
    has_ended: bool,
}

/// The code units of a stream.
#[derive(Clone, Copy)]
enum Units {
    Bytes,
    Utf16(Detected),
}

impl Units {
    /// A command starts with an ASCII character, so two bytes are enough to recognise UTF-16.
    fn of(bytes: &[u8]) -> Units {
        match bytes.first_chunk::<2>() {
            Some(start @ ([0xff, 0xfe] | [0xfe, 0xff] | [1..=255, 0] | [0, 1..=255])) => {
                Units::Utf16(detect(start))
            }
            _ => Units::Bytes,
        }
    }

    /// CR and LF, as the stream spells them.
    fn line_ends(self) -> [&'static [u8]; 2] {
        match self {
            Units::Bytes => [b"\r", b"\n"],
            Units::Utf16(Detected { encoding, .. }) if encoding == Encoding::UTF_16LE => {
                [b"\r\0", b"\n\0"]
            }
            Units::Utf16(_) => [b"\0\r", b"\0\n"],
        }
    }
}

impl<R: Read> CommandLines<R> {
    pub(crate) fn new(name: &'static str, stream: R, named: Option<Encoding>) -> Self {
        CommandLines {
            name,
            stream: BufReader::with_capacity(READ_SIZE, stream),
            named,
            units: None,
            unfinished: Vec::new(),
            searched: 0,
            evidence: Vec::new(),
            ready: VecDeque::new(),
            line_count: 0,
            follows_return: false,
            has_ended: false,
        }
    }

    /// Waits for more bytes, and decodes the lines that they complete.
    fn read_more(&mut self) -> Result<()> {
        let arrived = match self.stream.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            arrived => arrived.with_context(|| format!("cannot read {}", self.name))?,
        };
        self.unfinished.extend(arrived);
        self.has_ended = arrived.is_empty();
        self.stream.consume(READ_SIZE);
        check_readable(self.name, &self.unfinished)?;
        if self.units.is_none() && self.unfinished.len() < 2 && !self.has_ended {
            return Ok(());
        }
        let units = *self.units.get_or_insert_with(|| Units::of(&self.unfinished));
        let lines = self.take_lines(units);
        let (detected, is_named) = self.encoding_of(&lines, units);
        let decoder = Decoder { name: self.name, encoding: detected.encoding, is_named };
        for line in lines {
            self.line_count += 1;
            let (text, error) = match decoder.text(&line, self.line_count) {
                Ok(text) => (text, None),
                Err(error) => (decoder.encoding.decode(&line).0.into_owned(), Some(error)),
            };
            let mut source = SourceFile::new(self.name, text, FileKind::User);
            source.guessed_encoding = detected.is_guess.then(|| detected.encoding.name());
            self.ready.push_back(CommandLine { source, error });
        }
        Ok(())
    }

    /// Removes the whole lines from the bytes that have arrived, and gives them without their ends.
    fn take_lines(&mut self, units: Units) -> Vec<Vec<u8>> {
        let [carriage_return, line_feed] = units.line_ends();
        let mut lines = Vec::new();
        let mut start = 0;
        for unit in self.unfinished[self.searched..].chunks_exact(line_feed.len()) {
            if unit == carriage_return || (unit == line_feed && !self.follows_return) {
                lines.push(self.unfinished[start..self.searched].to_vec());
            }
            self.follows_return = unit == carriage_return;
            self.searched += unit.len();
            if unit == carriage_return || unit == line_feed {
                start = self.searched;
            }
        }
        self.unfinished.drain(..start);
        self.searched -= start;
        if self.has_ended && !self.unfinished.is_empty() {
            lines.push(std::mem::take(&mut self.unfinished));
        }
        lines
    }

    /// The encoding of lines that have just arrived, and whether it is the one that was named.
    fn encoding_of(&mut self, lines: &[Vec<u8>], units: Units) -> (Detected, bool) {
        if let Units::Utf16(detected) = units {
            let is_guess = detected.is_guess && self.named != Some(detected.encoding);
            return (Detected { is_guess, ..detected }, false);
        }
        let earlier = self.evidence.len();
        for line in lines.iter().filter(|line| !line.is_ascii() && !line.contains(&0)) {
            self.evidence.extend(line);
            self.evidence.push(b'\n');
        }
        let choice = if self.evidence.len() == earlier {
            (Detected::certain(Encoding::UTF_8), false)
        } else if let Some(named) = encoding_for_commands(&self.evidence, self.named) {
            (Detected::certain(named), true)
        } else {
            (detect(&self.evidence), false)
        };
        if earlier > EVIDENCE_SIZE {
            self.evidence.truncate(earlier);
        }
        choice
    }
}

impl<R: Read> Iterator for CommandLines<R> {
    /// An error means that the stream can be read no further.
    type Item = Result<CommandLine>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.has_ended {
            if let Err(error) = self.read_more() {
                self.has_ended = true;
                return Some(Err(error));
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A stream that gives one byte at a time, and must not be asked for more than it has.
    struct Trickle<'b>(&'b [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            assert!(!self.0.is_empty(), "it waits for a line that has not been asked for");
            self.0.read(&mut buffer[..1])
        }
    }

    #[test]
    fn a_line_is_given_as_soon_as_it_has_ended() {
        let script = "c\r\neval \"č\u{a0d}\"\n\nstep\r";
        let marked = format!("\u{feff}{script}");
        for text in [script, &marked] {
            let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes().to_vec(), little, big] {
                let lines = CommandLines::new("it", Trickle(&bytes), None).take(4);
                let lines: Vec<_> = lines.map(|line| line.unwrap().source.text).collect();
                assert_eq!(lines, ["c", "eval \"č\u{a0d}\"", "", "step"], "{bytes:?}");
            }
        }
    }

    #[test]
    fn a_damaged_line_has_its_number_and_spoils_no_other() {
        let lines = CommandLines::new("it", &b"eval \xce\xbbx.x\r\neval \xe9\r\nstep"[..], None);
        let errors: Vec<_> =
            lines.map(|line| line.unwrap().error.map(|it| it.to_string())).collect();
        let damage = "it starts as UTF-8, but line 2 is not: save it as UTF-8".to_owned();
        assert_eq!(errors, [None, Some(damage), None]);
    }

    #[test]
    fn a_line_that_never_ends_is_refused() {
        let error = CommandLines::new("it", std::io::repeat(b'x'), None).next().unwrap().err();
        assert!(error.unwrap().to_string().contains("16 MiB"));
    }
}
