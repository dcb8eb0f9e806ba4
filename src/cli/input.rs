//! Reads the program from a file, a sample, standard input or `-e`.

use std::io::Read;
use std::iter::once;
use std::path::Path;

use anyhow::{Context, Result, anyhow};

use super::arguments::File;
use super::options::Options;
use super::samples;
use crate::load::{Language, LoadOptions, Runnable, Runnables};
use crate::report::counted;
use crate::syntax::{self, decode::decode};
use crate::term::{FileKind, SourceFile};
use crate::tui::Location;

impl Options {
    /// The programs that the command line names: one, unless the file holds a term a line.
    pub(super) fn runnables(&self, file: &File) -> Result<Runnables> {
        match file.location() {
            Location::Given if file.is_standard_input() => {
                self.load(read_standard_input()?, self.load_options())
            }
            location => self.runnables_at(&location),
        }
    }

    /// As [`Self::runnables`], where what is given is `-e`.
    pub(super) fn runnables_at(&self, location: &Location) -> Result<Runnables> {
        match location {
            Location::File(path) => self.load(read_file(path)?, self.load_options()),
            Location::Sample(name) => {
                let sample = samples::find(name)?;
                self.load(
                    SourceFile::new(sample.file, sample.text, FileKind::User),
                    self.load_options(),
                )
            }
            Location::Given => {
                let text = self.expression.as_ref().context(
                    "no program: give a FILE, `-` for standard input, sample:NAME or -e EXPR",
                )?;
                let source = decode("<expression>", text.as_bytes())?;
                self.load(source, LoadOptions { expression: None, ..self.load_options() })
            }
        }
    }

    fn load(&self, source: SourceFile, load_options: LoadOptions) -> Result<Runnables> {
        let language = match (self.lang, Language::of_path(&source.name)) {
            (None, named) | (Some(Language::Haskell), named @ Language::LiterateHaskell) => named,
            (Some(chosen), _) => chosen,
        };
        let mut runnables = Runnable::load(source, language, &load_options);
        let Some(nth) = self.nth else { return Ok(runnables) };
        let held = counted(runnables.len() as u64, "term");
        let runnable = runnables.nth(nth.get() - 1);
        let runnable =
            runnable.ok_or_else(|| anyhow!("there is no term {nth}: the file holds {held}"));
        Ok(Box::new(once(runnable?)))
    }
}

pub(super) fn read_file(path: &Path) -> Result<SourceFile> {
    let name = path.display().to_string();
    read(&name, std::fs::File::open(path).with_context(|| format!("cannot read {name}"))?)
}

pub(super) fn read_standard_input() -> Result<SourceFile> {
    read("<stdin>", std::io::stdin())
}

fn read(name: &str, stream: impl Read) -> Result<SourceFile> {
    // One byte past the limit is enough to refuse a stream that never ends.
    let mut stream = stream.take(syntax::MAX_SOURCE_BYTES as u64 + 1);
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).with_context(|| format!("cannot read {name}"))?;
    Ok(decode(name, &bytes)?)
}
