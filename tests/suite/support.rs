//! What the tests share: ways to run the binary and to read what it has printed.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_byneed");
/// How long a test waits for the binary. No test measures time: this only makes a hang a failure.
pub const TIMEOUT: Duration = Duration::from_secs(120);

/// The exit status and the output of a process that has ended.
#[derive(Debug)]
pub struct Finished {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Configures a property test to try the same random cases on every run.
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

/// Runs `byneed` in the project's folder, with `input` on standard input.
pub fn byneed_with_input(arguments: &[&str], input: impl Into<Vec<u8>>) -> Finished {
    finish(&mut command(arguments), input)
}

/// Prepares a call of `byneed` in the project's folder, without the colour settings of whoever runs
/// the tests.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.current_dir(project("")).args(arguments);
    for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    command
}

/// Runs a command to its end, with `input` on standard input.
pub fn finish(command: &mut Command, input: impl Into<Vec<u8>>) -> Finished {
    let mut running = Running::spawn(command);
    let mut stdin = running.child.stdin.take().unwrap();
    let input = input.into();
    // The process may rightly end without reading it all, so a failed write is ignored.
    std::thread::spawn(move || stdin.write_all(&input));
    running.finish()
}

/// A process with a pipe on each of its three streams, for a test that talks to it.
pub struct Running {
    pub child: Child,
    watchdog: Watchdog,
}

impl Running {
    /// Starts `byneed` with these arguments.
    pub fn start(arguments: &[&str]) -> Self {
        Running::spawn(&mut command(arguments))
    }

    pub fn spawn(command: &mut Command) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let child = command.spawn().unwrap();
        Running { watchdog: Watchdog::over(child.id()), child }
    }

    /// Waits for the end, and collects the output that has not been read.
    pub fn finish(self) -> Finished {
        let output = self.child.wait_with_output().unwrap();
        drop(self.watchdog);
        output.into()
    }
}

/// Kills a process that outlasts [`TIMEOUT`] or its test's failure. That ends every wait for it.
pub struct Watchdog {
    process: u32,
    /// Dropping this tells the watchdog's thread that the test is over.
    _test_is_running: Sender<()>,
}

impl Watchdog {
    pub fn over(process: u32) -> Self {
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || {
            if receiver.recv_timeout(TIMEOUT) == Err(RecvTimeoutError::Timeout) {
                kill(process);
            }
        });
        Watchdog { process, _test_is_running: sender }
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        if std::thread::panicking() {
            kill(self.process);
        }
    }
}

/// Ends a process at once. It is no error if that has ended already.
fn kill(process: u32) {
    let (program, flags) =
        if cfg!(windows) { ("taskkill", ["/F", "/PID"]) } else { ("sh", ["-c", "kill -KILL $0"]) };
    let _ = Command::new(program).args(flags).arg(process.to_string()).output();
}

/// A temporary folder of files, in which `byneed` can be run.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    /// Writes each file, given by its path and its text.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (path, text) in files {
            let path = folder.path().join(path);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        Folder(folder)
    }

    pub fn byneed(&self, arguments: &[&str]) -> Finished {
        finish(command(arguments).current_dir(self.0.path()), "")
    }

    /// The JSON answers of a batch of commands about the program in `file`.
    pub fn batch(&self, file: &str, commands: &[&str]) -> Vec<Value> {
        batch(&[self.0.path().join(file).to_str().unwrap()], commands)
    }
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
    /// Checks the exit status.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{self:#?}");
        self
    }

    /// The standard output as JSON, one object a line.
    pub fn json_lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The standard output as one JSON object.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{self:#?}"))
    }
}

/// Checks the fields that `expected` has, and ignores the others.
#[track_caller]
pub fn assert_fields(actual: &Value, expected: Value) {
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(actual.get(field), Some(value), "`{field}` of {actual}");
    }
}
