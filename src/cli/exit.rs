//! The exit statuses, which scripts rely on, and the one that each ending of a run has.

use std::process::ExitCode;

use crate::debugger::Status;
use crate::machine::Outcome;

/// How the process ends. docs/command-line.md has the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Success,
    Stuck,
    /// A usage, file, syntax or scope error.
    BadInput,
    Stall,
    /// The limit on steps or on memory.
    Limit,
    /// `check` found that a claim fails.
    Disagreement,
    Interrupted,
    /// The program has chosen its status, by `exitWith`.
    Chosen(u8),
}

impl Exit {
    pub(super) fn status(self) -> u8 {
        match self {
            Exit::Success => 0,
            Exit::Stuck => 1,
            Exit::BadInput => 2,
            Exit::Stall => 3,
            Exit::Limit => 4,
            Exit::Disagreement => 5,
            Exit::Interrupted => 130,
            Exit::Chosen(status) => status,
        }
    }

    /// Does the work on each item in turn, and gives the first status that is not a success. An
    /// interrupt ends it at once.
    pub(super) fn first_failure<T>(
        items: impl IntoIterator<Item = T>,
        mut work: impl FnMut(T) -> anyhow::Result<Exit>,
    ) -> anyhow::Result<Exit> {
        let mut first_failure = None;
        for item in items {
            match work(item)? {
                Exit::Success => {}
                Exit::Interrupted => return Ok(Exit::Interrupted),
                failure => first_failure = first_failure.or(Some(failure)),
            }
        }
        Ok(first_failure.unwrap_or(Exit::Success))
    }
}

impl From<&Status> for Exit {
    fn from(status: &Status) -> Self {
        match status {
            Status::Paused
            | Status::WaitsForInput
            | Status::Breakpoint { .. }
            | Status::Ended(Outcome::Value) => Exit::Success,
            Status::Ended(Outcome::Exit(status)) => Exit::Chosen(*status),
            Status::Ended(Outcome::Stuck(_)) => Exit::Stuck,
            Status::Ended(Outcome::Stall(_)) => Exit::Stall,
            Status::Limit(_) => Exit::Limit,
            Status::Interrupted => Exit::Interrupted,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        ExitCode::from(exit.status())
    }
}
