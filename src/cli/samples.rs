//! `byneed samples`: the programs that are built in.

use anyhow::{Result, anyhow};
use serde_json::json;

use super::console::Console;
use super::exit::Exit;
use super::options::{Format, Options};
use crate::term::nearest;

pub(super) struct Sample {
    pub file: &'static str,
    pub text: &'static str,
}

pub(super) const ALL: &[Sample] = include!(concat!(env!("OUT_DIR"), "/samples.rs"));

impl Sample {
    pub(super) fn name(&self) -> &'static str {
        self.file.split_once('.').map_or(self.file, |(stem, _)| stem)
    }

    /// Its first comment line.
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
        match (options.format, name) {
            (Format::Json, _) => console.json(
                json!({ "name": sample.name(), "file": file, "summary": summary, "text": text }),
            ),
            (_, Some(_)) => console.output(text),
            (_, None) => console.line(&format!("{:width$}  {summary}", sample.name())),
        }?;
    }
    console.flush()?;
    Ok(Exit::Success)
}
