//! Loads the program that the arguments name: a file, a sample, standard input or `-e`.

use std::io::{Write, stderr};
use std::iter::once;
use std::rc::Rc;

use anyhow::{Context, Result, anyhow};

use super::arguments::FileArgument;
use super::console::print_note;
use super::options::Options;
use super::samples;
use crate::files::{Input, ModuleFolders};
use crate::load::{Language, LoadOptions, Runnable, Runnables};
use crate::report::{Line, Reporter, counted, encoding_note};
use crate::syntax::decode::decode_str;
use crate::term::{FileKind, SourceFile};
use crate::tui::Location;

/// The text of a program, and what `-e` asks to evaluate among its definitions.
pub(super) struct ProgramText {
    pub source: SourceFile,
    expression: Option<String>,
    /// Where its modules are looked for. A sample has none.
    folders: Option<ModuleFolders>,
}

impl Options {
    /// Loads the programs of a subcommand that has no screen: one, unless the file holds a term a
    /// line. A guessed encoding is noted first, as it may be the cause of a syntax error.
    /// Warnings follow.
    pub(super) fn runnables(&self, file: &FileArgument) -> Result<Runnables> {
        let text = self.read(file, &file.location())?;
        if let Some(note) = encoding_note(&text.source) {
            print_note(&note);
        }
        let style = self.style_on(&stderr());
        Ok(Box::new(self.load(text)?.inspect(move |runnable| {
            let program = runnable.as_ref().ok().and_then(Runnable::program);
            let warnings = program.map(|program| Reporter::new(program, style).warnings());
            if let Some(warnings) = warnings.filter(|lines| !lines.is_empty()) {
                // A warning is not worth failing for, if standard error is closed.
                let _ = writeln!(stderr(), "{}", Line::join(&warnings, style.colour));
            }
        })))
    }

    /// Reads the program at `location`. `file` tells whether a given one is on standard input.
    pub(super) fn read(&self, file: &FileArgument, location: &Location) -> Result<ProgramText> {
        let folders = self.module_folders(location);
        let source = match location {
            Location::File(path) => Input::from_file(path)?.into_program(self.encoding)?,
            Location::Sample(name) => {
                let sample = samples::find(name)?;
                SourceFile::new(sample.file, sample.text, FileKind::User)
            }
            Location::Given if file.is_standard_input() => {
                Input::from_standard_input()?.into_program(self.encoding)?
            }
            Location::Given => {
                let text = self.expression.as_ref().context(
                    "no program: give a FILE, `-` for standard input, sample:NAME or -e EXPR",
                )?;
                let source = decode_str("<expression>", text)?;
                return Ok(ProgramText { source, expression: None, folders });
            }
        };
        Ok(ProgramText { source, expression: self.expression.clone(), folders })
    }

    /// As with GHC, one `-i` may name several folders, as a search path does.
    fn module_folders(&self, location: &Location) -> Option<ModuleFolders> {
        let program = match location {
            Location::File(path) => Some(path.clone()),
            Location::Given => None,
            Location::Sample(_) => return None,
        };
        let named = self.import_dir.iter().flat_map(std::env::split_paths).collect();
        Some(ModuleFolders { program, named, encoding: self.encoding })
    }

    /// Loads the programs of a text, or only the one that `--nth` picks.
    pub(super) fn load(
        &self,
        ProgramText { source, expression, folders }: ProgramText,
    ) -> Result<Runnables> {
        let language = match (self.lang, Language::of_path(&source.name)) {
            (None, by_extension) => by_extension,
            // `--lang hs` names the language, and the extension still says that it is literate.
            (Some(Language::Haskell), Language::LiterateHaskell) => Language::LiterateHaskell,
            (Some(chosen), _) => chosen,
        };
        let modules = folders.map(|folders| Rc::new(folders) as _);
        let load_options = LoadOptions { expression, modules, ..self.load_options() };
        let mut runnables = Runnable::load(source, language, &load_options);
        let Some(nth) = self.nth else { return Ok(runnables) };
        let held = counted(runnables.len() as u64, "term");
        let runnable = runnables
            .nth(nth.get() - 1)
            .ok_or_else(|| anyhow!("there is no term {nth}: the file holds {held}"))?;
        Ok(Box::new(once(runnable)))
    }
}
