//! Draws any pane: its border, its visible rows, the selection and the matches of a search.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{
    Block, BorderType, Clear, Paragraph, Scrollbar, ScrollbarState, StatefulWidget, Widget,
};

use super::{DrawnPane, Viewport};
use crate::tui::config::Role;
use crate::tui::panes::{Row, Sheet, Target};
use crate::tui::search::Pattern;
use crate::tui::text::Ink;

/// In a wider pane, notes end at this column, so that they stay near their text.
const NOTES_END: usize = 64;

pub(super) struct Painter<'a> {
    pub ink: Ink<'a>,
    pub place: DrawnPane,
    pub is_active: bool,
    pub search: Option<&'a Pattern>,
}

impl Painter<'_> {
    /// Gives the target of the selected row, if this pane shows a selection.
    pub(super) fn paint(
        &self,
        mut sheet: Sheet<'_>,
        viewport: &mut Viewport,
        buffer: &mut Buffer,
    ) -> Option<Target> {
        let inner = self.place.rows;
        let visible = viewport.fit(sheet.shape, inner.height.into());
        self.paint_border(&sheet, viewport, buffer);
        let selects = self.is_active && (self.place.pane.is_list() || viewport.has_selection());
        let mut selected = None;
        for ((index, row), area) in visible.clone().zip((sheet.rows)(visible)).zip(inner.rows()) {
            let Row { line, note, target } = row;
            self.paint_row(line, note, viewport.left, area, buffer);
            if selects && index == viewport.selected() {
                self.paint_selection(area, buffer);
                selected = Some(target);
            }
            for found in self.search.map(|search| search.cells(buffer, area)).unwrap_or_default() {
                buffer.set_style(found, self.ink.style(Role::Match));
            }
        }
        selected
    }

    fn paint_border(&self, sheet: &Sheet<'_>, viewport: &Viewport, buffer: &mut Buffer) {
        let (role, title_role, lines) = match self.is_active {
            true => (Role::ActiveBorder, Role::ActiveBorder, BorderType::Thick),
            false => (Role::Border, Role::Title, BorderType::Rounded),
        };
        if self.place.is_folded() {
            let label = self.ink.span(title_role, format!("▸ {}", self.place.pane.name()));
            return label.render(self.place.outer, buffer);
        }
        let name = sheet.title.as_deref().unwrap_or(self.place.pane.name());
        let mut title = Line::from(self.ink.span(title_role, format!(" {name} ")));
        if !sheet.subtitle.is_empty() {
            title.push_span(self.ink.span(Role::Faint, format!("{} ", sheet.subtitle)));
        }
        Block::bordered().border_type(lines).render(self.place.outer, buffer);
        for edge in self.edges() {
            buffer.set_style(edge, self.ink.style(role));
        }
        let top = Rect { height: 1, ..self.place.outer }.inner(Margin::new(1, 0));
        let top = Rect { width: top.width.min(title.width() as u16), ..top };
        Clear.render(top, buffer);
        buffer.set_style(top, self.ink.ground());
        title.render(top, buffer);

        let (visible, track) = (viewport.visible(), self.place.outer.inner(Margin::new(0, 1)));
        if visible.len() < sheet.shape.len && !sheet.shape.grows && !track.is_empty() {
            let positions = sheet.shape.len - visible.len() + 1;
            let mut state = ScrollbarState::new(positions).position(visible.start);
            let bar = Scrollbar::default().begin_symbol(None).end_symbol(None).track_symbol(None);
            bar.thumb_symbol("▐").render(track, buffer, &mut state);
        }
    }

    fn edges(&self) -> impl Iterator<Item = Rect> {
        let (mut rows, mut columns) = (self.place.outer.rows(), self.place.outer.columns());
        [rows.next(), rows.next_back(), columns.next(), columns.next_back()].into_iter().flatten()
    }

    /// A note goes to the right of the text. Only a short one is worth cutting the text for.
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
        let ellipsis = self.ink.span(Role::Faint, "…");
        if text_width > room && room > ellipsis.width() {
            room -= ellipsis.width();
            buffer.set_span(area.x + room as u16, area.y, &ellipsis, area.width);
        }
        Paragraph::new(line).scroll((0, left)).render(Rect { width: room as u16, ..area }, buffer);
    }

    /// Cells with a ground of their own, such as the focus, keep it.
    fn paint_selection(&self, row: Rect, buffer: &mut Buffer) {
        let ground = self.ink.ground().bg.unwrap_or_default();
        for position in row.positions() {
            if let Some(cell) = buffer.cell_mut(position).filter(|cell| cell.bg == ground) {
                cell.set_style(self.ink.style(Role::Selection));
            }
        }
    }
}
