//! `byneed debug --batch`: runs commands with no screen, and with no saved state.

use std::io::{BufRead, stdin};
use std::ops::ControlFlow;
use std::rc::Rc;

use anyhow::{Context, Result};

use super::console::Console;
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use super::script::Script;
use crate::debugger::command::{Command, is_comment, parse};
use crate::debugger::{Answer, Debugger, LogLine, Monitor, Progress};
use crate::files;
use crate::report::{Reply, Reporter, printable};
use crate::term::Program;

pub(super) fn main(options: &Options, mut debugger: Debugger, script: &Script) -> Result<Exit> {
    let lines: Box<dyn Iterator<Item = Result<String>>> = match script.is_empty() {
        true => Box::new(typed_lines()),
        false => Box::new(script.read()?.into_iter().map(Ok)),
    };
    let mut batch = Batch {
        console: Console::new(options),
        interrupt: Interrupt::watch()?,
        program: debugger.machine().program().clone(),
        is_json: options.format == Format::Json,
        logs: Vec::new(),
        log_bytes: 0,
        most_log_bytes: options.max_memory,
        shown_output: 0,
        is_moving: false,
        trouble: None,
    };
    let mut exit = Exit::Success;
    for line in lines {
        let line = line?;
        let answer = batch.execute(&mut debugger, &line);
        batch.reply(&debugger, line.trim(), &answer)?;
        match answer {
            Ok(Answer::Quit) => break,
            Ok(Answer::Evaluated { failure: Some(_), .. }) | Err(_) => exit = Exit::BadInput,
            Ok(_) => {}
        }
    }
    Ok(exit)
}

/// Standard input's commands, each read when the one before it has been answered.
fn typed_lines() -> impl Iterator<Item = Result<String>> {
    let lines = stdin().lock().split(b'\n').map(|line| {
        let line = line.context("cannot read <stdin>")?;
        Ok(String::from_utf8_lossy(&line).trim_start_matches('\u{feff}').to_owned())
    });
    lines.filter(|line| !line.as_ref().is_ok_and(|line| is_comment(line)))
}

struct Batch {
    console: Console,
    interrupt: Interrupt,
    program: Rc<Program>,
    is_json: bool,
    /// JSON holds the logs back for the command's one line. Too many of them pause the command.
    logs: Vec<LogLine>,
    log_bytes: usize,
    most_log_bytes: usize,
    /// How much of the program's output has been written.
    shown_output: usize,
    /// The command is a movement, and not a question that looks ahead.
    is_moving: bool,
    /// A write that failed during a command.
    trouble: Option<anyhow::Error>,
}

impl Batch {
    fn execute(&mut self, debugger: &mut Debugger, line: &str) -> Result<Answer> {
        let command = parse(line)?;
        self.is_moving = matches!(command, Command::Move(..) | Command::Goto(_));
        self.interrupt.take();
        let answer = debugger.execute(&command, self)?;
        if let Answer::Graph(path, graph) = &answer {
            let dot = self.reporter().dot(graph);
            files::export(path, &dot)?;
        }
        Ok(answer)
    }

    fn reply(&mut self, debugger: &Debugger, command: &str, answer: &Result<Answer>) -> Result<()> {
        self.trouble.take().map_or(Ok(()), Err)?;
        let logs = &std::mem::take(&mut self.logs);
        self.log_bytes = 0;
        let reply =
            Reply { debugger, command, answer: answer.as_ref().map_err(AsRef::as_ref), logs };
        if self.is_json {
            self.console.paragraph(&reply.json(self.console.style))?;
        } else if answer.is_err() {
            self.console.complain(&reply.text(self.console.error_style))?;
        } else {
            self.show_output(debugger.output())?;
            self.console.paragraph(&reply.text(self.console.style))?;
        }
        self.console.flush()
    }

    /// Writes the part of the program's output that is new.
    fn show_output(&mut self, output: &str) -> Result<()> {
        let text = output.get(self.shown_output..).unwrap_or_default();
        self.shown_output += text.len();
        let lines: Vec<_> = text.split('\n').map(printable).collect();
        self.console.output(&lines.join("\n"))
    }

    fn reporter(&self) -> Reporter<'_> {
        Reporter::new(&self.program, self.console.style)
    }

    fn note_trouble(&mut self, written: Result<()>) {
        self.trouble = self.trouble.take().or(written.err());
    }
}

impl Monitor for Batch {
    fn poll(&mut self, progress: Progress) -> ControlFlow<()> {
        let flushed = self.console.flush();
        self.note_trouble(flushed);
        self.console.progress(progress);
        if self.interrupt.take() || self.trouble.is_some() || self.log_bytes > self.most_log_bytes {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    fn print(&mut self, output: &str) {
        if self.is_moving && !self.is_json {
            let written = self.show_output(output);
            self.note_trouble(written);
        }
    }

    fn log(&mut self, line: LogLine) {
        /// About what a log takes as a JSON object, beside its text.
        const OVERHEAD: usize = 512;
        if self.is_json {
            self.log_bytes += OVERHEAD + line.text.as_ref().map_or(0, String::len);
            self.logs.push(line);
        } else {
            let written = self.console.paragraph(&self.reporter().log(&line).text);
            self.note_trouble(written);
        }
    }
}
