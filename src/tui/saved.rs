//! What is kept of a debugging session until the next: a JSON file for each program.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::syntax::decode::decode;

const VERSION: u64 = 1;
const LONGEST_HISTORY: usize = 500;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Saved {
    /// Of the program that the marks count steps in.
    pub fingerprint: String,
    pub breakpoints: Vec<SavedBreakpoint>,
    pub marks: BTreeMap<String, u64>,
    /// Lines typed after `:`, oldest first.
    pub history: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct SavedBreakpoint {
    /// What follows `break`.
    pub on: String,
    pub enabled: bool,
}

#[derive(Serialize)]
struct Envelope<'s> {
    version: u64,
    program: &'s str,
    #[serde(flatten)]
    saved: &'s Saved,
}

#[derive(Debug, thiserror::Error)]
#[error("{problem}, so this session is not saved: {}", path.display())]
pub(super) struct StoreError {
    path: PathBuf,
    problem: Problem,
}

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error("the saved state is damaged ({0}) and is left as it is")]
    Damaged(String),
    #[error("the saved state is from a newer byneed (version {0}) and is left as it is")]
    Newer(u64),
    #[error("the file of saved state cannot be used ({0})")]
    Io(#[from] io::Error),
}

impl Problem {
    fn damaged(cause: impl ToString) -> Self {
        Problem::Damaged(cause.to_string())
    }
}

/// One program's file. After its first error it is left alone, so that costs one warning.
#[derive(Default)]
pub(super) struct Store {
    path: Option<PathBuf>,
    program: String,
    /// This session's state as of the last load or save, which tells what it has changed since.
    base: Saved,
}

impl Store {
    /// `program` tells this program from all others: its full path, say.
    pub(super) fn new(folder: &Path, program: String) -> Self {
        let path = folder.join(format!("{}.json", fingerprint([program.as_str()])));
        Store { path: Some(path), program, base: Saved::default() }
    }

    pub(super) fn load(&mut self) -> Result<Saved, StoreError> {
        self.base = self.attempt(|_, path| read(path))?;
        Ok(self.base.clone())
    }

    /// Applies this session's changes to the file as it now stands, which another debugger may have
    /// written. Readers see the old file or the new one, never a part.
    pub(super) fn save(&mut self, ours: Saved) -> Result<(), StoreError> {
        let kept = Saved { fingerprint: self.base.fingerprint.clone(), ..ours.clone() };
        if ours == self.base || (kept == self.base && ours.marks.is_empty()) {
            return Ok(());
        }
        self.attempt(|store, path| {
            let folder = path.parent().unwrap_or(path);
            fs::create_dir_all(folder)?;
            // Where a folder cannot be locked, a race can lose a change, but never the file.
            let _turn = File::open(folder).and_then(|folder| folder.lock().map(|()| folder));
            let saved = &read(path)?.with_changes(&store.base, &ours);
            Ok(write(path, &Envelope { version: VERSION, program: &store.program, saved })?)
        })?;
        self.base = ours;
        Ok(())
    }

    fn attempt<T: Default>(
        &mut self,
        work: impl FnOnce(&Self, &Path) -> Result<T, Problem>,
    ) -> Result<T, StoreError> {
        let Some(path) = self.path.clone() else { return Ok(T::default()) };
        work(self, &path).map_err(|problem| {
            self.path = None;
            StoreError { path, problem }
        })
    }
}

impl Saved {
    /// This state, changed in the way that `base` was changed into `ours`.
    fn with_changes(self, base: &Saved, ours: &Saved) -> Saved {
        let pairs = |saved: &Saved| Vec::from_iter(saved.marks.clone());
        let marks = if self.fingerprint == ours.fingerprint {
            merge(pairs(&self), &pairs(base), &pairs(ours))
        } else {
            pairs(ours)
        };
        let mut history = self.history;
        let typed = ours.history.strip_prefix(base.history.as_slice()).unwrap_or(&ours.history);
        history.extend_from_slice(typed);
        history.drain(..history.len().saturating_sub(LONGEST_HISTORY));
        Saved {
            fingerprint: ours.fingerprint.clone(),
            breakpoints: merge(self.breakpoints, &base.breakpoints, &ours.breakpoints),
            marks: marks.into_iter().collect(),
            history,
        }
    }
}

