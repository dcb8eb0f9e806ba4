//! `-x` and `--script`, whose commands run in the order in which they are given.
//!
//! A derived parser would keep the two flags in two lists and lose that order, so clap's traits are
//! implemented by hand.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};

use super::console::print_note;
use crate::debugger::command::is_comment;
use crate::files::Input;
use crate::report::encoding_note;
use crate::syntax::decode::Encoding;

const EXECUTE: &str = "execute";
const SCRIPT: &str = "script";

/// The commands that the arguments give.
#[derive(Debug)]
pub(super) struct Script(Vec<Part>);

/// The value of one `-x` or of one `--script`.
#[derive(Debug)]
enum Part {
    Command(String),
    File(PathBuf),
}

impl Script {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Reads the command lines, without comments and blank lines. `named` is the `--encoding`.
    pub(super) fn read(&self, named: Option<Encoding>) -> Result<Vec<String>> {
        let mut lines = Vec::new();
        for part in &self.0 {
            let text = match part {
                Part::Command(text) => text.clone(),
                Part::File(path) => read_script(path, named)?,
            };
            lines.extend(text.lines().filter(|line| !is_comment(line)).map(str::to_owned));
        }
        Ok(lines)
    }
}

fn read_script(path: &Path, named: Option<Encoding>) -> Result<String> {
    let input =
        if path.as_os_str() == "-" { Input::from_standard_input() } else { Input::from_file(path) };
    let script = input?.into_script(named)?;
    if let Some(note) = encoding_note(&script) {
        print_note(&note);
    }
    Ok(script.text)
}

impl clap::Args for Script {
    fn augment_args(command: Command) -> Command {
        let repeatable = |name| Arg::new(name).long(name).action(ArgAction::Append);
        let execute = repeatable(EXECUTE).short('x').value_name("CMD");
        let script = repeatable(SCRIPT).value_name("FILE").value_hint(ValueHint::FilePath);
        command
            .arg(execute.help("Run a debugger command first; repeatable"))
            .arg(script.value_parser(value_parser!(PathBuf)).help("Run a file's commands first"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Script {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let positions = |name| matches.indices_of(name).into_iter().flatten();
        let commands = matches.get_many(EXECUTE).into_iter().flatten().cloned().map(Part::Command);
        let files = matches.get_many(SCRIPT).into_iter().flatten().cloned().map(Part::File);
        let mut parts: Vec<_> =
            positions(EXECUTE).zip(commands).chain(positions(SCRIPT).zip(files)).collect();
        parts.sort_by_key(|&(position, _)| position);
        Ok(Script(parts.into_iter().map(|(_, part)| part).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
