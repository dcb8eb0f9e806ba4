//! Standard output, standard error and the progress line, which must not write over each other.

use std::io::{BufWriter, IsTerminal, Stdout, Write, stderr, stdout};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::Options;
use crate::debugger::Progress;
use crate::report::{self, Line, Style, bytes, thousands};

/// How long a run may be silent before it shows its progress.
const PATIENCE: Duration = Duration::from_secs(1);
const CANNOT_WRITE: &str = "cannot write the output";

pub(super) struct Console {
    out: BufWriter<Stdout>,
    pub style: Style,
    pub error_style: Style,
    /// Standard output stands in the middle of a line.
    mid_line: bool,
    silent_since: Instant,
    spinner: Option<ProgressBar>,
}

impl Console {
    pub(super) fn new(options: &Options) -> Self {
        Console {
            out: BufWriter::new(stdout()),
            style: options.style_on(&stdout()),
            error_style: options.style_on(&stderr()),
            mid_line: false,
            silent_since: Instant::now(),
            spinner: None,
        }
    }

    /// Writes text exactly as it is.
    pub(super) fn write(&mut self, text: &str) -> Result<()> {
        if !text.is_empty() {
            self.hide_progress();
            self.mid_line = !text.ends_with('\n');
        }
        self.out.write_all(text.as_bytes()).context(CANNOT_WRITE)
    }

    /// Writes what a program prints, or a program, with its own control characters.
    pub(super) fn output(&mut self, text: &str) -> Result<()> {
        self.write(&self.style.notation(text))
    }

    /// Writes one line of a message.
    pub(super) fn line(&mut self, text: &str) -> Result<()> {
        self.paragraph(&self.style.fit(text))
    }

    pub(super) fn json(&mut self, value: serde_json::Value) -> Result<()> {
        self.paragraph(&report::json::encode(value, self.style))
    }

    /// Writes text that is already fit for the terminal, on lines of its own.
    pub(super) fn paragraph(&mut self, text: &str) -> Result<()> {
        self.end_line()?;
        self.write(text)?;
        self.end_line()
    }

    pub(super) fn end_line(&mut self) -> Result<()> {
        if self.mid_line { self.write("\n") } else { Ok(()) }
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        self.out.flush().context(CANNOT_WRITE)
    }

    /// Writes a report to standard error, after all that standard output holds.
    pub(super) fn report(&mut self, lines: &[Line]) -> Result<()> {
        self.complain(&Line::join(lines, self.error_style.colour))
    }

    /// The same, for text that is already fit for the terminal.
    pub(super) fn complain(&mut self, text: &str) -> Result<()> {
        self.hide_progress();
        if text.is_empty() {
            return self.flush();
        }
        if stdout().is_terminal() {
            self.end_line()?;
        }
        self.flush()?;
        writeln!(stderr(), "{text}").context(CANNOT_WRITE)
    }

    /// Shows how far a long run has come, if standard error is a terminal.
    pub(super) fn progress(&mut self, Progress { step, searching, memory }: Progress) {
        if self.silent_since.elapsed() < PATIENCE || (self.mid_line && stdout().is_terminal()) {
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

    /// For work that takes its own steps: shows its progress, and passes Ctrl-C on to it.
    pub(super) fn poll(
        &mut self,
        interrupt: &Interrupt,
    ) -> impl FnMut(u64, usize) -> ControlFlow<()> {
        move |step, memory| {
            self.progress(Progress { step, searching: false, memory });
            if interrupt.take() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }
    }

    pub(super) fn interrupted(&mut self) -> Result<Exit> {
        self.complain("interrupted").map(|()| Exit::Interrupted)
    }

    fn hide_progress(&mut self) {
        self.spinner = None;
        self.silent_since = Instant::now();
    }
}
