//! The rows of the profile's table: a row for each line, or for each function of the library while
//! that is folded.

use std::cmp::Reverse;

use super::input::PaneInput;
use super::library::LibraryFunctions;
use crate::debugger::{LineCost, Profile};

/// A row of the table.
pub(super) struct CostRow {
    pub cost: LineCost,
    /// The name of a part of the folded library, whose lines are summed. A single line has none.
    pub label: Option<String>,
}

/// The rows of the table. While the library is folded, each of its functions is one row, and all
/// the functions that hold few binders share one.
pub(super) fn cost_rows(input: &PaneInput<'_>, profile: &Profile) -> Vec<CostRow> {
    /// A function gets a row of its own if it holds at least the peak divided by this.
    const PEAK_DIVISOR: u64 = 20;
    let mut rows: Vec<_> =
        profile.lines.iter().map(|&cost| CostRow { cost, label: None }).collect();
    if input.debugger.shows_library() {
        return rows;
    }
    let functions = LibraryFunctions::of(&input.program);
    for row in &mut rows {
        row.label = functions.around(row.cost.site).map(|name| format!("the library's {name}"));
    }
    sum_by_label(&mut rows);
    for row in &mut rows {
        if row.label.is_some() && row.cost.live * PEAK_DIVISOR < profile.peak.live {
            row.label = Some("the rest of the library".into());
        }
    }
    sum_by_label(&mut rows);
    rows
}

/// Merges the rows that have the same label. The sum keeps the site and the example binder of
/// the part that holds the most.
fn sum_by_label(rows: &mut Vec<CostRow>) {
    rows.sort_by_key(|row| (row.label.clone(), Reverse(row.cost.live)));
    rows.dedup_by(|part, sum| {
        let is_part = part.label.is_some() && part.label == sum.label;
        if is_part {
            sum.cost.steps += part.cost.steps;
            sum.cost.live += part.cost.live;
        }
        is_part
    });
}
