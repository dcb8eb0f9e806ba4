//! `byneed debug --batch`: runs commands with no screen, and with no saved state.
//!
//! The batch is the debugger's [`Monitor`] while a command runs: it writes logs and the program's
//! output as they come, and pauses the command at a Ctrl-C.

use std::borrow::Cow;
use std::io::stdin;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;

use super::console::{Console, print_note};
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use super::script::Script;
use crate::debugger::command::{Command, is_comment, parse};
use crate::debugger::{Answer, Debugger, LogLine, Monitor, Progress};
use crate::files::{self, CommandLine, CommandLines, STANDARD_INPUT};
use crate::report::{Reply, Reporter, encoding_note, printable};
use crate::term::Program;

/// A long text is written in pieces of this many bytes, with a look for Ctrl-C after each.
const PIECE_SIZE: usize = 64 << 10;
/// How long an export waits for a pipe that takes nothing.
const PIPE_TIMEOUT: Duration = Duration::from_secs(5);

pub(super) fn main(options: &Options, mut debugger: Debugger, script: &Script) -> Result<Exit> {
    let scripted = script.read(options.encoding)?;
    let mut batch = Batch::new(options, &debugger)?;
    if script.is_empty() {
        batch.run_stream(&mut debugger, options)?;
    }
    for line in &scripted {
        if batch.run(&mut debugger, line, parse(line).map_err(Into::into))?.is_break() {
            break;
        }
    }
    Ok(batch.exit)
}

struct Batch {
    console: Console,
    interrupt: Interrupt,
    program: Rc<Program>,
    is_json: bool,
    /// The status that the commands so far have earned.
    exit: Exit,
    /// The logs that JSON holds back for the command's one line.
    logs: Vec<LogLine>,
    /// The memory that those logs take. The command pauses when it passes `max_log_bytes`.
    log_bytes: usize,
    max_log_bytes: usize,
    /// How many bytes of the program's output have been written.
    shown_output: usize,
    /// The same for what it has written to standard error.
    shown_errors: usize,
    /// Whether the program is an action, whose output is its own text and not a term. That is
    /// unknown until a command has ended after the first output.
    is_action: Option<bool>,
    /// Whether the command is a movement, and not a question that looks ahead.
    is_moving: bool,
    /// The first write that failed during a command. It ends the batch once the command has paused.
    write_error: Option<anyhow::Error>,
}

impl Batch {
    fn new(options: &Options, debugger: &Debugger) -> Result<Self> {
        Ok(Batch {
            console: Console::new(options),
            interrupt: Interrupt::watch()?,
            program: debugger.machine().program().clone(),
            is_json: options.format == Format::Json,
            exit: Exit::Success,
            logs: Vec::new(),
            log_bytes: 0,
            max_log_bytes: options.max_memory,
            shown_output: 0,
            shown_errors: 0,
            is_action: None,
            is_moving: false,
            write_error: None,
        })
    }

