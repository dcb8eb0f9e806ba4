//! `byneed samples`: lists and prints the programs that are built in.

use anyhow::{Result, anyhow};
use serde_json::json;

use super::console::Console;
use super::exit::Exit;
use super::options::{Format, Options};
use crate::term::nearest;

/// A file of the `samples` folder.
pub(super) struct Sample {
    /// The file's name, whose extension gives the language.
    pub file: &'static str,
    pub text: &'static str,
}

/// Every sample, as `build.rs` has listed them.
pub(super) const ALL: &[Sample] = include!(concat!(env!("OUT_DIR"), "/samples.rs"));

impl Sample {
    pub(super) fn name(&self) -> &'static str {
        self.file.split_once('.').map_or(self.file, |(stem, _)| stem)
    }

    /// The first comment line of the sample, which says what it shows.
    pub(super) fn summary(&self) -> &'static str {
        self.text.lines().find_map(|line| line.strip_prefix("--")).unwrap_or_default().trim()
    }
}

/// The sample of this name, with or without its extension.
pub(super) fn find(name: &str) -> Result<&'static Sample> {
    ALL.iter().find(|sample| sample.name() == name || sample.file == name).ok_or_else(|| {
        match nearest(name, ALL.iter().map(Sample::name)) {
            Some(meant) => anyhow!("there is no sample `{name}`; did you mean `{meant}`?"),
            None => anyhow!("there is no sample `{name}`; `byneed samples` lists them"),
        }
    })
}

pub(super) fn main(options: &Options, name: Option<&str>) -> Result<Exit> {
    let mut console = Console::new(options);
    let samples = match name {
        Some(name) => std::slice::from_ref(find(name.strip_prefix("sample:").unwrap_or(name))?),
        None => ALL,
    };
    let width = ALL.iter().map(|sample| sample.name().len()).max().unwrap_or_default();
    for sample @ Sample { file, text } in samples {
        let summary = sample.summary();
        let stem = sample.name();
        if options.format == Format::Json {
            console
                .json(json!({ "name": stem, "file": file, "summary": summary, "text": text }))?;
        } else if name.is_some() {
            console.write(text)?;
        } else {
            console.paragraph(&format!("{stem:width$}  {summary}"))?;
        }
    }
    console.flush()?;
    Ok(Exit::Success)
}
