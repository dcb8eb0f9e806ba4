//! The mouse: the wheel scrolls, a click selects, and a click on the selected row opens it.

use std::io;

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::App;
use crate::debugger::command::{BreakSpec, Command, Destination, Trigger};
use crate::tui::action::Action;
use crate::tui::panes::timeline::Scale;
use crate::tui::panes::{GUTTER, Pane};
use crate::tui::text::is_word;
use crate::tui::view::DrawnPane;

const ROWS_A_NOTCH: isize = 3;

impl App<'_> {
    pub(super) fn point(&mut self, mouse: MouseEvent) -> io::Result<()> {
        let at = Position::new(mouse.column, mouse.row);
        let Some(under) = self.view.drawn.pane_at(at) else { return Ok(()) };
        let on_timeline = self.view.drawn.timeline.contains(at) && under.pane == Pane::History;
        match mouse.kind {
            MouseEventKind::ScrollUp => self.view.viewport(under.pane).scroll_by(-ROWS_A_NOTCH),
            MouseEventKind::ScrollDown => self.view.viewport(under.pane).scroll_by(ROWS_A_NOTCH),
            MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left)
                if on_timeline =>
            {
                let line = self.view.drawn.timeline;
                let scale = Scale::of_run(&self.session.debugger, line.width.into());
                self.execute(&Command::Goto(Destination::Step(
                    scale.step((at.x - line.x).into()),
                )))?;
            }
            MouseEventKind::Down(MouseButton::Left) => self.click(under, at)?,
            _ => {}
        }
        Ok(())
    }

    fn click(&mut self, under: DrawnPane, at: Position) -> io::Result<()> {
        let DrawnPane { pane, rows, .. } = under;
        self.view.notices.clear();
        self.view.prompt = None;
        match pane {
            Pane::Help | Pane::Rule => return Ok(()),
            _ if self.view.shows_help => return self.act(Action::Close),
            _ => {}
        }
        let was_active = std::mem::replace(&mut self.view.active, pane) == pane;
        if under.is_folded() {
            self.view.state(pane).unfolded = None;
            return Ok(());
        }
        let viewport = self.view.viewport(pane);
        let row = viewport.visible().nth(at.y.wrapping_sub(rows.y).into());
        let Some(row) = row.filter(|_| rows.contains(at)) else { return Ok(()) };
        let was_selected = was_active && viewport.has_selection() && viewport.selected() == row;
        viewport.select(row);
        self.view.picked = self.name_at(at);
        // The row's target is known once it has been drawn as the selected one.
        self.draw()?;
        match self.view.drawn.selected.as_ref().and_then(|target| target.line) {
            Some(line) if at.x < rows.x + GUTTER => {
                let trigger = Trigger::Line(line);
                self.toggle_breakpoint(BreakSpec { trigger, condition: None, hit: None, log: None })
            }
            _ if was_selected && !matches!(pane, Pane::Term | Pane::Source) => self.open_row(),
            _ => {
                if let Some(name) = self.view.picked.clone() {
                    self.inform(format!("{name} is selected, for why, retainers, print and break"));
                }
                Ok(())
            }
        }
    }

    /// The word on screen at this place, if it is one of the program's names.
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
