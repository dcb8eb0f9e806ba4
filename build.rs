//! The build script. It lists the folder `samples/` as Rust source, so that a file which is added
//! there is built in without any change to the code.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=samples");
    let folder = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("samples");
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        if let Ok(file) = entry?.file_name().into_string() {
            files.push(file);
        }
    }
    // Hidden files and editors' backups are not samples.
    files.retain(|file| !file.starts_with('.') && !file.ends_with('~'));
    files.sort();

    let mut list = String::new();
    for file in files {
        let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/samples/", {file:?})"#);
        writeln!(list, "Sample {{ file: {file:?}, text: include_str!({path}) }},")?;
    }
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("samples.rs"), format!("&[{list}]"))?;
    Ok(())
}
