//! The world outside a program: its standard streams, files, arguments and environment.
//!
//! The world has two parts. A [`World`] is part of a run's state, and goes back in time with it: the
//! open handles, and the files that the program has written. The [`Outside`] is shared by all the
//! copies of a run. It reads the input and each file once, and records them by position, so a
//! replay gets the same bytes whatever has happened to the disk since.
//!
//! Nothing here writes anywhere. What a program prints is handed to its printer, and what it writes
//! to files is listed as [`FileChange`]s, which a front end may carry out. So no replay can do harm.
//!
//! | File | Job |
//! |---|---|
//! | [`fault`] | Why a request fails |
//! | [`recording`] | The bytes of one stream, as far as they have been read |
//! | [`outside`] | All the recordings, and the traits through which they are made |
//! | [`written`] | A file as the program has left it |
//! | [`handle`] | An open stream, and how it codes characters |
//! | [`streams`] | Opening, reading and writing |
//! | [`invocation`] | Arguments and environment variables |

mod fault;
mod handle;
mod invocation;
mod outside;
mod recording;
mod streams;
mod written;

use std::collections::VecDeque;
use std::rc::Rc;

use fault::Hindrance;
pub(crate) use fault::IoFault;
pub(crate) use handle::{Channel, Printed};
pub(crate) use invocation::Invocation;
pub(crate) use outside::{Disk, Opened, Outside};
pub(crate) use recording::{Chunk, NotYetTyped, Source};
use streams::Streams;
pub(crate) use streams::{FileChange, FileSummary};

use crate::term::Const;
use crate::term::io::{self, IoRequest, Mode, Reading, Service};

/// The world as one run has left it.
#[derive(Clone, Debug)]
pub(crate) struct World {
    streams: Streams,
    invocation: Rc<Invocation>,
    /// What has been sent for the next request. A primitive takes only constants, so a text comes
    /// a character at a time.
    sent: Vec<i64>,
    /// What is left of the reply to the last request that had one.
    reply: VecDeque<i64>,
}

/// What a request has come to.
pub(crate) struct Performed {
    pub result: Const,
    pub printed: Option<Printed>,
}

impl Default for World {
    /// Makes a world with no input, no files and no arguments.
    fn default() -> Self {
        World::new(Outside::default())
    }
}

impl World {
    pub(crate) fn new(outside: Outside) -> Self {
        let invocation = outside.invocation();
        World { streams: Streams::new(outside), invocation, sent: vec![], reply: VecDeque::new() }
    }

    /// Whether the request needs input that has not come yet, and so cannot be performed.
    pub(crate) fn must_wait(&self, request: IoRequest) -> bool {
        let IoRequest::Get(handle, reading) = request else { return false };
        self.streams.peek(handle, reading) == Err(Hindrance::NotYet)
    }

    /// Performs a request that need not wait.
    pub(crate) fn perform(&mut self, request: IoRequest) -> Performed {
        let mut printed = None;
        let result = match request {
            IoRequest::Put(handle, character) => {
                let put = self.streams.put(handle, character).map(|it| printed = it);
                Ok(Const::bool(put.map_err(|fault| self.fail(fault)).is_ok()))
            }
            IoRequest::Get(handle, reading) => self.get(handle, reading),
            IoRequest::Inspect(handle, attribute) => {
                self.streams.inspect(handle, attribute).map(Const::int)
            }
            IoRequest::Adjust(handle, attribute) => {
                let value = std::mem::take(&mut self.sent).pop().unwrap_or_default();
                self.streams.adjust(handle, attribute, value).map(|()| Const::int(0))
            }
            IoRequest::Call(service, number) => self.call(service, number).map(Const::int),
            IoRequest::Send(number) => {
                self.sent.push(number);
                Ok(Const::int(0))
            }
            IoRequest::Receive => Ok(self.reply.pop_front().map_or_else(io::failed, Const::int)),
        };
        Performed { result: result.unwrap_or_else(|fault| self.fail(fault)), printed }
    }

    /// Replies with the kind of a fault and its description.
    fn fail(&mut self, fault: IoFault) -> Const {
        self.reply = [fault.kind as i64].into_iter().chain(codes(&fault.description)).collect();
        io::failed()
    }

    fn get(&mut self, handle: io::HandleId, reading: Reading) -> Result<Const, IoFault> {
        let character = self.streams.get(handle, reading).map_err(Hindrance::into_fault)?;
        Ok(character.map_or_else(io::end_of_input, |character| Const::int(character as u32)))
    }

    fn call(&mut self, service: Service, number: i64) -> Result<i64, IoFault> {
        let character = |code| u32::try_from(code).ok().and_then(char::from_u32);
        let text: String = self.sent.drain(..).filter_map(character).collect();
        if service == Service::Open {
            let mode = Mode::at(number).ok_or_else(IoFault::invalid_argument)?;
            return self.streams.open(&text, mode).map(|handle| handle.0);
        }
        let texts = Invocation::serve(&mut self.invocation, service, &text);
        self.reply = texts.iter().flat_map(|text| codes(text).chain([0])).collect();
        Ok(0)
    }

    pub(crate) fn has_written_files(&self) -> bool {
        self.streams.has_written_files()
    }

    pub(crate) fn outside(&self) -> &Outside {
        self.streams.outside()
    }

    /// Lists the files that the program has written, with at most `room` bytes of their text.
    pub(crate) fn files(&self, room: usize) -> Vec<FileSummary> {
        self.streams.files(room)
    }

    /// Gives what the program has done to files since the last call.
    pub(crate) fn take_changes(&mut self) -> Vec<FileChange> {
        self.streams.take_changes()
    }

    /// Roughly how many bytes the world takes, with the recordings that it shares.
    pub(crate) fn memory(&self) -> usize {
        self.streams.memory() + (self.sent.len() + self.reply.len()) * size_of::<i64>()
    }
}

fn codes(text: &str) -> impl Iterator<Item = i64> {
    text.chars().map(|character| i64::from(character as u32))
}
