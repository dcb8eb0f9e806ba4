//! One program under the debugger, with the state that outlives a reload and a restart.
//!
//! The debugger itself holds the breakpoints and marks. A session puts the saved ones into it, and
//! at each save compares it with a baseline to learn what the user has changed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::ensure;

use super::launch::Location;
use super::saved::{
    Change, Digest, Fingerprint, SavedBreakpoint, SavedMark, State, Store, StoreError, digest_of,
};
use crate::debugger::command::Command;
use crate::debugger::{Answer, Breakpoint, Debugger, Unmonitored};
use crate::report::counted;
use crate::term::{SourceFile, Sources};

pub(super) struct Session {
    pub debugger: Debugger,
    pub location: Location,
    /// The name that `--machine` gave, which is empty if there was none.
    pub semantics: &'static str,
    /// The lines that were typed after `:`, oldest first.
    pub history: Vec<String>,
    /// The file has been saved with an error, so the run is of an older text.
    pub is_stale: bool,
    /// The breakpoints that do not fit this version of the program, but may fit a later one.
    pub set_aside: Vec<SavedBreakpoint>,
    fingerprint: Fingerprint,
    store: Store,
    /// This session's state when it was last loaded or saved.
    baseline: State,
    /// The removals of marks that belong to another text. They wait for the user's next change,
    /// because merely opening a program writes nothing.
    deferred: Vec<Change>,
}

impl Session {
    /// Restores what was saved in the data `folder`, and returns the warnings for the user too.
    pub(super) fn start(
        debugger: Debugger,
        location: Location,
        semantics: &'static str,
        folder: Option<&Path>,
    ) -> (Self, Vec<String>) {
        let fingerprint = Fingerprint::of(&debugger);
        let mut store = Store::new(folder, &location, &fingerprint);
        let (saved, mut warnings) = match store.load(&debugger, &fingerprint) {
            Ok(saved) => (saved, Vec::new()),
            Err(error) => (State::default(), vec![error.to_string()]),
        };
        let mut session = Session {
            debugger,
            location,
            semantics,
            history: saved.history.clone(),
            is_stale: false,
            set_aside: Vec::new(),
            fingerprint,
            store,
            baseline: saved,
            deferred: Vec::new(),
        };
        warnings.extend(session.restore_breakpoints());
        let about_marks = session.mark_warning_id();
        let mark_warnings = session.restore_marks();
        if !mark_warnings.is_empty() && session.store.is_new_warning(&about_marks) {
            warnings.extend(mark_warnings);
        }
        (session, warnings)
    }

    /// Writes what the user has changed since the last save, if anything.
    pub(super) fn save(&mut self) -> Result<(), StoreError> {
        let changes = self.take_changes();
        if changes.is_empty() { Ok(()) } else { self.write(&self.sources().clone(), changes) }
    }

    /// Switches to a new version of the program, carries the breakpoints over to it, and returns
    /// the warnings for the user.
    pub(super) fn replace(&mut self, debugger: Debugger) -> Vec<String> {
        let (old_sources, changes) = (self.sources().clone(), self.take_changes());
        let shows_library = self.debugger.shows_library();
        self.debugger = debugger;
        self.fingerprint = Fingerprint::of(&self.debugger);
        // This command cannot fail.
        let _ = self.debugger.execute(&Command::SetLibrary(shows_library), &mut Unmonitored);

        let mut warnings = self.restore_breakpoints();
        warnings.extend(self.restore_marks());
        // A line is followed best through one edit at a time, so the file keeps up with each.
        let has_lines =
            self.baseline.breakpoints.iter().any(|breakpoint| breakpoint.text.is_some());
        if (has_lines || !changes.is_empty() || !self.deferred.is_empty())
            && let Err(error) = self.write(&old_sources, changes)
        {
            warnings.push(error.to_string());
        }
        warnings
    }

    /// The user's file, unless it is one that can be read only once, such as a pipe.
    pub(super) fn path(&self) -> Option<PathBuf> {
        match &self.location {
            Location::File(path) if path.is_file() || !path.exists() => Some(path.clone()),
            _ => None,
        }
    }

    pub(super) fn sources(&self) -> &Sources {
        &self.debugger.machine().program().sources
    }

    pub(super) fn source(&self) -> Arc<SourceFile> {
        main_source(&self.debugger)
    }

    pub(super) fn is_same_program(&self, other: &Debugger) -> bool {
        self.fingerprint == Fingerprint::of(other)
    }

    /// Applies `changes`, whose line numbers count in `sources`, to the file of saved state.
    fn write(&mut self, sources: &Sources, changes: Vec<Change>) -> Result<(), StoreError> {
        let (current, deferred) = (self.sources().clone(), std::mem::take(&mut self.deferred));
        self.store.update(|state| {
            state.follow_lines(sources);
            state.apply(changes);
            state.apply(deferred);
            state.follow_lines(&current);
        })
    }

