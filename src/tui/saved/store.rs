//! Finds, reads and writes the file that holds one program's saved state.
//!
//! Reading never writes. A write takes a lock, reads the file again, changes what it finds, and
//! renames a new file into place, so no change is lost and no reader sees half a file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::fingerprint::Fingerprint;
use super::format1::{self, Recognised, Recogniser, SEARCH_BUDGET};
use super::hash::Digest;
use super::state::State;
use crate::debugger::Debugger;
use crate::syntax::decode::decode;
use crate::tui::launch::Location;

/// The format that is written.
const VERSION: u64 = 2;
/// The sub-folders of the data folder: for the state, and for the last warning about its marks.
const PROGRAMS: &str = "programs";
const WARNED: &str = "warned";
/// Starts the name of a program that has no file.
const GIVEN: &str = "given:";

#[derive(Debug, thiserror::Error)]
#[error("{problem}, so this session is not saved: {}", path.display())]
pub(in crate::tui) struct StoreError {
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

/// One program's file of saved state.
pub(in crate::tui) struct Store {
    /// The data folder. It is forgotten at the first error, so that the user is warned only once.
    folder: Option<PathBuf>,
    /// Tells this program from all others, and is hashed to name the file.
    program: String,
    /// The fingerprint that the file had in format 1, if it was of the text that was opened.
    recognised: Option<(Digest, Recognised)>,
    /// The state to start from while there is no file.
    initial: State,
}

/// What is found at the path of a file of saved state.
enum Contents {
    Missing,
    Format1(format1::File),
    Current(State),
}

impl Store {
    /// With no data `folder`, the store is empty and saves nothing.
    pub(in crate::tui) fn new(
        folder: Option<&Path>,
        location: &Location,
        run: &Fingerprint,
    ) -> Self {
        let program = match location {
            Location::File(path) => {
                path.canonicalize().as_ref().unwrap_or(path).display().to_string()
            }
            Location::Sample(name) => format!("sample:{name}"),
            Location::Given => format!("{GIVEN}{}", run.text.as_str()),
        };
        let folder = folder.map(Path::to_owned);
        Store { folder, program, recognised: None, initial: State::default() }
    }

    /// Reads the state of the program that `debugger` runs, whose fingerprint is `run`.
    pub(in crate::tui) fn load(
        &mut self,
        debugger: &Debugger,
        run: &Fingerprint,
    ) -> Result<State, StoreError> {
        let recogniser = || Recogniser::new(debugger, run.clone());
        self.with_file(|store, path| {
            let contents = read(path)?;
            match &contents {
                Contents::Missing if store.program.starts_with(GIVEN) => {
                    store.initial = given_in_format_1(folder_of(path), &recogniser(), run);
                }
                Contents::Format1(file) => {
                    let recognised = recogniser().recognise(&file.fingerprint, SEARCH_BUDGET);
                    store.recognised = recognised.map(|found| (file.fingerprint.clone(), found));
                }
                _ => {}
            }
            Ok(store.state_of(contents))
        })
    }

    /// Changes the file as it now stands, which another debugger may have written.
    pub(in crate::tui) fn update(
        &mut self,
        change: impl FnOnce(&mut State),
    ) -> Result<(), StoreError> {
        self.with_file(|store, path| {
            fs::create_dir_all(folder_of(path))?;
            // Where a folder cannot be locked, a race can lose a change, but never the file.
            let _lock = File::open(folder_of(path)).and_then(|file| file.lock().map(|()| file));
            let mut state = store.state_of(read(path)?);
            change(&mut state);
            state.prune();
            Ok(write(path, &store.program, &state)?)
        })
    }

