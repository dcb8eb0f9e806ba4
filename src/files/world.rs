//! The real disk and standard input, as a debugged program's world gets to see them.
//!
//! A machine can only read through these. [`save`] is the one function that writes for a program,
//! and only `run --allow-write` calls it.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use anyhow::{Context, Result};

use crate::machine::world::{Chunk, Disk, FileChange, IoFault, Opened, Source};

/// One read takes at most this many bytes.
const CHUNK_BYTES: usize = 64 << 10;

/// The file system, from the working directory.
pub(crate) struct RealDisk;

impl Disk for RealDisk {
    fn identify(&self, path: &str) -> PathBuf {
        let path = Path::new(path);
        let in_folder = || Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?));
        let names_folder = path.to_str().is_some_and(|path| path.ends_with('/'));
        let identity = path.canonicalize().ok().or_else(|| in_folder().filter(|_| !names_folder));
        identity.unwrap_or_else(|| path.to_owned())
    }

    fn open(&self, path: &Path) -> Result<Opened, IoFault> {
        Ok(open(path)?)
    }

    fn check_writable(&self, path: &Path) -> Result<(), IoFault> {
        let checked = match fs::metadata(path) {
            Ok(found) if found.is_file() => check_access(path),
            Ok(found) if found.is_dir() => {
                Err(io::Error::new(ErrorKind::IsADirectory, "Is a directory"))
            }
            Ok(_) => {
                Err(io::Error::new(ErrorKind::Unsupported, "byneed writes only regular files"))
            }
            Err(error) if error.kind() == ErrorKind::NotFound => check_access(folder_of(path)),
            Err(error) => Err(error),
        };
        Ok(checked?)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Fails unless the user may write to this file or folder.
#[cfg(unix)]
fn check_access(path: &Path) -> io::Result<()> {
    Ok(rustix::fs::access(path, rustix::fs::Access::WRITE_OK)?)
}

#[cfg(not(unix))]
fn check_access(path: &Path) -> io::Result<()> {
    let found = fs::metadata(path)?;
    let is_refused = found.is_file() && found.permissions().readonly();
    if is_refused { Err(ErrorKind::PermissionDenied.into()) } else { Ok(()) }
}

/// Opens the file of `--input`.
pub(crate) fn input_file(path: &Path) -> Result<Box<dyn Source>> {
    Ok(open(path).with_context(|| format!("cannot read {}", path.display()))?.source)
}

fn open(path: &Path) -> io::Result<Opened> {
    let file = File::open(path)?;
    let found = file.metadata()?;
    if found.is_dir() {
        return Err(io::Error::new(ErrorKind::IsADirectory, "is a directory"));
    }
    let size = found.is_file().then_some(found.len());
    Ok(Opened { source: Box::new(FileSource { path: path.into(), file: Some(file), size }), size })
}

struct FileSource {
    path: PathBuf,
    /// A regular file is closed once its end has been read, as a program may read thousands.
    file: Option<File>,
    size: Option<u64>,
}

impl FileSource {
    fn read_at(&mut self, offset: u64) -> io::Result<Vec<u8>> {
        let mut file = match (self.file.take(), self.size) {
            (Some(file), _) => file,
            (None, Some(size)) if offset < size => File::open(&self.path)?,
            (None, _) => return Ok(Vec::new()),
        };
        if self.size.is_some() {
            file.seek(SeekFrom::Start(offset))?;
        }
        let bytes = read_some(&mut file)?;
        let is_at_end = bytes.is_empty() || self.size == Some(offset + bytes.len() as u64);
        self.file = (!is_at_end).then_some(file);
        Ok(bytes)
    }
}

impl Source for FileSource {
    fn read(&mut self, offset: u64) -> Chunk {
        chunk(self.read_at(offset))
    }
}

/// Reads as much as one call gives, which is nothing only at the end.
fn read_some(stream: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; CHUNK_BYTES];
    loop {
        match stream.read(&mut bytes) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            read => {
                bytes.truncate(read?);
                return Ok(bytes);
            }
        }
    }
}

fn chunk(read: io::Result<Vec<u8>>) -> Chunk {
    read.map_or_else(|error| Chunk::Failed(error.into()), Chunk::Bytes)
}

/// The standard input of this process. A thread reads it, and only when asked to, so that a run
/// that waits for it can still flush its output and notice a Ctrl-C.
#[derive(Default)]
pub(crate) struct StandardInput {
    reader: Option<Reader>,
    has_asked: bool,
}

/// The two ends by which a thread is asked to read, and answers.
struct Reader {
    requests: Sender<()>,
    answers: Receiver<io::Result<Vec<u8>>>,
}

impl Reader {
    fn start() -> io::Result<Reader> {
        let ((requests, asked), (answer, answers)) = (mpsc::channel(), mpsc::channel());
        std::thread::Builder::new().spawn(move || {
            asked.iter().try_for_each(|()| answer.send(read_some(&mut io::stdin())))
        })?;
        Ok(Reader { requests, answers })
    }
}

impl Source for StandardInput {
    /// The first call for a chunk returns at once, so that a prompt is shown before any wait.
    fn read(&mut self, _: u64) -> Chunk {
        const LONGEST_WAIT: Duration = Duration::from_millis(50);
        let reader = match self.reader.take().map_or_else(Reader::start, Ok) {
            Ok(reader) => self.reader.insert(reader),
            Err(error) => return Chunk::Failed(error.into()),
        };
        if !self.has_asked {
            self.has_asked = reader.requests.send(()).is_ok();
            return Chunk::NotYet;
        }
        match reader.answers.recv_timeout(LONGEST_WAIT) {
            Err(RecvTimeoutError::Timeout) => Chunk::NotYet,
            answer => {
                self.has_asked = false;
                chunk(answer.unwrap_or_else(|gone| Err(io::Error::other(gone))))
            }
        }
    }
}

/// Makes a file on the disk what the program has made it in memory.
pub(crate) fn save(FileChange { path, edit }: &FileChange) -> Result<()> {
    let write = || {
        let mut file = File::options().write(true).create(true).truncate(false).open(path)?;
        file.set_len(edit.cut_to)?;
        for (offset, bytes) in &edit.pieces {
            file.seek(SeekFrom::Start(*offset))?;
            file.write_all(bytes)?;
        }
        file.set_len(edit.size)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
