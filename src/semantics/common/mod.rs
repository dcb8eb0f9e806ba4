//! What all of the paper's semantics are built from: the interface that each implements, and the
//! data structures and term functions that they share.

pub(super) mod configuration;
pub(super) mod fold;
pub(super) mod globals;
pub(super) mod heap;
pub(super) mod rule_table;
pub(super) mod stack;
pub(super) mod store;
pub(super) mod walk;

use std::ops::ControlFlow;

/// A callback that a long computation calls now and then, with its current step and the bytes of
/// memory that it uses. The callback interrupts the computation by returning `Break`.
pub(crate) type Poll<'a> = &'a mut dyn FnMut(u64, usize) -> ControlFlow<()>;
