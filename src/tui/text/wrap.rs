//! Wraps a styled line of prose or output to the width of a pane.
//!
//! ratatui's `Paragraph` wraps too, but only as it draws. A pane needs the rows beforehand, to
//! scroll, select and search them.

use ratatui::style::Style;
use ratatui::text::{Line, Span, StyledGrapheme};
use unicode_width::UnicodeWidthStr;

/// Splits a line into rows of at most `width` columns. Rows after the first are indented by
/// `indent`.
pub(in crate::tui) fn wrap(line: Line<'static>, width: usize, indent: usize) -> Vec<Line<'static>> {
    if line.width() <= width {
        return vec![line];
    }
    let graphemes: Vec<_> = line.styled_graphemes(Style::new()).collect();
    let mut rest = graphemes.as_slice();
    let mut rows = Vec::new();
    while !rest.is_empty() {
        let margin = if rows.is_empty() { 0 } else { indent.min(width / 2) };
        let (row, later) = rest.split_at(row_length(rest, width - margin));
        rows.push(indented(row, margin));
        // A space at the break would only push the next row to the right.
        rest = if later.first().is_some_and(is_space) { &later[1..] } else { later };
    }
    rows
}

/// Counts the graphemes that go on a row with `room` columns, which are at least one. The row ends
/// after a space if its second half has one, and else in the middle of a word.
fn row_length(graphemes: &[StyledGrapheme<'_>], room: usize) -> usize {
    let mut used = 0;
    let fitting = graphemes.iter().take_while(|grapheme| {
        used += grapheme.symbol.width();
        used <= room
    });
    let count = fitting.count().max(1);
    if graphemes.get(count).is_none_or(is_space) {
        return count;
    }
    match graphemes[..count].iter().rposition(is_space) {
        Some(space) if space >= count / 2 => space + 1,
        _ => count,
    }
}

/// Joins graphemes into a row again, with one span for each run of the same style.
fn indented(graphemes: &[StyledGrapheme<'_>], margin: usize) -> Line<'static> {
    let mut row = Line::from(" ".repeat(margin));
    for run in graphemes.chunk_by(|one, other| one.style == other.style) {
        let text: String = run.iter().map(|grapheme| grapheme.symbol).collect();
        row.push_span(Span::styled(text, run[0].style));
    }
    row
}

fn is_space(grapheme: &StyledGrapheme<'_>) -> bool {
    grapheme.symbol == " "
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &'static str, width: usize, indent: usize) -> Vec<String> {
        wrap(Line::from(text), width, indent).iter().map(Line::to_string).collect()
    }

    #[test]
    fn words_stay_whole_and_hang() {
        assert_eq!(wrapped("tax needs the rate", 11, 2), ["tax needs ", "  the rate"]);
    }

    #[test]
    fn wide_characters_count_twice_and_no_width_is_too_small() {
        assert_eq!(wrapped("世界e\u{301}", 3, 0), ["世", "界e\u{301}"]);
        assert_eq!(wrapped("世a", 0, 4), ["世", "a"]);
    }
}
