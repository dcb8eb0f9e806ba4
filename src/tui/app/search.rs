//! Searches the rows of the active pane.

use std::io;

use super::App;
use super::monitor::pause_or_queue;
use crate::debugger::command::Direction;
use crate::tui::panes::{Row, Scene};
use crate::tui::search::Pattern;
use crate::tui::view::FURTHEST_REACH;

/// How many rows are made at a time, between two looks at the keyboard.
const BATCH: usize = 2048;

impl App<'_> {
    /// An empty text searches for the last again.
    pub(super) fn search_for(&mut self, text: String) -> io::Result<()> {
        if !text.is_empty() {
            self.view.search = Some(text);
        }
        self.next_match(Direction::Forward)
    }

    /// Goes round the pane once, from the selected row.
    pub(super) fn next_match(&mut self, direction: Direction) -> io::Result<()> {
        let pane = self.view.keyed();
        let (Some(text), Some(drawn)) = (self.view.search.clone(), self.view.drawn.pane(pane))
        else {
            self.warn("there is no search to repeat");
            return Ok(());
        };
        self.view.viewport(pane).reach = FURTHEST_REACH;
        let (room, mut viewport) = (self.view.room(drawn), *self.view.viewport(pane));
        let mut sheet = pane.sheet(Scene::new(
            &mut self.session.debugger,
            self.config,
            self.view.choices(),
            room,
        ));
        viewport.fit(sheet.shape, room.height);

        let len = sheet.shape.len;
        let from = (viewport.selected() + usize::from(direction == Direction::Forward)).min(len);
        let batches = [from..len, 0..from].into_iter().flat_map(|part| {
            part.clone().step_by(BATCH).map(move |start| start..part.end.min(start + BATCH))
        });
        let mut batches: Vec<_> = batches.collect();
        if direction == Direction::Backward {
            batches.reverse();
        }
        let pattern = Pattern::new(&text);
        let matches = |row: &Row| pattern.is_in(&format!("{} {}", row.line, row.note));
        let mut found = Err(format!("`{text}` is not in {}", pane.name()));
        for (done, batch) in batches.into_iter().enumerate() {
            if done > 1 && pause_or_queue(self.console, self.config, &mut self.queue)?.is_break() {
                found = Err("the search was interrupted".into());
                break;
            }
            let rows = (sheet.rows)(batch.clone());
            let position = match direction {
                Direction::Forward => rows.iter().position(matches),
                Direction::Backward => rows.iter().rposition(matches),
            };
            if let Some(position) = position {
                found = Ok(batch.start + position);
                break;
            }
        }
        drop(sheet);
        match found {
            Ok(row) => viewport.select(row),
            Err(why) => self.warn(why),
        }
        *self.view.viewport(pane) = viewport;
        Ok(())
    }
}
