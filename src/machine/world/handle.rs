//! An open stream: what it leads to, where it stands, and how it codes characters as bytes.

use smallvec::SmallVec;

use super::fault::{FaultKind, Hindrance, IoFault};
use super::outside::PathId;
use crate::term::io::{Mode, TextEncoding};

/// One of the two streams that a program prints to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channel {
    Output,
    Errors,
}

/// What one request has printed.
#[derive(Clone, Debug)]
pub(crate) struct Printed {
    pub channel: Channel,
    pub characters: SmallVec<[char; 2]>,
}

/// What a handle leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Input,
    Channel(Channel),
    /// `/dev/null`, which is empty and stays so.
    Nothing,
    File(PathId),
}

#[derive(Clone, Debug)]
pub(super) struct Handle {
    pub target: Target,
    pub mode: Mode,
    pub position: u64,
    /// Whether `hGetContents` has taken the handle over.
    pub is_semi_closed: bool,
    pub buffering: i64,
    pub encoding: TextEncoding,
    pub reads_crlf: bool,
    pub writes_crlf: bool,
}

impl Handle {
    pub(super) fn new(target: Target, mode: Mode, position: u64) -> Self {
        /// These are the library's numbers for `NoBuffering` and `BlockBuffering Nothing`.
        const BUFFERING: [i64; 2] = [0, 2];
        Handle {
            target,
            mode,
            position,
            is_semi_closed: false,
            buffering: BUFFERING[usize::from(target != Target::Channel(Channel::Errors))],
            encoding: TextEncoding::Utf8,
            reads_crlf: false,
            writes_crlf: false,
        }
    }

    pub(super) fn check_readable(&self) -> Result<(), IoFault> {
        match self.mode {
            Mode::Read | Mode::ReadWrite => Ok(()),
            _ => Err(IoFault::illegal("handle is not open for reading")),
        }
    }

    pub(super) fn check_writable(&self) -> Result<(), IoFault> {
        match self.mode {
            Mode::Read => Err(IoFault::illegal("handle is not open for writing")),
            _ => Ok(()),
        }
    }

    /// Decodes the character at the handle's position, and gives it with its length in bytes. It is
    /// `None` at the end. `byte` gives the byte at an offset.
    pub(super) fn decode(
        &self,
        byte: impl Fn(u64) -> Result<Option<u8>, Hindrance>,
    ) -> Result<Option<(char, u64)>, Hindrance> {
        let byte = |ahead: u64| byte(self.position + ahead);
        let Some(first) = byte(0)? else { return Ok(None) };
        if first == b'\r' && self.reads_crlf && byte(1)? == Some(b'\n') {
            return Ok(Some(('\n', 2)));
        } else if first.is_ascii() || self.encoding != TextEncoding::Utf8 {
            return Ok(Some((first.into(), 1)));
        }
        let mut bytes = SmallVec::<[u8; 4]>::from_slice(&[first]);
        let invalid = || IoFault::new(FaultKind::InvalidArgument, "invalid byte sequence");
        loop {
            match std::str::from_utf8(&bytes) {
                Ok(text) => return Ok(text.chars().next().map(|it| (it, bytes.len() as u64))),
                Err(error) if error.error_len().is_some() => return Err(invalid().into()),
                Err(_) => bytes.push(byte(bytes.len() as u64)?.ok_or_else(invalid)?),
            }
        }
    }

    /// Gives the characters that are written for one of the program's.
    pub(super) fn translate(&self, character: char) -> SmallVec<[char; 2]> {
        let carriage_return = (character == '\n' && self.writes_crlf).then_some('\r');
        carriage_return.into_iter().chain([character]).collect()
    }

    pub(super) fn encode(&self, character: char) -> Result<SmallVec<[u8; 4]>, IoFault> {
        match self.encoding {
            TextEncoding::Utf8 => Ok(character.encode_utf8(&mut [0; 4]).as_bytes().into()),
            TextEncoding::Latin1 if u8::try_from(character).is_err() => {
                Err(IoFault::new(FaultKind::InvalidArgument, "invalid character"))
            }
            _ => Ok(SmallVec::from_slice(&[character as u8])),
        }
    }
}
