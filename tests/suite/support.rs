//! Runs the binary, and reads what it says.

use std::path::{Path, PathBuf};
use std::time::Duration;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_byneed");
/// Only so that a hang fails its test.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// A finished process.
#[derive(Debug)]
pub struct Finished {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

/// The same random cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2010), failure_persistence: None, ..Config::default() }
}

/// A path inside the project.
pub fn project(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files of a folder of the project that have one of these extensions, in order of name.
pub fn files_in(folder: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path());
    let is_wanted =
        |path: &PathBuf| extensions.iter().any(|e| path.extension() == Some(e.as_ref()));
    let mut files: Vec<_> = entries.filter(is_wanted).collect();
    assert!(!files.is_empty(), "nothing in {folder}");
    files.sort();
    files
}

/// Runs `byneed` in the project's folder, with nothing on standard input.
pub fn byneed(arguments: &[&str]) -> Finished {
    byneed_with_input(arguments, "")
}

pub fn byneed_with_input(arguments: &[&str], input: impl Into<Vec<u8>>) -> Finished {
    let mut command = assert_cmd::Command::new(BINARY);
    command.current_dir(project("")).args(arguments).write_stdin(input).timeout(PATIENCE);
    command.output().unwrap().into()
}

/// The JSON answers of a batch of commands. `arguments` name the program.
pub fn batch(arguments: &[&str], commands: &[&str]) -> Vec<Value> {
    let arguments = [&["debug", "--batch", "--format", "json"], arguments].concat();
    let finished = byneed_with_input(&arguments, commands.join("\n"));
    let answers = finished.json_lines();
    assert_eq!(answers.len(), commands.len(), "{finished:#?}");
    answers
}

impl From<std::process::Output> for Finished {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let (stdout, stderr) = (text(output.stdout), text(output.stderr));
        let code = output.status.code().unwrap_or_else(|| panic!("{}: {stderr}", output.status));
        Finished { code, stdout, stderr }
    }
}

impl Finished {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{self:#?}");
        self
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The one line of JSON that it printed.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{self:#?}"))
    }
}

/// Checks the fields that `expected` has, and lets the others be.
#[track_caller]
pub fn assert_fields(actual: &Value, expected: Value) {
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(actual.get(field), Some(value), "`{field}` of {actual}");
    }
}
