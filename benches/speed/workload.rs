//! The programs that are timed: each `NAME.out` in the folder, with its sources beside it.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/workloads");

/// One program, which may be written in several languages.
pub struct Workload {
    pub name: String,
    /// What the program must print.
    pub result: String,
}

impl Workload {
    /// The workloads that `wanted` names, or all of them if it is empty.
    pub fn all(wanted: &[String]) -> Result<Vec<Workload>> {
        let mut workloads = Vec::new();
        for entry in std::fs::read_dir(FOLDER)? {
            let file = entry?.file_name().to_string_lossy().into_owned();
            let Some(name) = file.strip_suffix(".out").map(str::to_owned) else { continue };
            if wanted.is_empty() || wanted.contains(&name) {
                workloads.push(Workload::named(&name)?);
            }
        }
        ensure!(workloads.len() >= wanted.len(), "not all of {wanted:?} are workloads in {FOLDER}");
        workloads.sort_by(|one, other| one.name.cmp(&other.name));
        Ok(workloads)
    }

    pub fn named(name: &str) -> Result<Workload> {
        let result = std::fs::read_to_string(Path::new(FOLDER).join(name).with_extension("out"))?;
        Ok(Workload { name: name.to_owned(), result })
    }

    /// The workload's file with this extension, if it has one.
    pub fn source(&self, extension: &str) -> Option<PathBuf> {
        let path = Path::new(FOLDER).join(&self.name).with_extension(extension);
        path.exists().then_some(path)
    }

    /// The source that byneed runs.
    pub fn own_source(&self) -> Option<PathBuf> {
        self.source("lam").or_else(|| self.source("hs"))
    }
}
