//! `byneed trace`: prints the configuration after every step, as text, JSON or LaTeX.

use anyhow::Result;

use super::arguments::FileArgument;
use super::console::Console;
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use super::world::UsualInput;
use crate::debugger::Status;
use crate::load::Runnable;
use crate::machine::{Limits, Semantics};
use crate::report::{LATEX_CLOSING, LATEX_OPENING, Reporter};

/// The limit on steps when `--max-steps` gives none.
const DEFAULT_MAX_STEPS: u64 = 10_000;

pub(super) fn main(options: &Options, file: &FileArgument) -> Result<Exit> {
    let runnables = options.runnables(file)?;
    let outside = options.outside(file, &file.location(), UsualInput::Standard)?;
    let mut console = Console::new(options);
    let interrupt = Interrupt::watch_with_deadline()?;
    let limits =
        Limits { steps: options.max_steps.or(Some(DEFAULT_MAX_STEPS)), ..options.limits() };
    let is_latex = options.format == Format::Latex;
    // One LaTeX document holds all the traces of a file, and begins once a program has loaded.
    let mut has_begun_document = false;
    let exit = Exit::first_failure(runnables, |runnable| {
        let runnable = runnable?.within(outside.clone());
        let mut machine = if is_latex { runnable.start_literally() } else { runnable.start() }?;
        if is_latex && !has_begun_document {
            has_begun_document = true;
            console.paragraph(LATEX_OPENING)?;
        }
        let program = machine.program().clone();
        let reporter = Reporter::new(&program, console.style);
        let mut errors = String::new();
        let status = trace(&runnable, machine.as_mut(), limits, &interrupt, |machine, status| {
            let output = machine.take_output();
            match options.format {
                Format::Json => console.json(reporter.step_json(machine, &output, status)),
                Format::Latex => console.paragraph(&reporter.step_latex(machine, &output, status)),
                Format::Text => console.paragraph(&reporter.step(machine, &output)),
            }?;
            errors.extend(machine.take_errors().into_iter().map(|errors| errors.text));
            // A step writes one character, which would be lost between the lines of the trace.
            if errors.ends_with('\n') || (status.is_some() && !errors.is_empty()) {
                console.pass_on_errors(&std::mem::take(&mut errors))?;
            }
            // The next step may be one that only the end of the process interrupts.
            console.flush()
        })?;
        let reporter = Reporter::new(&program, console.error_style);
        console.report(&reporter.ending(&status, machine.as_ref()))?;
        Ok(Exit::from(&status))
    });
    if has_begun_document {
        console.paragraph(LATEX_CLOSING)?;
        console.flush()?;
    }
    exit
}

/// Calls `show` on every configuration from step 0. With the last, it passes why the run stopped.
fn trace(
    runnable: &Runnable,
    machine: &mut dyn Semantics,
    limits: Limits,
    interrupt: &Interrupt,
    mut show: impl FnMut(&mut dyn Semantics, Option<&Status>) -> Result<()>,
) -> Result<Status> {
    loop {
        let status = runnable.final_status(machine, limits, 0);
        // A Ctrl-C is left pending, so that its deadline holds while a huge last term is written.
        let status = status.or_else(|| interrupt.is_pending().then_some(Status::Interrupted));
        show(machine, status.as_ref())?;
        if let Some(status) = status {
            return Ok(status);
        }
        while !machine.step() && machine.outcome().is_none() && !interrupt.is_pending() {
            // The step waits for input.
        }
    }
}
