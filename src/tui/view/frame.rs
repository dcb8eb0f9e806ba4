//! Draws one frame of the debugger.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Clear, Widget};

use super::layout::{self, Wishes};
use super::pane::Painter;
use super::{DrawnPane, View, bar, bars, hint_line, hints, prompt};
use crate::debugger::Debugger;
use crate::tui::config::{Config, Role};
use crate::tui::panes::{Body, Pane, Room, Scene, focus_site, timeline};
use crate::tui::search::Pattern;
use crate::tui::session::{Session, main_source};
use crate::tui::text::{Ink, wrap};

pub(in crate::tui) fn draw(
    frame: &mut Frame<'_>,
    session: &mut Session,
    view: &mut View,
    config: &Config,
) {
    let (ink, screen) = (Ink::new(config), frame.area());
    frame.buffer_mut().set_style(screen, ink.ground());
    let rows_from =
        |least_height, rows| Length(if screen.height >= least_height { rows } else { 0 });
    let [top, body, sentence, bottom] =
        Layout::vertical([Length(1), Fill(1), rows_from(10, 2), rows_from(3, 1)]).areas(screen);

    Canvas { debugger: &mut session.debugger, view, config, buffer: frame.buffer_mut() }
        .panes(body);
    let status = bars::top_line(ink, &session.source().name, bars::status(session, ink), top.width);
    bar(frame, ink, top, Role::Bar, status);
    let lines = wrap(bars::sentence(&session.debugger, ink), sentence.width.into(), 1);
    for (row, line) in sentence.rows().zip(lines) {
        bar(frame, ink, row, Role::Text, line);
    }
    bar(
        frame,
        ink,
        bottom,
        Role::Text,
        hint_line(ink, &hints::hints(view, &config.keymap), bottom.width),
    );

    let below_top = Rect { y: top.bottom(), height: screen.height - top.height, ..screen };
    let notices = view.notices.iter().flat_map(|(role, text)| {
        wrap(Line::from(ink.span(*role, format!(" {text}"))), screen.width.into(), 3)
    });
    let notices: Vec<_> = notices.take(below_top.height.into()).collect();
    for (row, line) in below_top.rows().rev().zip(notices.into_iter().rev()) {
        bar(frame, ink, row, Role::Text, line);
    }
    if let Some(open) = &view.prompt {
        prompt::draw(frame, ink, below_top, open);
    }
}

struct Canvas<'a> {
    debugger: &'a mut Debugger,
    view: &'a mut View,
    config: &'a Config,
    buffer: &'a mut Buffer,
}

impl Canvas<'_> {
    fn panes(mut self, body: Rect) {
        const WIDEST_HELP: u16 = 100;
        let wishes = self.wishes(body);
        let is_gone = match self.view.active {
            Pane::Output => wishes.output.is_none(),
            Pane::Answer => wishes.answer.is_none(),
            _ => false,
        };
        if is_gone {
            self.view.active = Pane::default();
        }
        let drawn = &mut self.view.drawn;
        (drawn.panes, drawn.selected, drawn.timeline) = (Vec::new(), None, Rect::ZERO);

        // Source comes last, as it shows the place of the row that is selected elsewhere.
        let mut placed = layout::arrange(self.view, body, wishes);
        placed.sort_by_key(|&(pane, _)| pane == Pane::Source);
        for (pane, area) in placed {
            if pane == Pane::Source {
                self.choose_source();
            }
            self.pane(pane, area);
        }
        if self.view.shows_help {
            let area = body.centered_horizontally(Length(WIDEST_HELP));
            Clear.render(area, self.buffer);
            self.buffer.set_style(area, Ink::new(self.config).ground());
            self.pane(Pane::Help, area);
        }
    }

    fn wishes(&mut self, body: Rect) -> Wishes {
        let width = body.width.saturating_sub(2).into();
        let room =
            Room { width, height: body.height.into(), reach: body.height.into(), is_folded: false };
        let source = match self.debugger.shows_library() {
            true => u16::MAX,
            false => main_source(self.debugger).line_count().try_into().unwrap_or(u16::MAX),
        };
        let has_ended = self.debugger.position().next.is_none();
        let has_output = !self.debugger.output().is_empty();
        let mut rows = |pane: Pane, is_there: bool| {
            let sheet = is_there.then(|| {
                pane.sheet(Scene::new(self.debugger, self.config, self.view.choices(), room))
            });
            sheet.map(|sheet| sheet.shape.len.min(body.height.into()) as u16)
        };
        let panel = self.view.panel();
        Wishes {
            answer: rows(Pane::Answer, panel.is_some()),
            answer_is_picture: panel.is_some_and(|panel| matches!(panel.body, Body::Profile(_))),
            rule: rows(Pane::Rule, self.view.shows_rule),
            output: rows(Pane::Output, has_output),
            has_ended,
            source,
        }
    }

    fn choose_source(&mut self) {
        let view = &mut *self.view;
        // An active list follows the step until the user picks a row of it.
        let is_chosen = view.active == Pane::Answer || view.viewport(view.active).has_selection();
        let selected =
            view.drawn.selected.as_ref().filter(|_| is_chosen).and_then(|target| target.span);
        let shown = selected.or(view.pinned).or_else(|| focus_site(self.debugger));
        if std::mem::replace(&mut view.drawn.source, shown) != shown {
            view.viewport(Pane::Source).follow();
        }
    }

    fn pane(&mut self, pane: Pane, area: Rect) {
        let (ink, is_active) = (Ink::new(self.config), pane == self.view.keyed());
        let search = self.view.search.as_deref().filter(|_| is_active).map(Pattern::new);
        let place = DrawnPane::new(pane, area);
        let painter = Painter { ink, place, is_active, search: search.as_ref() };
        let (room, mut viewport) = (self.view.room(place), *self.view.viewport(pane));
        let sheet = pane.sheet(Scene::new(self.debugger, self.config, self.view.choices(), room));
        let selected = painter.paint(sheet, &mut viewport, self.buffer);
        *self.view.viewport(pane) = viewport;
        if is_active {
            self.view.drawn.selected = selected;
        }
        self.view.drawn.panes.push(place);
        if pane == Pane::History && !place.is_folded() {
            self.timeline(
                Rect { y: area.bottom() - 1, height: 1, ..area }.inner(Margin::new(1, 0)),
            );
        }
    }

    /// On the lower border of History.
    fn timeline(&mut self, border: Rect) {
        let ink = Ink::new(self.config);
        let end = timeline::end_label(self.debugger);
        let [start_area, area, end_area] =
            Layout::horizontal([Length(3), Fill(1), Length(end.len() as u16)]).areas(border);
        Clear.render(border, self.buffer);
        self.buffer.set_style(border, ink.ground());
        ink.span(Role::Faint, " 0 ").render(start_area, self.buffer);
        timeline::line(self.debugger, ink, area.width.into()).render(area, self.buffer);
        ink.span(Role::Faint, end).render(end_area, self.buffer);
        self.view.drawn.timeline = area;
    }
}
