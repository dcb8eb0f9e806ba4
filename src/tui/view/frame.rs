//! Draws one frame of the debugger: the top line, the panes, the sentence and the bottom line.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::Widget;

use super::bars::{self, clear, draw_bar};
use super::drawn::DrawnPane;
use super::hints::{hint_line, hints};
use super::layout::{self, WantedRows};
use super::painter::Painter;
use super::prompt;
use super::state::View;
use crate::debugger::{Debugger, Status};
use crate::tui::config::{Config, StyleKey};
use crate::tui::panes::{Pane, PaneInput, PaneSize, Placement, focus_site, timeline};
use crate::tui::search::Pattern;
use crate::tui::session::{Session, main_source};
use crate::tui::text::{Styler, wrap};

const MAX_HELP_WIDTH: u16 = 100;

pub(in crate::tui) fn draw(
    frame: &mut Frame<'_>,
    session: &mut Session,
    view: &mut View,
    config: &Config,
) {
    let (styler, screen) = (Styler::new(config), frame.area());
    frame.buffer_mut().set_style(screen, styler.background());
    let sentence_rows = if screen.height >= 10 { 2 } else { 0 };
    let bottom_rows = if screen.height >= 3 { 1 } else { 0 };
    let [top, body, sentence, bottom] =
        Layout::vertical([Length(1), Fill(1), Length(sentence_rows), Length(bottom_rows)])
            .areas(screen);

    let buffer = frame.buffer_mut();
    Body { debugger: &mut session.debugger, view, config, buffer }.draw(body);

    let status =
        bars::top_line(styler, &session.source().name, bars::status(session, styler), top.width);
    draw_bar(frame, styler, top, StyleKey::Bar, status);
    let lines = wrap(bars::sentence(&session.debugger, styler), sentence.width.into(), 1);
    for (row, line) in sentence.rows().zip(lines) {
        draw_bar(frame, styler, row, StyleKey::Text, line);
    }
    let hints = hint_line(styler, &hints(view, &config.keymap), bottom.width);
    draw_bar(frame, styler, bottom, StyleKey::Text, hints);

    let below_top = Rect { y: top.bottom(), height: screen.height - top.height, ..screen };
    draw_notices(frame, styler, below_top, &view.notices);
    if let Some(open) = &view.prompt {
        prompt::draw(frame, styler, below_top, open);
    }
}

/// Draws the notices over the bottom of `area`.
fn draw_notices(
    frame: &mut Frame<'_>,
    styler: Styler<'_>,
    area: Rect,
    notices: &[(StyleKey, String)],
) {
    let lines = notices.iter().flat_map(|(style_key, text)| {
        wrap(Line::from(styler.verbatim(*style_key, format!(" {text}"))), area.width.into(), 3)
    });
    let lines: Vec<_> = lines.take(area.height.into()).collect();
    for (row, line) in area.rows().rev().zip(lines.into_iter().rev()) {
        draw_bar(frame, styler, row, StyleKey::Text, line);
    }
}

/// The part of a frame that holds the panes, while it is being drawn.
struct Body<'a> {
    debugger: &'a mut Debugger,
    view: &'a mut View,
    config: &'a Config,
    buffer: &'a mut Buffer,
}

