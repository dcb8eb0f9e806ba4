//! Decides where each pane goes, on a screen of any size.
//!
//! The bands (Output, Answer and Rule) are cut off the bottom first. The grid gets the rest, in two
//! or three columns. A pane that is given a single row is folded.

use ratatui::layout::Constraint::{self, Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::state::View;
use crate::tui::panes::OpenAnswer;
use crate::tui::panes::Pane::{self, Answer, Context, History, Names, Output, Source, Term};

/// On a narrower screen, only the active pane is drawn.
const MIN_WIDTH: u16 = 44;
/// The grid needs the height of two panes, each with two rows and a border.
const MIN_GRID_HEIGHT: u16 = 8;
/// From this height, Output is unfolded without being asked for.
const HEIGHT_FOR_OUTPUT: u16 = 22;
/// Below this height, a profile takes the whole screen, as its chart is no use in part.
const HEIGHT_FOR_PROFILE: u16 = 30;
/// From this height, Source is unfolded above the two columns of a narrow screen.
const HEIGHT_FOR_SOURCE: u16 = 28;
/// From this width, Source shares a column with Term.
const WIDTH_FOR_SOURCE: u16 = 100;
const WIDTH_FOR_THREE_COLUMNS: u16 = 160;
/// The rows that the upper and lower border take.
const BORDERS: u16 = 2;

/// How many rows the panes of varying height would fill.
pub(super) struct WantedRows {
    /// The bands that are shown, from top to bottom.
    pub bands: Vec<(Pane, u16)>,
    pub source: u16,
    /// The run has ended or waits for input, so its output is what the user most wants to see.
    pub is_output_news: bool,
}

/// A column of the grid: its share of the width, and its panes from top to bottom.
type Column<'c> = (u16, &'c [(Pane, Constraint)]);

pub(super) fn arrange(view: &View, body: Rect, wanted: &WantedRows) -> Vec<(Pane, Rect)> {
    let is_small = body.width < MIN_WIDTH || body.height <= MIN_GRID_HEIGHT;
    let is_at_profile = view.active == Answer && view.answer().is_some_and(OpenAnswer::is_profile);
    if view.zoomed || is_small || (is_at_profile && body.height < HEIGHT_FOR_PROFILE) {
        return vec![(view.active, body)];
    }
    let has_output = wanted.bands.iter().any(|&(pane, _)| pane == Output);
    let mut placed = Vec::new();
    let mut rest = body;
    for &(pane, rows) in wanted.bands.iter().rev() {
        // The grid must fit above the band, and so must a row each for Source and Output.
        let reserved = MIN_GRID_HEIGHT + 1 + u16::from(has_output && pane != Output);
        let height = band_height(view, pane, rows, body.height, wanted.is_output_news);
        let height = height.min(rest.height.saturating_sub(reserved)).max(1);
        let [above, band] = Layout::vertical([Fill(1), Length(height)]).areas(rest);
        placed.push((pane, band));
        rest = above;
    }
    placed.extend(grid(view, rest, wanted.source));
    placed
}

/// The height, with its border, of a band that has this many `rows`.
fn band_height(view: &View, pane: Pane, rows: u16, body_height: u16, is_output_news: bool) -> u16 {
    if pane == Output {
        let is_wanted = view.active == Output || (is_output_news && view.answer().is_none());
        let max_rows = if is_wanted { body_height / 3 } else { body_height / 8 };
        let has_room = body_height >= HEIGHT_FOR_OUTPUT || (is_wanted && rows > 1);
        if view.is_unfolded(Output, has_room) { rows.min(max_rows) + BORDERS } else { 1 }
    } else if view.is_unfolded(pane, true) {
        rows.saturating_add(BORDERS).min(body_height * 3 / 5)
    } else {
        1
    }
}

/// Places the panes that are always there.
fn grid(view: &View, mut area: Rect, source_rows: u16) -> Vec<(Pane, Rect)> {
    let is_wide = area.width >= WIDTH_FOR_SOURCE;
    let height_for_source = if is_wide { 2 * MIN_GRID_HEIGHT - 2 } else { HEIGHT_FOR_SOURCE };
    let shows_source = view.is_unfolded(Source, area.height >= height_for_source);
    // A short program leaves its room to the pane below it.
    let source = |max_height: u16| source_rows.saturating_add(BORDERS).min(max_height);

    let mut placed = Vec::new();
    let columns: &[Column<'_>] = if shows_source && area.width >= WIDTH_FOR_THREE_COLUMNS {
        &[
            (9, &[(Source, Length(source(area.height * 3 / 5))), (Context, Fill(1))]),
            (7, &[(Term, Fill(1))]),
            (5, &[(Names, Fill(1)), (History, Fill(1))]),
        ]
    } else if shows_source && is_wide {
        &[
            (4, &[(Source, Length(source(area.height / 2))), (Term, Fill(1))]),
            (3, &[(Context, Fill(1)), (Names, Fill(1)), (History, Fill(1))]),
        ]
    } else {
        let spare = area.height.saturating_sub(MIN_GRID_HEIGHT).max(3);
        let height = if shows_source { source(spare.min(area.height * 4 / 9)) } else { 1 };
        let [above, below] = Layout::vertical([Length(height), Fill(1)]).areas(area);
        placed.push((Source, above));
        area = below;
        &[(1, &[(Term, Fill(5)), (Names, Fill(4))]), (1, &[(Context, Fill(5)), (History, Fill(4))])]
    };

    let column_areas =
        Layout::horizontal(columns.iter().map(|&(share, _)| Fill(share))).split(area);
    for (&(_, panes), &column_area) in columns.iter().zip(column_areas.iter()) {
        let height =
            |&(pane, height): &_| if view.is_unfolded(pane, true) { height } else { Length(1) };
        let areas = Layout::vertical(panes.iter().map(height)).split(column_area);
        placed.extend(panes.iter().map(|&(pane, _)| pane).zip(areas.iter().copied()));
    }
    placed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::panes::Placement;

    #[test]
    fn every_pane_of_the_grid_has_a_cell_in_each_arrangement() {
        let mut expected = Pane::ALL.to_vec();
        expected.retain(|pane| matches!(pane.placement(), Placement::Grid));
        expected.sort();
        for width in [MIN_WIDTH, WIDTH_FOR_SOURCE, WIDTH_FOR_THREE_COLUMNS] {
            let cells = grid(&View::default(), Rect::new(0, 0, width, 40), 10);
            let mut placed: Vec<_> = cells.into_iter().map(|(pane, _)| pane).collect();
            placed.sort();
            assert_eq!(placed, expected, "at a width of {width}");
        }
    }
}
