//! Performs the actions of `action.rs`: what keys do to the screen rather than to the run.

use std::io;
use std::ops::RangeInclusive;

use super::{App, Exit};
use crate::debugger::command::{Command, Destination, Direction, KnownWords};
use crate::tui::action::Action;
use crate::tui::panes::{Keys, Pane};
use crate::tui::prompt::{Prompt, PromptKind};
use crate::tui::view::{DrawnPane, MAX_FETCHED_ROWS};

const COLUMNS_PER_SCROLL: i16 = 8;
const DETAIL_LEVELS: RangeInclusive<i8> = -3..=8;

impl App<'_> {
    pub(super) fn perform(&mut self, action: Action) -> io::Result<()> {
        let pane = self.view.input_pane();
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
            Action::Left => self.scroll_sideways(pane, -COLUMNS_PER_SCROLL),
            Action::Right => self.scroll_sideways(pane, COLUMNS_PER_SCROLL),
            Action::Search => {
                view.prompt = Some(Prompt::new(PromptKind::Search, "", KnownWords::default()));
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
                view.viewport(Pane::History).reset();
            }
            Action::Edit => self.edit(),
            Action::Reload => self.reload_on_request(),
            Action::Samples => self.exit = Some(Exit::ChooseSample),
            Action::Redraw => self.terminal.invalidate(),
            Action::Suspend => self.terminal.suspend()?,
        }
        Ok(())
    }

    /// Activates the pane that lies `offset` places further on, going round.
    fn cycle_panes(&mut self, offset: isize) {
        let can_be_active = |pane: &Pane| {
            pane.keys() != Keys::Ignored
                && pane.is_laid_out(&self.session.debugger, self.view.options())
        };
        let panes: Vec<_> = Pane::ALL.iter().copied().filter(can_be_active).collect();
        let index = panes.iter().position(|&pane| pane == self.view.active).unwrap_or(0);
        let index = (index as isize + offset).rem_euclid(panes.len() as isize);
        self.view.active = panes[index as usize];
        self.view.shows_help = false;
        self.view.clicked_name = None;
    }

    /// Moves the selection by some rows. The help has no selection, and scrolls instead.
    fn move_in(&mut self, pane: Pane, rows: isize) {
        self.view.clicked_name = None;
        match pane {
            Pane::Help => self.view.viewport(pane).scroll_by(rows),
            _ => self.view.viewport(pane).select_by(rows),
        }
    }

    /// Moves to the first or last row. A partial pane has to fetch its rows first, by being drawn.
    fn move_to_edge(&mut self, pane: Pane, rows: isize) -> io::Result<()> {
        self.view.viewport(pane).requested_rows = MAX_FETCHED_ROWS;
        self.draw()?;
        self.move_in(pane, rows);
        Ok(())
    }

    fn scroll_sideways(&mut self, pane: Pane, columns: i16) {
        let left = &mut self.view.viewport(pane).left;
        *left = left.saturating_add_signed(columns).min(i16::MAX as u16);
    }

    /// Goes to the step of the selected row, or else shows its source.
    pub(super) fn open_row(&mut self) -> io::Result<()> {
        let target = self.view.drawn.selected.clone().unwrap_or_default();
        match (target.step, target.span) {
            (Some(step), _) => self.jump_from_row(Destination::Step(step))?,
            (None, Some(span)) => {
                self.view.pinned_source = Some(span);
                self.view.zoomed = false;
                self.view.pane_state(Pane::Source).unfolded = Some(true);
            }
            (None, None) => self.warn("this row leads to no step and no source"),
        }
        Ok(())
    }

    /// Closes whatever is on top. With nothing to close, it scrolls the panes back to the focus.
    fn close(&mut self) {
        let view = &mut self.view;
        if view.shows_help || view.search.is_some() {
            view.shows_help = false;
            view.search = None;
        } else if view.zoomed {
            view.zoomed = false;
        } else if !view.close_answer() {
            view.follow_focus();
            view.viewport(view.active).reset();
        }
    }

    fn is_folded(&self, pane: Pane) -> bool {
        self.view.drawn.pane(pane).is_none_or(DrawnPane::is_folded)
    }

    fn toggle_fold(&mut self, pane: Pane) {
        self.view.pane_state(pane).unfolded = Some(self.is_folded(pane));
        self.view.zoomed = false;
    }

    /// Unfolds or folds Source. On a screen that shows one pane, it makes Source that pane instead.
    fn toggle_source(&mut self) {
        let is_active = self.view.active == Pane::Source;
        if self.view.drawn.panes.len() == 1 {
            self.view.active = if is_active { Pane::default() } else { Pane::Source };
            return;
        }
        if is_active && !self.is_folded(Pane::Source) {
            self.view.active = Pane::default();
        }
        self.toggle_fold(Pane::Source);
    }

    /// Changes the detail of Context if that is active, and otherwise of Term.
    fn change_detail(&mut self, levels: i8) {
        let pane = if self.view.active == Pane::Context { Pane::Context } else { Pane::Term };
        let detail = &mut self.view.pane_state(pane).detail;
        *detail = (*detail + levels).clamp(*DETAIL_LEVELS.start(), *DETAIL_LEVELS.end());
        self.view.viewport(pane).reset();
    }
}
