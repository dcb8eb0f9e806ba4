//! The timeline under History: the whole run as a line, with its marks and the current step.

use ratatui::text::Line;

use crate::debugger::Debugger;
use crate::tui::config::StyleKey;
use crate::tui::text::Styler;

/// Spreads the steps from 0 to `last` evenly over `width` cells.
#[derive(Clone, Copy)]
pub(in crate::tui) struct Scale {
    pub last: u64,
    pub width: usize,
}

impl Scale {
    pub(in crate::tui) fn of_run(debugger: &Debugger, width: usize) -> Self {
        Scale { last: debugger.end().unwrap_or(debugger.furthest()), width }
    }

    /// The cell in which a step is drawn.
    pub(super) fn cell(self, step: u64) -> usize {
        let cell = u128::from(step.min(self.last)) * self.gaps() / u128::from(self.last.max(1));
        cell as usize
    }

    /// The first step that is drawn in this cell, or after it.
    pub(in crate::tui) fn step(self, cell: usize) -> u64 {
        (cell as u128 * u128::from(self.last)).div_ceil(self.gaps().max(1)) as u64
    }

    /// How many gaps there are between the cells.
    fn gaps(self) -> u128 {
        self.width.saturating_sub(1) as u128
    }
}

/// The words at the right of the line: the last step, with `+` while the run may go on.
pub(in crate::tui) fn end_label(debugger: &Debugger) -> String {
    debugger.end().map_or_else(|| format!(" {}+ ", debugger.furthest()), |end| format!(" {end} "))
}

pub(in crate::tui) fn line(debugger: &Debugger, styler: Styler<'_>, width: usize) -> Line<'static> {
    let scale = Scale::of_run(debugger, width);
    let now = scale.cell(debugger.position().step);
    let is_marked = |cell| debugger.marks().values().any(|&step| scale.cell(step) == cell);
    let symbol = |cell| match cell {
        _ if cell == now => styler.span(StyleKey::Current, "●"),
        _ if is_marked(cell) => styler.span(StyleKey::Mark, "◆"),
        _ if cell < now => styler.span(StyleKey::Chart, "━"),
        _ => styler.span(StyleKey::Faint, "─"),
    };
    (0..width).map(symbol).collect()
}
