//! `byneed translate`: prints the program in another language.

use anyhow::Result;
use serde_json::json;

use super::arguments::File;
use super::console::Console;
use super::exit::Exit;
use super::options::{Format, Options};
use crate::report::{Indentation, lay_out};
use crate::semantics::{self, Target, Translation};

pub(super) fn main(options: &Options, file: &File, target: Target) -> Result<Exit> {
    let mut console = Console::new(options);
    let indentation =
        if target == Target::Core { Indentation::Hanging } else { Indentation::Nested };
    for runnable in options.runnables(file)? {
        let Translation { declarations, term } =
            semantics::translate(runnable?.core("`translate`")?, target)?;
        match options.format {
            Format::Json => {
                console.json(json!({ "declarations": declarations, "term": term.as_str() }))?
            }
            _ => {
                let lines = [declarations, lay_out(&term, indentation)].concat();
                lines.iter().try_for_each(|line| console.line(line))?;
            }
        }
    }
    console.flush()?;
    Ok(Exit::Success)
}
