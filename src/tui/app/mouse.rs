//! Handles the mouse: the wheel scrolls, a click selects a row, a second click opens it, and a
//! drag along the timeline moves through the run.

use std::io;
use std::time::Duration;

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::App;
use super::monitor::Log;
use crate::debugger::command::{BreakSpec, Destination, Trigger};
use crate::tui::action::Action;
use crate::tui::panes::timeline::Scale;
use crate::tui::panes::{GUTTER, Keys, Pane};
use crate::tui::terminal::Input;
use crate::tui::text::is_word;
use crate::tui::view::{DrawnPane, TimelineDrag};

const ROWS_PER_NOTCH: isize = 3;

impl App<'_> {
    pub(super) fn handle_mouse(&mut self, mouse: MouseEvent) -> io::Result<()> {
        let at = Position::new(mouse.column, mouse.row);
        if mouse.kind == MouseEventKind::Drag(MouseButton::Left) {
            return self.drag_to(at.x);
        }
        let Some(under) = self.view.drawn.pane_at(at) else { return Ok(()) };
        let is_on_timeline = under.pane == Pane::History && self.view.drawn.timeline.contains(at);
        match mouse.kind {
            MouseEventKind::ScrollUp => self.view.viewport(under.pane).scroll_by(-ROWS_PER_NOTCH),
            MouseEventKind::ScrollDown => self.view.viewport(under.pane).scroll_by(ROWS_PER_NOTCH),
            MouseEventKind::Down(MouseButton::Left) if is_on_timeline => self.start_drag(at.x)?,
            MouseEventKind::Down(MouseButton::Left) => self.click(under, at)?,
            _ => {}
        }
        Ok(())
    }

    fn start_drag(&mut self, column: u16) -> io::Result<()> {
        let area = self.view.drawn.timeline;
        let scale = Scale::of_run(&self.session.debugger, area.width.into());
        self.view.drag = Some(TimelineDrag { area, scale });
        self.view.shows_help = false;
        self.drag_to(column)
    }

    /// Goes to the step in this column of the timeline, even if the pointer has left its row.
    fn drag_to(&mut self, mut column: u16) -> io::Result<()> {
        let Some(TimelineDrag { area, scale }) = self.view.drag else { return Ok(()) };
        // A seek may take longer than the pointer does, so only its latest position counts.
        while self.has_input(Duration::ZERO)?
            && let Some(later) = self.queue.front().and_then(Input::dragged_column)
        {
            self.queue.pop_front();
            column = later;
        }
        let cell = column.saturating_sub(area.x).min(area.width.saturating_sub(1));
        self.jump_keeping_answers(Destination::Step(scale.step(cell.into())))
    }

    /// Ends a drag, if one is under way, and lets the answers and the layout catch up with the
    /// step.
    pub(super) fn end_drag(&mut self) -> io::Result<()> {
        if self.view.drag.take().is_some() {
            self.after_move(Log::default())?;
            self.draw()?;
        }
        Ok(())
    }

    fn click(&mut self, under: DrawnPane, at: Position) -> io::Result<()> {
        let DrawnPane { pane, rows, .. } = under;
        self.view.notices.clear();
        self.view.prompt = None;
        if pane.keys() == Keys::Ignored {
            return Ok(());
        }
        if self.view.shows_help {
            return self.perform(Action::Close);
        }
        let was_active = self.view.active == pane;
        self.view.active = pane;
        if under.is_folded() {
            self.view.pane_state(pane).unfolded = None;
            return Ok(());
        }
        if !rows.contains(at) {
            return Ok(());
        }
        let viewport = self.view.viewport(pane);
        let Some(row) = viewport.visible().nth((at.y - rows.y).into()) else { return Ok(()) };
        let was_selected = was_active && viewport.has_selection() && viewport.selected() == row;
        viewport.select(row);
        self.view.clicked_name = self.name_at(at);

        // The row's target is known once it has been drawn as the selected one.
        self.draw()?;
        if let Some(line) = self.view.drawn.selected_line().filter(|_| at.x < rows.x + GUTTER) {
            let trigger = Trigger::on_line(line, self.session.sources());
            self.toggle_breakpoint(BreakSpec { trigger, condition: None, hit: None, log: None })?;
        } else if was_selected && !matches!(pane, Pane::Term | Pane::Source) {
            self.open_row()?;
        } else if let Some(name) = self.view.clicked_name.clone() {
            self.inform(format!("{name} is selected, for why, retainers, print and break"));
        }
        Ok(())
    }

    /// The word on screen at this position, if it is one of the program's names, such as `x#2`.
    fn name_at(&self, at: Position) -> Option<String> {
        let letter = |x: u16| {
            let symbol = self.last_frame.cell((x, at.y))?.symbol();
            symbol.chars().all(is_word).then_some(symbol)
        };
        let start = (0..=at.x).rev().take_while(|&x| letter(x).is_some()).last()?;
        let word: String = (start..u16::MAX).map_while(letter).collect();
        let is_known = |spelling: &String| {
            let rest = word.strip_prefix(spelling.as_str());
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('#'))
        };
        self.session.debugger.spellings().iter().any(is_known).then_some(word)
    }
}
