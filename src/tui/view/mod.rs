//! The state of the screen, and the drawing of a frame from that state and the debugger's.
//!
//! A [`View`] holds what the user has chosen: the active pane, the open answers, the prompt. For
//! each frame, `layout` gives every pane a rectangle, the pane makes its content, a `Viewport`
//! picks the rows that are visible, and `painter` draws them. What was drawn where is then kept in
//! the view, because the next key or click refers to it.

mod bars;
mod drawn;
mod frame;
mod hints;
mod layout;
mod painter;
mod progress;
mod prompt;
mod state;
mod viewport;

pub(super) use bars::draw_bar;
pub(super) use drawn::DrawnPane;
pub(super) use frame::draw;
pub(super) use hints::hint_line;
pub(super) use progress::{LiveOutput, ProgressScreen};
pub(super) use state::{TimelineDrag, View};
pub(super) use viewport::MAX_FETCHED_ROWS;
