//! The subcommands, and the arguments that each has to itself.
//!
//! clap makes `--help`, the completions and the man page from the doc comments in this file and in
//! `options`, so those are written for users.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::ValueHint;

use super::options::Options;
use super::script::Script;
use crate::semantics::TargetLanguage;
use crate::tui::Location;

const AFTER_HELP: &str = "\
Examples:
  byneed                                  choose a sample, and debug it
  byneed Main.hs -x 'break need total'    debug a file, with a breakpoint set
  byneed run -e 'take 5 [1..]'            print a value
  byneed run Main.hs -- 10 <numbers.txt   run a program, with an argument and input
  byneed trace --whnf sample:ones         print every step

Exit status:
  0 value   1 stuck   2 usage, file, syntax or scope error   3 stall
  4 step or memory limit   5 check found a disagreement   130 interrupted
  A program that calls exitWith chooses its own.";

/// A time-travelling debugger for lazy evaluation
///
/// byneed runs a program on the call-by-need machine of Garcia, Lumsdaine and Sabry. It steps
/// forwards and backwards, stops when a value is demanded, tells who demanded it, and shows the
/// cycle when a value needs itself. With no subcommand it opens FILE in the debugger.
#[derive(Debug, clap::Parser)]
#[command(name = "byneed", version, after_help = AFTER_HELP, max_term_width = 100)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,
    #[command(flatten)]
    pub debug: DebugArguments,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Debug, clap::Subcommand)]
pub(super) enum Subcommand {
    /// Debug a program; with none, choose from the samples
    Debug(DebugArguments),
    /// Print the value, as it is produced
    Run {
        #[command(flatten)]
        file: FileArgument,
        /// Let the program write files to the disk, and not only in memory
        #[arg(long)]
        allow_write: bool,
    },
    /// Print every step, 10,000 at most unless --max-steps says otherwise
    Trace(FileArgument),
    /// Test the paper's theorems on the program, by running its semantics side by side
    Check(FileArgument),
    /// Count the work by need, by name and by value
    Compare(FileArgument),
    /// Print the program in the core, with delimited control, or in continuation-passing style
    Translate {
        #[command(flatten)]
        file: FileArgument,
        /// The language to print it in
        #[arg(long, value_name = "LANGUAGE")]
        to: TargetLanguage,
    },
    /// List the built-in samples, or print one
    Samples {
        /// The sample to print
        name: Option<String>,
    },
    /// Print a script that teaches a shell to complete byneed's arguments
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

// The FILE of a subcommand. A doc comment here would become part of its help.
#[derive(Debug, clap::Args)]
pub(super) struct FileArgument {
    /// The program: a path, `-` for standard input, or sample:NAME
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path: Option<PathBuf>,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<OsString>,
}

impl Arguments {
    /// Lets FILE follow `--` too, as it must if its name starts with a dash. Beside `-e`, which
    /// needs no FILE, that holds only for a lone word that names a program.
    pub(super) fn with_file_after_dashes(mut self) -> Self {
        let file = match &mut self.subcommand {
            None => &mut self.debug.file,
            Some(Subcommand::Debug(debug)) => &mut debug.file,
            Some(
                Subcommand::Run { file, .. }
                | Subcommand::Translate { file, .. }
                | Subcommand::Trace(file)
                | Subcommand::Check(file)
                | Subcommand::Compare(file),
            ) => file,
            Some(_) => return self,
        };
        if let (None, [first, others @ ..]) = (&file.path, file.arguments.as_slice()) {
            let named = FileArgument { path: Some(first.into()), arguments: others.to_vec() };
            let is_program = !matches!(named.location(), Location::File(path) if !path.exists());
            if self.options.expression.is_none() || (others.is_empty() && is_program) {
                *file = named;
            }
        }
        self
    }
}

impl FileArgument {
    /// Where the program is. With no FILE, or with `-`, it is given by `-e` or on standard input.
    pub(super) fn location(&self) -> Location {
        let Some(path) = self.path.as_ref().filter(|_| !self.is_standard_input()) else {
            return Location::Given;
        };
        match path.to_str().and_then(|path| path.strip_prefix("sample:")) {
            Some(name) => Location::Sample(name.to_owned()),
            None => Location::File(path.clone()),
        }
    }

    pub(super) fn is_standard_input(&self) -> bool {
        self.path.as_ref().is_some_and(|path| path.as_os_str() == "-")
    }
}

// The arguments of `byneed debug`, which `byneed` alone takes too.
#[derive(Debug, clap::Args)]
pub(super) struct DebugArguments {
    #[command(flatten)]
    pub file: FileArgument,
    #[command(flatten)]
    pub script: Script,
    /// Run the commands, or else standard input's, with no screen
    #[arg(long)]
    pub batch: bool,
}

impl DebugArguments {
    /// Whether none of these arguments was given.
    pub(super) fn is_absent(&self) -> bool {
        self.file.path.is_none()
            && self.file.arguments.is_empty()
            && self.script.is_empty()
            && !self.batch
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_definition_is_consistent() {
        super::Arguments::command().debug_assert();
    }
}
