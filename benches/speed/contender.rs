//! The programs that are timed against each other: byneed in its modes, and its peers.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::process::{BYNEED, output_of};
use crate::workload::Workload;

/// A way to run a workload.
#[derive(Clone, Copy)]
pub enum Contender {
    /// `byneed run`, which keeps no history.
    Run,
    /// The debugger, which records history, with this breakpoint set if there is one.
    Recording(Option<&'static str>),
    RunGhc,
    RunHugs,
    Nix,
    /// The program that `ghc -O0` makes.
    Compiled,
}

/// The other lazy evaluators.
pub const PEERS: [Contender; 4] =
    [Contender::RunGhc, Contender::RunHugs, Contender::Nix, Contender::Compiled];

impl Contender {
    pub fn name(self) -> &'static str {
        if let Contender::Compiled = self { "ghc -O0" } else { self.program() }
    }

    fn program(self) -> &'static str {
        match self {
            Contender::Run | Contender::Recording(_) => BYNEED,
            Contender::RunGhc => "runghc",
            Contender::RunHugs => "runhugs",
            Contender::Nix => "nix-instantiate",
            Contender::Compiled => "ghc",
        }
    }

    pub fn is_installed(self) -> bool {
        Command::new(self.program()).arg("--version").output().is_ok()
    }

    /// The file that this contender runs, if the workload is written in its language.
    pub fn source(self, workload: &Workload) -> Option<std::path::PathBuf> {
        match self {
            Contender::Run | Contender::Recording(_) => workload.own_source(),
            Contender::Nix => workload.source("nix"),
            _ => workload.source("hs"),
        }
    }

    /// The command to time.
    pub fn command(self, workload: &Workload) -> Result<Command> {
        let source = self.source(workload).context("the workload has no source")?;
        let mut command = Command::new(self.program());
        match self {
            Contender::Run => command.args(["run", "--ascii"]),
            Contender::Recording(breakpoint) => command
                .args(["debug", "--batch", "--ascii", "--format", "json"])
                .args(breakpoint.into_iter().flat_map(|breakpoint| ["-x", breakpoint]))
                .args(["-x", "continue", "-x", "show output"]),
            Contender::Nix => command.args(["--eval", "--store", "dummy://"]),
            Contender::RunGhc | Contender::RunHugs => &mut command,
            Contender::Compiled => return compile(&source),
        };
        command.arg(source);
        Ok(command)
    }

    /// Checks that what the command has printed is the workload's result.
    pub fn check(self, printed: &str, workload: &Workload) -> Result<()> {
        let result = self.result(printed)?;
        ensure!(result.trim() == workload.result.trim(), "{} gave {result:?}", workload.name);
        Ok(())
    }

    /// The program's own output, which the debugger gives in its last line of JSON.
    fn result(self, printed: &str) -> Result<String> {
        let Contender::Recording(_) = self else { return Ok(printed.to_owned()) };
        let last: Value = serde_json::from_str(printed.lines().next_back().unwrap_or_default())?;
        ensure!(last["status"] == "value", "the debugger stopped early: {last}");
        Ok(last["output"].as_str().unwrap_or_default().to_owned())
    }
}

/// Compiles the source, and gives the command that runs the result. Compiling is not timed, and GHC
/// skips it after the first round.
fn compile(source: &Path) -> Result<Command> {
    let name = source.file_stem().context("the source has no name")?;
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder)?;
    let program = folder.join(name);
    let mut ghc = Command::new("ghc");
    output_of(ghc.args(["-O0", "-outputdir"]).arg(&folder).arg("-o").arg(&program).arg(source))?;
    Ok(Command::new(program))
}
