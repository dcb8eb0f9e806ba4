//! Lists the folder of samples, so that a file added to it is built in.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=samples");
    let folder = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("samples");
    let files = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name()));
    let files: std::io::Result<Vec<_>> = files.collect();
    let mut files: Vec<_> = files?.into_iter().filter_map(|file| file.into_string().ok()).collect();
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
