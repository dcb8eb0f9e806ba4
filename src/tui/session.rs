//! One program under the debugger, with what outlives a reload and a restart.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Location;
use super::saved::{Saved, SavedBreakpoint, Store, StoreError, fingerprint};
use crate::debugger::command::{self, Command, Trigger};
use crate::debugger::{Answer, Breakpoint, Debugger, Unmonitored};
use crate::report::counted;
use crate::term::{SourceFile, Sources};

pub(super) struct Session {
    pub debugger: Debugger,
    pub location: Location,
    /// The name of `--machine`, or nothing for the usual one.
    pub semantics: &'static str,
    /// Lines typed after `:`, oldest first.
    pub history: Vec<String>,
    /// The file has been saved with an error, so the run is of an older text.
    pub is_stale: bool,
    /// Breakpoints that this version of the program cannot take. A later one may.
    pub dormant: Vec<SavedBreakpoint>,
    fingerprint: String,
    store: Store,
}

impl Session {
    /// Gives also the warnings about what was saved in `folder`.
    pub(super) fn start(
        debugger: Debugger,
        location: Location,
        semantics: &'static str,
        folder: Option<&Path>,
    ) -> (Self, Vec<String>) {
        let fingerprint = fingerprint_of(&debugger);
        let identity = match &location {
            Location::File(path) => {
                path.canonicalize().as_ref().unwrap_or(path).display().to_string()
            }
            Location::Sample(name) => format!("sample:{name}"),
            Location::Given => format!("given:{fingerprint}"),
        };
        let mut store = folder.map(|folder| Store::new(folder, identity)).unwrap_or_default();
        let (saved, mut warnings) = match store.load() {
            Ok(saved) => (saved, Vec::new()),
            Err(error) => (Saved::default(), vec![error.to_string()]),
        };
        let (history, dormant) = (saved.history.clone(), Vec::new());
        let mut session = Session {
            debugger,
            location,
            semantics,
            history,
            is_stale: false,
            dormant,
            fingerprint,
            store,
        };
        warnings.extend(session.restore(saved));
        (session, warnings)
    }

    pub(super) fn save(&mut self) -> Result<(), StoreError> {
        self.store.save(self.state(self.debugger.breakpoints()))
    }

    /// The user's file, unless it is one that can be read only once.
    pub(super) fn path(&self) -> Option<PathBuf> {
        match &self.location {
            Location::File(path) if path.is_file() => Some(path.clone()),
            _ => None,
        }
    }

    pub(super) fn source(&self) -> Arc<SourceFile> {
        main_source(&self.debugger)
    }

    pub(super) fn is_same_program(&self, other: &Debugger) -> bool {
        self.fingerprint == fingerprint_of(other)
    }

    /// Carries the breakpoints over to a new version of the program, and gives the warnings.
    pub(super) fn replace(&mut self, debugger: Debugger) -> Vec<String> {
        let mut breakpoints = self.debugger.breakpoints();
        for breakpoint in &mut breakpoints {
            if let Trigger::Line(line) = &mut breakpoint.spec.trigger {
                *line = moved_line(&self.source(), *line, &main_source(&debugger));
            }
        }
        let (state, library) = (self.state(breakpoints), self.debugger.shows_library());
        self.fingerprint = fingerprint_of(&debugger);
        self.debugger = debugger;
        let _ = self.debugger.execute(&Command::SetLibrary(library), &mut Unmonitored);
        self.restore(state)
    }

    fn state(&self, breakpoints: Vec<Breakpoint>) -> Saved {
        let saved =
            |one: Breakpoint| SavedBreakpoint { on: one.spec.to_string(), enabled: one.enabled };
        Saved {
            fingerprint: self.fingerprint.clone(),
            breakpoints: breakpoints.into_iter().map(saved).chain(self.dormant.clone()).collect(),
            marks: self.debugger.marks().clone(),
            history: self.history.clone(),
        }
    }

    fn restore(&mut self, saved: Saved) -> Vec<String> {
        let mut warnings = Vec::new();
        self.dormant.clear();
        for breakpoint in saved.breakpoints {
            if let Err(why) = self.set(&breakpoint) {
                warnings.push(format!("`break {}` is set aside: {why}", breakpoint.on));
                self.dormant.push(breakpoint);
            }
        }
        if saved.fingerprint == self.fingerprint {
            saved.marks.into_iter().for_each(|(name, step)| self.debugger.set_mark(name, step));
        } else if !saved.marks.is_empty() {
            let marks = counted(saved.marks.len() as u64, "mark");
            warnings.push(format!("{marks} dropped, as the program has changed"));
        }
        warnings
    }

    fn set(&mut self, breakpoint: &SavedBreakpoint) -> anyhow::Result<()> {
        let command = command::parse(&format!("break {}", breakpoint.on))?;
        if let Answer::Breakpoints(set) = self.debugger.execute(&command, &mut Unmonitored)?
            && !breakpoint.enabled
        {
            let disable = Command::Disable(set.iter().map(|one| one.number).collect());
            self.debugger.execute(&disable, &mut Unmonitored)?;
        }
        Ok(())
    }
}

pub(super) fn main_source(debugger: &Debugger) -> Arc<SourceFile> {
    Arc::clone(debugger.machine().program().sources.file(Sources::MAIN))
}

/// Of all that decides what a step number means: the text, what it lowers to, and the rules.
fn fingerprint_of(debugger: &Debugger) -> String {
    let (machine, source) = (debugger.machine(), main_source(debugger));
    let program = machine.program();
    let (size, root) = (program.terms().len().to_string(), program.span(program.root));
    let labels = machine.rules().iter().map(|rule| rule.label);
    fingerprint([&source.text, &size, program.sources.text(root)].into_iter().chain(labels))
}

/// The nearest line of `new` that reads as this line of `old` did, or else the same number.
fn moved_line(old: &SourceFile, line: u32, new: &SourceFile) -> u32 {
    let same =
        (1..=new.line_count()).filter(|&other| new.line(other).trim() == old.line(line).trim());
    same.min_by_key(|other| other.abs_diff(line)).unwrap_or(line)
}
