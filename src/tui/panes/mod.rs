//! The panes: what each part of the screen shows.
//!
//! A pane is a function from a [`PaneInput`] (the debugger and the space available) to its
//! [`Content`] (rows of styled text, each with the step, source and name that it is about). It
//! knows nothing of scrolling, borders or keys, which `view` and `app` add in the same way for
//! every pane.
//!
//! A new pane is a file here with a `content` function, and a line in `table.rs`.

mod answer;
mod content;
mod context;
mod cost_rows;
mod excerpt;
mod focus;
pub(super) mod help;
mod history;
mod input;
mod library;
mod names;
mod open_answer;
pub(super) mod output;
mod profile;
mod rule;
mod source;
mod stall;
mod table;
mod term;
pub(super) mod timeline;

pub(super) use content::{Content, NameRef, Row, RowTarget, Shape};
pub(super) use focus::{binder_of, focus_site};
pub(super) use input::{PaneInput, PaneSize, ViewOptions};
pub(super) use open_answer::{AnswerBody, OpenAnswer};
pub(super) use source::GUTTER;
pub(super) use table::{Keys, Pane, Placement};
