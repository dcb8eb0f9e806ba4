//! `byneed compare`: the cost by need, by name and by value.

use anyhow::Result;

use super::arguments::File;
use super::console::Console;
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use crate::report::comparison;
use crate::semantics::compare::{Strategy, measure};

pub(super) fn main(options: &Options, file: &File) -> Result<Exit> {
    let runnables = options.runnables(file)?;
    let (mut console, interrupt) = (Console::new(options), Interrupt::watch()?);
    Exit::of_each(runnables, |runnable| {
        let runnable = runnable?;
        let (program, goal) = (runnable.core("`compare`")?, runnable.settings.goal);
        if options.format == Format::Text {
            console.line(&comparison::heading())?;
        }
        Exit::of_each(Strategy::ALL, |strategy| {
            let row =
                measure(program, goal, strategy, options.limits(), &mut console.poll(&interrupt));
            let Some((ending, cost)) = row else { return console.interrupted() };
            match options.format {
                Format::Json => console.json(comparison::row_json(strategy, ending, cost)),
                _ => console.line(&comparison::row(strategy, ending, cost)),
            }?;
            console.flush().map(|()| Exit::Success)
        })
    })
}
