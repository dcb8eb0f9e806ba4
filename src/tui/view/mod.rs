//! The state of the screen, apart from the debugger's, and the drawing of a frame from both.

mod bars;
mod frame;
mod hints;
mod layout;
mod pane;
mod prompt;
mod viewport;

use std::collections::BTreeMap;

pub(super) use bars::{bar, progress};
pub(super) use frame::draw;
pub(super) use hints::hint_line;
use ratatui::layout::{Margin, Position, Rect};
pub(super) use viewport::{FURTHEST_REACH, Viewport};

use super::config::Role;
use super::panes::{Choices, Pane, Panel, Room, Target};
use super::prompt::Prompt;
use crate::term::Span;

#[derive(Default)]
pub(super) struct View {
    /// The pane that has the keys, unless the help is open.
    pub active: Pane,
    pub zoomed: bool,
    pub shows_help: bool,
    pub shows_rule: bool,
    pub reductions_only: bool,
    /// Answers, of which the last is shown, each with the place that the user had in it.
    panels: Vec<(Panel, Viewport)>,
    /// The pane that was active before the first of them.
    before_panels: Pane,
    panes: BTreeMap<Pane, PaneState>,
    /// Source that the user asked to see in place of the focus.
    pub pinned: Option<Span>,
    /// A name that the user clicked.
    pub picked: Option<String>,
    pub search: Option<String>,
    pub prompt: Option<Prompt>,
    /// Shown until the next key.
    pub notices: Vec<(Role, String)>,
    pub drawn: Drawn,
}

#[derive(Clone, Copy, Default)]
pub(super) struct PaneState {
    viewport: Viewport,
    /// `None` leaves it to the room that there is.
    pub unfolded: Option<bool>,
    /// Each level doubles how much of the term or context is written out.
    pub detail: i8,
}

/// What the last frame showed, which is what keys and clicks refer to.
#[derive(Default)]
pub(super) struct Drawn {
    /// Later ones lie over earlier ones.
    pub panes: Vec<DrawnPane>,
    /// Where the selected row leads.
    pub selected: Option<Target>,
    pub source: Option<Span>,
    pub timeline: Rect,
}

#[derive(Clone, Copy)]
pub(super) struct DrawnPane {
    pub pane: Pane,
    pub outer: Rect,
    pub rows: Rect,
}

impl DrawnPane {
    /// A pane with no room for borders is its name and its current row.
    fn new(pane: Pane, outer: Rect) -> Self {
        let label = (pane.name().len() as u16 + 3).min(outer.width);
        let line = Rect { x: outer.x + label, width: outer.width - label, ..outer };
        let rows = if outer.height < 3 { line } else { outer.inner(Margin::new(1, 1)) };
        DrawnPane { pane, outer, rows }
    }

    pub(super) fn is_folded(self) -> bool {
        self.rows.y == self.outer.y
    }
}

impl Drawn {
    pub(super) fn pane(&self, pane: Pane) -> Option<DrawnPane> {
        self.panes.iter().find(|drawn| drawn.pane == pane).copied()
    }

    pub(super) fn pane_at(&self, position: Position) -> Option<DrawnPane> {
        self.panes.iter().rfind(|drawn| drawn.outer.contains(position)).copied()
    }
}

impl View {
    /// The pane that the keys go to.
    pub(super) fn keyed(&self) -> Pane {
        if self.shows_help { Pane::Help } else { self.active }
    }

    pub(super) fn state(&mut self, pane: Pane) -> &mut PaneState {
        self.panes.entry(pane).or_default()
    }

    fn unfolded(&self, pane: Pane) -> Option<bool> {
        self.panes.get(&pane)?.unfolded
    }

    pub(super) fn viewport(&mut self, pane: Pane) -> &mut Viewport {
        match self.panels.last_mut() {
            Some((_, viewport)) if pane == Pane::Answer => viewport,
            _ => &mut self.panes.entry(pane).or_default().viewport,
        }
    }

    pub(super) fn choices(&self) -> Choices<'_> {
        let (source, reductions_only) = (self.drawn.source, self.reductions_only);
        Choices { panel: self.panel(), source, reductions_only }
    }

    /// The room that a pane has there, and how much it should fetch for that.
    pub(super) fn room(&mut self, place: DrawnPane) -> Room {
        let DrawnPane { pane, rows, .. } = place;
        const LEAST: usize = 6;
        let (width, height) = (usize::from(rows.width), usize::from(rows.height));
        let detail = self.state(pane).detail;
        let reach = match detail {
            0.. => height.max(LEAST).max(self.viewport(pane).reach) << detail,
            _ => height.max(LEAST) >> -detail,
        };
        Room { width, height, reach: reach.clamp(1, FURTHEST_REACH), is_folded: place.is_folded() }
    }

    /// Brings every pane back to the focus. A name that is selected stays so, to be asked about.
    pub(super) fn follow(&mut self) {
        for (&pane, state) in &mut self.panes {
            if (pane, self.active) != (Pane::Names, Pane::Names) {
                state.viewport.follow();
            }
        }
        (self.pinned, self.picked) = (None, None);
    }

    /// Drops all that refers to a program that has been replaced.
    pub(super) fn forget_run(&mut self) {
        self.close_panels();
        self.follow();
        self.viewport(Pane::Names).follow();
        (self.drawn, self.notices) = Default::default();
    }

    pub(super) fn panel(&self) -> Option<&Panel> {
        self.panels.last().map(|(panel, _)| panel)
    }

    /// Shows an answer over the others, in place of an earlier one to the same question.
    pub(super) fn open_panel(&mut self, panel: Panel) {
        const MOST: usize = 16;
        self.panels.retain(|(earlier, _)| earlier.title != panel.title);
        self.panels.drain(..self.panels.len().saturating_sub(MOST));
        self.panels.push((panel, Viewport::default()));
        if self.active != Pane::Answer {
            self.before_panels = std::mem::replace(&mut self.active, Pane::Answer);
            self.zoomed = false;
        }
        self.state(Pane::Answer).unfolded = None;
    }

    pub(super) fn close_panel(&mut self) -> Option<Panel> {
        let (panel, _) = self.panels.pop()?;
        if self.panels.is_empty() && self.active == Pane::Answer {
            (self.active, self.zoomed) = (self.before_panels, false);
        }
        Some(panel)
    }

    pub(super) fn close_panels(&mut self) {
        while self.close_panel().is_some() {}
    }

    pub(super) fn notify(&mut self, role: Role, text: impl ToString) {
        self.notices.push((role, text.to_string()));
    }
}
