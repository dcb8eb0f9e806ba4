//! What the screen's own keys do.

use std::io;

use super::{App, Exit};
use crate::debugger::command::{Command, Destination, Direction, KnownWords};
use crate::tui::action::Action;
use crate::tui::panes::Pane;
use crate::tui::prompt::{Prompt, Purpose};
use crate::tui::view::{DrawnPane, FURTHEST_REACH};

const COLUMNS_A_SCROLL: u16 = 8;
const DETAIL: std::ops::RangeInclusive<i8> = -3..=8;

impl App<'_> {
    pub(super) fn act(&mut self, action: Action) -> io::Result<()> {
        let pane = self.view.keyed();
        let page = self.view.viewport(pane).height().saturating_sub(1).max(1) as isize;
        let view = &mut self.view;
        match action {
            Action::CommandLine => self.open_command_line(""),
            Action::NextPane => self.cycle_panes(1),
            Action::PreviousPane => self.cycle_panes(-1),
            Action::Open => self.open_row()?,
            Action::Close => self.close(),
            Action::Down => self.move_in(pane, 1),
            Action::Up => self.move_in(pane, -1),
            Action::PageDown => self.move_in(pane, page),
            Action::PageUp => self.move_in(pane, -page),
            Action::Top => self.move_to_edge(pane, isize::MIN)?,
            Action::Bottom => self.move_to_edge(pane, isize::MAX)?,
            Action::Left | Action::Right => {
                let left = &mut view.viewport(pane).left;
                *left = match action {
                    Action::Left => left.saturating_sub(COLUMNS_A_SCROLL),
                    _ => (*left + COLUMNS_A_SCROLL).min(i16::MAX as u16),
                };
            }
            Action::Search => {
                view.prompt = Some(Prompt::new(Purpose::Search, "", KnownWords::default()))
            }
            Action::NextMatch => self.next_match(Direction::Forward)?,
            Action::PreviousMatch => self.next_match(Direction::Backward)?,
            Action::Zoom => view.zoomed = !view.zoomed,
            Action::Fold => self.toggle_fold(self.view.active),
            Action::More => self.change_detail(1),
            Action::Less => self.change_detail(-1),
            Action::Source => self.toggle_source(),
            Action::Rule => view.shows_rule = !view.shows_rule,
            Action::Library => {
                self.execute(&Command::SetLibrary(!self.session.debugger.shows_library()))?;
            }
            Action::Reductions => {
                view.reductions_only = !view.reductions_only;
                view.viewport(Pane::History).follow();
            }
            Action::Edit => self.edit(),
            Action::Reload => self.reload(true),
            Action::Samples => self.exit = Some(Exit::ChooseSample),
            Action::Redraw => self.console.invalidate(),
            Action::Suspend => self.console.suspend()?,
        }
        Ok(())
    }

    fn cycle_panes(&mut self, by: isize) {
        let mut panes = vec![Pane::Term, Pane::Context, Pane::Names, Pane::History, Pane::Source];
        panes.extend((!self.session.debugger.output().is_empty()).then_some(Pane::Output));
        panes.extend(self.view.panel().map(|_| Pane::Answer));
        let at = panes.iter().position(|&pane| pane == self.view.active).unwrap_or(0);
        self.view.active = panes[(at as isize + by).rem_euclid(panes.len() as isize) as usize];
        (self.view.shows_help, self.view.picked) = (false, None);
    }

    fn move_in(&mut self, pane: Pane, rows: isize) {
        self.view.picked = None;
        match pane {
            Pane::Help => self.view.viewport(pane).scroll_by(rows),
            _ => self.view.viewport(pane).select_by(rows),
        }
    }

    /// The edge of a pane that grows is known only once it has grown.
    fn move_to_edge(&mut self, pane: Pane, rows: isize) -> io::Result<()> {
        self.view.viewport(pane).reach = FURTHEST_REACH;
        self.draw()?;
        self.move_in(pane, rows);
        Ok(())
    }

    pub(super) fn open_row(&mut self) -> io::Result<()> {
        let target = self.view.drawn.selected.clone().unwrap_or_default();
        match (target.step, target.span) {
            (Some(step), _) => self.jump(Destination::Step(step))?,
            (None, Some(span)) => {
                (self.view.pinned, self.view.zoomed) = (Some(span), false);
                self.view.state(Pane::Source).unfolded = Some(true);
            }
            (None, None) => self.warn("this row leads to no step and no source"),
        }
        Ok(())
    }

    /// Undoes one thing, the most recent kind first.
    fn close(&mut self) {
        let view = &mut self.view;
        let closed = std::mem::take(&mut view.shows_help) | view.search.take().is_some()
            || std::mem::take(&mut view.zoomed)
            || view.close_panel().is_some();
        if !closed {
            view.follow();
            view.viewport(view.active).follow();
        }
    }

    fn is_folded(&self, pane: Pane) -> bool {
        self.view.drawn.pane(pane).is_none_or(DrawnPane::is_folded)
    }

    fn toggle_fold(&mut self, pane: Pane) {
        self.view.state(pane).unfolded = Some(self.is_folded(pane));
        self.view.zoomed = false;
    }

    /// On a screen with room for one pane, Source is seen by being that pane.
    fn toggle_source(&mut self) {
        let is_alone = self.view.drawn.panes.len() == 1;
        match (self.view.active, is_alone) {
            (Pane::Source, true) => self.view.active = Pane::default(),
            (_, true) => self.view.active = Pane::Source,
            (active, false) => {
                self.toggle_fold(Pane::Source);
                if active == Pane::Source && !self.is_folded(active) {
                    self.view.active = Pane::default();
                }
            }
        }
    }

    fn change_detail(&mut self, by: i8) {
        let pane = if self.view.active == Pane::Context { Pane::Context } else { Pane::Term };
        let detail = &mut self.view.state(pane).detail;
        *detail = (*detail + by).clamp(*DETAIL.start(), *DETAIL.end());
        self.view.viewport(pane).follow();
    }
}
