//! The configuration of the fast machine, and the collector that keeps it small.
//!
//! [`state`] is the whole configuration. Its binders are in the [`heap`], its other frames on the
//! [`stack`], and both are cheap to copy, which is all that a checkpoint is.

pub(super) mod actions;
pub(super) mod arrays;
pub(super) mod bit_set;
mod chains;
pub(super) mod collect;
mod generations;
pub(super) mod heap;
mod lookup;
pub(super) mod objects;
pub(super) mod raisings;
pub(super) mod reach;
mod savepoint;
mod skip_links;
pub(super) mod slow;
pub(super) mod stack;
pub(super) mod state;
