//! What other crates may use: load a program, run or step it, and send it debugger commands.

use std::ops::ControlFlow;
use std::path::Path;
use std::rc::Rc;

use crate::debugger::command::parse;
use crate::debugger::{Answer, Debugger, LogLine, Monitor, Progress, Status};
use crate::files::{Input, ModuleFolders};
use crate::load::{Language, LoadOptions, Runnable, Runnables};
use crate::machine::{self, Extent, Limits, Semantics};
use crate::report::{self, Line, Reporter, Style};
use crate::syntax::decode::decode_str;

/// The memory limit of every run, which is the command line's default.
const MEMORY: usize = 2 << 30;

/// A program or a command that was refused. It displays as the `byneed` command reports it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// Words an error as the command line would.
fn refusal(cause: impl std::error::Error + 'static) -> Error {
    Error(report::error(&cause, Style::default()))
}

fn runnables(text: &str, language: Language) -> Result<Runnables, Error> {
    let file = decode_str("<program>", text).map_err(refusal)?;
    Ok(Runnable::load(file, language, &LoadOptions::default()))
}

/// A program that has been read and checked. It has no input, arguments or files to read, and what
/// it writes to standard error is dropped.
pub struct Program(Runnable);

impl Program {
    /// Reads a program. Of lambda terms, one a line, it takes the first.
    ///
    /// # Errors
    ///
    /// A syntax, scope or type error, with its place in the text. An ill-typed program is no error
    /// if it can run without types.
    pub fn load(text: &str, language: Language) -> Result<Program, Error> {
        Program::first_of(runnables(text, language)?)
    }

    /// Reads the program in a file, in the language that its extension names. The modules that a
    /// Haskell program imports are looked for beside it.
    ///
    /// # Errors
    ///
    /// As for [`Program::load`], or a file that cannot be read.
    pub fn open(path: impl AsRef<Path>) -> Result<Program, Error> {
        let path = path.as_ref();
        let file = Input::from_file(path).and_then(|input| input.into_program(None));
        let file = file.map_err(|cause| Error(report::error(cause.as_ref(), Style::default())))?;
        let folders = ModuleFolders { program: Some(path.to_owned()), ..ModuleFolders::default() };
        let options = LoadOptions { modules: Some(Rc::new(folders)), ..LoadOptions::default() };
        Program::first_of(Runnable::load(file, Language::of_path(path), &options))
    }

    fn first_of(mut runnables: Runnables) -> Result<Program, Error> {
        let first = runnables.next();
        let first = first.ok_or_else(|| Error("error: the text holds no term".to_owned()))?;
        first.map(Program).map_err(refusal)
    }

    /// Reads every program of a text: one, unless it holds a lambda term a line.
    ///
    /// # Errors
    ///
    /// As for [`Program::load`].
    pub fn load_all(text: &str, language: Language) -> Result<Vec<Program>, Error> {
        runnables(text, language)?.map(|runnable| runnable.map(Program).map_err(refusal)).collect()
    }

    /// A run at step 0, which keeps no history.
    ///
    /// # Errors
    ///
    /// The program has a form that its semantics lacks.
    pub fn start(&self) -> Result<Run, Error> {
        let mut machine = self.0.start().map_err(refusal)?;
        Ok(Run { runnable: self.0.clone(), output: machine.take_output(), machine })
    }

    /// A debugger at step 0. No command takes it past `max_steps`, if that is given.
    ///
    /// # Errors
    ///
    /// As for [`Program::start`].
    pub fn debug(&self, max_steps: Option<u64>) -> Result<Session, Error> {
        self.0.debug(Limits { steps: max_steps, memory: MEMORY }).map(Session).map_err(refusal)
    }
}

/// How a run has ended. All but a value come with the report that `byneed run` would print.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The whole value has been printed.
    Value,
    /// A binder needs its own value.
    Stall(String),
    /// No rule applies, or the program has exited with a failure.
    Stuck(String),
    /// It has used up its steps, or 2 GiB of memory.
    Limit(String),
}

