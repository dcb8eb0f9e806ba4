//! Tests of the whole screen, without a real terminal.
//!
//! A test opens a program, plays a script of keys (see `terminal.rs`), and looks at the last frame:
//! `bill().after("ss").shows(&["step 2 "])`.

mod answers;
mod input;
mod manual;
mod panes;
mod robustness;
mod screens;
mod state;
mod terminal;

use std::cell::Cell;
use std::path::{Path, PathBuf};

use terminal::ScriptedTerminal;

use super::config::{Config, Overrides};
use super::{Launch, Location, debug};
use crate::debugger::Debugger;
use crate::load::{Language, LoadOptions, Runnable};
use crate::machine::Limits;
use crate::machine::world::{Invocation, NotYetTyped, Outside};
use crate::semantics::SemanticsKind;
use crate::term::{FileKind, SourceFile};

/// A program to open, and how.
#[derive(Clone)]
struct Case<'a> {
    file: &'a str,
    /// The file's text, and then what each `<save>` makes it.
    versions: Vec<String>,
    size: (u16, u16),
    machine: SemanticsKind,
    flags: Overrides<'a>,
    /// The data folder, if state is to be saved.
    saved: Option<&'a Path>,
}

fn program<'a>(file: &'a str, text: &str) -> Case<'a> {
    let (versions, flags) = (vec![text.to_owned()], Overrides::default());
    Case { file, versions, size: (80, 24), machine: SemanticsKind::Letrec, flags, saved: None }
}

/// The text of the sample `bill.need`, without its comments.
fn bill_text() -> String {
    let sample = project_file("samples/bill.need");
    sample.split_inclusive('\n').filter(|line| !line.starts_with("--")).collect()
}

fn bill() -> Case<'static> {
    program("bill.need", &bill_text())
}

fn endless() -> Case<'static> {
    program("loop.need", "twice f = f f\nmain = twice twice")
}

fn sample(file: &str) -> Case<'_> {
    program(file, &project_file(&format!("samples/{file}")))
}

fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn project_file(path: &str) -> String {
    std::fs::read_to_string(project(path)).unwrap()
}

/// Loads a program as the command line would, with `--recursion y` where the semantics needs it.
pub(super) fn load(file: &str, text: &str, machine: SemanticsKind) -> anyhow::Result<Debugger> {
    let source = SourceFile::new(file, text, FileKind::User);
    let uses_y = !matches!(machine, SemanticsKind::Letrec | SemanticsKind::LetrecCalculus);
    let options = LoadOptions { semantics: Some(machine), uses_y, ..LoadOptions::default() };
    let runnable = Runnable::load(source, Language::of_path(file), &options).next().unwrap()?;
    let outside = Outside::new(Invocation::default(), Some(Box::new(NotYetTyped)), None);
    Ok(runnable.within(outside).debug(Limits { steps: None, memory: 1 << 30 })?)
}

impl Case<'_> {
    fn sized(self, width: u16, height: u16) -> Self {
        Case { size: (width, height), ..self }
    }

    fn on(self, machine: SemanticsKind) -> Self {
        Case { machine, ..self }
    }

    /// Adds the text that the next `<save>` gives the file.
    fn then(mut self, text: &str) -> Self {
        self.versions.push(text.to_owned());
        self
    }

    /// The screen after these keys.
    fn after(&self, keys: &str) -> Screen {
        let opened = Cell::new(0);
        let open = |_: &Location| {
            let version = opened.replace(opened.get() + 1).min(self.versions.len() - 1);
            load(self.file, &self.versions[version], self.machine)
        };
        let location = Location::Sample(self.file.into());
        let debugger = open(&location).unwrap();
        let launch = Launch {
            location: Some(location),
            open: &open,
            samples: vec![("first", "The first sample"), ("second", "The second sample")],
            commands: Vec::new(),
            semantics: Some(self.machine).filter(|&kind| kind != SemanticsKind::Letrec),
            theme: None,
            colour: true,
            ascii: false,
        };
        let config = Config::load(None, self.flags).unwrap();
        let mut terminal = ScriptedTerminal::new(self.size, keys);
        debug(&mut terminal, &config, self.saved, &launch, Some(debugger)).unwrap();
        Screen(terminal.text())
    }
}

/// The text of a frame.
struct Screen(String);

impl Screen {
    #[track_caller]
    fn shows(self, texts: &[&str]) -> Self {
        texts.iter().for_each(|text| assert!(self.0.contains(text), "no {text:?} in\n{}", self.0));
        self
    }

    #[track_caller]
    fn lacks(self, texts: &[&str]) -> Self {
        texts.iter().for_each(|text| assert!(!self.0.contains(text), "{text:?} in\n{}", self.0));
        self
    }
}