    /// Runs the commands of standard input, and answers each before it waits for the next.
    fn run_stream(&mut self, debugger: &mut Debugger, options: &Options) -> Result<()> {
        let mut last_note = None;
        for line in CommandLines::new(STANDARD_INPUT, stdin(), options.encoding) {
            let CommandLine { source, error } = line?;
            if let Some(note) = encoding_note(&source)
                && last_note.as_ref() != Some(&note)
            {
                print_note(&note);
                last_note = Some(note);
            }
            if is_comment(&source.text) {
                continue;
            }
            let command = match error {
                Some(error) => Err(error.into()),
                None => parse(&source.text).map_err(Into::into),
            };
            if self.run(debugger, &source.text, command)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    /// Carries out the command of one line and answers it. `Break` ends the batch.
    fn run(
        &mut self,
        debugger: &mut Debugger,
        line: &str,
        command: Result<Command>,
    ) -> Result<ControlFlow<()>> {
        // A Ctrl-C that came between two commands was not meant for this one.
        self.interrupt.take();
        let answer = command.and_then(|command| self.execute(debugger, &command));
        if let Some(error) = self.write_error.take() {
            return Err(error);
        }
        let is_whole = self.reply(debugger, line.trim(), &answer)?;
        if !is_whole {
            self.console.write_error("interrupted: the answer is cut short")?;
            // A program that reads the JSON could make nothing of the lines after a broken one.
            if self.is_json {
                self.exit = Exit::Interrupted;
                return Ok(ControlFlow::Break(()));
            }
        }
        match answer {
            Ok(Answer::Quit) => return Ok(ControlFlow::Break(())),
            Ok(Answer::Evaluated { failure: Some(_), .. }) | Err(_) => self.exit = Exit::BadInput,
            Ok(_) => {}
        }
        Ok(ControlFlow::Continue(()))
    }

    fn execute(&mut self, debugger: &mut Debugger, command: &Command) -> Result<Answer> {
        self.is_moving = matches!(command, Command::Move(..) | Command::Goto(_));
        let answer = debugger.execute(command, self)?;
        if let Answer::Graph(path, graph) = &answer {
            let dot = self.reporter().dot(graph);
            let mut keeps_waiting = |idle| idle < PIPE_TIMEOUT && !self.interrupt.take();
            files::export_waiting(path, &dot, &mut keeps_waiting)?;
        }
        Ok(answer)
    }

    /// Writes the answer to a command, and tells whether all of it was written.
    fn reply(
        &mut self,
        debugger: &Debugger,
        command: &str,
        answer: &Result<Answer>,
    ) -> Result<bool> {
        let logs = &std::mem::take(&mut self.logs);
        self.log_bytes = 0;
        let reply =
            Reply { debugger, command, answer: answer.as_ref().map_err(AsRef::as_ref), logs };
        if self.is_json {
            return self.write_answer(&reply.json(self.console.style));
        }
        if answer.is_err() {
            self.console.write_error(&reply.text(self.console.error_style))?;
            return Ok(true);
        }
        if !debugger.output().is_empty() {
            self.is_action = Some(debugger.machine().performs());
        }
        self.show_output(debugger.output())?;
        self.show_errors(debugger.errors())?;
        self.write_answer(&reply.text(self.console.style))
    }

    /// Writes text on lines of its own until a Ctrl-C, and tells whether all of it was written.
    /// A text of one piece is always written whole.
    fn write_answer(&mut self, text: &str) -> Result<bool> {
        self.console.end_line()?;
        let mut rest = text;
        loop {
            let (piece, after) = rest.split_at(rest.floor_char_boundary(PIECE_SIZE));
            self.console.write(piece)?;
            rest = after;
            if rest.is_empty() || self.interrupt.take() {
                break;
            }
        }
        self.console.end_line()?;
        self.console.flush()?;
        Ok(rest.is_empty())
    }

    /// Writes the part of the program's output that is new. `--ascii` respells it if it is a term,
    /// so text that it would change is held back until that is known.
    fn show_output(&mut self, output: &str) -> Result<()> {
        let new = output.get(self.shown_output..).unwrap_or_default();
        let text = match self.is_action {
            Some(is_action) => self.console.style.output(new, is_action),
            None if self.console.style.ascii && !new.is_ascii() => return Ok(()),
            None => Cow::Borrowed(new),
        };
        self.shown_output += new.len();
        let lines: Vec<_> = text.split('\n').map(printable).collect();
        self.console.write(&lines.join("\n"))
    }

    /// Writes what is new on the program's standard error to that of the batch.
    fn show_errors(&mut self, errors: &str) -> Result<()> {
        let Some(new) = errors.get(self.shown_errors..).filter(|new| !new.is_empty()) else {
            return Ok(());
        };
        self.shown_errors += new.len();
        let lines: Vec<_> = new.split('\n').map(printable).collect();
        self.console.pass_on_errors(&lines.join("\n"))
    }

    fn reporter(&self) -> Reporter<'_> {
        Reporter::new(&self.program, self.console.style)
    }

    /// Keeps the error of a write from a callback, which cannot return one.
    fn keep_error(&mut self, written: Result<()>) {
        if self.write_error.is_none() {
            self.write_error = written.err();
        }
    }
}

impl Monitor for Batch {
    fn poll(&mut self, progress: Progress) -> ControlFlow<()> {
        let flushed = self.console.flush();
        self.keep_error(flushed);
        self.console.progress(progress);
        let has_too_many_logs = self.log_bytes > self.max_log_bytes;
        if self.interrupt.take() || self.write_error.is_some() || has_too_many_logs {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    fn print(&mut self, output: &str) {
        if self.is_moving && !self.is_json {
            let written = self.show_output(output);
            self.keep_error(written);
        }
    }

    fn print_errors(&mut self, errors: &str) {
        if self.is_moving && !self.is_json {
            let written = self.show_errors(errors);
            self.keep_error(written);
        }
    }

    fn log(&mut self, line: LogLine) {
        if self.is_json {
            self.log_bytes += Reply::bytes_of_log(&line);
            self.logs.push(line);
        } else {
            let written = self.console.paragraph(&self.reporter().log(&line).text);
            self.keep_error(written);
        }
    }
}
