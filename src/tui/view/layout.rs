//! Where each pane goes, for a screen of any size.

use ratatui::layout::Constraint::{self, Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::View;
use crate::tui::panes::Pane::{self, *};

/// Below this, only the active pane is drawn.
const LEAST_WIDTH: u16 = 44;
/// Two bordered panes of two rows each.
const LEAST_GRID: u16 = 8;
const ROOMY_HEIGHT: u16 = 22;
/// From this height, Source fits above two columns however narrow.
const TALL: u16 = 28;
const TWO_COLUMNS_WITH_SOURCE: u16 = 100;
const THREE_COLUMNS: u16 = 160;
const BORDERS: u16 = 2;

/// How many rows the panes that come and go would fill, or `None` while they are away.
#[derive(Clone, Copy)]
pub(super) struct Wishes {
    pub answer: Option<u16>,
    /// The answer is no use unless most of it is seen at once.
    pub answer_is_picture: bool,
    pub rule: Option<u16>,
    pub output: Option<u16>,
    /// The output is then what matters most.
    pub has_ended: bool,
    pub source: u16,
}

/// A pane that gets a single row is folded: it shows its title and its current row.
pub(super) fn arrange(view: &View, body: Rect, wishes: Wishes) -> Vec<(Pane, Rect)> {
    let is_cramped = body.width < LEAST_WIDTH || body.height <= LEAST_GRID;
    let fills = view.active == Answer && wishes.answer_is_picture && body.height < ROOMY_HEIGHT + 8;
    if view.zoomed || is_cramped || fills {
        return vec![(view.active, body)];
    }
    let is_open = |pane, has_room| view.unfolded(pane).unwrap_or(has_room || view.active == pane);
    let mut placed = Vec::new();
    let mut rest = body;
    let output = wishes.output.map(|rows| {
        let is_wanted = view.active == Output || wishes.has_ended && wishes.answer.is_none();
        let most = if is_wanted { body.height / 3 } else { body.height / 8 };
        if is_open(Output, body.height >= ROOMY_HEIGHT || is_wanted && rows > 1) {
            rows.min(most) + BORDERS
        } else {
            1
        }
    });
    let answer = wishes.answer.map(|rows| match is_open(Answer, true) {
        true => rows.saturating_add(BORDERS).min(body.height * 3 / 5),
        false => 1,
    });
    let rule = wishes.rule.map(|rows| rows + BORDERS);
    for (pane, wish) in [(Rule, rule), (Answer, answer), (Output, output)] {
        let Some(wish) = wish else { continue };
        let still_to_come = 1 + u16::from(pane != Output && output.is_some());
        let height = wish.min(rest.height.saturating_sub(LEAST_GRID + still_to_come)).max(1);
        let [above, band] = Layout::vertical([Fill(1), Length(height)]).areas(rest);
        placed.push((pane, band));
        rest = above;
    }

    let is_wide = rest.width >= TWO_COLUMNS_WITH_SOURCE;
    let has_room = if is_wide { rest.height >= 2 * LEAST_GRID - 2 } else { rest.height >= TALL };
    let shows_source = is_open(Source, has_room);
    // A short program leaves its room to the pane below it.
    let source = |most: u16| wishes.source.saturating_add(BORDERS).min(most);
    let columns: &[(u16, &[(Pane, Constraint)])] = if shows_source && rest.width >= THREE_COLUMNS {
        &[
            (9, &[(Source, Length(source(rest.height * 3 / 5))), (Context, Fill(1))]),
            (7, &[(Term, Fill(1))]),
            (5, &[(Names, Fill(1)), (History, Fill(1))]),
        ]
    } else if shows_source && is_wide {
        &[
            (4, &[(Source, Length(source(rest.height / 2))), (Term, Fill(1))]),
            (3, &[(Context, Fill(1)), (Names, Fill(1)), (History, Fill(1))]),
        ]
    } else {
        let spare = rest.height.saturating_sub(LEAST_GRID).max(3);
        let height = if shows_source { source(spare.min(rest.height * 4 / 9)) } else { 1 };
        let [band, below] = Layout::vertical([Length(height), Fill(1)]).areas(rest);
        placed.push((Source, band));
        rest = below;
        &[(1, &[(Term, Fill(5)), (Names, Fill(4))]), (1, &[(Context, Fill(5)), (History, Fill(4))])]
    };
    let areas = Layout::horizontal(columns.iter().map(|column| Fill(column.0))).split(rest);
    for ((_, panes), &area) in columns.iter().zip(areas.iter()) {
        let height = |&(pane, height): &_| if is_open(pane, true) { height } else { Length(1) };
        let areas = Layout::vertical(panes.iter().map(height)).split(area);
        placed.extend(panes.iter().map(|pane| pane.0).zip(areas.iter().copied()));
    }
    placed
}