impl Body<'_> {
    fn draw(mut self, area: Rect) {
        let mut placed = self.arrange(area);
        let drawn = &mut self.view.drawn;
        drawn.body = area;
        drawn.panes.clear();
        drawn.selected = None;
        drawn.timeline = Rect::ZERO;

        // Source comes last, because it shows the place of the row that is selected elsewhere.
        placed.sort_by_key(|&(pane, _)| pane == Pane::Source);
        for (pane, area) in placed {
            if pane == Pane::Source {
                self.choose_source();
            }
            self.draw_pane(pane, area);
        }
        if self.view.shows_help {
            let area = area.centered_horizontally(Length(MAX_HELP_WIDTH));
            clear(self.buffer, Styler::new(self.config), area);
            self.draw_pane(Pane::Help, area);
        }
    }

    /// Gives each pane its area. During a drag the panes stay where they are, or a band that came
    /// or went would move the timeline away from under the pointer.
    fn arrange(&mut self, area: Rect) -> Vec<(Pane, Rect)> {
        if self.view.drag.is_some() && self.view.drawn.body == area {
            let panes = self.view.drawn.panes.iter().filter(|drawn| drawn.pane != Pane::Help);
            return panes.map(|drawn| (drawn.pane, drawn.outer)).collect();
        }
        if !self.view.active.is_laid_out(self.debugger, self.view.options()) {
            self.view.active = Pane::default();
        }
        let wanted = self.wanted_rows(area);
        layout::arrange(self.view, area, &wanted)
    }

    fn wanted_rows(&mut self, area: Rect) -> WantedRows {
        let (width, height) = (area.width.saturating_sub(2).into(), area.height.into());
        let size = PaneSize { width, height, rows_to_fetch: height, is_folded: false };
        let options = self.view.options();
        let mut bands = Vec::new();
        for &pane in Pane::ALL {
            if let Placement::Band(is_shown) = pane.placement()
                && is_shown(self.debugger, options)
            {
                let content =
                    pane.content(PaneInput::new(self.debugger, self.config, options, size));
                bands.push((pane, content.shape.len.min(height) as u16));
            }
        }
        // With the library unfolded, Source may show a long file at any step.
        let source = match self.debugger.shows_library() {
            true => u16::MAX,
            false => main_source(self.debugger).line_count().try_into().unwrap_or(u16::MAX),
        };
        let position = self.debugger.position();
        let is_output_news = position.next.is_none() || position.status == Status::WaitsForInput;
        WantedRows { bands, source, is_output_news }
    }

    /// Decides what Source marks: the selected row's span, the pinned one, or else the focus.
    fn choose_source(&mut self) {
        let view = &mut *self.view;
        // A list's selection follows the step, and says nothing new, until the user moves it.
        let is_chosen = view.active == Pane::Answer || view.viewport(view.active).has_selection();
        let selected = view.drawn.selected.as_ref().filter(|_| is_chosen).and_then(|row| row.span);
        let shown = selected.or(view.pinned_source).or_else(|| focus_site(self.debugger));
        if view.drawn.source != shown {
            view.drawn.source = shown;
            view.viewport(Pane::Source).reset();
        }
    }

    fn draw_pane(&mut self, pane: Pane, area: Rect) {
        let is_active = pane == self.view.input_pane();
        let search = self.view.search.as_deref().filter(|_| is_active).map(Pattern::new);
        let place = DrawnPane::new(pane, area);
        let painter =
            Painter { styler: Styler::new(self.config), place, is_active, search: search.as_ref() };

        let size = self.view.size_of(place);
        let mut viewport = *self.view.viewport(pane);
        let input = PaneInput::new(self.debugger, self.config, self.view.options(), size);
        let selected = painter.paint(pane.content(input), &mut viewport, self.buffer);
        *self.view.viewport(pane) = viewport;

        if is_active {
            self.view.drawn.selected = selected;
        }
        self.view.drawn.panes.push(place);
        if pane == Pane::History && !place.is_folded() {
            let lower_border = Rect { y: area.bottom() - 1, height: 1, ..area };
            self.draw_timeline(lower_border.inner(Margin::new(1, 0)));
        }
    }

    fn draw_timeline(&mut self, border: Rect) {
        let styler = Styler::new(self.config);
        let end = timeline::end_label(self.debugger);
        let [start_area, area, end_area] =
            Layout::horizontal([Length(3), Fill(1), Length(end.len() as u16)]).areas(border);
        clear(self.buffer, styler, border);
        styler.span(StyleKey::Faint, " 0 ").render(start_area, self.buffer);
        timeline::line(self.debugger, styler, area.width.into()).render(area, self.buffer);
        styler.span(StyleKey::Faint, end).render(end_area, self.buffer);
        self.view.drawn.timeline = area;
    }
}
