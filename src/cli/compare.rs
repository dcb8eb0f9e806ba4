//! `byneed compare`: runs the program by need, by name and by value, and prints the cost of each.

use anyhow::Result;

use super::arguments::FileArgument;
use super::console::Console;
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use crate::report::comparison;
use crate::semantics::compare::{Strategy, admit, measure};

pub(super) fn main(options: &Options, file: &FileArgument) -> Result<Exit> {
    let runnables = options.runnables(file)?;
    let mut console = Console::new(options);
    let interrupt = Interrupt::watch_with_deadline()?;
    Exit::first_failure(runnables, |runnable| {
        let runnable = runnable?;
        let program = runnable.core("`compare`")?;
        admit(program)?;
        let goal = runnable.settings.goal;
        if options.format == Format::Text {
            console.line(&comparison::heading())?;
        }
        Exit::first_failure(Strategy::ALL, |strategy| {
            let row =
                measure(program, goal, strategy, options.limits(), &mut console.poll(&interrupt));
            let Some((ending, cost)) = row else { return console.interrupted() };
            if options.format == Format::Json {
                console.json(comparison::row_json(strategy, ending, cost))?;
            } else {
                console.line(&comparison::row(strategy, ending, cost))?;
            }
            console.flush()?;
            Ok(Exit::Success)
        })
    })
}
