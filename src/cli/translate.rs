//! `byneed translate`: prints the program in the core, with delimited control, or in
//! continuation-passing style.

use anyhow::Result;
use serde_json::json;

use super::arguments::FileArgument;
use super::console::Console;
use super::exit::Exit;
use super::options::{Format, Options};
use crate::report::{Indentation, lay_out};
use crate::semantics::{self, TargetLanguage, Translation};

pub(super) fn main(options: &Options, file: &FileArgument, target: TargetLanguage) -> Result<Exit> {
    let mut console = Console::new(options);
    let indentation =
        if target == TargetLanguage::Core { Indentation::Hanging } else { Indentation::Nested };
    for runnable in options.runnables(file)? {
        let Translation { declarations, term } =
            semantics::translate(runnable?.core("`translate`")?, target)?;
        let term = console.style.term(&term);
        if options.format == Format::Json {
            console.json(json!({ "declarations": declarations, "term": term.as_str() }))?;
        } else {
            for line in declarations.iter().chain(&lay_out(&term, indentation)) {
                console.line(line)?;
            }
        }
    }
    console.flush()?;
    Ok(Exit::Success)
}
