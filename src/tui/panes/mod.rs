//! The panes. Each turns the debugger's state into a [`Sheet`] of rows, and knows nothing of
//! scrolling, borders or keys.

mod answer;
mod context;
pub(super) mod help;
mod history;
mod library;
mod names;
mod output;
mod profile;
mod rule;
mod scene;
mod sheet;
mod source;
mod stall;
mod term;
pub(super) mod timeline;

pub(super) use answer::{Body, Panel};
pub(super) use library::focus_site;
pub(super) use scene::{Choices, Room, Scene};
pub(super) use sheet::{Row, Shape, Sheet, Subject, Target};
pub(super) use source::GUTTER;

use crate::machine::{Effect, Event};
use crate::term::Name;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pane {
    #[default]
    Term,
    Context,
    Names,
    History,
    Source,
    Output,
    Answer,
    Rule,
    Help,
}

impl Pane {
    pub(super) fn name(self) -> &'static str {
        match self {
            Pane::Term => "Term",
            Pane::Context => "Context",
            Pane::Names => "Names",
            Pane::History => "History",
            Pane::Source => "Source",
            Pane::Output => "Output",
            Pane::Answer => "Answer",
            Pane::Rule => "Rule",
            Pane::Help => "Help",
        }
    }

    /// A list always has a selected row while it is active. Text has one once the user moves in it.
    pub(super) fn is_list(self) -> bool {
        matches!(self, Pane::Context | Pane::Names | Pane::History | Pane::Source | Pane::Answer)
    }

    pub(super) fn sheet(self, scene: Scene<'_>) -> Sheet<'_> {
        match self {
            Pane::Term => term::sheet(&scene),
            Pane::Context => context::sheet(&scene),
            Pane::Names => names::sheet(scene),
            Pane::History => history::sheet(scene),
            Pane::Source => source::sheet(scene),
            Pane::Output => output::sheet(&scene),
            Pane::Answer => answer::sheet(scene),
            Pane::Rule => rule::sheet(&scene),
            Pane::Help => help::sheet(&scene),
        }
    }
}

/// The binder that a rule needs, or gives a value to.
pub(super) fn binder_of(event: &Event) -> Option<Name> {
    match event.effect {
        Effect::Need { name, .. } | Effect::Update { name, .. } => Some(name),
        Effect::Bind(_) | Effect::None => None,
    }
}
