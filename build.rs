//! The build script. It lists the folders `samples/` and `library/` as Rust source, so that a file
//! which is added there is built in without any change to the code.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let project = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let output = PathBuf::from(env::var("OUT_DIR")?);
    for (folder, entry_type) in [("samples", "Sample"), ("library", "LibraryFile")] {
        println!("cargo::rerun-if-changed={folder}");
        let mut files = files_under(&project.join(folder))?;
        files.sort();
        let mut list = String::new();
        for file in files {
            let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/{folder}/", {file:?})"#);
            writeln!(list, "{entry_type} {{ file: {file:?}, text: include_str!({path}) }},")?;
        }
        fs::write(output.join(format!("{folder}.rs")), format!("&[{list}]"))?;
    }
    Ok(())
}

/// The paths of the files in a folder and in its folders, without hidden files and backups.
fn files_under(folder: &Path) -> io::Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let Ok(name) = entry.file_name().into_string() else { continue };
        if name.starts_with('.') || name.ends_with('~') {
            continue;
        }
        if entry.file_type()?.is_dir() {
            files.extend(files_under(&entry.path())?.iter().map(|file| format!("{name}/{file}")));
        } else {
            files.push(name);
        }
    }
    Ok(files)
}
