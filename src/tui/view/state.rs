//! Everything that the screen remembers between two frames, apart from the debugger itself.

use std::collections::BTreeMap;

use ratatui::layout::Rect;

use super::drawn::{Drawn, DrawnPane};
use super::viewport::{MAX_FETCHED_ROWS, Viewport};
use crate::term::Span;
use crate::tui::config::StyleKey;
use crate::tui::panes::timeline::Scale;
use crate::tui::panes::{OpenAnswer, Pane, PaneSize, ViewOptions};
use crate::tui::prompt::Prompt;

/// How many earlier answers are kept for Esc to go back to.
const MAX_EARLIER_ANSWERS: usize = 16;

#[derive(Default)]
pub(in crate::tui) struct View {
    /// The pane that receives the keys, unless the help is open.
    pub active: Pane,
    /// The active pane fills the screen.
    pub zoomed: bool,
    pub shows_help: bool,
    pub shows_rule: bool,
    /// History leaves out the F and B steps.
    pub reductions_only: bool,
    /// The stack of open answers, each with its own scroll position. Only the last is shown.
    answers: Vec<(OpenAnswer, Viewport)>,
    /// The pane that becomes active again when the last answer is closed.
    active_before_answers: Pane,
    panes: BTreeMap<Pane, PaneState>,
    /// The span that the user has asked Source to show in place of the focus.
    pub pinned_source: Option<Span>,
    pub clicked_name: Option<String>,
    /// The text of the last search.
    pub search: Option<String>,
    pub prompt: Option<Prompt>,
    /// The drag along the timeline that is under way. The layout stands still until it ends.
    pub drag: Option<TimelineDrag>,
    /// The messages that cover the bottom of the screen until the next key.
    pub notices: Vec<(StyleKey, String)>,
    pub drawn: Drawn,
}

/// What the user has done to one pane.
#[derive(Clone, Copy, Default)]
pub(in crate::tui) struct PaneState {
    viewport: Viewport,
    /// Whether the user has unfolded or folded the pane. With `None`, the layout decides.
    pub unfolded: Option<bool>,
    /// Each level above 0 doubles how much of the term or context is shown, and each below halves
    /// it.
    pub detail: i8,
}

/// The timeline as it was when the button went down, so that a column keeps its step.
#[derive(Clone, Copy)]
pub(in crate::tui) struct TimelineDrag {
    pub area: Rect,
    pub scale: Scale,
}

impl View {
    /// The pane that receives the keys.
    pub(in crate::tui) fn input_pane(&self) -> Pane {
        if self.shows_help { Pane::Help } else { self.active }
    }

    pub(in crate::tui) fn pane_state(&mut self, pane: Pane) -> &mut PaneState {
        self.panes.entry(pane).or_default()
    }

    /// Whether a pane is unfolded: as the user chose, or else if it is active or `has_room`.
    pub(super) fn is_unfolded(&self, pane: Pane, has_room: bool) -> bool {
        let chosen = self.panes.get(&pane).and_then(|state| state.unfolded);
        chosen.unwrap_or(has_room || self.active == pane)
    }

    pub(in crate::tui) fn viewport(&mut self, pane: Pane) -> &mut Viewport {
        match self.answers.last_mut() {
            Some((_, viewport)) if pane == Pane::Answer => viewport,
            _ => &mut self.panes.entry(pane).or_default().viewport,
        }
    }

    pub(in crate::tui) fn options(&self) -> ViewOptions<'_> {
        ViewOptions {
            answer: self.answer(),
            source: self.drawn.source,
            reductions_only: self.reductions_only,
            shows_rule: self.shows_rule,
        }
    }

    /// The size of a pane in this place, with as many rows to fetch as its detail and its
    /// scrolling ask for.
    pub(in crate::tui) fn size_of(&mut self, place: DrawnPane) -> PaneSize {
        const MIN_FETCHED_ROWS: usize = 6;
        let page = usize::from(place.rows.height).max(MIN_FETCHED_ROWS);
        let rows = match self.pane_state(place.pane).detail {
            more @ 0.. => page.max(self.viewport(place.pane).requested_rows) << more,
            less => page >> -less,
        };
        place.size(rows.clamp(1, MAX_FETCHED_ROWS))
    }

    /// Scrolls every pane back to the focus. While Names is active it keeps its selection, so that
    /// the user can move through the run and ask about the same name again.
    pub(in crate::tui) fn follow_focus(&mut self) {
        for (&pane, state) in &mut self.panes {
            if pane != Pane::Names || self.active != Pane::Names {
                state.viewport.reset();
            }
        }
        self.pinned_source = None;
        self.clicked_name = None;
    }

    /// Drops all that refers to a program that has been replaced.
    pub(in crate::tui) fn forget_run(&mut self) {
        self.close_answers();
        self.follow_focus();
        self.viewport(Pane::Names).reset();
        self.drawn = Drawn::default();
        self.notices.clear();
    }

    /// The answer that is on top.
    pub(in crate::tui) fn answer(&self) -> Option<&OpenAnswer> {
        self.answers.last().map(|(answer, _)| answer)
    }

    /// Shows an answer over the others, and forgets an earlier one to the same question.
    pub(in crate::tui) fn open_answer(&mut self, answer: OpenAnswer) {
        self.answers.retain(|(earlier, _)| earlier.title != answer.title);
        self.answers.drain(..self.answers.len().saturating_sub(MAX_EARLIER_ANSWERS));
        self.answers.push((answer, Viewport::default()));
        if self.active != Pane::Answer {
            self.active_before_answers = self.active;
            self.active = Pane::Answer;
            self.zoomed = false;
        }
        self.pane_state(Pane::Answer).unfolded = None;
    }

    /// Closes the answer that is on top, and returns whether there was one.
    pub(in crate::tui) fn close_answer(&mut self) -> bool {
        if self.answers.pop().is_none() {
            return false;
        }
        if self.answers.is_empty() && self.active == Pane::Answer {
            self.active = self.active_before_answers;
            self.zoomed = false;
        }
        true
    }

    pub(in crate::tui) fn close_answers(&mut self) {
        while self.close_answer() {}
    }
}
