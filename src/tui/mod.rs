//! The screen: a key becomes a command, the command changes the state, and the state is drawn.

mod action;
mod app;
mod chooser;
mod config;
mod panes;
mod prompt;
mod saved;
mod search;
mod session;
mod terminal;
#[cfg(test)]
mod tests;
mod text;
mod view;

use std::path::{Path, PathBuf};

use anyhow::Context;
use app::{App, Exit};
use config::{Config, Overrides};
use directories::ProjectDirs;
use session::Session;
use terminal::{Console, Tty};

use crate::debugger::Debugger;
use crate::semantics::Kind;

/// Loads, or loads again, with the command line's flags. A `Diagnostic` may be the error.
pub(crate) type Opener<'a> = dyn Fn(&Location) -> anyhow::Result<Debugger> + 'a;

/// Where a program comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Location {
    File(PathBuf),
    Sample(String),
    /// Standard input, or `-e` alone: nothing to reload or edit.
    Given,
}

/// What the command line asks of the screen.
pub(crate) struct Launch<'a> {
    /// `None` opens the chooser of samples.
    pub location: Option<Location>,
    pub open: &'a Opener<'a>,
    /// The name and the summary of each built-in sample.
    pub samples: Vec<(&'static str, &'static str)>,
    /// From `-x` and `--script`.
    pub commands: Vec<String>,
    pub semantics: Option<Kind>,
    pub theme: Option<String>,
    pub colour: bool,
    pub ascii: bool,
}

/// Runs the debugger on the terminal until the user quits.
pub(crate) fn run(launch: Launch<'_>) -> anyhow::Result<()> {
    let folders = ProjectDirs::from("", "", "byneed");
    let theme = launch.theme.as_deref();
    let flags = Overrides { theme, no_colour: !launch.colour, ascii: launch.ascii };
    let config = Config::load(folders.as_ref().map(ProjectDirs::config_dir), flags)?;
    let saved = folders.map(|folders| folders.data_dir().join("programs"));
    // A program that cannot be loaded is reported without ever taking the screen.
    let debugger = launch.location.as_ref().map(launch.open).transpose()?;
    let mut console = Tty::open(config.mouse)
        .context("cannot use the terminal; `byneed run` and `byneed debug --batch` need none")?;
    debug(&mut console, &config, saved.as_deref(), &launch, debugger)
}

/// Debugs the launch's program, already opened, and then each sample that the user chooses.
fn debug(
    console: &mut dyn Console,
    config: &Config,
    saved: Option<&Path>,
    launch: &Launch<'_>,
    debugger: Option<Debugger>,
) -> anyhow::Result<()> {
    let mut given = debugger.zip(launch.location.clone());
    let mut commands = launch.commands.as_slice();
    let semantics = launch.semantics.map_or("", Kind::name);
    loop {
        let chosen = match given.take() {
            None => chooser::choose(console, config, launch)?,
            given => given,
        };
        let Some((debugger, location)) = chosen else { return Ok(()) };
        let started = Session::start(debugger, location, semantics, saved);
        let app = App::new(console, config, launch.open, started);
        if app.run(std::mem::take(&mut commands))? == Exit::Quit {
            return Ok(());
        }
    }
}
