//! The contents of a file of saved state, and the changes that a debugger makes to them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::fingerprint::Fingerprint;
use super::hash::Digest;
use super::lines::{Followed, follow};
use crate::debugger::command::{self, BreakSpec, Command, Trigger};
use crate::term::{FileId, SourceLine, Sources};

/// How many lines of command history are kept.
const MAX_HISTORY: usize = 500;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::tui) struct State {
    pub breakpoints: Vec<SavedBreakpoint>,
    pub marks: BTreeMap<String, SavedMark>,
    /// The lines that were typed after `:`, oldest first.
    pub history: Vec<String>,
    /// The versions of the files in which breakpoints count lines, by their hashes.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub texts: BTreeMap<Digest, String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::tui) struct SavedBreakpoint {
    /// The words that follow `break`, such as `need rate hit 2`.
    pub on: String,
    pub enabled: bool,
    /// For a breakpoint on a line, the hash of the text in which that line is counted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub text: Option<Digest>,
}

/// A named step, with the run that it is a step of.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::tui) struct SavedMark {
    pub step: u64,
    #[serde(flatten)]
    pub run: Fingerprint,
}

/// One thing that a debugger has done to its state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Change {
    AddBreakpoint(SavedBreakpoint),
    RemoveBreakpoint(SavedBreakpoint),
    /// Enables or disables a breakpoint, unless another debugger has deleted it.
    SetEnabled(SavedBreakpoint),
    SetMark(String, SavedMark),
    /// Removes a mark, unless another debugger has given its name to another step.
    RemoveMark(String, SavedMark),
    AddHistory(String),
}

impl SavedBreakpoint {
    /// Parses the breakpoint as if it had been typed.
    pub(in crate::tui) fn spec(&self) -> anyhow::Result<BreakSpec> {
        match command::parse(&format!("break {}", self.on))? {
            Command::Break(spec) => Ok(spec),
            _ => anyhow::bail!("it is no breakpoint"),
        }
    }

    /// Whether the two are the same breakpoint, enabled or not.
    fn is_same(&self, other: &SavedBreakpoint) -> bool {
        self.on == other.on && self.text == other.text
    }
}

impl State {
    /// The changes that turn this state into `later`, whose history continues this one's.
    pub(in crate::tui) fn changes_to(&self, later: &State) -> Vec<Change> {
        let mut changes = Vec::new();
        for breakpoint in &self.breakpoints {
            if later.position_of(breakpoint).is_none() {
                changes.push(Change::RemoveBreakpoint(breakpoint.clone()));
            }
        }
        for breakpoint in &later.breakpoints {
            if self.position_of(breakpoint).is_none() {
                changes.push(Change::AddBreakpoint(breakpoint.clone()));
            } else if !self.breakpoints.contains(breakpoint) {
                changes.push(Change::SetEnabled(breakpoint.clone()));
            }
        }
        for (name, mark) in &self.marks {
            if !later.marks.contains_key(name) {
                changes.push(Change::RemoveMark(name.clone(), mark.clone()));
            }
        }
        for (name, mark) in &later.marks {
            if self.marks.get(name) != Some(mark) {
                changes.push(Change::SetMark(name.clone(), mark.clone()));
            }
        }
        let typed = later.history.iter().skip(self.history.len());
        changes.extend(typed.cloned().map(Change::AddHistory));
        changes
    }

    pub(in crate::tui) fn apply(&mut self, changes: Vec<Change>) {
        for change in changes {
            match change {
                Change::AddBreakpoint(added) => match self.position_of(&added) {
                    Some(position) => self.breakpoints[position] = added,
                    None => self.breakpoints.push(added),
                },
                Change::RemoveBreakpoint(removed) => {
                    self.breakpoints.retain(|breakpoint| !breakpoint.is_same(&removed));
                }
                Change::SetEnabled(changed) => {
                    if let Some(position) = self.position_of(&changed) {
                        self.breakpoints[position] = changed;
                    }
                }
                Change::SetMark(name, mark) => {
                    self.marks.insert(name, mark);
                }
                Change::RemoveMark(name, mark) => {
                    if self.marks.get(&name) == Some(&mark) {
                        self.marks.remove(&name);
                    }
                }
                Change::AddHistory(line) => self.history.push(line),
            }
        }
    }

    /// Renumbers the breakpoints on lines so that they count in `sources`. One whose line cannot be
    /// found stays as it is, for a later version. Returns the numbers of the lines that were found
    /// although they have been edited.
    ///
    /// Every breakpoint is also respelt as the debugger prints it, so that equal ones compare
    /// equal.
    pub(in crate::tui) fn follow_lines(&mut self, sources: &Sources) -> Vec<u32> {
        let files = std::iter::once(Sources::MAIN).chain(sources.imported_files());
        let digests: BTreeMap<_, _> = files.map(|file| (file, digest_of(sources, file))).collect();
        let mut edited_lines = Vec::new();
        for mut breakpoint in std::mem::take(&mut self.breakpoints) {
            if let Ok(mut spec) = breakpoint.spec() {
                if let Some(SourceLine { file, number }) = spec.trigger.line_in(sources)
                    && let Some(old) =
                        breakpoint.text.as_ref().filter(|&old| *old != digests[&file])
                    && let Some(old) = self.texts.get(old)
                    && let Some(found) = follow(old, number, &sources.file(file).text)
                {
                    let (Followed::Same(number) | Followed::Edited(number)) = found;
                    if found == Followed::Edited(number) {
                        edited_lines.push(number);
                    }
                    spec.trigger = Trigger::on_line(SourceLine { file, number }, sources);
                    breakpoint.text = Some(digests[&file].clone());
                }
                breakpoint.on = spec.to_string();
            }
            self.apply(vec![Change::AddBreakpoint(breakpoint)]);
        }
        for (file, digest) in digests {
            self.texts.entry(digest).or_insert_with(|| sources.file(file).text.clone());
        }
        edited_lines
    }

    /// Drops the oldest history, and the texts that no breakpoint refers to.
    pub(super) fn prune(&mut self) {
        self.history.drain(..self.history.len().saturating_sub(MAX_HISTORY));
        let breakpoints = &self.breakpoints;
        self.texts.retain(|text, _| breakpoints.iter().any(|one| one.text.as_ref() == Some(text)));
    }

    fn position_of(&self, wanted: &SavedBreakpoint) -> Option<usize> {
        self.breakpoints.iter().position(|breakpoint| breakpoint.is_same(wanted))
    }
}

/// The hash of the text of a file, by which a breakpoint says what its line is counted in.
pub(in crate::tui) fn digest_of(sources: &Sources, file: FileId) -> Digest {
    Digest::of([sources.file(file).text.as_str()])
}
