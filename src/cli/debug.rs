//! `byneed debug`, and `byneed` alone: opens the debugger, on the screen or in a batch.

use std::cell::Cell;
use std::io::stdout;

use anyhow::{Context, Result, ensure};

use super::arguments::DebugArguments;
use super::console::print_note;
use super::exit::Exit;
use super::options::{Format, Options};
use super::world::UsualInput;
use super::{batch, samples, terminal};
use crate::debugger::command::Command;
use crate::debugger::{Debugger, Unmonitored};
use crate::load::{Runnable, Runnables};
use crate::report::encoding_note;
use crate::tui::{self, Launch, Location};

pub(super) fn main(options: &Options, arguments: &DebugArguments) -> Result<Exit> {
    if arguments.batch { in_batch(options, arguments) } else { on_screen(options, arguments) }
}

fn in_batch(options: &Options, arguments: &DebugArguments) -> Result<Exit> {
    let DebugArguments { file, script, .. } = arguments;
    ensure!(
        !(file.is_standard_input() && script.is_empty()),
        "standard input holds the program, so give the commands with -x or --script"
    );
    let runnable = first(options.runnables(file)?)?;
    let outside = options.outside(file, &file.location(), UsualInput::Empty)?;
    let debugger = start(options, &runnable.within(outside))?;
    batch::main(options, debugger, script)
}

fn on_screen(options: &Options, arguments: &DebugArguments) -> Result<Exit> {
    let DebugArguments { file, script, .. } = arguments;
    ensure!(
        terminal::can_draw_on(&stdout()),
        "the debugger needs a terminal; without one, use `byneed run` or `byneed debug --batch`"
    );
    ensure!(options.format == Format::Text, "the screen has no --format json; --batch has");

    // The screen shows the note on a guessed encoding itself, but a program that does not load
    // never gets there. Its note is kept to go with the error.
    let unshown_note: Cell<Option<String>> = Cell::new(None);
    let print_unshown_note = |_: &anyhow::Error| {
        if let Some(note) = unshown_note.take() {
            print_note(&note);
        }
    };
    let load = |location: &Location| -> Result<Runnable> {
        let text = options.read(file, location)?;
        unshown_note.set(encoding_note(&text.source));
        let runnable = first(options.load(text)?)?;
        unshown_note.set(None);
        Ok(runnable)
    };

    let has_program = file.path.is_some() || options.expression.is_some();
    let location = has_program.then(|| file.location());
    // Standard input can be read only once, so a given program is loaded here and kept.
    let given = match &location {
        Some(Location::Given) => Some(load(&Location::Given).inspect_err(print_unshown_note)?),
        _ => None,
    };
    let open = |location: &Location| {
        let runnable = match (location, &given) {
            (Location::Given, Some(given)) => given.clone(),
            _ => load(location)?,
        };
        start(options, &runnable.within(options.outside(file, location, UsualInput::Typed)?))
    };
    let launch = Launch {
        location,
        open: &open,
        samples: samples::ALL.iter().map(|sample| (sample.name(), sample.summary())).collect(),
        commands: script.read(options.encoding)?,
        semantics: options.machine,
        theme: options.theme.clone(),
        colour: options.style_on(&stdout()).colour,
        ascii: options.ascii,
    };
    tui::run(launch).inspect_err(print_unshown_note)?;
    Ok(Exit::Success)
}

fn first(mut runnables: Runnables) -> Result<Runnable> {
    Ok(runnables.next().context("the file holds no term")??)
}

/// A debugger at step 0, set up as the flags ask.
fn start(options: &Options, runnable: &Runnable) -> Result<Debugger> {
    let mut debugger = runnable.debug(options.limits())?;
    if options.library {
        debugger.execute(&Command::SetLibrary(true), &mut Unmonitored)?;
    }
    Ok(debugger)
}
