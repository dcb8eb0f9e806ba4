//! Fits a quoted source line and its carets into a narrow pane.
//!
//! Both are shifted left by the same number of columns, just far enough to bring the carets into
//! view. A label that does not fit beside its carets goes on a row of its own.
//!
//! ```text
//! 4 | total = price + shipping + tax            4 | …ipping + tax
//!   |                            ^^^ needs it     |           ^^^
//!                                                 | needs it
//! ```

use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::report::Line;

/// How many columns of source stay in view before the carets, where the pane is wide enough.
const CONTEXT: usize = 12;

/// A source line of a report, followed by one or more lines of carets.
pub(super) struct Excerpt<'l> {
    source: Quoted<'l>,
    carets: Vec<Quoted<'l>>,
}

/// A line of an excerpt, split into its margin (`4 | `) and the rest.
struct Quoted<'l> {
    line: &'l Line,
    margin: &'l str,
    text: &'l str,
}

/// A line of an excerpt as it is drawn.
pub(super) struct Clipped<'l> {
    pub line: &'l Line,
    pub text: String,
    /// The label of the carets with its margin, if it needs a row of its own.
    pub label_below: Option<String>,
}

impl<'l> Quoted<'l> {
    fn parse(line: &'l Line) -> Option<Self> {
        let (number, text) = line.text.split_once("| ")?;
        let margin = &line.text[..line.text.len() - text.len()];
        let is_margin = number.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit());
        is_margin.then_some(Quoted { line, margin, text })
    }

    fn is_numbered(&self) -> bool {
        self.margin.contains(|character: char| character.is_ascii_digit())
    }

    fn has_carets(&self) -> bool {
        !self.is_numbered() && self.text.trim_start_matches(' ').starts_with('^')
    }

    /// The columns of the carets, in a line that has them.
    fn caret_columns(&self) -> std::ops::Range<usize> {
        let from_carets = self.text.trim_start_matches(' ');
        let from_label = from_carets.trim_start_matches('^');
        self.text.len() - from_carets.len()..self.text.len() - from_label.len()
    }
}

impl<'l> Excerpt<'l> {
    /// The excerpt that these lines start with, if they start with one.
    pub(super) fn starting(lines: &'l [Line]) -> Option<Self> {
        let mut quoted = lines.iter().map_while(Quoted::parse);
        let source = quoted.next().filter(Quoted::is_numbered)?;
        let carets: Vec<_> = quoted.take_while(Quoted::has_carets).collect();
        (!carets.is_empty()).then_some(Excerpt { source, carets })
    }

    /// Returns one entry for each line of the excerpt. `ellipsis` stands for the hidden source.
    pub(super) fn clip(&self, width: usize, ellipsis: &str) -> Vec<Clipped<'l>> {
        let room = width.saturating_sub(self.source.margin.len());
        let offset = self.offset(room.saturating_sub(ellipsis.width()));
        let Quoted { line, margin, text } = self.source;
        let text = match offset {
            0 => format!("{margin}{text}"),
            _ => format!("{margin}{ellipsis}{}", skip_columns(text, offset + ellipsis.width())),
        };
        let mut clipped = vec![Clipped { line, text, label_below: None }];

        for quoted @ &Quoted { line, margin, text } in &self.carets {
            let (carets, label) = text.split_at(quoted.caret_columns().end);
            let carets = skip_columns(carets, offset);
            clipped.push(if label.is_empty() || carets.width() + label.width() <= room {
                Clipped { line, text: format!("{margin}{carets}{label}"), label_below: None }
            } else {
                let label_below = Some(format!("{margin}{}", label.trim_start()));
                Clipped { line, text: format!("{margin}{carets}"), label_below }
            });
        }
        clipped
    }

    /// How many columns to hide so that the carets end within `room`, as far as that leaves the
    /// first of them in view.
    fn offset(&self, room: usize) -> usize {
        let columns = || self.carets.iter().map(Quoted::caret_columns);
        let start = columns().map(|carets| carets.start).min().unwrap_or(0);
        let end = columns().map(|carets| carets.end).max().unwrap_or(0);
        end.saturating_sub(room).min(start.saturating_sub(CONTEXT.min(room / 2)))
    }
}

/// The text without its first `columns`. The half of a wide character that is left becomes a space.
fn skip_columns(text: &str, columns: usize) -> String {
    let (mut rest, mut column) = (String::new(), 0);
    for grapheme in Span::raw(text).styled_graphemes(Style::new()) {
        let start = column;
        column += grapheme.symbol.width();
        if start >= columns {
            rest.push_str(grapheme.symbol);
        } else if column > columns {
            rest.push(' ');
        }
    }
    rest
}

#[cfg(test)]
mod tests {
    use super::*;

    fn clipped(lines: &[&str], width: usize) -> Vec<String> {
        let line = |&text: &&str| Line { text: text.to_owned(), ..Line::default() };
        let lines: Vec<_> = lines.iter().map(line).collect();
        let parts = Excerpt::starting(&lines).unwrap().clip(width, "…").into_iter();
        parts.flat_map(|part| [Some(part.text), part.label_below]).flatten().collect()
    }

    #[test]
    fn an_excerpt_is_shifted_only_if_its_carets_are_out_of_view() {
        let lines =
            ["4 | total = price + shipping + tax", "  |                            ^^^ needs it"];
        assert_eq!(clipped(&lines, 80), lines);
        assert_eq!(clipped(&lines, 18), ["4 | …ipping + tax", "  |           ^^^", "  | needs it"]);
    }

    #[test]
    fn a_wide_character_that_is_cut_in_two_keeps_the_carets_in_line() {
        let lines = ["1 | 世界世界世界世界 x", "  |                  ^"];
        assert_eq!(clipped(&lines, 13), ["1 | … 世界 x", "  |        ^"]);
    }
}
