//! The open handles of a run and the files that it has written, with GHC's rules for their use.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use super::fault::{FaultKind, Hindrance, IoFault};
use super::handle::{Channel, Handle, Printed, Target};
use super::outside::{Outside, PathId};
use super::written::{Edit, WrittenFile};
use crate::term::io::{Attribute, HandleId, Mode, Reading, TextEncoding};

const STANDARD_INPUT: HandleId = HandleId(0);

#[derive(Clone, Debug)]
pub(super) struct Streams {
    outside: Outside,
    /// The handles that are not closed.
    handles: Rc<BTreeMap<HandleId, Handle>>,
    next_handle: HandleId,
    files: Rc<BTreeMap<PathId, WrittenFile>>,
    /// Roughly how many bytes the files take.
    file_bytes: usize,
    /// Whether a file has changed since the changes were last taken.
    has_changes: bool,
}

/// A file that the program has written, for a reader.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FileSummary {
    /// The path, as the program first spelled it.
    pub name: String,
    pub size: u64,
    /// The contents, or their start.
    pub text: String,
    pub is_whole: bool,
}

/// What has to be done to a file on the disk for it to be as the program has left it.
#[derive(Clone, Debug)]
pub(crate) struct FileChange {
    pub path: PathBuf,
    pub edit: Edit,
}

impl Streams {
    pub(super) fn new(outside: Outside) -> Self {
        let standard = [
            Handle::new(Target::Input, Mode::Read, 0),
            Handle::new(Target::Channel(Channel::Output), Mode::Write, 0),
            Handle::new(Target::Channel(Channel::Errors), Mode::Write, 0),
        ];
        let next_handle = HandleId(standard.len() as i64);
        let handles = Rc::new((0..).map(HandleId).zip(standard).collect());
        let files = Rc::default();
        Streams { outside, handles, next_handle, files, file_bytes: 0, has_changes: false }
    }

    pub(super) fn outside(&self) -> &Outside {
        &self.outside
    }

    pub(super) fn open(&mut self, path: &str, mode: Mode) -> Result<HandleId, IoFault> {
        let (target, position) = match (path, mode) {
            ("", _) => return Err(IoFault::no_such_file()),
            ("/dev/null", _) => (Target::Nothing, 0),
            ("/dev/stdin", Mode::Read) => (Target::Input, self.handle(STANDARD_INPUT)?.position),
            ("/dev/stdout", Mode::Write | Mode::Append) => (Target::Channel(Channel::Output), 0),
            ("/dev/stderr", Mode::Write | Mode::Append) => (Target::Channel(Channel::Errors), 0),
            _ => {
                let file = self.outside.identify(path);
                (Target::File(file), self.open_file(path, file, mode)?)
            }
        };
        let id = self.next_handle;
        self.next_handle.0 += 1;
        Rc::make_mut(&mut self.handles).insert(id, Handle::new(target, mode, position));
        Ok(id)
    }

    /// Makes a file ready for a new handle, and gives the position at which that starts. As under
    /// GHC, a file may have many readers or one writer.
    fn open_file(&mut self, name: &str, file: PathId, mode: Mode) -> Result<u64, IoFault> {
        let mut others = self.handles.values().filter(|other| other.target == Target::File(file));
        if others.any(|other| mode != Mode::Read || other.mode != Mode::Read) {
            return Err(IoFault::new(FaultKind::ResourceBusy, "file is locked"));
        }
        if mode == Mode::Read {
            return self.size(file).map(|_| 0);
        }
        if !self.files.contains_key(&file) {
            self.outside.check_writable(file)?;
            let size = match (mode != Mode::Write).then(|| self.outside.open(file)) {
                Some(Err(fault)) if fault.kind != FaultKind::NoSuchThing => return Err(fault),
                Some(Ok(Some(size))) => size,
                _ => 0,
            };
            Rc::make_mut(&mut self.files).insert(file, WrittenFile::new(name, file, size));
        }
        self.change(file, |written, _| {
            if mode == Mode::Write {
                written.resize(0);
            }
            Ok(if mode == Mode::Append { written.size } else { 0 })
        })
    }

