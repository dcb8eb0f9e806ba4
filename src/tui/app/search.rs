//! Searches the rows of the active pane.
//!
//! A pane may have a million rows, so they are made and searched a batch at a time. Between the
//! batches the screen says that it is searching, and Ctrl-C or Esc gives up.

use std::io;
use std::ops::Range;

use super::App;
use super::monitor::pause_or_queue;
use crate::debugger::command::Direction;
use crate::report::thousands;
use crate::tui::config::StyleKey;
use crate::tui::panes::{PaneInput, Row, Shape};
use crate::tui::search::Pattern;
use crate::tui::view::MAX_FETCHED_ROWS;

const ROWS_PER_BATCH: usize = 256;
/// A search of more rows than this can take long enough to need a notice.
const MANY_ROWS: usize = 20_000;

/// How a search has ended.
enum SearchResult {
    Found(usize),
    NotFound,
    Interrupted,
}

impl App<'_> {
    /// Searches forwards for `text`, or for the last text again if this one is empty.
    pub(super) fn search_for(&mut self, text: String) -> io::Result<()> {
        if !text.is_empty() {
            self.view.search = Some(text);
        }
        self.next_match(Direction::Forward)
    }

    /// Selects the next row that matches, going round the pane once from the selected row.
    pub(super) fn next_match(&mut self, direction: Direction) -> io::Result<()> {
        let Some(text) = self.view.search.clone() else {
            self.warn("there is no search to repeat");
            return Ok(());
        };
        let pane = self.view.input_pane();
        let viewport = self.view.viewport(pane);
        viewport.requested_rows = MAX_FETCHED_ROWS;
        let is_long = viewport.shape().len > MANY_ROWS;
        if is_long {
            let notice = format!("searching for `{text}`; Ctrl-C or Esc gives up");
            self.view.notices.push((StyleKey::Warning, notice));
        }
        // Drawing makes a partial pane fetch its rows, and fits the viewport to them.
        self.draw()?;
        self.view.notices.clear();

        match self.search(&Pattern::new(&text), direction)? {
            SearchResult::Found(row) => self.view.viewport(pane).select(row),
            SearchResult::Interrupted => self.warn("the search was interrupted"),
            SearchResult::NotFound => {
                let searched = searched_part(pane.name(), self.view.viewport(pane).shape());
                self.warn(format!("`{text}` is not in {searched}"));
            }
        }
        Ok(())
    }

    fn search(&mut self, pattern: &Pattern, direction: Direction) -> io::Result<SearchResult> {
        let pane = self.view.input_pane();
        let Some(place) = self.view.drawn.pane(pane) else { return Ok(SearchResult::NotFound) };
        let (size, selected) = (self.view.size_of(place), self.view.viewport(pane).selected());
        let debugger = &mut self.session.debugger;
        let mut content =
            pane.content(PaneInput::new(debugger, self.config, self.view.options(), size));

        let matches = |row: &Row| pattern.is_in(&format!("{} {}", row.line, row.note));
        for batch in batches(content.shape.len, selected, direction) {
            let rows = (content.rows)(batch.clone());
            let found = match direction {
                Direction::Forward => rows.iter().position(matches),
                Direction::Backward => rows.iter().rposition(matches),
            };
            if let Some(offset) = found {
                return Ok(SearchResult::Found(batch.start + offset));
            }
            if pause_or_queue(self.terminal, self.config, &mut self.queue)?.is_break() {
                return Ok(SearchResult::Interrupted);
            }
        }
        Ok(SearchResult::NotFound)
    }
}

/// Splits `len` rows into batches, in the order of a search that starts next to `selected`.
fn batches(len: usize, selected: usize, direction: Direction) -> Vec<Range<usize>> {
    let split = if direction == Direction::Forward { selected + 1 } else { selected }.min(len);
    let mut batches = Vec::new();
    for part in [split..len, 0..split] {
        let starts = part.clone().step_by(ROWS_PER_BATCH);
        batches.extend(starts.map(|start| start..part.end.min(start + ROWS_PER_BATCH)));
    }
    if direction == Direction::Backward {
        batches.reverse();
    }
    batches
}

/// Names what a search has covered. A partial pane with many rows may have more that it never
/// fetched.
fn searched_part(pane: &str, shape: Shape) -> String {
    if shape.is_partial && shape.len >= MAX_FETCHED_ROWS / 2 {
        format!("the nearest {} rows of {pane}", thousands(shape.len as u64))
    } else {
        pane.to_owned()
    }
}
