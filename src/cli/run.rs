//! `byneed run`: prints the value, as it is produced.

use std::time::{Duration, Instant};

use anyhow::Result;

use super::arguments::File;
use super::console::Console;
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use crate::debugger::{Progress, Status};
use crate::load::Runnable;
use crate::machine::{Limits, Outcome, RuleCounts, Semantics};
use crate::report::Reporter;

pub(super) fn main(options: &Options, file: &File) -> Result<Exit> {
    let runnables = options.runnables(file)?;
    let mut runner = Runner {
        console: Console::new(options),
        interrupt: Interrupt::watch()?,
        limits: options.limits(),
    };
    let has_many = runnables.len() > 1;
    Exit::of_each(runnables, |runnable| match options.format {
        Format::Json => runner.as_json(&runnable?),
        _ => runner.as_text(&runnable?, has_many),
    })
}

struct Runner {
    console: Console,
    interrupt: Interrupt,
    limits: Limits,
}

/// What JSON tells at the end, and text has no use for.
#[derive(Default)]
struct Record {
    output: String,
    rules: RuleCounts,
}

impl Runner {
    /// With `keeps_line`, even a run that prints nothing takes a line, so that results line up.
    fn as_text(&mut self, runnable: &Runnable, keeps_line: bool) -> Result<Exit> {
        let mut machine = runnable.start()?;
        let status = self.drive(runnable, machine.as_mut(), None)?;
        if keeps_line || (status == Status::Ended(Outcome::Value) && !machine.performs()) {
            self.console.write("\n")?;
        }
        let reporter = Reporter::new(machine.program(), self.console.error_style);
        self.console.report(&reporter.ending(&status, machine.as_ref()))?;
        Ok(Exit::from(&status))
    }

    fn as_json(&mut self, runnable: &Runnable) -> Result<Exit> {
        let (mut machine, mut record) = (runnable.start()?, Record::default());
        let status = self.drive(runnable, machine.as_mut(), Some(&mut record))?;
        let reporter = Reporter::new(machine.program(), self.console.style);
        let run = reporter.run_json(&status, machine.as_ref(), &record.output, &record.rules);
        self.console.json(run)?;
        self.console.flush()?;
        Ok(Exit::from(&status))
    }

    /// Runs a slice at a time. The output goes to the record if there is one, or else out at once.
    fn drive(
        &mut self,
        runnable: &Runnable,
        machine: &mut dyn Semantics,
        mut record: Option<&mut Record>,
    ) -> Result<Status> {
        let mut pace = Pace::default();
        loop {
            // A program that is a value already has printed it at step 0 of a calculus.
            match &mut record {
                Some(record) => record.output += &machine.take_output(),
                None => self.console.output(&machine.take_output())?,
            }
            self.console.flush()?;
            let held = record.as_ref().map_or(0, |record| record.output.len());
            if let Some(status) = runnable.final_status(machine, self.limits, held) {
                return Ok(status);
            }
            if self.interrupt.take() {
                return Ok(Status::Interrupted);
            }
            let (step, memory) = (machine.steps(), machine.memory() + held);
            self.console.progress(Progress { step, searching: false, memory });
            pace.slice(|length| {
                let until = (step + length).min(self.limits.steps.unwrap_or(u64::MAX));
                let rules = record.as_mut().map(|record| &mut record.rules);
                machine.run(until, self.limits.memory - held, rules);
            });
        }
    }
}

/// Sizes slices to take a few milliseconds, as the cost of a step varies a millionfold.
struct Pace {
    steps: u64,
}

impl Default for Pace {
    fn default() -> Self {
        Pace { steps: 16 }
    }
}

impl Pace {
    const AIM: Duration = Duration::from_millis(5);
    const MOST_STEPS: u64 = 1 << 18;

    fn slice(&mut self, run: impl FnOnce(u64)) {
        let start = Instant::now();
        run(self.steps);
        let steps = if start.elapsed() < Self::AIM { self.steps * 2 } else { self.steps / 2 };
        self.steps = steps.clamp(1, Self::MOST_STEPS);
    }
}
