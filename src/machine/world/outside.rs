//! What all the copies of a run share: the answer to every question that any of them has put to
//! the input or the disk. Each question is put once, so a replay gets the same answer.

use std::cell::RefCell;
use std::fmt;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::fault::{Hindrance, IoFault};
use super::invocation::Invocation;
use super::recording::{Recording, Source};
use crate::term::index_type;

/// The disk, as far as a run may use it. Nothing here changes it.
pub(crate) trait Disk {
    /// Gives the one path that all the spellings of a file's path have in common.
    fn identify(&self, path: &str) -> PathBuf;

    fn open(&self, path: &Path) -> Result<Opened, IoFault>;

    /// Says why the file could not be written or made, if it could not.
    fn check_writable(&self, path: &Path) -> Result<(), IoFault>;
}

/// A file that has been opened for reading.
pub(crate) struct Opened {
    pub source: Box<dyn Source>,
    /// A pipe or a device has no size.
    pub size: Option<u64>,
}

index_type! {
    /// A path that the program has named, whether or not there is a file at it.
    PathId
}

/// The shared part of a run's world. By default it has no input and no files.
#[derive(Clone)]
pub(crate) struct Outside(Rc<RefCell<Log>>);

struct Log {
    invocation: Rc<Invocation>,
    input: Recording,
    disk: Option<Box<dyn Disk>>,
    files: Vec<FileLog>,
    by_spelling: FxHashMap<String, PathId>,
    by_path: FxHashMap<PathBuf, PathId>,
    /// Roughly how many bytes the recordings take.
    bytes: usize,
    /// Beyond this many bytes, the recordings are dropped.
    max_bytes: usize,
    has_forgotten: bool,
}

/// What has been found out about one path. A question that has not been put is `None`.
struct FileLog {
    path: PathBuf,
    contents: Option<Result<Recording, IoFault>>,
    writable: Option<Result<(), IoFault>>,
}

impl Default for Outside {
    fn default() -> Self {
        Outside::new(Invocation::default(), None, None)
    }
}

impl fmt::Debug for Outside {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Outside").finish_non_exhaustive()
    }
}

impl Outside {
    pub(crate) fn new(
        invocation: Invocation,
        input: Option<Box<dyn Source>>,
        disk: Option<Box<dyn Disk>>,
    ) -> Self {
        Outside(Rc::new(RefCell::new(Log {
            invocation: Rc::new(invocation),
            input: Recording::new(input, None),
            disk,
            files: Vec::new(),
            by_spelling: FxHashMap::default(),
            by_path: FxHashMap::default(),
            bytes: 0,
            max_bytes: usize::MAX,
            has_forgotten: false,
        })))
    }

    /// Keeps the recordings only while they are small, for a run that does not go back.
    pub(crate) fn forgetful(self, max_bytes: usize) -> Self {
        self.0.borrow_mut().max_bytes = max_bytes;
        self
    }

    /// Whether all that has been read is still recorded, so that the run can be replayed.
    pub(crate) fn is_complete(&self) -> bool {
        let log = self.0.borrow();
        !log.has_forgotten && log.bytes <= log.max_bytes
    }

    /// Adds text that the user has typed to the input. To add none ends the input.
    pub(crate) fn add_input(&self, text: &str) {
        let log = &mut *self.0.borrow_mut();
        log.bytes -= log.input.bytes;
        log.input.append(text.as_bytes());
        log.bytes += log.input.bytes;
    }

    pub(super) fn invocation(&self) -> Rc<Invocation> {
        self.0.borrow().invocation.clone()
    }

    /// Roughly how many bytes the recordings take.
    pub(crate) fn memory(&self) -> usize {
        const BYTES_PER_PATH: usize = 512;
        let log = self.0.borrow();
        log.bytes + log.by_spelling.len() * BYTES_PER_PATH
    }

    pub(super) fn identify(&self, spelling: &str) -> PathId {
        let log = &mut *self.0.borrow_mut();
        if let Some(&file) = log.by_spelling.get(spelling) {
            return file;
        }
        let path =
            log.disk.as_ref().map_or_else(|| spelling.into(), |disk| disk.identify(spelling));
        let file = *log.by_path.entry(path.clone()).or_insert_with(|| {
            log.files.push(FileLog { path, contents: None, writable: None });
            PathId::at(log.files.len() - 1)
        });
        log.by_spelling.insert(spelling.to_owned(), file);
        file
    }

    pub(super) fn path(&self, file: PathId) -> PathBuf {
        self.0.borrow().files[file.index()].path.clone()
    }

    /// Opens the file on the disk, and gives its size if it has one.
    pub(super) fn open(&self, file: PathId) -> Result<Option<u64>, IoFault> {
        let size = self.0.borrow_mut().recording(Some(file))?.size;
        if size.is_some() {
            // Recording its start at once keeps a small file as it was when it was opened.
            self.byte(Some(file), 0).map_err(Hindrance::into_fault)?;
        }
        Ok(size)
    }

    pub(super) fn check_writable(&self, file: PathId) -> Result<(), IoFault> {
        let log = &mut *self.0.borrow_mut();
        let FileLog { path, writable, .. } = &mut log.files[file.index()];
        let check = || log.disk.as_ref().map_or(Ok(()), |disk| disk.check_writable(path));
        writable.get_or_insert_with(check).clone()
    }

    /// Gives a byte of a file on the disk, or with no file, of standard input.
    pub(super) fn byte(&self, file: Option<PathId>, offset: u64) -> Result<Option<u8>, Hindrance> {
        let log = &mut *self.0.borrow_mut();
        if log.bytes > log.max_bytes {
            log.forget();
        }
        let recording = log.recording(file)?;
        let before = recording.bytes;
        let byte = recording.byte(offset);
        let added = recording.bytes - before;
        log.bytes += added;
        byte
    }
}

impl Log {
    fn recording(&mut self, file: Option<PathId>) -> Result<&mut Recording, IoFault> {
        let Some(file) = file else { return Ok(&mut self.input) };
        let FileLog { path, contents, .. } = &mut self.files[file.index()];
        let open = || {
            let opened = self.disk.as_ref().ok_or_else(IoFault::no_such_file)?.open(path)?;
            Ok(Recording::new(Some(opened.source), opened.size))
        };
        contents.get_or_insert_with(open).as_mut().map_err(|fault| fault.clone())
    }

    fn forget(&mut self) {
        let files = self.files.iter_mut().filter_map(|file| file.contents.as_mut()?.as_mut().ok());
        self.bytes = 0;
        for recording in files.chain([&mut self.input]) {
            recording.forget();
            self.bytes += recording.bytes;
        }
        self.has_forgotten = true;
    }
}
