//! The semantics that rewrite call-by-need terms: three machines and two calculi.

mod calculus;
mod context;
mod extension;
mod initial;
mod machine;
mod notation;
mod notion;
pub(super) mod rules;
mod strict;
mod view;

pub(super) use calculus::Calculus;
pub(super) use context::{Answer, Context, Dialect, Frame};
pub(super) use initial::Initial;
pub(super) use machine::{Focus, Machine};
pub(super) use strict::{Hole, Strict};
