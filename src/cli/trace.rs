//! `byneed trace`: prints every step.

use anyhow::Result;

use super::arguments::File;
use super::console::Console;
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use crate::debugger::Status;
use crate::load::Runnable;
use crate::machine::{Limits, Semantics};
use crate::report::{LATEX_CLOSING, LATEX_OPENING, Reporter};

const USUAL_STEPS: u64 = 10_000;

pub(super) fn main(options: &Options, file: &File) -> Result<Exit> {
    let runnables = options.runnables(file)?;
    let (mut console, interrupt) = (Console::new(options), Interrupt::watch()?);
    let limits = Limits { steps: options.max_steps.or(Some(USUAL_STEPS)), ..options.limits() };
    let is_latex = options.format == Format::Latex;
    let mut is_open = false;
    let exit = Exit::of_each(runnables, |runnable| {
        let runnable = runnable?;
        let mut machine = if is_latex { runnable.start_literally() } else { runnable.start() }?;
        if is_latex && !std::mem::replace(&mut is_open, true) {
            console.paragraph(LATEX_OPENING)?;
        }
        let program = machine.program().clone();
        let reporter = Reporter::new(&program, console.style);
        let status = trace(&runnable, machine.as_mut(), limits, &interrupt, |machine, status| {
            let output = machine.take_output();
            match options.format {
                Format::Json => console.json(reporter.step_json(machine, &output, status)),
                Format::Latex => console.paragraph(&reporter.step_latex(machine, &output, status)),
                Format::Text => console.paragraph(&reporter.step(machine, &output)),
            }
        })?;
        let reporter = Reporter::new(&program, console.error_style);
        console.report(&reporter.ending(&status, machine.as_ref()))?;
        Ok(Exit::from(&status))
    });
    if is_open {
        console.paragraph(LATEX_CLOSING)?;
        console.flush()?;
    }
    exit
}

/// Shows every configuration from step 0; the last comes with how the run stopped.
fn trace(
    runnable: &Runnable,
    machine: &mut dyn Semantics,
    limits: Limits,
    interrupt: &Interrupt,
    mut show: impl FnMut(&mut dyn Semantics, Option<&Status>) -> Result<()>,
) -> Result<Status> {
    loop {
        let status = runnable.final_status(machine, limits, 0);
        let status = status.or_else(|| interrupt.take().then_some(Status::Interrupted));
        show(machine, status.as_ref())?;
        match status {
            Some(status) => return Ok(status),
            None => machine.step(),
        };
    }
}
