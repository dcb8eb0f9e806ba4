//! The observers that the rules report to before they fire.
//!
//! [`observer`] has the trait and the trivial observers. A [`watch`] pauses the run near the steps
//! that the debugger is looking for, and an [`attribution`] charges every step to a term.

pub(super) mod attribution;
pub(super) mod observer;
pub(super) mod watch;
