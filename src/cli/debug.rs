//! `byneed debug`, and `byneed` alone: opens the debugger, on the screen or in a batch.

use std::io::{IsTerminal, stdout};

use anyhow::{Context, Result, ensure};

use super::arguments::Debug;
use super::exit::Exit;
use super::options::{Format, Options};
use super::{batch, samples};
use crate::debugger::Debugger;
use crate::debugger::command::Command;
use crate::load::{Runnable, Runnables};
use crate::tui::{self, Launch, Location};

pub(super) fn main(options: &Options, arguments: &Debug) -> Result<Exit> {
    let Debug { file, script, batch } = arguments;
    if *batch {
        ensure!(
            !(file.is_standard_input() && script.is_empty()),
            "standard input holds the program, so give the commands with -x or --script"
        );
        let debugger = start(options, &first(options.runnables(file)?)?)?;
        return batch::main(options, debugger, script);
    }
    ensure!(
        stdout().is_terminal(),
        "the debugger needs a terminal; without one, use `byneed run` or `byneed debug --batch`"
    );
    ensure!(options.format == Format::Text, "the screen has no --format json; --batch has");

    let has_program = file.path.is_some() || options.expression.is_some();
    let location = has_program.then(|| file.location());
    // Standard input can be read only once.
    let is_given = location == Some(Location::Given);
    let given = is_given.then(|| first(options.runnables(file)?)).transpose()?;
    let open = |location: &Location| match (location, &given) {
        (Location::Given, Some(given)) => start(options, given),
        _ => start(options, &first(options.runnables_at(location)?)?),
    };
    tui::run(Launch {
        location,
        open: &open,
        samples: samples::ALL.iter().map(|sample| (sample.name(), sample.summary())).collect(),
        commands: script.read()?,
        semantics: options.machine,
        theme: options.theme.clone(),
        colour: options.style_on(&stdout()).colour,
        ascii: options.ascii,
    })?;
    Ok(Exit::Success)
}

fn first(mut runnables: Runnables) -> Result<Runnable> {
    Ok(runnables.next().context("the file holds no term")??)
}

fn start(options: &Options, runnable: &Runnable) -> Result<Debugger> {
    let mut debugger = runnable.debug(options.limits())?;
    if options.library {
        debugger.execute(&Command::SetLibrary(true), &mut Vec::new())?;
    }
    Ok(debugger)
}