    /// Gives the size of a file as the program sees it. A pipe or a device has none.
    fn size(&self, file: PathId) -> Result<Option<u64>, IoFault> {
        self.files.get(&file).map_or_else(|| self.outside.open(file), |it| Ok(Some(it.size)))
    }

    /// Changes a file that is open for writing.
    fn change<T>(
        &mut self,
        file: PathId,
        change: impl FnOnce(&mut WrittenFile, &Outside) -> Result<T, IoFault>,
    ) -> Result<T, IoFault> {
        let written = Rc::make_mut(&mut self.files).get_mut(&file);
        let written = written.ok_or_else(IoFault::invalid_argument)?;
        self.file_bytes -= written.memory();
        let result = change(written, &self.outside);
        self.file_bytes += written.memory();
        self.has_changes = true;
        result
    }

    /// Gives a handle that is open or semi-closed.
    fn unclosed(&self, id: HandleId) -> Result<&Handle, IoFault> {
        self.handles.get(&id).ok_or_else(|| IoFault::illegal("handle is closed"))
    }

    /// Gives a handle that is open.
    fn handle(&self, id: HandleId) -> Result<&Handle, IoFault> {
        let open = Some(self.unclosed(id)?).filter(|handle| !handle.is_semi_closed);
        open.ok_or_else(|| IoFault::illegal("handle is semi-closed"))
    }

    fn update(&mut self, id: HandleId, update: impl FnOnce(&mut Handle)) {
        Rc::make_mut(&mut self.handles).get_mut(&id).map(update);
    }

    /// Gives the next character with its length in bytes, or `None` at the end.
    pub(super) fn peek(
        &self,
        id: HandleId,
        reading: Reading,
    ) -> Result<Option<(char, u64)>, Hindrance> {
        let handle = if reading == Reading::Lazily { self.unclosed(id) } else { self.handle(id) }?;
        handle.check_readable()?;
        handle.decode(|offset| match handle.target {
            Target::Input => self.outside.byte(None, offset),
            Target::Channel(_) | Target::Nothing => Ok(None),
            Target::File(file) => match self.files.get(&file) {
                Some(written) => written.byte(&self.outside, offset),
                None => self.outside.byte(Some(file), offset),
            },
        })
    }

    pub(super) fn get(&mut self, id: HandleId, how: Reading) -> Result<Option<char>, Hindrance> {
        let Some((character, length)) = self.peek(id, how)? else { return Ok(None) };
        if how != Reading::Peek {
            self.update(id, |handle| handle.position += length);
        }
        Ok(Some(character))
    }

    /// Writes a character. For a standard stream, it gives what the caller is to print.
    pub(super) fn put(
        &mut self,
        id: HandleId,
        character: char,
    ) -> Result<Option<Printed>, IoFault> {
        let handle = self.handle(id)?;
        handle.check_writable()?;
        let characters = handle.translate(character);
        match handle.target {
            Target::Channel(_)
                if handle.encoding != TextEncoding::Utf8 && !character.is_ascii() =>
            {
                let description = "byneed prints only UTF-8";
                Err(IoFault::new(FaultKind::UnsupportedOperation, description))
            }
            Target::Channel(channel) => Ok(Some(Printed { channel, characters })),
            Target::Input | Target::Nothing => Ok(None),
            Target::File(file) => {
                let (handle, mut position) = (handle.clone(), handle.position);
                self.change(file, |written, outside| {
                    for character in characters {
                        for byte in handle.encode(character)? {
                            written.write(outside, position, byte)?;
                            position += 1;
                        }
                    }
                    Ok(())
                })?;
                self.update(id, |handle| handle.position = position);
                Ok(None)
            }
        }
    }

