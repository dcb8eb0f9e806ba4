//! The debugger with checkpoints and collections forced to be frequent.

mod effects;
mod examples;
mod interruptions;
mod properties;
mod strides;
mod world;

use super::command::{self, Command};
use super::timeline::Spacing;
use super::{Answer, AnyMachine, CommandError, Debugger, Unmonitored};
use crate::lower::{self, FileFormat};
use crate::machine::{self, Collection, Goal, Limits, Settings};
use crate::term::{FileKind, SourceFile};

/// Programs that run longer are cut off here.
const STEPS: u64 = 600;

fn open(source: &str, collection: Collection, steps: u64) -> Debugger {
    open_at(Spacing { stride: 8, nearest_checkpoint: 1 }, source, collection, steps)
}

fn open_at(spacing: Spacing, source: &str, collection: Collection, steps: u64) -> Debugger {
    open_within(spacing, source, collection, Limits { steps: Some(steps), memory: usize::MAX })
}

fn open_within(spacing: Spacing, source: &str, collection: Collection, limits: Limits) -> Debugger {
    let file = SourceFile::new("test.need", source, FileKind::User);
    let loaded = lower::load(file, FileFormat::Need, None).unwrap();
    let machine =
        machine::start(loaded.program.clone(), Settings { goal: Goal::Value, collection });
    Debugger::with_spacing(AnyMachine::Fast(machine), Some(loaded), limits, spacing)
}

impl Debugger {
    fn try_command(&mut self, line: &str) -> Result<Answer, CommandError> {
        let command: Command = command::parse(line).unwrap();
        self.execute(&command, &mut Unmonitored)
    }

    fn command(&mut self, line: &str) -> Answer {
        self.try_command(line).unwrap()
    }

    /// The step that a movement leads to.
    fn step_after(&mut self, line: &str) -> u64 {
        self.command(line);
        self.position().step
    }
}
