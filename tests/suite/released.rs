//! What has been released keeps working: the command line's answers, and the library's interface.
//!
//! Each `tests/released/COMMIT.jsonl` records calls of the binary that was built from that commit,
//! one call a line. A release may add commands and JSON fields, so a recording holds the binary
//! only to what it lists.

use std::fmt::{Debug, Display};
use std::mem::discriminant;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use byneed::{Error, Language, Outcome, Program, Reply, Run, Session};
use serde::Deserialize;
use serde_json::Value;

use crate::support::{byneed, files_in};

/// One recorded call. An unknown key is an error, as it would be a promise that goes unchecked.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Call {
    args: Vec<String>,
    exit: i32,
    /// The whole standard output of a call that prints text.
    out: Option<String>,
    /// The standard output of a call that prints JSON, one object a line.
    lines: Option<Vec<JsonLine>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct JsonLine {
    /// The fields that must keep their values.
    same: serde_json::Map<String, Value>,
    /// The fields that must still be there, with any value.
    fields: Vec<String>,
}

impl Call {
    /// Makes the call again, and describes each way in which it departs from the recording.
    fn differences(&self) -> Vec<String> {
        assert!(self.out.is_some() || self.lines.is_some(), "{:?} records no output", self.args);
        let finished = byneed(&self.args.iter().map(String::as_str).collect::<Vec<_>>());
        if finished.code != self.exit {
            return vec![format!("the status is not {}: {finished:?}", self.exit)];
        }
        let mut differences = Vec::new();
        if let Some(out) = self.out.as_ref().filter(|out| **out != finished.stdout) {
            differences.push(format!("it prints {:?}, not {out:?}", finished.stdout));
        }
        if let Some(recorded) = &self.lines {
            let printed = finished.json_lines();
            if printed.len() != recorded.len() {
                return vec![format!("it prints {} lines, not {}", printed.len(), recorded.len())];
            }
            for (recorded, printed) in recorded.iter().zip(&printed) {
                differences.extend(recorded.differences(printed));
            }
        }
        differences
    }
}

impl JsonLine {
    fn differences(&self, printed: &Value) -> Vec<String> {
        let changed = self.same.iter().filter(|&(field, value)| printed.get(field) != Some(value));
        let changed =
            changed.map(|(field, value)| format!("`{field}` is not {value} in {printed}"));
        let missing = self.fields.iter().filter(|field| printed.get(field).is_none());
        let missing = missing.map(|field| format!("`{field}` is missing from {printed}"));
        changed.chain(missing).collect()
    }
}

#[test]
fn every_recorded_call_gives_its_recorded_answer() {
    let mut failures = Vec::new();
    for recording in files_in("tests/released", &["jsonl"]) {
        let calls = std::fs::read_to_string(&recording).unwrap();
        assert!(!calls.is_empty(), "{} is empty", recording.display());
        for (index, line) in calls.lines().enumerate() {
            let call: Call = serde_json::from_str(line).unwrap();
            for difference in call.differences() {
                failures.push(format!("{}:{}: {difference}", recording.display(), index + 1));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// The annotations pin each signature, so a change to one fails to compile.
#[test]
fn the_library_keeps_its_functions() {
    let _main: fn() -> ExitCode = byneed::main;
    let of_path: fn(PathBuf) -> Language = Language::of_path;
    let load: fn(&str, Language) -> Result<Program, Error> = Program::load;
    let load_all: fn(&str, Language) -> Result<Vec<Program>, Error> = Program::load_all;
    let start: fn(&Program) -> Result<Run, Error> = Program::start;
    let debug: fn(&Program, Option<u64>) -> Result<Session, Error> = Program::debug;
    let step: fn(&mut Run) -> Option<&'static str> = Run::step;
    let finish: fn(&mut Run, u64) -> Outcome = Run::finish;
    let steps: fn(&Run) -> u64 = Run::steps;
    let term: fn(&Run) -> String = Run::term;
    let output: fn(&Run) -> &str = Run::output;
    let command: fn(&mut Session, &str) -> Result<Reply, Error> = Session::command;

    let program = load("let x = 1 + 2 in x * x", of_path("square.need".into())).unwrap();
    let mut run = start(&program).unwrap();
    assert_eq!(step(&mut run), Some("F.let"));
    assert_eq!(step(&mut run), Some("D.let"));
    assert_eq!(steps(&run), 2);
    assert_eq!(term(&run), "letrec x = 1 + 2 in x * x");
    assert_eq!(finish(&mut run, 1_000), Outcome::Value);
    assert_eq!(output(&run), "9");
    assert_eq!(step(&mut run), None);

    let mut session = debug(&program, None).unwrap();
    command(&mut session, "continue").unwrap();
    let Reply { text, json, .. }: Reply = command(&mut session, "print x").unwrap();
    let (text, json): (String, String) = (text, json);
    assert_eq!(text, "x = 3");
    assert_eq!(serde_json::from_str::<Value>(&json).unwrap()["text"], "3");
    assert!(command(&mut session, "frobnicate").unwrap_err().to_string().starts_with("error: "));

    assert_eq!(load_all("λx.x\nλy.y y\n", Language::Lambda).unwrap().len(), 2);
    assert!(load("1 +", Language::Need).is_err());
}

#[test]
fn the_library_keeps_its_variants_and_traits() {
    fn is_plain_data<T: Clone + Debug + Eq + Send + Sync + 'static>() {}
    fn is_an_error<T: std::error::Error + Clone + Display + Send + Sync + 'static>() {}
    fn is_copied<T: Copy>() {}
    is_plain_data::<Language>();
    is_plain_data::<Outcome>();
    is_plain_data::<Reply>();
    is_an_error::<Error>();
    is_copied::<Language>();

    assert_eq!(Language::default(), Language::Need);
    assert_eq!(Language::of_path(Path::new("a.need")), Language::Need);
    assert_eq!(Language::of_path("a.hs"), Language::Haskell);
    assert_eq!(Language::of_path("a.lhs"), Language::LiterateHaskell);
    assert_eq!(Language::of_path("a.lam"), Language::Lambda);
    assert_eq!(Language::of_path("a.ctl"), Language::Control);

    let outcome = |text| Program::load(text, Language::Need).unwrap().start().unwrap().finish(50);
    let failures = [
        ("letrec x = x in x", Outcome::Stall(String::new())),
        ("car 1", Outcome::Stuck(String::new())),
        ("(λx.x x) λx.x x", Outcome::Limit(String::new())),
    ];
    for (text, variant) in failures {
        assert_eq!(discriminant(&outcome(text)), discriminant(&variant), "{text}");
    }
}
