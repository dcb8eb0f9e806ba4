//! A record of the last frame. Keys and clicks refer to what the user sees, so they consult this.

use ratatui::layout::{Margin, Position, Rect};

use crate::term::{SourceLine, Span};
use crate::tui::panes::{Pane, PaneSize, RowTarget};

#[derive(Default)]
pub(in crate::tui) struct Drawn {
    /// The part of the screen that the panes share.
    pub body: Rect,
    /// The panes in the order in which they were drawn, so later ones lie over earlier ones.
    pub panes: Vec<DrawnPane>,
    /// What the selected row of the active pane is about.
    pub selected: Option<RowTarget>,
    /// The span that Source marks.
    pub source: Option<Span>,
    pub timeline: Rect,
}

impl Drawn {
    pub(in crate::tui) fn pane(&self, pane: Pane) -> Option<DrawnPane> {
        self.panes.iter().find(|drawn| drawn.pane == pane).copied()
    }

    /// The topmost pane at a position.
    pub(in crate::tui) fn pane_at(&self, position: Position) -> Option<DrawnPane> {
        self.panes.iter().rfind(|drawn| drawn.outer.contains(position)).copied()
    }

    /// The line of a file of the user's that is selected, if one is.
    pub(in crate::tui) fn selected_line(&self) -> Option<SourceLine> {
        self.selected.as_ref()?.line
    }
}

/// The place of a pane on the screen.
#[derive(Clone, Copy)]
pub(in crate::tui) struct DrawnPane {
    pub pane: Pane,
    /// The pane's area with its border.
    pub outer: Rect,
    /// The area of its rows.
    pub rows: Rect,
}

impl DrawnPane {
    /// A pane that is too low for a border is folded: it shows its name, and then its current row.
    pub(super) fn new(pane: Pane, outer: Rect) -> Self {
        let label = (pane.name().len() as u16 + 3).min(outer.width);
        let after_label = Rect { x: outer.x + label, width: outer.width - label, ..outer };
        let rows = if outer.height < 3 { after_label } else { outer.inner(Margin::new(1, 1)) };
        DrawnPane { pane, outer, rows }
    }

    pub(in crate::tui) fn is_folded(self) -> bool {
        self.rows.y == self.outer.y
    }

    pub(super) fn size(self, rows_to_fetch: usize) -> PaneSize {
        let (width, height) = (self.rows.width.into(), self.rows.height.into());
        PaneSize { width, height, rows_to_fetch, is_folded: self.is_folded() }
    }
}