/// Ours in their order, then what only they have added.
fn merge<T: Clone + PartialEq>(theirs: Vec<T>, base: &[T], ours: &[T]) -> Vec<T> {
    let added = theirs.into_iter().filter(|item| !base.contains(item) && !ours.contains(item));
    ours.iter().cloned().chain(added).collect()
}

fn read(path: &Path) -> Result<Saved, Problem> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object with a version")]
    struct Versioned {
        version: u64,
    }

    let bytes = match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Saved::default()),
        bytes => bytes?,
    };
    let text = decode("it", &bytes).map_err(Problem::damaged)?.text;
    match serde_json::from_str::<Versioned>(&text).map_err(Problem::damaged)?.version {
        version if version > VERSION => Err(Problem::Newer(version)),
        _ => serde_json::from_str(&text).map_err(Problem::damaged),
    }
}

fn write(path: &Path, envelope: &Envelope<'_>) -> io::Result<()> {
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))?;
    file.write_all(format!("{}\n", serde_json::to_string_pretty(envelope)?).as_bytes())?;
    file.as_file().sync_data()?;
    file.persist(path)?;
    Ok(())
}

/// FNV-1a, which unlike the standard hasher is the same in every release.
pub(super) fn fingerprint<'p>(parts: impl IntoIterator<Item = &'p str>) -> String {
    let bytes = parts.into_iter().flat_map(|part| part.bytes().chain([0xff]));
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", bytes.fold(0xcbf2_9ce4_8422_2325, mix))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_breakpoints(all: &[&str]) -> Saved {
        let breakpoint = |on: &&str| SavedBreakpoint { on: (*on).into(), enabled: true };
        Saved { breakpoints: all.iter().map(breakpoint).collect(), ..Saved::default() }
    }

    fn store(folder: &tempfile::TempDir) -> Store {
        Store::new(folder.path(), "bill.need".into())
    }

    #[test]
    fn a_session_that_changes_nothing_writes_nothing() {
        let folder = tempfile::tempdir().unwrap();
        store(&folder).save(Saved { fingerprint: "1".into(), ..Saved::default() }).unwrap();
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }

    #[test]
    fn two_sessions_keep_each_others_changes() {
        let folder = tempfile::tempdir().unwrap();
        let (mut first, mut second) = (store(&folder), store(&folder));
        first.save(with_breakpoints(&["need a", "need b"])).unwrap();
        second.save(Saved { history: vec!["c".into()], ..with_breakpoints(&["need c"]) }).unwrap();
        first.save(Saved { history: vec!["d".into()], ..with_breakpoints(&["need b"]) }).unwrap();
        let history = vec!["c".into(), "d".into()];
        let expected = Saved { history, ..with_breakpoints(&["need b", "need c"]) };
        assert_eq!(store(&folder).load().unwrap(), expected);
    }

    #[test]
    #[cfg(unix)]
    fn writers_at_once_lose_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let write_often = |name: &str| {
            let mut store = store(&folder);
            for round in 0..20 {
                store.save(with_breakpoints(&[&format!("need {name}#{round}")])).unwrap();
            }
        };
        std::thread::scope(|scope| {
            scope.spawn(|| write_often("a"));
            write_often("b");
        });
        let mut kept = store(&folder).load().unwrap().breakpoints;
        kept.sort_by(|one, other| one.on.cmp(&other.on));
        assert_eq!(kept, with_breakpoints(&["need a#19", "need b#19"]).breakpoints);
    }

    #[test]
    fn a_damaged_or_newer_file_is_reported_once_and_left_alone() {
        for (contents, word) in
            [("{\"version\": 1, \"mar", "damaged"), ("", "damaged"), ("{\"version\": 2}", "newer")]
        {
            let folder = tempfile::tempdir().unwrap();
            let mut store = store(&folder);
            let path = store.path.clone().unwrap();
            fs::write(&path, contents).unwrap();
            assert!(store.load().unwrap_err().to_string().contains(word));
            store.save(with_breakpoints(&["reduce"])).unwrap();
            assert_eq!(fs::read_to_string(path).unwrap(), contents);
        }
    }
}
