//! The debugger's screen. A key becomes a command or an action, that changes the state, and the
//! state is drawn.
//!
//! Each part uses only those above it:
//!
//! | Part | Job |
//! |---|---|
//! | `launch` | What the command line hands over |
//! | `action` | The table of what a key can do to the screen, with the default keys |
//! | `config` | The user's settings, keys and themes |
//! | `terminal` | The real terminal, behind a trait |
//! | `saved`, `session` | Breakpoints, marks and history that outlive a reload and a restart |
//! | `text`, `search`, `prompt` | Styled text, a search pattern, and the editor of the bottom line |
//! | `panes` | The table of panes, and the rows of each |
//! | `view` | The state of the screen, its layout, and drawing |
//! | `app`, `chooser` | The event loops of the debugger and of the list of samples |

mod action;
mod app;
mod chooser;
mod config;
mod launch;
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

use std::path::Path;

use anyhow::Context;
use app::{App, Exit};
use config::{Config, Overrides};
use directories::ProjectDirs;
pub(crate) use launch::{Launch, Location};
use session::Session;
use terminal::{Terminal, Tty};

use crate::debugger::Debugger;
use crate::semantics::SemanticsKind;

/// Runs the debugger on the terminal until the user quits.
pub(crate) fn run(launch: Launch<'_>) -> anyhow::Result<()> {
    let folders = ProjectDirs::from("", "", "byneed");
    let theme = launch.theme.as_deref();
    let flags = Overrides { theme, no_colour: !launch.colour, ascii: launch.ascii };
    let config = Config::load(folders.as_ref().map(ProjectDirs::config_dir), flags)?;
    let data_folder = folders.as_ref().map(ProjectDirs::data_dir);
    // A program that cannot be loaded is reported without ever taking the screen.
    let debugger = launch.location.as_ref().map(launch.open).transpose()?;
    let mut terminal = Tty::open(config.mouse)
        .context("cannot use the terminal; `byneed run` and `byneed debug --batch` need none")?;
    debug(&mut terminal, &config, data_folder, &launch, debugger)
}

/// Debugs the program that `debugger` has open, if any, and then each sample that the user chooses.
fn debug(
    terminal: &mut dyn Terminal,
    config: &Config,
    data_folder: Option<&Path>,
    launch: &Launch<'_>,
    debugger: Option<Debugger>,
) -> anyhow::Result<()> {
    let mut given = debugger.zip(launch.location.clone());
    let mut commands = launch.commands.as_slice();
    let semantics = launch.semantics.map_or("", SemanticsKind::name);
    loop {
        let chosen = match given.take() {
            None => chooser::choose(terminal, config, launch)?,
            given => given,
        };
        let Some((debugger, location)) = chosen else { return Ok(()) };
        let (session, warnings) = Session::start(debugger, location, semantics, data_folder);
        let app = App::new(terminal, config, launch.open, session, warnings);
        if app.run(std::mem::take(&mut commands))? == Exit::Quit {
            return Ok(());
        }
    }
}
