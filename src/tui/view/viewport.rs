//! Which rows of a pane are on screen, and which is selected.

use std::ops::Range;

use crate::tui::panes::Shape;

/// The most rows that are fetched around the focus, however far a pane is scrolled.
pub(in crate::tui) const FURTHEST_REACH: usize = 2048;

/// Until the user moves it, a viewport follows the anchor: the row that the current step is about.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Viewport {
    top: usize,
    cursor: Option<usize>,
    scrolled: bool,
    pub left: u16,
    /// How many rows scrolling has asked for, of a pane that fetches only those near the focus.
    pub reach: usize,
    shape: Shape,
    height: usize,
}

impl Viewport {
    pub(in crate::tui) fn follow(&mut self) {
        *self = Viewport { cursor: None, scrolled: false, left: 0, reach: 0, ..*self };
    }

    /// Adapts to the pane as it now is, and gives the rows to draw.
    pub(in crate::tui) fn fit(&mut self, shape: Shape, height: usize) -> Range<usize> {
        if shape.grows {
            let moved = |row: usize| (row + shape.anchor).saturating_sub(self.shape.anchor);
            (self.top, self.cursor) = (moved(self.top), self.cursor.map(moved));
        }
        let resized = height != self.height;
        (self.shape, self.height) = (shape, height);
        self.cursor = self.cursor.map(|row| row.min(self.last()));
        if !self.scrolled {
            let margin = (height / 3).min(3);
            let comfortable = self.top + margin..(self.top + height).saturating_sub(margin);
            if shape.grows || !comfortable.contains(&shape.anchor) {
                self.top = shape.anchor.saturating_sub(height / 2);
            }
        } else if resized && let Some(row) = self.cursor {
            self.reveal(row);
        }
        self.top = self.top.min(shape.len.saturating_sub(height));
        self.visible()
    }

    pub(in crate::tui) fn visible(&self) -> Range<usize> {
        self.top..self.shape.len.min(self.top + self.height)
    }

    pub(in crate::tui) fn height(&self) -> usize {
        self.height
    }

    pub(in crate::tui) fn has_selection(&self) -> bool {
        self.cursor.is_some()
    }

    pub(in crate::tui) fn selected(&self) -> usize {
        self.cursor.unwrap_or(self.shape.anchor)
    }

    pub(in crate::tui) fn select(&mut self, row: usize) {
        let row = row.min(self.last());
        (self.cursor, self.scrolled) = (Some(row), true);
        self.reveal(row);
        self.reach_further();
    }

    pub(in crate::tui) fn select_by(&mut self, rows: isize) {
        self.select(self.selected().saturating_add_signed(rows));
    }

    /// Moves the page, and the selection with it if that would leave the screen.
    pub(in crate::tui) fn scroll_by(&mut self, rows: isize) {
        let lowest = self.shape.len.saturating_sub(self.height);
        (self.top, self.scrolled) = (self.top.saturating_add_signed(rows).min(lowest), true);
        let last_visible = (self.top + self.height).saturating_sub(1);
        self.cursor = self.cursor.map(|row| row.min(last_visible).max(self.top));
        self.reach_further();
    }

    fn reveal(&mut self, row: usize) {
        self.top = self.top.max((row + 1).saturating_sub(self.height)).min(row);
    }

    fn reach_further(&mut self) {
        if self.top == 0 || self.visible().end == self.shape.len {
            self.reach = (2 * self.reach.max(self.height)).min(FURTHEST_REACH);
        }
    }

    fn last(&self) -> usize {
        self.shape.len.saturating_sub(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_moves_only_when_the_anchor_nears_its_edge() {
        let mut viewport = Viewport::default();
        let mut page = |anchor| viewport.fit(Shape { len: 1 << 20, anchor, grows: false }, 10);
        assert_eq!(page(100_000), 99_995..100_005);
        assert_eq!(page(100_001), 99_995..100_005);
        assert_eq!(page(100_004), 99_999..100_009);
    }

    #[test]
    fn rows_that_arrive_above_leave_the_selection_on_its_row() {
        let mut viewport = Viewport::default();
        viewport.fit(Shape { len: 10, anchor: 5, grows: true }, 4);
        viewport.select(0);
        assert_eq!(viewport.fit(Shape { len: 20, anchor: 12, grows: true }, 4), 7..11);
        assert_eq!(viewport.selected(), 7);
    }
}
