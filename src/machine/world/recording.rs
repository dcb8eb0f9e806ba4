//! The bytes of one file or input, as far as any copy of the run has read them.

use std::collections::BTreeMap;

use super::fault::{Hindrance, IoFault};

/// Where bytes come from: a file, a pipe, or lines that the user types.
pub(crate) trait Source {
    /// Reads some bytes from this offset on. A source that has no size is read in order.
    fn read(&mut self, offset: u64) -> Chunk;
}

/// What one read of a source has come to.
pub(crate) enum Chunk {
    /// These bytes follow. There are none at the end of the source.
    Bytes(Vec<u8>),
    /// More may come, but nothing has yet.
    NotYet,
    Failed(IoFault),
}

/// The source of an input that the user types, which is appended to its recording as it comes.
pub(crate) struct NotYetTyped;

impl Source for NotYetTyped {
    fn read(&mut self, _: u64) -> Chunk {
        Chunk::NotYet
    }
}

/// What keeping a chunk costs besides its bytes.
const BYTES_PER_CHUNK: usize = 64;

pub(super) struct Recording {
    /// Without a source, the stream is empty.
    source: Option<Box<dyn Source>>,
    /// The size of a file when it was opened. A pipe or a device has none.
    pub size: Option<u64>,
    /// The result of each read, by its offset. No two overlap.
    chunks: BTreeMap<u64, Result<Box<[u8]>, IoFault>>,
    /// Roughly how many bytes the chunks take.
    pub bytes: usize,
}

impl Recording {
    pub(super) fn new(source: Option<Box<dyn Source>>, size: Option<u64>) -> Self {
        Recording { source, size, chunks: BTreeMap::new(), bytes: 0 }
    }

    /// Gives the byte at `offset`, or `None` at the end. Only the first call for it reads the source.
    pub(super) fn byte(&mut self, offset: u64) -> Result<Option<u8>, Hindrance> {
        match self.chunks.range(..=offset).next_back() {
            Some((&start, Ok(bytes))) if start == offset || offset - start < bytes.len() as u64 => {
                Ok(bytes.get((offset - start) as usize).copied())
            }
            Some((&start, Err(fault))) if start == offset => Err(fault.clone().into()),
            _ => self.fetch(offset),
        }
    }

    fn fetch(&mut self, offset: u64) -> Result<Option<u8>, Hindrance> {
        let following = self.chunks.range(offset..).next().map(|(&start, _)| start);
        let chunk = match &mut self.source {
            None => Chunk::Bytes(Vec::new()),
            Some(_) if self.size.is_none() && following.is_some() => {
                return Err(IoFault::illegal("a pipe can be read only once").into());
            }
            Some(source) => source.read(offset),
        };
        let chunk = match chunk {
            Chunk::Bytes(mut bytes) => {
                let gap = following.and_then(|start| usize::try_from(start - offset).ok());
                bytes.truncate(gap.unwrap_or(usize::MAX));
                Ok(bytes.into_boxed_slice())
            }
            Chunk::NotYet => return Err(Hindrance::NotYet),
            Chunk::Failed(fault) => Err(fault),
        };
        self.bytes += cost(&chunk);
        self.chunks.insert(offset, chunk);
        self.byte(offset)
    }

    /// Adds bytes after all that is recorded. To add none ends the stream.
    pub(super) fn append(&mut self, bytes: &[u8]) {
        let last = self.chunks.last_key_value();
        let end = last.map_or(0, |(start, it)| start + it.as_ref().map_or(0, |it| it.len() as u64));
        self.bytes += cost(self.chunks.entry(end).or_insert(Ok(bytes.into())));
    }

    /// Drops all that can be read again from a file, or that a pipe's reader has passed.
    pub(super) fn forget(&mut self) {
        /// A character may begin this many chunks before the latest, if each has only one byte.
        const CHUNKS_AT_HAND: usize = 5;
        let kept = if self.size.is_some() { 0 } else { CHUNKS_AT_HAND };
        while self.chunks.len() > kept {
            self.bytes -= self.chunks.pop_first().map_or(0, |(_, chunk)| cost(&chunk));
        }
    }
}

fn cost(chunk: &Result<Box<[u8]>, IoFault>) -> usize {
    BYTES_PER_CHUNK + chunk.as_ref().map_or(0, |bytes| bytes.len())
}
