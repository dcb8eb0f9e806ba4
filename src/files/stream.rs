//! Writes an export to what is not a file on a disk: standard output, a pipe, or a device.
//!
//! Opening a named pipe blocks until it has a reader, and writing blocks while it is full. Both are
//! tried without blocking here, again and again, for as long as the caller cares to wait.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, IsTerminal, Write, stderr, stdout};
use std::os::fd::AsFd;
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt};
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use rustix::fs::OFlags;
use rustix::io::Errno;
use rustix::termios::{LocalModes, tcgetattr};

const RETRY_INTERVAL: Duration = Duration::from_millis(2);

/// A destination that keeps nothing that a write could destroy.
pub(super) enum Stream {
    /// Standard output or standard error. Even if that is redirected to a file, the graph follows
    /// what has been written there.
    Standard(File),
    Pipe,
    /// A terminal, or `/dev/null`.
    Device,
}

impl Stream {
    /// The stream that a path with this metadata leads to, if it leads to one.
    pub(super) fn of(target: &Metadata) -> Option<Stream> {
        for descriptor in [stdout().as_fd(), stderr().as_fd()] {
            if let Ok(file) = descriptor.try_clone_to_owned().map(File::from)
                && file.metadata().is_ok_and(|standard| is_same_file(&standard, target))
            {
                return Some(Stream::Standard(file));
            }
        }
        if target.file_type().is_fifo() {
            Some(Stream::Pipe)
        } else {
            target.file_type().is_char_device().then_some(Stream::Device)
        }
    }

    pub(super) fn write(
        self,
        path: &Path,
        mut bytes: &[u8],
        keeps_waiting: &mut dyn FnMut(Duration) -> bool,
    ) -> Result<()> {
        let mut file = self.open(path, keeps_waiting)?;
        let is_raw = tcgetattr(&file).is_ok_and(|it| !it.local_modes.contains(LocalModes::ICANON));
        let is_the_screen = is_raw && stdout().is_terminal();
        ensure!(!is_the_screen, "the screen is using that terminal; name a file");

        let mut idle_since = Instant::now();
        while !bytes.is_empty() {
            match file.write(bytes) {
                Ok(count) => {
                    bytes = &bytes[count..];
                    idle_since = Instant::now();
                }
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    ensure!(keeps_waiting(idle_since.elapsed()), "its reader has stopped reading");
                    std::thread::sleep(RETRY_INTERVAL);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(())
    }

    fn open(self, path: &Path, keeps_waiting: &mut dyn FnMut(Duration) -> bool) -> Result<File> {
        match self {
            Stream::Standard(file) => Ok(file),
            Stream::Pipe => open_pipe(path, keeps_waiting),
            Stream::Device => {
                let device = open_without_blocking(path)?;
                let is_null = device.metadata()?.rdev() == fs::metadata("/dev/null")?.rdev();
                ensure!(is_null || device.is_terminal(), "it is a device");
                Ok(device)
            }
        }
    }
}

fn is_same_file(one: &Metadata, other: &Metadata) -> bool {
    (one.dev(), one.ino()) == (other.dev(), other.ino())
}

fn open_pipe(path: &Path, keeps_waiting: &mut dyn FnMut(Duration) -> bool) -> Result<File> {
    let start = Instant::now();
    loop {
        match open_without_blocking(path) {
            Err(error) if Errno::from_io_error(&error) == Some(Errno::NXIO) => {}
            opened => return Ok(opened?),
        }
        if !keeps_waiting(start.elapsed()) {
            bail!("it is a pipe that nothing reads");
        }
        std::thread::sleep(RETRY_INTERVAL);
    }
}

fn open_without_blocking(path: &Path) -> io::Result<File> {
    let flags = OFlags::NONBLOCK | OFlags::NOCTTY;
    File::options().write(true).custom_flags(flags.bits().cast_signed()).open(path)
}
