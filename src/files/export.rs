//! Writes the graph of `export dot`, and never over a file that byneed did not write.
//!
//! An earlier export is known by its first and last lines. It is replaced by renaming a finished
//! file over it, so a write that fails leaves it whole. A pipe or a terminal has no contents to
//! lose, and `stream` writes to those.

use std::fs::{self, File};
use std::io::{ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use tempfile::NamedTempFile;

/// Every export starts and ends with these lines, in every release.
const OPENING: &str =
    "digraph binders {\n  rankdir=LR;\n  node [shape=box, fontname=\"monospace\"];\n";
const CLOSING: &str = ";\n}\n";

/// Writes the graph that `export dot` has made. It waits for the reader of a pipe for less than a
/// second, so that the screen never locks.
pub(crate) fn export(path: &Path, dot: &str) -> Result<()> {
    const MAX_WAIT_LENGTH: Duration = Duration::from_millis(700);
    let start = Instant::now();
    export_waiting(path, dot, &mut |_| start.elapsed() < MAX_WAIT_LENGTH)
}

/// Writes the graph as [`export`] does, but lets the caller decide how long to wait for a pipe.
/// `keeps_waiting` is told how long the pipe has taken nothing.
pub(crate) fn export_waiting(
    path: &Path,
    dot: &str,
    keeps_waiting: &mut dyn FnMut(Duration) -> bool,
) -> Result<()> {
    let written = expand_home(path).and_then(|path| write(&path, dot, keeps_waiting));
    written.with_context(|| format!("cannot write {}", path.display()))
}

/// Replaces a leading `~` with the home folder, as no shell has seen the path.
fn expand_home(path: &Path) -> Result<PathBuf> {
    match path.strip_prefix("~") {
        Ok(rest) => Ok(std::env::home_dir().context("the home folder is unknown")?.join(rest)),
        Err(_) => Ok(path.to_owned()),
    }
}

#[cfg_attr(not(unix), expect(unused_variables))]
fn write(path: &Path, dot: &str, keeps_waiting: &mut dyn FnMut(Duration) -> bool) -> Result<()> {
    let target = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return create(path, dot),
        target => target?,
    };
    #[cfg(unix)]
    if let Some(stream) = super::stream::Stream::of(&target) {
        return stream.write(path, dot.as_bytes(), keeps_waiting);
    }
    ensure!(!target.is_dir(), "it is a folder");
    ensure!(target.is_file(), "it is not a regular file");
    replace(path, dot)
}

fn create(path: &Path, dot: &str) -> Result<()> {
    ensure!(!path.is_symlink(), "it is a link to a file that does not exist");
    // Should a file of this name appear meanwhile, it is kept.
    draft_beside(path, dot)?.persist_noclobber(path).map_err(|failed| failed.error)?;
    Ok(())
}

fn replace(path: &Path, dot: &str) -> Result<()> {
    // Replacing the file that a symbolic link leads to leaves the link as it is.
    let path = fs::canonicalize(path)?;
    let mut earlier = File::open(&path)?;
    if !is_export(&mut earlier)? {
        bail!("it exists, and is not an earlier export; choose another name, or remove it first");
    }
    // Renaming needs only the folder's permission, but a file that the user has protected stays.
    let permissions = earlier.metadata()?.permissions();
    ensure!(!permissions.readonly(), "it is read-only");
    drop(earlier);

    let draft = draft_beside(&path, dot)?;
    draft.as_file().set_permissions(permissions)?;
    draft.persist(&path).map_err(|failed| failed.error)?;
    Ok(())
}

fn is_export(file: &mut File) -> std::io::Result<bool> {
    if file.metadata()?.len() < OPENING.len() as u64 {
        return Ok(false);
    }
    let (mut opening, mut closing) = ([0; OPENING.len()], [0; CLOSING.len()]);
    file.read_exact(&mut opening)?;
    file.seek(SeekFrom::End(-(CLOSING.len() as i64)))?;
    file.read_exact(&mut closing)?;
    Ok(opening == OPENING.as_bytes() && closing == CLOSING.as_bytes())
}

/// Writes the graph to a temporary file in the folder of `path`, from where it can be renamed.
fn draft_beside(path: &Path, dot: &str) -> std::io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(Path::new(""));
    // Made this way, the file has the usual permissions, and an error does not name it.
    let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    draft.as_file_mut().write_all(dot.as_bytes())?;
    draft.as_file().sync_data()?;
    Ok(draft)
}

#[cfg(all(test, unix))]
mod tests {
    use std::process::Command;

    use super::*;

    #[test]
    fn the_screen_gives_up_on_a_pipe_that_takes_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let pipe = folder.path().join("pipe");
        assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        let refusal = |dot: &str| format!("{:#}", export(&pipe, dot).unwrap_err());
        assert!(refusal(OPENING).ends_with("it is a pipe that nothing reads"));

        // Opening both ends does not block, and makes a reader that never reads.
        let _reader = File::options().read(true).write(true).open(&pipe).unwrap();
        assert!(refusal(&OPENING.repeat(100_000)).ends_with("its reader has stopped reading"));
    }
}
