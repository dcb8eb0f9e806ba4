//! Notices when one of the program's files is saved.
//!
//! The system reports changes to a folder, not to a path, and a path may come to mean another file:
//! an editor renames a new file into place, a symbolic link is replaced or pointed elsewhere, the
//! folder is removed and made again. So the watcher resolves the path one name at a time, watches
//! the folders in which its meaning could change, and does both afresh after every change.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, SystemTime};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::signals;

/// An editor saves in several moves, so the file is read only after this long without one.
const QUIET_PERIOD: Duration = Duration::from_millis(40);
/// A file that keeps changing is read after this many periods anyway, or the keys would wait.
const MAX_PERIODS: usize = 10;
/// As many symbolic links as Linux follows in one path.
const MAX_LINKS: usize = 40;

pub(super) struct FileWatcher {
    /// The paths as the user gave them, and the working directory that they were relative to.
    pub paths: Vec<PathBuf>,
    start_folder: Option<PathBuf>,
    /// The system's watcher, which reports for as long as it is kept.
    watcher: Option<RecommendedWatcher>,
    /// The watcher's thread sets this when anything on the way to the file changes.
    is_touched: Arc<AtomicBool>,
    /// Each file's time and length at the last change. They reveal a save that no event told of,
    /// as on a network drive.
    last_seen: Vec<Option<(SystemTime, u64)>>,
}

impl FileWatcher {
    pub(super) fn new(paths: &[PathBuf]) -> notify::Result<Self> {
        let mut watcher = FileWatcher {
            paths: paths.to_owned(),
            start_folder: std::env::current_dir().ok(),
            watcher: None,
            is_touched: Arc::default(),
            last_seen: Vec::new(),
        };
        watcher.renew()?;
        Ok(watcher)
    }

    /// Whether a file has been saved since the last call.
    pub(super) fn take_change(&mut self) -> bool {
        if !self.is_touched.swap(false, Ordering::SeqCst)
            && self.times_and_lengths() == self.last_seen
        {
            return false;
        }
        for _ in 0..MAX_PERIODS {
            std::thread::sleep(QUIET_PERIOD);
            if !self.is_touched.swap(false, Ordering::SeqCst) {
                break;
            }
        }
        // If the folders cannot be watched, the file's time still shows a save after the next key.
        let _ = self.renew();
        true
    }

    /// Watches what the path leads through at present.
    fn renew(&mut self) -> notify::Result<()> {
        // A working directory that was removed and made again is a new one, which relative paths
        // reach only once the process has entered it. This fails while it does not exist.
        if let Some(folder) = &self.start_folder {
            let _ = std::env::set_current_dir(folder);
        }
        self.last_seen = self.times_and_lengths();
        let route = self.route();
        let (names, is_touched) = (route.names.clone(), Arc::clone(&self.is_touched));
        let mut watcher =
            notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
                let Ok(event) = event else { return };
                let is_on_route = event.paths.iter().any(|path| names.contains(path));
                if (is_on_route && !event.kind.is_access()) || event.need_rescan() {
                    is_touched.store(true, Ordering::SeqCst);
                    signals::wake();
                }
            })?;
        let watch = |folder: &PathBuf| watcher.watch(folder, RecursiveMode::NonRecursive);
        let results: Vec<_> = route.folders.iter().map(watch).collect();
        self.watcher = Some(watcher);
        // A change that came before the folders were watched has sent no event.
        if self.route() != route {
            self.is_touched.store(true, Ordering::SeqCst);
        }
        // One folder that cannot be read is no reason to give up on the others.
        results.into_iter().reduce(Result::or).unwrap_or(Ok(()))
    }

    /// The route from where byneed started, and from the working directory if that has been
    /// renamed.
    fn route(&self) -> Route {
        let mut route = Route::default();
        for path in &self.paths {
            let from_start = self.start_folder.as_ref().map(|folder| folder.join(path));
            from_start.into_iter().chain(std::path::absolute(path)).for_each(|it| route.add(it));
        }
        route
    }

    fn times_and_lengths(&self) -> Vec<Option<(SystemTime, u64)>> {
        let time_and_length = |path: &PathBuf| {
            let metadata = path.metadata().ok()?;
            Some((metadata.modified().ok()?, metadata.len()))
        };
        self.paths.iter().map(time_and_length).collect()
    }
}

/// What the system passes through to resolve a path.
#[derive(Default, PartialEq, Eq)]
struct Route {
    /// The full name of each folder, link and file on the way. A change to one of them matters.
    names: BTreeSet<PathBuf>,
    /// The folders to watch: the file's own, and each that holds a link. Folders further out may be
    /// busy with other things, so they are watched only while the file is missing.
    folders: BTreeSet<PathBuf>,
}

impl Route {
    /// Adds the route of an absolute path.
    fn add(&mut self, mut path: PathBuf) {
        for _ in 0..MAX_LINKS {
            match self.add_up_to_link(&path) {
                Some(through_link) => path = through_link,
                None => break,
            }
        }
    }

    /// Follows a path to its end or to its first link. After a link, it returns the path with the
    /// link's target in its place.
    fn add_up_to_link(&mut self, path: &Path) -> Option<PathBuf> {
        let mut reached = PathBuf::new();
        let mut rest = path.components();
        while let Some(component) = rest.next() {
            if component == Component::ParentDir {
                reached.pop();
                continue;
            }
            let name = reached.join(component);
            self.names.insert(name.clone());
            if let Ok(target) = name.read_link() {
                let through_link = reached.join(target).components().chain(rest).collect();
                self.folders.insert(reached);
                return Some(through_link);
            }
            if !name.exists() {
                self.folders.extend(reached.ancestors().map(Path::to_owned));
                return None;
            }
            reached = name;
        }
        self.folders.extend(reached.parent().map(Path::to_owned));
        None
    }
}
