//! `byneed check`: tests the paper's theorems on the program, and prints a line for each claim.

use anyhow::Result;

use super::arguments::FileArgument;
use super::console::Console;
use super::exit::Exit;
use super::interrupt::Interrupt;
use super::options::{Format, Options};
use super::world::UsualInput;
use crate::report::{Line, Reporter};
use crate::semantics::check::{Checker, Claim, Verdict};

pub(super) fn main(options: &Options, file: &FileArgument) -> Result<Exit> {
    let runnables = options.runnables(file)?;
    let outside = options.outside(file, &file.location(), UsualInput::Empty)?;
    let mut console = Console::new(options);
    let interrupt = Interrupt::watch_with_deadline()?;
    Exit::first_failure(runnables, |runnable| {
        let runnable = runnable?;
        let program = runnable.core("`check`")?;
        let goal = runnable.settings.goal;
        let reporter = Reporter::new(program, console.style);
        let checker = Checker::new(
            program.clone(),
            goal,
            outside.clone(),
            options.limits(),
            &mut console.poll(&interrupt),
        );
        let Some(checker) = checker else { return console.interrupted() };
        Exit::first_failure(Claim::ALL, |claim| {
            let Some(verdict) = checker.verdict(claim, &mut console.poll(&interrupt)) else {
                return console.interrupted();
            };
            if options.format == Format::Json {
                console.json(reporter.verdict_json(claim, &verdict))?;
            } else {
                let lines = reporter.verdict(claim, &verdict);
                console.paragraph(&Line::join(&lines, console.style.colour))?;
            }
            console.flush()?;
            match verdict {
                Verdict::Fails(_) => Ok(Exit::Disagreement),
                _ => Ok(Exit::Success),
            }
        })
    })
}
