//! Notices when the program's file is saved.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

/// An editor saves in several moves, and the file is read only after this long without one.
const QUIET: Duration = Duration::from_millis(40);
/// A file that never falls quiet must not keep the keys waiting.
const MOST_WAITS: usize = 10;

pub(super) struct Watch {
    _watcher: RecommendedWatcher,
    touched: Arc<AtomicBool>,
}

impl Watch {
    /// It is the folder that is watched, as many editors save by putting a new file in place.
    pub(super) fn new(path: &Path) -> notify::Result<Self> {
        let file = path.canonicalize()?;
        let folder = file.parent().unwrap_or(&file).to_owned();
        let touched = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&touched);
        let mut watcher =
            notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
                if event.is_ok_and(|event| !event.kind.is_access() && event.paths.contains(&file)) {
                    flag.store(true, Ordering::SeqCst);
                    super::signals::wake();
                }
            })?;
        watcher.watch(&folder, RecursiveMode::NonRecursive)?;
        Ok(Watch { _watcher: watcher, touched })
    }

    /// Whether the file has been saved since the last call.
    pub(super) fn take_change(&self) -> bool {
        let mut waits = 0;
        while waits < MOST_WAITS && self.touched.swap(false, Ordering::SeqCst) {
            std::thread::sleep(QUIET);
            waits += 1;
        }
        waits > 0
    }
}
