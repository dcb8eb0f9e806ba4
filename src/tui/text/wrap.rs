//! Breaks a styled line that is too long.

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

/// Breaks after a space where one is near, and else anywhere. Later lines hang by `indent`.
pub(in crate::tui) fn wrap(line: Line<'static>, width: usize, indent: usize) -> Vec<Line<'static>> {
    if line.width() <= width {
        return vec![line];
    }
    let indent = indent.min(width / 2);
    let graphemes: Vec<_> = line.styled_graphemes(Style::new()).collect();
    let (mut rest, mut lines) = (graphemes.as_slice(), Vec::new());
    while !rest.is_empty() {
        let margin = if lines.is_empty() { 0 } else { indent };
        let mut used = margin;
        let fitting = rest.iter().take_while(|grapheme| {
            used += grapheme.symbol.width();
            used <= width
        });
        let mut count = fitting.count().max(1);
        if count < rest.len() && rest[count].symbol != " " {
            let space = rest[..count].iter().rposition(|grapheme| grapheme.symbol == " ");
            count = space.filter(|&space| space >= count / 2).map_or(count, |space| space + 1);
        }
        let mut wrapped = Line::from(" ".repeat(margin));
        for run in rest[..count].chunk_by(|a, b| a.style == b.style) {
            let text: String = run.iter().map(|grapheme| grapheme.symbol).collect();
            wrapped.push_span(Span::styled(text, run[0].style));
        }
        lines.push(wrapped);
        rest = &rest[count..];
        if rest.first().is_some_and(|next| next.symbol == " ") {
            rest = &rest[1..];
        }
    }
    lines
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