    pub(super) fn inspect(&self, id: HandleId, attribute: Attribute) -> Result<i64, IoFault> {
        let saturated = |number: u64| i64::try_from(number).unwrap_or(i64::MAX);
        Ok(match attribute {
            Attribute::State => self.unclosed(id).map_or(0, |it| 2 - i64::from(it.is_semi_closed)),
            Attribute::Mode => self.handle(id)?.mode as i64,
            Attribute::Readable => self.handle(id)?.check_readable().map(|()| 1)?,
            Attribute::Writable => self.handle(id)?.check_writable().map(|()| 1)?,
            Attribute::Seekable => self.handle(id).map(|_| self.seekable(id).is_ok())?.into(),
            Attribute::Position => saturated(self.seekable(id)?.position),
            Attribute::Size => saturated(self.size_behind(self.handle(id)?)?),
            Attribute::Buffering => self.unclosed(id)?.buffering,
            Attribute::Encoding => self.unclosed(id).map_or(0, |handle| handle.encoding as i64),
            Attribute::ReadsCrlf => self.unclosed(id)?.reads_crlf.into(),
            Attribute::WritesCrlf => self.unclosed(id)?.writes_crlf.into(),
        })
    }

    fn size_behind(&self, handle: &Handle) -> Result<u64, IoFault> {
        let size = if let Target::File(file) = handle.target { self.size(file)? } else { None };
        size.ok_or_else(|| IoFault::new(FaultKind::InappropriateType, "not a regular file"))
    }

    fn seekable(&self, id: HandleId) -> Result<&Handle, IoFault> {
        let handle = self.handle(id)?;
        let is_seekable = handle.mode != Mode::Append && self.size_behind(handle).is_ok();
        is_seekable.then_some(handle).ok_or_else(|| IoFault::illegal("handle is not seekable"))
    }

    pub(super) fn adjust(
        &mut self,
        id: HandleId,
        attribute: Attribute,
        value: i64,
    ) -> Result<(), IoFault> {
        if (attribute, value) == (Attribute::State, 0) {
            Rc::make_mut(&mut self.handles).remove(&id);
            return Ok(());
        }
        let mut handle = self.unclosed(id)?.clone();
        let offset = || u64::try_from(value).map_err(|_| IoFault::invalid_argument());
        match attribute {
            Attribute::State => handle.is_semi_closed = true,
            Attribute::Position => handle.position = self.seekable(id).and_then(|_| offset())?,
            Attribute::Size => {
                let (Target::File(file), Ok(())) =
                    (self.handle(id)?.target, handle.check_writable())
                else {
                    return Err(IoFault::invalid_argument());
                };
                self.change(file, |written, _| offset().map(|size| written.resize(size)))?;
            }
            Attribute::Buffering => handle.buffering = value,
            Attribute::Encoding => {
                handle.encoding = TextEncoding::at(value).ok_or_else(IoFault::invalid_argument)?;
            }
            Attribute::ReadsCrlf => handle.reads_crlf = value != 0,
            Attribute::WritesCrlf => handle.writes_crlf = value != 0,
            Attribute::Mode | Attribute::Readable | Attribute::Writable | Attribute::Seekable => {
                return Err(IoFault::invalid_argument());
            }
        }
        self.update(id, |old| *old = handle);
        Ok(())
    }

    pub(super) fn has_written_files(&self) -> bool {
        !self.files.is_empty()
    }

    /// Lists the written files by name, with at most `room` bytes of their text in all.
    pub(super) fn files(&self, room: usize) -> Vec<FileSummary> {
        let share = (room / self.files.len().max(1)) as u64;
        let summary = |file: &WrittenFile| {
            let bytes: Vec<_> =
                (0..share).map_while(|offset| file.byte(&self.outside, offset).ok()?).collect();
            FileSummary {
                name: file.name.to_string(),
                size: file.size,
                text: String::from_utf8_lossy(&bytes).into_owned(),
                is_whole: bytes.len() as u64 == file.size,
            }
        };
        let mut files: Vec<_> = self.files.values().map(summary).collect();
        files.sort_by(|a, b| a.name.cmp(&b.name));
        files
    }

    pub(super) fn take_changes(&mut self) -> Vec<FileChange> {
        if !std::mem::take(&mut self.has_changes) {
            return Vec::new();
        }
        let change = |(&file, written): (&PathId, &mut WrittenFile)| {
            written.take_edit().map(|edit| FileChange { path: self.outside.path(file), edit })
        };
        Rc::make_mut(&mut self.files).iter_mut().filter_map(change).collect()
    }

    pub(super) fn memory(&self) -> usize {
        self.outside.memory() + self.file_bytes + self.handles.len() * 2 * size_of::<Handle>()
    }
}
