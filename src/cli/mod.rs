//! The command line.
//!
//! `arguments` and `options` define what may be typed, and `dispatch` calls the module of the
//! subcommand. That module loads its program through `input`, writes through a `Console`, and gives
//! an `Exit` status. An error that it returns is printed here, and the status is then 2.

mod arguments;
mod batch;
mod check;
mod compare;
mod console;
mod debug;
mod exit;
mod input;
mod interrupt;
mod manual;
mod options;
mod run;
mod samples;
mod script;
mod terminal;
mod trace;
mod translate;
mod world;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::Parser;

use crate::report::{self, json};
use crate::term::Refusal;
use arguments::{Arguments, Subcommand};
use exit::Exit;
use options::Format;

/// Runs the `byneed` command on the arguments of this process.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse().with_file_after_dashes();
    match dispatch(&arguments) {
        Ok(exit) => exit.into(),
        Err(error) if is_closed_pipe(&error) => Exit::Success.into(),
        Err(error) => {
            if arguments.options.format == Format::Json
                && let Some(Refusal { errors, is_ill_typed: true }) = error.downcast_ref()
            {
                let _ = writeln!(std::io::stdout(), "{}", json::encode(&json::type_errors(errors)));
            }
            let style = arguments.options.style_on(&std::io::stderr());
            // With standard error gone too, the status is all that is left to say.
            let _ = writeln!(std::io::stderr(), "{}", report::error(error.as_ref(), style));
            Exit::BadInput.into()
        }
    }
}

fn dispatch(Arguments { subcommand, debug, options }: &Arguments) -> Result<Exit> {
    ensure!(
        options.format != Format::Latex || matches!(subcommand, Some(Subcommand::Trace(_))),
        "only `trace` has --format latex"
    );
    // clap finds no conflict between flags on different sides of the subcommand.
    ensure!(!(options.whnf && options.normalize), "--whnf and --normalize exclude each other");
    let Some(subcommand) = subcommand else { return debug::main(options, debug) };
    ensure!(debug.is_absent(), "FILE, -x, --script and --batch go after the subcommand");
    match subcommand {
        Subcommand::Debug(debug) => debug::main(options, debug),
        Subcommand::Run { file, allow_write } => run::main(options, file, *allow_write),
        Subcommand::Trace(file) => trace::main(options, file),
        Subcommand::Check(file) => check::main(options, file),
        Subcommand::Compare(file) => compare::main(options, file),
        Subcommand::Translate { file, to } => translate::main(options, file, *to),
        Subcommand::Samples { name } => samples::main(options, name.as_deref()),
        Subcommand::Completions { shell } => manual::completions(*shell),
        Subcommand::Man => manual::man(),
    }
}

/// Whether the reader of the output has gone, as `head` does. That is no failure.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<std::io::Error>());
    causes.any(|cause| cause.kind() == ErrorKind::BrokenPipe)
}