/// A run, paused between two rules.
pub struct Run {
    runnable: Runnable,
    machine: Box<dyn Semantics>,
    output: String,
}

impl Run {
    /// Fires the next rule and gives its label, or `None` when the run has ended.
    pub fn step(&mut self) -> Option<&'static str> {
        let fired = self.machine.step().then(|| self.machine.last_rule()).flatten();
        self.keep_output();
        fired.map(|rule| rule.label)
    }

    /// Runs to the end, or at most to step `max_steps`.
    pub fn finish(&mut self, max_steps: u64) -> Outcome {
        /// The output is counted against the memory limit after this many steps.
        const SLICE: u64 = 1 << 20;
        let limits = Limits { steps: Some(max_steps), memory: MEMORY };
        let status = loop {
            let held = self.output.len();
            if let Some(status) = self.runnable.final_status(self.machine.as_ref(), limits, held) {
                break status;
            }
            self.machine.run(max_steps.min(self.steps() + SLICE), MEMORY - held, None);
            self.keep_output();
        };
        let reporter = Reporter::new(self.machine.program(), Style::default());
        let report = Line::join(&reporter.ending(&status, self.machine.as_ref()), false);
        match status {
            Status::Ended(machine::Outcome::Value) => Outcome::Value,
            Status::Ended(machine::Outcome::Exit(0)) => Outcome::Value,
            Status::Ended(machine::Outcome::Exit(status)) => {
                Outcome::Stuck(format!("the program has ended itself, with status {status}"))
            }
            Status::Ended(machine::Outcome::Stall(_)) => Outcome::Stall(report),
            Status::Ended(machine::Outcome::Stuck(_)) => Outcome::Stuck(report),
            _ => Outcome::Limit(report),
        }
    }

    fn keep_output(&mut self) {
        self.output += &self.machine.take_output();
        self.machine.take_errors();
    }

    /// How many rules have fired.
    pub fn steps(&self) -> u64 {
        self.machine.steps()
    }

    /// The whole configuration as one term, in the paper's notation.
    pub fn term(&self) -> String {
        self.machine.term(Extent::Whole).to_string()
    }

    /// What the program has printed so far.
    pub fn output(&self) -> &str {
        &self.output
    }
}

/// A debugger: a run with its whole history. It touches no file.
pub struct Session(Debugger);

/// The answer to a debugger command, as `byneed debug --batch` gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply {
    /// For a reader. For `export dot` it is the graph itself.
    pub text: String,
    /// One JSON object.
    pub json: String,
}

impl Session {
    /// Carries out one command, such as `break need x` or `why x`.
    ///
    /// # Errors
    ///
    /// A command that cannot be read or carried out. The run stays where it was.
    pub fn command(&mut self, command: &str) -> Result<Reply, Error> {
        let (mut logs, style) = (Logs::default(), Style::default());
        let parsed = parse(command).map_err(refusal)?;
        let answer = self.0.execute(&parsed, &mut logs).map_err(refusal)?;
        let reply =
            report::Reply { debugger: &self.0, command, answer: Ok(&answer), logs: &logs.lines };
        let text = match &answer {
            Answer::Graph(_, graph) => Reporter::new(self.0.machine().program(), style).dot(graph),
            _ => reply.text(style),
        };
        Ok(Reply { text, json: reply.json(style) })
    }
}

/// The monitor of a session's command. It keeps the logs for the reply, and pauses the command only
/// when they have filled the memory.
#[derive(Default)]
struct Logs {
    lines: Vec<LogLine>,
    bytes: usize,
}

impl Monitor for Logs {
    fn poll(&mut self, _: Progress) -> ControlFlow<()> {
        if self.bytes > MEMORY { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn log(&mut self, line: LogLine) {
        self.bytes += report::Reply::bytes_of_log(&line);
        self.lines.push(line);
    }
}
