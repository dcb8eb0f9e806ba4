//! Scrolling: which rows of a pane are on screen, and which of them is selected.

use std::ops::Range;

use crate::tui::panes::Shape;

/// The most rows that are fetched around the focus, however far a pane is scrolled.
pub(in crate::tui) const MAX_FETCHED_ROWS: usize = 2048;

/// Until the user moves it, a viewport follows the anchor: the row that the current step is about.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Viewport {
    /// The first visible row.
    top: usize,
    /// The row that the user has selected.
    cursor: Option<usize>,
    /// The user has moved the viewport, so it has stopped following the anchor.
    scrolled: bool,
    /// How many columns are scrolled out of view at the left.
    pub left: u16,
    /// How many rows a partial pane has to fetch to reach as far as the user has scrolled.
    pub requested_rows: usize,
    /// The shape and the height of the pane when it was last drawn.
    shape: Shape,
    height: usize,
}

impl Viewport {
    /// Makes the viewport follow the anchor again.
    pub(in crate::tui) fn reset(&mut self) {
        *self = Viewport { cursor: None, scrolled: false, left: 0, requested_rows: 0, ..*self };
    }

    /// Adapts to the pane's present shape and height, and returns the rows to draw.
    pub(in crate::tui) fn fit(&mut self, shape: Shape, height: usize) -> Range<usize> {
        if shape.is_partial {
            // Rows that are fetched above the anchor push all the others down.
            let moved = |row: usize| (row + shape.anchor).saturating_sub(self.shape.anchor);
            self.cursor = self.cursor.map(moved);
            self.top = moved(self.top);
        }
        let resized = height != self.height;
        self.shape = shape;
        self.height = height;
        self.cursor = self.cursor.map(|row| row.min(self.last()));
        if !self.scrolled {
            let margin = (height / 3).min(3);
            let middle = self.top + margin..(self.top + height).saturating_sub(margin);
            if shape.is_partial || !middle.contains(&shape.anchor) {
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

    pub(in crate::tui) fn shape(&self) -> Shape {
        self.shape
    }

    pub(in crate::tui) fn height(&self) -> usize {
        self.height
    }

    pub(in crate::tui) fn has_selection(&self) -> bool {
        self.cursor.is_some()
    }

    /// The row that the user has selected, or else the anchor.
    pub(in crate::tui) fn selected(&self) -> usize {
        self.cursor.unwrap_or(self.shape.anchor)
    }

    pub(in crate::tui) fn select(&mut self, row: usize) {
        let row = row.min(self.last());
        self.cursor = Some(row);
        self.scrolled = true;
        self.reveal(row);
        self.request_more_rows();
    }

    pub(in crate::tui) fn select_by(&mut self, rows: isize) {
        self.select(self.selected().saturating_add_signed(rows));
    }

    /// Moves the page, and the selection with it if that would leave the screen.
    pub(in crate::tui) fn scroll_by(&mut self, rows: isize) {
        let lowest = self.shape.len.saturating_sub(self.height);
        self.top = self.top.saturating_add_signed(rows).min(lowest);
        self.scrolled = true;
        let last_visible = (self.top + self.height).saturating_sub(1);
        self.cursor = self.cursor.map(|row| row.min(last_visible).max(self.top));
        self.request_more_rows();
    }

    /// Scrolls no further than it takes to show a row.
    fn reveal(&mut self, row: usize) {
        self.top = self.top.max((row + 1).saturating_sub(self.height)).min(row);
    }

    /// Doubles the rows to fetch once an end of those at hand is in view.
    fn request_more_rows(&mut self) {
        if self.top == 0 || self.visible().end == self.shape.len {
            self.requested_rows = (2 * self.requested_rows.max(self.height)).min(MAX_FETCHED_ROWS);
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
        let mut page = |anchor| viewport.fit(Shape { len: 1 << 20, anchor, is_partial: false }, 10);
        assert_eq!(page(100_000), 99_995..100_005);
        assert_eq!(page(100_001), 99_995..100_005);
        assert_eq!(page(100_004), 99_999..100_009);
    }

    #[test]
    fn rows_that_arrive_above_leave_the_selection_on_its_row() {
        let mut viewport = Viewport::default();
        viewport.fit(Shape { len: 10, anchor: 5, is_partial: true }, 4);
        viewport.select(0);
        assert_eq!(viewport.fit(Shape { len: 20, anchor: 12, is_partial: true }, 4), 7..11);
        assert_eq!(viewport.selected(), 7);
    }
}