    /// Whether the warning that `warning` identifies differs from the last one about this program.
    /// It is remembered in a file of its own, because opening a program must not rewrite its state.
    pub(in crate::tui) fn is_new_warning(&self, warning: &Digest) -> bool {
        let Some(folder) = &self.folder else { return true };
        let path = folder.join(WARNED).join(self.file_stem().as_str());
        if fs::read_to_string(&path).is_ok_and(|last| last == warning.as_str()) {
            return false;
        }
        // If this fails, the worst that follows is the same warning again.
        let _ =
            fs::create_dir_all(folder_of(&path)).and_then(|()| replace(&path, warning.as_str()));
        true
    }

    fn file_stem(&self) -> Digest {
        Digest::of([self.program.as_str()])
    }

    fn state_of(&self, contents: Contents) -> State {
        match contents {
            Contents::Missing => self.initial.clone(),
            Contents::Format1(file) => {
                let recognised =
                    self.recognised.as_ref().filter(|(old, _)| *old == file.fingerprint);
                file.migrate(recognised.map(|(_, recognised)| recognised))
            }
            Contents::Current(state) => state,
        }
    }

    /// Calls `work` with the file's path, unless the file has failed before.
    fn with_file<T: Default>(
        &mut self,
        work: impl FnOnce(&mut Self, &Path) -> Result<T, Problem>,
    ) -> Result<T, StoreError> {
        let Some(folder) = &self.folder else { return Ok(T::default()) };
        let path = folder.join(PROGRAMS).join(format!("{}.json", self.file_stem().as_str()));
        work(self, &path).map_err(|problem| {
            self.folder = None;
            StoreError { path, problem }
        })
    }
}

/// Gathers what format 1 saved for a program that has no file.
///
/// Format 1 named such a state for its fingerprint, so every file has to be tried, and one text
/// may have a file for each `--machine`. Where those disagree, the file of the current `run` wins.
fn given_in_format_1(folder: &Path, recogniser: &Recogniser<'_>, run: &Fingerprint) -> State {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut files = Vec::new();
    for path in entries.map(|entry| entry.path()).filter(|path| path.is_file()) {
        if let Ok(Contents::Format1(file)) = read(&path)
            && file.program.starts_with(GIVEN)
        {
            files.push(file);
        }
    }
    let budget = SEARCH_BUDGET / files.len().max(1);
    let recognise =
        |file: format1::File| Some((recogniser.recognise(&file.fingerprint, budget)?, file));
    let mut found: Vec<_> = files.into_iter().filter_map(recognise).collect();
    found.sort_by_key(|(recognised, file)| (recognised.run == *run, file.fingerprint.clone()));

    let mut state = State::default();
    for (recognised, file) in found {
        state.apply(State::default().changes_to(&file.migrate(Some(&recognised))));
    }
    state
}

fn read(path: &Path) -> Result<Contents, Problem> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object with a version")]
    struct Header {
        version: u64,
    }

    let bytes = match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Contents::Missing),
        bytes => bytes?,
    };
    let text = decode("it", &bytes).map_err(Problem::damaged)?.text;
    let contents = match serde_json::from_str::<Header>(&text).map_err(Problem::damaged)?.version {
        0 | 1 => serde_json::from_str(&text).map(Contents::Format1),
        VERSION => serde_json::from_str(&text).map(Contents::Current),
        newer => return Err(Problem::Newer(newer)),
    };
    contents.map_err(Problem::damaged)
}

fn write(path: &Path, program: &str, state: &State) -> io::Result<()> {
    #[derive(Serialize)]
    struct Document<'s> {
        version: u64,
        program: &'s str,
        #[serde(flatten)]
        state: &'s State,
    }

    let json = serde_json::to_string_pretty(&Document { version: VERSION, program, state })?;
    replace(path, &format!("{json}\n"))
}

/// Replaces a file in one move. A symbolic link stays one, and its target is replaced.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    /// As many links as Linux follows.
    const MAX_LINKS: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(link) = target.read_link() else { break };
        target = folder_of(&target).join(link);
    }
    let mut file = tempfile::NamedTempFile::new_in(folder_of(&target))?;
    file.write_all(text.as_bytes())?;
    if let Ok(old) = target.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_data()?;
    file.persist(target)?;
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}
