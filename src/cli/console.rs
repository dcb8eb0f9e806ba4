//! Writes to standard output, standard error and the progress line, so that none of the three
//! writes over another.

use std::io::{BufWriter, IsTerminal, Stdout, Write, stderr, stdout};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::Options;
use super::terminal;
use crate::debugger::Progress;
use crate::report::{self, Line, Style, bytes, printable, thousands};

/// How long a run may be silent before it shows its progress.
const SPINNER_DELAY: Duration = Duration::from_secs(1);
const CANNOT_WRITE: &str = "cannot write the output";

/// Writes a remark that is no error to standard error.
pub(super) fn print_note(note: &str) {
    // A note is not worth failing for, if standard error is closed.
    let _ = writeln!(stderr(), "note: {}", printable(note));
}

/// The output of a subcommand that has no screen.
pub(super) struct Console {
    out: BufWriter<Stdout>,
    /// The style of what goes to standard output.
    pub style: Style,
    /// The style of what goes to standard error, which may be a terminal when the other is not.
    pub error_style: Style,
    /// Whether standard output stands in the middle of a line.
    is_mid_line: bool,
    is_mid_error_line: bool,
    can_show_progress: bool,
    silent_since: Instant,
    spinner: Option<ProgressBar>,
}

impl Console {
    pub(super) fn new(options: &Options) -> Self {
        Console {
            out: BufWriter::new(stdout()),
            style: options.style_on(&stdout()),
            error_style: options.style_on(&stderr()),
            is_mid_line: false,
            is_mid_error_line: false,
            can_show_progress: terminal::can_draw_on(&stderr()),
            silent_since: Instant::now(),
            spinner: None,
        }
    }

    /// Writes text exactly as it is.
    pub(super) fn write(&mut self, text: &str) -> Result<()> {
        if !text.is_empty() {
            self.hide_progress();
            self.is_mid_line = !text.ends_with('\n');
        }
        self.out.write_all(text.as_bytes()).context(CANNOT_WRITE)
    }

    /// Writes one line of byneed's own, in the chosen notation and with no control characters.
    pub(super) fn line(&mut self, text: &str) -> Result<()> {
        self.paragraph(&self.style.message_line(text))
    }

    pub(super) fn json(&mut self, value: serde_json::Value) -> Result<()> {
        self.paragraph(&report::json::encode(&value))
    }

    /// Writes text that is already fit for the terminal, on lines of its own.
    pub(super) fn paragraph(&mut self, text: &str) -> Result<()> {
        self.end_line()?;
        self.write(text)?;
        self.end_line()
    }

    pub(super) fn end_line(&mut self) -> Result<()> {
        if self.is_mid_line { self.write("\n") } else { Ok(()) }
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        self.out.flush().context(CANNOT_WRITE)
    }

    /// Writes a report to standard error, after all that standard output holds.
    pub(super) fn report(&mut self, lines: &[Line]) -> Result<()> {
        self.write_error(&Line::join(lines, self.error_style.colour))
    }

    /// Writes text that is already fit for the terminal to standard error, after all that standard
    /// output holds.
    pub(super) fn write_error(&mut self, text: &str) -> Result<()> {
        self.hide_progress();
        if text.is_empty() {
            return self.flush();
        }
        if stdout().is_terminal() {
            self.end_line()?;
        }
        self.flush()?;
        self.end_error_line()?;
        writeln!(stderr(), "{text}").context(CANNOT_WRITE)
    }

    /// Writes what a program has written to its own standard error, exactly as it is.
    pub(super) fn pass_on_errors(&mut self, text: &str) -> Result<()> {
        self.hide_progress();
        self.flush()?;
        self.is_mid_error_line = !text.ends_with('\n');
        stderr().write_all(text.as_bytes()).context(CANNOT_WRITE)
    }

    /// Ends a line that a program has left unfinished on standard error.
    pub(super) fn end_error_line(&mut self) -> Result<()> {
        if self.is_mid_error_line { self.pass_on_errors("\n") } else { Ok(()) }
    }

    /// Shows how far a long run has come, if standard error is a terminal.
    pub(super) fn progress(&mut self, Progress { step, searching, memory }: Progress) {
        if !self.can_show_progress || self.silent_since.elapsed() < SPINNER_DELAY {
            return;
        }
        // The spinner would erase the unfinished line of output that it shares.
        if self.is_mid_error_line || (self.is_mid_line && stdout().is_terminal()) {
            return;
        }
        let doing = if searching { "searching at step" } else { "step" };
        let message = format!("{doing} {}, {}; Ctrl-C stops", thousands(step), bytes(memory));
        let spinner = self.spinner.get_or_insert_with(|| {
            let style = ProgressStyle::default_spinner().tick_chars(r"|/-\ ");
            ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear)
        });
        spinner.set_message(message);
        spinner.tick();
    }

    /// A callback for work that takes its own steps. It is told the step and the memory in use,
    /// shows them, and asks the work to stop after a Ctrl-C.
    pub(super) fn poll(
        &mut self,
        interrupt: &Interrupt,
    ) -> impl FnMut(u64, usize) -> ControlFlow<()> {
        move |step, memory| {
            self.progress(Progress { step, searching: false, memory });
            if interrupt.take() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }
    }

    /// Says that a Ctrl-C has ended the work, and gives the status for that.
    pub(super) fn interrupted(&mut self) -> Result<Exit> {
        self.write_error("interrupted")?;
        Ok(Exit::Interrupted)
    }

    pub(super) fn hide_progress(&mut self) {
        self.spinner = None;
        self.silent_since = Instant::now();
    }
}
