//! `byneed check`: tests the paper's theorems on the program, a line a claim.

use anyhow::Result;

use super::arguments::File;
use super::console::Console;
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use crate::report::{Line, Reporter};
use crate::semantics::check::{Checker, Claim, Verdict};

pub(super) fn main(options: &Options, file: &File) -> Result<Exit> {
    let runnables = options.runnables(file)?;
    let (mut console, interrupt) = (Console::new(options), Interrupt::watch()?);
    Exit::of_each(runnables, |runnable| {
        let runnable = runnable?;
        let (program, goal) = (runnable.core("`check`")?, runnable.settings.goal);
        let reporter = Reporter::new(program, console.style);
        let checker =
            Checker::new(program.clone(), goal, options.limits(), &mut console.poll(&interrupt));
        let Some(checker) = checker else { return console.interrupted() };
        Exit::of_each(Claim::ALL, |claim| {
            let Some(verdict) = checker.verdict(claim, &mut console.poll(&interrupt)) else {
                return console.interrupted();
            };
            match options.format {
                Format::Json => console.json(reporter.verdict_json(claim, &verdict)),
                _ => console.paragraph(&Line::join(
                    &reporter.verdict(claim, &verdict),
                    console.style.colour,
                )),
            }?;
            console.flush()?;
            Ok(if matches!(verdict, Verdict::Fails(_)) {
                Exit::Disagreement
            } else {
                Exit::Success
            })
        })
    })
}
