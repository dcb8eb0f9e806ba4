//! Reads and writes the user's files, for the command line and for the screen alike.

use std::path::Path;

use anyhow::{Context, Result};

/// Writes the graph that `export dot` has made.
pub(crate) fn export(path: &Path, dot: &str) -> Result<()> {
    std::fs::write(path, dot).with_context(|| format!("cannot write {}", path.display()))
}
