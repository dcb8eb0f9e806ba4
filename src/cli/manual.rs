//! `byneed completions` and `byneed man`, which are made from the definition of the arguments.

use std::io::{Write, stdout};

use anyhow::Result;
use clap::CommandFactory;

use super::arguments::Arguments;
use super::exit::Exit;

pub(super) fn completions(shell: clap_complete::Shell) -> Result<Exit> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "byneed", &mut script);
    stdout().write_all(&script)?;
    Ok(Exit::Success)
}

pub(super) fn man() -> Result<Exit> {
    clap_mangen::Man::new(Arguments::command()).render(&mut stdout())?;
    Ok(Exit::Success)
}
