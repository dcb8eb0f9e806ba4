//! Gives a program its world: its arguments and environment, its input, and the disk to read.

use anyhow::Result;

use super::arguments::FileArgument;
use super::options::Options;
use crate::files::{self, RealDisk, StandardInput};
use crate::machine::world::{Invocation, NotYetTyped, Outside, Source};
use crate::tui::Location;

/// Where a program's input comes from, unless `--input` names a file.
#[derive(Clone, Copy)]
pub(super) enum UsualInput {
    Empty,
    /// The standard input of byneed itself.
    Standard,
    /// The screen asks the user for it.
    Typed,
}

impl Options {
    /// Makes the world of the program at `location`, with nothing read yet.
    pub(super) fn outside(
        &self,
        file: &FileArgument,
        location: &Location,
        usual: UsualInput,
    ) -> Result<Outside> {
        let input: Option<Box<dyn Source>> = match (&self.input, usual) {
            (Some(path), _) => Some(files::input_file(path)?),
            (None, UsualInput::Empty) => None,
            (None, UsualInput::Standard) => Some(Box::new(StandardInput::default())),
            (None, UsualInput::Typed) => Some(Box::new(NotYetTyped)),
        };
        let text = |text: &std::ffi::OsStr| text.to_string_lossy().into_owned();
        let name = match location {
            Location::File(path) => text(path.file_name().unwrap_or_default()),
            Location::Sample(name) => name.clone(),
            Location::Given => "<interactive>".to_owned(),
        };
        let invocation = Invocation {
            name,
            arguments: file.arguments.iter().map(|argument| text(argument)).collect(),
            environment: std::env::vars_os()
                .map(|(name, value)| (text(&name), text(&value)))
                .collect(),
        };
        Ok(Outside::new(invocation, input, Some(Box::new(RealDisk))))
    }
}
