//! `byneed run`: prints the value, as it is produced.
//!
//! The machine runs in slices of a few milliseconds. Between two slices the output is written, and
//! the limits and Ctrl-C are looked at. No history is kept, and only the start of the input.

use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::arguments::FileArgument;
use super::console::Console;
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use super::world::UsualInput;
use crate::debugger::{Progress, Status};
use crate::files;
use crate::load::Runnable;
use crate::machine::{ErrorText, Limits, Outcome, RuleCounts, Semantics};
use crate::report::{Reporter, printable, unsaved_note};

/// A run keeps its input while that is no longer than this, since finding the line behind a failure
/// in the library takes a replay. Under a low memory limit it keeps less.
const KEPT_INPUT: RangeInclusive<usize> = 1 << 20..=16 << 20;

pub(super) fn main(options: &Options, file: &FileArgument, allows_writing: bool) -> Result<Exit> {
    let runnables = options.runnables(file)?;
    let kept = (options.max_memory / 8).clamp(*KEPT_INPUT.start(), *KEPT_INPUT.end());
    let outside = options.outside(file, &file.location(), UsualInput::Standard)?.forgetful(kept);
    let mut runner = Runner {
        console: Console::new(options),
        interrupt: Interrupt::watch_with_deadline()?,
        limits: options.limits(),
        allows_writing,
    };
    let has_many = runnables.len() > 1;
    Exit::first_failure(runnables, |runnable| {
        let runnable = runnable?.within(outside.clone());
        match options.format {
            Format::Json => runner.as_json(&runnable),
            _ => runner.as_text(&runnable, has_many),
        }
    })
}

/// Runs the programs of one file, one after the other.
struct Runner {
    console: Console,
    interrupt: Interrupt,
    limits: Limits,
    allows_writing: bool,
}

/// What a run collects for its one line of JSON. A run that prints text collects nothing.
#[derive(Default)]
struct Record {
    output: String,
    rules: RuleCounts,
}

impl Runner {
    /// Runs a program and prints its value. With `keeps_line`, even a run that prints nothing takes
    /// a line, so that the results of a file of terms line up with the terms.
    fn as_text(&mut self, runnable: &Runnable, keeps_line: bool) -> Result<Exit> {
        let mut machine = runnable.start()?;
        let status = self.run_to_end(runnable, machine.as_mut(), None)?;
        if keeps_line || (status == Status::Ended(Outcome::Value) && !machine.performs()) {
            self.console.write("\n")?;
        }
        let reporter = Reporter::new(machine.program(), self.console.error_style);
        self.console.report(&reporter.ending(&status, machine.as_ref()))?;
        self.note_unsaved_files(machine.as_ref())?;
        Ok(Exit::from(&status))
    }

    fn as_json(&mut self, runnable: &Runnable) -> Result<Exit> {
        let mut machine = runnable.start()?;
        let mut record = Record::default();
        let status = self.run_to_end(runnable, machine.as_mut(), Some(&mut record))?;
        let reporter = Reporter::new(machine.program(), self.console.style);
        let run = reporter.run_json(&status, machine.as_ref(), &record.output, &record.rules);
        self.console.json(run)?;
        self.console.flush()?;
        self.note_unsaved_files(machine.as_ref())?;
        Ok(Exit::from(&status))
    }

    fn note_unsaved_files(&mut self, machine: &dyn Semantics) -> Result<()> {
        match unsaved_note(&machine.world().files(0)).filter(|_| !self.allows_writing) {
            Some(note) => self.console.write_error(&format!("note: {}", printable(&note))),
            None => Ok(()),
        }
    }

    /// Passes on what the program has written since it had printed `printed` bytes, in its order.
    /// The output goes to the record if there is one.
    fn pass_on(
        &mut self,
        machine: &mut dyn Semantics,
        printed: &mut usize,
        mut record: Option<&mut Record>,
    ) -> Result<()> {
        let (output, performs) = (machine.take_output(), machine.performs());
        let mut write = |console: &mut Console, text: &str| match &mut record {
            Some(record) => {
                record.output += text;
                Ok(())
            }
            None => console.write(&console.style.output(text, performs)),
        };
        let mut start = 0;
        for ErrorText { after, text } in machine.take_errors() {
            write(&mut self.console, &output[start..after - *printed])?;
            start = after - *printed;
            self.console.pass_on_errors(&text)?;
        }
        write(&mut self.console, &output[start..])?;
        *printed += output.len();
        if self.allows_writing {
            machine.world_mut().take_changes().iter().try_for_each(files::save)?;
        }
        self.console.flush()
    }

    /// Runs the machine until it stops, and tells why it has. The output goes to the record if
    /// there is one, or else to the console at once.
    fn run_to_end(
        &mut self,
        runnable: &Runnable,
        machine: &mut dyn Semantics,
        mut record: Option<&mut Record>,
    ) -> Result<Status> {
        let (mut slicer, mut printed) = (Slicer::default(), 0);
        loop {
            // A program that is a value already has printed it at step 0 of a calculus.
            self.pass_on(machine, &mut printed, record.as_deref_mut())?;
            let output_size = record.as_ref().map_or(0, |record| record.output.len());
            if let Some(status) = runnable.final_status(machine, self.limits, output_size) {
                return Ok(status);
            }
            if self.interrupt.take() {
                return Ok(Status::Interrupted);
            }
            // Asking waits a little for the input, so the loop does not spin.
            if machine.waits_for_input() {
                self.console.hide_progress();
                continue;
            }
            let step = machine.steps();
            let memory = machine.memory() + output_size;
            self.console.progress(Progress { step, searching: false, memory });
            slicer.slice(|length| {
                let until = (step + length).min(self.limits.steps.unwrap_or(u64::MAX));
                let rules = record.as_mut().map(|record| &mut record.rules);
                machine.run(until, self.limits.memory - output_size, rules);
            });
        }
    }
}

/// Chooses how many steps a slice has, so that it takes a few milliseconds. No fixed number would
/// do, as the cost of a step varies a millionfold.
struct Slicer {
    /// The length of the next slice.
    steps: u64,
}

impl Default for Slicer {
    fn default() -> Self {
        Slicer { steps: 16 }
    }
}

impl Slicer {
    const TARGET_TIME: Duration = Duration::from_millis(5);
    const MAX_STEPS: u64 = 1 << 18;

    /// Calls `run` with the length of a slice, and adjusts that by the time that it took.
    fn slice(&mut self, run: impl FnOnce(u64)) {
        let start = Instant::now();
        run(self.steps);
        let steps =
            if start.elapsed() < Self::TARGET_TIME { self.steps * 2 } else { self.steps / 2 };
        self.steps = steps.clamp(1, Self::MAX_STEPS);
    }
}
