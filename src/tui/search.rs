//! The text that the user searches a pane for, and how it is matched against rows and cells.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

/// A pattern is plain text, with no wildcards. It matches either case unless it has a capital.
pub(super) struct Pattern {
    text: String,
    ignores_case: bool,
}

impl Pattern {
    pub(super) fn new(text: &str) -> Self {
        Pattern { text: text.to_owned(), ignores_case: !text.chars().any(char::is_uppercase) }
    }

    pub(super) fn is_in(&self, row: &str) -> bool {
        self.comparable(row).contains(&self.text)
    }

    /// Returns the cells of a drawn row that match, so that they can be highlighted.
    pub(super) fn cells(&self, buffer: &Buffer, row: Rect) -> Vec<Rect> {
        let mut text = String::new();
        let mut cell_of_byte = Vec::new();
        let mut hidden = 0;
        for position in row.positions() {
            // The cell after a wide character holds a space that is not shown.
            if hidden > 0 {
                hidden -= 1;
            } else if let Some(cell) = buffer.cell(position) {
                hidden = unicode_width::UnicodeWidthStr::width(cell.symbol()).saturating_sub(1);
                text += &self.comparable(cell.symbol());
                cell_of_byte.resize(text.len(), Rect { x: position.x, width: 1, ..row });
            }
        }
        let bytes = text.match_indices(&self.text).flat_map(|(at, found)| at..at + found.len());
        bytes.map(|byte| cell_of_byte[byte]).collect()
    }

    /// Prepares text for comparison. The brackets around the focus are not part of it.
    fn comparable(&self, text: &str) -> String {
        let text = text.replace(['«', '»'], "");
        if self.ignores_case { text.to_lowercase() } else { text }
    }
}