    /// Brings the baseline up to date, and returns the changes that this takes.
    fn take_changes(&mut self) -> Vec<Change> {
        let armed = self.debugger.breakpoints().into_iter().map(|one| self.saved_breakpoint(one));
        let marks = self.debugger.marks().iter();
        let current = State {
            breakpoints: armed.chain(self.set_aside.clone()).collect(),
            marks: marks.map(|(name, &step)| (name.clone(), self.saved_mark(name, step))).collect(),
            history: self.history.clone(),
            texts: BTreeMap::new(),
        };
        let changes = self.baseline.changes_to(&current);
        self.baseline.apply(changes.clone());
        changes
    }

    fn saved_breakpoint(&self, breakpoint: Breakpoint) -> SavedBreakpoint {
        let line = breakpoint.spec.trigger.line_in(self.sources());
        SavedBreakpoint {
            on: breakpoint.spec.to_string(),
            enabled: breakpoint.enabled,
            text: line.map(|line| digest_of(self.sources(), line.file)),
        }
    }

    /// A restored mark goes on belonging to the run that it was set in, until it is moved.
    fn saved_mark(&self, name: &str, step: u64) -> SavedMark {
        match self.baseline.marks.get(name) {
            Some(mark) if mark.step == step => mark.clone(),
            _ => SavedMark { step, run: self.fingerprint.clone() },
        }
    }

    /// Sets the baseline's breakpoints in the debugger, and returns the warnings.
    fn restore_breakpoints(&mut self) -> Vec<String> {
        let edited_lines = self.baseline.follow_lines(&self.debugger.machine().program().sources);
        let edited = |line| format!("line {line} has been edited, and keeps its breakpoint");
        let mut warnings: Vec<_> = edited_lines.into_iter().map(edited).collect();
        self.set_aside.clear();
        for breakpoint in self.baseline.breakpoints.clone() {
            if let Err(why) = self.set_breakpoint(&breakpoint) {
                warnings.push(format!("`break {}` is set aside: {why}", breakpoint.on));
                self.set_aside.push(breakpoint);
            }
        }
        warnings
    }

    fn set_breakpoint(&mut self, breakpoint: &SavedBreakpoint) -> anyhow::Result<()> {
        let spec = breakpoint.spec()?;
        let current =
            spec.trigger.line_in(self.sources()).map(|line| digest_of(self.sources(), line.file));
        ensure!(
            breakpoint.text.as_ref().zip(current).is_none_or(|(saved, current)| *saved == current),
            "the program has changed, and that line could not be followed"
        );
        let answer = self.debugger.execute(&Command::Break(spec), &mut Unmonitored)?;
        if let Answer::Breakpoints(set) = answer
            && !breakpoint.enabled
        {
            let disable = Command::Disable(set.iter().map(|one| one.number).collect());
            self.debugger.execute(&disable, &mut Unmonitored)?;
        }
        Ok(())
    }

    /// Sets the baseline's marks in the debugger, but for those of another text, and returns the
    /// warnings.
    fn restore_marks(&mut self) -> Vec<String> {
        let (mut dropped, mut renumbered) = (0, 0);
        for (name, mark) in self.baseline.marks.clone() {
            if mark.run.text == self.fingerprint.text {
                renumbered += u64::from(mark.run != self.fingerprint);
                self.debugger.set_mark(name, mark.step);
            } else {
                dropped += 1;
                self.baseline.marks.remove(&name);
                self.deferred.push(Change::RemoveMark(name, mark));
            }
        }
        let mut warnings = Vec::new();
        if dropped > 0 {
            let marks = counted(dropped, "mark");
            warnings.push(format!("{marks} dropped, as the program has changed"));
        }
        if renumbered > 0 {
            let marks = counted(renumbered, "mark");
            warnings.push(format!("{marks} may have moved, as byneed or its flags have changed"));
        }
        warnings
    }

    /// Identifies a warning about the baseline's marks by this run and the marks of other runs.
    fn mark_warning_id(&self) -> Digest {
        let others = self.baseline.marks.iter().filter(|(_, mark)| mark.run != self.fingerprint);
        let others: Vec<_> = others.collect();
        let description = serde_json::json!([self.fingerprint, others]).to_string();
        Digest::of([description.as_str()])
    }
}

/// The file that the user opened.
pub(super) fn main_source(debugger: &Debugger) -> Arc<SourceFile> {
    Arc::clone(debugger.machine().program().sources.file(Sources::MAIN))
}
