//! Questions about a paused machine. None of them changes it.
//!
//! | File | Answers |
//! |---|---|
//! | [`events`] | What the next rule will do, which demands wait, and how the run has ended |
//! | [`names`], [`binder_list`] | Which binder a name means, and what it holds |
//! | [`live`] | Which binders are live, and why |
//! | [`spine`], [`plug`], [`context`], [`whole`] | The paper's configuration, as one term and as rows |

pub(super) mod binder_list;
mod context;
pub(super) mod events;
pub(super) mod live;
pub(super) mod names;
mod partial;
mod plug;
mod spine;
pub(super) mod whole;
