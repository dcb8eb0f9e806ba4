//! Draws any pane: its border, its visible rows, the selection and the matches of a search.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{
    Block, BorderType, Paragraph, Scrollbar, ScrollbarState, StatefulWidget, Widget,
};

use super::bars::clear;
use super::drawn::DrawnPane;
use super::viewport::Viewport;
use crate::tui::config::StyleKey;
use crate::tui::panes::{Content, Keys, Row, RowTarget};
use crate::tui::search::Pattern;
use crate::tui::text::Styler;

/// In a wider pane, notes end at this column, so that they stay near their text.
const NOTES_END: usize = 64;

/// Draws one pane in one frame.
pub(super) struct Painter<'a> {
    pub styler: Styler<'a>,
    pub place: DrawnPane,
    pub is_active: bool,
    pub search: Option<&'a Pattern>,
}

impl Painter<'_> {
    /// Draws the pane, and returns the target of its selected row if it shows a selection.
    pub(super) fn paint(
        &self,
        mut content: Content<'_>,
        viewport: &mut Viewport,
        buffer: &mut Buffer,
    ) -> Option<RowTarget> {
        let inner = self.place.rows;
        let visible = viewport.fit(content.shape, inner.height.into());
        self.paint_border(&content, viewport, buffer);
        let selects =
            self.is_active && (self.place.pane.keys() == Keys::List || viewport.has_selection());
        let mut selected = None;
        for ((index, row), area) in visible.clone().zip((content.rows)(visible)).zip(inner.rows()) {
            let Row { line, note, target } = row;
            self.paint_row(line, note, viewport.left, area, buffer);
            if selects && index == viewport.selected() {
                self.paint_selection(area, buffer);
                selected = Some(target);
            }
            for found in self.search.map(|search| search.cells(buffer, area)).unwrap_or_default() {
                buffer.set_style(found, self.styler.style(StyleKey::Match));
            }
        }
        selected
    }

    /// Draws the border with the title and the scroll bar, or just the name of a folded pane.
    fn paint_border(&self, content: &Content<'_>, viewport: &Viewport, buffer: &mut Buffer) {
        let (style_key, title_style_key, lines) = match self.is_active {
            true => (StyleKey::ActiveBorder, StyleKey::ActiveBorder, BorderType::Thick),
            false => (StyleKey::Border, StyleKey::Title, BorderType::Rounded),
        };
        if self.place.is_folded() {
            let label = self.styler.span(title_style_key, format!("▸ {}", self.place.pane.name()));
            return label.render(self.place.outer, buffer);
        }
        let name = content.title.as_deref().unwrap_or(self.place.pane.name());
        let mut title = Line::from(self.styler.verbatim(title_style_key, format!(" {name} ")));
        if !content.subtitle.is_empty() {
            title
                .push_span(self.styler.verbatim(StyleKey::Faint, format!("{} ", content.subtitle)));
        }
        Block::bordered().border_type(lines).render(self.place.outer, buffer);
        for edge in self.edges() {
            buffer.set_style(edge, self.styler.style(style_key));
        }
        let top = Rect { height: 1, ..self.place.outer }.inner(Margin::new(1, 0));
        let top = Rect { width: top.width.min(title.width() as u16), ..top };
        clear(buffer, self.styler, top);
        title.render(top, buffer);

        let (visible, track) = (viewport.visible(), self.place.outer.inner(Margin::new(0, 1)));
        if visible.len() < content.shape.len && !content.shape.is_partial && !track.is_empty() {
            let positions = content.shape.len - visible.len() + 1;
            let mut state = ScrollbarState::new(positions).position(visible.start);
            let bar = Scrollbar::default().begin_symbol(None).end_symbol(None).track_symbol(None);
            bar.thumb_symbol("▐").render(track, buffer, &mut state);
        }
    }

    /// The four sides of the border.
    fn edges(&self) -> impl Iterator<Item = Rect> {
        let (mut rows, mut columns) = (self.place.outer.rows(), self.place.outer.columns());
        [rows.next(), rows.next_back(), columns.next(), columns.next_back()].into_iter().flatten()
    }

    /// Draws a row scrolled `left` columns, with its note at the right. Where both do not fit, a
    /// short note cuts the text off, and a long one is left out.
    fn paint_row(
        &self,
        line: Line<'_>,
        note: Line<'_>,
        left: u16,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let width = usize::from(area.width);
        let (text_width, note_width) = (line.width().saturating_sub(left.into()), note.width());
        let mut room = width;
        let (end, is_short) = match self.place.is_folded() {
            true => (width, false),
            false => (NOTES_END, note_width <= width / 4),
        };
        if note_width > 0 && (is_short || text_width + 1 + note_width <= width) {
            let column =
                (text_width + 2).max(end.saturating_sub(note_width)).min(width - note_width);
            let offset = column as u16;
            note.render(Rect { x: area.x + offset, width: area.width - offset, ..area }, buffer);
            room = column - 1;
        }
        let ellipsis = self.styler.span(StyleKey::Faint, "…");
        if text_width > room && room > ellipsis.width() {
            room -= ellipsis.width();
            buffer.set_span(area.x + room as u16, area.y, &ellipsis, area.width);
        }
        Paragraph::new(line).scroll((0, left)).render(Rect { width: room as u16, ..area }, buffer);
    }

    /// Highlights the selected row. Cells with a background of their own, such as the focus, keep
    /// it.
    fn paint_selection(&self, row: Rect, buffer: &mut Buffer) {
        let background = self.styler.background().bg.unwrap_or_default();
        for position in row.positions() {
            if let Some(cell) = buffer.cell_mut(position).filter(|cell| cell.bg == background) {
                cell.set_style(self.styler.style(StyleKey::Selection));
            }
        }
    }
}
