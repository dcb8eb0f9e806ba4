//! A run at some step, on whichever machine.

use std::ops::{Deref, DerefMut};

use crate::machine::{FastMachine, Semantics};
use crate::term::Name;

/// The machine that a program is debugged on. It dereferences to the [`Semantics`] that every
/// machine has, and says whether there is more.
pub(crate) enum AnyMachine {
    Fast(Box<dyn FastMachine>),
    /// One of the paper's semantics, run as the paper writes it.
    Literal(Box<dyn Semantics>),
}

impl AnyMachine {
    pub(crate) fn fast(&self) -> Option<&dyn FastMachine> {
        match self {
            AnyMachine::Fast(machine) => Some(&**machine),
            AnyMachine::Literal(_) => None,
        }
    }

    /// Lists the binders under evaluation, innermost first.
    pub(crate) fn binders_under_evaluation(&self) -> Box<dyn Iterator<Item = Name> + '_> {
        match self {
            AnyMachine::Fast(machine) => machine.binders_under_evaluation(),
            AnyMachine::Literal(machine) => {
                Box::new(machine.demands().into_iter().rev().map(|demand| demand.name))
            }
        }
    }

    pub(crate) fn fast_mut(&mut self) -> Option<&mut dyn FastMachine> {
        match self {
            AnyMachine::Fast(machine) => Some(&mut **machine),
            AnyMachine::Literal(_) => None,
        }
    }
}

impl Deref for AnyMachine {
    type Target = dyn Semantics;

    fn deref(&self) -> &Self::Target {
        match self {
            AnyMachine::Fast(machine) => &**machine,
            AnyMachine::Literal(machine) => &**machine,
        }
    }
}

impl DerefMut for AnyMachine {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            AnyMachine::Fast(machine) => &mut **machine,
            AnyMachine::Literal(machine) => &mut **machine,
        }
    }
}

impl Clone for AnyMachine {
    fn clone(&self) -> Self {
        match self {
            AnyMachine::Fast(machine) => AnyMachine::Fast(machine.duplicate_fast()),
            AnyMachine::Literal(machine) => AnyMachine::Literal(machine.duplicate()),
        }
    }
}

/// A place on the timeline. The debugger has one at the current step, a replay has its own, and a
/// checkpoint is one that stays where it is.
#[derive(Clone)]
pub(crate) struct Cursor {
    pub machine: AnyMachine,
    /// How many bytes the program has printed by this step.
    pub printed: usize,
    /// How many it has written to standard error.
    pub errors_written: usize,
}

impl Cursor {
    pub(crate) fn step(&self) -> u64 {
        self.machine.steps()
    }

    /// About how many steps take as long as copying the cursor does.
    pub(super) fn cost_of_copy(&self) -> u64 {
        const STEPS_PER_BYTE: u64 = 2;
        self.machine.fast().map_or(0, |machine| machine.cost_of_copy() as u64 * STEPS_PER_BYTE)
    }

    /// The bytes that the cursor takes, with what it shares divided among those that share it.
    pub(super) fn share_of_memory(&self) -> usize {
        self.machine.fast().map_or_else(|| self.machine.memory(), |fast| fast.share_of_memory())
    }
}
